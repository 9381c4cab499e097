package stop

import (
	"cmp"
	"slices"
)

// checkFilling asks whether t_s is that of the filling. Half of any error in it enters the corrected
// mean, at the initial speed (S.3.2.2 b).
func (r recording) checkFilling(stop *Stop, cylinders []filling) Check {
	const doubtfulS, mostRatio, leastCreepShare = 1.0, 1.5, 0.01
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
		if f.creepBar > leastCreepShare*f.finalBar {
			stop.Add(Note, "cylinder-creeps",
				"%s gains %.2f bar after its first plateau; the filling time is that to the plateau, at %.2f bar",
				f.channel, f.creepBar, f.finalBar)
		}
	}
	byTime := func(a, b filling) int { return cmp.Compare(a.timeS, b.timeS) }
	quickest, slowest := slices.MinFunc(timed, byTime), slices.MaxFunc(timed, byTime)
	apartS := slowest.timeS - quickest.timeS
	switch {
	case len(timed) == 1:
		doubtS := slowest.doubtS()
		return confirm(stop.shareOfS(doubtS/2),
			"%s settles on a plateau, which fixes its filling time within %.2f s", slowest.channel, doubtS)
	case apartS <= doubtfulS*max(1, quickest.timeS/4):
		withinS := max(apartS, slowest.doubtS())
		return confirm(stop.shareOfS(withinS/2),
			"the filling times of the cylinders agree within %.2f s", withinS).by(channels...)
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

// doubtS is what noise and sampling leave open of a filling time. At 95 % the pressure rises at
// about a third of its mean pace.
func (f filling) doubtS() float64 {
	return max(0.02, f.periodS()/2, 3*f.noise()/f.finalBar*f.timeS)
}

func noFilling() Check {
	return cannot("cylinder_bar", "the filling time was not measured in this run: record cylinder_bar")
}
