package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// wheelM is the circumference of a 920 mm wheel.
const wheelM = math.Pi * 0.92

// wheelKinds are faults of a speed that is taken from an axle.
func wheelKinds() []Kind {
	return []Kind{
		{Name: "coarse encoder", Class: Sound, rig: coarseEncoder},
		{Name: "period encoder", Class: Sound, rig: periodEncoder},
		{Name: "encoder off centre", Class: Sound, rig: all(offCentre, at(20))},
		{Name: "body rocks at rest", Class: Sound, rig: all(rocks, wheelCounter)},
		{Name: "slide cycles", Class: Faulty, rig: slideCycles},
		{Name: "slide cycles, coarse encoder", Class: Faulty, rig: all(slideCycles, coarseEncoder)},
		{Name: "steady slide", Class: Faulty, rig: steadySlide},
		{Name: "steady slide, coarse encoder", Class: Faulty, rig: all(steadySlide, coarseEncoder)},
		{Name: "steady slide, second speed", Class: Faulty, rig: all(steadySlide, coarseEncoder, secondSpeed)},
		{Name: "brief lock", Class: Faulty, rig: locksBriefly},
		{Name: "lock until rest", Class: Faulty, rig: locksForGood},
		{Name: "lock until rest, coarse encoder", Class: Faulty, rig: all(locksForGood, coarseEncoder)},
		{Name: "braked axle creeps", Class: Hidden, rig: axleCreeps},
		{Name: "braked axle creeps, second speed", Class: Faulty, rig: all(axleCreeps, secondSpeed)},
		{Name: "worn wheel", Class: Hidden, rig: all(worn, wheelCounter)},
		{Name: "worn wheel, second speed", Class: Faulty, rig: all(worn, secondSpeed)},
		{Name: "worn wheel, second speed with a gap", Class: Faulty, rig: all(worn, secondSpeed, secondHasGap)},
		{Name: "worn wheel, radar blank when slow", Class: Faulty, rig: all(worn, secondSpeed, secondEndsEarly)},
		{Name: "second speed with a gap", Class: Sound, rig: all(secondSpeed, secondHasGap)},
		{Name: "radar blank when slow", Class: Sound, rig: all(secondSpeed, secondEndsEarly)},
		{Name: "slide builds up slowly", Class: Hidden, rig: slowSlide},
		{Name: "worn wheel, true distance", Class: Faulty, rig: all(worn, trueCounter)},
	}
}

// coarseEncoder counts pulses within a gate of one row, in steps of about 1 km/h.
func coarseEncoder(r *rig) {
	const gateS = 0.1
	all(at(1/gateS), noTrigger)(r)
	countedM := r.run.travelledM(r.speed().reads).inSteps(wheelM / float64(90+r.IntN(39)))
	*r.speed() = column{name: sensors.Speed, reads: func(sinceS float64) float64 {
		openS := max(sinceS-gateS/2, -r.run.leadS)
		return 3.6 * (countedM(openS+gateS) - countedM(openS)) / gateS
	}}
}

// periodEncoder times the gap between two pulses, and shows that speed until the next or a time-out.
func periodEncoder(r *rig) {
	pulseM, timeOutS := wheelM/float64(6+r.IntN(11)), r.between(1, 2)
	metres := r.run.sampled(r.run.distanceM, -r.run.leadS, stepS)
	shownKmh := make([]float64, len(metres))
	shownKmh[0] = r.run.speedKmh(-r.run.leadS)
	lastS, nextM := 0.0, metres[0]+pulseM
	for i := 1; i < len(metres); i++ {
		nowS := float64(i) * stepS
		switch {
		case metres[i] >= nextM:
			pulseS := nowS - stepS*(metres[i]-nextM)/(metres[i]-metres[i-1])
			shownKmh[i] = 3.6 * pulseM / (pulseS - lastS)
			lastS, nextM = pulseS, nextM+pulseM
		case nowS-lastS < timeOutS:
			shownKmh[i] = shownKmh[i-1]
		}
	}
	*r.speed() = column{name: sensors.Speed, reads: held(-r.run.leadS, stepS, shownKmh)}
}

// offCentre ripples once in each turn of the wheel.
func offCentre(r *rig) {
	share := r.between(0.004, 0.01)
	r.speed().reads = r.speed().reads.less(func(sinceS float64) float64 {
		return share * math.Sin(2*math.Pi*r.run.distanceM(sinceS)/wheelM)
	})
}

// rocks swings back on the suspension after the stop, and the speed has a sign to show it.
func rocks(r *rig) {
	speed := r.speed()
	speed.reads = speed.reads.plus(ringing(r.run.restS, r.between(0.9, 1.5), 1).times(-r.between(1, 2.5)))
	speed.unsigned = false
}

// slideCycles is slide protection at work: the axle slows, is let go, and catches up.
func slideCycles(r *rig) {
	fromS, periodS := r.between(2.5, 4), r.between(1, 2.2)
	cycle := hump(0, periodS/2, 0).times(r.between(0.05, 0.15))
	r.speed().reads = r.speed().reads.less(func(sinceS float64) float64 {
		return cycle(math.Mod(max(0, sinceS-fromS), periodS))
	})
}

// steadySlide is slide protection that holds the axle near one slip.
func steadySlide(r *rig) {
	slip := rise(r.between(1.5, 3), r.between(2, 3)).times(r.between(0.03, 0.07))
	r.speed().reads = r.speed().reads.less(slip.less(r.wander(0.5, 1).times(0.07)))
}

func locksBriefly(r *rig) {
	r.speed().reads = r.speed().reads.less(hump(r.between(5, 20), r.between(0.3, 0.6), r.between(0.2, 1)))
}

func locksForGood(r *rig) {
	r.speed().reads = r.speed().reads.less(rise(r.run.passingS(r.between(12, 28)), r.between(0.4, 2)))
}

// axleCreeps is the micro-slip without which a wheel passes on no force.
func axleCreeps(r *rig) {
	perBar := r.between(0.005, 0.015) / r.run.cylinderBar(r.run.restS)
	r.speed().reads = r.speed().reads.less(r.run.cylinderBar.times(perBar))
}

// worn turns faster than the new wheel that the logger is set to.
func worn(r *rig) { r.speed().scale(1 + r.between(0.01, 0.025)) }

func secondSpeed(r *rig) {
	r.add(column{name: sensors.Speed + ".gnss", reads: r.run.speedKmh, noise: speedNoiseKmh, unsigned: true})
}

func secondHasGap(r *rig) { r.blankSecondSpeed(r.between(-2, 18), r.between(1.5, 6)) }

func secondEndsEarly(r *rig) { r.blankSecondSpeed(r.run.passingS(r.between(4, 8)), longestS) }

func (r *rig) blankSecondSpeed(fromS, forS float64) {
	second := r.column(sensors.Speed + ".gnss")
	second.reads = second.reads.during(fromS, forS, constant(math.NaN()))
}

func slowSlide(r *rig) {
	r.speed().reads = r.speed().reads.less(rise(r.between(5, 10), r.between(12, 20)).times(r.between(0.05, 0.1)))
}
