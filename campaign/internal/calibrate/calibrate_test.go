package calibrate

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

type channels = map[string]sensors.Calibration

func calibrator(t *testing.T, given channels) *Calibrator {
	t.Helper()
	c, err := New(sensors.Logger{Channels: given})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestScaling(t *testing.T) {
	const broken = sensors.BrokenLoop + "." + sensors.Pipe
	current := sensors.Calibration{Signal: "4-20mA", Range: []float64{0, 10}}
	for _, c := range []struct {
		given     sensors.Calibration
		raw, want float64
		channel   string
	}{
		{sensors.Calibration{Unit: "kPa"}, 380, 3.8, sensors.Pipe},
		{sensors.Calibration{Scale: new(0.5), Offset: -100, Unit: "kPa"}, 1200, 5, sensors.Pipe},
		{current, 12, 5, sensors.Pipe},
		{current, 3.92, -0.05, sensors.Pipe},
		{current, 20.8, 10.5, sensors.Pipe},
		{current, 0, 0, broken},
		{current, 3.6, 3.6, broken},
		{current, 21, 21, broken},
		{sensors.Calibration{Signal: "4 – 20 mA", ShuntOhm: 250, Range: []float64{0, 1}, Unit: "MPa"}, 2, 2.5, sensors.Pipe},
		{sensors.Calibration{Signal: "4-20mA", ShuntOhm: 250, Range: []float64{0, 10}}, 0.8, 0.8, broken},
		{sensors.Calibration{Signal: "0.5-4.5V", Scale: new(0.005), Range: []float64{0, 16}, Offset: -1}, 400, 5, sensors.Pipe},
		{sensors.Calibration{Signal: "0.5..4.5V", Range: []float64{0, 16}}, 5, 5, broken},
		{sensors.Calibration{Signal: "0-10V", Range: []float64{-1, 9}}, -0.01, -1.01, sensors.Pipe},
		{sensors.Calibration{Signal: "-10-10V", Range: []float64{8, 0}}, 5, 2, sensors.Pipe},
	} {
		c.given.Source = "a"
		got := calibrator(t, channels{sensors.Pipe: c.given}).Apply(nil, 0, []sensors.Reading{{Channel: "a", Value: c.raw}})
		if want := []sensors.Reading{{Channel: c.channel, Value: c.want}}; !slices.Equal(got, want) {
			t.Errorf("%+v of %g: got %v, want %v", c.given, c.raw, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	c := calibrator(t, channels{sensors.Pipe: {Source: "a"}, "twice": {Source: "a", Scale: new(2.0)}})
	got := c.Apply(nil, 0, []sensors.Reading{{Channel: "a", Value: 5}, {Channel: "b", Value: 1}, {Channel: sensors.Pipe, Value: 99}})
	if want := []sensors.Reading{{Channel: sensors.Pipe, Value: 5}, {Channel: "twice", Value: 10}, {Channel: "b", Value: 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWrappingClock(t *testing.T) {
	c := calibrator(t, channels{sensors.Time: {Unit: "ms", Wrap: 65536}})
	for _, step := range [][2]float64{{65530, 65.53}, {4, 65.54}, {4, 65.54}, {1e12, 1e9}, {30000, 95.536}, {60000, 125.536}, {10, 131.082}} {
		if got := c.ClockS(step[0]); math.Abs(got-step[1]) > 1e-6 {
			t.Errorf("%g ms: got %g s, want %g", step[0], got, step[1])
		}
	}
}

// A stop from 30 m/s at 1 m/s² takes 30 s and 450 m.
func TestWheelPulses(t *testing.T) {
	const pulseM = math.Pi * 0.92 / 1000
	trueM := func(s float64) float64 { return 30*s - s*s/2 }
	restartAt := func(atS, silentS float64) func(s, counts float64) float64 {
		return func(s, counts float64) float64 {
			if s < atS {
				return counts
			} else if s < atS+silentS {
				return math.NaN()
			}
			return counts - math.Floor(trueM(atS+silentS)/pulseM)
		}
	}
	for name, c := range map[string]struct {
		wrap     float64
		counter  func(s, counts float64) float64
		wantM    float64
		restarts int
	}{
		"plain":            {0, func(_, n float64) float64 { return n + 7e6 }, 450, 0},
		"16 bits":          {65536, func(_, n float64) float64 { return n + 65000 }, 450, 0},
		"counting down":    {65536, func(_, n float64) float64 { return 1e6 - n }, -450, 0},
		"restart":          {0, restartAt(5.005, 0), 450, 1},
		"restart, 16 bits": {65536, restartAt(5.005, 0), 450, 1},
		// Each is bridged at the speed before it, which errs long by 0.5 s × (0.25 + 0.125) m/s.
		"restart with a silence":     {65536, restartAt(12.005, 0.5), 450.19, 1},
		"restart that mimics a wrap": {65536, restartAt(6.005, 0.5), 450.19, 1},
		"a garbled count": {0, func(s, n float64) float64 {
			if s == 10 {
				return 17
			}
			return n
		}, 450, 2},
		"a locked wheel": {65536, func(s, n float64) float64 {
			return n - math.Floor((trueM(min(max(s, 10), 11))-trueM(10))/pulseM)
		}, 450 - 19.5, 0},
	} {
		cal := calibrator(t, channels{sensors.Distance: {Source: "n", PulsesPerTurn: 1000, WheelDiameterMm: 920, Wrap: c.wrap}})
		latest, restarts := map[string]float64{}, 0
		for k := range 3001 {
			s := float64(k) / 100
			raw := c.counter(s, math.Floor(trueM(s)/pulseM))
			if c.wrap > 0 {
				raw = math.Mod(raw, c.wrap)
			}
			if math.IsNaN(raw) {
				continue
			}
			for _, r := range cal.Apply(nil, int64(k)*1e7, []sensors.Reading{{Channel: "n", Value: raw}}) {
				if latest[r.Channel] = r.Value; r.Channel == "counter_restart.distance_m" {
					restarts++
				}
			}
			if k == 2000 && math.Abs(latest["speed_kmh.wheel"]-10.125*3.6) > 0.05 {
				t.Errorf("%s: %g km/h at 20 s, want that of 0.125 s before", name, latest["speed_kmh.wheel"])
			}
		}
		if _, plain := latest[sensors.Speed]; math.Abs(latest[sensors.Distance]-c.wantM) > 0.02 || restarts != c.restarts || plain {
			t.Errorf("%s: %v with %d restarts; want %g m with %d", name, latest, restarts, c.wantM, c.restarts)
		}
	}
}

func TestSettings(t *testing.T) {
	span := []float64{0, 10}
	for start, given := range map[string]channels{
		"pipe_bar.unit":                {sensors.Pipe: {Unit: "km/h"}},
		"pipe_bar.scale":               {sensors.Pipe: {Scale: new(0.0)}},
		"pipe_bar.source":              {sensors.Pipe: {Source: "analog0"}},
		`pipe_bar.signal is "4-20"`:    {sensors.Pipe: {Signal: "4-20", Range: span}},
		`pipe_bar.signal is ""`:        {sensors.Pipe: {Range: span}},
		"pipe_bar.range":               {sensors.Pipe: {Signal: "0-10V"}},
		"pipe_bar.shunt_ohm is miss":   {sensors.Pipe: {Signal: "4-20mA", Range: span}},
		"pipe_bar.shunt_ohm is for":    {sensors.Pipe: {Signal: "1-5V", Range: span, ShuntOhm: 250}},
		"pipe_bar.wrap":                {sensors.Pipe: {Wrap: 256}},
		"distance_m.wheel_diameter_mm": {sensors.Distance: {PulsesPerTurn: 100, WheelDiameterMm: 0.92}},
		"distance_m.pulses_per_turn":   {sensors.Distance: {WheelDiameterMm: 920}},
		"distance_m.scale":             {sensors.Distance: {PulsesPerTurn: 100, WheelDiameterMm: 920, Unit: "mm"}},
		"time_s.offset":                {sensors.Time: {Offset: 0.02}},
		"time_s.unit":                  {sensors.Time: {Unit: "ms"}},
	} {
		_, err := New(sensors.Logger{Protocol: "dataq", Inputs: []string{sensors.Pipe, sensors.Distance}, Channels: given})
		if err == nil || !strings.HasPrefix(err.Error(), "channels."+start) {
			t.Errorf("got %v, want channels.%s", err, start)
		}
	}
}
