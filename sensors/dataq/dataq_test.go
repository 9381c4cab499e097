package dataq

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
	dt "github.com/slipbrake/slipbrake/sensors/internal/decodetest"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// The scans were built from the manual's coding tables, apart from this code.
var (
	di2108 = dt.Subject{New: NewDecoder, Sent: []byte("start 0\r"), Logger: sensors.Logger{
		Model: "DI-2108", Inputs: []string{"analogue0", "analogue1", "frequency", "counter"}, FrequencyRangeHz: 500,
	}}
	packet2108 = bytes.Repeat(dt.Hex("00 40 00 80 00 00 05 80"), 2)
	journey    = sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: 100, Flying: true, CoastS: 2})
)

func TestExamples(t *testing.T) {
	frames, skipped := di2108.Decode(t, packet2108)
	dt.Skips(t, skipped, 0, "")
	dt.Near(t, dt.Clocks(frames), 0, 0.01)
	for channel, want := range map[string]float64{"analogue0": 5, "analogue1": -10, "frequency": 250, "counter": 5} {
		dt.Near(t, dt.Values(frames, channel), want, want)
	}
	if p, _ := newPlan(di2108.Logger); !slices.Equal(p.list, []int{0, 1, 1801, 10}) {
		t.Errorf("the scan list is %v", p.list)
	}

	s := di2108
	s.Logger = sensors.Logger{Model: "DI-1100", Inputs: []string{"digital0", "digital1", "analogue0", "analogue1"}, RateHz: 250}
	frames, _ = s.Decode(t, bytes.Repeat(dt.Hex("F1 7F F0 FF"), 4))
	for channel, want := range map[string]float64{"analogue0": 9.995117, "analogue1": -0.004883, "digital0": 1, "digital1": 0} {
		dt.Near(t, dt.Values(frames, channel), want)
	}

	s.Logger = sensors.Logger{Model: "DI-2108", Inputs: []string{"digital6", "digital1"}}
	frames, _ = s.Decode(t, bytes.Repeat(dt.Hex("03 40"), 8))
	dt.Near(t, slices.Concat(dt.Values(frames[:1], "digital6"), dt.Values(frames[:1], "digital1")), 1, 0)
}

func TestClockFollowsTheCommandsSent(t *testing.T) {
	s := di2108
	s.Logger.RateHz, s.Sent = 2000, []byte("slist 0 3\rslist 1 2\rdec 512\rsrate 11718\rstart\r")
	frames, _ := s.Decode(t, packet2108)
	dt.Near(t, dt.Clocks(frames[:2]), 0, 0.0999936) // the maker's example of "10 Hz"
	dt.Near(t, dt.Values(frames[:1], "analogue3"), 5)
}

func TestRatesAreWithinTheDevicesLimits(t *testing.T) {
	for rateHz := 10.0; rateHz <= 2000; rateHz *= 1.07 {
		for _, logger := range []sensors.Logger{
			{Model: "DI-1100", Inputs: []string{"analogue0"}}, {Model: "DI-2108", Inputs: []string{"analogue0"}},
			{Model: "DI-2108", Inputs: []string{"frequency"}, FrequencyRangeHz: 50000},
		} {
			logger.RateHz = rateHz
			p, err := newPlan(logger)
			scansHz := 60e6 / float64(p.srate*p.dec)
			if multiple := scansHz / rateHz; err != nil || p.srate > 65535 || p.srate < 375 || p.dec > 512 || p.basic && (p.dec != 1 || p.srate < 3000) ||
				2*p.srate*logger.FrequencyRangeHz >= 60e6 || math.Abs(multiple/math.Round(multiple)-1) > 1e-3 {
				t.Fatalf("%+v: srate %d, dec %d, %v", logger, p.srate, p.dec, err)
			}
		}
	}
}

func TestOverflowMarkIsNoData(t *testing.T) {
	frames, skipped := di2108.Decode(t, packet2108, []byte("stop 01"))
	dt.Near(t, dt.Values(frames, "counter"), 5, 5)
	dt.Skips(t, skipped, 1, "overflowed")
}

func rig(model string) sensors.Logger {
	return sensors.Logger{Protocol: "dataq", Model: model, Inputs: []string{"analogue2", "analogue0", "digital1"}, Channels: map[string]sensors.Calibration{
		sensors.Pipe: {Source: "analogue2"}, sensors.Cylinder: {Source: "analogue0"}, sensors.Trigger: {Source: "digital1"},
	}}
}

func converse(driven, present sensors.Logger) dt.Conversation {
	return dt.Conversation{
		Subject: dt.Subject{New: NewDecoder, Logger: driven}, Talk: Talk,
		Device: func(ctx context.Context, rw io.ReadWriter, start time.Time) {
			_ = sim.Logger{Settings: present}.Serve(ctx, rw, journey, start) // it ends with the pipe
		},
	}
}

// checkAgainstTruth places each unbroken stretch by its least delay, and returns the longest gap.
func checkAgainstTruth(t *testing.T, frames []sensors.Frame) (stretches int, gapS, lastS float64) {
	t.Helper()
	for ; len(frames) > 0; stretches++ {
		n := slices.IndexFunc(frames[1:], func(f sensors.Frame) bool { return f.ClockS == 0 }) + 1
		if n == 0 {
			n = len(frames)
		}
		offsetS := math.Inf(1)
		for _, f := range frames[:n] {
			offsetS = min(offsetS, float64(f.ArrivedNs)/1e9-f.ClockS)
		}
		for _, f := range frames[:n] {
			atS := f.ClockS + offsetS
			// The pipe falls by up to 0.01 bar in a millisecond, and 12 bits round by a quarter of that.
			if want := journey.At(atS); math.Abs(f.Readings[0].Value-want.PipeBar) > 0.003 || math.Abs(f.Readings[1].Value-want.CylinderBar) > 0.003 ||
				math.Abs(atS-2) > 0.006 && (f.Readings[2].Value == 1) != want.Trigger {
				t.Fatalf("at %.4f s: got %v, want %+v", atS, f.Readings, want)
			}
			gapS, lastS = max(gapS, atS-lastS), atS
		}
		frames = frames[n:]
	}
	return stretches, gapS, lastS
}

func TestScansARunAndRecovers(t *testing.T) {
	for _, model := range []string{"DI-2108", "DI-1100"} {
		for _, c := range []struct {
			name, cause string
			spoil       func([]byte) []byte
			gapS        float64
		}{
			{"sound", "", nil, 0.1},
			{"lost byte", "lost a byte", func(data []byte) []byte { return data[1:] }, 0.35},
			{"lost word", "lost a byte", func(data []byte) []byte { return data[2:] }, 0.35},
			{"overflow", "overflowed", func(data []byte) []byte { return append(data, "stop 01"...) }, 0.15},
		} {
			t.Run(model+" "+c.name, func(t *testing.T) {
				talk, spoil := converse(rig(model), rig(model)), c.spoil
				talk.Spoil = func(at time.Duration, data []byte) []byte {
					if at > 2300*time.Millisecond && spoil != nil {
						data, spoil = spoil(data), nil
					}
					return data
				}
				frames, skipped, err := talk.Run(t, 4*time.Second)
				faults := min(1, len(c.cause))
				dt.Skips(t, skipped, faults, c.cause)
				if stretches, gapS, lastS := checkAgainstTruth(t, frames); stretches != 1+faults || gapS > c.gapS || lastS < 3.9 || !errors.Is(err, dt.ErrEnded) {
					t.Errorf("%d stretches, a gap of %.3f s, the last scan at %.2f s, %v", stretches, gapS, lastS, err)
				}
			})
		}
	}
}

// leftOver is a device that has heard some commands before the driver's.
type leftOver struct {
	io.Reader
	io.Writer
}

// The maker's own examples leave a device at deca 3, and scanning.
func TestSettingsOfAnEarlierProgramAreUndone(t *testing.T) {
	const example = "slist 0 0\rsrate 6000\rdec 100\rdeca 3\rps 2\rstart\r"
	for _, model := range []string{"DI-2108", "DI-1100"} {
		talk := converse(rig(model), rig(model))
		device := talk.Device
		talk.Device = func(ctx context.Context, rw io.ReadWriter, start time.Time) {
			device(ctx, leftOver{io.MultiReader(strings.NewReader(example), rw), rw}, start)
		}
		frames, _, _ := talk.Run(t, 4*time.Second)
		if stretches, _, lastS := checkAgainstTruth(t, frames); stretches != 1 || lastS < 3.9 {
			t.Errorf("%s: %d stretches, the last scan at %.2f s of 4 s", model, stretches, lastS)
		}
	}
}

func TestAnswersToDeca(t *testing.T) {
	for answer, want := range map[string]string{
		"":                           dt.ErrEnded.Error(),
		"command not found\r":        dt.ErrEnded.Error(),
		"deca 1 command not found\r": dt.ErrEnded.Error(),
		"deca 3\r":                   "keeps deca at 3",
	} {
		talk := converse(rig("DI-2108"), rig("DI-2108"))
		talk.Spoil = func(_ time.Duration, data []byte) []byte {
			return bytes.ReplaceAll(data, []byte("deca 1\r"), []byte(answer))
		}
		frames, _, err := talk.Run(t, 4*time.Second)
		_, _, lastS := checkAgainstTruth(t, frames)
		if !strings.Contains(err.Error(), want) || errors.Is(err, dt.ErrEnded) != (lastS > 3.9) {
			t.Errorf("%q: the last scan at %.2f s, and %v; want %q", answer, lastS, err, want)
		}
	}
}

func TestWrongDevice(t *testing.T) {
	silent := converse(rig("DI-2108"), sensors.Logger{Protocol: "modbus"})
	for words, talk := range map[string]dt.Conversation{`it is a "1100"`: converse(rig("DI-2108"), rig("DI-1100")), "CDC mode": silent} {
		if frames, _, err := talk.Run(t, time.Minute); len(frames) > 0 || !strings.Contains(err.Error(), words) {
			t.Errorf("%d frames and %v; want none, and %q", len(frames), err, words)
		}
	}
}

func TestSettings(t *testing.T) {
	with := func(model string, inputs ...string) sensors.Logger {
		return sensors.Logger{Model: model, Inputs: inputs}
	}
	di2108.Refuses(t, with("2108", "analogue0"), "model", "DI-2108")
	di2108.Refuses(t, with("DI-2108"), "inputs", "missing")
	di2108.Refuses(t, with("DI-2108", "analogue8"), "inputs", "analogue0 to analogue7")
	di2108.Refuses(t, with("DI-2108", "counter", "counter"), "inputs", "twice")
	di2108.Refuses(t, with("DI-2108", "frequency"), "frequency_range_hz", "50000")
	di2108.Refuses(t, with("DI-1100", "analogue0", "counter"), "inputs", `"counter"`)
	di2108.Refuses(t, with("DI-1100", "digital0"), "inputs", "no analogue input")
	di2108.Refuses(t, sensors.Logger{Model: "DI-1100", Inputs: []string{"analogue0"}, RateHz: 1}, "rate_hz", "10 to 2000")
}

func FuzzDecode(f *testing.F) { di2108.Fuzz(f, false, packet2108, []byte("stop 01")) }

func FuzzCommands(f *testing.F) {
	f.Add([]byte("slist 0 1801\rslist 1 8\rdec 1\rsrate 375\rstart 0\r"))
	f.Fuzz(func(t *testing.T, commands []byte) {
		s := di2108
		s.Sent = append([]byte{}, commands...)
		frames, _ := s.Decode(t, packet2108)
		if clocks := dt.Clocks(frames); !slices.IsSorted(clocks) || len(clocks) > 8 {
			t.Fatalf("16 bytes gave the times %v", clocks)
		}
	})
}
