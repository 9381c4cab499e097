//go:build unix

package main

import (
	"bufio"
	"io"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func stopAfterARun(recorder *process) *process {
	recorder.says("Run R1")
	recorder.stop()
	return recorder
}

func (r *rig) wantOneTrueRun(recorder *process, journey *sim.Journey) {
	r.t.Helper()
	for _, state := range []string{": clock:", ": absurd:"} {
		if strings.Contains(recorder.log.String()+recorder.out.String(), state) {
			r.t.Errorf("a logger had the state %q", state)
		}
	}
	runs, wantM := r.evaluate(r.dir).Runs(), journey.Truths[0].DistanceM
	if len(runs) != 1 || runs[0].Status != analysis.Valid || math.Abs(float64(*runs[0].DistanceM)-wantM) > 1 {
		r.t.Errorf("got %+v; want one valid run of %.1f m", runs, wantM)
	}
}

func TestADATAQLoggerThatWasLeftAtAnotherRate(t *testing.T) {
	// Not in parallel, for the reason given in TestEachProtocolCarriesARun.
	inRealTime(t, func() func() { return recordAfterAnotherRate(t) })
}

func recordAfterAnotherRate(t *testing.T) (judge func()) {
	loggers, err := sim.Rig("dataq", time.Now())
	check(t, err)
	r := newRig(t, loggers...)
	stop := flying(100, 0)
	stop.CoastS = 10
	journey := sim.Laden(sim.CastIron).Drive(stop)
	r.serve(journey)
	earlier, err := os.OpenFile(loggers[1].Settings.Port, os.O_RDWR, 0)
	check(t, err)
	_, err = io.WriteString(earlier, "deca 3\r")
	check(t, err)
	_, err = bufio.NewReader(earlier).ReadString('\r')
	check(t, err)
	check(t, earlier.Close())
	recorder := stopAfterARun(r.record())
	return func() { r.wantOneTrueRun(recorder, journey) }
}

func TestAVBOXWithInputModulesThatWasAlreadySending(t *testing.T) {
	// Not in parallel, for the reason given in TestEachProtocolCarriesARun.
	inRealTime(t, func() func() { return recordAfterStaleBytes(t) })
}

func recordAfterStaleBytes(t *testing.T) (judge func()) {
	loggers, err := sim.Rig("vbox", time.Now())
	check(t, err)
	loggers[0].Settings.Channels = map[string]sensors.Calibration{
		sensors.Cylinder: {Source: "can1"}, sensors.Pipe: {Source: "can2"},
	}
	r := newRig(t, loggers...)
	// Half a minute ago, at another speed, it sent what still waits in the port.
	before := loggers[0]
	before.ClockStartS -= 30
	for _, chunk := range before.Stream(sim.Laden(sim.CastIron).Drive(flying(50, 0)))[:40] {
		_, err := r.cables[0].Write(chunk.Data)
		check(t, err)
	}
	recorder := r.record()
	journey := sim.Laden(sim.CastIron).Drive(flying(100, 0))
	r.serve(journey)
	stopAfterARun(recorder)
	return func() {
		r.wantOneTrueRun(recorder, journey)
		if first := r.exported(r.dir, "vbox", sensors.Speed)[0]; first < 99 {
			t.Errorf("the first speed is %g km/h, from before the recording", first)
		}
	}
}
