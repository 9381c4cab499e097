package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// atRest is a cylinder that fills from 3 s on, is released after holdS, and has exactly these times.
func atRest(fillingS, holdS, releaseS, rateHz float64, straight bool) analysis.Signal {
	const fullBar, zeroBar = 3.8, 0.08
	s, random := analysis.Signal{Logger: "p", Channel: "cylinder_bar"}, rand.New(rand.NewPCG(uint64(fillingS), 4))
	for timeS := 0.0; timeS < holdS+releaseS+8; timeS += 1 / rateHz {
		filled, fallen := max(0, min(timeS-3, holdS))/fillingS, max(0, timeS-3-holdS)/releaseS
		bar := fullBar * (1 - math.Pow(20, -filled)) * math.Pow(fullBar/0.4, -fallen)
		if straight {
			bar = max(0, min(fullBar, 0.95*fullBar*filled)-(fullBar-0.4)*fallen)
		}
		s.TimeS, s.Values = append(s.TimeS, timeS), append(s.Values, bar+zeroBar+0.005*random.NormFloat64())
	}
	return s
}

func TestStandingTimes(t *testing.T) {
	for _, c := range []struct{ fillingS, releaseS, rateHz float64 }{{4.2, 17, 100}, {3.1, 19.5, 10}, {24, 52, 100}, {28, 58, 10}} {
		for _, straight := range []bool{false, true} {
			got := analysis.MeasureStanding([]analysis.Signal{atRest(c.fillingS, 3*c.fillingS, c.releaseS, c.rateHz, straight)})[0]
			if got.Phase != analysis.Measured {
				t.Fatalf("%+v: %+v", c, got)
			}
			if math.Abs(float64(*got.FillingTimeS)/c.fillingS-1) > 0.02 || math.Abs(float64(*got.ReleaseTimeS)/c.releaseS-1) > 0.01 {
				t.Errorf("%+v, straight %t: got %.2f s and %.2f s", c, straight, *got.FillingTimeS, *got.ReleaseTimeS)
			}
		}
	}
}

func TestStandingPhasesComeInOrder(t *testing.T) {
	for _, fillingS := range []float64{4, 24} {
		whole := atRest(fillingS, 3*fillingS, 17, 20, false)
		var phases []analysis.StandingPhase
		for n := 1; n < len(whole.TimeS); n += 7 {
			part := whole
			part.TimeS, part.Values = whole.TimeS[:n], whole.Values[:n]
			phases = append(phases, analysis.MeasureStanding([]analysis.Signal{part})[0].Phase)
		}
		want := []analysis.StandingPhase{analysis.Apply, analysis.Hold, analysis.Release, analysis.Releasing, analysis.Measured}
		if phases = slices.Compact(phases); !slices.Equal(phases, want) {
			t.Errorf("filling in %g s: got %v", fillingS, phases)
		}
	}
}

func TestStandingReleasedTooSoonGivesNoTime(t *testing.T) {
	got := analysis.MeasureStanding([]analysis.Signal{atRest(24, 15, 50, 20, false)})[0]
	if got.Phase != analysis.Failed || got.FillingTimeS != nil {
		t.Errorf("got %+v", got)
	}
}
