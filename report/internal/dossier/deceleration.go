package dossier

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/units"
)

// CylinderBar is a run's final pressure, and nil if none was recorded.
func CylinderBar(run analysis.Run) *analysis.Bar {
	if run.Stop == nil {
		return nil
	}
	return run.Stop.CylinderBar
}

// Decelerations are a run's means over the distance, as measured: a_m from the application, and a_e from t_e on.
// Each is nil where the run lacks what it takes.
func Decelerations(run analysis.Run) (meanMps2, equivalentMps2 *float64) {
	if run.SpeedKmh == nil || run.DistanceM == nil {
		return nil, nil
	}
	fromMps, toMps := units.Mps(*run.SpeedKmh), 0.0
	if run.FinalSpeedKmh != nil {
		toMps = units.Mps(*run.FinalSpeedKmh)
	}
	over := func(metres float64) *float64 {
		if metres <= 0 {
			return nil
		}
		return new((fromMps*fromMps - toMps*toMps) / (2 * metres))
	}
	if run.EquivalentTimeS != nil {
		equivalentMps2 = over(float64(*run.DistanceM) - fromMps*float64(*run.EquivalentTimeS))
	}
	return over(float64(*run.DistanceM)), equivalentMps2
}

// RunSymbols defines the pressure and the decelerations in a table of runs.
func (t Texts) RunSymbols(runs []analysis.RunResult) string {
	text := t.Text("p_C is the final cylinder pressure, as the mean over the cylinders. " +
		"The mean deceleration is a_m = v² / (2 · s_meas) over the whole distance, " +
		"and a_e = v² / (2 · (s_meas − v · t_e)) once the brake has built up, with v = V_meas / 3.6. " +
		"Neither is corrected for the gradient.")
	for _, run := range runs {
		if run.FinalSpeedKmh != nil {
			return text + " " + t.Text("For a slowing distance, (V_final / 3.6)² is taken from v².")
		}
	}
	return text
}
