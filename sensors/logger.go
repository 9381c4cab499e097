package sensors

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Logger is a [[logger]] block of campaign.toml. The keys of one protocol are the Settings of its
// package, and add no field here.
type Logger struct {
	ID string `toml:"id" json:"id"`
	// Port is a device name, "usb:" and a USB serial number, or "tcp://host:port".
	Port string `toml:"port" json:"port,omitempty"`
	Baud int    `toml:"baud" json:"baud,omitempty"`
	// DataBits, Parity and StopBits are 8, "none" and 1 when left out.
	DataBits int    `toml:"data_bits,omitempty" json:"data_bits,omitempty"`
	Parity   string `toml:"parity,omitempty" json:"parity,omitempty"`
	StopBits int    `toml:"stop_bits,omitempty" json:"stop_bits,omitempty"`
	Protocol string `toml:"protocol" json:"protocol"`
	// LatencyMs is the logger's fixed delay from measuring to sending. Nil is unknown, not 0.
	LatencyMs *float64 `toml:"latency_ms" json:"latency_ms,omitempty"`

	// Deprecated: use lines.Settings, through [Logger.With] and [SettingsOf].
	Columns []string `toml:"columns" json:"columns,omitempty"`
	// Deprecated: use lines.Settings, through [Logger.With] and [SettingsOf].
	Separator string `toml:"separator" json:"separator,omitempty"`
	// Deprecated: use lines.Settings, through [Logger.With] and [SettingsOf].
	Prefix string `toml:"prefix" json:"prefix,omitempty"`
	// Deprecated: use ubx.Settings, through [Logger.With] and [SettingsOf].
	TriggerEdge string `toml:"trigger_edge,omitempty" json:"trigger_edge,omitempty"`
	// Deprecated: use vbox.Settings, through [Logger.With] and [SettingsOf].
	FloatOrder string `toml:"float_order,omitempty" json:"float_order,omitempty"`
	// Deprecated: use modbus.Settings or dataq.Settings, through [Logger.With] and [SettingsOf].
	RateHz float64 `toml:"rate_hz,omitempty" json:"rate_hz,omitempty"`
	// Deprecated: use modbus.Settings, through [Logger.With] and [SettingsOf].
	Registers []Register `toml:"registers,omitempty" json:"registers,omitempty"`
	// Deprecated: use modbus.Settings, through [Logger.With] and [SettingsOf].
	TimeoutMs float64 `toml:"timeout_ms,omitempty" json:"timeout_ms,omitempty"`
	// Deprecated: use dataq.Settings, through [Logger.With] and [SettingsOf].
	Model string `toml:"model,omitempty" json:"model,omitempty"`
	// Deprecated: use dataq.Settings, through [Logger.With] and [SettingsOf].
	Inputs []string `toml:"inputs,omitempty" json:"inputs,omitempty"`
	// Deprecated: use dataq.Settings, through [Logger.With] and [SettingsOf].
	FrequencyRangeHz int `toml:"frequency_range_hz,omitempty" json:"frequency_range_hz,omitempty"`

	Channels map[string]Calibration `toml:"channels" json:"channels,omitempty"`

	// Options holds the keys of the protocol that have no field above, as [Logger.With] sets them.
	Options map[string]any `toml:"-" json:"options,omitempty"`
}

// Register is one value that is polled over Modbus.
type Register struct {
	Channel string `toml:"channel" json:"channel"`
	// Address is the transmitter's, on the bus.
	Address int `toml:"address" json:"address"`
	// Preset stands for the keys below it.
	Preset string `toml:"preset,omitempty" json:"preset,omitempty"`
	// Register counts from 0, as on the wire.
	Register *int `toml:"register,omitempty" json:"register,omitempty"`
	// Table is "holding", which is also meant when it is left out, or "input".
	Table string `toml:"table,omitempty" json:"table,omitempty"`
	// Type is "int16", "uint16", "int32", "uint32" or "float32".
	Type string `toml:"type,omitempty" json:"type,omitempty"`
	// Order lists a 32-bit value's bytes as they are sent, with A the most significant.
	Order string `toml:"order,omitempty" json:"order,omitempty"`
}

// Calibration turns a raw reading into a channel's value: raw·Scale + Offset, in Unit. With a
// Signal, raw·Scale is that signal, and is mapped onto Range before Offset is added.
type Calibration struct {
	// Source is the reading's name in the protocol, where it is not the channel's.
	Source string   `toml:"source" json:"source,omitempty"`
	Scale  *float64 `toml:"scale" json:"scale,omitempty"`
	Offset float64  `toml:"offset" json:"offset,omitempty"`
	// Unit is empty for the unit in the channel's name.
	Unit string `toml:"unit" json:"unit,omitempty"`

	// Signal is a sensor's output, such as "4-20mA" or "0.5-4.5V", and Range what its two ends stand for.
	Signal string    `toml:"signal,omitempty" json:"signal,omitempty"`
	Range  []float64 `toml:"range,omitempty" json:"range,omitempty"`
	// ShuntOhm is the resistor across which a current is read as volts.
	ShuntOhm float64 `toml:"shunt_ohm,omitempty" json:"shunt_ohm,omitempty"`

	// PulsesPerTurn and WheelDiameterMm turn a count of pulses into a distance.
	PulsesPerTurn   float64 `toml:"pulses_per_turn,omitempty" json:"pulses_per_turn,omitempty"`
	WheelDiameterMm float64 `toml:"wheel_diameter_mm,omitempty" json:"wheel_diameter_mm,omitempty"`
	// Wrap is the raw value at which a counter or clock is back at 0, such as 65536.
	Wrap float64 `toml:"wrap,omitempty" json:"wrap,omitempty"`
}

var signalForm = regexp.MustCompile(`(?i)^(-?\d{1,3}(?:\.\d+)?)(?:-|–|\.\.\.?|…)(\d{1,3}(?:\.\d+)?)(mA|V)$`)

// SignalEnds reads Signal. The ends are in mA for a current, and otherwise in V.
func (c Calibration) SignalEnds() (low, high float64, isCurrent bool, err error) {
	if parts := signalForm.FindStringSubmatch(strings.ReplaceAll(c.Signal, " ", "")); parts != nil {
		low, errLow := strconv.ParseFloat(parts[1], 64)
		high, errHigh := strconv.ParseFloat(parts[2], 64)
		if errLow == nil && errHigh == nil && low < high {
			return low, high, strings.EqualFold(parts[3], "mA"), nil
		}
	}
	return 0, 0, false, words.Errorf(`signal is %q; expected the sensor's output, such as "4-20mA", `+
		`"0-10V" or "0.5-4.5V"`, c.Signal)
}
