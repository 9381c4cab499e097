package modbus

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

const (
	defaultRateHz = 50
	// defaultTimeoutMs is Keller's longest delay, 100 ms, and a USB adapter's.
	defaultTimeoutMs = 120
)

// Settings are the protocol's keys in a [[logger]] block.
type Settings struct {
	Registers []sensors.Register `toml:"registers"`
	// RateHz is how often each register is polled; 50 if it is left out.
	RateHz float64 `toml:"rate_hz"`
	// TimeoutMs is the wait for a reply; 120 if it is left out.
	TimeoutMs float64 `toml:"timeout_ms"`
}

// Readings returns the registers' channels, and their key.
func (s Settings) Readings() (key string, names []string) {
	for _, register := range s.Registers {
		names = append(names, register.Channel)
	}
	return "registers", names
}

// Correct returns the settings for polls that were recorded under earlier ones, if those had as many
// registers. The pace stays as it was then.
func (s Settings) Correct(recorded Settings) (corrected Settings, sameLogger bool) {
	s.RateHz, s.TimeoutMs = recorded.RateHz, recorded.TimeoutMs
	return s, len(s.Registers) == len(recorded.Registers)
}

// bus is a logger's checked settings.
type bus struct {
	points          []point
	period, timeout time.Duration
	// character is the time of one byte on the wire, or 0 where that is not known.
	character time.Duration
	// direct says that no network lies between a write and the wire.
	direct bool
}

// point is one polled value.
type point struct {
	channel     string
	request     []byte
	kind, order string
}

func (p point) address() byte { return p.request[0] }

var (
	functions = map[string]byte{"": 3, "holding": 3, "input": 4}
	typeWords = map[string]uint16{"int16": 1, "uint16": 1, "int32": 2, "uint32": 2, "float32": 2}
	orders    = []string{"ABCD", "CDAB", "BADC", "DCBA"}
)

func newBus(logger sensors.Logger) (bus, error) {
	settings, err := sensors.SettingsOf[Settings](logger)
	if err != nil {
		return bus{}, err
	}
	rateHz, timeoutMs := cmp.Or(settings.RateHz, defaultRateHz), cmp.Or(settings.TimeoutMs, defaultTimeoutMs)
	described := setting.Key{Keys: settings.Keys()}
	switch {
	case len(settings.Registers) == 0:
		return bus{}, words.Errorf(`registers is missing; list what to poll, ` +
			`such as registers = [{ channel = "cylinder_bar", address = 1, preset = "keller" }]`)
	case !described.At("rate_hz").Admits(rateHz):
		return bus{}, words.Errorf("rate_hz is %g; expected 0.1 to 1000 polls of each register a second", rateHz)
	case !described.At("timeout_ms").Admits(timeoutMs):
		return bus{}, words.Errorf("timeout_ms is %g; expected 1 to 5000", timeoutMs)
	case logger.DataBits != 0 && logger.DataBits != 8:
		return bus{}, words.Errorf("data_bits is %d; Modbus RTU needs 8", logger.DataBits)
	}
	b := bus{period: time.Duration(1e9 / rateHz), timeout: time.Duration(timeoutMs * 1e6)}
	if logger.Baud > 0 {
		bits := 1 + 8 + cmp.Or(logger.StopBits, 1)
		if cmp.Or(logger.Parity, "none") != "none" {
			bits++
		}
		b.character = time.Duration(bits) * time.Second / time.Duration(logger.Baud)
		b.direct = !strings.HasPrefix(logger.Port, "tcp://")
	}
	for i, register := range settings.Registers {
		p, err := newPoint(register)
		if err == nil {
			err = b.admit(p, logger)
		}
		if err != nil {
			return bus{}, words.Errorf("registers, entry %d: %w", i+1, err)
		}
		b.points = append(b.points, p)
	}
	return b, nil
}

// admit checks a point against those before it, and against the calibrations.
func (b bus) admit(p point, logger sensors.Logger) error {
	for _, earlier := range b.points {
		if earlier.channel == p.channel {
			return words.Errorf("channel %q is there twice; give the second a suffix, such as %q",
				p.channel, p.channel+".2")
		}
		if slices.Equal(earlier.request, p.request) {
			return words.Errorf("%s and %s read the same register of address %d; give each transmitter its own address",
				earlier.channel, p.channel, p.address())
		}
	}
	measured := []string{sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe}
	if _, calibrated := logger.Channels[p.channel]; !calibrated && p.kind != "float32" && slices.Contains(measured, sensors.Kind(p.channel)) {
		return words.Errorf("%s is a whole number of unknown unit; give its scale or unit under [logger.channels.%q]",
			p.channel, p.channel)
	}
	return nil
}

func newPoint(r sensors.Register) (point, error) {
	switch {
	case r.Preset == "":
	case r.Preset != "keller":
		return point{}, words.Errorf(`preset is %q; expected "keller", or register and type in its place`, r.Preset)
	case r.Table != "" || r.Type != "" || r.Order != "":
		return point{}, words.Errorf("preset already sets table, type and order; leave out either it or them")
	case r.Register != nil && *r.Register%2 != 0:
		return point{}, words.Errorf("register is %d; a Keller value begins at an even register, such as 2 for P1",
			*r.Register)
	default:
		r.Register, r.Type, r.Order = cmp.Or(r.Register, new(2)), "float32", "ABCD"
	}
	function, wordCount := functions[r.Table], typeWords[r.Type]
	switch {
	case r.Channel == "" || r.Channel == sensors.Time:
		return point{}, words.Errorf(`channel must name the value, such as "cylinder_bar"`)
	case (r.Address < 1 || r.Address > 247) && r.Address != 250: // any lone Keller answers to 250
		return point{}, words.Errorf("address is %d; expected the transmitter's address on the bus, 1 to 247",
			r.Address)
	case r.Register == nil:
		return point{}, words.Errorf(`register is missing; give its number, counted from 0, or preset = "keller"`)
	case function == 0:
		return point{}, words.Errorf(`table is %q; expected "holding" or "input"`, r.Table)
	case wordCount == 0:
		return point{}, words.Errorf("type is %q; expected int16, uint16, int32, uint32 or float32", r.Type)
	case *r.Register < 0 || *r.Register > 1<<16-int(wordCount):
		return point{}, words.Errorf("register is %d; expected 0 to %d", *r.Register, 1<<16-int(wordCount))
	case wordCount == 2 && !slices.Contains(orders, r.Order):
		return point{}, words.Errorf(`order is %q; expected "ABCD" (high word first), "CDAB" (low word first), `+
			`"BADC" or "DCBA", as the transmitter's manual says`, r.Order)
	case wordCount == 1 && r.Order != "":
		return point{}, words.Errorf("order is for 32-bit types; leave it out for %s", r.Type)
	}
	request := binary.BigEndian.AppendUint16([]byte{byte(r.Address), function}, uint16(*r.Register))
	request = binary.BigEndian.AppendUint16(request, wordCount)
	request = binary.LittleEndian.AppendUint16(request, crc(request))
	return point{channel: r.Channel, request: request, kind: r.Type, order: cmp.Or(r.Order, "CD")}, nil
}

// value reads a reply's data. Transmitters mark a fault with NaN, an infinity, or either end of a
// signed type.
func (p point) value(data []byte) (value float64, valid bool) {
	var bits uint32
	for i, letter := range p.order {
		bits |= uint32(data[i]) << (8 * ('D' - letter))
	}
	switch p.kind {
	case "float32":
		value = float64(math.Float32frombits(bits))
		return value, !math.IsNaN(value) && !math.IsInf(value, 0)
	case "int16":
		value = float64(int16(bits))
		return value, value > math.MinInt16 && value < math.MaxInt16
	case "int32":
		value = float64(int32(bits))
		return value, value > math.MinInt32 && value < math.MaxInt32
	}
	return float64(bits), true
}
