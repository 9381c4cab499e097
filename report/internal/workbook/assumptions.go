package workbook

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

func (b *builder) assumptionsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Assumptions"), b.Text("Assumptions"), 26, 80)
	s.Portrait = true
	across(s, sheet.Heading, b.Text("Values that were used without being given"))
	assumed := slices.DeleteFunc(b.Findings(), func(f dossier.Finding) bool { return f.Level != analysis.Assumption })
	for _, f := range assumed {
		s.Add(text(f.About), text(f.Message))
	}
	if len(assumed) == 0 {
		across(s, sheet.Note, b.Text("No value was assumed."))
	}
	across(s, sheet.Heading, b.Text("How Annex S is read where it is silent or unclear"))
	table{sheet: s}.addRows(b.Readings().Rows)
	across(s, sheet.Heading, b.Text("Decision rule"))
	s.Add(text(b.DecisionRule()).Over(len(s.Widths)))
	return s
}
