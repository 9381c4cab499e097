package ubx

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
)

// hnr is an HNR-PVT at a UTC time of week 2225, with the offsets and flags of UBX-13003221. Its
// reserved bytes are not 0, as a real receiver's are not.
func hnr(utcMs int, mmps uint32, changes ...func(p []byte)) []byte {
	p, at := bytes.Repeat([]byte{0x35}, 72), week2225.Add(time.Duration(utcMs)*time.Millisecond)
	little.PutUint32(p, uint32(utcMs+18000))
	little.PutUint16(p[4:], 2022)
	copy(p[6:], []byte{byte(at.Month()), byte(at.Day()), byte(at.Hour()), byte(at.Minute()), byte(at.Second()), 0x07})
	little.PutUint32(p[12:], uint32(at.Nanosecond()))
	p[16], p[17] = 4, 0x1D
	little.PutUint32(p[20:], 15_000_000)
	little.PutUint32(p[24:], 502_500_000)
	little.PutUint32(p[36:], mmps)
	for _, change := range changes {
		change(p)
	}
	return framed(0x28, 0x00, p)
}

func set(offset int, value byte) func([]byte) { return func(p []byte) { p[offset] = value } }

func TestHighRateSolution(t *testing.T) {
	frames, skipped := subject.Decode(t, hnr(100050, 33350))
	dt.Skips(t, skipped, 0, "")
	dt.Near(t, dt.Clocks(frames), float64(week2225.Unix())+100.05)
	values := map[string]float64{sensors.Speed: 120.06, sensors.Latitude: 50.25, sensors.Longitude: 1.5}
	for channel, want := range values {
		dt.Near(t, dt.Values(frames, channel), want)
	}
	for name, change := range map[string]func([]byte){
		"no fix": set(16, 0), "dead reckoning only": set(16, 1), "time only": set(16, 5),
		"outside its limits": set(17, 0x1C), "no time of week": set(17, 0x15), "a negative speed": set(39, 0xFF),
	} {
		frames, _ = subject.Decode(t, hnr(100050, 33350, change))
		if len(frames) != 1 || !frames[0].NoFix || frames[0].HasClock || len(frames[0].Readings) > 0 {
			t.Errorf("%s: got %+v", name, frames)
		}
	}
	for _, undated := range []func([]byte){set(11, 0x06), set(11, 0x05), set(17, 0x19)} {
		frames, _ = subject.Decode(t, hnr(100050, 33350, undated))
		dt.Near(t, dt.Clocks(frames), 118.05)
	}
	_, skipped = subject.Decode(t, framed(0x28, 0x00, make([]byte, 40)))
	dt.Skips(t, skipped, 1, "HNR-PVT")

	frames, _ = subject.Decode(t, mark(timeValid|baseGNSS|newRising, 118020, 0), hnr(100050, 1))
	dt.Near(t, dt.Values(frames, sensors.EventAge), 0.03)
}

func TestBothSolutionsMakeOneRisingSeries(t *testing.T) {
	// NAV-PVT comes after later epochs of HNR-PVT, and is left alone when that ends.
	data := slices.Concat(hnr(100000, 10000), hnr(100050, 10000), hnr(100100, 10000),
		pvt(100000, 20000), velned(118000, 2000, 1), rmc("000140.00", "9"),
		hnr(100150, 10000), pvt(101000, 20000), hnr(101000, 10000), pvt(102000, 20000))
	frames, _ := subject.Decode(t, data)
	dt.Near(t, dt.Values(frames, sensors.Speed), 36, 36, 36, 36, 72, 72)
	dt.Near(t, dt.Values(frames, satellites), 20, 20, 20)

	recording, err := Read("log.ubx", data)
	if err != nil || len(recording.Notes) > 0 || !recording.Dated {
		t.Fatalf("got %v, and the notes %q", err, recording.Notes)
	}
	var timesS []float64
	for _, timeS := range recording.Signals[0].TimeS {
		timesS = append(timesS, math.Mod(timeS, 100))
	}
	dt.Near(t, timesS, 0, 0.05, 0.1, 0.15, 1, 2)
}

func TestSpeedsThatAreNotReadAreNamed(t *testing.T) {
	sol, clock := framed(0x01, 0x06, make([]byte, 52)), framed(0x01, 0x22, make([]byte, 20))
	others := slices.Concat(sol, clock, framed(0x01, 0x17, make([]byte, 116)), sol, dt.Sentence("PUBX,00,081350.00"))
	const want = "NAV-SOL, NAV-PVAT, PUBX,00"
	_, skipped := subject.Decode(t, others)
	if skipped != (sensors.Skipped{Unread: want}) {
		t.Errorf("got %+v", skipped)
	}
	recording, err := Read("log.ubx", slices.Concat(others, realPVT))
	if err != nil || len(recording.Notes) != 1 || !strings.HasSuffix(recording.Notes[0], want) {
		t.Errorf("got %v, and the notes %q", err, recording.Notes)
	}
	_, err = Read("log.ubx", others)
	if err == nil || !strings.Contains(err.Error(), want+"; record") {
		t.Errorf("with no other speed, got %v", err)
	}
}
