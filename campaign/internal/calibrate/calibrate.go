// Package calibrate turns a logger's raw readings into channels in their own units.
package calibrate

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// Calibrator applies one logger's [logger.channels]. It depends on nothing but the samples that
// it has been given, so that a replay repeats it exactly.
type Calibrator struct {
	clock    clock
	bySource map[string][]converter
	// named holds the channels that a calibration makes, which a raw reading must not also fill.
	named map[string]bool
}

// converter appends what one raw reading gives.
type converter interface {
	convert(out []sensors.Reading, timeNs int64, raw float64) []sensors.Reading
}

// New checks a logger's calibrations. An error begins with the key at fault.
func New(logger sensors.Logger) (*Calibrator, error) {
	c := &Calibrator{clock: clock{scale: 1}, bySource: map[string][]converter{}, named: map[string]bool{}}
	for _, channel := range slices.Sorted(maps.Keys(logger.Channels)) {
		if err := c.add(logger, channel); err != nil {
			return nil, words.Errorf("channels.%s.%w", channel, err)
		}
	}
	return c, nil
}

func (c *Calibrator) add(logger sensors.Logger, channel string) error {
	given, factor := logger.Channels[channel], 1.0
	if given.Unit != "" {
		var err error
		if factor, err = sensors.UnitFactor(channel, given.Unit); err != nil {
			return words.Errorf("unit: %w", err)
		}
	}
	l := linear{channel: channel, scale: *cmp.Or(given.Scale, new(1.0)) * factor, offset: given.Offset * factor}
	source := cmp.Or(given.Source, channel)
	isLoop := given.Signal != "" || given.Range != nil || given.ShuntOhm != 0
	isCounter := given.PulsesPerTurn != 0 || given.WheelDiameterMm != 0 || given.Wrap != 0
	switch offered := sources(logger); {
	case l.scale == 0 || !finite(l.scale+l.offset):
		return words.Errorf("scale and offset must be finite, and scale not 0")
	case given.Wrap != 0 && (given.Wrap < 0 || !finite(given.Wrap)):
		return words.Errorf("wrap is %g; expected the raw value at which the count is back at 0, such as 65536",
			given.Wrap)
	case channel == sensors.Time:
		return c.clock.set(logger, given, l.scale)
	case len(offered) > 0 && !slices.Contains(offered, source):
		return words.Errorf("source: this logger gives no %q; name one of %s", source, strings.Join(offered, ", "))
	case isLoop && isCounter:
		return words.Errorf("signal cannot go with wrap or pulses_per_turn; keep the one that describes the sensor")
	case isLoop:
		loop, err := newLoop(logger, channel, factor)
		c.use(source, loop, channel)
		return err
	case isCounter:
		counter, err := newCounter(given, l)
		c.use(source, &counter, channel, counter.speedChannel)
		if _, taken := logger.Channels[counter.speedChannel]; taken {
			counter.speedChannel = ""
		}
		return err
	}
	c.use(source, l, channel)
	return nil
}

func (c *Calibrator) use(source string, with converter, channels ...string) {
	c.bySource[source] = append(c.bySource[source], with)
	for _, channel := range channels {
		c.named[channel] = true
	}
}

// sources lists a logger's readings where its settings fix them, and is otherwise empty.
func sources(logger sensors.Logger) []string {
	_, names := protocols.Readings(logger)
	return slices.DeleteFunc(names, func(name string) bool { return name == "-" || name == sensors.Time })
}

// ClockS converts the logger's own time to seconds. Give it each frame's time in order, since it
// follows a clock that wraps.
func (c *Calibrator) ClockS(raw float64) float64 { return c.clock.seconds(raw) }

// Apply appends to out the channels that a sample's raw readings give. A reading that no
// calibration names keeps its name and value.
func (c *Calibrator) Apply(out []sensors.Reading, timeNs int64, raw []sensors.Reading) []sensors.Reading {
	for _, reading := range raw {
		uses := c.bySource[reading.Channel]
		if len(uses) == 0 && !c.named[reading.Channel] {
			out = append(out, reading)
		}
		for _, use := range uses {
			out = use.convert(out, timeNs, reading.Value)
		}
	}
	return out
}

type linear struct {
	channel       string
	scale, offset float64
}

func (l linear) convert(out []sensors.Reading, _ int64, raw float64) []sensors.Reading {
	return appendRounded(out, l.channel, raw*l.scale+l.offset)
}

// appendRounded keeps 380 kPa from becoming 3.8000000000000003 bar.
func appendRounded(out []sensors.Reading, channel string, value float64) []sensors.Reading {
	if value = math.Round(value*1e9) / 1e9; !finite(value) {
		return out
	}
	return append(out, sensors.Reading{Channel: channel, Value: value})
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
