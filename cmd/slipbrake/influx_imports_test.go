//go:build unix

package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

const (
	// datedFromS is 2026-06-30 at 10:00 UTC.
	datedFromS = 1782813600
	datedRows  = 6000
)

// datedStop writes a minute at 100 Hz: 10 s at 120 km/h, and then 3 km/h less each second. The
// column of noise makes it hard to compress.
func datedStop(t *testing.T) string {
	random := rand.New(rand.NewPCG(1, 1))
	text := []byte("time_s,speed_kmh,trigger,noise_bar\n")
	for row := range datedRows {
		kmh := max(0, min(120, 120-0.03*float64(row-1000)))
		text = fmt.Appendf(text, "%d.%02d,%.2f,%d,%.15f\n",
			datedFromS+row/100, row%100, kmh, min(1, row/1000), random.Float64())
	}
	path := filepath.Join(t.TempDir(), "dated stop.csv")
	check(t, os.WriteFile(path, text, 0o600))
	return path
}

func wantDatedStop(t *testing.T, db *testenv.InfluxDB) {
	t.Helper()
	rows := db.Query("SELECT speed_kmh FROM samples")
	if len(rows) != datedRows {
		t.Fatalf("InfluxDB has %d speeds; want %d", len(rows), datedRows)
	}
	for row, kmh := range map[int]string{0: "120", 1001: "119.97", 3000: "60", datedRows - 1: "0"} {
		want := fmt.Sprintf("[%d %s]", datedFromS*int64(1e9)+int64(row)*1e7, kmh)
		if got := fmt.Sprint(rows[row]); got != want {
			t.Errorf("sample %d is %s; want %s", row, got, want)
		}
	}
}

func TestTheSamplesOfDatedImports(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	// Its own runs are imported too, but have no date.
	r := sampleRig(t, "interrupted", db, db.URL)
	r.run(exitDone, "influx", "push", r.dir).says("Sent 0 samples")
	r.run(exitDone, "import", r.dir, datedStop(t))
	r.run(exitDone, "influx", "push", r.dir).says(`Sent 6000 samples\. ` + hasItAll)
	wantDatedStop(t, db)
	r.run(exitDone, "amend", r.dir, "R1", "--strike-out", "--reason", "wet rail")
	r.run(exitDone, "influx", "push", r.dir).says("Sent 0 samples")
	r.run(exitDone, "influx", "push", r.dir, "--all").says("Sent 6000 samples")
	pulled := r.wantPulled(db.URL, "sample-interrupted")
	r.run(exitDone, "influx", "push", pulled).says(hasItAll)
	wantDatedStop(t, db)

	originals, err := filepath.Glob(filepath.Join(r.dir, "imports", "*", "dated stop.csv"))
	check(t, err)
	check(t, os.Remove(originals[0]))
	push := r.run(exitDone, "influx", "push", r.dir, "--all")
	push.says("No samples could be sent of imports/.*dated stop.csv: .*restore")
	push.neverSaid(hasItAll)
}

// Each kind of data is larger than what gets through between two failures.
func TestPushOverALinkThatKeepsFailing(t *testing.T) {
	t.Parallel()
	db := testenv.NewInfluxDB(t)
	p := newProxy(t, db)
	r := sampleRig(t, "interrupted", db, p.url)
	r.run(exitDone, "import", r.dir, datedStop(t))
	var carried, failures, blocks, samples atomic.Int64
	p.fail(func(w http.ResponseWriter, r *http.Request) bool {
		if isWrite(r) && carried.Add(r.ContentLength) > 40000 {
			_, _ = io.Copy(io.Discard, r.Body)
			carried.Store(0)
			failures.Add(1)
			w.WriteHeader(http.StatusGatewayTimeout)
			return true
		}
		blocks.Add(int64(strings.Count(linesOf(r), `dated\ stop.csv`)))
		samples.Add(int64(strings.Count(linesOf(r), "samples,")))
		return false
	})
	r.run(exitDone, "influx", "push", r.dir).says(hasItAll)
	wantDatedStop(t, db)
	r.wantPulled(db.URL, "sample-interrupted")
	// The file has 241 kB, which is 8 blocks.
	if failures.Load() < 4 || blocks.Load() != 8 || samples.Load() != datedRows {
		t.Errorf("with %d failures, %d blocks and %d samples were sent", failures.Load(), blocks.Load(), samples.Load())
	}
}
