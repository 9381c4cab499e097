package table

import "slices"

// layout is one reading of the top of a file.
type layout struct {
	separator byte
	rows      []headRow
	// header indexes rows. It is -1 where there is none, and then rows[data] is the first row.
	header, data int
	merit        float64
}

func (l layout) table(name string, known func(Label) bool) (*Table, error) {
	t := &Table{Name: name, separator: l.separator, known: known}
	above := l.header
	if l.header < 0 {
		above = l.data
		t.Columns = make([]Label, len(trimEnd(l.rows[l.data].Cells)))
		first := l.rows[l.data]
		t.firstLine, t.body = first.Line, first.text+"\n"+first.after.rest
	} else {
		l.readHeader(t)
	}
	var skipped Tally
	for _, row := range l.rows[:above] {
		t.Simulated = t.Simulated || SaysSimulated(row.text)
		if countValues(row.Cells) >= 2 && !isComment(row.Cells) {
			skipped.Add(row.Line)
		}
	}
	if skipped.Count > 0 {
		t.Notef(skipped.First, "these numbers stand above the table and were left out%s", skipped.Others())
	}
	return t, t.prepare()
}

func (l layout) readHeader(t *Table) {
	last := l.rows[l.header]
	t.HeaderLine, t.headings = last.Line, [][]string{trimEnd(last.Cells)}
	names := trimEnd(headerCells(last.Cells, l.separator))
	if isComment(names) {
		names = uncommented(names)
	}
	var units []string
	below := l.rows[l.header+1:]
	if len(below) > 0 {
		cells := below[0].Cells
		if isComment(cells) {
			cells = uncommented(cells)
		}
		if isUnitsRow(cells) && (l.separator != Spaces || len(cells) == len(names)) {
			last, below, units = below[0], below[1:], cells
			t.headings = append(t.headings, trimEnd(last.Cells))
		}
	}
	t.Columns = Labels(names, units)
	t.body, t.firstLine = last.after.rest, last.after.line
	t.hashIsData = !slices.ContainsFunc(below, func(r headRow) bool { return !isComment(r.Cells) && countValues(r.Cells) > 0 })
}
