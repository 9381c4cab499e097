package pdf

import (
	"strings"

	"github.com/slipbrake/slipbrake/report/internal/dossier"
)

func (w *writer) traceability() {
	w.changes()
	w.amendments()
	w.chains()
	w.checksums()
}

func (w *writer) changes() {
	changes := w.Changes()
	if len(changes.Rows) > 0 {
		t := sharedTable(changes)
		effects := w.EffectsInBrief()
		for i := range t.Rows {
			t.Rows[i].Remark = effects[i]
		}
		w.put(t)
	}
	if together := w.TogetherInBrief(); together != "" {
		w.doc.Note(together)
	}
	w.doc.Paragraph(strings.Join(w.RecordScope(), " "))
}

func (w *writer) amendments() {
	for _, shared := range []dossier.Table{w.Corrections(), w.FirstValues()} {
		w.putWithRemarks(shared, "Why: %s")
	}
	for _, shared := range []dossier.Table{w.RoutineInBrief(), w.StandingTests()} {
		if len(shared.Rows) > 0 {
			w.putShared(shared)
		}
	}
}

func (w *writer) chains() {
	recorded, imported, others := w.Chains(true)
	w.putWithRemarks(recorded, "%s")
	if len(imported.Rows) > 0 {
		w.putShared(imported)
	}
	if note := w.ChainsNote(recorded, others); note != "" {
		w.doc.Note(note)
	}
}

// putWithRemarks gives the last column more room, below its row. It leaves out a table that has no rows.
func (w *writer) putWithRemarks(shared dossier.Table, format string) {
	if len(shared.Rows) == 0 {
		return
	}
	t, last := sharedTable(shared), len(shared.Headers)-1
	t.Headers = t.Headers[:last]
	for i := range t.Rows {
		row := &t.Rows[i]
		if remark := row.Cells[last].Text; remark != "" {
			row.Remark = w.Textf(format, remark)
		}
		row.Cells = row.Cells[:last]
	}
	w.put(t)
}
