package pdf

import (
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

// inHeading keeps a name from filling the page. The text below it gives it in full.
func inHeading(id string) string { return words.Short(id, 80) }

func (w *writer) allSeries() {
	if len(w.e.Series) == 0 {
		w.doc.Paragraph(w.Text("The campaign has no series."))
	}
	if runs := w.e.Runs(); len(runs) > 0 {
		w.doc.Lead(func() { w.doc.Note(w.RunSymbols(runs)) })
	}
	for i, s := range w.e.Series {
		plan := w.e.Inputs.Series[i]
		w.doc.Heading(w.Textf("Series %s, from %g km/h", inHeading(s.ID), s.SpeedKmh))
		w.doc.Lead(func() {
			w.doc.Paragraph(w.Plan(plan))
			w.verdict(w.Acceptance(s))
		})
		if len(s.Runs) == 0 {
			w.doc.Paragraph(w.Text("No run has been made in this series."))
			continue
		}
		w.runs(w.Textf("Runs of series %s", inHeading(s.ID)), s.Runs)
		w.doc.Note(w.CorrectionFormula(plan) + " " + w.Textf("ρ = %.4f.", s.Rho))
		w.checks(s)
		w.calculation(w.Textf("Calculation for series %s", inHeading(s.ID)), w.SeriesCalculation(s, plan))
		w.findings(s.Findings)
	}
	if len(w.e.Unassigned) > 0 {
		w.doc.Heading(w.Text("Stops in no series"))
		w.runs(w.Text("Stops in no series"), w.e.Unassigned)
	}
}

func (w *writer) runs(caption string, runs []analysis.RunResult) {
	t := w.newTable("Run", "Status", "V_meas (km/h)", "s_meas (m)", "i (‰)", "t_s (s)", "t_e (s)", "s_corr (m)",
		"p_C (bar)", "a_m (m/s²)", "a_e (m/s²)")
	for _, run := range runs {
		status, corrected := plain(w.Term(string(run.Status))), plain(optional(w, run.CorrectedM, 2))
		if run.Status == analysis.Valid {
			corrected.Look = page.Strong
		} else if run.Status != analysis.Discarded {
			status.Look = page.Alarm
		}
		meanMps2, equivalentMps2 := dossier.Decelerations(run.Run)
		row := t.add(plain(run.ID), status,
			plain(optional(w, run.SpeedKmh, digits.Speed(w.e.Result, run, 2))), plain(optional(w, run.DistanceM, 2)),
			plain(optional(w, run.GradientPermille, digits.Gradient(w.e.Result, run))),
			plain(optional(w, run.FillingTimeS, 2)), plain(optional(w, run.EquivalentTimeS, 2)), corrected,
			plain(optional(w, dossier.CylinderBar(run.Run), 2)),
			plain(optional(w, meanMps2, 3)), plain(optional(w, equivalentMps2, 3)))
		row.Remark, row.Bookmark = w.remark(run), w.Textf("Run %s", inHeading(run.ID))
	}
	w.putAs(caption, t)
}

func (w *writer) checks(s analysis.SeriesResult) {
	table, notes := w.Checks(s.Runs)
	if len(table.Rows) > 0 {
		table.Headers[0] = w.Text("Checks of run")
		w.putAs(w.Textf("Checks in series %s", inHeading(s.ID)), sharedTable(table))
	}
	for _, note := range notes {
		w.doc.Note(note)
	}
}

func (w *writer) remark(run analysis.RunResult) string {
	var lines []string
	if run.Reason != "" {
		lines = append(lines, w.Textf("Why: %s", w.Render(run.Why())))
	}
	notes := w.RunNotes(run.Run)
	if stop := run.Stop; stop != nil {
		if !stop.Usable {
			lines = append(lines, w.Text("These figures are ESTIMATES: the recording is not usable."))
		}
		for _, warning := range w.StopFindings(run.Run).Of(analysis.Warning) {
			lines = append(lines, w.Textf("Warning: %s", w.Render(warning.Words())))
		}
		if stop.TriggerSource != "" {
			notes = append(notes, w.Textf("Trigger: %s", w.Term(string(stop.TriggerSource))))
		}
	}
	if run.GradientSource == "profile" && run.StartM != nil {
		notes = append(notes, w.Textf("Start: %.1f m, %s", *run.StartM, w.Term(string(run.Direction))))
	}
	if run.Origin != "" {
		notes = append(notes, w.Textf("Source: %s, %s", w.Term(run.Source), run.Place.Or(run.Origin)))
	}
	if w.Amended(run.Run) {
		notes = append(notes, w.Text("AMENDED"))
	}
	if len(notes) > 0 {
		lines = append(lines, strings.Join(notes, " · "))
	}
	return strings.Join(lines, "\n")
}
