package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// rigRun measures a simulated stop on one logger with some channels.
func rigRun(t *testing.T, channels ...string) analysis.Run {
	t.Helper()
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 120, Flying: true, CoastS: 10})
	var signals []analysis.Signal
	for i, channel := range channels {
		kind, _, _ := strings.Cut(channel, ".")
		signal := journey.Signals(100, sim.Noise{SpeedKmh: 0.03, PressureBar: 0.005}, uint64(i), kind)[0]
		signal.Logger, signal.Channel = "box", channel
		signals = append(signals, analysis.Signal(signal))
	}
	stops, err := analysis.Measure(signals, analysis.Options{CylinderDelayS: new(analysis.Seconds(0.25))})
	if err != nil || len(stops) != 1 || !stops[0].Usable {
		t.Fatalf("%v: got %+v (%v); want one usable stop", channels, stops, err)
	}
	stop := &stops[0]
	return analysis.Run{
		ID: "R1", Source: "recorded", Stop: stop, SpeedKmh: &stop.SpeedKmh, DistanceM: &stop.DistanceM,
		GradientPermille: new(analysis.Permille(0)),
	}
}

func openErrors(t *testing.T, a analysis.Accuracy, runs ...analysis.Run) map[string]analysis.OpenError {
	t.Helper()
	result, err := analysis.EvaluateRuns("s", runs, 120, nil)
	if err != nil {
		t.Fatal(err)
	}
	byCode := map[string]analysis.OpenError{}
	for _, open := range result.OpenErrors(a) {
		byCode[open.Code] = open
	}
	return byCode
}

func TestEachSensorClosesTheErrorsThatItCanSee(t *testing.T) {
	t.Parallel()
	const ofOneSpeed = "speed-lag speed-wander wheel-diameter axle-creep"
	for _, c := range []struct{ channels, open, closed string }{
		{"speed_kmh cylinder_bar", "cylinder-delay pressure-filter cylinder-snubber " + ofOneSpeed, "pipe-gauge-far"},
		{"speed_kmh distance_m cylinder_bar pipe_bar", "pipe-gauge-far pressure-filter " + ofOneSpeed, "cylinder-delay"},
		{"distance_m cylinder_bar pipe_bar", "counter-scale axle-creep", "speed-lag wheel-diameter"},
		{"speed_kmh cylinder_bar trigger", "switch-late", "pressure-filter clock-offset"},
		{"speed_kmh trigger", "switch-late not-released motion-unchecked", "cylinder-snubber"},
	} {
		open := openErrors(t, analysis.Accuracy{}, rigRun(t, strings.Fields(c.channels)...))
		for _, code := range strings.Fields(c.open + " " + c.closed) {
			_, got := open[code]
			if want := slices.Contains(strings.Fields(c.open), code); got != want {
				t.Errorf("with %s, %s is open: %v; want %v", c.channels, code, got, want)
			}
		}
	}
}

func TestAnOpenErrorNamesItsRunsAndItsLimit(t *testing.T) {
	t.Parallel()
	oneClock := rigRun(t, "speed_kmh", "cylinder_bar", "pipe_bar")
	imported, struckOut, typed := oneClock, oneClock, oneClock
	imported.ID, imported.Source = "R2", "imported"
	struckOut.ID, struckOut.Source, struckOut.Invalid = "R3", "imported", "wet rail"
	typed.ID, typed.Source, typed.Stop = "4", "typed", nil
	open := openErrors(t, analysis.Accuracy{TriggerS: new(0.3), SpeedPct: new(0.1)}, oneClock, imported, struckOut, typed)
	for code, want := range map[string]struct {
		runs  string
		term  analysis.ErrorSource
		limit float64
	}{
		"clock-offset":   {"R2", analysis.TriggerError, 0.3},
		"wheel-diameter": {"R1 R2", analysis.SpeedScaleError, 0.1},
		"speed-wander":   {"R1 R2", analysis.SpeedOffsetError, 0},
		"axle-creep":     {"R1 R2", "", 0},
		"typed":          {"4", "", 0},
	} {
		got, limit := open[code], 0.0
		if got.Limit != nil {
			limit = *got.Limit
		}
		if strings.Join(got.Runs, " ") != want.runs || got.Term != want.term || limit != want.limit {
			t.Errorf("%s: got %+v with the limit %g; want %+v", code, got, limit, want)
		}
	}
}
