package stop

import (
	"cmp"
	"math"
	"slices"
)

// checkFilling asks whether t_s is that of the filling. Half of any error in it enters the corrected
// mean, at the initial speed (S.3.2.2 b).
func (r measurer) checkFilling(stop *Stop, cylinders []filling) Check {
	const agreedS, doubtfulS, mostRatio = 0.4, 1.0, 1.5
	timed := slices.DeleteFunc(slices.Clone(cylinders), func(f filling) bool { return f.timeS == 0 })
	switch {
	case len(r.cylinders) == 0:
		return noFilling()
	case len(timed) == 0:
		return cannot("cylinder_bar", "no cylinder gives a filling time: see the warning")
	}
	var channels []string
	for _, f := range timed {
		channels = append(channels, f.channel)
		f.noteCreep(stop)
	}
	byTime := func(a, b filling) int { return cmp.Compare(a.timeS, b.timeS) }
	quickest, slowest := slices.MinFunc(timed, byTime), slices.MaxFunc(timed, byTime)
	apartS := slowest.timeS - quickest.timeS
	// A slow brake, as in position G, may differ by more.
	scale, doubtS := max(1, quickest.timeS/4), slowest.doubtS()
	switch {
	case len(timed) == 1 && doubtS > agreedS*scale/2:
		return cannot("cylinder_bar",
			"%s is so noisy, coarse or slow that its filling time is open by %.1f s: log it faster, or finer",
			slowest.channel, doubtS)
	case len(timed) == 1:
		return confirm(slowest.shareOf(stop, doubtS),
			"%s settles on a plateau, which fixes its filling time within %.2f s", slowest.channel, doubtS)
	case apartS <= agreedS*scale:
		// The mean is half as far from either.
		return confirm(slowest.shareOf(stop, max(apartS/2, doubtS)),
			"the filling times of the cylinders agree within %.2f s", max(apartS, doubtS)).by(channels...)
	case apartS <= doubtfulS*scale && !r.options.Train:
		return cannot("", "the filling times of the cylinders differ by %.1f s, which may be the brake's or a damped gauge's",
			apartS)
	case r.options.Train:
		return cannot("", "the cylinders along a train fill at different paces, so they cannot bear each other out")
	}
	level := Warning
	if slowest.timeS > mostRatio*quickest.timeS {
		level = Fault
	}
	stop.Add(level, "cylinders-disagree",
		"%s fills in %.1f s and %s in %.1f s, and the mean was taken: "+
			"check both distributors, and look for a snubber or a blocked hose on the slower gauge",
		quickest.channel, quickest.timeS, slowest.channel, slowest.timeS)
	return cannot("", "the cylinders do not quite agree: see the warning")
}

// shareOf is what an error in t_s does to the corrected distance. Above 6 s, t_s does not enter it.
func (f filling) shareOf(stop *Stop, errorS float64) Percent {
	const longestAppliedS = 6
	if f.timeS-errorS > longestAppliedS {
		return 0
	}
	return stop.shareOfS(errorS / 2)
}

func (f filling) noteCreep(stop *Stop) {
	if f.creepBar <= 0.01*f.finalBar {
		return
	}
	level := Note
	if f.creepBar > mostCreepShare*f.finalBar {
		level = Warning
	}
	stop.Add(level, "cylinder-creeps",
		"%s gains %.2f bar after its first plateau; the filling time is that to the plateau, at %.2f bar",
		f.channel, f.creepBar, f.finalBar)
}

// doubtS is what noise and sampling leave open of a filling time. At 95 % the pressure rises at
// about a third of its mean pace.
func (f filling) doubtS() float64 {
	return max(0.02, math.Hypot(f.periodS(), 3*f.noise()/f.finalBar*f.timeS))
}

func noFilling() Check {
	return cannot("cylinder_bar", "the filling time was not measured in this run: record cylinder_bar")
}
