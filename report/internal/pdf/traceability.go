package pdf

import (
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

func (w *writer) traceability() {
	w.amendments()
	w.edits()
	w.checksums()
}

func (w *writer) amendments() {
	amendments := w.Amendments()
	if len(amendments.Rows) == 0 && len(w.e.Edits) > 0 {
		return
	}
	w.doc.Heading(w.Text("Amendments, in the order made"))
	if len(amendments.Rows) == 0 {
		w.doc.Paragraph(w.Text("Nothing was amended."))
	} else {
		// The reason is the last column, and has more room below its row.
		last := len(amendments.Headers) - 1
		t := &table{page.Table{Headers: amendments.Headers[:last]}}
		for _, row := range amendments.Rows {
			var cells []page.Cell
			for _, cell := range row[:last] {
				cells = append(cells, plain(cell.Text))
			}
			t.add(cells...).Remark = w.Textf("Why: %s", row[last].Text)
		}
		w.put(t)
	}
}

func (w *writer) edits() {
	if len(w.e.Edits) == 0 {
		return
	}
	w.doc.Heading(w.EditsTitle())
	w.doc.Note(w.EditsScope())
	for _, edit := range w.Edits(true) {
		w.doc.Heading(w.Textf("%s UTC, %s", edit.Time, edit.Author))
		w.doc.Paragraph(w.Textf("Why: %s", edit.Reason))
		for _, changes := range []dossier.Table{edit.Settings, edit.Effects} {
			t := &table{page.Table{Headers: changes.Headers}}
			for _, row := range changes.Rows {
				t.add(plain(row[0].Text), plain(row[1].Text), plain(row[2].Text))
			}
			if len(changes.Rows) > 0 {
				w.put(t)
			}
		}
		if edit.Note != "" {
			w.doc.Note(edit.Note)
		}
	}
}
