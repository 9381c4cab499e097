package analysis

import (
	"cmp"

	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/words"
)

// The limits of S.3.2.1 a and b.
const (
	speedWindowKmh            KmH      = 4
	gradientLimitPermille     Permille = 3
	gradientExceptionPermille Permille = 5
)

// gradientFactor is the 3.933 of S.3.2.1.
const gradientFactor = 3.933

// Admits says that a run from this speed is within the window of S.3.2.1 b.
func (s Series) Admits(speed KmH) bool { return atMost(abs(speed-s.SpeedKmh), speedWindowKmh) }

func (s Series) gradientLimit() GradientLimit {
	if s.GradientException != "" {
		return GradientLimit{Permille: gradientExceptionPermille, Included: true}
	}
	return GradientLimit{Permille: gradientLimitPermille}
}

func (l GradientLimit) admits(gradient Permille) bool {
	if l.Included {
		return atMost(abs(gradient), l.Permille)
	}
	return !atLeast(abs(gradient), l.Permille)
}

// Corrected returns the distance the run would have taken from the nominal speed on level track (S.3.2.1):
//
//	s_corr = 3.933·ρ·V_nom²·s / (3.933·ρ·V_meas² − i·s)
//
// A slowing distance takes V² − V_final² in place of each V².
func (r Run) Corrected(nominal KmH, rho float64) (Metres, error) {
	if r.SpeedKmh == nil || r.DistanceM == nil || r.GradientPermille == nil {
		return 0, words.Errorf("the correction needs the run's speed, distance and gradient")
	}
	v, s, i := float64(*r.SpeedKmh), float64(*r.DistanceM), float64(*r.GradientPermille)
	final := float64(*cmp.Or(r.FinalSpeedKmh, new(KmH)))
	divisor := gradientFactor*rho*(v*v-final*final) - i*s
	if divisor <= 0 || s <= 0 {
		return 0, words.Errorf("%.1f m from %.1f km/h on %.1f mm/m is no braked stop: check the values and their units", s, v, i)
	}
	return Metres(gradientFactor * rho * (float64(nominal*nominal) - final*final) * s / divisor), nil
}

// judgeRun gives a run the status that it has on its own, before the series' criteria.
func judgeRun(run Run, series Series, track Track, rho float64) RunResult {
	run.StartM = cmp.Or(run.StartM, series.StartM)
	run.Direction = cmp.Or(run.Direction, series.Direction)
	if run.FinalSpeedKmh == nil && series.FinalSpeedKmh > 0 {
		run.FinalSpeedKmh = &series.FinalSpeedKmh
	}
	lateTest := run.Stop != nil && beganLate(*run.Stop) && run.Discarded == ""
	if lateTest && run.Stop.SpeedKmh < series.SpeedKmh-speedWindowKmh {
		// These are only what was left of them. The test may well have been made at the right speed.
		run.SpeedKmh, run.DistanceM = nil, nil
	}
	result := RunResult{Run: run}
	gradient, source, gradientErr := track.gradient(run)
	if gradientErr == nil {
		result.GradientPermille, result.GradientSource = &gradient, source
	}
	corrected, correctionErr := result.Corrected(series.SpeedKmh, rho)
	if correctionErr == nil && run.Discarded == "" {
		result.CorrectedM = &corrected
	}
	tooSteep := gradientErr == nil && !series.gradientLimit().admits(gradient)
	var found Findings
	if run.Stop != nil {
		found = run.Stop.Findings
	}

	with := func(status RunStatus, why Message) RunResult {
		result.give(status, why)
		return result
	}
	switch {
	case run.Discarded != "":
		return with(Discarded, run.Grounds.Or(run.Discarded))
	case run.SpeedKmh != nil && !series.Admits(*run.SpeedKmh):
		return with(OffSpeed, words.Say("%.*f km/h is more than 4 km/h from the nominal %g km/h (S.3.2.1 b)",
			decimals.Beside(*run.SpeedKmh, 2, series.SpeedKmh-speedWindowKmh, series.SpeedKmh+speedWindowKmh),
			*run.SpeedKmh, series.SpeedKmh))
	case tooSteep && series.GradientException == "":
		return with(TooSteep, words.Say("the gradient of %.2f mm/m is not within 3 mm/m (S.3.2.1 a)", gradient))
	case tooSteep:
		return with(TooSteep, words.Say("the gradient of %.*f mm/m is beyond the exceptional 5 mm/m (S.3.2.1 a)",
			decimals.Beside(abs(gradient), 2, series.gradientLimit().Permille), gradient))
	case run.Invalid != "":
		return with(Invalid, run.Grounds.Or(run.Invalid))
	case has(found, Fault):
		return with(Invalid, joined(found.Of(Fault)))
	case has(found, Missing):
		return with(Incomplete, joined(found.Of(Missing)))
	case run.SpeedKmh == nil || run.DistanceM == nil:
		return with(Incomplete, words.Say("the speed or the distance is missing: give speed_kmh and distance_m"))
	case run.FinalSpeedKmh != nil && *run.FinalSpeedKmh != series.FinalSpeedKmh:
		return with(Incomplete, words.Say("its distance ends at %g km/h, and the series' at %g km/h: give the distance down to the series' final speed", *run.FinalSpeedKmh, series.FinalSpeedKmh))
	case gradientErr != nil:
		return with(Incomplete, words.Of(gradientErr))
	case correctionErr != nil:
		return with(Invalid, words.Of(correctionErr))
	}
	return with(Valid, Message{})
}
