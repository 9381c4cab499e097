package pdf

import (
	"math"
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
	w.doc.Headline(w.Text("Test report"), w.Subtitle())
	w.verdict(w.Verdict())
	if c := w.e.Compliance; c != nil {
		w.verdict(compliance.Summary(w.Language, c), c.Verdict == analysis.Met)
	}
	w.doc.Caution(strings.Join(w.Waivers(), "\n"))
	if reservations := w.reservations(); len(reservations) > 0 {
		w.doc.Caution(strings.Join(reservations, " "))
	}
	w.loadResults()
	w.seriesResults()
	w.doc.Heading(w.Text("Particulars"))
	w.putShared(w.Particulars())
	w.doc.Note(w.Scope())
	w.doc.Signature(w.Text("Place and date"), w.Text("Signature of the authoriser"))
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
	count("Particulars that are missing: %d.", len(d.Missing))
	if len(all) > 0 {
		all = append(all, w.Text("See “Deviations and findings”."))
	}
	return all
}

func (w *writer) interrupted() []analysis.SeriesResult {
	return slices.DeleteFunc(slices.Clone(w.e.Series), func(s analysis.SeriesResult) bool { return s.Status != analysis.Interrupted })
}

// withUncertainty adds U to a result, unless that is a calculated value which stands in place of the measured one.
func withUncertainty[T ~float64](w *writer, value *T, quantity, series, load string) string {
	budget, there := w.e.Dossier.Budget(quantity, series, load)
	if !there || budget.Expanded == nil || value == nil || math.Abs(budget.Value-float64(*value)) > 1e-6 {
		return optional(w, value, 1)
	}
	return w.Textf("%.1f\u00a0±\u00a0%.1f", *value, dossier.RoundedUp(*budget.Expanded))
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
		row := t.add(plain(l.ID), plain(number(w, l.MassT, 1)), strong(withUncertainty(w, l.LambdaPct, "lambda_pct", "", l.ID)),
			strong(withUncertainty(w, l.BrakedMassT, "braked_mass_t", "", l.ID)), strong(optional(w, l.MarkedMassT, 0)), state)
		var notes []string
		for _, note := range l.Findings.Of(analysis.Note) {
			notes = append(notes, w.Render(note.Words()))
		}
		row.Remark = strings.Join(notes, "\n")
	}
	w.doc.Heading(w.Text("Load states"))
	w.put(t)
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
		t.add(plain(s.ID), plain(number(w, s.SpeedKmh, asGiven)), plain(w.Textf("%d / %d", s.Valid, s.Performed)), plain(optional(w, s.MeanM, 1)),
			page.Cell{Text: withUncertainty(w, s.CorrectedMeanM, "corrected_mean_m", s.ID, ""), Look: look},
			page.Cell{Text: withUncertainty(w, s.LambdaPct, "lambda_pct", s.ID, ""), Look: look}, state)
	}
	w.doc.Heading(w.Text("Series in brief"))
	w.put(t)
	var notes []string
	budgets := w.e.Dossier.Uncertainty
	if slices.ContainsFunc(budgets, func(b analysis.Budget) bool { return b.Expanded != nil }) {
		notes = append(notes, w.Text("The figure after ± is the expanded uncertainty, with k = 2, rounded up."))
	}
	if slices.ContainsFunc(budgets, func(b analysis.Budget) bool { return b.Expanded == nil }) {
		notes = append(notes, w.Text("Where no uncertainty is stated, a limit of error is missing."))
	}
	if slices.ContainsFunc(w.e.Loads, func(l analysis.LoadResult) bool { return l.P10 != nil }) {
		notes = append(notes, w.Text("The λ of a series comes before the P10 correction of S.1.3.1, and that of a load state after it."))
	}
	if slices.ContainsFunc(w.e.Series, func(s analysis.SeriesResult) bool { return s.Curve != nil && s.Curve.Train }) {
		notes = append(notes, w.Text("The λ of a train is read from curves of EN 16834 that are known only second-hand."))
	}
	w.doc.Note(strings.Join(notes, " "))
}
