package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// mostTrainKmh is the highest initial speed in SAM F005 (Table 10).
const mostTrainKmh = 230

func (s Series) braking() Braking {
	if s.Braking == "" {
		return Emergency
	}
	return s.Braking
}

// IsWatered says whether the series is made on watered rail (SAM F005 A1.1).
func (s Series) IsWatered() bool { return s.Rail == "watered" }

// brakesAlike says whether two series brake one load in one way, whatever their speeds and rail.
func (s Series) brakesAlike(other Series) bool {
	return s.Load == other.Load && s.braking() == other.braking() && s.FinalSpeedKmh == other.FinalSpeedKmh
}

// Alike says whether nothing but the speed tells the runs of two series apart.
func (s Series) Alike(other Series) bool {
	return s.brakesAlike(other) && s.DetergentPct == other.DetergentPct && s.IsTrain() == other.IsTrain() &&
		s.IsolatedBrakes == other.IsolatedBrakes
}

func (s Series) checkTrain(k *checker, at string) {
	chosen(k, at+"braking", s.Braking)
	chosen(k, at+"rail", s.Rail)
	inRangeUpTo(k, at+"final_speed_kmh", &s.FinalSpeedKmh, s.SpeedKmh-10)
	inRange(k, at+"adhesion_lengthening_pct", s.AdhesionLengtheningPct)
	if s.IsWatered() {
		k.require(s.DetergentPct == 1 || s.DetergentPct == 4, at+"detergent_pct", "is missing, or neither 1 nor 4; watered rail takes one of those (SAM F005 A1.3)")
	} else {
		k.require(s.DetergentPct == 0, at+"detergent_pct", `is given for dry rail; add rail = "watered", or remove it`)
	}
	k.require(!s.BrakeFailure || s.IsolatedBrakes != "", at+"brake_failure",
		"is given, and no brake is named; give isolated_brakes")
	if s.IsTrain() {
		within(k, at+"speed_kmh", &s.SpeedKmh, 10, mostTrainKmh, "160")
		return
	}
	const problem = `is for tests of a whole train; add test = "train", or remove it`
	k.require(s.braking() == Emergency, at+"braking", problem)
	k.require(s.FinalSpeedKmh == 0, at+"final_speed_kmh", problem)
	k.require(!s.IsWatered(), at+"rail", problem)
	k.require(s.IsolatedBrakes == "", at+"isolated_brakes", problem)
}

// TrainCurves returns the curves of EN 16834 for a whole train. They are second-hand: the standard
// was not available, and they are as R. Pfaff's RailwayBrakeCalculation quotes them.
func TrainCurves() []Curve {
	curves := []Curve{
		{SpeedKmh: 100, C: 61300, D: 8.9},
		{SpeedKmh: 120, C: 91633, D: 11.6},
		{SpeedKmh: 140, C: 130995, D: 11.6},
		{SpeedKmh: 150, C: 152640, D: 11.6},
		{SpeedKmh: 160, C: 176714, D: 11.6},
		{SpeedKmh: 180, C: 228219, D: 11.6},
		{SpeedKmh: 200, C: 287620, D: 11.6},
	}
	for i := range curves {
		curves[i].Train = true
	}
	return curves
}

// TrainCurveAt returns the train curve for a nominal speed, if it has one.
func TrainCurveAt(speed KmH) (Curve, bool) { return curveAmong(TrainCurves(), speed) }

// trainCurveFor returns the curve that assesses a train series, or the reason why none does.
func trainCurveFor(series Series) (curve Curve, whyNot Message) {
	curve, listed := TrainCurveAt(series.SpeedKmh)
	switch {
	case series.braking() != Emergency || series.IsWatered() || series.FinalSpeedKmh > 0 || series.inPositionG():
		return curve, words.Say("the train curves are for emergency stops to rest, on dry rail and not in position G")
	case !listed:
		return curve, words.Say("there are train curves for 100, 120, 140, 150, 160, 180 and 200 km/h only")
	}
	return curve, whyNot
}

// testedAsTrain says whether a load state is outside Annex S. A wagon needs its slip tests, unless
// the campaign is there to judge the train that it is part of.
func (c Campaign) testedAsTrain(load Load) bool {
	own := slices.DeleteFunc(slices.Clone(c.Series), func(s Series) bool { return s.Load != load.ID })
	return len(own) > 0 && !slices.ContainsFunc(own, func(s Series) bool { return !s.IsTrain() }) && (!c.Vehicle.isWagon() || c.judges())
}

// concludeTrain says what a load state that is tested as a train still lacks. It has no braked mass.
func (l *LoadResult) concludeTrain(c Campaign, all []SeriesResult) {
	for i, s := range all {
		repeated := slices.ContainsFunc(c.Series[i+1:], func(later Series) bool { return later.Alike(c.Series[i]) && later.SpeedKmh == s.SpeedKmh })
		switch {
		case s.Load != l.ID:
		case s.Status == Interrupted && repeated:
			l.Findings.Add(Warning, "series-interrupted", "series %s was interrupted, and does not enter the result (S.3.1.2)", s.ID)
		case s.Status != Accepted:
			l.Findings.Add(Missing, "series-not-accepted", "series %s is not accepted: %s", s.ID, s.Why())
		case s.Provisional:
			l.Findings.Add(Missing, "series-provisional", "series %s is not fully corrected: %s", s.ID, joined(s.Findings.Of(Missing)))
		}
	}
	l.Findings.Add(Note, "train-tests", "this load state is tested as a whole train, so Annex S gives it no braked mass")
}

// checkWatering takes the place of the warning that the rail was not dry.
func (s *SeriesResult) checkWatering() {
	s.Findings = slices.DeleteFunc(s.Findings, func(f Finding) bool { return f.Code == "rail-not-dry" })
	s.Findings.Add(Note, "watered", "on watered rail the mean of at least four valid runs is taken, with no criteria and no correction of the mean (SAM F005 A1.1)")
	for _, run := range withStatus(s.Runs, Valid) {
		if run.Conditions.Rail == "dry" {
			s.Findings.Add(Warning, "rail-not-watered", "run %s is noted as made on dry rail, in a series on watered rail: strike it out if that is so", run.ID)
		}
	}
}
