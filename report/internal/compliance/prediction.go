package compliance

import (
	"cmp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Predictions returns what each described brake should give, beside what was measured.
func Predictions(r analysis.Result, l words.Language) (tables []Table) {
	for _, p := range r.Predictions {
		i := LoadIndex(r, p.Load)
		described := Description(l, r.Inputs.Loads[i])
		described.note(l, p.Findings)
		tables = append(tables, filled(comparison(l, p), masses(l, p, r.Loads[i]), described)...)
	}
	return tables
}

// LoadIndex returns the place of a load state in a result.
func LoadIndex(r analysis.Result, id string) int {
	return slices.IndexFunc(r.Loads, func(load analysis.LoadResult) bool { return load.ID == id })
}

// Conditions says what a comparison is made under.
func Conditions(l words.Language, c analysis.Comparison) string {
	if c.NominalFilling {
		return l.Text("mean efficiency, 4 s filling")
	}
	return l.Text("mean efficiency, filling as described")
}

func comparison(l words.Language, p analysis.Prediction) Table {
	t := Table{
		Title:   l.Textf("Load state %s: predicted and measured distances, on level track", p.Load),
		Columns: columns(l, 2, "Series", "Conditions", "Speed (km/h)", "Step by step, S.4.1 (m)", "By stages, S.4.2 (m)", "Measured, in service (m)", "Difference (%)"),
	}
	for _, c := range p.Series {
		difference := None
		if c.DifferencePct != nil {
			difference = l.Textf("%+.1f", *c.DifferencePct)
		}
		t.add(c.Series, Conditions(l, c), l.Textf("%g", c.InService.SpeedKmh), fixed(l, c.InService.DistanceM, 1), fixed(l, c.InService.StagesM, 1), optional(l, c.MeasuredM, 1), difference)
	}
	return t
}

func masses(l words.Language, p analysis.Prediction, load analysis.LoadResult) Table {
	t := Table{
		Title:   l.Textf("Load state %s: calculated and tested braked mass", p.Load),
		Columns: columns(l, 1, "How it is obtained", "Distance (m)", "λ (%)", "Braked mass (t)"),
	}
	if m := p.Calculated; m != nil {
		t.add(l.Textf("Factor k = %.4f at %.2f kN on each of %d holders (S.1.2.1)", m.K, m.HolderForceKn, m.Inputs.Holders), None, optional(l, m.LambdaPct, 1), fixed(l, m.CalculatedT, 1))
	}
	for _, s := range p.Speeds {
		t.add(Predetermined(l, s), fixed(l, s.DistanceM, 1), fixed(l, s.LambdaPct, 1), None)
	}
	if p.LambdaPct != nil {
		t.add(l.Text("Predetermined: the least of those (S.1.2.2)"), None, optional(l, p.LambdaPct, 1), optional(l, p.BrakedMassT, 1))
	}
	if tested := Tested(load); len(t.Rows) > 0 && tested != nil {
		t.add(l.Text("Tested, after all corrections (S.1.3)"), None, fixed(l, 100**tested/load.MassT, 1), fixed(l, *tested, 1))
	}
	return t
}

// Tested is the braked mass that the tests give, before a calculated one may stand in its place.
func Tested(load analysis.LoadResult) *analysis.Tonnes {
	switch {
	case load.BrakedMassT == nil:
		return nil
	case load.P10 != nil:
		return &load.P10.BrakedMassT
	}
	return load.TestBrakedMassT
}

// Predetermined labels one speed of S.1.2.2.
func Predetermined(l words.Language, s analysis.PredeterminedSpeed) string {
	return l.Textf("From %g km/h with 4 s filling and the lowest friction: %s", s.SpeedKmh, cmp.Or(strings.Join(s.Materials, ", "), None))
}

// Description lists what a load state's prediction was calculated from, by the keys of campaign.toml.
func Description(l words.Language, load analysis.Load) Table {
	t := Table{Title: l.Textf("Load state %s: the brake as described", load.ID), Columns: columns(l, 2, "Part", "As given")}
	for _, b := range load.Brakes {
		t.add(b.Name, given(l, b))
		if b.Rigging != nil {
			t.add(l.Textf("%s: rigging", b.Name), given(l, *b.Rigging))
		}
		for _, m := range b.Materials {
			t.add(l.Textf("%s: %s", b.Name, m.Name), given(l, m))
		}
	}
	if load.Resistance != nil {
		t.add(l.Text("Running resistance"), given(l, *load.Resistance))
	}
	return t
}
