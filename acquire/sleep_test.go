package acquire

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/acquire/internal/steady"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var dawn = time.Date(2026, 4, 14, 6, 0, 0, 0, time.UTC)

// nap is a sleep of the computer, in the journey's time. What the loggers send meanwhile is lost, but for
// the first moment of it, which an adapter gives up on waking.
type nap struct {
	fromS, lastsS float64
	// misjudgedS is how much longer the computer takes it to have been.
	misjudgedS float64
	// wallStep is a step of the wall clock at that time.
	wallStep time.Duration
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// rigs are loggers with clocks of their own, and one with none.
var rigs = map[string]func() []sim.Logger{
	"clocks": func() []sim.Logger { return demo.Loggers(dawn) },
	"no clock": func() []sim.Logger {
		columns := []string{sensors.Speed, sensors.Pipe, sensors.Cylinder}
		box := sensors.Logger{ID: "box", Port: "COM4", Baud: 115200, Protocol: "lines", Columns: columns}
		return []sim.Logger{{Settings: box, RateHz: 50, Noise: sim.Noise{SpeedKmh: 0.05, PressureBar: 0.005}}}
	},
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// recordThrough records a journey, and evaluates it. Its runs must come the same from the journal alone.
func recordThrough(t *testing.T, n nap, loggers []sim.Logger, journey *sim.Journey) *campaign.Evaluation {
	t.Helper()
	dir := t.TempDir()
	must(t, demo.Create(dir, "test", loggers))
	folder, err := campaign.Open(dir)
	must(t, err)
	settings, err := folder.Settings()
	must(t, err)

	var now atomic.Int64
	from, to := seconds(n.fromS), seconds(n.fromS+n.lastsS)
	counter := func(afterNap time.Duration) func() time.Duration {
		return func() time.Duration {
			at := time.Duration(now.Load())
			if at >= to {
				at += afterNap
			}
			return at
		}
	}
	clock := steady.Start(steady.Counters{Total: counter(seconds(n.misjudgedS)), Awake: counter(from - to)})
	r := &recorder{folder: folder, settings: settings}
	must(t, r.run(t.Context(), campaign.RecordOptions{Start: dawn, Simulated: true}, clock.Read, func(context.Context) {
		for _, d := range deliveries(loggers, journey) {
			if d.At >= to && n.wallStep != 0 {
				r.stamper.stamp(func(at time.Duration) { r.take.ClockStepped(at, n.wallStep) })
				n.wallStep = 0
			}
			switch {
			case d.At < from || d.At >= to:
				now.Store(int64(d.At))
			case d.At < from+200*time.Millisecond:
				now.Store(int64(to))
			default:
				continue
			}
			r.stamper.received(r.feeds[d.logger], d.Data)
		}
	}))

	live, err := folder.Evaluate()
	must(t, err)
	restarted := func(f analysis.Finding) bool { return f.Code == "clock-restarted" }
	for _, run := range live.Runs() {
		if n.lastsS > 1 && run.Stop != nil && slices.ContainsFunc(run.Stop.Findings, restarted) {
			t.Errorf("the sleep is blamed on a logger's clock: %v", run.Stop.Findings)
		}
	}
	must(t, os.RemoveAll(filepath.Join(dir, "runs")))
	folder, err = campaign.Open(dir)
	must(t, err)
	again, err := folder.Evaluate()
	must(t, err)
	want, errLive := json.Marshal([]any{live.Runs(), live.Findings})
	got, errAgain := json.Marshal([]any{again.Runs(), again.Findings})
	must(t, cmp.Or(errLive, errAgain))
	if !slices.Equal(got, want) {
		t.Errorf("reprocessing gives\n%s\nand the recorder gave\n%s", got, want)
	}
	return live
}

func namesSleep(findings []analysis.Finding) bool {
	return slices.ContainsFunc(findings, func(f analysis.Finding) bool {
		return strings.Contains(f.Message, "the computer slept for")
	})
}

func TestNoDistanceSpansASleep(t *testing.T) {
	testenv.Long(t)
	journey := sim.Laden(sim.CastIron).Drive(demo.Stop(101, 0), demo.Stop(101, 0))
	spoilt, next := journey.Truths[0], journey.Truths[1]
	for rig, loggers := range rigs {
		for _, n := range []nap{
			{fromS: -1, lastsS: 3}, {fromS: -5, lastsS: 15}, {fromS: 1, lastsS: 0.5}, {fromS: 10, lastsS: 0.3},
			{fromS: 10, lastsS: 3}, {fromS: 6, lastsS: 13}, {fromS: 20, lastsS: 20},
		} {
			t.Run(fmt.Sprintf("%s/%g s from %g s after the trigger", rig, n.lastsS, n.fromS), func(t *testing.T) {
				t.Parallel()
				n.fromS += spoilt.TriggerS
				runs := recordThrough(t, n, loggers(), journey).Runs()
				discarded := func(r analysis.RunResult) bool { return r.Status == analysis.Discarded }
				runs = slices.DeleteFunc(runs, discarded)
				if len(runs) != 2 {
					t.Fatalf("%d runs count; want 2: %+v", len(runs), runs)
				}
				slices.SortFunc(runs, func(a, b analysis.RunResult) int { return cmp.Compare(a.ID, b.ID) })
				if runs[0].Status == analysis.Valid || runs[0].Stop.Usable || !namesSleep(runs[0].Stop.Findings) {
					t.Errorf("the run is %s, with the findings %v", runs[0].Status, runs[0].Stop.Findings)
				}
				wantTruth(t, runs[1], next)
			})
		}
	}
}

func wantTruth(t *testing.T, run analysis.RunResult, truth sim.Truth) {
	t.Helper()
	if run.Status != analysis.Valid || math.Abs(float64(*run.DistanceM)/truth.DistanceM-1) > 0.001 {
		t.Errorf("run %s is %s (%s): %+v; want %.2f m", run.ID, run.Status, run.Reason, run.Stop, truth.DistanceM)
	}
}

func TestASleepBeforeARunChangesNoDistance(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(demo.Stop(101, 0))
	truth := journey.Truths[0]
	for rig, loggers := range rigs {
		for _, misjudgedS := range []float64{-0.2, 0, 0.4, 8 * 3600} {
			t.Run(fmt.Sprintf("%s/%+g s", rig, misjudgedS), func(t *testing.T) {
				t.Parallel()
				n := nap{fromS: truth.TriggerS - 12, lastsS: 4, misjudgedS: misjudgedS}
				runs := recordThrough(t, n, loggers(), journey).Runs()
				if len(runs) != 1 {
					t.Fatalf("got %+v; want one run", runs)
				}
				wantTruth(t, runs[0], truth)
			})
		}
	}
}

func TestAStepOfTheWallClockIsNoSleep(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(demo.Stop(101, 0))
	truth := journey.Truths[0]
	e := recordThrough(t, nap{fromS: truth.TriggerS + 10, wallStep: time.Hour}, rigs["no clock"](), journey)
	wantTruth(t, e.Runs()[0], truth)
	if namesSleep(e.Findings) {
		t.Errorf("the findings are %v", e.Findings)
	}
}

func TestASleepThatHidesAWholeRunIsNamed(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(demo.Stop(101, 0), demo.Stop(101, 0))
	n := nap{fromS: 2.5, lastsS: math.Round(journey.Truths[1].TriggerS - 40)}
	e := recordThrough(t, n, rigs["no clock"](), journey)
	want := fmt.Sprintf("the computer slept for %.1f s from 2026-04-14 06:00:02 UTC, in take 1", n.lastsS)
	if len(e.Runs()) != 1 || !strings.Contains(fmt.Sprint(e.Findings), want) {
		t.Errorf("got %d runs, and the findings %v; want 1, and %q", len(e.Runs()), e.Findings, want)
	}
}
