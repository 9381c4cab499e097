package protocols

import (
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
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
	} {
		if err := check(logger); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
