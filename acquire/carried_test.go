package acquire

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// testDays is a campaign that is opened anew for each step, as after a restart.
type testDays struct {
	t   *testing.T
	dir string
}

func newTestDays(t *testing.T) testDays {
	d := testDays{t, t.TempDir()}
	must(t, demo.Create(d.dir, "test", demo.Loggers(time.Now())))
	return d
}

func june(day, hour int) time.Time { return time.Date(2026, time.June, day, hour, 0, 0, 0, time.Local) }

func (d testDays) folder() *campaign.Folder {
	folder, err := campaign.Open(d.dir)
	must(d.t, err)
	return folder
}

func (d testDays) set(at time.Time, field, value string) campaign.Carried {
	c := campaign.Carried{Field: field, Value: value, Since: at, Author: "Anna"}
	must(d.t, d.folder().Carry(c))
	return c
}

func (d testDays) run(at time.Time, options Options) {
	stop := demo.Stop(100, 0)
	stop.Flying = true
	rehearsal := Rehearsal{Journey: sim.Laden(sim.CastIron).Drive(stop), Loggers: demo.Loggers(at), Start: at}
	must(d.t, Rehearse(d.t.Context(), d.folder(), rehearsal, options))
}

func (d testDays) enter(run, field, value string) {
	_, err := d.folder().Amend(campaign.Amendment{Run: run, Field: field, New: value, Reason: "measured"})
	must(d.t, err)
}

func notedOf(e *campaign.Evaluation) (all []string) {
	for _, run := range e.Runs() {
		wind := "-"
		if mps := run.Conditions.WindMps; mps != nil {
			wind = fmt.Sprint(*mps)
		}
		all = append(all, strings.TrimSpace(wind+" "+run.Conditions.Rail))
	}
	return all
}

func (d testDays) wantNoted(want ...string) {
	d.t.Helper()
	e, err := d.folder().Evaluate()
	must(d.t, err)
	if got := notedOf(e); !slices.Equal(got, want) {
		d.t.Errorf("the runs have %q; want %q", got, want)
	}
}

func TestWindAndRailCarryOverARestartButNotANight(t *testing.T) {
	t.Parallel()
	d := newTestDays(t)
	d.run(june(1, 8), Options{})
	// This computer's clock is behind the journal, and must not reach back to the first run.
	d.set(june(1, 7), campaign.FieldWind, "2.5")
	d.set(june(1, 9), campaign.FieldRail, "damp")
	var inVerdict []string
	d.run(june(1, 10), Options{OnRun: func(e *campaign.Evaluation, _ string) { inVerdict = notedOf(e) }})
	if want := []string{"-", "2.5 damp"}; !slices.Equal(inVerdict, want) {
		t.Errorf("the verdict had %q; want %q", inVerdict, want)
	}
	d.set(june(1, 11), campaign.FieldRail, "")
	d.run(june(1, 12), Options{})
	d.run(june(2, 8), Options{})
	d.wantNoted("-", "2.5 damp", "2.5", "-")
}

func TestACarriedValueLeavesAnEntryAlone(t *testing.T) {
	t.Parallel()
	d := newTestDays(t)
	d.set(june(1, 7), campaign.FieldWind, "1")
	d.set(june(1, 7), campaign.FieldRail, "dry")
	d.run(june(1, 8), Options{})
	d.enter("R1", campaign.FieldWind, "4")
	d.enter("R1", campaign.FieldRail, "")
	d.run(june(1, 9), Options{})
	d.wantNoted("4", "1 dry")

	wind, rail := d.set(june(1, 10), campaign.FieldWind, "3"), d.set(june(1, 10), campaign.FieldRail, "wet")
	d.wantNoted("4", "1 dry")
	must(t, d.folder().Cover("R1", wind, rail))
	must(t, d.folder().Cover("R2", wind, rail))
	d.wantNoted("4", "3 wet")
}

func TestARunThatWasNeverSavedGetsWhatHeldForIt(t *testing.T) {
	t.Parallel()
	d := newTestDays(t)
	d.set(june(1, 7), campaign.FieldWind, "1")
	d.run(june(1, 8), Options{})
	// The power failed when only the journal had the run.
	must(t, os.RemoveAll(filepath.Join(d.dir, campaign.RunsDir)))
	must(t, os.Remove(filepath.Join(d.dir, "amendments.jsonl")))
	d.set(june(2, 7), campaign.FieldWind, "5")
	d.run(june(2, 8), Options{})
	d.wantNoted("1", "5")
}

func TestDamagedCarriedValuesAreNamedAndLoseNoRun(t *testing.T) {
	t.Parallel()
	d := newTestDays(t)
	d.set(june(1, 7), campaign.FieldWind, "1")
	must(t, os.WriteFile(filepath.Join(d.dir, campaign.StateDir, "carried.json"), []byte(`[{"field"`), 0o600))
	news := make(chan string, 100)
	d.run(june(1, 8), Options{OnNews: func(text string) { news <- text }})
	close(news)
	var told bool
	for text := range news {
		told = told || strings.Contains(text, "set them again")
	}
	if !told {
		t.Error("the crew was not told")
	}
	d.set(june(1, 9), campaign.FieldWind, "2")
	d.run(june(1, 10), Options{})
	d.wantNoted("-", "2")
}
