package compare

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// matching is what another campaign has in common with the reference.
type matching struct {
	reference, other *side
	// loads and partners are by the reference's ids.
	loads    map[string]string
	partners map[string]Sample
}

func match(reference, other *side) matching {
	m := matching{reference: reference, other: other, partners: map[string]Sample{}}
	m.loads = pairLoads(reference.Result.Inputs.Loads, other.Result.Inputs.Loads)
	for _, sample := range reference.samples {
		partner, found := m.partnerOf(sample)
		if found {
			m.partners[sample.Series] = partner
		}
	}
	return m
}

func fold(name string) string {
	return strings.ToLower(norm.NFC.String(strings.Join(strings.Fields(name), " ")))
}

func sameName(a, b string) bool { return fold(a) == fold(b) }

// pairLoads goes from the surest likeness to the least sure. It takes a pair only where neither has another
// choice, and never two that are declared to stand for different conditions (S.1.3.1.2).
func pairLoads(own, others []analysis.Load) map[string]string {
	pairs := map[string]string{}
	own, others = slices.Clone(own), slices.Clone(others)
	for _, alike := range []func(a, b analysis.Load) bool{
		func(a, b analysis.Load) bool { return a.ID == b.ID && a.State == b.State },
		func(a, b analysis.Load) bool { return sameName(a.ID, b.ID) && a.State == b.State },
		func(a, b analysis.Load) bool { return a.State != "" && a.State == b.State },
		func(a, b analysis.Load) bool { return sameName(a.ID, b.ID) && (a.State == "" || b.State == "") },
	} {
		for _, load := range slices.Clone(own) {
			likes := filter(others, func(other analysis.Load) bool { return alike(load, other) })
			if len(likes) != 1 || len(filter(own, func(l analysis.Load) bool { return alike(l, likes[0]) })) != 1 {
				continue
			}
			pairs[load.ID] = likes[0].ID
			own = filter(own, func(l analysis.Load) bool { return l.ID != load.ID })
			others = filter(others, func(l analysis.Load) bool { return l.ID != likes[0].ID })
		}
	}
	return pairs
}

func filter[T any](all []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(one T) bool { return !wanted(one) })
}

// kind is all that must agree, beside the load state, for two series to be one test.
type kind struct {
	speedKmh, finalKmh          analysis.KmH
	position, isolated          string
	braking                     analysis.Braking
	detergentPct                analysis.Percent
	train, watered, catenaryOff bool
}

func kindOf(s analysis.Series) kind {
	return kind{
		speedKmh: s.SpeedKmh, finalKmh: s.FinalSpeedKmh, detergentPct: s.DetergentPct,
		position: cmp.Or(s.Position, "P"), isolated: fold(s.IsolatedBrakes),
		braking: cmp.Or(s.Braking, analysis.Emergency),
		train:   s.IsTrain(), watered: s.IsWatered(), catenaryOff: s.CatenaryOff != nil && *s.CatenaryOff,
	}
}

func (s *side) likes(load string, plan analysis.Series) []Sample {
	return filter(s.samples, func(one Sample) bool { return one.Plan.Load == load && kindOf(one.Plan) == kindOf(plan) })
}

// correctedAlike is false where a correction that could not be made would pass for a difference.
func correctedAlike(a, b Sample) bool {
	if !a.Result.Provisional && !b.Result.Provisional {
		return true
	}
	return (a.Result.Efficiency == nil) == (b.Result.Efficiency == nil) && a.isFilled() == b.isFilled()
}

// partnerOf pairs repeated series by their ids. Where none agree, it takes the longest of each
// campaign, which is the one that S.1.3 lets decide.
func (m matching) partnerOf(sample Sample) (Sample, bool) {
	load, paired := m.loads[sample.Plan.Load]
	own, others := m.reference.likes(sample.Plan.Load, sample.Plan), m.other.likes(load, sample.Plan)
	if !paired || len(others) == 0 {
		return Sample{}, false
	}
	namesake := func(s Sample) (Sample, bool) {
		return first(others, func(other Sample) bool { return other.Series == s.Series })
	}
	partner, found := namesake(sample)
	if !slices.ContainsFunc(own, func(s Sample) bool { _, has := namesake(s); return has }) {
		partner, found = longest(others), longest(own).Series == sample.Series
	}
	return partner, found && correctedAlike(sample, partner)
}

func longest(samples []Sample) Sample {
	return slices.MaxFunc(samples, func(a, b Sample) int { return cmp.Compare(a.MeanM, b.MeanM) })
}

// leftOver are the other campaign's samples that are nobody's partner.
func (m matching) leftOver() (all []Unmatched) {
	taken, back := map[string]bool{}, map[string]string{}
	for _, partner := range m.partners {
		taken[partner.Series] = true
	}
	for own, other := range m.loads {
		back[other] = own
	}
	for _, sample := range m.other.samples {
		if !taken[sample.Series] {
			all = append(all, Unmatched{sample.Party, sample.Series, *whyAlone(sample, m.reference, back)})
		}
	}
	return all
}

// alone is a sample of the reference that has no partner.
func alone(sample Sample, matchings []matching) Unmatched {
	why := reason("no-partner", words.Say("no other campaign has an accepted series to set beside it"))
	if len(matchings) == 1 {
		why = whyAlone(sample, matchings[0].other, matchings[0].loads)
	}
	return Unmatched{sample.Party, sample.Series, *why}
}

// whyAlone says what another campaign lacks. loads gives that campaign's id for each of the sample's own.
func whyAlone(sample Sample, there *side, loads map[string]string) *analysis.Finding {
	inputs, plan := there.Result.Inputs, sample.Plan
	load, paired := loads[plan.Load]
	namesake, _ := first(inputs.Loads, func(l analysis.Load) bool { return sameName(l.ID, plan.Load) })
	atSpeed := filter(inputs.Series, func(s analysis.Series) bool {
		return s.Load == load && s.SpeedKmh == plan.SpeedKmh
	})
	likes := there.likes(load, plan)
	switch {
	case !paired && namesake.State != "" && sample.load.State != "" && namesake.State != sample.load.State:
		return reason("load-conflict",
			words.Say("its load state %s stands for another condition in %s", plan.Load, there.Name))
	case !paired:
		return reason("load-unmatched", words.Say("%s has no load state that is known to be like %s; "+
			"give the two the same name, or say which condition each stands for", there.Name, plan.Load))
	case len(atSpeed) == 0:
		return reason("speed-unmatched",
			words.Say("%s has no series at %g km/h in that load state", there.Name, plan.SpeedKmh))
	case !slices.ContainsFunc(atSpeed, func(s analysis.Series) bool { return kindOf(s) == kindOf(plan) }):
		return reason("unlike", words.Say("%s made another kind of test at %g km/h: "+
			"the brake position, train, braking, final speed, rail or brakes in use differ", there.Name, plan.SpeedKmh))
	case len(likes) == 0:
		return reason("partner-unusable", words.Say("the like series of %s has no result to compare", there.Name))
	case !slices.ContainsFunc(likes, func(other Sample) bool { return correctedAlike(sample, other) }):
		return reason("corrected-unalike", words.Say("it is not corrected as the like series of %s is, "+
			"since one of them is provisional; give what its correction lacks (S.3.2.2)", there.Name))
	}
	return reason("repeated", words.Say("the test was made more than once: "+
		"series of one name are compared, or else the longest of each campaign"))
}
