package dossier

import (
	"cmp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

// Verdict says how the campaign stands, and whether that is well.
func (t Texts) Verdict() (text string, well bool) {
	trains := slices.ContainsFunc(t.e.Loads, func(l analysis.LoadResult) bool { return l.TrainTests })
	switch e := t.e; {
	case len(e.Loads) == 0:
		return t.Text("NO BRAKED MASS. A bare table of runs describes no vehicle or load state."), false
	case !e.Complete && trains:
		return t.Text("NOT COMPLETE. At least one load state lacks a result."), false
	case !e.Complete:
		return t.Text("NOT COMPLETE. At least one load state has no λ and no braked mass."), false
	case len(e.Findings.Of(analysis.Missing)) > 0:
		return t.Text("Every load state listed has its result, but the TEST PROGRAMME IS NOT COMPLETE under S.1.3.1.2."), false
	case trains:
		return t.Text("COMPLETE. Every load state has its results. One that is tested as a whole train gets no braked mass."), true
	}
	return t.Text("COMPLETE. Every load state has its λ and braked mass."), true
}

// Subtitle says what kind of tests these are.
func (t Texts) Subtitle() string {
	if series := t.e.Inputs.Series; len(series) > 0 && !slices.ContainsFunc(series, func(s analysis.Series) bool { return !s.IsTrain() }) {
		return t.Text("Brake tests of a whole train")
	}
	return t.Text("Slip-brake tests under UTP WAG Annex S")
}

// Acceptance says how a series stands, and whether that is well.
func (t Texts) Acceptance(s analysis.SeriesResult) (text string, well bool) {
	switch {
	case s.Status == analysis.Interrupted:
		return t.Textf("INTERRUPTED: %s.", t.Render(s.Why())), false
	case s.Status != analysis.Accepted:
		return t.Textf("MORE RUNS NEEDED: %s.", t.Render(s.Why())), false
	case s.Provisional:
		return t.Text("Accepted under S.3.1.2, but PROVISIONAL, as a mandatory correction could not be made."), false
	case s.Watered:
		return t.Text("ACCEPTED under SAM F005 A1.1."), true
	}
	return t.Text("ACCEPTED under S.3.1.2."), true
}

// Plan describes a series in a few sentences.
func (t Texts) Plan(s analysis.Series) string {
	position := cmp.Or(s.Position, "P")
	switch {
	case len(t.e.Loads) == 0:
		return t.Textf("Series %s is a bare table of runs, with no vehicle or load state.", s.ID)
	case !s.IsTrain():
		return t.Textf("Series %s: slip tests in position %s, load state %s.", s.ID, position, s.Load)
	}
	sentences := []string{t.Textf("Series %s: tests of a whole train in position %s, load state %s.", s.ID, position, s.Load)}
	say := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	say(s.Braking == "" || s.Braking == analysis.Emergency, t.Text("Emergency braking."))
	say(s.Braking == analysis.FullService, t.Text("Full service braking."))
	say(s.Braking == analysis.DirectBrake, t.Text("Braking with the direct brake."))
	say(s.FinalSpeedKmh > 0, t.Textf("Each distance ends at %g km/h.", s.FinalSpeedKmh))
	say(s.IsWatered(), t.Textf("The rail was watered, with %g %% of detergent.", s.DetergentPct))
	say(s.IsolatedBrakes != "", t.Textf("Brakes isolated: %s.", s.IsolatedBrakes))
	say(s.CatenaryOff != nil && *s.CatenaryOff, t.Text("The catenary was off."))
	return strings.Join(sentences, " ")
}

// CorrectionFormula is that of S.3.2.1, as a series applies it.
func (t Texts) CorrectionFormula(s analysis.Series) string {
	if s.FinalSpeedKmh > 0 {
		return t.Text("S.3.2.1, for a slowing distance: s_corr = 3.933 · ρ · (V_nom² − V_final²) · s_meas / (3.933 · ρ · (V_meas² − V_final²) − i · s_meas).")
	}
	return t.Text("S.3.2.1: s_corr = 3.933 · ρ · V_nom² · s_meas / (3.933 · ρ · V_meas² − i · s_meas).")
}
