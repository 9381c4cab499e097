package pdf

import (
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

// titled returns a section of the tables that the compliance package words. It is due if there are any.
func (w *writer) titled(title string, tables []compliance.Table) section {
	return section{title, func() {
		for _, t := range tables {
			w.putTitled(t)
		}
	}, len(tables) > 0}
}

func (w *writer) putTitled(from compliance.Table) {
	t := &table{}
	for _, column := range from.Columns {
		t.Headers = append(t.Headers, column.Heading)
	}
	for _, row := range from.Rows {
		cells := make([]page.Cell, len(row.Cells))
		for i, text := range row.Cells {
			if cells[i] = plain(text); row.Alarm {
				cells[i] = alarm(text)
			}
		}
		t.add(cells...)
	}
	if len(t.Rows) > 0 {
		w.putAs(from.Title, t)
	} else {
		w.doc.Heading(from.Title)
	}
	for _, note := range from.Notes {
		w.doc.Note(note)
	}
}
