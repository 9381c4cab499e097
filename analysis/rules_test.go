package analysis_test

import (
	"math"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

func TestEachStepKeepsTheCriteriaAsTheyStood(t *testing.T) {
	s := judge(t, level(700, 702, 698, 760, 701, 699))
	want := []struct {
		after, rejected        int
		meanM                  float64
		scatterMet, extremeMet bool
	}{{3, -1, 715, false, true}, {4, 3, 712.2, false, false}, {5, -1, 700, true, true}}
	if len(s.Steps) != len(want) {
		t.Fatalf("the steps are %+v", s.Steps)
	}
	for i, w := range want {
		got, rejected := s.Steps[i], -1
		if got.Rejected != nil {
			rejected = *got.Rejected
		}
		if got.After != w.after || rejected != w.rejected || math.Abs(float64(got.MeanM)-w.meanM) > 1e-9 ||
			got.ScatterMet != w.scatterMet || got.ExtremeMet != w.extremeMet {
			t.Errorf("step %d is %+v, and rejects %d; want %+v", i, got, rejected, w)
		}
	}
}

func TestTheShareIsMetAtSeventyPerCent(t *testing.T) {
	for valid, met := range map[int]bool{6: false, 7: true} {
		var runs []analysis.Run
		for i := range 10 {
			runs = append(runs, typed(120, 700+float64(i%2), 4))
			if i >= 10-valid {
				*runs[i].GradientPermille = 0
			}
		}
		want := analysis.Share{ValidPct: analysis.Percent(10 * valid), Met: met}
		if s := judge(t, runs); s.Share == nil || *s.Share != want || !s.EnoughValid {
			t.Errorf("with %d valid runs of 10 the share is %+v; want %+v", valid, s.Share, want)
		}
	}
}
