package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// rateKinds are channels that are slower than the rows of their table.
func rateKinds() []Kind {
	const speed, distance, trigger = sensors.Speed, sensors.Distance, sensors.Trigger
	const cylinder, pipe = sensors.Cylinder, sensors.Pipe
	return []Kind{
		{Name: "slow speed among empty cells", Class: Sound, rig: all(sparseSpeed, noTrigger)},
		{Name: "speed at 1 Hz, filled forward", Class: Sound, rig: filled(1, speed)},
		{Name: "distance at 2 Hz, filled forward", Class: Sound, rig: all(trueCounter, filled(2, distance))},
		{
			Name: "mixed rates, filled forward", Class: Sound,
			rig: all(filled(5, speed), filled(10, cylinder, pipe), noTrigger),
		},
		{
			Name: "trigger at 2 Hz, filled forward", Class: Faulty,
			rig: all(filled(2, speed, trigger), without(cylinder, pipe), at(50)),
		},
		{
			Name: "trigger at 5 Hz, filled forward", Class: Faulty,
			rig: all(filled(5, speed, trigger, cylinder), without(pipe), at(50)),
		},
		{Name: "all at 2 Hz, filled forward", Class: Faulty, rig: filled(2, speed, trigger, cylinder, pipe)},
		{Name: "pressures at 1 Hz, interpolated", Class: Faulty, rig: all(interpolated(1, cylinder, pipe), noTrigger)},
		{Name: "pressures at 2 Hz, interpolated", Class: Faulty, rig: all(interpolated(2, cylinder, pipe), noTrigger)},
	}
}

// sparseSpeed has a speed in one row of ten.
func sparseSpeed(r *rig) {
	kmh := r.speed().reads
	r.speed().reads = func(sinceS float64) float64 {
		if int((sinceS+r.run.leadS)*r.main().rateHz)%10 != 0 {
			return math.NaN()
		}
		return kmh(sinceS)
	}
}

func filled(rateHz float64, names ...string) func(*rig) { return polled(rateHz, held, names) }

func interpolated(rateHz float64, names ...string) func(*rig) { return polled(rateHz, joined, names) }

// polled reads some channels together at a slow rate. The export makes up the rows in between.
func polled(rateHz float64, export func(fromS, periodS float64, values []float64) curve, names []string) func(*rig) {
	return func(r *rig) {
		fromS := -r.run.leadS - r.Float64()/rateHz
		for _, name := range names {
			r.process(r.column(name), func(sensed curve) curve {
				return export(fromS, 1/rateHz, r.run.sampled(sensed, fromS, 1/rateHz))
			})
		}
	}
}
