package workbook

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// seriesSheet is the sheet of one series, with the cells that its formulas and other sheets read.
type seriesSheet struct {
	calculation
	result analysis.SeriesResult
	plan   analysis.Series

	nominal, final, rho, speedWindow, gradientLimit sheet.Ref
	runs                                            []runRow
	// decisions are the live checks of what the program decided.
	decisions []condition

	// Of these, only what the series has reached exists.
	mean, scatter, correctedMean, lambda sheet.Ref
	checks                               liveChecks
}

func (b *builder) seriesSheet(result analysis.SeriesResult, plan analysis.Series) *seriesSheet {
	s := &seriesSheet{result: result, plan: plan}
	s.calculation = calculation{builder: b, spans: []int{4, 1, 1, 1, 1, 8}}
	s.sheet = b.newSheet(b.Textf("Series %s", result.ID), b.Textf("Series %s", inTitle(result.ID)),
		17, 15, 12, 12, 16, 12, 15, 14, 14, 12, 12, 14, 14, 16, 12, 50)
	banner := across(s.sheet, sheet.Banner, "")
	s.sheet.FrozenRows = s.sheet.Rows()
	verdict, well := b.Acceptance(result)
	b.verdict(s.sheet, verdict, well)
	s.conditions()
	s.runTable()
	s.criteria()
	if result.Status == analysis.Accepted {
		s.corrections()
	}
	s.findings(result.Findings)
	s.steps()
	s.checks = s.addLiveChecks(
		"Every run keeps its status, and the criteria lead to the same rejections and the same verdict",
		s.decisions...)
	banner.Set(b.liveBanner(s.checks))
	return s
}

func (s *seriesSheet) conditions() {
	const rhoLabel, gradientLabel = "Coefficient of rotating masses, ρ", "Limit of the gradient"
	load, hasLoad := s.in.loads[s.result.Load]
	across(s.sheet, sheet.Note, s.Plan(s.plan))
	s.section(s.Text("Conditions"))
	s.nominal = s.line("Nominal speed, V_nom", number(s.result.SpeedKmh, sheet.AllDigits), "km/h", "S.3.2.1", "Given for the series")
	if s.plan.FinalSpeedKmh > 0 {
		s.final = s.line("Final speed, V_final", number(s.plan.FinalSpeedKmh, sheet.AllDigits), "km/h", "SAM F005", "Given for the series")
	}
	if hasLoad {
		s.rho = s.line(rhoLabel, copyOf(load.rho), "", "S.3.2.1", "From the Inputs sheet")
	} else {
		s.rho = s.line(rhoLabel, input(s.result.Rho), "", "S.3.2.1", "Given, unless the Assumptions sheet lists it")
	}
	s.speedWindow = s.line("Limit of |V_meas − V_nom|", number(s.e.Rules.SpeedWindowKmh, 0), "km/h", "S.3.2.1 b", "A run at the limit is valid")
	how := "A run at the limit is too steep"
	if s.result.GradientLimit.Included {
		how = "An exception, for the reason under Findings; a run at the limit is valid"
	}
	s.gradientLimit = s.line(gradientLabel, number(s.result.GradientLimit.Permille, 0), "mm/m", "S.3.2.1 a", how)
}

// criteria states the mean of the runs that are kept, and the three conditions of S.3.1.2.
func (s *seriesSheet) criteria() {
	r := s.result
	if r.Performed == 0 {
		return
	}
	rules, clause := s.e.Rules, "S.3.1.2"
	if r.Watered {
		clause = "SAM F005 A1.1"
	}
	kept := s.column(keptColumn)
	s.section(s.Text("Mean and criteria"))
	performed := s.line("Tests performed", live(r.Performed, 0, "SUM(%s)", s.column(performedColumn)), "", clause, "Without discarded and off-speed runs, and those after an interruption")
	valid := s.line("Valid tests, n", live(r.Valid, 0, "COUNT(%s)", kept), "", clause, "The runs in the mean")
	isEnough := when(r.EnoughValid, "%s>=%d", valid, rules.LeastValidRuns)
	enough := s.line("At least 4 valid tests", s.metOrNot(isEnough), "", clause, "n ≥ 4")
	s.decisions = append(s.decisions, unchanged(enough))
	if r.Share != nil {
		share := s.line("Share of valid tests", live(r.Share.ValidPct, max(1, digits.Share(*r.Share, rules)), "100*%s/%s", valid, performed), "%", clause, "100 · n / tests performed")
		reached := when(r.Share.Met, "%s>=%g-%s", share, rules.LeastValidPct, toleranceText)
		shareMet := s.line("At least 70 % valid", s.metOrNot(reached), "", clause, "Share ≥ 70 %")
		s.decisions = append(s.decisions, unchanged(shareMet))
	}
	if r.MeanM == nil {
		return
	}
	s.mean = s.line("Mean distance, s", live(*r.MeanM, 2, "AVERAGE(%s)", kept).As(sheet.Result), "m", clause, "The mean of the corrected distances that are kept")
	sigma := s.line("Standard deviation, σ", live(*r.SigmaM, 2, "STDEVP(%s)", kept), "m", clause, "√(Σ (s_corr − s)² / n)")
	c := r.Criteria
	if c == nil {
		return
	}
	s.scatter = s.line("Scatter", live(c.ScatterPct, digits.Scatter(*c, rules), "100*%s/%s", sigma, s.mean), "%", clause, "100 · σ / s")
	first := s.line("Criterion 1", s.criterion1(*c, s.scatter), "", clause, "Scatter ≤ 3 %")
	extreme := s.line("Largest deviation, |s_e − s|", live(c.ExtremeM, digits.Extreme(*c), "MAX(MAX(%s)-%s,%[2]s-MIN(%[1]s))", kept, s.mean), "m", clause, "s_e is the corrected distance furthest from the mean")
	limit := s.line("Limit of the deviation", s.extremeLimit(*c, sigma), "m", clause, "1.95 · σ")
	second := s.line("Criterion 2", s.criterion2(*c, extreme, limit), "", clause, "|s_e − s| ≤ 1.95 · σ")
	s.decisions = append(s.decisions, unchanged(first), unchanged(second))
	if r.AwaitingRun {
		across(s.sheet, sheet.Caution, s.Text("An outlier was rejected after the last valid run. The criteria stand unmet, whatever the remaining runs show, until a further valid run is made."))
	}
}

func (s *seriesSheet) criterion1(c analysis.Criteria, scatter sheet.Ref) sheet.Cell {
	return s.metOrNot(when(c.ScatterMet, "%s<=%g+%s", scatter, s.e.Rules.MostScatterPct, toleranceText))
}

func (s *seriesSheet) extremeLimit(c analysis.Criteria, sigma sheet.Ref) sheet.Cell {
	return live(c.ExtremeLimitM, digits.Extreme(c), "%g*%s", s.e.Rules.MostExtremeSigmas, sigma)
}

func (s *seriesSheet) criterion2(c analysis.Criteria, extreme, limit sheet.Ref) sheet.Cell {
	return s.metOrNot(when(c.ExtremeMet, "%s<=%s+%s", extreme, limit, toleranceText))
}
