package pdf

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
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
		w.doc.Heading(w.Text("Missing particulars"))
		w.doc.Paragraph(strings.Join(w.MissingParticulars(), "\n"))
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
	w.putAs(w.Text("Findings, the gravest first"), t)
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
