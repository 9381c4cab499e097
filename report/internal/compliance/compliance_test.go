package compliance_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

// Worked example F has a corrected mean of 745.235 m.
func TestANearMissDoesNotPrintAsItsLimit(t *testing.T) {
	d := fixture.Example(analysis.K)
	d.Limits = []analysis.Limit{
		{Source: "Table 9", Quantity: analysis.Distance, Series: "laden-120", AtMost: new(745.2)},
		{Source: "Table 9", Clause: "Annex 3", Quantity: analysis.Adhesion, Series: "laden-120", AtMost: new(12.0)},
	}
	r := d.Evaluate(t).Result
	table := compliance.Requirements(r, words.Language{})[0]
	if got, want := table.Rows[0].Cells[3:], []string{"745.24 m", "≤ 745.2 m", "-0.04", "–", "NOT MET"}; !slices.Equal(got, want) || !table.Rows[0].Alarm {
		t.Errorf("got %q; want %q", got, want)
	}
	if row := table.Rows[1]; row.Cells[7] != "NOT ASSESSED [1]" || !row.Alarm || !strings.HasPrefix(table.Notes[0], "[1] missing: this figure needs a recording") {
		t.Errorf("got %q with %q", row.Cells, table.Notes)
	}
	french, err := words.For("fr")
	if err != nil {
		t.Fatal(err)
	}
	if table = compliance.Requirements(r, french)[0]; !strings.HasPrefix(table.Title, "Table 9") || table.Rows[1].Cells[6] != "Annex 3" || table.Rows[0].Cells[3] != "745,24 m" {
		t.Errorf("the user's words must stay, and the figures change: %q, %q", table.Title, table.Rows[0].Cells)
	}
}

func TestEveryRequirementIsWordedInEveryLanguage(t *testing.T) {
	d := fixture.Example(analysis.K)
	d.Requirements.Apply = []string{"?"}
	_, listed, _ := strings.Cut(d.Check().Error(), "any of ")
	names := slices.DeleteFunc(strings.Split(listed, ", "), func(name string) bool { return name == "tsi-wag-s1" })
	if len(names) < 40 {
		t.Fatalf("the requirements are %q", names)
	}
	d.Requirements = analysis.Requirements{Apply: names, Service: analysis.Suburban}
	d.Vehicle.LoadDevice, d.Vehicle.Kind, d.Loads[0].State = analysis.VariableLoad, analysis.Locomotive, analysis.Loaded
	for _, count := range []*int{nil, new(2), new(5), new(8)} {
		d.Vehicle.Bogies, d.Vehicle.Vehicles, d.Vehicle.Axles = count, count, count
		r := d.Evaluate(t).Result
		for _, code := range []string{"fr", "de"} {
			l, err := words.For(code)
			if err != nil {
				t.Fatal(err)
			}
			l = l.Watched(func(english string) { t.Errorf("%s lacks %q", code, english) })
			for _, table := range slices.Concat(compliance.Requirements(r, l), compliance.Performance(r, l)) {
				for _, row := range table.Rows {
					if len(row.Cells) != len(table.Columns) || slices.Contains(row.Cells, "") || strings.Contains(strings.Join(row.Cells, ""), "%!") {
						t.Errorf("%s has the row %q", table.Title, row.Cells)
					}
				}
			}
		}
	}
}
