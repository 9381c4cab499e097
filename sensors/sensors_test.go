package sensors

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
)

func TestUnitFactor(t *testing.T) {
	for _, c := range []struct {
		name, unit  string
		value, want float64
	}{
		{Speed, "m / s", 25, 90}, {"speed_kmh.wheel", "MPH", 100, 160.9344}, {Speed, "knots", 10, 18.52},
		{Pipe, "kPa", 500, 5}, {"cylinder_bar.2", "psi", 14.503774, 1}, {Distance, "ft", 5280, 1609.344}, {Time, "µs", 1e6, 1},
	} {
		if factor, err := UnitFactor(c.name, c.unit); err != nil || math.Abs(c.value*factor-c.want) > 1e-6 || !IsUnit(c.unit) {
			t.Errorf("%+v: got %g, %v", c, c.value*factor, err)
		}
	}
	for name, cure := range map[string]string{Pipe: "use one of bar", Trigger: "use scale"} {
		if _, err := UnitFactor(name, "km/h"); err == nil || !strings.Contains(err.Error(), cure) {
			t.Errorf("%s in km/h: got %v, want %q", name, err, cure)
		}
	}
}

// Journals store a logger as JSON, where a 0 that was given must not become unknown.
func TestLoggerAsJSON(t *testing.T) {
	const stored = `{"id":"a","protocol":"modbus","latency_ms":0,"registers":[{"channel":"c","address":1,"register":0}],"channels":{"c":{}}}`
	var logger Logger
	if err := json.Unmarshal([]byte(stored), &logger); err != nil {
		t.Fatal(err)
	}
	if again, err := json.Marshal(logger); err != nil || string(again) != stored {
		t.Errorf("got %s, %v", again, err)
	}
}
