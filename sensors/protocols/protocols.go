// Package protocols is the list of wire protocols. A new logger is one package below sensors, and
// one line here.
package protocols

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/dataq"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/modbus"
	"github.com/slipbrake/slipbrake/sensors/nmea"
	"github.com/slipbrake/slipbrake/sensors/ubx"
	"github.com/slipbrake/slipbrake/sensors/vbox"
)

// Protocol is how one kind of logger is read.
type Protocol struct {
	// NewDecoder also checks the logger's settings.
	NewDecoder func(sensors.Logger) (sensors.Decoder, error)
	// Talk drives a logger that does not stream by itself, until the line fails. It is nil for others.
	Talk func(sensors.Logger, sensors.Line) error
	// keys are the settings of its own that it takes.
	keys []string
}

var all = map[string]Protocol{
	"nmea":   {NewDecoder: nmea.NewDecoder},
	"lines":  {NewDecoder: lines.NewDecoder, keys: []string{"columns", "separator", "prefix"}},
	"ubx":    {NewDecoder: ubx.NewDecoder, keys: []string{"trigger_edge"}},
	"vbox":   {NewDecoder: vbox.NewDecoder, keys: []string{"float_order"}},
	"modbus": {NewDecoder: modbus.NewDecoder, Talk: modbus.Talk, keys: []string{"registers", "rate_hz", "timeout_ms"}},
	"dataq":  {NewDecoder: dataq.NewDecoder, Talk: dataq.Talk, keys: []string{"model", "inputs", "rate_hz", "frequency_range_hz"}},
}

// Names lists the protocols in alphabetical order.
func Names() []string { return slices.Sorted(maps.Keys(all)) }

// Named returns a protocol.
func Named(name string) (Protocol, error) {
	protocol, known := all[name]
	if !known {
		return protocol, words.Errorf("protocol is %q; expected one of %s", name, strings.Join(Names(), ", "))
	}
	newDecoder := protocol.NewDecoder
	protocol.NewDecoder = func(logger sensors.Logger) (sensors.Decoder, error) {
		if err := checkKeys(name, logger); err != nil {
			return nil, err
		}
		return newDecoder(logger)
	}
	return protocol, nil
}

// checkKeys refuses a setting that belongs to another protocol, and would be ignored.
func checkKeys(name string, logger sensors.Logger) error {
	for field, value := range reflect.ValueOf(logger).Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		if value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0 || slices.Contains(all[name].keys, key) {
			continue
		}
		if owners := slices.DeleteFunc(Names(), func(n string) bool { return !slices.Contains(all[n].keys, key) }); len(owners) > 0 {
			return words.Errorf("%s is a key of the protocol %s, not of %s; leave it out", key, strings.Join(owners, " or "), name)
		}
	}
	return nil
}
