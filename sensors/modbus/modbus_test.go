package modbus

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

// The examples in Keller's manual.
var (
	askP1, replyP1     = dt.Hex("01 03 00 02 00 02 65 CB"), dt.Hex("01 03 04 3F 75 F0 7B E3 DE")
	askTOB1, replyTOB1 = dt.Hex("01 03 00 08 00 02 45 C9"), dt.Hex("01 03 04 41 B5 C0 79 6E 0B")
	exception          = dt.Hex("01 83 02 C0 F1")

	keller = sensors.Logger{Baud: 9600, Registers: []sensors.Register{
		{Channel: sensors.Pipe, Address: 1, Preset: "keller"},
		{Channel: "sensor_c", Address: 1, Preset: "keller", Register: new(8)},
	}}
	subject = dt.Subject{New: NewDecoder, Logger: keller, Sent: askP1}
)

func sealed(text string) []byte {
	return binary.LittleEndian.AppendUint16(dt.Hex(text), crc(dt.Hex(text)))
}

func TestManualExamples(t *testing.T) {
	frames, skipped := subject.Decode(t, replyP1)
	dt.Near(t, dt.Values(frames, sensors.Pipe), 0.960701)
	dt.Skips(t, skipped, 0, "")

	frames, _ = dt.Subject{New: NewDecoder, Logger: keller, Sent: askTOB1}.Decode(t, replyTOB1)
	if got := dt.Values(frames, "sensor_c"); len(got) != 1 || math.Abs(got[0]-22.719) > 5e-4 {
		t.Errorf("got %v, want 22.719", got)
	}
	// Values are read one to a request, so the block read serves only to check the CRC.
	const block = "01 03 08 3F 75 E3 D2 41 B6 1C 20 A0"
	if crc(dt.Hex("01 03 01 00 00 04 45 F5")) != 0 || crc(dt.Hex(block+"C7")) != 0 || crc(dt.Hex(block+"77")) == 0 {
		t.Error("the block read's CRC is refused, or its misprint accepted")
	}
}

func TestFaultsGiveNoValue(t *testing.T) {
	for cause, reply := range map[string][]byte{
		"exception 2, it has no such register": exception,
		"NaN marks":                            sealed("01 03 04 FFFFFFFF"),
		"+Inf marks":                           sealed("01 03 04 7F800000"),
		"address 1 gave no valid answer":       nil,
	} {
		frames, skipped := subject.Decode(t, reply)
		dt.Near(t, dt.Values(frames, sensors.Pipe))
		dt.Skips(t, skipped, 1, cause)
	}
	if _, valid := (point{kind: "int16", order: "CD"}).value([]byte{0x7F, 0xFF}); valid {
		t.Error("32767 was taken for a value")
	}
}

func TestResynchronises(t *testing.T) {
	for name, c := range map[string]struct {
		before  []byte
		skipped int
	}{
		"the adapter's echo": {askP1, 0},
		"noise":              {[]byte{0, 1, 0xFF}, 1},
		"a flipped bit":      {dt.Hex("01 03 04 3F 75 F0 7A E3 DE"), 1},
		"another address":    {sealed("02 03 04 40A00000"), 1},
	} {
		t.Run(name, func(t *testing.T) {
			frames, skipped := subject.Decode(t, c.before, replyP1)
			dt.Near(t, dt.Values(frames, sensors.Pipe), 0.960701)
			dt.Skips(t, skipped, c.skipped, "")
		})
	}
}

func TestLateReplyIsNotTakenForTheNextRegister(t *testing.T) {
	d := subject.Start(t)
	d.(sensors.Overhearer).Sent(askTOB1, 0)
	frames := dt.Feed(d, slices.Concat(replyP1, replyTOB1), 0)
	d.(sensors.Overhearer).Sent(askP1, 0)
	frames = append(frames, dt.Feed(d, replyP1, 0)...)
	dt.Near(t, dt.Values(frames, "sensor_c"))
	dt.Near(t, dt.Values(frames, sensors.Pipe), 0.960701)
}

func TestValueIsTimedBetweenRequestAndReply(t *testing.T) {
	// Eight characters of ten bits take 8.333 ms at 9600 baud.
	for _, c := range []struct {
		port, parity      string
		arrivedMs, wantMs float64
	}{{"COM4", "", 26, 8.333}, {"COM4", "even", 26, 9.167}, {"COM4", "", 2, 1}, {"tcp://127.0.0.1:1", "", 26, 13}} {
		s := subject
		s.Logger.Port, s.Logger.Parity = c.port, c.parity
		if got := float64(dt.Feed(s.Start(t), replyP1, int64(c.arrivedMs*1e6))[0].ArrivedNs) / 1e6; math.Abs(got-c.wantMs) > 0.001 {
			t.Errorf("%+v: got %g ms", c, got)
		}
	}
}

func TestSettings(t *testing.T) {
	with := func(registers ...sensors.Register) sensors.Logger { return sensors.Logger{Registers: registers} }
	first := keller.Registers[0]
	for words, logger := range map[string]sensors.Logger{
		"is missing; list":    with(),
		"address is 0":        with(sensors.Register{Channel: "a", Preset: "keller"}),
		"channel must":        with(sensors.Register{Address: 1, Preset: "keller"}),
		`preset is "wika"`:    with(sensors.Register{Channel: "a", Address: 1, Preset: "wika"}),
		"even register":       with(sensors.Register{Channel: "a", Address: 1, Preset: "keller", Register: new(3)}),
		"register is missing": with(sensors.Register{Channel: "a", Address: 1, Type: "int16"}),
		`type is ""`:          with(sensors.Register{Channel: "a", Address: 1, Register: new(0)}),
		`order is ""`:         with(sensors.Register{Channel: "a", Address: 1, Register: new(0), Type: "float32"}),
		"register is 65535":   with(sensors.Register{Channel: "a", Address: 1, Register: new(65535), Type: "int32", Order: "ABCD"}),
		"of unknown unit":     with(sensors.Register{Channel: sensors.Pipe, Address: 1, Register: new(0), Type: "int16"}),
		"entry 2: channel":    with(first, first),
		"the same register":   with(first, sensors.Register{Channel: "a", Address: 1, Preset: "keller"}),
	} {
		subject.Refuses(t, logger, "registers", words)
	}
	subject.Refuses(t, sensors.Logger{Registers: keller.Registers, RateHz: math.NaN()}, "rate_hz", "expected")
	subject.Refuses(t, sensors.Logger{Registers: keller.Registers, TimeoutMs: -1}, "timeout_ms", "expected")
}

func FuzzDecode(f *testing.F) { subject.Fuzz(f, true, replyP1, exception, askP1) }
