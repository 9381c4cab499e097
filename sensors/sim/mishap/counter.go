package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// counterKinds are faults of a distance channel.
func counterKinds() []Kind {
	alone := without(sensors.Speed)
	return []Kind{
		{Name: "counter wraps", Class: Sound, rig: all(trueCounter, wraps)},
		{Name: "counter zeroed by the trigger", Class: Sound, rig: all(trueCounter, zeroed, at(10))},
		{Name: "counter alone, wraps", Class: Faulty, rig: all(trueCounter, wraps, alone)},
		{Name: "counter alone, coarse", Class: Sound, rig: all(trueCounter, countsIn(wheelM/8), alone)},
		{Name: "counter alone, whole metres", Class: Sound, rig: all(trueCounter, countsIn(1), alone, at(10))},
	}
}

func (r *rig) addCounter(metres curve) {
	r.add(column{name: sensors.Distance, reads: metres.plus(constant(-metres(-r.run.leadS)))})
}

func trueCounter(r *rig) { r.addCounter(r.run.distanceM) }

// wheelCounter shares the speed's sensor, and so its faults.
func wheelCounter(r *rig) { r.addCounter(r.run.travelledM(r.speed().reads)) }

// wraps overflows 16 bits of centimetres during the stop.
func wraps(r *rig) {
	const rangeM = 655.36
	overflowM := r.between(0.1, 0.9) * r.run.distanceM(r.run.restS)
	r.column(sensors.Distance).reads = func(sinceS float64) float64 {
		return math.Mod(r.run.distanceM(sinceS)-overflowM+4*rangeM, rangeM)
	}
}

func zeroed(r *rig) {
	counter := r.column(sensors.Distance)
	counter.reads = counter.reads.during(0, longestS, r.run.distanceM)
}

func countsIn(stepM float64) func(*rig) {
	return func(r *rig) {
		counter := r.column(sensors.Distance)
		counter.reads = counter.reads.inSteps(stepM)
	}
}
