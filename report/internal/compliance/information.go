package compliance

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// InformationTitle heads the tables of [Information].
func InformationTitle(l words.Language) string { return l.Text("For information, with no verdict") }

// Information returns the tables of the figures and hazards, and the list of what was not applied.
func Information(r analysis.Result, l words.Language) (tables []Table) {
	for _, info := range r.Information {
		t := lineTable(l, l.Render(info.Said.Or(info.Source)), false, info.Lines)
		t.note(l, info.Findings)
		tables = append(tables, t)
	}
	return tables
}
