package analysis

// Curve is one line of Table S1: λ = C/s − D. The table's second formula misprints λ as S.
type Curve struct {
	SpeedKmh KmH
	C, D     float64
	// LeastPct and MostPct stand in for the ends of the curve in Figure S1, which was not
	// available. Beyond them a λ carries a warning.
	LeastPct, MostPct Percent
}

// Curves returns Table S1, for a wagon taken in isolation.
func Curves() []Curve {
	return []Curve{
		{100, 52840, 10, 50, 130},
		{120, 83634, 19, 40, 240},
		{140, 119179, 19, 40, 240},
		{160, 161280, 19, 40, 240},
	}
}

// CurveAt returns the line of Table S1 for a nominal speed, if it has one.
func CurveAt(speed KmH) (Curve, bool) {
	for _, curve := range Curves() {
		if curve.SpeedKmh == speed {
			return curve, true
		}
	}
	return Curve{}, false
}

// Lambda returns the braked mass percentage for a braking distance.
func (c Curve) Lambda(distance Metres) Percent { return Percent(c.C/float64(distance) - c.D) }

// Distance returns the braking distance for a braked mass percentage.
func (c Curve) Distance(lambda Percent) Metres { return Metres(c.C / (float64(lambda) + c.D)) }

// curveFor returns the curve that assesses a series, or the reason why none does.
func curveFor(series Series) (curve Curve, whyNot string) {
	curve, listed := CurveAt(series.SpeedKmh)
	switch {
	case series.IsTrain():
		return curve, "Table S1 is for a vehicle taken in isolation, not for a train"
	case series.inPositionG():
		return curve, "position G is not assessed, and takes the braked mass of position P (S.2)"
	case !listed:
		return curve, "Table S1 has curves for 100, 120, 140 and 160 km/h only"
	}
	return curve, ""
}

// readLambda reads an accepted series' λ from Table S1.
func (s *SeriesResult) readLambda(series Series) {
	curve, whyNot := curveFor(series)
	if whyNot != "" {
		s.Findings.add(Note, "no-curve", "this series has no λ: %s", whyNot)
		return
	}
	if *s.CorrectedMeanM <= 0 || curve.Lambda(*s.CorrectedMeanM) <= 0 {
		s.Findings.add(Missing, "distance-impossible", "a corrected mean of %.1f m gives no λ: check the distances and their unit", *s.CorrectedMeanM)
		return
	}
	lambda := curve.Lambda(*s.CorrectedMeanM)
	s.LambdaPct = &lambda
	if !atLeast(lambda, curve.LeastPct) || !atMost(lambda, curve.MostPct) {
		s.Findings.add(Warning, "lambda-off-curve", "λ = %.1f %% is outside %g–%g %%: check in Figure S1 that the curve for %g km/h reaches it",
			lambda, curve.LeastPct, curve.MostPct, curve.SpeedKmh)
	}
}
