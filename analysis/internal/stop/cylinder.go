package stop

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

// zeroedOverS before the trigger give a cylinder its zero.
const zeroedOverS = 1.5

// filling is one cylinder's answer to an application.
type filling struct {
	waveform
	zeroBar, finalBar float64
	// began says that its first air was found, at onsetS.
	began  bool
	onsetS float64
	// frozen says that its gauge repeated one value while it filled.
	frozen bool
	// timeS is t_s, or 0 if it could not be measured.
	timeS float64
	// creepBar is what the pressure gained after its first plateau.
	creepBar float64
}

// measureCylinders finds t_s, t_e and the final pressure, each the mean over the cylinders.
func (r measurer) measureCylinders(stop *Stop) (fillings []filling) {
	var delays, times []Seconds
	var finals []Bar
	for _, cylinder := range r.cylinders {
		f, filled := measureCylinder(stop, cylinder)
		if !filled {
			continue
		}
		fillings, finals = append(fillings, f), append(finals, Bar(f.finalBar))
		if f.timeS > 0 {
			delays, times = append(delays, Seconds(f.onsetS)-stop.TriggerS), append(times, Seconds(f.timeS))
		}
	}
	if len(finals) > 0 {
		stop.CylinderBar = new(units.Mean(finals))
	}
	if len(times) > 0 {
		stop.CylinderDelayS, stop.FillingTimeS = new(units.Mean(delays)), new(units.Mean(times))
		stop.EquivalentTimeS = new(*stop.CylinderDelayS + *stop.FillingTimeS/2)
	}
	return fillings
}

// measureDeceleration finds a_e from t_e.
func (s *Stop) measureDeceleration() {
	if s.EquivalentTimeS == nil {
		return
	}
	mps := units.Mps(s.SpeedKmh)
	brakedM := float64(s.DistanceM) - mps*float64(*s.EquivalentTimeS)
	if brakedM > 0 {
		s.DecelerationMps2 = new(mps * mps / (2 * brakedM))
	}
}

// gaugeCylinder finds a cylinder's zero, about how far it filled, and until when it held that pressure.
func gaugeCylinder(stop *Stop, cylinder waveform) (f filling, heldToS float64, filled bool) {
	triggerS, restS := float64(stop.TriggerS), stop.testedEndS()
	before, during := cylinder.between(triggerS-zeroedOverS, triggerS), cylinder.between(triggerS, restS)
	if len(before.v) == 0 || len(during.v) < 3 {
		stop.Add(Warning, "cylinder-missing",
			"%s has no samples over the application, so it gives no filling time", cylinder.channel)
		return filling{}, 0, false
	}
	zeroBar := median(before.v)
	riseBar := quantile(during.v, 0.95) - zeroBar
	if riseBar < stirBar {
		stop.Add(Warning, "cylinder-flat",
			"%s stayed at %.2f bar, so it gives no filling time: the sensor is dead, or this brake did not apply",
			cylinder.channel, zeroBar)
		return filling{}, 0, false
	}
	f = filling{waveform: cylinder, zeroBar: zeroBar, finalBar: riseBar}
	return f, checkHeld(stop, during, zeroBar, riseBar), true
}

func measureCylinder(stop *Stop, cylinder waveform) (filling, bool) {
	f, heldToS, filled := gaugeCylinder(stop, cylinder)
	if !filled {
		return filling{}, false
	}
	triggerS, restS := float64(stop.TriggerS), stop.testedEndS()
	crossings := cylinder.between(triggerS-1.5, restS).crossings(f.zeroBar+min(2*stirBar, f.finalBar/2), rising)
	var start onset
	found := len(crossings) > 0
	if found {
		start, found = cylinder.onsetBefore(crossings[0], rising, heldToS)
	}
	if found {
		start.timeS = start.firstAirS()
		f.began, f.onsetS = true, start.timeS
		f.measure(cylinder.between(start.timeS, heldToS), start)
	}
	if f.timeS == 0 {
		// With much of it missing, not even the final pressure is known.
		if gapS, _ := cylinder.longestGap(triggerS, min(restS-1, triggerS+2*leadS)); gapS > longestGapS {
			stop.Add(Warning, "filling-time-unknown",
				"%s has a gap while it fills, so it gives no filling time and no final pressure", cylinder.channel)
			return filling{}, false
		}
		stop.Add(Warning, "filling-time-unknown",
			"%s gives no filling time: it has a gap, frozen values or fewer than 2 samples a second while filling, "+
				"or it had not settled by the end of the stop", cylinder.channel)
	}
	return f, true
}

// firstAirS is the onset, or midway between two samples if an in-shot fell between them. The curve
// that follows then points back to too early a time, and a longer t_s shortens the corrected mean.
func (o onset) firstAirS() float64 {
	// An in-shot takes several of the samples that come faster than finestS, and there noise would pass for one.
	const laterS, leastRatio, finestS = 0.6, 1.8, 0.04
	if o.periodS() < finestS {
		return o.timeS
	}
	i := o.index(o.movedS)
	for i > 0 && o.t[i-1] > o.timeS && o.v[i-1]-o.restingBar > 2*o.noise() {
		i--
	}
	later := o.between(o.t[i], o.t[i]+laterS)
	if i == 0 || len(later.t) < 3 || o.v[i]-o.restingBar < 3*o.noise() {
		return o.timeS
	}
	stepS := o.t[i] - o.t[i-1]
	if o.timeS > o.t[i-1]+stepS/4 || o.v[i]-o.v[i-1] < leastRatio*later.fitLine().slope*stepS {
		return o.timeS
	}
	return o.t[i-1] + stepS/2
}

// checkHeld returns until when the cylinder held its pressure. A partial drop may be a two-stage
// brake or slide protection; one to less than half is a release.
func checkHeld(stop *Stop, during waveform, zeroBar, riseBar float64) (heldToS float64) {
	restS := stop.testedEndS()
	full := slices.IndexFunc(during.v, func(v float64) bool { return v-zeroBar >= 0.95*riseBar })
	// A release in the last moment, to spare the passengers a jolt, costs no distance.
	after := during.between(during.t[full], restS-0.5)
	dropped := slices.IndexFunc(after.v, func(v float64) bool { return v-zeroBar < 0.85*riseBar-3*during.sigma })
	if dropped < 0 {
		return restS
	}
	leastBar, sinceS := slices.Min(after.v)-zeroBar, after.t[dropped]-float64(stop.TriggerS)
	switch {
	case stop.has("released-early"):
	case leastBar < riseBar/2:
		stop.Add(Fault, "released-early",
			"%s fell from %.1f to %.1f bar, %.1f s after the trigger: "+
				"the brake was released before rest, or the sensor failed", during.channel, riseBar, leastBar, sinceS)
	default:
		stop.Add(Warning, "cylinder-dropped",
			"%s fell from %.1f to %.1f bar, %.1f s after the trigger: "+
				"unless the brake has two stages or slide protection, strike the run out",
			during.channel, riseBar, leastBar, sinceS)
	}
	stop.markSuspect(CheckMotion, during, sinceS, 0)
	return max(during.t[full], after.t[dropped]-1)
}

// checkPipeHeld finds a release from the pipe, which shows it before the cylinder does.
func (r measurer) checkPipeHeld(stop *Stop) {
	for _, pipe := range r.pipes {
		during := pipe.between(float64(stop.TriggerS), stop.testedEndS()-1)
		if len(during.v) == 0 {
			continue
		}
		if r.checkSwapped(stop, pipe) {
			return
		}
		leastBar := during.v[0]
		for i, v := range during.v {
			if v < leastBar {
				leastBar = v
			}
			if v > releasingPipeBar && v > leastBar+rechargeBar {
				stop.Add(Fault, "released-early",
					"%s was recharged to %.1f bar, %.1f s after the trigger: the brake was released before rest",
					pipe.channel, slices.Max(during.v[i:]), during.t[i]-float64(stop.TriggerS))
				stop.markSuspect(CheckMotion, pipe, during.t[i]-float64(stop.TriggerS), 0)
				return
			}
		}
		if before := pipe.at(float64(stop.TriggerS) - 1); before-leastBar < stirBar && stop.CylinderBar != nil {
			stop.Add(Warning, "pipe-flat",
				"%s stayed at %.2f bar while the cylinder filled: check the sensor", pipe.channel, before)
		}
	}
}

// checkSwapped finds a pipe that stood empty beside a cylinder at the pipe's running pressure.
func (r measurer) checkSwapped(stop *Stop, pipe waveform) (swapped bool) {
	beforeS := float64(stop.TriggerS) - leadS
	for _, cylinder := range r.cylinders {
		if pipe.at(beforeS) < releasedAtBar && cylinder.at(beforeS) > leastChargeBar {
			stop.Add(Fault, "pipe-not-charged",
				"%s stood at %.1f bar and %s at %.1f bar before the application: "+
					"the two seem to be swapped, so correct the logger's columns or the --map",
				pipe.channel, pipe.at(beforeS), cylinder.channel, cylinder.at(beforeS))
			return true
		}
	}
	return false
}
