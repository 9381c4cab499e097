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
	s := b.newSheet(b.Text("Findings"), b.Text("All findings, as issued"), 32, 16, 86, 29)
	found := b.Findings()
	t := b.list(s, len(found), b.Text("There are no findings."), "About", "Level", "Finding", "Code")
	for _, f := range found {
		t.add(text(f.About), b.level(f.Level), text(f.Message), text(f.Code))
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
	s := b.newSheet(b.Text("Amendments"), b.Text("Amendments, in the order made"), 21, 16, 20, 22, 38, 38, 38)
	amendments := b.Amendments()
	t := table{sheet: s}
	t.addHeaders(amendments.Headers)
	s.FrozenRows = s.Rows()
	if len(amendments.Rows)+len(b.e.Edits) == 0 {
		across(s, sheet.Note, b.Text("Nothing was amended."))
	}
	t.addRows(amendments.Rows)
	if len(b.e.Edits) > 0 {
		b.addEdits(t)
	}
	return s
}

// addEdits keeps to the columns of the amendments.
func (b *builder) addEdits(t table) {
	across(t.sheet, sheet.Banner, b.EditsTitle())
	across(t.sheet, sheet.Note, b.EditsScope())
	for _, edit := range b.Edits(false) {
		reason := edit.Reason
		for _, changes := range []dossier.Table{edit.Settings, edit.Effects} {
			for _, row := range changes.Rows {
				t.add(text(edit.Time), text(edit.Author), text(changes.Headers[0]),
					text(row[0].Text), text(row[1].Text), text(row[2].Text), text(reason))
				reason = ""
			}
		}
		if edit.Note != "" {
			across(t.sheet, sheet.Note, edit.Note)
		}
	}
}
