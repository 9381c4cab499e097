//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/internal/pseudoterm"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// rig is a campaign whose loggers are on pseudo-terminals.
type rig struct {
	user
	dir     string
	loggers []sim.Logger
	cables  []*pseudoterm.Terminal
}

func newRig(t *testing.T, loggers ...sim.Logger) *rig {
	testenv.Long(t)
	r := &rig{user: user{t: t}, dir: filepath.Join(t.TempDir(), "campaign"), loggers: loggers, cables: make([]*pseudoterm.Terminal, len(loggers))}
	for i := range loggers {
		loggers[i].Settings.Port, loggers[i].Settings.Baud = filepath.Join(filepath.Dir(r.dir), loggers[i].Settings.ID), 115200
		r.plug(i)
	}
	check(t, acquire.InitDemo(r.dir, "test", loggers))
	return r
}

// plug puts a fresh pseudo-terminal behind a logger's port.
func (r *rig) plug(i int) {
	r.unplug(i)
	cable, err := pseudoterm.Open(r.loggers[i].Settings.Port)
	check(r.t, err)
	r.cables[i] = cable
	r.t.Cleanup(func() { _ = cable.Close() })
}

func (r *rig) unplug(i int) {
	if r.cables[i] != nil {
		_ = r.cables[i].Close()
		r.cables[i] = nil
	}
}

// edit changes campaign.toml. With no old text, it adds at the end.
func (r *rig) edit(old, text string) {
	path := filepath.Join(r.dir, "campaign.toml")
	data, err := os.ReadFile(path)
	check(r.t, err)
	if old == "" {
		text = string(data) + text
	} else if text = strings.Replace(string(data), old, text, 1); text == string(data) {
		r.t.Fatalf("campaign.toml has no %q", old)
	}
	check(r.t, os.WriteFile(path, []byte(text), 0o600))
}

func (r *rig) sendTo(db *testenv.InfluxDB, url string) {
	r.token = db.Token
	r.edit("", testenv.Table(url))
}

// opened counts the openings of a port in the whole journal, by the head that package journal gives their record.
func (r *rig) opened() (n int) {
	names, err := filepath.Glob(filepath.Join(r.dir, "journal", "*.sbj"))
	check(r.t, err)
	for _, name := range names {
		data, err := os.ReadFile(name)
		check(r.t, err)
		for _, rest := range bytes.Split(data, []byte("\xf5\xb7O"))[1:] {
			if len(rest) > 4 && string(rest[1:5]) == "\x00\x00\x00\x00" {
				n++
			}
		}
	}
	return n
}

// record starts the recorder, and waits until it has every port that is plugged in.
func (r *rig) record() *process {
	want := r.opened()
	for _, cable := range r.cables {
		if cable != nil {
			want++
		}
	}
	p := r.start("record", r.dir, "--listen", "127.0.0.1:0")
	p.says("Recording take")
	testenv.Eventually(r.t, "the ports are open", func() bool { return r.opened() >= want })
	return p
}

// serve plays every logger from now until the test ends, or its cable is pulled.
func (r *rig) serve(journey *sim.Journey) {
	start := time.Now()
	for i, cable := range r.cables {
		go func() { _ = r.loggers[i].Serve(r.t.Context(), cable, journey, start) }()
	}
}

// inRealTime makes a recording, and runs the checks that it returns. If the computer held the simulated loggers
// up, which no real one suffers, the recording is first made again, whatever its result.
func inRealTime(t *testing.T, record func() (judge func())) {
	const mostTries, mostHeld = 3, 500 * time.Millisecond
	for try := 1; ; try++ {
		var held time.Duration
		last := time.Now()
		stop := every(20*time.Millisecond, func() { held, last = max(held, time.Since(last)), time.Now() })
		t.Cleanup(stop)
		judge := record()
		stop()
		if held <= mostHeld || try == mostTries {
			judge()
			return
		}
		t.Logf("recording %d was held up for %s", try, held)
	}
}

// flying is a run that needs no time to reach its speed.
func flying(kmh, gripChange float64) sim.Stop {
	stop := demoStop(kmh, gripChange)
	stop.Flying, stop.CoastS = true, 6
	return stop
}

func linesLogger(id string, channels ...string) sim.Logger {
	return sim.Logger{Settings: sensors.Logger{ID: id, Protocol: "lines", LatencyMs: new(0.0), Columns: append([]string{sensors.Time}, channels...)}}
}

// counter is a logger that numbers its samples, 200 a second, in the channel n.
type counter struct {
	// sentAt has the time at which each was written.
	sentAt []time.Time
	epoch  time.Time
}

// send goes on until the function that it returns is called.
func (c *counter) send(w io.Writer) (stop func()) {
	return every(5*time.Millisecond, func() {
		if c.epoch.IsZero() {
			c.epoch = time.Now()
		}
		if _, err := fmt.Fprintf(w, "%.6f,%d\n", time.Since(c.epoch).Seconds(), len(c.sentAt)); err == nil {
			c.sentAt = append(c.sentAt, time.Now())
		}
	})
}

func every(period time.Duration, do func()) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		for ticks := time.Tick(period); ctx.Err() == nil; <-ticks {
			do()
		}
	})
	return func() { cancel(); running.Wait() }
}

// exported returns a channel's values as export gives them.
func (u user) exported(dir, logger, channel string) (values []float64) {
	for line := range strings.Lines(u.run(exitDone, "export", dir).out.String()) {
		if cells := strings.Split(strings.TrimSpace(line), ","); len(cells) == 4 && cells[1] == logger && cells[2] == channel {
			value, err := strconv.ParseFloat(cells[3], 64)
			check(u.t, err)
			values = append(values, value)
		}
	}
	return values
}

// stored returns a channel's values as InfluxDB has them.
func stored(t *testing.T, db *testenv.InfluxDB, logger, channel string) (values []float64) {
	for _, row := range db.Query(fmt.Sprintf(`SELECT %q FROM samples WHERE campaign = 'test' AND logger = '%s'`, channel, logger)) {
		value, err := row[1].(json.Number).Float64()
		check(t, err)
		values = append(values, value)
	}
	return values
}

// wantEachOnce checks that the numbers are 0, 1, 2 and so on, up to n.
func wantEachOnce(t *testing.T, where string, numbers []float64, n int) {
	t.Helper()
	for i, number := range numbers {
		if number != float64(i) {
			t.Fatalf("%s has sample %g in place of %d", where, number, i)
		}
	}
	if len(numbers) != n || n == 0 {
		t.Fatalf("%s has %d of %d samples", where, len(numbers), n)
	}
}

// demoStop is a slip run on the track of the demo's campaign.
func demoStop(kmh, gripChange float64) sim.Stop {
	return sim.Stop{SpeedKmh: kmh, GripChange: gripChange, GradientPermille: 0.4, CoastS: 4}
}
