package pdf

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

func slipped(l analysis.LoadResult) bool { return !l.TrainTests }

// front has the verdict and all that limits it first, so that no length of names can push them off page one.
func (w *writer) front() {
	w.doc.Letterhead(w.logo, w.mark)
	w.doc.Headline(w.Text("Test report"), w.Subtitle())
	w.verdict(w.Standing())
	if c := w.e.Compliance; c != nil {
		w.verdict(compliance.Summary(w.Language, c), c.Verdict == analysis.Met)
	}
	w.ownPhrases()
	w.doc.Caution(strings.Join(w.Waivers(), "\n"))
	if reservations := w.reservations(); len(reservations) > 0 {
		w.doc.Caution(strings.Join(reservations, " "))
	}
	if changes := w.ChangesInBrief(); changes != "" {
		w.doc.Caution(changes + " " + w.Text("See “Amendments and traceability”."))
	}
	w.loadResults()
	w.seriesResults()
	w.putAs(w.Text("Particulars"), sharedTable(w.Particulars()))
	w.doc.Note(w.Scope())
	w.signatures()
}

func (w *writer) signatures() {
	captions := []string{w.Text("Place and date")}
	if w.e.Dossier.Report.TestedBy != "" {
		captions = append(captions, w.Text("Signature of the tester"))
	}
	if w.e.Dossier.Report.ReviewedBy != "" {
		captions = append(captions, w.Text("Signature of the reviewer"))
	}
	w.doc.Signature(append(captions, w.Text("Signature of the authoriser"))...)
}

func (w *writer) opinion() {
	conclusion, notice := w.Opinion()
	w.doc.Lead(func() { w.doc.Note(notice) })
	w.doc.Paragraph(conclusion)
}

func (w *writer) reservations() (all []string) {
	count := func(format string, n int) {
		if n > 0 {
			all = append(all, w.Textf(format, n))
		}
	}
	d := w.e.Dossier
	count("Series INTERRUPTED under S.3.1.2: %d.", len(w.interrupted()))
	count("Instruments whose CALIBRATION WAS NOT IN FORCE: %d.", len(slices.DeleteFunc(slices.Clone(d.Calibrations), func(c campaign.Calibration) bool { return c != campaign.CalibrationLapsed })))
	count("Declared deviations: %d.", len(d.Report.Deviations))
	count("Warnings: %d.", len(slices.DeleteFunc(w.Findings(), func(f dossier.Finding) bool { return f.Level != analysis.Warning })))
	// A verdict that is well has counted them already.
	if _, well := w.Verdict(); !well {
		count("Particulars that are missing: %d.", len(d.Missing))
	}
	if assumed := w.Assumed(); assumed != "" {
		all = append(all, assumed)
	}
	if len(all) > 0 {
		all = append(all, w.Text("See “Deviations and findings”."))
	}
	return all
}

func (w *writer) interrupted() []analysis.SeriesResult {
	return slices.DeleteFunc(slices.Clone(w.e.Series), func(s analysis.SeriesResult) bool { return s.Status != analysis.Interrupted })
}

func (w *writer) loadResults() {
	if !slices.ContainsFunc(w.e.Loads, slipped) {
		return
	}
	t := w.newTable("Load state", "Mass (t)", "λ (%)", "Braked mass (t)", "Mass to mark on each wagon (t)", "State")
	for _, l := range w.e.Loads {
		state := alarm(w.Text("no result"))
		if l.BrakedMassT != nil {
			state = plain(w.Text("determined"))
		} else if l.Complete() {
			state = plain(w.Text("tested as a train"))
		}
		lambda, mass := w.LoadFigures(l)
		row := t.add(plain(l.ID), plain(number(w, l.MassT, 1)), strong(lambda.String()), strong(mass.String()),
			strong(optional(w, l.MarkedMassT, 0)), state)
		var notes []string
		for _, note := range l.Findings.Of(analysis.Note) {
			notes = append(notes, w.Render(note.Words()))
		}
		row.Remark = strings.Join(notes, "\n")
	}
	w.putAs(w.Text("Load states"), t)
}

func (w *writer) seriesResults() {
	if len(w.e.Series) == 0 {
		return
	}
	t := w.newTable("Series", "V_nom (km/h)", "Valid / performed", "Mean (m)", "Corrected mean (m)", "λ from its curve (%)", "State")
	for _, s := range w.e.Series {
		state, look := plain(w.Term(string(s.Status))), page.Plain
		if s.Provisional {
			state, look = alarm(w.Text("accepted, but PROVISIONAL")), page.Alarm
		} else if s.Status != analysis.Accepted {
			state.Look = page.Alarm
		}
		mean, lambda := w.SeriesFigures(s)
		t.add(plain(s.ID), plain(number(w, s.SpeedKmh, asGiven)), plain(w.Textf("%d / %d", s.Valid, s.Performed)), plain(optional(w, s.MeanM, 1)),
			page.Cell{Text: mean.String(), Look: look}, page.Cell{Text: lambda.String(), Look: look}, state)
	}
	w.putAs(w.Text("Series in brief"), t)
	w.doc.Note(strings.Join(w.FigureNotes(), " "))
}
