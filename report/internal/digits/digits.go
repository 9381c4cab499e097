// Package digits chooses how many decimals a figure is printed with, so that it never seems to contradict its
// verdict: a braked mass of 61.996 t is marked as 61 t, and so is not printed as 62.0 t.
package digits

import (
	"math"
	"strconv"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
)

// A value within 1e-9 of a limit counts as equal to it, so further decimals would show nothing.
const mostDecimals = 9

// enough returns the fewest decimals, from the usual number on, at which what is printed agrees with the verdict.
func enough(usual int, agrees func(printed func(float64) float64) bool) int {
	for decimals := usual; decimals <= mostDecimals; decimals++ {
		printed := func(value float64) float64 {
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', decimals, 64), 64)
			return rounded
		}
		if agrees(printed) {
			return decimals
		}
	}
	return usual
}

// Mass is for a figure on the way to a load state's braked mass. Only the one that governs may need more.
func Mass(r analysis.Result, l analysis.LoadResult, mass analysis.Tonnes, usual int) int {
	if l.BrakedMassT == nil || mass != *l.BrakedMassT {
		return usual
	}
	return enough(usual, func(printed func(float64) float64) bool {
		t := printed(float64(mass))
		marks := l.MarkedMassT == nil || math.Floor(t/float64(*l.Wagons)) == float64(*l.MarkedMassT)
		return marks && keepsVerdicts(r, analysis.BrakedMass, float64(mass), t)
	})
}

// Lambda is for a load state's λ.
func Lambda(r analysis.Result, l analysis.LoadResult) int {
	return enough(1, func(printed func(float64) float64) bool {
		pct := float64(*l.LambdaPct)
		return keepsVerdicts(r, analysis.Lambda, pct, printed(pct))
	})
}

// keepsVerdicts says that a value which misses a limit still does so as it is printed, and one that meets it too.
func keepsVerdicts(r analysis.Result, quantity analysis.Quantity, value, printed float64) bool {
	for _, j := range compliance.Lines(r) {
		if j.Quantity != quantity || j.Value == nil || j.Limit == nil || math.Abs(*j.Value-value) > 1e-9 {
			continue
		}
		seemsMet := map[analysis.Bound]bool{
			analysis.AtLeast: printed >= *j.Limit, analysis.AtMost: printed <= *j.Limit, analysis.Below: printed < *j.Limit,
		}[j.Bound]
		if j.Verdict == analysis.Met && !seemsMet || j.Verdict == analysis.NotMet && seemsMet {
			return false
		}
	}
	return true
}

// Scatter is for criterion 1 of S.3.1.2.
func Scatter(c analysis.Criteria, rules analysis.Rules) int {
	return enough(2, func(printed func(float64) float64) bool {
		return printed(float64(c.ScatterPct)) <= float64(rules.MostScatterPct) == c.ScatterMet
	})
}

// Extreme is for both figures of criterion 2.
func Extreme(c analysis.Criteria) int {
	return enough(2, func(printed func(float64) float64) bool {
		return printed(float64(c.ExtremeM)) <= printed(float64(c.ExtremeLimitM)) == c.ExtremeMet
	})
}

// Share is for the share of valid runs.
func Share(s analysis.Share, rules analysis.Rules) int {
	return enough(0, func(printed func(float64) float64) bool {
		return printed(float64(s.ValidPct)) >= float64(rules.LeastValidPct) == s.Met
	})
}
