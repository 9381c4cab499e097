package workbook

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// placedFinding is a finding with what it is about.
type placedFinding struct {
	analysis.Finding
	about string
}

// allFindings gathers those of the campaign, the load states, the series and the runs.
func (b *builder) allFindings() []placedFinding {
	var placed []placedFinding
	add := func(about string, found analysis.Findings) {
		for _, f := range found {
			placed = append(placed, placedFinding{f, about})
		}
	}
	addRuns := func(runs []analysis.RunResult) {
		for _, run := range runs {
			if run.Stop != nil {
				add(b.Textf("Run %s", run.ID), run.Stop.Findings)
			}
		}
	}
	add(b.Text("Campaign"), b.e.Findings)
	for _, load := range b.e.Loads {
		add(b.Textf("Load state %s", load.ID), load.Findings)
	}
	for _, series := range b.e.Series {
		add(b.Textf("Series %s", series.ID), series.Findings)
	}
	for _, series := range b.e.Series {
		addRuns(series.Runs)
	}
	addRuns(b.e.Unassigned)
	return placed
}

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
	s := b.newSheet(b.Text("Findings"), b.Text("All findings, as issued"), 32, 14, 86, 29)
	found := b.allFindings()
	t := b.list(s, len(found), b.Text("There are no findings."), "About", "Level", "Finding", "Code")
	for _, f := range found {
		t.add(text(f.about), b.level(f.Level), text(f.Message), text(f.Code))
	}
	return s
}

func (b *builder) otherStopsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Other stops"), b.Text("Stops that are discarded or in no series"), 24, 24, 13, 10, 10, 72)
	var runs []analysis.RunResult
	for _, series := range b.e.Series {
		for _, run := range series.Runs {
			if run.Status == analysis.Discarded {
				runs = append(runs, run)
			}
		}
	}
	runs = append(runs, b.e.Unassigned...)
	t := b.list(s, len(runs), b.Text("No stop was discarded, and every stop is in a series."), "Run", "Series", "Status", "Speed (km/h)", "Distance (m)", "Why, and where from")
	for _, run := range runs {
		t.add(b.runName(run), text(run.Series), text(b.Term(string(run.Status))), optional(run.SpeedKmh, 2), optional(run.DistanceM, 2), text(b.remarks(run)))
	}
	return s
}

func (b *builder) amendmentsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Amendments"), b.Text("Amendments, in the order made"), 21, 20, 22, 19, 19, 19, 48)
	t := b.list(s, len(b.e.Amendments), b.Text("No run was amended."), "Time (UTC)", "Author", "Run", "Field", "Old value", "New value", "Reason")
	for _, a := range b.e.Amendments {
		t.add(text(a.Time.UTC().Format("2006-01-02 15:04:05")), text(a.Author), text(a.Run), text(a.Field), text(a.Old), text(a.New), text(a.Reason))
	}
	return s
}
