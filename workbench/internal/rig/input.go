package rig

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

// The roles of an input, beside a kind of channel and the clock.
const unused, kept, other = "-", "kept", "other"

// The units that are no plain unit, beside a signal such as "4-20mA".
const shunted, scaled, pulses = "shunt", "scaled", "pulses"

// meaning is what a person says of one input. Its numbers are as typed.
type meaning struct {
	Input string `json:"input"`
	// Role is a kind of channel, "time_s", "-", "kept" or "other", which has a Name.
	Role string `json:"role"`
	Name string `json:"name"`
	// Unit is a unit, a signal, "shunt", "scaled" or "pulses".
	Unit string `json:"unit"`
	// Low and High are in the channel's unit, at the ends of a signal or at RawLow and RawHigh.
	Low           string `json:"low"`
	High          string `json:"high"`
	RawLow        string `json:"raw_low"`
	RawHigh       string `json:"raw_high"`
	ShuntOhm      string `json:"shunt_ohm"`
	PulsesPerTurn string `json:"pulses_per_turn"`
	WheelMm       string `json:"wheel_mm"`
	// RisePerS is the pace at which the input was seen to count up, if that is known.
	RisePerS *float64 `json:"rise_per_s"`
}

// line takes a raw reading to the channel's own unit.
type line struct {
	Gain   float64 `json:"gain"`
	Offset float64 `json:"offset"`
}

func previewInput(_ api.Call, m meaning) (line, error) {
	_, l, err := m.calibration()
	return l, err
}

// typed reads numbers, and keeps the first error.
type typed struct {
	prefix string
	err    error
}

func (t *typed) number(field, text, example string) float64 {
	n, err := entries.Read(text, example, true)
	if strings.TrimSpace(text) == "" {
		err = words.Errorf("give a number, such as %s", example)
	}
	t.require(err == nil, field, err)
	return n.Value
}

func (t *typed) positive(field, text, example string) float64 {
	value := t.number(field, text, example)
	t.require(value > 0, field, words.Errorf("give a number above 0, such as %s", example))
	return value
}

func (t *typed) ends(lowField, low, highField, high, example string) (float64, float64) {
	from, to := t.number(lowField, low, "0"), t.number(highField, high, example)
	t.require(from != to, highField, words.Errorf("the two values are the same; give two that differ"))
	return from, to
}

func (t *typed) require(holds bool, field string, err error) {
	if !holds && t.err == nil {
		t.err = api.At(t.prefix+field, err)
	}
}

var measured = []string{sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe, sensors.Time}

// calibration never guesses: every role that has a unit must be given one.
func (m meaning) calibration() (c sensors.Calibration, l line, err error) {
	t, l := typed{prefix: m.Input + "."}, line{Gain: 1}
	_, _, _, noSignal := sensors.Calibration{Signal: m.Unit}.SignalEnds()
	switch {
	case slices.Contains([]string{unused, kept, sensors.Trigger}, m.Role):
	case m.Role == other:
		name := strings.TrimSpace(m.Name)
		t.require(name != "" && name != unused && !slices.Contains(measured, sensors.Kind(name)), "name",
			words.Errorf("give it a name of its own that ends in its unit, such as wheel_temperature_c"))
	case !slices.Contains(measured, m.Role):
		t.require(false, "role", words.Errorf("say what this holds, or that it is not used"))
	case m.Unit == "":
		t.require(false, "unit", words.Errorf("choose the unit in which the logger sends it"))
	case m.Unit == pulses:
		c.PulsesPerTurn = t.positive("pulses_per_turn", m.PulsesPerTurn, "100")
		c.WheelDiameterMm = t.positive("wheel_mm", m.WheelMm, "920")
		l.Gain = math.Pi * c.WheelDiameterMm / 1000 / c.PulsesPerTurn
	case m.Unit == scaled:
		rawLow, rawHigh := t.ends("raw_low", m.RawLow, "raw_high", m.RawHigh, "4095")
		low, high := t.ends("low", m.Low, "high", m.High, "10")
		l = through(rawLow, low, rawHigh, high)
		c.Scale, c.Offset = new(significant(l.Gain, 9)), significant(l.Offset, 9)
	case m.Unit == shunted || noSignal == nil:
		c, l = m.signal(&t)
	default:
		l.Gain, err = sensors.UnitFactor(m.Role, m.Unit)
		t.require(err == nil, "unit", err)
		if l.Gain != 1 {
			c.Unit = m.Unit
		}
		m.checkPace(&t, l.Gain)
	}
	if t.err != nil {
		return sensors.Calibration{}, line{}, t.err
	}
	return c, l, nil
}

func (m meaning) signal(t *typed) (c sensors.Calibration, l line) {
	c.Signal = m.Unit
	rawPerSignal := 1.0
	if m.Unit == shunted {
		c.Signal, c.ShuntOhm = "4-20mA", t.positive("shunt_ohm", m.ShuntOhm, "250")
		rawPerSignal = c.ShuntOhm / 1000
	}
	low, high := t.ends("low", m.Low, "high", m.High, "10")
	c.Range = []float64{low, high}
	from, to, _, _ := c.SignalEnds()
	return c, through(from*rawPerSignal, low, to*rawPerSignal, high)
}

// checkPace refuses a clock that would be left out as soon as it was recorded.
func (m meaning) checkPace(t *typed, toSeconds float64) {
	// Units differ a thousandfold, and a short look times a clock only roughly.
	const mostFactor = 4.0
	if m.Role != sensors.Time || m.RisePerS == nil {
		return
	}
	pace := *m.RisePerS * toSeconds
	t.require(pace > 0, "role", words.Errorf("this does not count up, so it is not the logger's clock"))
	t.require(pace > 1/mostFactor && pace < mostFactor, "unit",
		words.Errorf("in %s, this clock would gain %g s in each second; choose another unit",
			m.Unit, significant(pace, 2)))
}

func through(x1, y1, x2, y2 float64) line {
	gain := (y2 - y1) / (x2 - x1)
	return line{Gain: gain, Offset: y1 - gain*x1}
}

// significant rounds to some digits, so that the settings stay readable.
func significant(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return rounded
}
