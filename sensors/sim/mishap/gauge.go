package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
)

// gaugeKinds are faults of the pressure gauges, and of units.
func gaugeKinds() []Kind {
	return []Kind{
		{Name: "mains hum", Class: Sound, rig: all(hum, noTrigger)},
		{Name: "mains hum, slow beat", Class: Sound, rig: all(hum, at(50), noTrigger)},
		{Name: "pipe gauge far from the valve", Class: Hidden, rig: all(farGauge, noTrigger)},
		{Name: "pipe gauge as late as the cylinder", Class: Faulty, wagon: slowDistributor, rig: all(lateGauge, noTrigger)},
		{Name: "hoses swapped", Class: Faulty, rig: swapped},
		{Name: "pressures filtered", Class: Hidden, rig: all(filteredPressures, noTrigger)},
		{Name: "snubber on the cylinder gauge", Class: Hidden, rig: snubber},
		{Name: "other units, declared", Class: Sound, rig: all(otherUnits, noTrigger)},
		{Name: "m/s headed km/h", Class: Faulty, rig: func(r *rig) { r.speed().scale(1 / 3.6) }},
		{Name: "kPa headed bar", Class: Faulty, rig: all(kilopascals, noTrigger)},
		{Name: "absolute pressures", Class: Faulty, rig: all(absolute, noTrigger)},
	}
}

// hum is near 50 Hz or 60 Hz, and sampling folds it down.
func hum(r *rig) {
	hz := float64(50+10*r.IntN(2)) + r.between(-0.2, 0.2)
	bar, phase := r.between(0.02, 0.04), r.between(0, 2*math.Pi)
	for _, c := range r.pressures() {
		c.reads = c.reads.plus(func(sinceS float64) float64 { return bar * math.Sin(2*math.Pi*hz*sinceS+phase) })
	}
}

func farGauge(r *rig) {
	const waveMps = 270
	pipe := r.column(sensors.Pipe)
	pipe.reads = r.run.filtered(pipe.reads.delayed(r.between(15, 30)/waveMps), 0.04, 1)
}

func slowDistributor(p *plan) { p.CylinderDelayS = 0.25 }

func lateGauge(r *rig) {
	pipe := r.column(sensors.Pipe)
	pipe.reads = pipe.reads.delayed(r.between(0.3, 0.4))
}

func swapped(r *rig) {
	cylinder, pipe := r.column(sensors.Cylinder), r.column(sensors.Pipe)
	cylinder.reads, pipe.reads = pipe.reads, cylinder.reads
}

func filteredPressures(r *rig) {
	delayS := r.between(0.1, 0.25)
	for _, c := range r.pressures() {
		c.reads = r.run.filtered(c.reads, delayS, 4)
	}
}

func snubber(r *rig) {
	cylinder := r.column(sensors.Cylinder)
	cylinder.reads = r.run.filtered(cylinder.reads, r.between(0.4, 0.8), 1)
}

func (c *column) scale(factor float64) { c.reads, c.noise = c.reads.times(factor), c.noise*factor }

func otherUnits(r *rig) {
	speed, cylinder, pipe := r.speed(), r.column(sensors.Cylinder), r.column(sensors.Pipe)
	speed.scale(1 / 1.609344)
	cylinder.scale(14.503774)
	pipe.scale(100)
	speed.name, cylinder.name, pipe.name = "Speed [mph]", "Brake cylinder [psi]", "Brake pipe [kPa]"
}

func kilopascals(r *rig) {
	for _, c := range r.pressures() {
		c.scale(100)
	}
}

func absolute(r *rig) {
	atmosphereBar := constant(r.between(0.95, 1.03))
	for _, c := range r.pressures() {
		c.reads = c.reads.plus(atmosphereBar)
	}
}
