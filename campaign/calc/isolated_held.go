package calc

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
)

func (s series) isFullService() bool { return s.isDryStop() && s.plan.Braking == analysis.FullService }

func fillIsolated(j *job) {
	j.offerCategory()
	s := j.pickSeries(series.isFullService)
	why := words.Say("it has no full service series to a stop on dry rail")
	switch {
	case s == nil:
	case !s.isFullService():
		j.refuse(input.Refuse("series", "is %q, which is no full service series to a stop on dry rail", s.plan.ID))
	case s.result.Performance == nil:
		why = words.Say("series %s is not accepted: %s", s.plan.ID, s.result.Why())
	default:
		why = words.Say("%s lacks it; its evaluation says why", s.place())
		j.offerPerformance(s)
	}
	if j.load != nil {
		j.offerRho(j.load)
	}
	j.lacks["deceleration_mps2"], j.lacks["equivalent_time_s"], j.lacks["coefficient_a"] = why, why, why
}

func (j *job) offerPerformance(s *series) {
	p := s.result.Performance
	isMeasured := offerNumber(j, "deceleration_mps2", p.DryMps2, s.place())
	if isMeasured && s.result.Provisional {
		j.provisional("deceleration_mps2")
	}
	if isMeasured && s.plan.IsolatedBrakes != "" {
		j.offer("remaining_share", 1.0, words.Say("%s was made with brakes isolated: %s", s.place(), s.plan.IsolatedBrakes))
	}
	if shares := j.request.Campaign.Inputs.Requirements.RemainingShares; len(shares) == 1 && s.plan.IsolatedBrakes == "" {
		j.offer("remaining_share", shares[0], words.Say("its requirements"))
	}
	if isMeasured {
		j.measured = s
	}
	offerNumber(j, "equivalent_time_s", p.EquivalentTimeS, s.place())
	if p.Coefficient != nil {
		source := s.place()
		if p.Coefficient.At1Pct.Series == "" {
			source = words.Say("%s, without a test on watered rail", source)
		}
		j.offer("coefficient_a", p.Coefficient.A, source)
	}
}
