package stop

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

const (
	// historyS before the trigger are searched for an earlier application. A brake in position P
	// takes up to 20 s to release.
	historyS = 30.0
	// residueBar left in a cylinder already brings the force forward by some 0.3 % of the distance.
	residueBar = 0.2
	// leastOffsetBar is within the accuracy of a gauge.
	leastOffsetBar = 0.05
)

// checkReleased asks whether the brake was off before the application.
func (r measurer) checkReleased(stop *Stop, a application, cylinders []filling) Check {
	if a.taken != nil && a.taken.unreleased {
		stop.Add(Warning, "release-unknown",
			"%s had also fired within 20 s before, and no pressure shows that the brake had released: "+
				"the distance may be short", a.taken.channel)
	}
	sound := true
	for _, f := range cylinders {
		sound = checkEmpty(stop, f) && sound
	}
	if a.pipe != nil {
		sound = checkCharged(stop, *a.pipe) && r.checkNoServiceFirst(stop, *a.pipe) && sound
	}
	if a.pipe != nil && len(cylinders) == 0 {
		sound = checkPipeHistory(stop, *a.pipe) && sound
	}
	sound = r.checkCoasting(stop) && sound

	const releasingS = 15
	switch {
	case !sound:
		return cannot("", "the brake may not have been quite off: see the warning")
	case len(cylinders) > 0:
		return confirmEmpty(stop, cylinders)
	case a.pipe != nil && a.pipe.timeS-a.pipe.t[0] >= releasingS:
		seenS := min(a.pipe.timeS-a.pipe.t[0], historyS)
		// A residue that would pass is worth about this long.
		const headStartS = 0.05
		return confirm(stop.shareOfS(headStartS),
			"%s shows no application in the %.0f s before that could have left the brake on",
			a.pipe.channel, seenS).by(a.pipe.channel)
	case a.pipe != nil:
		return cannot("cylinder_bar",
			"the pipe is seen for less than the 15 s that a brake takes to release: "+
				"start recording earlier, or record cylinder_bar")
	}
	return noPressure()
}

func noPressure() Check {
	return cannot("cylinder_bar",
		"with no pressure to show it, a brake that was still partly on would not show: "+
			"record cylinder_bar or pipe_bar")
}

// confirmEmpty goes by the cylinder whose zero would matter most, if it were air.
func confirmEmpty(stop *Stop, cylinders []filling) Check {
	f := slices.MaxFunc(cylinders, func(a, b filling) int { return cmp.Compare(a.headStartS(), b.headStartS()) })
	within := stop.shareOfS(f.headStartS())
	if within > 100*usableShare && f.zeroBar > leastOffsetBar {
		return cannot("", "%s read %.2f bar before the application, which may be its gauge's offset or air: zero the gauge",
			f.channel, f.zeroBar)
	}
	return confirm(within, "%s stood empty, at %.2f bar, before the application", f.channel, f.zeroBar).by(f.channel)
}

// headStartS is how far into its filling the cylinder would be, if all of its zero were air.
func (f filling) headStartS() float64 {
	bar := max(f.zeroBar, 0.01)
	if !f.began || f.zeroBar <= leastOffsetBar {
		return bar / f.finalBar * max(f.timeS, 1)
	}
	rise := f.between(f.onsetS, f.onsetS+leadS)
	i := slices.IndexFunc(rise.v, func(v float64) bool { return v >= f.zeroBar+bar })
	if i < 0 {
		return leadS
	}
	return rise.t[i] - f.onsetS
}

// checkEmpty tells air that is left in a cylinder from a gauge's offset: an offset stays as it is.
func checkEmpty(stop *Stop, f filling) bool {
	triggerS := float64(stop.TriggerS)
	levels := f.between(triggerS-historyS, triggerS).everySecond()
	recent := levels.between(triggerS-8, triggerS)
	var risenBar, fallenBar float64
	if len(recent.v) > 0 {
		risenBar, fallenBar = f.zeroBar-slices.Min(levels.v), slices.Max(recent.v)-f.zeroBar
	}
	switch {
	case f.zeroBar > releasedAtBar:
		stop.Add(Fault, "brake-not-released",
			"%s stood at %.2f bar before the trigger: the brake was already on, or the sensor needs an offset",
			f.channel, f.zeroBar)
	case f.zeroBar > residueBar && (risenBar > residueBar || fallenBar > residueBar/2):
		stop.Add(Fault, "brake-not-released",
			"%s still held %.2f bar from an earlier application: wait until the brake has released", f.channel, f.zeroBar)
	case f.zeroBar > residueBar && stop.shareOfS(f.headStartS()) > 100*usableShare:
		stop.Add(Warning, "zero-offset",
			"%s read %.2f bar with the brake off, which was taken as its zero; if that was air, "+
				"the distance is about %.0f m short: zero the gauge, with the brake released",
			f.channel, f.zeroBar, f.headStartS()*units.Mps(stop.SpeedKmh))
	case units.Abs(f.zeroBar) > leastOffsetBar:
		stop.Add(Note, "zero-offset",
			"%s read %.2f bar with the brake off; that was taken as its zero", f.channel, f.zeroBar)
		return true
	default:
		return true
	}
	stop.markSuspect(CheckReleased, f.waveform, -zeroedOverS, zeroedOverS)
	return false
}

// everySecond returns the median of each second, counted back from the end.
func (wf waveform) everySecond() (levels waveform) {
	levels.t, levels.v = make([]float64, 0, historyS+1), make([]float64, 0, historyS+1)
	for end := len(wf.t); end > 0; {
		first := min(wf.index(wf.t[end-1]-1), end-1)
		levels.t, levels.v = append(levels.t, wf.t[end-1]), append(levels.v, median(wf.v[first:end]))
		end = first
	}
	slices.Reverse(levels.t)
	slices.Reverse(levels.v)
	return levels
}

func checkCharged(stop *Stop, pipe onset) bool {
	switch bar := pipe.restingBar; {
	case bar < leastChargeBar || bar > mostChargeBar:
		stop.Add(Fault, "pipe-not-charged",
			"the pipe stood at %.2f bar before the application, not at about 5 bar: "+
				"the brake was partly on or not recharged, or the sensor's scale is wrong", bar)
		stop.markSuspect(CheckReleased, pipe.waveform, pipe.timeS-float64(stop.TriggerS)-zeroedOverS, zeroedOverS)
		return false
	case bar > overchargeBar:
		stop.Add(Note, "pipe-overcharged",
			"the pipe stood at %.2f bar before the application; the trigger was measured from that level", bar)
	}
	return true
}

// checkNoServiceFirst finds a pipe that fell slowly, far enough to apply the brake, before it was vented.
func (r measurer) checkNoServiceFirst(stop *Stop, pipe onset) bool {
	// An accelerator fires within about half a second.
	const doubtfulS, mostS, faster = 0.6, 0.8, 3
	if r.options.Train || r.options.Braking != "" && r.options.Braking != Emergency {
		return true
	}
	stepS := max(0.1, pipe.periodS())
	var ventedS, steepestBar float64
	for atS := pipe.timeS; atS < pipe.timeS+leadS && pipe.at(atS) > emergencyPipeBar; atS += stepS / 4 {
		if fallBar := pipe.at(atS) - pipe.at(atS+stepS); fallBar > steepestBar {
			ventedS, steepestBar = atS, fallBar
		}
	}
	slowS, lostBar := ventedS-pipe.timeS, pipe.restingBar-pipe.at(ventedS)
	if slowS <= doubtfulS || lostBar <= mostDipBar || steepestBar/stepS < faster*lostBar/slowS {
		return true
	}
	level := Warning
	if slowS > mostS {
		level = Fault
	}
	stop.Add(level, "brake-not-released",
		"%s fell slowly by %.2f bar for %.1f s before it was vented: "+
			"a service application came before the emergency one", pipe.channel, lostBar, slowS)
	stop.markSuspect(CheckReleased, pipe.waveform, pipe.timeS-float64(stop.TriggerS), slowS)
	return false
}

// checkPipeHistory works out what an earlier application has left in a cylinder that was not measured.
func checkPipeHistory(stop *Stop, pipe onset) bool {
	// A distributor gives 3.8 bar for a drop of 1.5 bar. The quickest fills in 3 s, and the slowest
	// releases to 0.4 bar in 20 s (UIC 540, position P).
	const fullBar, fullDropBar, fillingS, releasingS = 3.8, 1.5, 3.0, 20.0
	levels := pipe.between(pipe.timeS-historyS, pipe.timeS).everySecond()
	if len(levels.v) == 0 {
		return true
	}
	// An overcharge is bled off without applying the brake.
	chargedBar := max(min(slices.Max(levels.v), 5.1), min(pipe.restingBar, 5.1))
	var bar float64
	for _, level := range append(levels.v, pipe.restingBar) {
		var wantedBar float64
		if dropBar := chargedBar - level; dropBar > mostDipBar+0.03 {
			wantedBar = fullBar * min(1, dropBar/fullDropBar)
		}
		bar = min(max(wantedBar, bar*math.Pow(releasedAtBar/fullBar, 1/releasingS)), bar+fullBar/fillingS)
	}
	if bar <= residueBar {
		return true
	}
	level := Warning
	if bar > 1.5*residueBar {
		level = Fault
	}
	stop.Add(level, "brake-not-released",
		"%s had been lowered to %.2f bar shortly before, which may have left %.1f bar in the cylinder: "+
			"wait until the brake has released",
		pipe.channel, min(slices.Min(levels.v), pipe.restingBar), bar)
	lowestS := levels.t[slices.Index(levels.v, slices.Min(levels.v))] - 1
	stop.markSuspect(CheckReleased, pipe.waveform, lowestS-float64(stop.TriggerS), pipe.timeS-lowestS)
	return false
}

// checkCoasting finds a vehicle that slowed before the trigger by more than its resistance explains.
func (r measurer) checkCoasting(stop *Stop) bool {
	const doubtfulShare, longS, lightestMps2 = 0.8, 5.0, 0.5
	triggerS := float64(stop.TriggerS)
	if stop.TriggerSource == FromSpeed || stop.DurationS <= 0 {
		return true
	}
	long := r.speed.between(triggerS-longS, triggerS)
	if len(long.t) < 3 {
		return true
	}
	// A vehicle that surges swings about its course, which counts as noise.
	swingKmh := r.speed.between(triggerS-longS, max(triggerS-1, long.t[0])).scatter()
	noiseKmh := max(r.speed.sigma+r.speed.quantum, swingKmh, r.speed.countingKmh)
	var slowingMps2, surelyMps2, sinceS float64
	for _, before := range []waveform{long, r.speed.between(triggerS-max(1, 2.5*r.speed.periodS()), triggerS)} {
		if len(before.t) < 3 {
			continue
		}
		mps2 := -before.fitLine().slope / kmhPerMps
		doubtMps2 := 4 * noiseKmh / (before.t[len(before.t)-1] - before.t[0]) / kmhPerMps
		if mps2-doubtMps2 > surelyMps2 {
			slowingMps2, surelyMps2, sinceS = mps2, mps2-doubtMps2, before.t[0]-triggerS
		}
	}
	switch mostMps2 := r.mostResistanceMps2(stop); {
	case surelyMps2 > mostMps2 && r.options.MassT <= 0 && slowingMps2 < lightestMps2:
		stop.Add(Fault, "already-braking",
			"the vehicle was already slowing at %.2f m/s² before the trigger, more than air and track slow %.0f t: "+
				"a brake was dragging, or else give its lower mass with --mass-t",
			slowingMps2, r.massT(stop))
	case surelyMps2 > mostMps2:
		stop.Add(Fault, "already-braking",
			"the vehicle was already slowing at %.2f m/s² before the trigger: "+
				"the trigger is late, or the brake was already on", slowingMps2)
	case surelyMps2 > doubtfulShare*mostMps2:
		stop.Add(Warning, "already-braking",
			"the vehicle was slowing at %.2f m/s² before the trigger: "+
				"unless it is light or was climbing, look for a brake that drags", slowingMps2)
	default:
		return true
	}
	stop.markSuspect(CheckReleased, r.speed.waveform, sinceS, -sinceS)
	return false
}

// mostResistanceMps2 is the most by which air and track slow a vehicle that runs free.
func (r measurer) mostResistanceMps2(stop *Stop) float64 {
	// Rolling and a climb of 5 mm/m (S.3.1), and the air on a drag area of 10 m² at 1.2 kg/m³.
	const trackMps2, airKgPerM = 0.06, 6.0
	mps := units.Mps(stop.SpeedKmh)
	return trackMps2 + airKgPerM*mps*mps/(1000*r.massT(stop))
}

// massT is the mass that was given, or else one that suits the cylinder's pressure. It enters no figure.
func (r measurer) massT(stop *Stop) float64 {
	const ladenT, usualT, emptyT, ladenBar = 80, 55, 20, 3
	switch {
	case r.options.MassT > 0:
		return r.options.MassT
	case stop.CylinderBar == nil:
		return usualT
	case *stop.CylinderBar < ladenBar:
		return emptyT
	}
	return ladenT
}
