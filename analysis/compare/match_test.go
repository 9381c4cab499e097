package compare_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
)

// fates has a line for each pair, then for each series that is in none.
func fates(r compare.Result) (all []string) {
	for _, d := range r.Series {
		all = append(all, d.ReferenceSeries+" with "+d.Series)
	}
	for _, u := range r.Unmatched {
		all = append(all, fmt.Sprintf("%s %s: %s", u.Name, u.Series, u.Code))
	}
	return all
}

func hasFates(t *testing.T, r compare.Result, want ...string) {
	t.Helper()
	if got := fates(r); !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
}

// loaded has a series for each load state, which is given as ID or ID=STATE.
func loaded(id string, loads ...string) *analysis.Campaign {
	c := wagon(id, nil)
	c.Loads, c.Series = nil, nil
	for i, load := range loads {
		name, state, _ := strings.Cut(load, "=")
		c.Loads = append(c.Loads, analysis.Load{ID: name, State: analysis.LoadState(state), MassT: 58})
		addSeries(c, analysis.Series{ID: name, Load: name}, plus(float64(10*i+int(id[0]-'a'))))
	}
	return c
}

func TestLoadStatesAreMatchedByConditionOrName(t *testing.T) {
	for _, c := range []struct{ own, other, want []string }{
		{[]string{"tare", "laden"}, []string{"laden", "tare"}, []string{"tare with tare", "laden with laden"}},
		{[]string{"laden"}, []string{"Laden=loaded"}, []string{"laden with Laden"}},
		{[]string{"laden=loaded"}, []string{"beladen=loaded"}, []string{"laden with beladen"}},
		{[]string{"A=empty", "B=loaded"}, []string{"A=loaded", "B=empty"}, []string{"A with B", "B with A"}},
		{[]string{"A=loaded", "B=loaded"}, []string{"B=loaded", "A=loaded"}, []string{"A with A", "B with B"}},
		{[]string{"A=loaded"}, []string{"A", "B=loaded"}, []string{"A with B", "b A: load-unmatched"}},
		{[]string{"A=empty"}, []string{"A=loaded"}, []string{"a A: load-conflict", "b A: load-conflict"}},
		{[]string{"laden"}, []string{"beladen"}, []string{"a laden: load-unmatched", "b beladen: load-unmatched"}},
		{[]string{"A=loaded"}, []string{"B=loaded", "C=loaded"},
			[]string{"a A: load-unmatched", "b B: load-unmatched", "b C: load-unmatched"}},
	} {
		hasFates(t, against(t, loaded("a", c.own...), loaded("b", c.other...)), c.want...)
	}
}

func TestUnlikeIsNeverMatchedWithUnlike(t *testing.T) {
	kinds := []analysis.Series{
		{ID: "slip"},
		{ID: "G", Position: "G"},
		{ID: "train", Test: "train"},
		{ID: "service", Test: "train", Braking: analysis.FullService},
		{ID: "slowing", Test: "train", FinalSpeedKmh: 30},
		{ID: "watered", Test: "train", Rail: "watered", DetergentPct: 1},
		{ID: "soapy", Test: "train", Rail: "watered", DetergentPct: 4},
		{ID: "isolated", Test: "train", IsolatedBrakes: "magnetic track brake"},
		{ID: "unpowered", Test: "train", CatenaryOff: new(true)},
	}
	with := func(id string, s analysis.Series) *analysis.Campaign {
		c := wagon(id, nil)
		c.Series, s.ID = nil, "x"
		addSeries(c, s, plus(float64(id[0]-'a')))
		return c
	}
	for _, own := range kinds {
		for _, other := range kinds {
			want := []string{"a x: unlike", "b x: unlike"}
			if own.ID == other.ID {
				want = []string{"x with x"}
			}
			hasFates(t, against(t, with("a", own), with("b", other)), want...)
		}
	}
	stated := analysis.Series{Position: "P", Test: "slip"}
	hasFates(t, against(t, with("a", kinds[0]), with("b", stated)), "x with x")
	if d := only(t, against(t, with("a", kinds[1]), with("b", kinds[1]))); d.LambdaPct != nil ||
		d.DifferencePct != nil {
		t.Errorf("position G has a λ: %+v", d)
	}
}

func TestEverySeriesIsComparedOrNamed(t *testing.T) {
	scattered := []float64{640, 760, 650, 750, 645, 755, 660, 740, 655, 745}
	repeated := wagon("b", scattered)
	addSeries(repeated, analysis.Series{ID: "again"}, plus(5))
	addSeries(repeated, analysis.Series{ID: "fast", SpeedKmh: 140}, plus(300))
	hasFates(t, against(t, wagon("a", before), repeated),
		"laden-120 with again", "b laden-120: interrupted", "b fast: speed-unmatched")

	for _, runs := range [][]float64{nil, {705}, {705, 706, 707}} {
		hasFates(t, against(t, wagon("a", before), wagon("b", runs)),
			"a laden-120: partner-unusable", "b laden-120: not-accepted")
	}
	provisional := wagon("b", plus(5))
	provisional.Rigging = analysis.Rigging{}
	hasFates(t, against(t, wagon("a", before), provisional),
		"a laden-120: corrected-unalike", "b laden-120: corrected-unalike")
	hasFates(t, against(t, wagon("a", before), wagon("b", nil), wagon("c", nil)),
		"a laden-120: no-partner", "b laden-120: not-accepted", "c laden-120: not-accepted")
}

func TestRepeatedSeriesGoByNameOrElseTheLongest(t *testing.T) {
	twice := func(id, first, second string, firstM, secondM float64) *analysis.Campaign {
		c := wagon(id, nil)
		c.Series = nil
		addSeries(c, analysis.Series{ID: first}, plus(firstM))
		addSeries(c, analysis.Series{ID: second}, plus(secondM))
		return c
	}
	reference := twice("a", "east", "west", 0, 10)
	hasFates(t, against(t, reference, twice("b", "west", "east", 1, 11)), "east with east", "west with west")
	hasFates(t, against(t, reference, twice("b", "1", "2", 11, 1)), "west with 1", "a east: repeated", "b 2: repeated")
}
