package vbox

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

// The examples were built from the maker's tables, apart from this code. All are at 11:28:30.97.
var (
	subject      = dt.Subject{New: NewDecoder}
	example3i    = dt.Hex(`24 56 42 4F 58 33 69 2C 10 00 1C 13 00 00 00 00 2C 13 3F 09 19 17 A6 00 00 12 00 00 44 5C 00 40 20 00 00 3C 3D BE 3C A9 BE`)
	exampleCAN   = dt.Hex(`24 4E 45 57 43 41 4E 2C 00 00 00 03 2C 40 73 33 33 40 A0 00 00 9D F7`)
	exampleSport = dt.Hex(`24 56 42 53 50 54 24 2C 00 00 00 13 00 00 00 40 2C 09 3F 09 19 17 A6 00 5A B5 0E`)
	exampleTest  = dt.Hex(`24 56 42 42 54 53 54 13 3F 09 19 00 00 C8 41 23 28 00 00 FA 41 40 34 80 00 00 00 00 00 00 5E 21 47 02 C4 DD`)
)

const exampleS, exampleKmh = 41310.97, 60.54 * 1.852

func sealed(parts ...[]byte) []byte {
	data := slices.Concat(parts...)
	return big.AppendUint16(data, crc(data))
}

func standard(mask uint32, fields string) []byte {
	return sealed(big.AppendUint32([]byte("$VBOX4$,"), mask), []byte{0, 0, 0, 0, ','}, dt.Hex(fields))
}

func brakeTest(order binary.AppendByteOrder, ticks uint32, mps float32, sinceM float64, eventS float32) []byte {
	f := order.AppendUint32(big.AppendUint32(nil, 12<<24|ticks), math.Float32bits(mps))
	f = order.AppendUint32(append(f, 0, 0), math.Float32bits(mps))
	f = order.AppendUint32(big.AppendUint64(f, math.Float64bits(sinceM)), math.Float32bits(eventS))
	return sealed([]byte(brakeTestHeader), f, []byte{0})
}

func TestCRCCheckValue(t *testing.T) {
	if got := crc([]byte("123456789")); got != 0x31C3 {
		t.Errorf("got %04X, want 31C3", got)
	}
}

func TestExamples(t *testing.T) {
	for name, c := range map[string]struct {
		stream []byte
		want   map[string]float64
	}{
		"3i": {example3i, map[string]float64{"satellites": 19, sensors.Speed: exampleKmh, sensors.Distance: 350, brakeDistance: 0.36, "analogue1": 2.5}},
		// 3000.6 minutes north and 90.3 west.
		"position": {standard(0x0F, "13 3F 09 19 11 E2 8D 60 00 89 C9 70"),
			map[string]float64{sensors.Latitude: 50.01, sensors.Longitude: -1.505}},
		"CAN":             {slices.Concat(example3i, exampleCAN), map[string]float64{"can1": 3.8, "can2": 5}},
		"Sport":           {exampleSport, map[string]float64{"satellites": 9, sensors.Speed: exampleKmh}},
		"Sport, no comma": {sealed(exampleSport[:7], exampleSport[8:25]), map[string]float64{sensors.Speed: exampleKmh}},
		"VBOX 4":          {sealed([]byte("$VBOX4$"), example3i[7:39]), map[string]float64{sensors.Speed: exampleKmh}},
		"brake test":      {exampleTest, map[string]float64{sensors.Speed: 90, brakeDistance: 20.5, sensors.Trigger: 1}},
	} {
		t.Run(name, func(t *testing.T) {
			frames, skipped := subject.Decode(t, c.stream)
			dt.Skips(t, skipped, 0, "")
			dt.Near(t, dt.Clocks(frames[len(frames)-1:]), exampleS)
			for channel, want := range c.want {
				dt.Near(t, dt.Values(frames, channel), want)
			}
		})
	}
}

func TestEveryFieldSent(t *testing.T) {
	frames, skipped := subject.Decode(t, standard(0xFFFFFFFF, `0C 000064 11111111 22222222 03E8 3333 444444 5555 6666 7777 00003200 00006400
		3F800000 40000000 40400000 7FC00000 05 07 0000 0000 0000 1234 0000 0004 00000001 00000002 0003 000004 00000000 0005 0006 0007`))
	dt.Skips(t, skipped, 0, "")
	for channel, want := range map[string][]float64{sensors.Speed: {18.52}, brakeDistance: {1}, sensors.Distance: {2}, "analogue3": {3}, "analogue4": nil, sensors.EventAge: {0}} {
		dt.Near(t, dt.Values(frames, channel), want...)
	}
}

func TestEventTime(t *testing.T) {
	none := standard(eventBit, "00000000")
	frames, _ := subject.Decode(t, none, example3i, example3i, none)
	dt.Near(t, dt.Values(frames, sensors.EventAge), 0, 0.011581, 0, 0)

	frames, _ = subject.Decode(t, example3i) // it may have been held since an earlier run
	dt.Near(t, dt.Values(frames, sensors.EventAge), 0)

	frames, skipped := subject.Decode(t, none, standard(eventBit, "40E00000")) // 7, as if in ms
	dt.Near(t, dt.Values(frames, sensors.EventAge), 0, 0)
	dt.Skips(t, skipped, 1, "7 s before")

	// 80000.0066 s is stored as 80000.0078, but 0.102 m at 30 m/s is 3.4 ms.
	frames, _ = subject.Decode(t, brakeTest(binary.LittleEndian, 8000000, 30, 0, 500), brakeTest(binary.LittleEndian, 8000001, 30, 0.102, 80000.0066))
	dt.Near(t, dt.Values(frames, sensors.EventAge), 0, 0.0034)
}

func TestNoSatellitesIsNoSpeed(t *testing.T) {
	for name, stream := range map[string][]byte{
		"none":         standard(0x1813, "00 000064 0000 00006400 40200000"),
		"flags only":   standard(0x1813, "40 000064 0000 00006400 40200000"),
		"coasting IMU": standard(0x801813, "09 000064 1000 00006400 40200000 0006"),
	} {
		frames, _ := subject.Decode(t, stream)
		dt.Near(t, dt.Values(frames, "analogue1"), 2.5)
		if !frames[0].NoFix || frames[0].HasClock || len(frames[0].Readings) != 2 {
			t.Errorf("%s: want only satellites and the analogue input: %+v", name, frames)
		}
	}
}

func TestMidnightAndDistanceWrap(t *testing.T) {
	frames, _ := subject.Decode(t, standard(0x802, "83D5FF FFFFCE00"), standard(0x802, "000000 00003200"))
	dt.Near(t, dt.Clocks(frames), 86399.99, 86400)
	dt.Near(t, dt.Values(frames, sensors.Distance), 335543.32, 335545.32)
}

func TestFloatOrder(t *testing.T) {
	var stream []byte
	for i := range 200 {
		stream = append(stream, brakeTest(big, uint32(i), 33.3-0.0137*float32(i), 0, 0)...)
	}
	d := subject.Start(t)
	dt.Near(t, dt.Values(dt.Feed(d, stream, 0), sensors.Speed))
	dt.Skips(t, d.Skipped(), 200, "float_order")

	d = dt.Subject{New: NewDecoder, Logger: sensors.Logger{FloatOrder: "big"}}.Start(t)
	if speeds := dt.Values(dt.Feed(d, stream, 0), sensors.Speed); len(speeds) != 200 || math.Abs(speeds[0]-119.88) > 1e-4 {
		t.Errorf("got %v, want 200 speeds from 119.88 km/h", speeds)
	}
	subject.Refuses(t, sensors.Logger{FloatOrder: "intel"}, "float_order", `"little"`)
}

func TestEachMessageHasItsOwnOrderUnlessOneIsSet(t *testing.T) {
	littleCAN := dt.Hex(`24 4E 45 57 43 41 4E 2C 00 00 00 03 2C 33 33 73 40 00 00 A0 40 27 9C`)
	for order, stream := range map[string][][]byte{
		"":       {exampleTest, exampleCAN},
		"little": {exampleTest, littleCAN},
		"big":    {brakeTest(big, 1, 25, 0, 0), exampleCAN},
	} {
		frames, _ := dt.Subject{New: NewDecoder, Logger: sensors.Logger{FloatOrder: order}}.Decode(t, stream...)
		for channel, want := range map[string]float64{sensors.Speed: 90, "can1": 3.8, "can2": 5} {
			dt.Near(t, dt.Values(frames, channel), want)
		}
	}
}

func TestOtherModelsMessagesAreNamed(t *testing.T) {
	others := []byte("$VB2100\x09\x01$VB\x00\x01\x02\x03$VBTse$\x09$VB2100\x09")
	_, skipped := subject.Decode(t, example3i, others, example3i)
	if skipped.Unread != "$VB2100, $VBTse$" || skipped.Frames > 0 {
		t.Errorf("got %+v", skipped)
	}
}

func TestDamageAndOtherHeaders(t *testing.T) {
	flipped, other := bytes.Clone(example3i), []byte("$VBOXII,\x00\x00\x00\x11\x00\x00\x00\x00,\x09$\x01\x02\x03")
	flipped[21] ^= 1
	for name, c := range map[string]struct {
		between []byte
		skipped int
	}{
		"a flipped bit": {flipped, 1}, "cut short": {example3i[:20], 1}, "noise": {[]byte("\xFF$$V\x00"), 1}, "another kind": {other, 0},
	} {
		t.Run(name, func(t *testing.T) {
			frames, skipped := subject.Decode(t, exampleSport, c.between, exampleCAN, example3i)
			dt.Near(t, dt.Values(frames, sensors.Speed), exampleKmh, exampleKmh)
			dt.Skips(t, skipped, c.skipped, "")
			if can := frames[1]; can.HasClock {
				t.Errorf("$NEWCAN took the time of a message that is not its own: %+v", can)
			}
		})
	}
	_, skipped := subject.Decode(t, other, other)
	dt.Skips(t, skipped, 2, `"$VBOXII" messages are not read`)
}

func FuzzDecode(f *testing.F) {
	subject.Fuzz(f, true, example3i, exampleCAN, exampleSport, exampleTest)
}

// FuzzFields gets past the CRC.
func FuzzFields(f *testing.F) {
	f.Add(uint32(0x10001C13), example3i[17:39])
	f.Fuzz(func(t *testing.T, mask uint32, fields []byte) {
		fields = append(bytes.Clone(fields), make([]byte, 128)...)
		stream := slices.Concat(exampleTest, sealed([]byte(brakeTestHeader), fields[:27]),
			sealed(big.AppendUint32([]byte("$VBOX3i,"), mask), []byte{0, 0, 0, 0, ','}, fields[:sizeOf(mask, standardBytes)]))
		frames := dt.Feed(subject.Start(t), stream, 0)
		for _, value := range slices.Concat(dt.Values(frames, sensors.Speed), dt.Values(frames, sensors.EventAge)) {
			if !(value >= 0 && value < 1300) {
				t.Fatalf("a speed or an event age is %g", value)
			}
		}
	})
}
