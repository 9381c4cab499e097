package sim

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
)

// raw returns what the sensor on one of the logger's inputs gives, by undoing the calibration that
// reads that input. It is NaN for an input with nothing of the wagon's on it.
func (l Logger) raw(source string, s State) float64 {
	for _, channel := range slices.Sorted(maps.Keys(l.Settings.Channels)) {
		c := l.Settings.Channels[channel]
		if cmp.Or(c.Source, channel) != source {
			continue
		}
		value := s.channel(channel)/unitFactor(channel, c) - c.Offset
		if low, high, _, err := c.SignalEnds(); err == nil && len(c.Range) == 2 {
			value = low + (high-low)*(value-c.Range[0])/(c.Range[1]-c.Range[0])
		}
		if c.ShuntOhm > 0 {
			value *= c.ShuntOhm / 1000
		}
		if c.PulsesPerTurn > 0 {
			value = math.Floor(value * 1000 / (math.Pi * c.WheelDiameterMm) * c.PulsesPerTurn)
		}
		return counted(value, c)
	}
	return s.channel(source)
}

func (l Logger) rawClock(clockS float64) float64 {
	c := l.Settings.Channels[sensors.Time]
	return counted(clockS/unitFactor(sensors.Time, c), c)
}

func counted(value float64, c sensors.Calibration) float64 {
	if value /= *cmp.Or(c.Scale, new(1.0)); c.Wrap > 0 {
		return math.Mod(value, c.Wrap)
	}
	return value
}

func unitFactor(channel string, c sensors.Calibration) float64 {
	if factor, err := sensors.UnitFactor(channel, c.Unit); err == nil {
		return factor
	}
	return 1
}

// level is raw for an input that reads 0 with nothing on it.
func (l Logger) level(source string, s State) float64 {
	if value := l.raw(source, s); !math.IsNaN(value) {
		return value
	}
	return 0
}
