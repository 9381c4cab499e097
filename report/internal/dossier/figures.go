package dossier

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

// Figure is a result with its expanded uncertainty. Either is empty where there is none.
type Figure struct {
	Value       string `json:"value"`
	Uncertainty string `json:"uncertainty"`
}

func (f Figure) String() string {
	if f.Uncertainty == "" {
		return cmp.Or(f.Value, dash)
	}
	return f.Value + "\u00a0±\u00a0" + f.Uncertainty
}

// figure has no uncertainty where a calculated value stands in place of the measured one.
func figure[T ~float64](t Texts, value *T, decimals int, quantity, series, load string) (f Figure) {
	if value == nil {
		return f
	}
	f.Value = fixed(t, *value, decimals)
	budget, there := t.e.Dossier.Budget(quantity, series, load)
	if there && budget.Expanded != nil && math.Abs(budget.Value-float64(*value)) <= 1e-6 {
		f.Uncertainty = fixed(t, RoundedUp(*budget.Expanded), 1)
	}
	return f
}

// LoadFigures are a load state's λ and braked mass.
func (t Texts) LoadFigures(l analysis.LoadResult) (lambdaPct, massT Figure) {
	if l.BrakedMassT == nil {
		return lambdaPct, massT
	}
	return figure(t, l.LambdaPct, digits.Lambda(t.e.Result, l), "lambda_pct", "", l.ID),
		figure(t, l.BrakedMassT, digits.Mass(t.e.Result, l, *l.BrakedMassT, 1), "braked_mass_t", "", l.ID)
}

// SeriesFigures are a series' corrected mean and λ.
func (t Texts) SeriesFigures(s analysis.SeriesResult) (meanM, lambdaPct Figure) {
	if s.CorrectedMeanM != nil {
		meanM = figure(t, s.CorrectedMeanM, digits.Judged(t.e.Result, *s.CorrectedMeanM, 1), "corrected_mean_m", s.ID, "")
	}
	if s.LambdaPct != nil {
		lambdaPct = figure(t, s.LambdaPct, digits.Judged(t.e.Result, *s.LambdaPct, 1), "lambda_pct", s.ID, "")
	}
	return meanM, lambdaPct
}

// FigureNotes say how those figures are to be read.
func (t Texts) FigureNotes() (notes []string) {
	budgets := t.e.Dossier.Uncertainty
	if slices.ContainsFunc(budgets, func(b analysis.Budget) bool { return b.Expanded != nil }) {
		notes = append(notes, t.Text("The figure after ± is the expanded uncertainty, with k = 2, rounded up."))
	}
	if slices.ContainsFunc(budgets, func(b analysis.Budget) bool { return b.Expanded == nil }) {
		notes = append(notes, t.Text("Where no uncertainty is stated, a limit of error is missing."))
	}
	if slices.ContainsFunc(t.e.Loads, func(l analysis.LoadResult) bool { return l.P10 != nil }) {
		notes = append(notes, t.Text("The λ of a series comes before the P10 correction of S.1.3.1, and that of a load state after it."))
	}
	if slices.ContainsFunc(t.e.Series, func(s analysis.SeriesResult) bool { return s.Curve != nil && s.Curve.Train }) {
		notes = append(notes, t.Text("The λ of a train is read from curves of EN 16834 that are known only second-hand."))
	}
	return notes
}
