package compliance

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// InformationTitle heads the tables of [Information].
func InformationTitle(l words.Language) string { return l.Text("For information, with no verdict") }

// Information returns the tables of the figures and hazards, and the list of what was not applied.
func Information(r analysis.Result, l words.Language) (tables []Table) {
	for _, info := range r.Information {
		title := l.Render(info.Said.Or(info.Source))
		own := figureTables(r, l, title, info.Figures)
		if len(own) > 0 {
			title = l.Textf("%s: %s", title, Verdict(l, analysis.NotAssessed))
		}
		if len(own) == 0 || len(info.Lines) > 0 {
			own = append(own, outcomes(l, title, info.Lines))
		}
		own[len(own)-1].note(l, info.Findings)
		tables = append(tables, own...)
	}
	return tables
}

// outcomes is a table of lines that speaks of no limit and no verdict.
func outcomes(l words.Language, title string, lines []analysis.Judgement) Table {
	t := lineTable(l, title, false, lines)
	for i := range t.Rows {
		t.Rows[i].Cells[marginColumn] = None
		if j := lines[i]; j.Limit != nil {
			t.Rows[i].Cells[limitColumn] = Threshold(l, j)
		}
	}
	t.Columns[limitColumn].Heading, t.Columns[verdictColumn].Heading = l.Text("Reached if"), l.Text("Outcome")
	t.dropEmptyColumns()
	return t
}

// Threshold says where a hazard begins.
func Threshold(l words.Language, j analysis.Judgement) string {
	sign := ">"
	if j.Bound == analysis.AtLeast {
		sign = "<"
	}
	return l.Textf("%s %g %s", sign, *j.Limit, j.Quantity.Unit())
}

// Outcome words the verdict of a line, or how it stands to its hazard.
func Outcome(l words.Language, j analysis.Judgement) string {
	switch j.Verdict {
	case analysis.Reached:
		return l.Textf("%s REACHED", j.Hazard)
	case analysis.NotReached:
		return l.Textf("%s not reached", j.Hazard)
	default:
		return Verdict(l, j.Verdict)
	}
}

// feedsFigures says that a series' dry figures enter some [analysis.Information].
func feedsFigures(r analysis.Result, series string) bool {
	return slices.ContainsFunc(r.Information, func(info analysis.Information) bool {
		return slices.ContainsFunc(info.Figures.Descents, func(d analysis.Descent) bool {
			return slices.ContainsFunc(d.Slopes, func(s analysis.Slope) bool { return s.StopSeries == series })
		})
	})
}
