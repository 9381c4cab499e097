// Package protocols is the list of wire protocols. A new logger is one package below sensors, and
// one line here.
package protocols

import (
	"maps"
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

var all = map[string]Protocol{
	"nmea":   define[struct{}](nmea.NewDecoder, nil).called(words.Say("NMEA 0183 (satellite receivers)")),
	"lines":  define[lines.Settings](lines.NewDecoder, nil).called(words.Say("Lines of numbers")),
	"ubx":    define[ubx.Settings](ubx.NewDecoder, nil).called(words.Verbatim("u-blox")),
	"vbox":   define[vbox.Settings](vbox.NewDecoder, nil).called(words.Verbatim("VBOX")),
	"modbus": define[modbus.Settings](modbus.NewDecoder, modbus.Talk).called(words.Verbatim("Modbus")),
	"dataq":  define[dataq.Settings](dataq.NewDecoder, dataq.Talk).called(words.Verbatim("DATAQ")),
}

// Protocol is how one kind of logger is read.
type Protocol struct {
	// NewDecoder also checks the logger's settings.
	NewDecoder func(sensors.Logger) (sensors.Decoder, error)
	// Talk drives a logger that does not stream by itself, until the line fails. It is nil for others.
	Talk func(sensors.Logger, sensors.Line) error

	own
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

// checkKeys refuses a setting that is not the protocol's, and would be ignored.
func checkKeys(name string, logger sensors.Logger) error {
	for _, key := range logger.Keys() {
		owners := slices.DeleteFunc(Names(), func(other string) bool { return !all[other].takes(key) })
		if len(owners) == 0 {
			return words.Errorf("%s is a key of no protocol that this program knows; leave it out", key)
		}
		if !slices.Contains(owners, name) {
			return words.Errorf("%s is a key of the protocol %s, not of %s; leave it out",
				key, words.List(owners, " or "), name)
		}
	}
	return nil
}
