// Package compliance words the requirements and the prediction as titled tables of text, for the
// PDF and the terminal. The workbook shares its labels.
package compliance

import (
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Table is a title, rows of text, and notes to print below them. It may have notes alone.
type Table struct {
	Title   string   `json:"title"`
	Columns []Column `json:"columns"`
	Rows    []Row    `json:"rows"`
	Notes   []string `json:"notes"`
}

// Column is a heading. One of Figures is aligned to the right.
type Column struct {
	Heading string `json:"heading"`
	Figures bool   `json:"figures"`
}

// Row has a cell for each column. One that is an Alarm must stand out.
type Row struct {
	Cells []string `json:"cells"`
	Alarm bool     `json:"alarm"`
	// Verdict is that of a requirement's line.
	Verdict analysis.Verdict `json:"verdict"`
}

// None stands for a value that does not exist.
const None = "–"

// columns translates the headings. All from the nth on hold figures.
func columns(l words.Language, figuresFrom int, headings ...string) []Column {
	all := make([]Column, len(headings))
	for i, heading := range headings {
		all[i] = Column{l.Text(heading), i >= figuresFrom}
	}
	return all
}

func (t *Table) add(cells ...string) { t.Rows = append(t.Rows, Row{Cells: cells}) }

func (t *Table) note(l words.Language, found analysis.Findings) {
	for _, f := range found {
		t.Notes = append(t.Notes, Finding(l, f))
	}
}

// filled leaves out the tables that have nothing to show, and the columns that hold no value.
func filled(tables ...Table) []Table {
	tables = slices.DeleteFunc(tables, func(t Table) bool { return len(t.Rows)+len(t.Notes) == 0 })
	for i := range tables {
		tables[i].dropEmptyColumns()
	}
	return tables
}

func (t *Table) dropEmptyColumns() {
	for c := len(t.Columns) - 1; c >= 0; c-- {
		if !slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[c] != None }) {
			t.Columns = slices.Delete(t.Columns, c, c+1)
			for r := range t.Rows {
				t.Rows[r].Cells = slices.Delete(t.Rows[r].Cells, c, c+1)
			}
		}
	}
}

// Finding words a finding with its level.
func Finding(l words.Language, f analysis.Finding) string {
	return l.Textf("%s: %s", l.Term(string(f.Level)), l.Render(f.Words()))
}

func fixed[T ~float64](l words.Language, value T, decimals int) string {
	return l.Textf("%.*f", decimals, float64(value))
}

func optional[T ~float64](l words.Language, value *T, decimals int) string {
	if value == nil {
		return None
	}
	return fixed(l, *value, decimals)
}

// Requirements returns a table for each requirement, or none for a campaign that has none.
func Requirements(r analysis.Result, l words.Language) (tables []Table) {
	if r.Compliance == nil {
		return nil
	}
	for _, requirement := range r.Compliance.Requirements {
		t := lineTable(l, Title(l, requirement), requirement.Name == "", requirement.Lines)
		t.note(l, requirement.Findings)
		tables = append(tables, t)
	}
	return tables
}

// The columns of a table of lines.
const valueColumn, limitColumn, marginColumn, verdictColumn = 3, 4, 5, 7

// lineTable numbers the lines' findings, and gives each once. The clauses of a user's own limits stay as written.
func lineTable(l words.Language, title string, own bool, lines []analysis.Judgement) Table {
	t := Table{Title: title}
	t.Columns = columns(l, math.MaxInt, "Figure", "Stop", "Series", "Value", "Limit", "Margin", "Clause", "Verdict")
	t.Columns[valueColumn].Figures, t.Columns[limitColumn].Figures, t.Columns[marginColumn].Figures = true, true, true
	var remarks analysis.Findings
	for _, j := range lines {
		verdict := Outcome(l, j)
		for _, f := range j.Findings {
			if !slices.Contains(remarks, f) {
				remarks = append(remarks, f)
				t.Notes = append(t.Notes, l.Textf("[%d] %s", len(remarks), Finding(l, f)))
			}
			verdict = l.Textf("%s [%d]", verdict, slices.Index(remarks, f)+1)
		}
		value, limit, margin := figures(l, j)
		cells := []string{Figure(l, j), Stop(l, j), Subject(l, j), value, limit, margin, Clause(l, own, j), verdict}
		t.Rows = append(t.Rows, Row{cells, j.Verdict != analysis.Met && j.Verdict != analysis.NotReached, j.Verdict})
	}
	return t
}

func figures(l words.Language, j analysis.Judgement) (value, limit, margin string) {
	value, limit, margin = None, None, None
	if j.Quantity == analysis.Fitted {
		if j.Value != nil {
			value = l.Text(map[float64]string{0: "no", 1: "yes"}[*j.Value])
		}
		return value, l.Text("yes"), margin
	}
	places, unit := Decimals(j), j.Quantity.Unit()
	switch {
	case j.Limit == nil:
	case hasWorkedLimit(j):
		limit = l.Textf("%s %.*f %s", Sign(j.Bound), places, *j.Limit, unit)
	default:
		limit = l.Textf("%s %g %s", Sign(j.Bound), *j.Limit, unit)
	}
	if j.Value != nil {
		value, margin = l.Textf("%.*f %s", places, *j.Value, unit), l.Textf("%+.*f", places, *j.Margin)
	}
	return strings.TrimSpace(value), strings.TrimSpace(limit), margin
}

// hasWorkedLimit says that a limit is the result of a calculation, and so is rounded like its value.
func hasWorkedLimit(j analysis.Judgement) bool {
	worked := []analysis.Quantity{analysis.ChangeoverMass, analysis.HeldForce, analysis.MeanDistance}
	return slices.Contains(worked, j.Quantity) || j.Axle != nil && *j.Limit != j.Axle.Tabled
}

var usualDecimals = map[analysis.Quantity]int{
	analysis.DryDeceleration: 3, analysis.DegradedDeceleration: 3, analysis.Overrun: 3,
	analysis.FillingTime: 2, analysis.EquivalentTime: 2, analysis.MeanAdhesion: 2,
	analysis.ChangeoverChoices: 0, analysis.Fitted: 0, analysis.Bogies: 0, analysis.TrackBrakeBogies: 0,
}

// Decimals are enough for a value, its limit and its margin to agree with the verdict as they are printed.
func Decimals(j analysis.Judgement) int {
	usual, listed := usualDecimals[j.Quantity]
	if !listed {
		usual = 1
	}
	if j.Value == nil || j.Limit == nil {
		return usual
	}
	return decimals.Apart(*j.Value, *j.Limit, usual)
}
