// Package digits gives the decimals of each figure that a verdict hangs on, so that it never seems to contradict that
// verdict: a braked mass of 61.996 t is marked as 61 t, and so is not printed as 62.0 t.
package digits

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Judged is for any figure of a series or a load state, which a requirement may have set a limit on.
func Judged[T ~float64](r analysis.Result, value T, usual int) int {
	return decimals.Beside(float64(value), usual, limitsOn(r, float64(value))...)
}

// Against is such a figure as the value of a message.
func Against[T ~float64](r analysis.Result, value T) words.Judged {
	return words.Against(float64(value), limitsOn(r, float64(value))...)
}

// limitsOn knows a line by its value, and so also serves where the same figure has another name.
func limitsOn(r analysis.Result, value float64) (limits []float64) {
	var lines []analysis.Judgement
	for _, requirement := range cmp.Or(r.Compliance, &analysis.Compliance{}).Requirements {
		lines = append(lines, requirement.Lines...)
	}
	for _, info := range r.Information {
		lines = append(lines, info.Lines...)
	}
	for _, j := range lines {
		if j.Value != nil && j.Limit != nil && math.Abs(*j.Value-value) <= units.Tolerance {
			limits = append(limits, *j.Limit)
		}
	}
	return limits
}

// Mass is for a figure on the way to a load state's braked mass. It shows which whole tonne is marked, and
// whether the tests reach the calculated mass.
func Mass(r analysis.Result, l analysis.LoadResult, mass analysis.Tonnes, usual int) int {
	i := slices.IndexFunc(r.Inputs.Loads, func(load analysis.Load) bool { return load.ID == l.ID })
	if i >= 0 && r.Inputs.Loads[i].CalculatedBrakedMassT != nil && l.TestBrakedMassT != nil {
		tested := *l.TestBrakedMassT
		if l.P10 != nil {
			tested = l.P10.BrakedMassT
		}
		calculated := *r.Inputs.Loads[i].CalculatedBrakedMassT
		if mass == tested || mass == calculated {
			usual = decimals.Apart(tested, calculated, usual)
		}
	}
	return decimals.Beside(float64(mass), usual, massLimits(r, l, mass)...)
}

// MassAgainst is a load state's braked mass as the value of a message.
func MassAgainst(r analysis.Result, l analysis.LoadResult) words.Judged {
	return words.Against(float64(*l.BrakedMassT), massLimits(r, l, *l.BrakedMassT)...)
}

func massLimits(r analysis.Result, l analysis.LoadResult, mass analysis.Tonnes) []float64 {
	limits := limitsOn(r, float64(mass))
	if l.MarkedMassT != nil && units.Abs(mass-*l.BrakedMassT) <= units.Tolerance {
		return append(limits, (float64(*l.MarkedMassT)+1)*float64(*l.Wagons))
	}
	return limits
}

// Lambda is for a load state's λ.
func Lambda(r analysis.Result, l analysis.LoadResult) int { return Judged(r, *l.LambdaPct, 1) }

// Scatter is for criterion 1 of S.3.1.2.
func Scatter(c analysis.Criteria, rules analysis.Rules) int {
	return decimals.Beside(c.ScatterPct, 2, rules.MostScatterPct)
}

// Extreme is for both figures of criterion 2.
func Extreme(c analysis.Criteria) int { return decimals.Apart(c.ExtremeM, c.ExtremeLimitM, 2) }

// Share is for the share of valid runs.
func Share(s analysis.Share, rules analysis.Rules) int {
	return decimals.Beside(s.ValidPct, 0, rules.LeastValidPct)
}

// Speed is for a run's initial speed (S.3.2.1 b).
func Speed(r analysis.Result, run analysis.RunResult, usual int) int {
	if run.SpeedKmh == nil {
		return usual
	}
	return decimals.Beside(*run.SpeedKmh, usual, speedWindow(r, run)...)
}

// SpeedAgainst is a run's initial speed as the value of a message. A run that is not usable has that of its stop.
func SpeedAgainst(r analysis.Result, run analysis.RunResult) words.Judged {
	if run.SpeedKmh == nil {
		return words.Against(run.Stop.SpeedKmh)
	}
	return words.Against(*run.SpeedKmh, speedWindow(r, run)...)
}

func speedWindow(r analysis.Result, run analysis.RunResult) []analysis.KmH {
	s, inSeries := seriesOf(r, run)
	if !inSeries {
		return nil
	}
	return []analysis.KmH{s.SpeedKmh - r.Rules.SpeedWindowKmh, s.SpeedKmh + r.Rules.SpeedWindowKmh}
}

// Gradient is for a run's gradient (S.3.2.1 a).
func Gradient(r analysis.Result, run analysis.RunResult) int {
	const usual = 2
	s, inSeries := seriesOf(r, run)
	if !inSeries || run.GradientPermille == nil {
		return usual
	}
	return decimals.Beside(units.Abs(*run.GradientPermille), usual, s.GradientLimit.Permille)
}

func seriesOf(r analysis.Result, run analysis.RunResult) (analysis.SeriesResult, bool) {
	i := slices.IndexFunc(r.Series, func(s analysis.SeriesResult) bool { return s.ID == run.Series })
	if i < 0 {
		return analysis.SeriesResult{}, false
	}
	return r.Series[i], true
}

// Filling is for a series' filling time.
func Filling(r analysis.Result, fillingS analysis.Seconds, usual int) int {
	return decimals.Beside(float64(fillingS), usual, fillingLimits(r, fillingS)...)
}

// FillingAgainst is that time as the value of a message.
func FillingAgainst(r analysis.Result, fillingS analysis.Seconds) words.Judged {
	return words.Against(float64(fillingS), fillingLimits(r, fillingS)...)
}

// fillingLimits are also the 3 to 5 s of position P, and the end of S.3.2.2 b.
func fillingLimits(r analysis.Result, fillingS analysis.Seconds) []float64 {
	return append(limitsOn(r, float64(fillingS)), 3, 5, float64(r.Rules.LongestCorrectableS))
}
