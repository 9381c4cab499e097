// Package compare sets the results of campaigns side by side. Like analysis, it is pure.
//
// No clause of Annex S says how. To check the code, read:
//
//	which series are alike                    match.go
//	the runs on the scale of S.3.2.2          sample.go
//	Welch's test                              welch.go
//	a difference, and what qualifies it       difference.go, caution.go
//	spread and trend of three or more         trend.go
package compare

import (
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
)

// Campaign is one that is compared.
type Campaign struct {
	// Name tells it from the others, whose id may be the same.
	Name   string
	Result analysis.Result
	// Budgets are those of [analysis.Result.Uncertainty].
	Budgets []analysis.Budget
	// Day is the first of its tests, and zero if that is not known.
	Day time.Time
}

// Result is how campaigns differ from a reference.
type Result struct {
	// Series has a difference for each series of another campaign that is like one of the reference.
	Series []Difference     `json:"series"`
	Loads  []LoadDifference `json:"loads"`
	// Groups has the series of the reference that found a partner, in its order.
	Groups []Group `json:"groups"`
	// Unmatched are all the series that are in no group.
	Unmatched []Unmatched `json:"unmatched"`
}

// Party names a campaign: by its id, by its [Campaign.Name], and by its place, where the reference is 0.
type Party struct {
	Campaign string `json:"campaign"`
	Name     string `json:"name"`
	Index    int    `json:"index"`
}

// Group is a series of the reference with its partners.
type Group struct {
	Load     string       `json:"load"`
	SpeedKmh analysis.KmH `json:"speed_kmh"`
	// Samples begins with the reference's. Differences has one for each of the others.
	Samples     []Sample     `json:"samples"`
	Differences []Difference `json:"-"`
	// Spread and Trend need three campaigns. Findings say why three or more have none.
	Spread   *Spread           `json:"spread"`
	Trend    *Trend            `json:"trend"`
	Findings analysis.Findings `json:"findings"`
}

// Unmatched is a series that is not compared, with the reason.
type Unmatched struct {
	Party
	Series string `json:"series"`
	analysis.Finding
}

// Against compares campaigns with a reference.
func Against(reference Campaign, others ...Campaign) Result {
	r := Result{Series: []Difference{}, Loads: []LoadDifference{}, Groups: []Group{}, Unmatched: []Unmatched{}}
	own := newSide(reference, 0)
	var matchings []matching
	for i, other := range others {
		m := match(own, newSide(other, i+1))
		matchings = append(matchings, m)
		r.Loads = append(r.Loads, m.loadDifferences()...)
	}
	r.Unmatched = append(r.Unmatched, own.unusable...)
	for _, sample := range own.samples {
		g := group(sample, matchings)
		if len(g.Differences) == 0 {
			r.Unmatched = append(r.Unmatched, alone(sample, matchings))
			continue
		}
		r.Groups, r.Series = append(r.Groups, g), append(r.Series, g.Differences...)
	}
	for _, m := range matchings {
		r.Unmatched = slices.Concat(r.Unmatched, m.other.unusable, m.leftOver())
	}
	return r
}

func group(reference Sample, matchings []matching) Group {
	g := Group{
		Load: reference.Plan.Load, SpeedKmh: reference.Plan.SpeedKmh,
		Samples: []Sample{reference}, Findings: analysis.Findings{},
	}
	for _, m := range matchings {
		partner, found := m.partners[reference.Series]
		if found {
			g.Samples = append(g.Samples, partner)
			g.Differences = append(g.Differences, differ(reference, partner))
		}
	}
	g.summarise()
	return g
}

// side is a campaign, with its series sorted into those that can be compared and those that cannot.
type side struct {
	Campaign
	party    Party
	samples  []Sample
	unusable []Unmatched
}

func newSide(c Campaign, index int) *side {
	s := &side{Campaign: c, party: Party{c.Result.Inputs.ID, c.Name, index}}
	for _, series := range c.Result.Series {
		sample, whyNot := s.sample(series)
		if whyNot != nil {
			s.unusable = append(s.unusable, Unmatched{s.party, series.ID, *whyNot})
			continue
		}
		s.samples = append(s.samples, sample)
	}
	return s
}

// first returns the first that is wanted, or the zero value.
func first[T any](all []T, wanted func(T) bool) (one T, found bool) {
	i := slices.IndexFunc(all, wanted)
	if i < 0 {
		return one, false
	}
	return all[i], true
}
