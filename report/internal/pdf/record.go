package pdf

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

func (w *writer) deviations() {
	d := w.e.Dossier
	w.doc.Heading(w.Text("Deviations that the laboratory declares"))
	if len(d.Report.Deviations) == 0 {
		w.doc.Paragraph(w.Text("None is declared."))
	}
	for i, deviation := range d.Report.Deviations {
		w.doc.Paragraph(w.Textf("%d. %s", i+1, deviation))
	}
	if interrupted := w.interrupted(); len(interrupted) > 0 {
		w.doc.Heading(w.Text("Interruptions (S.3.1.2)"))
		for _, s := range interrupted {
			w.doc.Caution(w.Textf("Series %s was INTERRUPTED: %s.", s.ID, w.Render(s.Why())))
		}
	}
	if len(d.Missing) > 0 {
		w.doc.Heading(w.Text("Missing from campaign.toml"))
		w.doc.Paragraph(strings.Join(d.Missing, "\n"))
	}
	w.doc.Heading(w.Text("Findings"))
	found := w.Findings()
	if len(found) == 0 {
		w.doc.Paragraph(w.Text("There are no findings."))
		return
	}
	gravest := []analysis.Level{analysis.Missing, analysis.Fault, analysis.Warning, analysis.Assumption, analysis.Note}
	slices.SortStableFunc(found, func(a, b dossier.Finding) int { return slices.Index(gravest, a.Level) - slices.Index(gravest, b.Level) })
	t := w.newTable("About", "Level", "Finding")
	for _, f := range merged(found) {
		t.add(plain(f.About), w.level(f.Level), plain(f.Message))
	}
	w.put(t)
}

// merged gives a finding that many runs have in the same words one row.
func merged(found []dossier.Finding) (rows []dossier.Finding) {
	for _, f := range found {
		if i := slices.IndexFunc(rows, func(row dossier.Finding) bool { return row.Finding == f.Finding }); i >= 0 {
			rows[i].About += ", " + f.About
		} else {
			rows = append(rows, f)
		}
	}
	return rows
}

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

func (w *writer) checksums() {
	w.doc.Heading(w.Text("Checksums"))
	w.doc.Paragraph(w.Text("The folder of this report lists the SHA-256 of its files in manifest.sha256, and that of every input in inputs.sha256. The command “slipbrake verify OUT --campaign DIR” checks both, and derives the results again from the raw data. That shows that the files agree with each other. It does not show who made them: only the signature on this report, with the checksums below, does that."))
	t := w.newTable("File", "SHA-256")
	for _, entry := range w.Checksums {
		t.add(plain(entry.Path), page.Cell{Text: entry.SHA256, Look: page.Digest})
	}
	w.put(t)
	if w.Code() != "en" {
		w.doc.Note(w.Text("The wording of this report was translated from English by a language model, and no native speaker has checked it. The English report of the same campaign has the same figures."))
	}
}
