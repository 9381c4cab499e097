package rig

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

const box = `
[[logger]]
id = "box"
port = "COM4"
baud = 9600
parity = "even"
protocol = "lines"
columns = ["a", "cylinder_bar", "-"]
channels.pipe_bar = { source = "a", unit = "kPa", scale = 0.5, offset = 10 }
channels.cylinder_bar = { signal = "4-20mA", range = [0, 10], offset = 0.05 }
`

// steadyBench records the loggers that it is given, whose sensors all read the same.
type steadyBench struct {
	desk.Bench
	desk.Instruments
	dir              string
	loggers          []sensors.Logger
	readBar, zeroBar float64
}

func (b *steadyBench) Recording() (string, desk.Recorder)      { return b.dir, b }
func (b *steadyBench) Loggers() []sensors.Logger               { return b.loggers }
func (b *steadyBench) Steady(string) (float64, float64, error) { return b.readBar, b.zeroBar, nil }
func (*steadyBench) Simulated() []sensors.Logger               { return []sensors.Logger{{Port: "sim:gnss"}} }

func openBox(t *testing.T) (*apitest.Page, *steadyBench) {
	page := apitest.Open(t, Routes(), "accepted")
	path := filepath.Join(page.Dir(), campaign.SettingsFile)
	text, _ := os.ReadFile(path)
	head, _, _ := strings.Cut(string(text), "[[logger]]")
	text = []byte(head + box)
	settings, err := campaign.ParseSettings(text)
	if err == nil {
		err = os.WriteFile(path, text, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	bench := &steadyBench{dir: page.Dir(), loggers: settings.Loggers}
	page.Desk.Station = bench
	return page, bench
}

func TestATwoPointCheck(t *testing.T) {
	page, bench := openBox(t)
	// The sensor reads a quarter and 0.2 bar high, of which 0.1 bar has been zeroed away.
	points := func(key, low, high string, lowBar, highBar float64) (check checked) {
		check.Sensor = key
		for i, typed := range []string{low, high} {
			bench.readBar, bench.zeroBar = 1.25*[]float64{lowBar, highBar}[i]+0.1, 0.1
			page.Ask("rig/point", gauged{check.sensor, typed}, &check.Points[i])
		}
		return check
	}
	type reply struct {
		Doubt       string
		Calibration map[string]any
	}
	for key, want := range map[string]map[string]any{
		// (0.05 − 0.2) / 1.25 and (10.05 − 0.2) / 1.25
		"box/cylinder_bar": {"signal": "4-20mA", "range": []any{-0.12, 7.88}},
		// 0.5 / 1.25, and (10 − 20) / 1.25 in kPa
		"box/pipe_bar": {"source": "a", "unit": "kPa", "scale": 0.4, "offset": -8.0},
	} {
		var got reply
		check := points(key, "1", "4,0", 1, 4)
		page.Ask("rig/correction", check, &got)
		if diff := cmp.Diff(want, got.Calibration); diff != "" || got.Doubt == "" {
			t.Errorf("%s, with the doubt %q: %s", key, got.Doubt, diff)
		}
		if errorBar := check.Points[1].ErrorBar; math.Abs(errorBar-1.1) > 1e-9 {
			t.Errorf("the error at 4 bar is %g; want 1.1", errorBar)
		}
	}

	another := points("box/pipe_bar", "0", "4", 0, 4)
	another.Sensor = "box/cylinder_bar"
	for want, check := range map[string]checked{
		"too close":       points("box/pipe_bar", "3", "4", 3, 4),
		"did not follow":  points("box/pipe_bar", "0", "4", 0, 0),
		"same pipe":       points("box/pipe_bar", "0", "4", 4, 0),
		"take both again": another,
	} {
		if got := page.Refused("rig/correction", check).Message; !strings.Contains(got, want) {
			t.Errorf("got %q; want %q", got, want)
		}
	}
	if got := page.Refused("rig/point", gauged{another.sensor, "380"}); got.Field != "gauge_bar" {
		t.Errorf("kPa typed for bar: %+v", got)
	}
	bench.loggers[0].Channels = nil
	if got := page.Refused("rig/point", gauged{another.sensor, "0"}).Message; !strings.Contains(got, "restart") {
		t.Errorf("with a recording that is out of date: %s", got)
	}
}

func TestNamingColumnsKeepsWhatIsSetUp(t *testing.T) {
	page, _ := openBox(t)
	d := described{ID: "box", Port: "COM4", Baud: 9600, Protocol: "lines", Meanings: []meaning{
		{Input: "column1", Role: kept}, {Input: "column2", Role: sensors.Speed, Unit: "m/s"},
		{Input: "column3", Role: sensors.Pipe, Unit: scaled, RawLow: "400", RawHigh: "4400", Low: "0", High: "10"},
	}}
	var got block
	page.Ask("rig/logger", d, &got)
	want := block{Replaces: "box", Table: map[string]any{
		"id": "box", "port": "COM4", "baud": 9600.0, "parity": "even", "protocol": "lines",
		"columns": []any{"a", "speed_kmh", "pipe_bar.2"},
		"channels": map[string]any{
			"pipe_bar":   map[string]any{"source": "a", "unit": "kPa", "scale": 0.5, "offset": 10.0},
			"speed_kmh":  map[string]any{"unit": "m/s"},
			"pipe_bar.2": map[string]any{"scale": 0.0025, "offset": -1.0},
		},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	d.Port = "sim:gnss"
	if message := page.Refused("rig/logger", d).Message; !strings.Contains(message, "cannot record together") {
		t.Errorf("a simulated logger beside a real one: %s", message)
	}
}

func TestNothingOfAColumnIsGuessed(t *testing.T) {
	page, _ := openBox(t)
	for _, c := range []struct {
		field string
		meaning
	}{
		{"role", meaning{}},
		{"unit", meaning{Role: sensors.Cylinder}},
		{"unit", meaning{Role: sensors.Cylinder, Unit: "km/h"}},
		{"unit", meaning{Role: sensors.Time, Unit: "s", RisePerS: new(1003.0)}},
		{"role", meaning{Role: sensors.Time, Unit: "s", RisePerS: new(0.0)}},
		{"high", meaning{Role: sensors.Pipe, Unit: "4-20mA", Low: "0"}},
		{"raw_high", meaning{Role: sensors.Pipe, Unit: scaled, RawLow: "0", RawHigh: "4.095"}},
		{"shunt_ohm", meaning{Role: sensors.Pipe, Unit: shunted, Low: "0", High: "10"}},
		{"name", meaning{Role: other, Name: "pipe_bar"}},
	} {
		if got := page.Refused("rig/input", c.meaning); got.Field != "."+c.field {
			t.Errorf("%+v: got %+v; want it at %s", c.meaning, got, c.field)
		}
	}
}

func TestATabletGetsNoPortAndNoCalibration(t *testing.T) {
	page, _ := openBox(t)
	page.Guest = true
	for _, name := range []string{"ports", "look", "release", "logger", "point", "correction", "restart", "rehearse"} {
		if got := page.Refused("rig/"+name, api.Nothing{}); got.Code != "forbidden" {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
