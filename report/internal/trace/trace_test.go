package trace_test

import (
	"math"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// A stop from 20 m/s at 1 m/s² takes 20 s and 200 m. Its trigger is 5 s into the recording.
func mps(sinceS float64) float64 { return min(20, max(0, 20-sinceS)) }

func metres(sinceS float64) float64 { return 20*min(0, sinceS) + (400-mps(sinceS)*mps(sinceS))/2 }

func signal(logger, channel string, value func(sinceS float64) float64) analysis.Signal {
	s := analysis.Signal{Logger: logger, Channel: channel}
	for i := range 300 {
		s.TimeS, s.Values = append(s.TimeS, 1000+float64(i)/10), append(s.Values, value(float64(i)/10-5))
	}
	return s
}

func prepared(signals ...analysis.Signal) trace.Set {
	e := &campaign.Evaluation{Traces: map[string][]analysis.Signal{"1": signals}}
	e.Unassigned = []analysis.RunResult{{Run: analysis.Run{ID: "1", Stop: &analysis.Stop{TriggerS: 1005, DurationS: 20}}}}
	return trace.All(e, words.Language{})
}

func TestSpeedAndDistanceFromEitherChannel(t *testing.T) {
	for name, s := range map[string]analysis.Signal{
		"speed":          signal("a", "speed_kmh", func(s float64) float64 { return 3.6 * mps(s) }),
		"wheel reversed": signal("a", "speed_kmh.wheel", func(s float64) float64 { return -3.6 * mps(s) }),
		"counting down":  signal("a", "distance_m", func(s float64) float64 { return 9000 - metres(s) }),
		"reset":          signal("a", "distance_m", func(s float64) float64 { return math.Mod(950+metres(s), 1000) }),
	} {
		got := prepared(s)[0]
		for _, sinceS := range []float64{-2, 10, 22} {
			kmh, _ := got.Speed.At(sinceS)
			m, _ := got.Travelled.At(sinceS)
			if math.Abs(kmh-3.6*mps(sinceS)) > 0.01 || math.Abs(m-metres(sinceS)) > 0.02 {
				t.Errorf("%s at %g s: got %.3f km/h and %.3f m; want %.3f and %.3f", name, sinceS, kmh, m, 3.6*mps(sinceS), metres(sinceS))
			}
		}
	}
}

func TestThereIsNoValueInAGap(t *testing.T) {
	s := signal("a", "speed_kmh", mps)
	fixture.Cut(&s, 10, 12)
	s.Values[200] = math.NaN() // one lost sample
	speed := prepared(s)[0].Speed
	for sinceS, want := range map[float64]bool{-4.5: false, 4.5: true, 6: false, 7: true, 17: true, 24.5: false} {
		if value, known := speed.At(sinceS); known != want || math.IsNaN(value) {
			t.Errorf("at %g s: got %g, known %t", sinceS, value, known)
		}
	}
}

func TestChannelsOfTwoLoggersAreToldApart(t *testing.T) {
	got := prepared(signal("gnss", "speed_kmh", mps), signal("radar", "speed_kmh", mps))[0]
	if got.Speed.Name != "speed_kmh (gnss)" || got.Channels[1].Name != "speed_kmh (radar)" {
		t.Errorf("got %q and %q", got.Speed.Name, got.Channels[1].Name)
	}
	if all := prepared(); len(all) != 0 {
		t.Errorf("a run with no samples has %d traces", len(all))
	}
}
