package workbook

import (
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// list starts a sheet that is one table, or says that it has no rows.
func (b *builder) list(s *sheet.Sheet, rows int, none string, headers ...string) table {
	t := b.newTable(s, nil, headers...)
	s.FrozenRows = s.Rows()
	if rows == 0 {
		across(s, sheet.Note, none)
	}
	return t
}

func (b *builder) findingsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Findings"), b.Text("All findings, as issued"), 32, 16, 115)
	found := b.Findings()
	t := b.list(s, len(found), b.Text("There are no findings."), "About", "Level", "Finding")
	for _, f := range found {
		t.add(text(f.About), b.level(f.Level), text(f.Message))
	}
	return s
}

func (b *builder) otherStopsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Other stops"), b.Text("Stops that are discarded or in no series"), 24, 24, 16, 12, 12, 72)
	runs := b.OtherStops()
	t := b.list(s, len(runs), b.Text("No stop was discarded, and every stop is in a series."), "Run", "Series", "Status", "V_meas (km/h)", "Distance (m)", "Why, and where from")
	for _, run := range runs {
		t.add(b.runName(run), text(run.Series), text(b.Term(string(run.Status))), optional(run.SpeedKmh, 2), optional(run.DistanceM, 2), text(b.remarks(run)))
	}
	return s
}

func (b *builder) amendmentsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Amendments"), b.Text("Amendments and traceability"), 21, 16, 20, 22, 38, 38, 38)
	for _, sentence := range b.RecordScope() {
		across(s, sheet.Note, sentence)
	}
	addTitled(s, b.Changes(), 3, 1, 1, 1, 1)
	addTitled(s, b.Effects(), 3, 2, 1, 1)
	for _, shared := range []dossier.Table{b.Corrections(), b.FirstValues(), b.RoutineEntries(), b.StandingTests()} {
		addTitled(s, shared)
	}
	return s
}

// chainSheets is one, unless all results were typed.
func (b *builder) chainSheets() []*sheet.Sheet {
	recorded, imported, _ := b.Chains(false)
	if len(recorded.Rows)+len(imported.Rows) == 0 {
		return nil
	}
	s := b.newSheet(b.Text("Measuring chain"), b.Text("Measuring chain"), 24, 30, 20, 14, 14, 18, 14, 24, 40)
	addTitled(s, recorded)
	addTitled(s, imported)
	if note := b.ChainsNote(recorded, 0); note != "" {
		across(s, sheet.Note, note)
	}
	return []*sheet.Sheet{s}
}

// addTitled leaves out a table that has no rows.
func addTitled(s *sheet.Sheet, shared dossier.Table, spans ...int) {
	if len(shared.Rows) == 0 {
		return
	}
	s.Add()
	across(s, sheet.Banner, shared.Caption)
	t := table{s, spans}
	t.addHeaders(shared.Headers)
	t.addRows(shared.Rows)
}
