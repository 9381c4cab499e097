package trace_test

import (
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

func kmh(sinceS float64) float64 { return 3.6 * mps(sinceS) }

func viewOf(t *testing.T, stop analysis.Stop, spool *trace.Spool, signals ...analysis.Signal) *trace.View {
	t.Helper()
	stop.TriggerS, stop.DurationS = 1005, 20
	run := analysis.RunResult{Run: analysis.Run{ID: "1", Stop: &stop}}
	view, err := trace.New(&campaign.Evaluation{}, run, signals, words.Language{}, spool)
	if err != nil {
		t.Fatal(err)
	}
	return view
}

func TestTheDecelerationIsTheSlopeOfTheSpeed(t *testing.T) {
	s := signal("a", "speed_kmh", kmh)
	fixture.Cut(&s, 10, 12)
	got := prepared(s)[0].Deceleration
	// A centred window has half the step at the application, and so no lag.
	for sinceS, want := range map[float64]float64{-2: 0, 0: 0.5, 2: 1, 4.7: 1, 7.2: 1, 15: 1, 22: 0} {
		if mps2, known := got.At(sinceS); !known || math.Abs(mps2-want) > 0.08 {
			t.Errorf("at %g s: got %.3f m/s², known %t; want %g", sinceS, mps2, known, want)
		}
	}
	if mps2, known := got.At(6); known {
		t.Errorf("in the gap it is %g m/s²", mps2)
	}
}

func TestTheTrustedSourceLeadsAndTheOthersAreHeldAgainstIt(t *testing.T) {
	stop := analysis.Stop{Trusted: "radar/speed_kmh", Sources: []string{"radar/speed_kmh", "gnss/speed_kmh", "distance_m"}}
	got := viewOf(t, stop, nil,
		signal("gnss", "speed_kmh", func(s float64) float64 { return 0.98 * kmh(s) }), signal("radar", "speed_kmh", kmh),
		signal("wheel", "distance_m", func(s float64) float64 { return 500 + 1.01*metres(s) }))
	if got.Speed.Logger != "radar" || len(got.Differences) != 2 {
		t.Fatalf("the speed is %q, with %d other sources", got.Speed.Name, len(got.Differences))
	}
	for i, wantM := range []float64{-4, 2} {
		if gotM := got.Differences[i].Across(20); math.Abs(gotM-wantM) > 0.01 {
			t.Errorf("%s ends %.3f m from the 200 m; want %g", got.Differences[i].Name, gotM, wantM)
		}
	}
}

func TestAFastChannelShrinksAndKeepsItsSpike(t *testing.T) {
	fast := analysis.Signal{Channel: "cylinder_bar"}
	for i := range 30000 {
		fast.TimeS, fast.Values = append(fast.TimeS, 1000+float64(i)/1000), append(fast.Values, 3+math.Sin(float64(i))/100)
	}
	fast.Values[17003], fast.Values[17004] = 9, -2
	got := viewOf(t, analysis.Stop{}, nil, signal("a", "speed_kmh", kmh), fast).Channels[1]
	if len(got.Values) > 1000 || slices.Max(got.Values) != 9 || slices.Min(got.Values) != -2 {
		t.Errorf("got %d samples from %g to %g", len(got.Values), slices.Min(got.Values), slices.Max(got.Values))
	}
}

func TestAChannelThatIsNotPlottedStaysInTheGrid(t *testing.T) {
	spool, err := trace.NewSpool(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer spool.Close()
	var views []*trace.View
	for count := range 2 {
		satellites := signal("a", "satellites", func(float64) float64 { return float64(count) })
		views = append(views, viewOf(t, analysis.Stop{}, spool, signal("a", "speed_kmh", kmh), satellites))
	}
	for count, view := range views {
		columns, err := view.Grid.Columns()
		if err != nil || len(columns) != 3 || len(view.Channels[1].Values) > 0 {
			t.Fatalf("got %d columns, %v, and %d samples held", len(columns), err, len(view.Channels[1].Values))
		}
		row := view.Grid.TriggerRow + 100
		if math.Abs(columns[0][row]-150) > 0.01 || math.Abs(columns[1][row]-36) > 0.01 || columns[2][row] != float64(count) {
			t.Errorf("after 10 s: %g m, %g km/h, %g satellites", columns[0][row], columns[1][row], columns[2][row])
		}
	}
}

func TestChannelsAreNamedForPeople(t *testing.T) {
	for name, want := range map[string]string{
		"speed_kmh.wheel":          "Speed wheel (km/h)",
		"cylinder_bar.2":           "Brake cylinder 2 (bar)",
		"gnss/satellites":          "Satellites gnss",
		"long_accel_g":             "Longitudinal acceleration (g)",
		"wheel_temperature_c.2":    "Wheel temperature 2 (°C)",
		"brake_pressure_front_bar": "Brake pressure front (bar)",
		"écart_mm":                 "Écart (mm)",
		"sensor_c":                 "Sensor c",
		"":                         "",
	} {
		if got := trace.Named(name).Label(words.Language{}); got != want {
			t.Errorf("%s is %q; want %q", name, got, want)
		}
	}
}
