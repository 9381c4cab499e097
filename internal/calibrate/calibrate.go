// Package calibrate turns a logger's raw readings into channels in their own units.
package calibrate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
)

// Calibrator applies one logger's [logger.channels]. It depends on nothing but the samples that
// it has been given, so that a replay repeats it exactly.
type Calibrator struct {
	clockScale float64
	bySource   map[string][]linear
	// named holds the channels that a calibration makes, which a raw reading must not also fill.
	named map[string]bool
}

type linear struct {
	channel       string
	scale, offset float64
}

// New checks a logger's calibrations. An error begins with the key at fault.
func New(logger sensors.Logger) (*Calibrator, error) {
	c := &Calibrator{clockScale: 1, bySource: map[string][]linear{}, named: map[string]bool{}}
	for _, channel := range slices.Sorted(maps.Keys(logger.Channels)) {
		given, factor := logger.Channels[channel], 1.0
		if given.Unit != "" {
			var err error
			if factor, err = sensors.UnitFactor(channel, given.Unit); err != nil {
				return nil, fmt.Errorf("channels.%s.unit: %w", channel, err)
			}
		}
		l := linear{channel: channel, scale: *cmp.Or(given.Scale, new(1.0)) * factor, offset: given.Offset * factor}
		if l.scale == 0 || math.IsNaN(l.scale+l.offset) || math.IsInf(l.scale+l.offset, 0) {
			return nil, fmt.Errorf("channels.%s.scale and offset must be finite, and scale not 0", channel)
		}
		if channel == sensors.Time {
			c.clockScale = l.scale
			continue
		}
		source := cmp.Or(given.Source, channel)
		c.bySource[source], c.named[channel] = append(c.bySource[source], l), true
	}
	return c, nil
}

// ClockS converts the logger's own time to seconds.
func (c *Calibrator) ClockS(raw float64) float64 { return raw * c.clockScale }

// Apply appends to out the channels that a sample's raw readings give. A reading that no
// calibration names keeps its name and value.
func (c *Calibrator) Apply(out []sensors.Reading, _ int64, raw []sensors.Reading) []sensors.Reading {
	for _, reading := range raw {
		uses := c.bySource[reading.Channel]
		if len(uses) == 0 && !c.named[reading.Channel] {
			out = append(out, reading)
		}
		for _, l := range uses {
			// Rounding keeps 380 kPa from becoming 3.8000000000000003 bar.
			if value := math.Round((reading.Value*l.scale+l.offset)*1e9) / 1e9; !math.IsInf(value, 0) {
				out = append(out, sensors.Reading{Channel: l.channel, Value: value})
			}
		}
	}
	return out
}
