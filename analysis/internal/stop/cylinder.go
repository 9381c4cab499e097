package stop

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

// filling is one cylinder's answer to an application.
type filling struct {
	onsetS, finalBar float64
	// timeS is t_s, or 0 if it could not be measured.
	timeS float64
}

// measureCylinders finds t_s, t_e and the final pressure, each the mean over the cylinders, and
// whether the brake was off before the trigger and on until rest.
func (r recording) measureCylinders(stop *Stop) {
	var delays, times []Seconds
	var finals []Bar
	for _, cylinder := range r.cylinders {
		if f, ok := measureCylinder(stop, cylinder); ok {
			finals = append(finals, Bar(f.finalBar))
			if f.timeS > 0 {
				r.checkBite(stop, cylinder, f)
				r.checkLag(stop, cylinder, f)
				delays, times = append(delays, Seconds(f.onsetS)-stop.TriggerS), append(times, Seconds(f.timeS))
			}
		}
	}
	if len(finals) > 0 {
		stop.CylinderBar = new(units.Mean(finals))
	}
	if len(times) == 0 {
		return
	}
	stop.CylinderDelayS, stop.FillingTimeS = new(units.Mean(delays)), new(units.Mean(times))
	stop.EquivalentTimeS = new(*stop.CylinderDelayS + *stop.FillingTimeS/2)
	mps := units.Mps(stop.SpeedKmh)
	if brakedM := float64(stop.DistanceM) - mps*float64(*stop.EquivalentTimeS); brakedM > 0 {
		stop.DecelerationMps2 = new(mps * mps / (2 * brakedM))
	}
}

// checkBite finds a cylinder that is full while the vehicle still coasts: its logger's time is not
// that of the speed. Even cast iron, which grips least at speed, gives over half its mean by then.
func (r recording) checkBite(stop *Stop, cylinder trace, f filling) {
	fullS := f.onsetS + f.timeS
	around := r.speed.between(fullS-1, fullS+1)
	if cylinder.logger == r.speed.logger || !stop.Usable || len(around.t) < 3 {
		return
	}
	if -around.fitLine().slope < 0.25*float64(stop.SpeedKmh)/float64(stop.DurationS) {
		stop.Add(Fault, "clocks-disagree", "%s is full %.1f s after the trigger, but the vehicle is not yet slowing: check the offset between the files, or the loggers' clocks", cylinder.channel, fullS-float64(stop.TriggerS))
	}
}

func measureCylinder(stop *Stop, cylinder trace) (filling, bool) {
	triggerS, restS := float64(stop.TriggerS), float64(stop.StandstillS())
	before, during := cylinder.between(triggerS-1.5, triggerS), cylinder.between(triggerS, restS)
	if len(before.v) == 0 || len(during.v) < 3 {
		stop.Add(Warning, "cylinder-missing", "%s has no samples over the application, so it gives no filling time", cylinder.channel)
		return filling{}, false
	}
	zeroBar := median(before.v)
	riseBar := quantile(during.v, 0.95) - zeroBar
	switch {
	case riseBar < stirBar:
		stop.Add(Warning, "cylinder-flat", "%s stayed at %.2f bar, so it gives no filling time: the sensor is dead, or this brake did not apply", cylinder.channel, zeroBar)
		return filling{}, false
	case zeroBar > 0.4: // the pressure at which a brake counts as released
		stop.Add(Fault, "brake-not-released", "%s stood at %.2f bar before the trigger: the brake was already on, or the sensor needs an offset", cylinder.channel, zeroBar)
	case units.Abs(zeroBar) > 0.05:
		stop.Add(Note, "zero-offset", "%s read %.2f bar with the brake off; that was taken as its zero", cylinder.channel, zeroBar)
	}

	f := filling{finalBar: riseBar}
	heldToS := checkHeld(stop, during, zeroBar, riseBar)
	crossings := cylinder.between(triggerS-1.5, restS).crossings(zeroBar+min(2*stirBar, riseBar/2), rising)
	var start onset
	found := len(crossings) > 0
	if found {
		start, found = cylinder.onsetBefore(crossings[0], rising, heldToS)
	}
	if found {
		f.onsetS = start.timeS
		f.finalBar, f.timeS = fillingTime(cylinder.between(start.timeS, heldToS), start, riseBar)
	}
	if f.timeS == 0 {
		stop.Add(Warning, "filling-time-unknown", "%s gives no filling time: it has a gap, frozen values or fewer than 2 samples a second while filling, or it had not settled by the end of the stop", cylinder.channel)
	}
	return f, true
}

// checkHeld returns until when the cylinder held its pressure. A partial drop may be a two-stage
// brake or slide protection; one to less than half is a release.
func checkHeld(stop *Stop, during trace, zeroBar, riseBar float64) (heldToS float64) {
	restS := float64(stop.StandstillS())
	full := slices.IndexFunc(during.v, func(v float64) bool { return v-zeroBar >= 0.95*riseBar })
	// A release in the last moment, to spare the passengers a jolt, costs no distance.
	after := during.between(during.t[full], restS-0.5)
	dropped := slices.IndexFunc(after.v, func(v float64) bool { return v-zeroBar < 0.85*riseBar-3*during.sigma })
	if dropped < 0 {
		return restS
	}
	leastBar, sinceS := slices.Min(after.v)-zeroBar, after.t[dropped]-float64(stop.TriggerS)
	if leastBar < riseBar/2 {
		stop.Add(Fault, "released-early", "%s fell from %.1f to %.1f bar, %.1f s after the trigger: the brake was released before rest, or the sensor failed", during.channel, riseBar, leastBar, sinceS)
	} else {
		stop.Add(Warning, "cylinder-dropped", "%s fell from %.1f to %.1f bar, %.1f s after the trigger: unless the brake has two stages or slide protection, strike the run out", during.channel, riseBar, leastBar, sinceS)
	}
	return max(during.t[full], after.t[dropped]-1)
}

// fillingTime returns the final pressure and the time from first air to 95 % of it, or 0 for the time.
func fillingTime(held trace, start onset, roughBar float64) (finalBar, timeS float64) {
	if len(held.t) < 3 {
		return roughBar, 0
	}
	reachS := func(bar float64) float64 {
		for i, v := range held.v {
			if v-start.restingBar >= bar && held.meanAround(held.t[i], 0.1)-start.restingBar >= bar {
				return held.t[i]
			}
		}
		return held.t[len(held.t)-1]
	}
	// The final pressure is read well after the filling, and before any leak can tell.
	roughS, endS := reachS(0.95*roughBar)-start.timeS, held.t[len(held.t)-1]
	plateau := held.between(min(start.timeS+1.8*roughS, endS-2), start.timeS+max(4*roughS, 5))
	if len(plateau.t) < 2 {
		return roughBar, 0
	}
	finalBar = median(plateau.v) - start.restingBar
	if plateau.t[0] < start.timeS+1.8*roughS && plateau.fitLine().slope*roughS > 0.05*finalBar+5*held.sigma {
		return finalBar, 0
	}
	fullS := reachS(0.95 * finalBar)
	if gapS, _ := start.longestGap(fullS-0.01, fullS); max(gapS, start.gapS) > 0.55 || held.thawsAt(fullS) {
		return finalBar, 0
	}
	// The curve is flat here, so one noisy sample would move the crossing far.
	halfS := max(min(fullS-reachS(0.92*finalBar), reachS(0.98*finalBar)-fullS), 1.1*held.periodS())
	if fit := held.between(fullS-halfS, fullS+halfS).fitLine(); fit.slope > 0 {
		fullS = min(max(fit.when(start.restingBar+0.95*finalBar), fullS-halfS), fullS+halfS)
	}
	return finalBar, fullS - start.timeS
}

// thawsAt says whether a pressure had stood at one value until about a time, and then leapt. It may
// have been full for long, and a filling time that is too long shortens the corrected mean.
func (tr trace) thawsAt(timeS float64) bool {
	const frozenS = 0.25
	for i := max(1, tr.index(timeS-0.15)); i < len(tr.t) && tr.t[i] <= timeS; i++ {
		first := i - 1
		for first > 0 && tr.v[first-1] == tr.v[first] {
			first--
		}
		if tr.t[i-1]-tr.t[first] > frozenS && tr.v[i]-tr.v[i-1] > 0.02+2.5*tr.quantum {
			return true
		}
	}
	return false
}

// checkPipeHeld finds a release from the pipe, which shows it before the cylinder does.
func (r recording) checkPipeHeld(stop *Stop) {
	for _, pipe := range r.pipes {
		during := pipe.between(float64(stop.TriggerS), float64(stop.StandstillS())-1)
		if len(during.v) == 0 {
			continue
		}
		leastBar := during.v[0]
		for i, v := range during.v {
			if leastBar = min(leastBar, v); v > max(leastBar+rechargeBar, releasingPipeBar) {
				stop.Add(Fault, "released-early", "%s was recharged to %.1f bar, %.1f s after the trigger: the brake was released before rest",
					pipe.channel, slices.Max(during.v[i:]), during.t[i]-float64(stop.TriggerS))
				return
			}
		}
		if before := pipe.at(float64(stop.TriggerS) - 1); before-leastBar < stirBar && stop.CylinderBar != nil {
			stop.Add(Warning, "pipe-flat", "%s stayed at %.2f bar while the cylinder filled: check the sensor", pipe.channel, before)
		}
	}
}
