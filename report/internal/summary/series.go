package summary

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/advice"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
)

// Series is one with its wording.
type Series struct {
	Result analysis.SeriesResult `json:"result"`
	// Keys are those of its runs, in their order.
	Keys           []string       `json:"keys"`
	Plan           string         `json:"plan"`
	Acceptance     string         `json:"acceptance"`
	CorrectedMeanM dossier.Figure `json:"corrected_mean_m"`
	LambdaPct      dossier.Figure `json:"lambda_pct"`
	Criteria       []Criterion    `json:"criteria"`
	Next           []string       `json:"next"`
	Remarks        []Remark       `json:"remarks"`
	Calculation    []dossier.Line `json:"calculation"`
}

// Criterion is a condition of S.3.1.2.
type Criterion struct {
	Label string `json:"label"`
	Value string `json:"value"`
	Limit string `json:"limit"`
	Met   bool   `json:"met"`
}

func (w writer) series(i int) Series {
	result, plan := w.e.Series[i], w.e.Inputs.Series[i]
	s := Series{Result: result, Plan: w.Plan(plan), Next: w.RenderAll(advice.Next(result))}
	s.Acceptance, _ = w.Acceptance(result)
	s.CorrectedMeanM, s.LambdaPct = w.SeriesFigures(result)
	for _, run := range result.Runs {
		s.Keys = append(s.Keys, w.e.Key(run.Run))
	}
	for _, f := range result.Findings {
		s.Remarks = append(s.Remarks, w.remark(f, place{series: result.ID, load: result.Load}))
	}
	if len(result.Runs) > 0 {
		s.Criteria, s.Calculation = w.criteria(result), w.SeriesCalculation(result, plan)
	}
	return s
}

func (w writer) criteria(s analysis.SeriesResult) (all []Criterion) {
	rules := w.e.Rules
	add := func(label string, value float64, bound analysis.Bound, limit, unit string, decimals int, met bool) {
		figure := w.Textf("%.*f", decimals, value)
		all = append(all, Criterion{label, figure + unit, compliance.Sign(bound) + "\u00a0" + limit + unit, met})
	}
	const pct, metres = "\u00a0%", "\u00a0m"
	add(w.Text("Valid tests, n"), float64(s.Valid), analysis.AtLeast, w.Textf("%g", float64(rules.LeastValidRuns)), "",
		0, s.EnoughValid)
	if share := s.Share; share != nil {
		add(w.Text("Share of valid tests"), float64(share.ValidPct), analysis.AtLeast,
			w.Textf("%g", float64(rules.LeastValidPct)), pct, digits.Share(*share, rules), share.Met)
	}
	if c := s.Criteria; c != nil {
		add(w.Text("Criterion 1: scatter"), float64(c.ScatterPct), analysis.AtMost,
			w.Textf("%g", float64(rules.MostScatterPct)), pct, digits.Scatter(*c, rules), c.ScatterMet)
		add(w.Text("Criterion 2: furthest run"), float64(c.ExtremeM), analysis.AtMost,
			w.Textf("%.*f", digits.Extreme(*c), float64(c.ExtremeLimitM)), metres, digits.Extreme(*c), c.ExtremeMet)
	}
	return all
}
