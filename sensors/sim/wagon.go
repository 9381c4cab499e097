// Package sim is a simulated wagon with simulated loggers, for rehearsals, the demo and tests.
// Its physics is plausible, not that of any real vehicle. The same seed gives the same bytes.
package sim

import (
	"math"

	"github.com/slipbrake/slipbrake/sensors/internal/physics"
)

// Friction is how a block's friction coefficient depends on the speed.
type Friction int

// The kinds of block.
const (
	// CastIron grips three times as hard at rest as at 120 km/h.
	CastIron Friction = iota
	// Composite varies by about a quarter.
	Composite
)

func (f Friction) coefficient(kmh float64) float64 {
	if f == CastIron {
		return physics.CastIron(kmh)
	}
	return physics.Composite(kmh)
}

// Wagon is the simulated vehicle.
type Wagon struct {
	MassT    float64
	Rho      float64
	Friction Friction
	// BlockForceKn is the sum of the block forces at full pressure.
	BlockForceKn float64
	// CylinderDelayS runs from the application to first air, FillingTimeS from there to 95 %.
	CylinderDelayS, FillingTimeS float64
	// VentingS is the time constant with which the brake pipe empties.
	VentingS float64
}

// Laden returns a 58 t bogie wagon that stops from 120 km/h in about 700 m.
func Laden(friction Friction) Wagon {
	w := Wagon{MassT: 58, Rho: 1.04, Friction: friction, BlockForceKn: 478, CylinderDelayS: 0.25, FillingTimeS: 4.2, VentingS: 0.5}
	if friction == Composite {
		w.BlockForceKn = 282
	}
	return w
}

// Pressures of the UIC air brake, in bar.
const (
	runningPipeBar     = physics.RunningPipeBar
	servicePipeBar     = 3.9
	fullCylinderBar    = physics.FullCylinderBar
	serviceCylinderBar = 2.7
)

// applied returns the pipe and cylinder pressures at a time after an application.
func (w Wagon) applied(sinceS float64, service bool) (pipeBar, cylinderBar float64) {
	toPipeBar, toCylinderBar, ventingS := 0.0, fullCylinderBar, w.VentingS
	if service {
		toPipeBar, toCylinderBar, ventingS = servicePipeBar, serviceCylinderBar, 3*w.VentingS
	}
	filling := max(0, sinceS-w.CylinderDelayS) / w.FillingTimeS
	// 20 to the power of −1 leaves 5 % to fill at the filling time.
	return toPipeBar + (runningPipeBar-toPipeBar)*math.Exp(-sinceS/ventingS), toCylinderBar * (1 - math.Pow(20, -filling))
}

// decelerationMps2 is that of the free wagon, from its brake, running resistance and the gradient.
func (w Wagon) decelerationMps2(kmh, cylinderBar float64, stop Stop) float64 {
	share := max(0, cylinderBar-physics.SpringBar) / (fullCylinderBar - physics.SpringBar)
	brakeKn := w.BlockForceKn * share * w.Friction.coefficient(kmh) * (1 + stop.GripChange)
	resistanceKn := physics.ResistanceKn(w.MassT, kmh)
	slopeKn := physics.GravityMps2 * w.MassT * stop.GradientPermille / 1000
	return (brakeKn + resistanceKn + slopeKn) / (w.Rho * w.MassT)
}
