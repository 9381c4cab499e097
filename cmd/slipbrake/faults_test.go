//go:build unix

package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var kills = flag.Int("kills", 8, "how often TestKills kills the recorder")

// How much a kill may cost is tested on a simulated clock, beside the scribe. Here that is only logged.
func TestKills(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	r := newRig(t, linesLogger("counter", "n"))
	r.sendTo(db, db.URL)
	random := rand.New(rand.NewPCG(9, 9))
	var c counter
	// ageAtKill is how long before its recorder's death each sample was sent.
	var ageAtKill []time.Duration
	// firsts has the number of each take's first sample.
	var firsts []float64
	for range *kills {
		r.plug(0)
		recorder := r.record()
		first := len(c.sentAt)
		firsts = append(firsts, float64(first))
		stop := c.send(r.cables[0])
		testenv.Eventually(t, "the samples reach the disk", func() bool {
			export := r.start("export", r.dir)
			<-export.ended
			return strings.Contains(export.out.String(), fmt.Sprintf(",counter,n,%d\n", first))
		})
		time.Sleep(time.Duration(random.Int64N(int64(3 * time.Second))))
		killed := time.Now()
		recorder.kill()
		stop()
		for _, at := range c.sentAt[len(ageAtKill):] {
			ageAtKill = append(ageAtKill, killed.Sub(at))
		}
	}

	kept := r.exported(r.dir, "counter", "n")
	if len(kept) == 0 || !slices.IsSorted(kept) || len(slices.Compact(slices.Clone(kept))) < len(kept) {
		t.Fatalf("the journal's %d samples are doubled or out of order", len(kept))
	}
	for _, first := range firsts {
		if !slices.Contains(kept, first) {
			t.Errorf("sample %g was on the disk before its kill, and is lost", first)
		}
	}
	for i, n := range kept[1:] {
		if n != kept[i]+1 && !slices.Contains(firsts, n) {
			t.Errorf("sample %g follows %g; a kill may cost only the end of a take", n, kept[i])
		}
	}
	var oldestLost time.Duration
	for n, age := range ageAtKill {
		if _, there := slices.BinarySearch(kept, float64(n)); !there {
			oldestLost = max(oldestLost, age)
		}
	}
	t.Logf("%d kills: %d of %d samples are kept, and the oldest that was lost came %s before its kill", *kills, len(kept), len(ageAtKill), oldestLost)
	r.run(exitDone, "influx", "push", r.dir)
	if there := stored(t, db, "counter", "n"); !slices.Equal(there, kept) {
		t.Errorf("InfluxDB has %d samples, and the journal %d", len(there), len(kept))
	}
}

func TestAKillInMidRunLeavesOneMarkedRun(t *testing.T) {
	t.Parallel()
	r := newRig(t, acquire.Demo(time.Now()).Loggers...)
	journey := sim.Laden(sim.CastIron).Drive(flying(121, 0))
	recorder := r.record()
	start := time.Now()
	r.serve(journey)
	recorder.says("the brake is not released")
	recorder.kill()
	for i := range r.loggers {
		r.plug(i)
	}
	recorder = r.record()
	for i, cable := range r.cables {
		// What fell due meanwhile is lost, as on a real line.
		go func() {
			for _, chunk := range r.loggers[i].Stream(journey) {
				if wait := time.Until(start.Add(chunk.At)); wait > -100*time.Millisecond {
					time.Sleep(wait)
					_, _ = cable.Write(chunk.Data)
				}
			}
		}()
	}
	recorder.says("Run R2: ")
	recorder.stop()

	e := r.evaluate(r.dir)
	first, _ := e.Run("R1")
	rest, _ := e.Run("R2")
	if first.Status != analysis.Invalid || first.Series != "laden-120" || rest.Status != analysis.Discarded || !strings.Contains(rest.Reason, "R1") || len(e.Runs()) != 2 {
		t.Errorf("R1 is %s (%s), and R2 is %s (%s)", first.Status, first.Reason, rest.Status, rest.Reason)
	}
}

func TestAPulledCable(t *testing.T) {
	t.Parallel()
	r := newRig(t, linesLogger("steady", "n"), linesLogger("loose", "n"))
	recorder := r.record()
	// A browser that asks and never reads, and one that never finishes asking.
	address := recorder.says(`Console: http://(\S+)/\n`)
	for _, request := range []string{strings.Repeat("GET /uplot/uPlot.iife.min.js HTTP/1.1\r\nHost: localhost\r\n\r\n", 500), "GET /api/live HTTP/1.1\r\n"} {
		connection, err := net.Dial("tcp", address)
		check(t, err)
		defer connection.Close()
		_, err = connection.Write([]byte(request))
		check(t, err)
	}

	var steady, loose counter
	stopSteady, stopLoose := steady.send(r.cables[0]), loose.send(r.cables[1])
	recorder.says("loose: ok")
	stopLoose()
	time.Sleep(time.Second)
	r.unplug(1)
	recorder.says("loose: absent")
	r.plug(1)
	before := len(loose.sentAt)
	testenv.Eventually(t, "the port is open again", func() bool { return r.opened() == 3 })
	stopLoose = loose.send(r.cables[1])
	recorder.says("loose: absent(.*\n)*loose: ok")
	stopSteady()
	stopLoose()
	recorder.stop()

	wantEachOnce(t, "the steady logger's journal", r.exported(r.dir, "steady", "n"), len(steady.sentAt))
	wantEachOnce(t, "the loose logger's journal", r.exported(r.dir, "loose", "n"), len(loose.sentAt))
	if before == 0 || before == len(loose.sentAt) {
		t.Errorf("of %d samples, %d came before the cable was pulled", len(loose.sentAt), before)
	}
}

func TestTroubledLoggersAreReported(t *testing.T) {
	t.Parallel()
	r := newRig(t, linesLogger("missing", "n"), linesLogger("mute", "n"), linesLogger("garbled", "n"), linesLogger("rebooting", "n"))
	r.unplug(0)
	recorder := r.record()
	began := time.Now()
	var mute counter
	stopMute := mute.send(r.cables[1])
	noise, block := rand.NewChaCha8([32]byte{}), make([]byte, 200)
	defer every(20*time.Millisecond, func() {
		_, _ = noise.Read(block)
		_, _ = r.cables[2].Write(block)
		fmt.Fprintf(r.cables[3], "%.3f,1\n", (time.Since(began) % (6 * time.Second)).Seconds())
	})()
	recorder.says("mute: ok")
	stopMute()
	recorder.says("missing: absent: .*plug the logger in")
	recorder.says("mute: ok(.*\n)*mute: silent: .*power and cable")
	recorder.says("garbled: noise: .*baud rate")
	recorder.says("rebooting: clock: its clock jumped")
	time.Sleep(5 * time.Second)
	recorder.stop()
	if busy := recorder.ProcessState.UserTime() + recorder.ProcessState.SystemTime(); busy > time.Since(began)/4 {
		t.Errorf("the recorder was busy for %s of %s", busy, time.Since(began))
	}
}
