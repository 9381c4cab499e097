package rehearsal

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Vehicle returns a wagon that is braked in proportion to the load of a series, to a λ near 100 % at 120 km/h.
// With a series that the campaign lacks, it is a laden one.
func Vehicle(c analysis.Campaign, series analysis.Series) sim.Wagon {
	friction := sim.Composite
	if c.Vehicle.Brake == analysis.P10Bg || c.Vehicle.Brake == analysis.P10Bgu {
		friction = sim.CastIron
	}
	w := sim.Laden(friction)
	if i := slices.IndexFunc(c.Loads, func(l analysis.Load) bool { return l.ID == series.Load }); i >= 0 {
		massT := float64(c.Loads[i].MassT)
		w.MassT, w.BlockForceKn = massT, w.BlockForceKn*massT/w.MassT
	}
	if delayS := c.Vehicle.CylinderDelayS; delayS != nil {
		w.CylinderDelayS = float64(*delayS)
	}
	if series.Position == "G" {
		w.FillingTimeS = 24
	}
	return w
}

// scatter is how runs differ: by little, but by enough that no two are taken for the same stop.
var scatter = []struct{ kmh, grip float64 }{
	{1.4, 0.006}, {-0.7, -0.011}, {2.3, -0.003}, {-1.6, 0.012}, {0.5, -0.007}, {1.9, 0.009}, {-1.1, 0.002},
}

// Stop plans a run of a series, in a campaign that has had so many.
func Stop(c analysis.Campaign, series analysis.Series, runs int) sim.Stop {
	off := scatter[runs%len(scatter)]
	// Each round is a little faster than the last.
	off.kmh += 0.13 * float64(runs/len(scatter)%7)
	stop := sim.Stop{SpeedKmh: max(float64(series.SpeedKmh)+off.kmh, 1), GripChange: off.grip, CoastS: 4}
	if gradient := c.Track.GradientPermille; gradient != nil {
		stop.GradientPermille = float64(*gradient)
	}
	return stop
}
