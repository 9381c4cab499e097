package dossier

import (
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

var sourceNames = map[analysis.ErrorSource]string{
	analysis.RunScatter:          "Scatter of the distances",
	analysis.FillingScatter:      "Scatter of the filling times",
	analysis.SpeedScaleError:     "Speed, share of the reading",
	analysis.SpeedOffsetError:    "Speed, offset",
	analysis.DistanceScaleError:  "Distance, share of the reading",
	analysis.DistanceOffsetError: "Distance, offset",
	analysis.TriggerError:        "Timing of the trigger",
	analysis.GradientError:       "Gradient",
	analysis.FillingTimeError:    "Filling time, t_s",
	analysis.MassError:           "Mass, m",
	analysis.EquivalentTimeError: "Equivalent build-up time, t_e",
	analysis.EfficiencyError:     "Efficiency in the test, η_test",
	analysis.RhoError:            "Coefficient of rotating masses, ρ",
}

// Source names a source of error.
func (t Texts) Source(source analysis.ErrorSource) string { return t.Text(sourceNames[source]) }

// Basis says how a term's standard uncertainty was found.
func (t Texts) Basis(term analysis.BudgetTerm) string {
	if term.Limit == nil {
		return t.Textf("Type A, %d runs", term.Runs)
	}
	return t.Text("Type B, rectangular")
}

// Subject names the result that a budget is of, and gives its unit.
func (t Texts) Subject(b analysis.Budget) (name, unit string) {
	switch {
	case b.Quantity == "corrected_mean_m":
		return t.Textf("Series %s: corrected mean distance", b.Series), "m"
	case b.Load == "":
		return t.Textf("Series %s: λ", b.Series), "%"
	case b.Quantity == "lambda_pct":
		return t.Textf("Load state %s: λ from the tests", b.Load), "%"
	}
	return t.Textf("Load state %s: braked mass from the tests", b.Load), "t"
}

// BudgetNotes say what a budget leaves out. The first is empty if it lacks nothing that it needs.
func (t Texts) BudgetNotes(b analysis.Budget) (lacking, exact string) {
	list := func(sources []analysis.ErrorSource) string {
		names := make([]string, len(sources))
		for i, source := range sources {
			names[i] = t.Source(source)
		}
		return strings.Join(names, t.Text("; "))
	}
	if len(b.Lacking) > 0 {
		lacking = t.Textf("NO UNCERTAINTY IS STATED, since no limit of error is given for: %s.", list(b.Lacking))
	}
	if len(b.Exact) > 0 {
		exact = t.Textf("Taken as exact, since no limit of error is given: %s.", list(b.Exact))
	}
	return lacking, exact
}

// Uncertainties has a row for each budget.
func (t Texts) Uncertainties() Table {
	table := t.newTable("Result", "Value", "U (k = 2)", "Unit", "Coverage (%)", "Largest source")
	for _, b := range t.e.Dossier.Uncertainty {
		name, unit := t.Subject(b)
		expanded, coverage, largest := t.needed(""), dash, dash
		if b.Expanded != nil {
			expanded, largest = plain(fixed(t, *b.Expanded, 2)), t.Source(b.Terms[0].Source)
		}
		if b.CoveragePct != nil {
			coverage = fixed(t, *b.CoveragePct, 0)
		}
		table.add(plain(name), plain(fixed(t, b.Value, 2)), expanded, plain(unit), plain(coverage), plain(largest))
	}
	return table
}

// UncertaintyMethod explains the budgets.
func (t Texts) UncertaintyMethod() string {
	return t.Text("The uncertainty follows the GUM (JCGM 100:2008). A stated limit ± a gives the standard uncertainty a / √3; it is the same error in every run, and does not shrink with their number. The scatter enters as the experimental standard deviation of the mean, with n − 1. Each is multiplied by its sensitivity, the products are added in squares, and the root is expanded with k = 2. The coverage is estimated from the effective degrees of freedom, and is below 95 % where the scatter of few runs dominates. A load state takes the budget of its deciding series. The curves and constants of Annex S count as exact.")
}

// RoundedUp is an expanded uncertainty to one decimal. It is never made to look smaller.
func RoundedUp(expanded float64) float64 { return math.Ceil(10*expanded-1e-9) / 10 }
