package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slipbrake/slipbrake/analysis"
)

func someRuns(t *rapid.T) []analysis.Run {
	spread := rapid.SampledFrom([]float64{2, 15, 35, 60}).Draw(t, "spread")
	runs := level(rapid.SliceOfN(rapid.Float64Range(700-spread, 700+spread), 0, 9).Draw(t, "distances")...)
	for i := range runs {
		if rapid.IntRange(0, 7).Draw(t, "struck out") == 7 {
			runs[i].Invalid = "wet rail"
		}
	}
	return runs
}

func TestRunsInsideTheAdvisedRangesAreAcceptedAndNoOthers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { wantRangesTrue(t, someRuns(t), rapid.Float64Range(550, 850).Draw(t, "any")) })

	// Series with two ranges are too rare to leave to chance.
	for _, runs := range [][]analysis.Run{
		level(677, 695, 683, 742, 692, 659, 700, 757), level(680, 717, 723, 710, 645, 748, 727),
	} {
		if next := judge(t, runs).Next; next == nil || len(next.Accepting) != 2 {
			t.Errorf("the advice is %+v; want two ranges", next)
		}
		wantRangesTrue(t, runs, 700)
	}
}

func wantRangesTrue(t rapid.TB, runs []analysis.Run, anyM float64) {
	next := judge(t, runs).Next
	if next == nil {
		return
	}
	if one := next.LeastRuns != nil && *next.LeastRuns == 1; one != (len(next.Accepting) > 0) {
		t.Fatalf("the ranges are %v, and the least runs %v", next.Accepting, next.LeastRuns)
	}
	tries := []float64{anyM}
	for _, r := range next.Accepting {
		tries = append(tries, float64(r.FromM)-1e-3, float64(r.FromM)+1e-3, float64(r.ToM)-1e-3, float64(r.ToM)+1e-3)
	}
	for _, metres := range tries {
		inside := slices.ContainsFunc(next.Accepting, func(r analysis.Interval) bool {
			return metres >= float64(r.FromM)-1e-7 && metres <= float64(r.ToM)+1e-7
		})
		if got := judge(t, slices.Concat(runs, level(metres))).Status; inside != (got == analysis.Accepted) {
			t.Fatalf("a run of %v m leaves the series %s; the ranges are %v", metres, got, next.Accepting)
		}
	}
}

func TestNoSeriesIsAcceptedSoonerThanAdvised(t *testing.T) {
	random := rand.New(rand.NewPCG(544, 1))
	for range 150 {
		var metres []float64
		for range 3 + random.IntN(6) {
			metres = append(metres, 700+random.NormFloat64()*random.Float64()*60)
		}
		next := judge(t, level(metres...)).Next
		if next == nil || next.LeastRuns != nil && *next.LeastRuns == 1 {
			continue
		}
		sooner := 10 - len(metres)
		if next.LeastRuns != nil {
			sooner = *next.LeastRuns - 1
		}
		for range 12 {
			tried, around, spread := slices.Clone(metres), metres[random.IntN(len(metres))], random.Float64()*25
			for range sooner {
				tried = append(tried, around+spread*random.NormFloat64())
			}
			if judge(t, level(tried...)).Status == analysis.Accepted {
				t.Errorf("after %v the advice is %+v, yet %v is accepted", metres, next, tried)
			}
		}
	}
}

func TestAdvice(t *testing.T) {
	steep := typed(120, 690, 3)
	for _, c := range []struct {
		name        string
		runs        []analysis.Run
		least, left int
	}{
		{"no run yet", nil, 4, 10},
		{"an off-speed run is not performed", append(level(700), typed(125, 750, 0)), 3, 9},
		{"example B after 4: one run rejects 760, and another must follow", level(700, 702, 698, 760), 2, 6},
		{"example B after 5", level(700, 702, 698, 760, 701), 1, 5},
		{"two too steep need five valid for 70 %", append(level(700, 702), steep, steep), 3, 6},
		{"six too steep need fourteen valid", append(level(700, 702, 701), steep, steep, steep, steep, steep, steep), 11, 1},
		{"example E after 9 cannot be saved", level(660, 740, 665, 735, 662, 738, 668, 732, 661), 0, 1},
	} {
		next := judge(t, c.runs).Next
		var least int
		if next.LeastRuns != nil {
			least = *next.LeastRuns
		}
		if least != c.least || next.RunsLeft != c.left {
			t.Errorf("%s: %d runs are needed and %d left; want %d and %d", c.name, least, next.RunsLeft, c.least, c.left)
		}
	}
	for _, runs := range [][]analysis.Run{level(700, 702, 698, 701), level(660, 740, 665, 735, 662, 738, 668, 732, 661, 739), {{}}} {
		if s := judge(t, runs); s.Next != nil {
			t.Errorf("a series that is %s (%s) has the advice %+v", s.Status, s.Reason, s.Next)
		}
	}
}

// With three runs of 700 m and one of 700 + d, σ is d·√3/4 and the mean 700 + d/4. Criterion 2
// always holds for four runs, so criterion 1 alone gives d = ±21 / (√3/4 ∓ 0.0075).
func TestRangeOfAFourthRun(t *testing.T) {
	got := judge(t, level(700, 700, 700)).Next.Accepting
	from, to := 700-21/(math.Sqrt(3)/4+0.0075), 700+21/(math.Sqrt(3)/4-0.0075)
	if len(got) != 1 || math.Abs(float64(got[0].FromM)-from) > 1e-6 || math.Abs(float64(got[0].ToM)-to) > 1e-6 {
		t.Errorf("got %v; want %v to %v", got, from, to)
	}
}
