package ubx

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

var (
	subject = dt.Subject{New: NewDecoder}
	// From a standing train in ETH-PBL/Railway-Precise-Localization (MIT): 2022-10-19 09:53:31
	// less 68911 ns, 20 satellites, 8 mm/s.
	realPVT = dt.Hex(`B5 62 01 07 5C 00 C8 BB 92 11 E6 07 0A 13 09 35 1F 37 1C 00 00 00 D1 F2 FE FF 03 01 EA 14 A9 B7 83 06
		5C D2 9D 1A C4 1E 01 00 1F 6B 00 00 67 07 00 00 07 0D 00 00 F9 FF FF FF 04 00 00 00 05 00 00 00 08 00 00 00 00 00 00 00
		DC 00 00 00 80 A8 12 01 82 00 00 00 5C 41 4F 21 00 00 00 00 00 00 00 00 70 A0`)
	// From a standing receiver, 455927 s into the week.
	realVELNED = dt.Hex(`B5 62 01 12 24 00 D8 E4 2C 1B 00 00 00 00 00 00 00 00 FF FF FF FF 01 00 00 00 00 00 00 00 00 00 00 00 0F 00 00 00 80 A8 12 01 81 6C`)
	realODO    = dt.Hex(`B5 62 01 09 14 00 00 00 00 00 D8 E4 2C 1B 00 00 00 00 00 00 00 00 00 00 00 00 21 42`)
	// On UTC, week 2225: rising at 566930.967128565 s, falling at 566930.967300502 s.
	exampleTM2 = dt.Hex(`B5 62 0D 03 1C 00 00 F5 A7 00 B1 08 B1 08 17 AE CA 21 35 F6 01 00 17 AE CA 21 D6 95 04 00 31 04 00 00 6A 69`)

	week2225 = time.Date(2022, 8, 28, 0, 0, 0, 0, time.UTC)
)

func framed(class, id byte, payload []byte) []byte {
	body := slices.Concat([]byte{class, id, byte(len(payload)), 0}, payload)
	var a, b int
	for i, c := range body {
		a, b = a+int(c), b+(len(body)-i)*int(c)
	}
	return slices.Concat([]byte{0xB5, 0x62}, body, []byte{byte(a), byte(b)})
}

// pvt is an epoch at a UTC time of week 2225, when GPS time was 18 s ahead.
func pvt(utcMs int, mmps uint32, changes ...func(p []byte)) []byte {
	p, at := bytes.Clone(realPVT[6:98]), week2225.Add(time.Duration(utcMs)*time.Millisecond)
	little.PutUint32(p, uint32((utcMs+18000)%(weekS*1000)))
	copy(p[6:], []byte{byte(at.Month()), byte(at.Day()), byte(at.Hour()), byte(at.Minute()), byte(at.Second())})
	little.PutUint32(p[16:], uint32(at.Nanosecond()))
	little.PutUint32(p[60:], mmps)
	for _, change := range changes {
		change(p)
	}
	return framed(0x01, 0x07, p)
}

func velned(towMs, cmps, accuracyCmps uint32) []byte {
	p := little.AppendUint32(nil, towMs)
	p = little.AppendUint32(append(p, make([]byte, 16)...), cmps)
	p = little.AppendUint32(append(p, 0, 0, 0, 0), accuracyCmps)
	return framed(0x01, 0x12, append(p, 0, 0, 0, 0))
}

func mark(flags byte, risingMs, fallingMs uint32) []byte {
	p := make([]byte, 28)
	p[1] = flags
	little.PutUint32(p[8:], risingMs)
	little.PutUint32(p[16:], fallingMs)
	return framed(0x0D, 0x03, p)
}

func rmc(clock, knots string) []byte {
	return dt.Sentence("GNRMC," + clock + ",A,5000.0,N,01500.0,E," + knots + ",0.0,280822,,,A")
}

func TestRealMessages(t *testing.T) {
	frames, skipped := subject.Decode(t, realPVT)
	dt.Near(t, dt.Clocks(frames), float64(time.Date(2022, 10, 19, 9, 53, 31, 0, time.UTC).Unix())-68911e-9)
	dt.Near(t, dt.Values(frames, sensors.Speed), 0.0288)
	dt.Near(t, dt.Values(frames, "satellites"), 20)
	dt.Near(t, dt.Values(frames, sensors.Latitude), 44.6550620)
	dt.Near(t, dt.Values(frames, sensors.Longitude), 10.9295529)
	dt.Near(t, dt.Values(frames, sensors.EventAge)) // no switch is known of
	dt.Skips(t, skipped, 0, "")

	frames, skipped = subject.Decode(t, realODO, realVELNED)
	dt.Near(t, dt.Clocks(frames), 455927)
	dt.Near(t, dt.Values(frames, sensors.Speed), 0)
	dt.Skips(t, skipped, 0, "")
	if len(frames) != 1 || frames[0].UTC {
		t.Errorf("want one undated frame, and no distance from NAV-ODO: %+v", frames)
	}
}

func TestTrigger(t *testing.T) {
	const utc, gnss = timeValid | baseUTC, timeValid | baseGNSS
	epochs := slices.Concat(pvt(100000, 30000), pvt(100100, 30000))
	for _, c := range []struct {
		name, edge, cause string
		stream            [][]byte
		agesS             []float64
	}{
		{"example, first edge", "", "", [][]byte{exampleTM2, pvt(566931000, 1), pvt(566931100, 1)}, []float64{0.032871435, 0}},
		{"example, falling", "falling", "", [][]byte{pvt(566930900, 1), exampleTM2, pvt(566931000, 1)}, []float64{0, 0.032699498}},
		{"GPS time", "rising", "", [][]byte{mark(gnss|newRising, 117960, 0), epochs}, []float64{0.04, 0}},
		{"sent after its epoch", "rising", "", [][]byte{pvt(99900, 1), mark(utc|newRising, 99880, 0), epochs}, []float64{0, 0.12, 0}},
		{"later than its epoch", "rising", "", [][]byte{mark(utc|newRising, 100030, 0), epochs}, []float64{0, 0.07}},
		{"the other edge", "rising", "", [][]byte{mark(utc|newFalling, 0, 99990), epochs}, []float64{0, 0}},
		{"falling first", "", "", [][]byte{mark(utc|newRising|newFalling, 99990, 99950), epochs}, []float64{0.05, 0}},
		{"end of a pulse", "", "", [][]byte{mark(utc|newFalling, 0, 97990), pvt(98000, 1), mark(utc|newRising, 99990, 97990), epochs}, []float64{0.01, 0, 0}},
		{"over the week's end", "rising", "", [][]byte{mark(gnss|newRising, 604799980, 0), pvt(604782010, 1)}, []float64{0.03}},
		{"with NAV-VELNED", "rising", "", [][]byte{mark(gnss|newRising, 4970, 0), velned(5000, 1, 1)}, []float64{0.03}},
		{"with NMEA", "rising", "", [][]byte{mark(utc|newRising, 99960, 0), rmc("000140.00", "9")}, []float64{0.04}},
		{"BeiDou time", "rising", "14.0 s from", [][]byte{mark(gnss|newRising, 103960, 0), epochs}, []float64{0, 0}},
		{"local time", "rising", "local time", [][]byte{mark(timeValid|newRising, 117960, 0), epochs}, []float64{0, 0}},
		{"invalid time", "rising", "no valid time", [][]byte{mark(baseUTC|newRising, 99960, 0), epochs}, []float64{0, 0}},
		{"no common base", "rising", "enable NAV-PVT", [][]byte{mark(utc|newRising, 4970, 0), velned(5000, 1, 1)}, []float64{0}},
	} {
		t.Run(c.name, func(t *testing.T) {
			frames, skipped := dt.Subject{New: NewDecoder, Logger: sensors.Logger{TriggerEdge: c.edge}}.Decode(t, c.stream...)
			dt.Near(t, dt.Values(frames, sensors.EventAge), c.agesS...)
			dt.Skips(t, skipped, min(1, len(c.cause)), c.cause)
		})
	}
	subject.Refuses(t, sensors.Logger{TriggerEdge: "up"}, "trigger_edge", `"rising"`)
}

func TestOneSpeedAnEpoch(t *testing.T) {
	frames, skipped := subject.Decode(t,
		rmc("000140.00", "10"), pvt(100000, 5000), velned(118000, 777, 5),
		rmc("000140.10", "99"), pvt(100100, 6000), velned(118100, 777, 5), dt.Sentence("IIXDR,P,3.8,B,CYLINDER"),
		velned(118200, 700, 5), rmc("000140.20", "99"))
	dt.Near(t, dt.Values(frames, sensors.Speed), 18.52, 21.6, 25.2)
	dt.Near(t, dt.Values(frames, sensors.Cylinder), 3.8)
	startS := float64(week2225.Unix())
	dt.Near(t, dt.Clocks(frames), startS+100, startS+100.1, startS+100.2)
	dt.Skips(t, skipped, 0, "")
}

func TestNoFixIsNoSpeed(t *testing.T) {
	for name, stream := range map[string][]byte{
		"none":           pvt(0, 0, func(p []byte) { p[20] = 0 }),
		"dead reckoning": pvt(0, 9000, func(p []byte) { p[20] = 1 }),
		"time only":      pvt(0, 0, func(p []byte) { p[20] = 5 }),
		"not OK":         slices.Concat(pvt(0, 0, func(p []byte) { p[21] = 0 }), velned(18100, 0, 5)),
		"inaccurate":     velned(18000, 0, 2000),
	} {
		frames, _ := subject.Decode(t, stream)
		if len(frames) == 0 || slices.ContainsFunc(frames, func(f sensors.Frame) bool { return !f.NoFix || f.HasClock || len(f.Readings) > 0 }) {
			t.Errorf("%s: %+v", name, frames)
		}
	}
}

func TestClockRunsEvenly(t *testing.T) {
	frames, _ := subject.Decode(t, velned(604799900, 1, 1), velned(0, 1, 1))
	dt.Near(t, dt.Clocks(frames), 604799.9, 604800)

	// The receiver learns of two more leap seconds in mid-stop.
	outdated := func(p []byte) { p[10] += 2 }
	frames, _ = subject.Decode(t, pvt(1000, 20000, outdated), pvt(2000, 19000), pvt(30000, 10))
	startS := float64(week2225.Unix())
	dt.Near(t, dt.Clocks(frames), startS+3, startS+4, startS+30)
}

func TestDamage(t *testing.T) {
	flipped, longer := bytes.Clone(realPVT), bytes.Clone(realPVT)
	flipped[66] ^= 0x10
	longer[5] = 0x10
	// An RTCM 3 message 1005, which holds a second start byte.
	rtcm := dt.Hex(`D3 00 13 3E D7 D3 02 02 98 0E DE EF 34 B4 BD 62 AC 09 41 98 6F 33 36 0B 98`)
	for name, c := range map[string]struct {
		between       []byte
		frames, bytes int
	}{
		"a flipped bit":  {flipped, 1, 100},
		"a wrong length": {longer, 1, 100},
		"cut short":      {realPVT[:40], 1, 40},
		"noise":          {[]byte("\x00\xB5$\xD3\xFF\xB5"), 1, 6},
		"too short":      {framed(0x01, 0x07, make([]byte, 10)), 1, 18},
		"corrections":    {rtcm, 0, 0},
	} {
		frames, skipped := subject.Decode(t, pvt(0, 1000), c.between, pvt(100, 2000))
		dt.Near(t, dt.Values(frames, sensors.Speed), 3.6, 7.2)
		if skipped.Frames != c.frames || skipped.Bytes != c.bytes {
			t.Errorf("%s: skipped %+v; want %d frames of %d bytes", name, skipped, c.frames, c.bytes)
		}
	}
}

func TestArrivalIsOfTheFirstByte(t *testing.T) {
	d := subject.Start(t)
	dt.Feed(d, realODO[:9], 10)
	dt.Feed(d, slices.Concat(realODO[9:], realPVT[:1]), 20)
	if frames := dt.Feed(d, realPVT[1:], 30); len(frames) != 1 || frames[0].ArrivedNs != 20 {
		t.Errorf("got %+v, want one frame at 20", frames)
	}
}

func TestColdStartLog(t *testing.T) {
	data, err := os.ReadFile(testenv.Recording(t, "coldstart_pvt_odo_velned.ubx"))
	if err != nil {
		t.Fatal(err)
	}
	recording, err := Read("cold.ubx", data)
	if err != nil || !Matches(data) || !recording.Dated {
		t.Fatalf("error %v, matches %t, dated %t", err, Matches(data), recording.Dated)
	}
	speed := recording.Signals[0]
	if speed.Channel != sensors.Speed || len(speed.Values) != 30 || slices.Max(speed.Values) > 0.2 {
		t.Fatalf("want the last 30 of 60 epochs, standing: %+v", speed)
	}
	dt.Near(t, speed.TimeS[:1], float64(time.Date(2025, 4, 25, 6, 38, 0, 0, time.UTC).Unix())-65679e-9)
	const want = "cold.ubx: 30 messages have no fix, and give no speed\n" +
		"cold.ubx: messages that hold a speed were passed over, since they are not read: NAV-VELECEF"
	if notes := strings.Join(recording.Notes, "\n"); notes != want {
		t.Errorf("notes: %s", notes)
	}

	// NAV-VELNED alone, with no flag to go by, must come to the same verdict on each epoch.
	var alone []byte
	for len(data) > 0 {
		_, size := classify(data)
		if data[2] == 0x01 && data[3] == 0x12 {
			alone = append(alone, data[:size]...)
		}
		data = data[max(1, size):]
	}
	if recording, err = Read("alone.ubx", alone); err != nil || len(recording.Signals[0].TimeS) != 30 || recording.Signals[0].TimeS[0] != 455898 {
		t.Errorf("got %+v, %v; want 30 speeds from 455898 s", recording, err)
	}
}

func TestLogIsOnOneAxis(t *testing.T) {
	recording, err := Read("a.ubx", slices.Concat(rmc("000139.90", "99"), velned(117900, 100, 5), pvt(100000, 2000)))
	if err != nil {
		t.Fatal(err)
	}
	dt.Near(t, recording.Signals[0].Values, 3.6, 7.2)
	dt.Near(t, recording.Signals[0].TimeS, float64(week2225.Unix())+99.9, float64(week2225.Unix())+100)
	if _, err := Read("odo.ubx", realODO); err == nil || Matches(rmc("000140.00", "1")) || Matches(realPVT[:99]) {
		t.Error("a log with no speed was read, or one with no whole UBX message matched")
	}
}

func FuzzDecode(f *testing.F) {
	subject.Fuzz(f, true, realPVT, realVELNED, realODO, exampleTM2, rmc("000140.00", "10"))
}

// FuzzPayload gets past the checksum.
func FuzzPayload(f *testing.F) {
	f.Add(realPVT[6:98])
	f.Fuzz(func(t *testing.T, p []byte) {
		p = p[:min(len(p), 100)]
		recording, _ := Read("f.ubx", slices.Concat(framed(0x0D, 0x03, p), framed(0x01, 0x12, p), framed(0x01, 0x07, p)))
		for _, signal := range recording.Signals {
			if !slices.IsSorted(signal.TimeS) || !(slices.Min(signal.Values) >= 0) {
				t.Fatalf("times fall, or a value is negative: %+v", signal)
			}
		}
	})
}
