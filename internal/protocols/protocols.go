// Package protocols is the list of wire protocols. A new logger is one package below sensors, and
// one line here.
package protocols

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/lines"
	"github.com/slipbrake/slipbrake/sensors/nmea"
)

// Protocol is how one kind of logger is read.
type Protocol struct {
	// NewDecoder also checks the logger's settings.
	NewDecoder func(sensors.Logger) (sensors.Decoder, error)
	// Talk drives a logger that does not stream by itself, until the line fails. It is nil for others.
	Talk func(sensors.Logger, sensors.Line) error
}

var all = map[string]Protocol{
	"nmea":  {NewDecoder: nmea.NewDecoder},
	"lines": {NewDecoder: lines.NewDecoder},
}

// Names lists the protocols in alphabetical order.
func Names() []string { return slices.Sorted(maps.Keys(all)) }

// Named returns a protocol.
func Named(name string) (Protocol, error) {
	protocol, known := all[name]
	if !known {
		return protocol, fmt.Errorf("protocol is %q; expected one of %s", name, strings.Join(Names(), ", "))
	}
	return protocol, nil
}
