package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// RunName tells a run from every other of its campaign.
type RunName struct {
	ID     string `json:"id"`
	Series string `json:"series"`
	Origin string `json:"origin"`
}

// Name returns what tells the run from every other.
func (r Run) Name() RunName { return RunName{ID: r.ID, Series: r.Series, Origin: r.Origin} }

// RunPair is two runs.
type RunPair [2]RunName

func (c Campaign) statesDistinct(a, b RunName) bool {
	return slices.Contains(c.Distinct, RunPair{a, b}) || slices.Contains(c.Distinct, RunPair{b, a})
}

// test is a run that counts as performed.
type test struct {
	Run
	series *SeriesResult
}

// holdRepeats keeps a series from being accepted while two tests may be one stop, which would
// count twice among the four of S.3.1.2 and make the brake look steadier than it is.
func (r *Result) holdRepeats() {
	var tests []test
	for i := range r.Series {
		for _, run := range r.Series[i].Runs {
			if run.Status.Performed() {
				tests = append(tests, test{run.Run, &r.Series[i]})
			}
		}
	}
	for i, b := range tests {
		for _, a := range tests[:i] {
			if !r.Inputs.statesDistinct(a.Name(), b.Name()) {
				r.compareTests(a, b)
			}
		}
	}
}

func (r *Result) compareTests(a, b test) {
	seen, together := likenessOf(a.Run, b.Run, a.series.SpeedKmh), a.series == b.series
	switch {
	// Between series there are many more pairs, and so more that are alike by chance.
	case seen == identical, seen == alike && together:
		r.Repeats = append(r.Repeats, RunPair{a.Name(), b.Name()})
		holdBoth(a.series, b.series, a.ID, b.ID)
	case seen == similar && together:
		a.series.Findings.Add(Warning, "runs-similar",
			"runs %s and %s are much alike, though not enough to take them for one stop: check that they are two",
			a.ID, b.ID)
	case seen == alike && a.Stop == nil && b.Stop == nil:
		b.series.Findings.Add(Warning, "runs-similar",
			"run %s has the figures of run %s of series %s: check that its row is no copy", b.ID, a.ID, a.series.ID)
	}
}

func holdBoth(one, other *SeriesResult, oneID, otherID string) {
	var found Findings
	if one == other {
		found.Add(Missing, "run-repeated",
			"runs %s and %s may be one stop: discard one, or state with amend --distinct-from that they are two",
			oneID, otherID)
	} else {
		found.Add(Missing, "run-repeated", "run %s of series %s and run %s of series %s may be one stop: "+
			"discard one, or state with amend --distinct-from that they are two", oneID, one.ID, otherID, other.ID)
		other.hold(found[0])
	}
	one.hold(found[0])
}

// hold withholds the acceptance, and the advice, which would rest on the same runs.
func (s *SeriesResult) hold(why Finding) {
	if s.Status != Interrupted && !hasCode(s.Findings, why.Code) {
		s.Status, s.Next = MoreRunsNeeded, nil
		s.explain(words.Say("a stop may have been entered twice"))
	}
	s.Findings = append(s.Findings, why)
}
