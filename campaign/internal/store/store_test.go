package store_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/simtake"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// folder holds a journal of two stops, from a recorder that died before it saved either.
type folder struct {
	simtake.Take
	t   *testing.T
	dir string
}

func newFolder(t *testing.T) folder {
	t.Parallel()
	take := simtake.Drive(t, sim.Stop{SpeedKmh: 100, CoastS: 4}, sim.Stop{SpeedKmh: 60, CoastS: 4})
	f := folder{take, t, t.TempDir()}
	t.Cleanup(func() { atomicfile.Discard(f.dir) }) // the testing package cannot, under Wine 8
	writer, err := journal.Create(f.path(store.JournalDir), take.Header)
	f.check(err)
	for _, record := range take.Records {
		writer.Append(record)
	}
	f.check(writer.Close())
	return f
}

func (f folder) check(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

func (f folder) open() *store.Store {
	return &store.Store{Dir: f.dir, Loggers: slices.Clone(f.Header.Loggers)}
}

func (f folder) read(name string) []byte {
	data, err := os.ReadFile(f.path(name))
	f.check(err)
	return data
}

func (f folder) replace(name, old, text string) {
	f.check(os.WriteFile(f.path(name), bytes.Replace(f.read(name), []byte(old), []byte(text), 1), 0o600))
}

func (f folder) wantRuns(ids ...string) []store.Run {
	f.t.Helper()
	runs, damage, err := f.open().Sync()
	f.check(err)
	var got []string
	for _, run := range runs {
		got = append(got, run.ID)
	}
	if !slices.Equal(got, ids) || len(damage) > 0 {
		f.t.Fatalf("got the runs %q and the damage %v; want %q", got, damage, ids)
	}
	return runs
}

func (f folder) wantDistance(s *store.Store, run store.Run, wantM float64) store.Trace {
	f.t.Helper()
	trace, err := s.Trace(run, nil)
	f.check(err)
	stop, err := run.Measure(trace.Signals, analysis.Options{})
	f.check(err)
	if math.Abs(float64(stop.DistanceM)-wantM) > 0.3 {
		f.t.Errorf("run %s is %.2f m; want %.2f m", run.ID, stop.DistanceM, wantM)
	}
	return trace
}

func TestAJournalsStopsBecomeRunsOnce(t *testing.T) {
	f := newFolder(t)
	for i, run := range f.wantRuns("R1", "R2") {
		f.wantDistance(f.open(), run, f.Truths[i].DistanceM)
		if math.Abs(float64(run.First.SpeedKmh)-f.Truths[i].SpeedKmh) > 0.1 || !run.Simulated || run.Take != 1 {
			t.Errorf("got %+v; the truth is %+v", run, f.Truths[i])
		}
	}
	f.check(os.Remove(f.path("runs/" + store.IndexFile)))
	f.wantRuns("R1", "R2")
}

func TestATakeThatIsBeingRecordedIsLeftToItsRecorder(t *testing.T) {
	f := newFolder(t)
	unlock, err := store.LockRecording(f.dir)
	f.check(err)
	f.wantRuns()
	unlock()
	f.wantRuns("R1", "R2")
}

func TestADeletedRunComesBackUnderANewID(t *testing.T) {
	f := newFolder(t)
	f.wantRuns("R1", "R2")
	f.check(atomicfile.RemoveAll(f.path("runs/R2")))
	f.wantDistance(f.open(), f.wantRuns("R1", "R3")[1], f.Truths[1].DistanceM)
}

func TestAnAlteredTraceIsDerivedAgain(t *testing.T) {
	const name = "runs/R1/trace.csv"
	f := newFolder(t)
	run := f.wantRuns("R1", "R2")[0]
	saved := f.read(name)
	lines := slices.Collect(bytes.Lines(saved))
	f.check(os.WriteFile(f.path(name), bytes.Join(lines[:len(lines)-500], nil), 0o600))
	f.wantDistance(f.open(), run, f.Truths[0].DistanceM)
	if len(f.read(name)) < len(saved) {
		t.Error("the trace on the disk is still cut short")
	}
}

func TestACorrectedLatencyReachesASavedRun(t *testing.T) {
	f := newFolder(t)
	run, truth := f.wantRuns("R1", "R2")[0], f.Truths[0]
	saved := f.read("runs/R1/run.json")
	// The pressures were measured 100 ms sooner than was thought, so the wagon ran for that much longer.
	corrected := f.open()
	corrected.Loggers[1].LatencyMs = new(100.0)
	trace := f.wantDistance(corrected, run, truth.DistanceM+0.1*truth.SpeedKmh/3.6)
	if !trace.Corrected || !bytes.Equal(saved, f.read("runs/R1/run.json")) {
		t.Error("the trace does not say that it is corrected, or run.json has changed")
	}
}

func TestWithoutItsJournalARunIsKeptAndMarked(t *testing.T) {
	f := newFolder(t)
	f.wantRuns("R1", "R2")
	f.check(atomicfile.RemoveAll(f.path(store.JournalDir)))
	run := f.wantRuns("R1", "R2")[0]
	if trace := f.wantDistance(f.open(), run, f.Truths[0].DistanceM); trace.Unchecked == nil {
		t.Error("the trace passes for checked")
	}
}

func TestARunFromAnotherFolderIsRefused(t *testing.T) {
	f := newFolder(t)
	f.wantRuns("R1", "R2")
	f.replace("runs/R2/run.json", `"R2"`, `"R7"`)
	_, _, err := f.open().Sync()
	if err == nil || !strings.Contains(err.Error(), f.path("runs/R2/run.json")) {
		t.Errorf("got %v; want an error that names the file", err)
	}
}
