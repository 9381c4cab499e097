package table

import (
	"iter"
	"strings"
)

// Headless makes a table of cells that were copied with no header.
func Headless(name, content string, width int) (*Table, error) {
	first, _, _ := strings.Cut(strings.TrimSpace(content), "\n")
	first = strings.TrimSpace(first)
	separator := byte('\t')
	switch {
	case strings.Contains(content, "\t"):
	case strings.Contains(first, ";"):
		separator = ';'
	// Commas part cells only beside decimal points, and not in one number such as 1,234.5.
	case strings.Contains(first, ".") && strings.Contains(first, ",") && evidentMark(first) == 0:
		separator = ','
	}
	return New(name, make([]Label, width), content, 1, separator)
}

// EveryRow yields empty rows and comments too, since a pasted column must stay level with its neighbours.
func (t *Table) EveryRow() iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		row := new(Row)
		for s := t.splitter(t.body, t.firstLine); s.next(row); {
			if !yield(row) {
				return
			}
		}
	}
}
