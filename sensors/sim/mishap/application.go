package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/physics"
)

// applicationKinds are the shapes that the pressures take as the brake comes on.
func applicationKinds() []Kind {
	return []Kind{
		{Name: "no mishap", Class: Sound},
		{Name: "gradual valve", Class: Sound, wagon: gradualValve, rig: all(at(20), noTrigger)},
		{Name: "gradual valve at 10 Hz", Class: Sound, wagon: gradualValve, rig: all(at(10), noTrigger)},
		{Name: "two-stage venting", Class: Sound, wagon: twoStages, rig: noTrigger},
		{Name: "two-stage venting, noisy", Class: Sound, wagon: twoStages, rig: all(at(20), noisyPipe, noTrigger)},
		{Name: "ringing pipe", Class: Sound, rig: all(ringingPipe, noTrigger)},
		{Name: "hoses part", Class: Sound, wagon: hosesPart(1, 3)},
		{Name: "hoses part, no trigger", Class: Sound, wagon: hosesPart(1, 3), rig: noTrigger},
		{Name: "hoses part just before", Class: Sound, wagon: hosesPart(0.35, 0.8)},
		{Name: "hoses part, pressure switch", Class: Faulty, wagon: hosesPart(1, 3), rig: pressureSwitch},
		{Name: "still gaining speed", Class: Sound, wagon: stillGaining, rig: all(at(20), noTrigger)},
		{Name: "timed by the cylinder", Class: Sound, rig: cylinderOnly},
		{Name: "timed by the cylinder, long stroke", Class: Sound, wagon: longStroke, rig: cylinderOnly},
	}
}

// gradualValve lets the valve's opening grow evenly, so that the pipe starts to fall with no slope.
func gradualValve(p *plan) {
	openingS, whenOpen := p.between(0.2, 0.6), p.pipeLeft
	p.pipeLeft = whenOpen.delayed(openingS/2).during(0, openingS, func(sinceS float64) float64 {
		return whenOpen(sinceS * sinceS / (2 * openingS))
	})
}

// twoStages vents through a small port until an accelerator opens a large one.
func twoStages(p *plan) {
	slowS, firstStageS, fast := p.between(4, 8), p.between(0.25, 0.5), p.pipeLeft
	p.pipeLeft = func(sinceS float64) float64 {
		return math.Exp(-min(max(sinceS, 0), firstStageS)/slowS) * fast(sinceS-firstStageS)
	}
}

// hosesPart loses a puff of air at the uncoupling, too little for the distributor to notice.
func hosesPart(leastS, mostS float64) func(*plan) {
	return func(p *plan) {
		p.coastS = p.between(leastS, mostS)
		p.pipeBeforeBar = rise(-p.coastS, 0.15).times(-p.between(0.06, 0.18)).plus(constant(physics.RunningPipeBar))
	}
}

func stillGaining(p *plan) { p.haulMps2, p.coastS = p.between(0.1, 0.2), p.between(0.5, 7) }

func longStroke(p *plan) { p.strokeBar, p.strokeS = p.between(0.12, 0.28), p.between(0.25, 0.55) }

func noisyPipe(r *rig) { r.column(sensors.Pipe).noise = 0.02 }

// ringingPipe adds the wave that runs to and fro in a pipe that is opened suddenly.
func ringingPipe(r *rig) {
	pipe := r.column(sensors.Pipe)
	pipe.reads = pipe.reads.plus(ringing(0, r.between(3, 7), r.between(0.3, 0.5)).times(-r.between(0.25, 0.55)))
}

func cylinderOnly(r *rig) {
	all(at(50), without(sensors.Pipe, sensors.Trigger))(r)
	r.needsCylinderDelay = true
}
