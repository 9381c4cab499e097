package campaign

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// states plays a logger's bytes, and returns each state that it had, in order, with the last detail.
func states(t *testing.T, logger sensors.Logger, chunks []sim.Chunk) (all, detail string) {
	t.Helper()
	const startNs = 1_780_000_000_000_000_000
	f, err := pipeline.NewFinder(journal.Header{StartNs: startNs}, []sensors.Logger{logger}, func(pipeline.Span) {})
	if err != nil {
		t.Fatal(err)
	}
	f.Add(journal.Record{Kind: journal.Opened, TimeNs: startNs})
	var seen []string
	for _, chunk := range chunks {
		f.Add(journal.Record{Kind: journal.Received, TimeNs: startNs + int64(chunk.At), Data: chunk.Data})
		status := loggerStatuses(f)[0]
		seen, detail = append(seen, status.State), status.Detail
	}
	return strings.TrimPrefix(strings.Join(slices.Compact(seen), ", "), "starting, "), detail
}

// printed is two minutes of lines at 10 Hz.
func printed(line func(trueS float64) string) (chunks []sim.Chunk) {
	for at := time.Duration(0); at < 2*time.Minute; at += 100 * time.Millisecond {
		chunks = append(chunks, sim.Chunk{At: at, Data: []byte(line(at.Seconds()) + "\r\n")})
	}
	return chunks
}

func TestAStateClearsOnlyWhenItsCauseHas(t *testing.T) {
	rows := sensors.Logger{ID: "box", Protocol: "lines", Columns: []string{sensors.Time, sensors.Pipe}}
	clock := func(clockS func(float64) float64) []sim.Chunk {
		return printed(func(s float64) string { return fmt.Sprintf("%.4f,5", clockS(s)) })
	}
	pipeUntil := func(endS float64, value string) []sim.Chunk {
		return printed(func(s float64) string {
			if s < endS {
				return fmt.Sprintf("%.4f,%s", s, value)
			}
			return fmt.Sprintf("%.4f,5", s)
		})
	}
	slowUntilRestart := func(s float64) float64 {
		if s < 40 {
			return s / 3
		}
		return s - 40
	}
	for name, c := range map[string]struct {
		chunks []sim.Chunk
		want   string
	}{
		"sound":                    {pipeUntil(0, ""), "ok"},
		"a third of the pace":      {clock(func(s float64) float64 { return s / 3 }), "clock"},
		"thrice the pace":          {clock(func(s float64) float64 { return 3 * s }), "clock"},
		"a clock that stands":      {clock(func(float64) float64 { return 7 }), "clock"},
		"a clock that counts down": {clock(func(s float64) float64 { return 500 - s }), "clock"},
		"slow until a restart":     {clock(slowUntilRestart), "clock, ok"},
		"a denormal":               {pipeUntil(200, "5.7e-41"), "absurd"},
		"a denormal for a while":   {pipeUntil(30, "5.7e-41"), "absurd, ok"},
		"an over-range mark":       {pipeUntil(200, "9.9E+37"), "absurd"},
		"kPa":                      {pipeUntil(200, "500"), "absurd"},
	} {
		if got, detail := states(t, rows, c.chunks); got != c.want {
			t.Errorf("%s: the states are %s (%s); want %s", name, got, detail, c.want)
		}
	}
}

func TestNoFixLastsUntilASpeedComes(t *testing.T) {
	got, _ := states(t, sensors.Logger{ID: "gnss", Protocol: "nmea"}, printed(func(s float64) string {
		if math.Mod(s, 5) == 0 {
			return "$GPRMC,,V,,,,,,,,,,N*53"
		}
		return "$GPGGA,,,,,,0,00,99.99,,,,,,*48"
	}))
	if got != "no fix" {
		t.Errorf("the states are %s", got)
	}
}

func TestInputModulesInTheWrongOrderAreNeverOK(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 60, Flying: true, CoastS: 5})
	for _, noise := range []sim.Noise{{}, {PressureBar: 0.004}} {
		box := sim.Logger{RateHz: 20, Noise: noise, Settings: sensors.Logger{
			ID: "vbox", Protocol: "vbox", Channels: map[string]sensors.Calibration{sensors.Pipe: {Source: "can1"}},
		}}
		for order, want := range map[string]string{"": "ok", "big": "ok", "little": "absurd"} {
			box.Settings.FloatOrder = order
			got, detail := states(t, box.Settings, box.Stream(journey))
			if got != want || strings.Contains(detail, "float_order") != (want == "absurd") {
				t.Errorf("with %q, the states are %s (%s); want %s", order, got, detail, want)
			}
		}
	}
}
