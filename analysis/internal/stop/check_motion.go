package stop

import (
	"math"
	"slices"
)

// checkMotion asks whether the vehicle moved as a braked vehicle does.
func (r measurer) checkMotion(stop *Stop, m motion, f *fit, cylinders []filling) Check {
	// Beyond this, a slide that goes unseen is no longer a matter for the uncertainty.
	const mostUnseenSlip = 0.015
	sound := r.checkJumps(stop, m) && r.checkEnding(stop, m) && r.checkLostRows(stop, cylinders)
	if f == nil {
		return tooShortToFit()
	}
	if sound {
		sound = r.checkShaking(stop, f) && r.checkDepartures(stop, f)
	}
	unseen := f.unseenSlip
	switch {
	case !f.measured:
		return noCylinderToFollow()
	case f.loose:
		return cannot("", "the other brakes of a train do not follow this cylinder, so only a sudden slide would show")
	case !sound:
		return cannot("", "the speed does not quite follow the cylinder pressure: see the warning")
	case unseen > mostUnseenSlip:
		return cannot("speed_kmh",
			"the speed is too noisy or too coarse to show a slide of less than %.1f %%: "+
				"log it faster, or with a finer sensor", 100*unseen)
	}
	// Such a slide, a third of the way through the time, has 4/9 of the distance before it.
	return confirm(Percent(100*unseen*4/9),
		"the deceleration follows the cylinder pressure; a sudden slide of %.1f %% would have shown, a slow one not",
		max(100*unseen, 0.1))
}

// checkDepartures weighs together all that the fit found, and names the worst.
func (r measurer) checkDepartures(stop *Stop, f *fit) bool {
	var worst departure
	var sumM, worstM Metres
	for _, d := range f.departures {
		if kmh := d.atTriggerMps() * kmhPerMps; math.Abs(kmh) > 0.1 {
			stop.Add(Note, "speed-bump",
				"the speed is off by %+.1f km/h for a moment at the trigger, "+
					"so the initial speed was taken from the fit of the whole stop", -kmh)
		}
		hiddenM := f.hiddenM(d)
		if f.mayBeSecondStage(d) {
			stop.Add(Warning, "brake-weakened",
				"the deceleration falls by %.2f m/s² for good, %.1f s after the trigger, which adds about %.0f m: "+
					"unless the brake has two stages, look for one that failed", -d.size, d.fromS, hiddenM)
			stop.markSuspect(CheckMotion, waveform{}, d.fromS, d.overS)
			return false
		}
		sumM = min(sumM+hiddenM, stop.DistanceM)
		if hiddenM > worstM {
			worst, worstM = d, hiddenM
		}
	}
	switch {
	case sumM <= stop.usableErrorM()/3:
		return true
	case r.mayBeByHand(stop, f):
		stop.addUnevenBraking(worst.fromS, sumM)
		return false
	}
	f.report(stop, worst, sumM)
	return false
}

// mayBeSecondStage says that the brake became weaker, once, well into the stop. Soon after the filling,
// that is how a wheel looks whose slip has finished building up.
func (f *fit) mayBeSecondStage(d departure) bool {
	const mostSpeedShare = 0.8
	isLate := f.mps[f.cellAt(d.fromS)] < mostSpeedShare*f.mps[f.applied]
	return d.kind == grab && d.size < 0 && len(f.departures) == 1 && isLate
}

func (f *fit) report(stop *Stop, d departure, hiddenM Metres) {
	// Below this speed a wheel may slide until rest without falling far behind.
	const lockingKmh = 40
	kmh := f.mps[f.cellAt(d.fromS)] * kmhPerMps
	switch {
	case d.kind == slip && d.overS == 0 && d.size > 0:
		stop.Add(Fault, "speed-step",
			"the speed steps down by %.1f km/h, %.1f s after the trigger, which may hide %.1f m: "+
				"rows were lost without a gap in the time, or a measuring wheel slid", d.size*kmh, d.fromS, hiddenM)
	case d.kind == grab && kmh < lockingKmh && d.size > 0:
		stop.addSlideUntilRest(d.fromS, hiddenM)
		return
	case d.kind == grab && d.size > 0 && len(f.departures) == 1:
		stop.Add(Fault, "brake-joined",
			"the deceleration rises by %.2f m/s² for good, %.1f s after the trigger, "+
				"which takes about %.0f m off the distance: another brake joined in, "+
				"the blocks were wet, or the cylinder's gauge is beyond its range", d.size, d.fromS, hiddenM)
	default:
		stop.Add(Fault, "wheel-slide",
			"the speed leaves the course of a braked vehicle, %.1f s after the trigger, which may hide %.1f m: "+
				"a measuring wheel slid, or the fix was disturbed", max(0, d.fromS), hiddenM)
	}
	stop.markSuspect(CheckMotion, waveform{}, d.fromS, d.overS)
}

// isByReceiverAlone says that the speed is from satellites, which have no wheel to slide, and that
// no sensor shows a steady brake.
func (r measurer) isByReceiverAlone(stop *Stop) bool {
	return stop.TriggerSource == FromGiven && r.speed.fromReceiver && !r.speed.derived && len(r.pipes)+len(r.cylinders) == 0
}

// mayBeByHand says that braking by hand may explain the departures. It cannot make a speed go up again.
func (r measurer) mayBeByHand(stop *Stop, f *fit) bool {
	if !r.isByReceiverAlone(stop) {
		return false
	}
	leastMps := math.Inf(1)
	for _, mps := range f.mps[f.applied:] {
		leastMps = min(leastMps, mps)
		if mps > leastMps+1/kmhPerMps+5*f.whiteMps {
			return false
		}
	}
	return true
}

// checkShaking tells a wheel that slips and grips from vehicles that surge. A surge is small, and
// soon dies away. A wheel only ever reads low, and so loses the amplitude of its swings.
func (r measurer) checkShaking(stop *Stop, f *fit) bool {
	const surgeMps = 0.4 / kmhPerMps
	// What shakes the speed before the brake is on is the sensor's own.
	soundMps := max(surgeMps, median(f.shakingMps[:f.applied]))
	var hiddenM Metres
	firstS, lastS := math.Inf(1), 0.0
	for k := f.applied + 1; k < len(f.mps); k++ {
		if f.shakingMps[k] > soundMps {
			firstS, lastS = min(firstS, f.sinceS[k-1]), f.sinceS[k]
		}
		hiddenM += Metres(max(0, f.shakingMps[k]-soundMps) * (f.sinceS[k] - f.sinceS[k-1]))
	}
	mostMps := slices.Max(f.shakingMps[f.applied:])
	switch {
	case hiddenM <= faultShare*stop.usableErrorM():
		return true
	case r.mayBeByHand(stop, f):
		stop.addUnevenBraking(f.sinceS[f.applied+slices.Index(f.shakingMps[f.applied:], mostMps)], hiddenM)
	default:
		stop.Add(Fault, "wheel-slide",
			"the speed keeps swinging by up to %.1f km/h either way, which may hide %.1f m: "+
				"a measuring wheel slid and gripped in turn",
			mostMps*kmhPerMps, hiddenM)
		stop.markSuspect(CheckMotion, waveform{}, firstS, lastS-firstS)
	}
	return false
}

func (s *Stop) addUnevenBraking(sinceS float64, hiddenM Metres) {
	s.Add(Warning, "uneven-braking",
		"the deceleration is uneven, %.1f s after the trigger: "+
			"unless the brake was worked by hand, the speed was disturbed, which may hide %.1f m", sinceS, hiddenM)
	s.markSuspect(CheckMotion, waveform{}, sinceS, 0)
}

func noCylinderToFollow() Check {
	return cannot("cylinder_bar",
		"with no filling of a cylinder to follow, only a sudden slide would show: record cylinder_bar")
}

func tooShortToFit() Check {
	return cannot("", "the stop is too short, or its speed too sparse, to be held against the brake")
}
