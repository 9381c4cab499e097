package workbook

import (
	"fmt"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

const (
	efficiencyClause = "S.3.2.2 a"
	fillingClause    = "S.3.2.2 b"
)

func timeFromDelay(r analysis.SeriesResult) bool {
	return r.Efficiency != nil && r.Efficiency.EquivalentTimeSource == "delay"
}

// corrections takes an accepted series from its mean to its λ.
func (s *seriesSheet) corrections() {
	r := s.result
	s.section(s.Text("Corrections of the mean, and λ"))
	speed := s.line("Nominal speed, V", live(float64(r.SpeedKmh)/3.6, 3, "%s/3.6", s.nominal), "m/s", "S.3.2.2", "V_nom / 3.6")
	filling := s.fillingTime()
	mean := s.correctFilling(s.correctEfficiency(speed, filling), speed, filling)

	meanLabel, lambdaLabel := "Corrected mean distance", "Braked mass percentage, λ"
	if r.Provisional {
		meanLabel, lambdaLabel = "Mean distance, NOT FULLY CORRECTED", "PROVISIONAL braked mass percentage, λ"
	}
	corrected := live(*r.CorrectedMeanM, digits.Judged(s.e.Result, *r.CorrectedMeanM, 1), "%s", mean)
	s.correctedMean = s.line(meanLabel, corrected.As(sheet.Result), "m", "S.3.2.2", "The mean after the corrections that were made")
	if r.LambdaPct == nil {
		s.line("Braked mass percentage, λ", dash(), "", "", "The findings below say why")
		return
	}
	clause, how := "Table S1", "From the Inputs sheet, for V_nom"
	cValue, dValue := live(r.Curve.C, 0, "VLOOKUP(%s,%s,2,0)", s.nominal, s.in.curves), live(r.Curve.D, 0, "VLOOKUP(%s,%s,3,0)", s.nominal, s.in.curves)
	if r.Curve.Train {
		clause, how, cValue, dValue = "EN 16834", "The train curve for V_nom, known only second-hand", number(r.Curve.C, 0), number(r.Curve.D, 1)
	}
	c, d := s.line("Constant C", cValue, "", clause, how), s.line("Constant D", dValue, "", clause, how)
	lambda := live(*r.LambdaPct, digits.Judged(s.e.Result, *r.LambdaPct, 1), "%s/%s-%s", c, s.correctedMean, d)
	s.lambda = s.line(lambdaLabel, lambda.As(sheet.Result), "%", clause, "C / corrected mean − D")
}

// notMade marks a mandatory correction whose inputs are lacking.
func (s *seriesSheet) notMade(label, clause string) {
	s.line(label, text(s.Text("NOT MADE")).As(sheet.Caution), "", clause, "This correction is mandatory. The findings below say what is missing")
}

// meanOfRuns averages a column over the runs in the mean that have a value in it.
func (s *seriesSheet) meanOfRuns(label, clause string, value analysis.Seconds, column int) sheet.Ref {
	decimals := digits.Judged(s.e.Result, value, 2)
	if column == fillingColumn {
		decimals = digits.Filling(s.e.Result, value, 2)
	}
	mean := live(value, decimals, "AVERAGEIF(%s,1,%s)", s.column(inMeanColumn), s.column(column))
	return s.line(label, mean, "s", clause, "The mean over the valid runs")
}

// fillingTime adds t_s, if a correction uses it.
func (s *seriesSheet) fillingTime() sheet.Ref {
	const label = "Filling time, t_s"
	switch r := s.result; {
	case r.Filling == nil && !timeFromDelay(r):
		return sheet.Ref{}
	case s.plan.FillingTimeS != nil:
		return s.line(label, input(*s.plan.FillingTimeS), "s", fillingClause, "Given for the series")
	case r.Filling != nil:
		return s.meanOfRuns(label, fillingClause, r.Filling.FillingTimeS, fillingColumn)
	default: // the result holds t_s only within t_e
		return s.meanOfRuns(label, fillingClause, 2*(*r.Efficiency.EquivalentTimeS-*s.e.Inputs.Vehicle.CylinderDelayS), fillingColumn)
	}
}

// correctEfficiency is S.3.2.2 a. It returns the mean that the next correction starts from.
func (s *seriesSheet) correctEfficiency(speed, filling sheet.Ref) sheet.Ref {
	const label, clause = "Mean corrected for efficiency, s_a", efficiencyClause
	e := s.result.Efficiency
	switch {
	case s.result.Watered:
		s.line("Correction for efficiency", dash(), "", clause, "On watered rail the brake does not decide the distance")
		return s.mean
	case !s.result.EfficiencyDue:
		s.line("Correction for efficiency", dash(), "", clause, "P10 blocks with conventional rigging take S.1.3.1 instead: see the Load states sheet")
		return s.mean
	case e == nil:
		s.notMade("Correction for efficiency", clause)
		return s.mean
	}
	ratio := s.forceRatio(e)
	if e.EquivalentTimeS == nil {
		return s.line(label, live(e.MeanM, 2, "IF(ABS(%s-1)<=%s,%s,NA())", ratio, toleranceText, s.mean), "m", clause,
			"The force does not change, so neither does the mean. Any other ratio would need t_e")
	}
	buildUp := s.equivalentTime(e, filling)
	how := "Given for the series"
	if s.plan.ResistanceKn == nil {
		how = "Assumed: the series gives no resistance_kn"
	}
	resistance := s.line("Running resistance, W_m", input(e.ResistanceKn), "kN", clause, how)
	force, how := input(*e.ForceTestKn), "Given for the series"
	if s.plan.BrakingForceKn == nil {
		mass := s.line("Mass, m", copyOf(s.in.loads[s.result.Load].mass), "t", clause, "From the Inputs sheet")
		force = live(*e.ForceTestKn, 2, "%s*%s*%s^2/(2*(%s-%[3]s*%[5]s))-%[6]s", s.rho, mass, speed, s.mean, buildUp, resistance)
		how = "ρ · m · V² / (2 · (s − V · t_e)) − W_m"
		if s.final.Exists() {
			force.Formula = fmt.Sprintf("%s*%s*(%s^2-(%[7]s/3.6)^2)/(2*(%[4]s-%[3]s*%[5]s))-%[6]s", s.rho, mass, speed, s.mean, buildUp, resistance, s.final)
			how = "ρ · m · (V² − V_final²) / (2 · (s − V · t_e)) − W_m"
		}
	}
	test := s.line("Braking force in the test, F_test", force, "kN", clause, how)
	corrected := s.line("Corrected braking force, F_corr", live(*e.ForceCorrectedKn, 2, "%s*%s", test, ratio), "kN", clause, "F_test · ratio of the forces")
	return s.line(label, live(e.MeanM, 2, "%s*%s+(%s+%s)/(%s+%[4]s)*(%[6]s-%[2]s*%[1]s)", buildUp, speed, test, resistance, corrected, s.mean), "m", clause,
		"t_e · V + (F_test + W_m) / (F_corr + W_m) · (s − V · t_e)")
}

func (s *seriesSheet) forceRatio(e *analysis.EfficiencyCorrection) sheet.Ref {
	const label, clause, from = "Ratio of the forces", efficiencyClause, "From the Inputs sheet"
	test := s.line("Efficiency in the test, η_test", copyOf(s.in.efficiencyTest), "", clause, from)
	var service sheet.Ref
	if s.e.TakesP10Correction {
		service = s.line("Efficiency in service, η_m", number(e.EfficiencyService, 2), "", "S.1.3.1 c", "Fixed by the standard")
	} else {
		service = s.line("Efficiency in service, η_m", copyOf(s.in.efficiencyService), "", clause, from)
	}
	ratio := e.EfficiencyService / e.EfficiencyTest * e.WheelRatio
	if s.e.Inputs.Vehicle.Brake != analysis.Disc {
		return s.line(label, live(ratio, 4, "%s/%s", service, test), "", clause, "η_m / η_test")
	}
	tested := s.line("Wheel diameter in the test, d_test", copyOf(s.in.diameterTest), "mm", clause, from)
	halfWorn := s.line("Wheel diameter half worn, d_m", copyOf(s.in.diameterHalfWorn), "mm", clause, from)
	return s.line(label, live(ratio, 4, "%s/%s*%s/%s", service, test, tested, halfWorn), "", clause, "(η_m / η_test) · (d_test / d_m)")
}

func (s *seriesSheet) equivalentTime(e *analysis.EfficiencyCorrection, filling sheet.Ref) sheet.Ref {
	const label = "Equivalent build-up time, t_e"
	switch e.EquivalentTimeSource {
	case "runs":
		return s.meanOfRuns(label, efficiencyClause, *e.EquivalentTimeS, equivalentColumn)
	case "delay":
		return s.line(label, live(*e.EquivalentTimeS, 2, "%s+%s/2", s.in.cylinderDelay, filling), "s", efficiencyClause, "Assumed: the delay to first air + t_s / 2")
	}
	return s.line(label, input(*e.EquivalentTimeS), "s", efficiencyClause, "Given for the series")
}

// correctFilling is S.3.2.2 b.
func (s *seriesSheet) correctFilling(mean, speed, filling sheet.Ref) sheet.Ref {
	f := s.result.Filling
	switch {
	case !s.result.FillingDue:
		s.line("Correction for filling time", dash(), "", fillingClause, "It applies only to slip tests in position P")
		return mean
	case f == nil:
		s.notMade("Correction for filling time", fillingClause)
		return mean
	}
	value := live(f.MeanM, 2, "IF(%s<=%g+%s,%s+(2-%[1]s/2)*%[5]s,%[4]s)",
		filling, s.e.Rules.LongestCorrectableS, toleranceText, mean, speed)
	corrected := s.line("Mean corrected for filling time", value,
		"m", fillingClause, "The mean so far + (2 − t_s / 2) · V; unchanged if t_s is above 6 s")
	if !f.Applied {
		across(s.sheet, sheet.Caution, s.Text("As issued, t_s is above 6 s, and the mean is NOT CORRECTED for it."))
	}
	return corrected
}
