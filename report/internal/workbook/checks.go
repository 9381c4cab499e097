package workbook

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// checksSheet has every run's checks in brief. The sheet of a run has their evidence.
func (b *builder) checksSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Checks"), b.Text("Checks of each run, as issued"), 24, 20, 20, 20, 20, 20, 20)
	across(s, sheet.Note, b.CheckMethod())
	table{s, []int{1, len(s.Widths) - 1}}.addRows(b.CheckQuestions().Rows)
	for _, series := range b.e.Series {
		checks, notes := b.Checks(series.Runs)
		if len(checks.Rows)+len(notes) > 0 {
			across(s, sheet.Heading, b.Textf("Series %s", series.ID))
		}
		if len(checks.Rows) > 0 {
			t := table{sheet: s}
			t.addHeaders(checks.Headers)
			t.addRows(checks.Rows)
		}
		for _, note := range notes {
			across(s, sheet.Note, note)
		}
	}
	return s
}

// evidence adds what each check found to the sheet of a run, above its findings.
func (b *builder) evidence(s *sheet.Sheet, stop analysis.Stop) {
	t := b.newTable(s, []int{1, 1, pageColumns - 2}, "Check", "Outcome", "Evidence")
	for _, c := range stop.Checks {
		message := b.Text("See the findings below")
		if !evidence.Said(stop, c) {
			message = b.Render(c.Words())
		}
		t.addRows([][]dossier.Cell{{{Text: b.CheckName(c.Code)}, b.Outcome(c), {Text: message}}})
	}
}
