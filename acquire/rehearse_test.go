package acquire_test

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var morning = time.Date(2026, 4, 14, 9, 0, 0, 0, time.UTC)

// site is a campaign that is recorded into on a fast clock.
type site struct {
	t   *testing.T
	dir string
}

func newSite(t *testing.T) site {
	t.Parallel()
	s := site{t, t.TempDir()}
	s.check(demo.Create(s.dir, "test", demo.Loggers(morning)))
	return s
}

func (s site) check(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s site) folder() *campaign.Folder {
	folder, err := campaign.Open(s.dir)
	s.check(err)
	return folder
}

func (s site) record(start time.Time, series string, stops ...sim.Stop) []sim.Truth {
	journey := sim.Laden(sim.CastIron).Drive(stops...)
	s.check(acquire.Rehearse(s.t.Context(), s.folder(), acquire.Rehearsal{Journey: journey, Loggers: demo.Loggers(start), Start: start}, acquire.Options{Series: series}))
	return journey.Truths
}

func (s site) runs() []analysis.RunResult {
	e, err := s.folder().Evaluate()
	s.check(err)
	return e.Runs()
}

func (s site) change(name string, how func([]byte) []byte) {
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	s.check(err)
	s.check(os.WriteFile(filepath.Join(s.dir, name), how(data), 0o600))
}

func (s site) edit(old, text string) {
	s.change("campaign.toml", func(data []byte) []byte {
		if !bytes.Contains(data, []byte(old)) {
			s.t.Fatalf("campaign.toml has no %q", old)
		}
		return bytes.Replace(data, []byte(old), []byte(text), 1)
	})
}

func (s site) wantDistance(run analysis.RunResult, wantM float64) {
	s.t.Helper()
	if run.DistanceM == nil || math.Abs(float64(*run.DistanceM)/wantM-1) > 0.0005 {
		s.t.Errorf("run %s (%s): got %+v; want %.2f m", run.ID, run.Reason, run.Stop, wantM)
	}
}

func has(run analysis.RunResult, code string) bool {
	return slices.ContainsFunc(run.Stop.Findings, func(f analysis.Finding) bool { return f.Code == code })
}

func TestAllIsDerivedAgainFromTheJournal(t *testing.T) {
	s := newSite(t)
	s.record(morning, "", demo.Stop(121, 0), demo.Stop(100, 0))
	want, _ := json.Marshal(s.runs())
	for _, step := range []func(){
		func() {
			s.change("runs/R1/trace.csv", func(data []byte) []byte {
				return bytes.ReplaceAll(data, []byte("speed_kmh,11"), []byte("speed_kmh,10"))
			})
		},
		func() { s.check(os.Remove(filepath.Join(s.dir, "runs", "index.json"))) },
		func() { s.check(os.RemoveAll(filepath.Join(s.dir, "runs"))) },
		func() { // a folder in which nothing can be saved
			s.check(os.RemoveAll(filepath.Join(s.dir, "runs")))
			s.check(os.RemoveAll(filepath.Join(s.dir, ".state")))
			s.check(os.WriteFile(filepath.Join(s.dir, ".state"), nil, 0o600))
		},
	} {
		step()
		if got, _ := json.Marshal(s.runs()); !bytes.Equal(got, want) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestACorrectedCalibrationReprocesses(t *testing.T) {
	s := newSite(t)
	truth := s.record(morning, "", demo.Stop(121, 0))[0]
	s.edit("latency_ms = 35.0", "latency_ms = 35.0\nchannels.speed_kmh = { scale = 1.01 }")
	run := s.runs()[0]
	if s.wantDistance(run, 1.01*truth.DistanceM); !has(run, "reprocessed") || len(s.runs()) != 1 {
		t.Errorf("the findings are %v", run.Stop.Findings)
	}
	// A pressure that is 100 ms older than was thought moves the trigger back by as much.
	s.edit("channels.speed_kmh = { scale = 1.01 }", "")
	s.edit("latency_ms = 2.0", "latency_ms = 102")
	s.wantDistance(s.runs()[0], truth.DistanceM+0.1*truth.SpeedKmh/3.6)
	s.edit("latency_ms = 102", "")
	if !has(s.runs()[0], "latency-unset") {
		t.Error("an unset latency gives no finding")
	}

	s.check(os.RemoveAll(filepath.Join(s.dir, "journal")))
	s.edit("latency_ms = 35.0", "latency_ms = 20")
	if run := s.runs()[0]; run.Status != analysis.Incomplete {
		t.Errorf("with no journal to reprocess, the run is %s", run.Status)
	}
}

func TestTheLoadIsNeverGuessed(t *testing.T) {
	s := newSite(t)
	s.edit("[[series]]", "[[load]]\nid = \"empty\"\nmass_t = 20\n[[series]]\nid = \"empty-120\"\nload = \"empty\"\nspeed_kmh = 120\n[[series]]")
	s.record(morning, "", demo.Stop(121, 0))
	s.record(morning.Add(time.Hour), "laden-120", demo.Stop(121, 0))
	runs := s.runs()
	if runs[0].ID != "R2" || runs[0].Series != "laden-120" || runs[1].Series != "" || runs[1].Status != analysis.Incomplete {
		t.Errorf("got %+v", runs)
	}
}

func TestRunsStayInOrderWhenTheClockGoesBack(t *testing.T) {
	s := newSite(t)
	truths := slices.Concat(s.record(morning, "", demo.Stop(121, 0)), s.record(morning.AddDate(-6, 0, 0), "", demo.Stop(119, 0)))
	for i, truth := range truths {
		s.wantDistance(s.runs()[i], truth.DistanceM)
	}
}

func TestADamagedJournalGivesTheTruthOrSaysSo(t *testing.T) {
	testenv.Long(t)
	s := newSite(t)
	stop := demo.Stop(101, 0)
	stop.Flying = true
	truth := s.record(morning, "", stop)[0]
	segment := filepath.Join(s.dir, "journal", "0001-0001.sbj")
	whole, err := os.ReadFile(segment)
	s.check(err)
	evaluate := func(data []byte) *campaign.Evaluation {
		s.check(os.RemoveAll(filepath.Join(s.dir, "runs")))
		s.check(os.WriteFile(segment, data, 0o600))
		e, err := s.folder().Evaluate()
		s.check(err)
		return e
	}

	random, seen := rand.New(rand.NewPCG(7, 7)), map[analysis.RunStatus]int{}
	for twentieth := range 20 {
		at := twentieth*len(whole)/20 + random.IntN(len(whole)/20)
		runs := evaluate(whole[:at]).Runs()
		// The application is 4 s into the 37 s that were recorded.
		if len(runs) > 1 || len(runs) == 0 && twentieth > 3 {
			t.Fatalf("cut at byte %d, there are %d runs", at, len(runs))
		}
		for _, run := range runs {
			if seen[run.Status]++; run.Status == analysis.Valid {
				s.wantDistance(run, truth.DistanceM)
			}
		}

		flipped := slices.Clone(whole)
		flipped[at] ^= 0x10
		e := evaluate(flipped)
		if s.wantDistance(e.Runs()[0], truth.DistanceM); !slices.ContainsFunc(e.Findings, func(f analysis.Finding) bool { return strings.Contains(f.Message, "0001-0001.sbj") }) {
			t.Errorf("a flipped byte at %d is not reported: %v", at, e.Findings)
		}
	}
	if seen[analysis.Valid] == 0 || seen[analysis.Invalid] == 0 {
		t.Errorf("the cut runs were %v", seen)
	}
}

func TestAnAbortedRunIsKeptAndCounted(t *testing.T) {
	s := newSite(t)
	aborted := demo.Stop(121, 0)
	aborted.ReleaseKmh = 50
	truths := s.record(morning, "", aborted, demo.Stop(120, 0))
	runs := s.runs()
	if len(runs) != 2 || runs[0].Status != analysis.Invalid || !strings.Contains(runs[0].Reason, "the vehicle ran on") || runs[1].Status != analysis.Valid {
		t.Fatalf("got %+v; want an invalid run and a valid one", runs)
	}
	if got := float64(*runs[1].DistanceM); math.Abs(got-truths[1].DistanceM) > 0.5 {
		t.Errorf("the run after it is %.2f m; want %.2f m", got, truths[1].DistanceM)
	}
	derived, err := campaign.Derive(s.dir)
	if s.check(err); len(derived.Doubts) > 0 {
		t.Errorf("verify doubts: %q", derived.Doubts)
	}
}

func TestSlowingTestsNeedNoHaltBetweenThem(t *testing.T) {
	s := newSite(t)
	s.edit("speed_kmh = 100\n", "speed_kmh = 100\ntest = \"train\"\nfinal_speed_kmh = 70\n")
	s.edit("vehicles = 1\n", "vehicles = 1\npipe_delay_s = 0\n")
	slowing := demo.Stop(101, 0)
	slowing.ReleaseKmh = 60
	truths := s.record(morning, "laden-100", slowing, slowing, demo.Stop(101, 0))
	// The same stop, ended at the final speed, gives the truth.
	slowing.ReleaseKmh = 70
	wantM := sim.Laden(sim.CastIron).Drive(slowing).Truths[0].DistanceM
	runs := s.runs()
	if len(runs) != len(truths) {
		t.Fatalf("got %d runs; want %d", len(runs), len(truths))
	}
	for _, run := range runs {
		if run.Status != analysis.Valid || math.Abs(float64(*run.DistanceM)-wantM) > 0.6 {
			t.Errorf("run %s is %s (%s) with %.2f m; want %.2f m", run.ID, run.Status, run.Reason, *run.DistanceM, wantM)
		}
	}
}
