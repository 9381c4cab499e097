package analysis

import (
	"cmp"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Filling times in position P. Above the last, the correction of S.3.2.2 b would credit a slow
// brake with so much distance that it is left out.
const (
	shortestFillingS    Seconds = 3
	longestFillingS     Seconds = 5
	longestCorrectableS Seconds = 6
)

// correctionsDue says which of S.3.2.2 a and b a series must have.
func (c Campaign) correctionsDue(series Series) (efficiency, filling bool) {
	// A train has no braked mass for S.1.3.1 to correct, and on watered rail the brake does not decide the distance.
	efficiency = (!c.takesP10Correction() || series.IsTrain()) && !series.IsWatered()
	return efficiency, !series.IsTrain() && !series.inPositionG()
}

// correctMean applies S.3.2.2 a, then b, to an accepted series.
func (s *SeriesResult) correctMean(c Campaign, series Series, load Load) {
	mean := *s.MeanM
	filling, fillingSource := s.givenOrMean(series.FillingTimeS, words.Say("filling time"),
		func(r Run) *Seconds { return r.FillingTimeS })
	if s.EfficiencyDue {
		if s.Efficiency = s.correctEfficiency(c, series, load, filling); s.Efficiency != nil {
			mean = s.Efficiency.MeanM
		}
	}
	if s.FillingDue {
		if s.Filling = s.correctFilling(mean, filling, fillingSource); s.Filling != nil {
			mean = s.Filling.MeanM
		}
	}
	s.CorrectedMeanM, s.Provisional = &mean, has(s.Findings, Missing)
}

// correctEfficiency is S.3.2.2 a, with V in m/s:
//
//	F_corr = F_test · (η_m / η_test) · (d_test / d_m)
//	s_corr = t_e·V + (F_test + W_m) / (F_corr + W_m) · (s − V·t_e)
func (s *SeriesResult) correctEfficiency(c Campaign, series Series, load Load, filling *Seconds) *EfficiencyCorrection {
	purpose := words.Say("the efficiency correction (S.3.2.2 a)")
	e := s.efficiencyInputs(c, purpose)
	if e == nil {
		return nil
	}
	ratio := e.EfficiencyService / e.EfficiencyTest * e.WheelRatio
	e.EquivalentTimeS, e.EquivalentTimeSource = s.givenOrMean(series.EquivalentTimeS, words.Say("equivalent time"),
		func(r Run) *Seconds { return r.EquivalentTimeS })
	if e.EquivalentTimeS == nil && filling != nil && c.Vehicle.CylinderDelayS != nil {
		e.EquivalentTimeS, e.EquivalentTimeSource = new(*c.Vehicle.CylinderDelayS+*filling/2), "delay"
		s.Findings.Add(Assumption, "equivalent-time-from-delay", "t_e is taken as cylinder_delay_s plus half the filling time, %.2f s", *e.EquivalentTimeS)
	}
	if e.EquivalentTimeS == nil {
		if atMost(abs(ratio-1), 0) {
			return e // the force does not change, so neither does the distance, whatever t_e is
		}
		s.Findings.Add(Missing, "equivalent-time-missing", "%s cannot be made: no run has a measured t_e; give the series' equivalent_time_s", purpose)
		return nil
	}

	v := units.Mps(s.SpeedKmh)
	buildUpM := Metres(v * float64(*e.EquivalentTimeS))
	brakedM := *s.MeanM - buildUpM
	e.ResistanceKn = *cmp.Or(series.ResistanceKn, new(KiloNewtons))
	force := KiloNewtons(s.Rho*float64(load.MassT)*squaresApart(s.SpeedKmh, series.FinalSpeedKmh)/(2*float64(brakedM))) - e.ResistanceKn
	if series.BrakingForceKn != nil {
		force = *series.BrakingForceKn
	}
	if brakedM <= 0 || force <= 0 {
		s.Findings.Add(Missing, "efficiency-inputs-impossible", "%s cannot be made: t_e = %.2f s and W_m = %g kN leave nothing of the stop to the brake; check equivalent_time_s and resistance_kn",
			purpose, *e.EquivalentTimeS, e.ResistanceKn)
		return nil
	}
	if series.ResistanceKn == nil {
		s.Findings.Add(Assumption, "resistance-assumed", "the running resistance W_m is taken as 0, since the series gives no resistance_kn")
	}
	if series.BrakingForceKn == nil {
		s.Findings.Add(Note, "force-derived", "F_test = %.1f kN follows from the mean distance, since the series gives no braking_force_kn", force)
	}
	e.ForceTestKn, e.ForceCorrectedKn = &force, new(force*KiloNewtons(ratio))
	e.MeanM = buildUpM + Metres((force+e.ResistanceKn)/(*e.ForceCorrectedKn+e.ResistanceKn))*brakedM
	return e
}

// efficiencyInputs gathers the ratios of S.3.2.2 a, and names every one that is missing.
func (s *SeriesResult) efficiencyInputs(c Campaign, purpose Message) *EfficiencyCorrection {
	if c.Vehicle.Brake == "" {
		s.Findings.Add(Missing, "vehicle-missing", "%s cannot be made: a bare table does not describe the brake; put it in a campaign folder as runs.csv", purpose)
		return nil
	}
	test, known := c.Rigging.testEfficiency(purpose, &s.Findings)
	if c.takesP10Correction() {
		c.Rigging.EfficiencyService = new(p10ServiceEfficiency)
	} else if c.Rigging.EfficiencyService == nil {
		s.Findings.Add(Missing, "service-efficiency-missing", "%s cannot be made: under [rigging] give efficiency_service", purpose)
		known = false
	}
	wheelRatio := 1.0
	if w := c.Wheels; c.Vehicle.Brake == Disc && w.DiameterTestMm != nil && w.DiameterHalfWornMm != nil {
		wheelRatio = float64(*w.DiameterTestMm / *w.DiameterHalfWornMm)
	} else if c.Vehicle.Brake == Disc {
		s.Findings.Add(Missing, "wheels-missing", "the wheel correction (S.3.2.2 a) cannot be made: under [wheels] give diameter_test_mm and diameter_half_worn_mm")
		known = false
	}
	if !known {
		return nil
	}
	if *c.Rigging.EfficiencyService > test {
		service, tested := words.Apart(*c.Rigging.EfficiencyService, test)
		s.Findings.Add(Warning, "efficiency-rises", "the service efficiency %.3f is above the test efficiency %.3f, which shortens the distance: check that they are not swapped",
			service, tested)
	}
	return &EfficiencyCorrection{EfficiencyTest: test, EfficiencyService: *c.Rigging.EfficiencyService, WheelRatio: wheelRatio, MeanM: *s.MeanM}
}

// correctFilling is S.3.2.2 b, with V in m/s:
//
//	s_corr = s + (2 − t_s/2)·V
func (s *SeriesResult) correctFilling(mean Metres, filling *Seconds, source string) *FillingCorrection {
	if filling == nil {
		s.Findings.Add(Missing, "filling-time-missing", "the filling-time correction (S.3.2.2 b) cannot be made: give filling_time_s for the series or its runs, or record cylinder_bar")
		return nil
	}
	f := &FillingCorrection{FillingTimeS: *filling, Source: source, Applied: atMost(*filling, longestCorrectableS), MeanM: mean}
	if !f.Applied {
		s.Findings.Add(Warning, "filling-time-not-applied", "the filling time of %.2f s is above 6 s, so the mean is not "+
			"corrected for it: check that the brake is in position P (3–5 s)",
			words.Against(*filling, longestCorrectableS))
		return f
	}
	if !atLeast(*filling, shortestFillingS) || !atMost(*filling, longestFillingS) {
		s.Findings.Add(Warning, "filling-time-out-of-range", "the filling time of %.2f s is outside the 3–5 s of position P",
			words.Against(*filling, shortestFillingS, longestFillingS))
	}
	f.MeanM += Metres((2 - float64(*filling)/2) * units.Mps(s.SpeedKmh))
	return f
}

// givenOrMean returns the series' own value, or else the mean over the valid runs that have one.
func (s *SeriesResult) givenOrMean(given *Seconds, name Message, of func(Run) *Seconds) (*Seconds, string) {
	if given != nil {
		return given, "series"
	}
	var values []Seconds
	for _, run := range withStatus(s.Runs, Valid) {
		if v := of(run.Run); v != nil {
			values = append(values, *v)
		}
	}
	if len(values) == 0 {
		return nil, ""
	}
	if len(values) < s.Valid {
		s.Findings.Add(Warning, "mean-of-some-runs", "the %s is the mean of %d of the %d valid runs: the others have none", name, len(values), s.Valid)
	}
	return new(units.Mean(values)), "runs"
}
