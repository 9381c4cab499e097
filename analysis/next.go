package analysis

import (
	"cmp"
	"math"
	"slices"
)

// Advice is what a series that is still open needs next. It comes from trying runs on the
// procedure that accepts the series.
type Advice struct {
	// LeastRuns is the fewest further runs that get the series accepted, if they fall well. It is
	// nil if none were found that come before the interruption.
	LeastRuns *int `json:"least_runs"`
	// Accepting holds the corrected distances with which the next run alone does so.
	Accepting []Interval `json:"accepting"`
	// RunsLeft can still be performed before unmet criteria interrupt the series.
	RunsLeft int `json:"runs_left"`
}

// Interval is a range of distance, with both its ends.
type Interval struct {
	FromM Metres `json:"from_m"`
	ToM   Metres `json:"to_m"`
}

func (p procedure) advise() *Advice {
	if p.undecidable || p.status() != MoreRunsNeeded {
		return nil
	}
	return &Advice{LeastRuns: p.leastRuns(), Accepting: p.accepting(), RunsLeft: max(0, runsToInterrupt-p.performed)}
}

func (p procedure) after(corrected Metres) *procedure {
	p.enter(corrected)
	return &p
}

// accepting tries a run at each turning point, and one in each stretch between them.
func (p procedure) accepting() []Interval {
	ranges, points := []Interval{}, p.turningPoints()
	var open bool
	for i, point := range points {
		accepts := i+1 < len(points) && p.after((point+points[i+1])/2).status() == Accepted
		if !open && (accepts || point > 0 && p.after(point).status() == Accepted) {
			ranges = append(ranges, Interval{point, point})
		}
		if open = accepts; open {
			ranges[len(ranges)-1].ToM = points[i+1]
		}
	}
	return ranges
}

// farthestM closes a range that no criterion bounds.
const farthestM Metres = 1e5

// turningPoints returns, in order, the distances of a further run at which a criterion can change.
// With that run u·n from the present mean m, the n runs have the mean m + u and the variance
// v + (n − 1)·u², so each criterion is a quadratic in u.
func (p procedure) turningPoints() []Metres {
	if len(p.kept) == 0 {
		return nil
	}
	mean, sigma := meanAndSigma(p.kept)
	m, n := float64(mean), float64(len(p.kept)+1)
	v := float64(sigma*sigma) * (n - 1) / n
	points := []Metres{0, mean, farthestM}
	// equal adds the roots of k²·(v + (n − 1)·u²) = (a + b·u)².
	equal := func(k, a, b float64) {
		square, half, rest := k*k*(n-1)-b*b, -a*b, k*k*v-a*a
		root := math.Sqrt(half*half - square*rest)
		for _, u := range []float64{(-half - root) / square, (-half + root) / square} {
			if point := Metres(m + n*u); point > 0 && point < farthestM {
				points = append(points, point)
			}
		}
	}
	equal(100/float64(scatterLimitPct), m, 1)
	equal(extremeLimitSigmas, 0, n-1)
	equal(extremeLimitSigmas, float64(slices.Min(p.kept))-m, -1)
	equal(extremeLimitSigmas, float64(slices.Max(p.kept))-m, -1)
	slices.Sort(points)
	return slices.Compact(points)
}

// leastRuns searches run by run. Each step keeps the sequences that are nearest to meeting the
// criteria, and those that repeat one distance, which is the quickest way to have others rejected.
func (p procedure) leastRuns() *int {
	const breadth, mostRuns = 12, 200
	open, repeated := []*procedure{&p}, p.trials()
	repeating := slices.Repeat([]procedure{p}, len(repeated))
	for runs := 1; runs <= mostRuns && len(open) > 0; runs++ {
		var next []*procedure
		for _, before := range open {
			for _, corrected := range before.trials() {
				switch after := before.after(corrected); after.status() {
				case Accepted:
					return &runs
				case MoreRunsNeeded:
					next = append(next, after)
				case Interrupted:
				}
			}
		}
		open = nearest(next, breadth)
		for i := range repeating {
			if q := &repeating[i]; q.status() == MoreRunsNeeded {
				if q.enter(repeated[i]); q.status() == MoreRunsNeeded {
					open = append(open, q)
				}
			}
		}
	}
	return nil
}

// trials are the distances worth trying for a further run.
func (p procedure) trials() []Metres {
	if len(p.kept) == 0 {
		return []Metres{1}
	}
	points := p.turningPoints()
	trials := slices.Concat(points[1:len(points)-1], p.kept)
	for i := 2; i < len(points)-1; i++ {
		trials = append(trials, (points[i-1]+points[i])/2, points[i-1]+1e-6, points[i]-1e-6)
	}
	shortest, longest := slices.Min(p.kept), slices.Max(p.kept)
	for step := Metres(1); step < 8; step++ {
		trials = append(trials, shortest+(longest-shortest)*step/8)
	}
	slices.Sort(trials)
	return slices.Compact(trials)
}

// nearest keeps two kinds of sequence: those with the least scatter, and those with the run that
// is furthest out, whose rejection may be the way to less.
func nearest(all []*procedure, breadth int) (best []*procedure) {
	type scored struct {
		*procedure
		scatter, extreme float64
	}
	byKept := make([][]scored, 0, runsToInterrupt)
	for _, p := range all {
		for len(byKept) <= len(p.kept) {
			byKept = append(byKept, nil)
		}
		c, _ := checkCriteria(p.kept)
		byKept[len(p.kept)] = append(byKept[len(p.kept)], scored{p, float64(c.ScatterPct), float64(c.ExtremeM / (c.ExtremeLimitM + tolerance))})
	}
	for _, group := range byKept {
		for _, order := range []func(a, b scored) int{
			func(a, b scored) int {
				return cmp.Compare(max(a.scatter/float64(scatterLimitPct), a.extreme), max(b.scatter/float64(scatterLimitPct), b.extreme))
			},
			func(a, b scored) int { return cmp.Compare(b.extreme, a.extreme) },
		} {
			slices.SortStableFunc(group, order)
			for taken := 0; taken < breadth/2 && len(group) > 0; taken, group = taken+1, group[1:] {
				best = append(best, group[0].procedure)
			}
		}
	}
	return best
}
