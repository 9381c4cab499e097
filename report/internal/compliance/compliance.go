// Package compliance words the requirements and the prediction as titled tables of text, for the
// PDF and the terminal. The workbook shares its labels.
package compliance

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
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
		t := &tables[i]
		for c := len(t.Columns) - 1; c >= 0; c-- {
			if !slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[c] != None }) {
				t.Columns = slices.Delete(t.Columns, c, c+1)
				for r := range t.Rows {
					t.Rows[r].Cells = slices.Delete(t.Rows[r].Cells, c, c+1)
				}
			}
		}
	}
	return tables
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

// lineTable numbers the lines' findings, and gives each once. The clauses of a user's own limits stay as written.
func lineTable(l words.Language, title string, own bool, lines []analysis.Judgement) Table {
	t := Table{Title: title}
	t.Columns = columns(l, math.MaxInt, "Figure", "Stop", "Series", "Value", "Limit", "Margin", "Clause", "Verdict")
	t.Columns[3].Figures, t.Columns[4].Figures, t.Columns[5].Figures = true, true, true
	var remarks analysis.Findings
	for _, j := range lines {
		verdict := Verdict(l, j.Verdict)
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
	decimals, unit := Decimals(j), j.Quantity.Unit()
	if j.Limit != nil {
		if limit = l.Textf("%s %g %s", Sign(j.Bound), *j.Limit, unit); j.Axle != nil && *j.Limit != j.Axle.Tabled {
			limit = l.Textf("%s %.*f %s", Sign(j.Bound), decimals, *j.Limit, unit)
		}
	}
	if j.Value != nil {
		value, margin = l.Textf("%.*f %s", decimals, *j.Value, unit), l.Textf("%+.*f", decimals, *j.Margin)
	}
	return value, limit, margin
}

// Decimals are enough for a value that misses its limit not to print as equal to it.
func Decimals(j analysis.Judgement) int {
	decimals := 1
	switch j.Quantity {
	case analysis.DryDeceleration, analysis.DegradedDeceleration, analysis.Overrun:
		decimals = 3
	case analysis.FillingTime, analysis.EquivalentTime:
		decimals = 2
	}
	for j.Margin != nil && math.Abs(*j.Margin) > 1e-9 && math.Abs(*j.Margin) < math.Pow10(-decimals) {
		decimals++
	}
	return decimals
}
