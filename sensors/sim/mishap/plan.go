package mishap

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors/internal/physics"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// plan is a wagon, and what is done to it.
type plan struct {
	dice
	// The Wagon's CylinderDelayS runs from the distributor's noticing the fall of the pipe.
	sim.Wagon
	nominalKmh, speedKmh float64
	// leadS is recorded before the application. The wagon runs free for the last coastS of it, and
	// gains haulMps2 until then.
	leadS, coastS, haulMps2 float64

	// pipeBeforeBar is the pipe up to the application, pipeLeft the share of it that is left
	// afterwards, and rechargeBar what is fed in again.
	pipeBeforeBar, pipeLeft, rechargeBar curve

	// The cylinder takes an in-shot at once, and then fills through a choke towards supplyBar,
	// until the distributor laps at fullBar.
	inshotBar, supplyBar, fullBar float64
	// The pressure waits at strokeBar for strokeS while the piston travels.
	strokeBar, strokeS float64
	// creep is the share by which fullBar grows, and residualBar what never leaves the cylinder.
	creep       curve
	residualBar float64

	// forceLagS runs from the pressure to the force.
	forceLagS float64
	// grip multiplies the friction. A block that barely touches grips better, by lightGrip.
	grip      curve
	lightGrip float64
	// otherBrakeMps2 comes from a brake that no gauge shows.
	otherBrakeMps2 curve
	// surgeKmh is the wagon's speed against the centre of mass of its train.
	surgeKmh curve
}

// usualPlan is a fair test of a tidy laden wagon in position P.
func usualPlan(d dice) *plan {
	p := &plan{
		dice: d, Wagon: sim.Laden(sim.Friction(d.IntN(2))),
		leadS: stepS * math.Round(d.between(12, 15)/stepS), coastS: max(0, d.between(-4, 6)),
		inshotBar: d.between(0.35, 0.65), supplyBar: d.between(4.8, 8), fullBar: physics.FullCylinderBar,
		pipeBeforeBar: constant(physics.RunningPipeBar), rechargeBar: constant(0), creep: constant(0),
		grip: constant(1), otherBrakeMps2: constant(0), surgeKmh: constant(0),
	}
	from(float64(100 + 20*d.IntN(2)))(p)
	p.BlockForceKn *= d.between(0.9, 1.1)
	p.CylinderDelayS, p.FillingTimeS, p.VentingS = d.between(0.1, 0.3), d.between(3.3, 4.7), d.between(0.3, 0.7)
	p.pipeLeft = func(sinceS float64) float64 { return math.Exp(-max(0, sinceS) / p.VentingS) }
	return p
}

// from sets the nominal speed, which the driver misses a little.
func from(nominalKmh float64) func(*plan) {
	return func(p *plan) { p.nominalKmh, p.speedKmh = nominalKmh, nominalKmh+p.between(-2, 2) }
}

func (p *plan) pipeBar(sinceS float64) float64 {
	return p.pipeBeforeBar(min(sinceS, 0))*p.pipeLeft(sinceS) + p.rechargeBar(sinceS)
}

// decelerationMps2 is the sum of all that slows the wagon, at a speed and a cylinder pressure.
func (p *plan) decelerationMps2(sinceS, kmh, cylinderBar float64) float64 {
	friction := physics.Composite(kmh)
	if p.Friction == sim.CastIron {
		friction = physics.CastIron(kmh)
	}
	share := max(0, cylinderBar-physics.SpringBar) / (p.fullBar - physics.SpringBar)
	brakeKn := p.BlockForceKn * share * friction * p.grip(sinceS) * (1 + p.lightGrip*(1-share))
	brakeMps2 := brakeKn/(p.Rho*p.MassT) + p.otherBrakeMps2(sinceS)
	if sinceS < -p.coastS {
		return brakeMps2 - p.haulMps2
	}
	return brakeMps2 + physics.ResistanceKn(p.MassT, kmh)/(p.Rho*p.MassT)
}
