package dossier

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

const (
	efficiencyClause = "S.3.2.2 a"
	fillingClause    = "S.3.2.2 b"
)

// origins say where a time of a series comes from.
var origins = map[string]string{"series": "Given for the series", "runs": "The mean over the valid runs", "delay": "Assumed: the delay to first air + t_s / 2"}

// corrections takes an accepted series from its mean to its λ.
func (c *calculation) corrections(s analysis.SeriesResult, plan analysis.Series) {
	c.line("Nominal speed, V", fixed(c.Texts, s.SpeedKmh/3.6, 3), "m/s", "S.3.2.2", "V_nom / 3.6")
	switch {
	case s.Watered:
		c.line("Correction for efficiency", dash, "", efficiencyClause, "On watered rail the brake does not decide the distance")
	case !s.EfficiencyDue:
		c.line("Correction for efficiency", dash, "", efficiencyClause, "P10 blocks with conventional rigging take S.1.3.1 instead")
	case s.Efficiency == nil:
		c.notMade("Correction for efficiency", efficiencyClause)
	default:
		c.efficiency(s.Efficiency, plan)
	}
	switch f := s.Filling; {
	case !s.FillingDue:
		c.line("Correction for filling time", dash, "", fillingClause, "It applies only to slip tests in position P")
	case f == nil:
		c.notMade("Correction for filling time", fillingClause)
	default:
		decimals := digits.Filling(c.e.Result, f.FillingTimeS, 3)
		c.line("Filling time, t_s", fixed(c.Texts, f.FillingTimeS, decimals), "s", fillingClause, origins[f.Source])
		c.line("Mean corrected for filling time", fixed(c.Texts, f.MeanM, 2), "m", fillingClause, "The mean so far + (2 − t_s / 2) · V; unchanged if t_s is above 6 s")
	}

	meanLabel, lambdaLabel := "Corrected mean distance", "Braked mass percentage, λ"
	if s.Provisional {
		meanLabel, lambdaLabel = "Mean distance, NOT FULLY CORRECTED", "PROVISIONAL braked mass percentage, λ"
	}
	mean := fixed(c.Texts, *s.CorrectedMeanM, digits.Judged(c.e.Result, *s.CorrectedMeanM, 1))
	c.result(meanLabel, mean, "m", "S.3.2.2", "The mean after the corrections that were made")
	if s.LambdaPct == nil {
		c.line("Braked mass percentage, λ", dash, "", "", "The findings below say why")
		return
	}
	clause := "Table S1"
	if s.Curve.Train {
		clause = "EN 16834"
	}
	c.result(lambdaLabel, fixed(c.Texts, *s.LambdaPct, digits.Judged(c.e.Result, *s.LambdaPct, 1)), "%", clause, "")
	c.last().How = c.Textf("%g / corrected mean − %g", s.Curve.C, s.Curve.D)
}

func (c *calculation) notMade(label, clause string) {
	c.line(label, "", "", clause, "This correction is mandatory. The findings below say what is missing").amiss(c.Text("NOT MADE"))
}

func (c *calculation) efficiency(e *analysis.EfficiencyCorrection, plan analysis.Series) {
	const label, clause = "Mean corrected for efficiency, s_a", efficiencyClause
	c.line("Efficiency in the test, η_test", fixed(c.Texts, e.EfficiencyTest, 3), "", clause, "")
	c.line("Efficiency in service, η_m", fixed(c.Texts, e.EfficiencyService, 3), "", clause, "")
	scaling := "F_test · η_m / η_test"
	if c.e.Inputs.Vehicle.Brake == analysis.Disc {
		c.line("Ratio of the wheel diameters", fixed(c.Texts, e.WheelRatio, 4), "", clause, "d_test / d_m")
		scaling = "F_test · (η_m / η_test) · (d_test / d_m)"
	}
	if e.EquivalentTimeS == nil {
		c.line(label, fixed(c.Texts, e.MeanM, 2), "m", clause, "The force does not change, so neither does the mean. Any other ratio would need t_e")
		return
	}
	resistance, force := "Given for the series", "Given for the series"
	if plan.ResistanceKn == nil {
		resistance = "Assumed: the series gives no resistance_kn"
	}
	if plan.BrakingForceKn == nil && plan.FinalSpeedKmh > 0 {
		force = "ρ · m · (V² − V_final²) / (2 · (s − V · t_e)) − W_m"
	} else if plan.BrakingForceKn == nil {
		force = "ρ · m · V² / (2 · (s − V · t_e)) − W_m"
	}
	c.line("Equivalent build-up time, t_e", fixed(c.Texts, *e.EquivalentTimeS, 3), "s", clause, origins[e.EquivalentTimeSource])
	c.line("Running resistance, W_m", fixed(c.Texts, e.ResistanceKn, asGiven), "kN", clause, resistance)
	c.line("Braking force in the test, F_test", fixed(c.Texts, *e.ForceTestKn, 2), "kN", clause, force)
	c.line("Corrected braking force, F_corr", fixed(c.Texts, *e.ForceCorrectedKn, 2), "kN", clause, scaling)
	c.line(label, fixed(c.Texts, e.MeanM, 2), "m", clause, "t_e · V + (F_test + W_m) / (F_corr + W_m) · (s − V · t_e)")
}
