//go:build unix

package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func (r *rig) onlyRun() analysis.RunResult {
	r.t.Helper()
	runs := r.evaluate(r.dir).Runs()
	if len(runs) != 1 {
		r.t.Fatalf("there are %d runs; want 1: %+v", len(runs), runs)
	}
	return runs[0]
}

func wantTrue(t *testing.T, run analysis.RunResult, truth sim.Truth) {
	t.Helper()
	if run.Status != analysis.Valid {
		t.Fatalf("the run is %s: %s", run.Status, run.Reason)
	}
	offPct := 100 * (float64(*run.DistanceM)/truth.DistanceM - 1)
	t.Logf("%.3f m is %+.4f %% from the truth, with the trigger from the %s", *run.DistanceM, offPct, run.Stop.TriggerSource)
	// A simulated transmitter that is polled answers late on a busy computer, which lengthens the distance.
	mostPct := 0.1
	if slices.ContainsFunc(run.Stop.Findings, func(f analysis.Finding) bool { return f.Code == "no-clock" }) {
		mostPct = 0.5
	}
	if offPct < -0.1 || offPct > mostPct || math.Abs(float64(*run.SpeedKmh)-truth.SpeedKmh) > 0.1 {
		t.Errorf("got %.2f m from %.2f km/h; the truth is %+v", *run.DistanceM, *run.SpeedKmh, truth)
	}
}

func TestAStopReachesBothStores(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	// The receiver's clock is years from the computer's, and the pressure logger's starts at 812.5 s.
	r := newRig(t, acquire.Demo(time.Date(2019, 4, 6, 23, 59, 40, 0, time.UTC)).Loggers...)
	r.sendTo(db, db.URL)
	journey := sim.Laden(sim.CastIron).Drive(flying(121, 0))
	recorder := r.record()

	var playing sync.WaitGroup
	sent, start := make([][]byte, len(r.loggers)), time.Now()
	for i, logger := range r.loggers {
		playing.Go(func() {
			for _, chunk := range logger.Stream(journey) {
				time.Sleep(time.Until(start.Add(chunk.At)))
				if _, err := r.cables[i].Write(chunk.Data); err != nil {
					t.Error(err)
				}
				sent[i] = append(sent[i], chunk.Data...)
			}
		})
	}
	recorder.says("gnss: ok")
	r.run(exitFailed, "record", r.dir).says("already being recorded into")
	playing.Wait()
	recorder.says(`Run R1: .* VALID \(simulated\)\n(.*\n)*Series laden-120 .* MORE RUNS NEEDED`)
	testenv.Eventually(t, "InfluxDB has the run while the recorder is still at work", func() bool {
		return len(db.Query(`SELECT distance_m FROM runs WHERE run = 'R1'`)) == 1
	})
	wantTrue(t, r.onlyRun(), journey.Truths[0])
	r.run(exitDone, "report", r.dir)
	recorder.stop()

	for i, want := range []struct{ channel, each string }{{sensors.Speed, "RMC,"}, {sensors.Pipe, "\n"}} {
		id, n := r.loggers[i].Settings.ID, bytes.Count(sent[i], []byte(want.each))
		inJournal, inServer := r.exported(r.dir, id, want.channel), stored(t, db, id, want.channel)
		if len(inJournal) != n || !slices.Equal(inJournal, inServer) {
			t.Errorf("%s sent %d samples; the journal has %d and InfluxDB %d, or their values differ", id, n, len(inJournal), len(inServer))
		}
	}

	elsewhere := filepath.Join(t.TempDir(), "pulled")
	r.run(exitDone, "influx", "pull", elsewhere, "--url", db.URL, "--bucket", testenv.Bucket, "--campaign", "test")
	if here, there := r.run(exitNo, "evaluate", r.dir, "--json"), r.run(exitNo, "evaluate", elsewhere, "--json"); here.out.String() != there.out.String() {
		t.Error("the pulled campaign evaluates differently")
	}
}

func TestEachProtocolCarriesARun(t *testing.T) {
	// It runs by itself: a simulated logger that is starved of the processor looks like one with a bad clock.
	// TestAStopReachesBothStores has nmea and lines.
	for protocol, source := range map[string]analysis.TriggerSource{
		"vbox": analysis.FromEvent, "ubx": analysis.FromEvent, "dataq": analysis.FromSwitch, "modbus": analysis.FromPipe,
	} {
		t.Run(protocol, func(t *testing.T) {
			t.Parallel()
			inRealTime(t, func() func() { return carryRun(t, protocol, source) })
		})
	}
}

func carryRun(t *testing.T, protocol string, source analysis.TriggerSource) (judge func()) {
	loggers, err := sim.Rig(protocol, time.Now())
	check(t, err)
	if protocol == "modbus" {
		// Unlike a real transmitter, the simulated one may have to wait for the processor.
		loggers[1].Settings.TimeoutMs = 5000
	}
	r := newRig(t, loggers...)
	journey := sim.Laden(sim.Composite).Drive(flying(121, 0))
	recorder := r.record()
	r.serve(journey)
	recorder.says("Run R1: ")
	recorder.stop()
	return func() {
		run := r.onlyRun()
		if protocol == "modbus" && r.wasPolledLate(run) {
			// The accuracy is tested on a simulated clock, in acquire. Late polls may cost a run, but never shorten it.
			if run.Status == analysis.Valid && float64(*run.DistanceM) < 0.999*journey.Truths[0].DistanceM {
				t.Errorf("got a valid run of %.2f m; the truth is %+v", *run.DistanceM, journey.Truths[0])
			}
			return
		}
		wantTrue(t, run, journey.Truths[0])
		if run.Stop.TriggerSource != source {
			t.Errorf("the trigger is from the %s; want the %s", run.Stop.TriggerSource, source)
		}
	}
}

// wasPolledLate says that a busy computer left over 0.1 s between two readings of the pipe, near the application.
func (r *rig) wasPolledLate(run analysis.RunResult) bool {
	var lastS, longestS float64
	for line := range strings.Lines(r.run(exitDone, "export", r.dir).out.String()) {
		cell, _, isPipe := strings.Cut(line, ",pressure,pipe_bar,")
		if !isPipe {
			continue
		}
		atS, err := strconv.ParseFloat(cell, 64)
		check(r.t, err)
		if triggerS := float64(run.Stop.TriggerS); lastS > 0 && atS > triggerS-2 && lastS < triggerS+2 {
			longestS = max(longestS, atS-lastS)
		}
		lastS = atS
	}
	r.t.Logf("the polls near the application were up to %.3f s apart", longestS)
	return longestS > 0.1
}

func TestTheLeastRig(t *testing.T) {
	t.Parallel()
	logger := linesLogger("box", sensors.Speed, sensors.Distance, sensors.Cylinder)
	logger.RateHz, logger.Noise = 50, sim.Noise{SpeedKmh: 0.05, PressureBar: 0.005}
	r := newRig(t, logger)
	journey := sim.Laden(sim.CastIron).Drive(flying(101, 0))
	recorder := r.record()
	r.serve(journey)
	recorder.says(`Run R1: \d+\.\d m from .* INCOMPLETE.*\n.*cylinder_delay_s`)
	recorder.stop()

	r.edit("[vehicle]\n", "[vehicle]\ncylinder_delay_s = 0.25\n")
	wantTrue(t, r.onlyRun(), journey.Truths[0])
}

func TestSimulateAndRecord(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	for _, flags := range [][]string{{"--protocol", "ubx"}, {"--protocol", "vbox", "--tcp"}} {
		u, dir := user{t: t}, filepath.Join(t.TempDir(), "rehearsal")
		loggers := u.start(append([]string{"simulate", dir}, flags...)...)
		loggers.says("slipbrake record")
		recorder := u.start("record", dir, "--no-console")
		recorder.says(`\. READY for a run`)
		recorder.stop()
		loggers.stop()
	}
}

func TestDemo(t *testing.T) {
	testenv.Long(t)
	u, dir := user{t: t}, filepath.Join(t.TempDir(), "demo")
	u.run(exitDone, "demo", dir).says(`Verdict: every load state has its result \(simulated\)`)
	for _, name := range []string{"report.xlsx", "results.json", "plots/assessment.png", "plots/run-R1.svg"} {
		if info, err := os.Stat(filepath.Join(dir, "report", name)); err != nil || info.Size() == 0 {
			t.Errorf("%s was not written: %v", name, err)
		}
	}
	e, truths := u.evaluate(dir), acquire.Demo(time.Time{}).Journey.Truths
	var statuses []string
	for _, run := range e.Series[0].Runs {
		statuses = append(statuses, string(run.Status))
	}
	if got, want := strings.Join(statuses, " "), "valid valid off-speed outlier valid valid valid"; got != want || len(e.Unassigned) != 1 || e.Unassigned[0].Status != analysis.Discarded {
		t.Errorf("got %s and %d other stops; want %s and the service stop", got, len(e.Unassigned), want)
	}
	for i, run := range e.Series[1].Runs {
		wantTrue(t, run, truths[8+i])
	}
	u.run(exitFailed, "demo", dir).says("not an empty folder")
}
