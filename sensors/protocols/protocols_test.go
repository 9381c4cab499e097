package protocols

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/strict"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/dataq"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/modbus"
	"github.com/slipbrake/slipbrake/sensors/nmea"
	"github.com/slipbrake/slipbrake/sensors/ubx"
	"github.com/slipbrake/slipbrake/sensors/vbox"
)

func check(logger sensors.Logger) error {
	protocol, err := Named(logger.Protocol)
	if err != nil {
		return err
	}
	_, err = protocol.NewDecoder(logger)
	return err
}

func TestSettings(t *testing.T) {
	for want, logger := range map[string]sensors.Logger{
		`protocol is "NMEA"; expected one of dataq, lines, modbus, nmea, ubx, vbox`:   {Protocol: "NMEA"},
		"rate_hz is a key of the protocol dataq or modbus, not of nmea; leave it out": {Protocol: "nmea", RateHz: 10},
		"gain is a key of no protocol that this program knows; leave it out": {
			Protocol: "nmea", Options: map[string]any{"gain": 1},
		},
	} {
		if err := check(logger); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// gauge is the settings of a protocol that sensors.Logger knows nothing of.
type gauge struct {
	Gain   int      `toml:"gain"`
	Pins   []string `toml:"pins"`
	RateHz float64  `toml:"rate_hz"`
}

func (g gauge) Readings() (string, []string) { return "pins", g.Pins }

func (g gauge) Correct(recorded gauge) (gauge, bool) {
	g.Gain = recorded.Gain
	return g, len(g.Pins) == len(recorded.Pins)
}

func parse(block string) (sensors.Logger, error) {
	var logger sensors.Logger
	doc, err := strict.Parse("campaign.toml", []byte(block))
	if err != nil {
		return logger, err
	}
	doc.Widen(logger, Settings()...)
	if err := doc.Decode(&logger); err != nil {
		return logger, err
	}
	logger.Options = doc.Further("")
	return logger, check(logger)
}

func TestANewProtocolNeedsNoField(t *testing.T) {
	all["gauge"] = define[gauge](nmea.NewDecoder, nil)
	defer delete(all, "gauge")

	typed, err := parse("protocol = 'gauge'\ngain = 8\npins = ['a', 'b']\nrate_hz = 20")
	if err != nil {
		t.Fatal(err)
	}
	header, _ := json.Marshal(typed)
	var recorded sensors.Logger
	if err := json.Unmarshal(header, &recorded); err != nil {
		t.Fatal(err)
	}
	if again, _ := json.Marshal(Corrected(recorded, typed)); string(again) != string(header) {
		t.Errorf("unchanged settings %s became %s", header, again)
	}
	for _, c := range []struct{ current, want gauge }{
		{gauge{2, []string{"c", "d"}, 0}, gauge{8, []string{"c", "d"}, 0}},
		{gauge{2, []string{"c"}, 0}, gauge{8, []string{"a", "b"}, 20}},
	} {
		corrected := Corrected(recorded, typed.With(c.current))
		got, err := sensors.SettingsOf[gauge](corrected)
		key, names := Readings(corrected)
		if err != nil || !reflect.DeepEqual(got, c.want) || key != "pins" || !slices.Equal(names, c.want.Pins) {
			t.Errorf("now %v: got %v with %s %v, %v", c.current, got, key, names, err)
		}
	}
	for block, want := range map[string]string{
		"protocol = 'nmea'\ngain = 8":    "gain is a key of the protocol gauge, not of nmea",
		"protocol = 'gauge'\ngian = 8":   "line 2: gian is not a known key here; did you mean gain?",
		"protocol = 'gauge'\ngain = '8'": `line 2: gain is "8"; expected a whole number`,
	} {
		if _, err := parse(block); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAKeyHasOneTypeInEveryProtocol(t *testing.T) {
	types := map[string]reflect.Type{}
	for _, settings := range append(Settings(), sensors.Logger{}) {
		for field := range reflect.TypeOf(settings).Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
			if other, shared := types[key]; key == "" || shared && other != field.Type {
				t.Errorf("%T: the key %q is a %v, and elsewhere a %v", settings, key, field.Type, other)
			}
			types[key] = field.Type
		}
	}
}

// The hash that marks a saved trace is that of this JSON.
func TestSettingsAreStoredAsTheyWereReleased(t *testing.T) {
	for want, settings := range map[string]any{
		`"columns":["a"],"separator":";","prefix":"$"`: lines.Settings{
			Columns: []string{"a"}, Separator: ";", Prefix: "$",
		},
		`"trigger_edge":"rising"`: ubx.Settings{TriggerEdge: "rising"},
		`"float_order":"big"`:     vbox.Settings{FloatOrder: "big"},
		`"rate_hz":5,"registers":[{"channel":"a","address":1}],"timeout_ms":9`: modbus.Settings{
			Registers: []sensors.Register{{Channel: "a", Address: 1}}, RateHz: 5, TimeoutMs: 9,
		},
		`"rate_hz":5,"model":"m","inputs":["a"],"frequency_range_hz":10`: dataq.Settings{
			Model: "m", Inputs: []string{"a"}, RateHz: 5, FrequencyRangeHz: 10,
		},
	} {
		got, err := json.Marshal(sensors.Logger{}.With(settings))
		if err != nil || string(got) != `{"id":"","protocol":"",`+want+"}" {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestCorrectedKeepsWhatTheLoggerWasTold(t *testing.T) {
	one, other := []sensors.Register{{Channel: "a"}}, []sensors.Register{{Channel: "b"}}
	a, b, both := []string{"a"}, []string{"b"}, []string{"a", "b"}
	for _, c := range []struct {
		protocol string
		// want is nil where the recorded block holds whole.
		recorded, current, want any
	}{
		{"lines", lines.Settings{Columns: a}, lines.Settings{Columns: b}, lines.Settings{Columns: b}},
		{"lines", lines.Settings{Columns: a}, lines.Settings{Columns: both}, nil},
		{"vbox", vbox.Settings{}, vbox.Settings{FloatOrder: "big"}, vbox.Settings{FloatOrder: "big"}},
		{
			"modbus", modbus.Settings{Registers: one, RateHz: 5}, modbus.Settings{Registers: other, TimeoutMs: 9},
			modbus.Settings{Registers: other, RateHz: 5},
		},
		{"modbus", modbus.Settings{Registers: one}, modbus.Settings{Registers: slices.Concat(one, other)}, nil},
		{"dataq", dataq.Settings{Inputs: a}, dataq.Settings{Inputs: a, RateHz: 20}, dataq.Settings{Inputs: a}},
		{"dataq", dataq.Settings{Inputs: a}, dataq.Settings{Inputs: b}, nil},
	} {
		recorded := sensors.Logger{Protocol: c.protocol}.With(c.recorded)
		current := sensors.Logger{Protocol: c.protocol, LatencyMs: new(2.0)}.With(c.current)
		want := recorded
		if c.want != nil {
			want = current.With(c.want)
		}
		if got := Corrected(recorded, current); !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}
