package store

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
)

// This file holds what a run needs that an earlier version saved: its run.json never changes.

// derivation rises whenever the same raw data may give other samples, or other runs: with a change
// to a decoder, a reader, the aligning or the finder. Files that name none are of derivation 1.
// Figures may move with it, so analysis.Method rises too.
const derivation = 2

// Method returns the method that first measured the run.
func (r Run) Method() int { return cmp.Or(r.First.Method, 1) }

// spanS returns the times that a run's trace covers.
func (r Run) spanS() (fromS, toS float64) {
	// Method 1 kept this much less before the application than the check of the release needs.
	const lackingS = 15
	if r.Method() == 1 {
		return r.FromS - lackingS, r.ToS
	}
	return r.FromS, r.ToS
}

func (r Run) isEarlier() bool { return r.Method() < analysis.Method }

// remeasured is what the present method makes of files that an earlier one imported.
type remeasured struct {
	// moved has, by run ID, the stops that a corrected reader has put at other times.
	moved map[string]analysis.Stop
	// testsS are the standstills of all that are tests.
	testsS []float64
}

func (s *Store) remeasure(one Run, whole Decoded) (remeasured, error) {
	runs, err := s.Runs()
	runs = slices.DeleteFunc(runs, func(run Run) bool { return !run.sameSource(one) })
	if err != nil || !slices.ContainsFunc(runs, Run.isEarlier) {
		return remeasured{}, err
	}
	// Without a speed there is no stop, and each run's finding says so.
	stops, _ := analysis.Measure(whole.Signals, s.Options(one.Series))
	now := remeasured{moved: whole.movedStops(runs, stops)}
	for _, stop := range stops {
		if s.Campaign.NotATest(stop) == "" {
			now.testsS = append(now.testsS, float64(stop.StandstillS()))
		}
	}
	return now, nil
}

// movedStops has only their order to go by, so there must be as many stops as runs.
func (whole Decoded) movedStops(runs []Run, stops []analysis.Stop) map[string]analysis.Stop {
	if len(stops) != len(runs) {
		return nil
	}
	slices.SortFunc(runs, func(a, b Run) int { return cmp.Compare(a.StandstillS, b.StandstillS) })
	moved := map[string]analysis.Stop{}
	for i, run := range runs {
		if run.isEarlier() && !run.isInPlace(whole.around(stops[i].Place())) {
			moved[run.ID] = stops[i]
		}
	}
	return moved
}
