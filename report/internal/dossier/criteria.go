package dossier

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

func (c *calculation) criteria(s analysis.SeriesResult) {
	clause := "S.3.1.2"
	if s.Watered {
		clause = "SAM F005 A1.1"
	}
	c.line("Tests performed", fixed(c.Texts, s.Performed, 0), "", clause, "Without discarded and off-speed runs, and those after an interruption")
	c.line("Valid tests, n", fixed(c.Texts, s.Valid, 0), "", clause, "The runs in the mean")
	c.check("At least 4 valid tests", s.EnoughValid, clause, "n ≥ 4")
	if s.Share != nil {
		c.check("At least 70 % valid", s.Share.Met, clause, "100 · n / tests performed")
	}
	if s.MeanM == nil {
		return
	}
	c.result("Mean distance, s", fixed(c.Texts, *s.MeanM, 2), "m", clause, "The mean of the corrected distances that are kept")
	c.line("Standard deviation, σ", fixed(c.Texts, *s.SigmaM, 2), "m", clause, "√(Σ (s_corr − s)² / n)")
	if k := s.Criteria; k != nil {
		c.line("Scatter", fixed(c.Texts, k.ScatterPct, digits.Scatter(*k, c.e.Rules)), "%", clause, "100 · σ / s")
		c.check("Criterion 1", k.ScatterMet, clause, "Scatter ≤ 3 %")
		c.line("Largest deviation, |s_e − s|", fixed(c.Texts, k.ExtremeM, digits.Extreme(*k)), "m", clause, "s_e is the corrected distance furthest from the mean")
		c.line("Limit of the deviation", fixed(c.Texts, k.ExtremeLimitM, digits.Extreme(*k)), "m", clause, "1.95 · σ")
		c.check("Criterion 2", k.ExtremeMet, clause, "|s_e − s| ≤ 1.95 · σ")
	}
	if s.AwaitingRun {
		c.last().Remark = c.Text("An outlier was rejected after the last valid run. The criteria stand unmet, whatever the remaining runs show, until a further valid run is made.")
	}
}
