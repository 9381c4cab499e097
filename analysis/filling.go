package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// A filling time is odd if it is further from the median of the others than each of these.
const (
	// oddFillingS moves the corrected mean of four runs from 120 km/h by 1.7 m, about 0.25 %.
	oddFillingS     = 0.4
	oddFillingShare = 0.08
	// oddFillingSpreads are median deviations of the others, about 3 σ.
	oddFillingSpreads = 4.5
)

// compareFillingTimes holds each valid run's t_s against those of the others. Where S.3.2.2 b takes
// their mean, one that is too long would shorten the distance, and so is left out of it. One that is
// too short stays: the run may really have filled faster, and been shorter for it.
func (s *SeriesResult) compareFillingTimes(series Series) {
	runs := slices.DeleteFunc(withStatus(s.Runs, Valid), func(r *RunResult) bool { return r.FillingTimeS == nil })
	if len(runs) < 2 {
		return
	}
	timesS := make([]Seconds, len(runs))
	for i, run := range runs {
		timesS[i] = *run.FillingTimeS
	}
	// Of two, nobody can say which is the odd one.
	outvoted := len(runs) > 2
	corrects := series.FillingTimeS == nil && !series.IsTrain() && !series.inPositionG()
	for i, run := range runs {
		ownS := timesS[i]
		usualS, spreadS := medianAndSpread(slices.Delete(slices.Clone(timesS), i, i+1))
		switch {
		case atMost(abs(ownS-usualS), max(oddFillingS, oddFillingShare*usualS, oddFillingSpreads*spreadS)):
			if outvoted {
				run.confirmFilling(usualS)
			}
			continue
		case corrects && outvoted && ownS > usualS:
			s.Findings.Add(Warning, "filling-time-odd",
				"run %s has a filling time of %.2f s, and the other runs %.2f s: "+
					"it is left out of the mean t_s, where it would shorten the distance", run.ID, ownS, usualS)
			run.FillingTimeS = nil
		default:
			s.Findings.Add(Warning, "filling-time-odd",
				"run %s has a filling time of %.2f s, and the other runs %.2f s: "+
					"check it, and if it is wrong give the series' filling_time_s", run.ID, ownS, usualS)
		}
		run.doubtFilling(usualS)
	}
}

func medianAndSpread(timesS []Seconds) (middleS, spreadS Seconds) {
	middleS = median(timesS)
	deviationsS := make([]Seconds, len(timesS))
	for i, timeS := range timesS {
		deviationsS[i] = abs(timeS - middleS)
	}
	return middleS, median(deviationsS)
}

// confirmFilling lets the other runs bear out a t_s that the stop's own signals could not.
func (r *RunResult) confirmFilling(usualS Seconds) {
	const mostPct = 0.5
	apartS := abs(*r.FillingTimeS - usualS)
	withinPct := Percent(100 * float64(apartS) / 2 * units.Mps(*r.SpeedKmh) / float64(*r.DistanceM))
	// Cylinders that disagree do so in every run, so the other runs only help where a gauge fell short.
	check := r.fillingCheck()
	if check != nil && check.Outcome == NotPossible && check.Needs != "" && withinPct <= mostPct {
		said := words.Say("t_s is within %.2f s of that of the series' other runs", apartS)
		*check = Check{Code: CheckFilling, Outcome: Confirmed, WithinPct: &withinPct}.Saying(said)
	}
}

// doubtFilling withdraws the confirmation of t_s. A contradiction would cost the run its distance,
// which is not in doubt.
func (r *RunResult) doubtFilling(usualS Seconds) {
	if check := r.fillingCheck(); check != nil && check.Outcome != Contradicted {
		said := words.Say("t_s is not borne out by the series' other runs, which have %.2f s", usualS)
		*check = Check{Code: CheckFilling, Outcome: NotPossible}.Saying(said)
	}
}

// fillingCheck gives the result its own copy of the stop, and returns that copy's check, if it has one.
func (r *RunResult) fillingCheck() *Check {
	if r.Stop == nil {
		return nil
	}
	r.Stop = new(*r.Stop)
	r.Stop.Checks = slices.Clone(r.Stop.Checks)
	if i := slices.IndexFunc(r.Stop.Checks, func(c Check) bool { return c.Code == CheckFilling }); i >= 0 {
		return &r.Stop.Checks[i]
	}
	return nil
}
