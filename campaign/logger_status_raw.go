package campaign

import (
	"cmp"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/sensors"
)

// addRaw says what a value was made from.
func (v *Value) addRaw(health pipeline.Health) {
	channel := strings.TrimPrefix(v.Channel, sensors.BrokenLoop+".")
	calibration := health.Channels[channel]
	for _, reading := range health.Raw {
		if reading.Channel == cmp.Or(calibration.Source, channel) {
			v.Raw, v.RawUnit = new(reading.Value), rawUnit(channel, calibration)
		}
	}
	if zeroBar, zeroed := health.ZerosBar[v.Channel]; zeroed {
		v.ZeroBar = &zeroBar
	}
}

// rawUnit is empty for a count, and for whatever a scale stands on.
func rawUnit(channel string, c sensors.Calibration) string {
	_, _, isCurrent, _ := c.SignalEnds()
	switch {
	case c.Scale != nil || c.PulsesPerTurn != 0:
		return ""
	case isCurrent && c.ShuntOhm == 0:
		return "mA"
	case c.Signal != "":
		return "V"
	}
	return cmp.Or(c.Unit, sensors.UnitOf(channel))
}
