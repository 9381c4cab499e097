package calibrate

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// clock converts a logger's time column. A restart may pass for a wrap; either way it shows as a
// jump against the arrival times, where it is dealt with.
type clock struct {
	scale, wrap float64
	last        float64
	started     bool
}

func (c *clock) set(logger sensors.Logger, given sensors.Calibration, scale float64) error {
	_, readings := protocols.Readings(logger)
	switch {
	case given.Source != "" || given.Signal != "" || given.Range != nil || given.ShuntOhm != 0 || given.PulsesPerTurn != 0 || given.WheelDiameterMm != 0:
		return words.Errorf("source, signal and wheel keys do not apply to a clock; it takes unit, scale and wrap")
	case given.Offset != 0:
		return words.Errorf("offset has no effect, since clocks are aligned by arrival; " +
			"give a fixed delay as latency_ms")
	case scale < 0:
		return words.Errorf("scale is negative; a clock must count up")
	case logger.Protocol != "" && !slices.Contains(readings, sensors.Time):
		return words.Errorf(`unit, scale and wrap need a column "time_s" in columns; add it, or leave this table out`)
	}
	c.scale, c.wrap = scale, given.Wrap
	return nil
}

func (c *clock) seconds(raw float64) float64 {
	if c.wrap > 0 && c.started {
		// A garbled time of any size must not carry the count away with it.
		if raw >= -c.wrap && raw <= c.wrap {
			raw += c.wrap * math.Round((c.last-raw)/c.wrap)
			c.last = raw
		}
	} else if math.Abs(raw) <= c.wrap {
		c.last, c.started = raw, true
	}
	return raw * c.scale
}
