package editing

import (
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/filelock"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// afresh shares no measurement with the page's evaluations.
func afresh(t *testing.T, p *apitest.Page) *campaign.Evaluation {
	t.Helper()
	folder, err := campaign.Open(p.Dir())
	must(t, err)
	e, err := folder.Evaluate()
	must(t, err)
	return e
}

// foretells tries a change while a recorder holds its locks, and then holds the trial against what saving gives.
func foretells(t *testing.T, p *apitest.Page, c change) gotEdit {
	t.Helper()
	was := afresh(t, p)
	var unlocks []func()
	for _, name := range []string{"write.lock", "amend.lock"} {
		unlock, err := filelock.Take(filepath.Join(p.Dir(), campaign.StateDir, name), time.Second)
		must(t, err)
		unlocks = append(unlocks, unlock)
	}
	before := contents(t, p)
	trial := saves(p, "", c)
	if trial.Saved || !maps.Equal(contents(t, p), before) {
		t.Fatal("the trial has changed the folder")
	}
	saves(p, "new certificate", c)
	for _, unlock := range unlocks {
		unlock()
	}
	if got := afresh(t, p).MovedFrom(was); !slices.Equal(got, trial.Edit.Moved) {
		t.Errorf("the trial foretold %v, and saving gave %v", trial.Edit.Moved, got)
	}
	return trial.Edit
}

func TestTryingACalibrationLeavesNothingBehind(t *testing.T) {
	p := apitest.Open(t, Routes(), "accepted")
	e := foretells(t, p, set("logger/0/channels/speed_kmh/scale", 1.002))
	if got := ratio(t, e, "run", "speed_kmh"); math.Abs(got-1.002) > 1e-4 {
		t.Errorf("the speed moves by a factor of %g", got)
	}
}

func TestATrialFindsTheRunsThatAWrongScaleHid(t *testing.T) {
	p := apitest.Open(t, Routes(), "accepted")
	saves(p, "a slip", set("logger/0/channels/speed_kmh/scale", 0.001))
	must(t, os.RemoveAll(filepath.Join(p.Dir(), campaign.RunsDir)))
	if runs := afresh(t, p).Runs(); len(runs) > 0 {
		t.Fatalf("%d runs are found at a crawl", len(runs))
	}
	e := foretells(t, p, set("logger/0/channels/speed_kmh/scale", nil))
	if !slices.ContainsFunc(e.Moved, func(m campaign.Moved) bool { return m.Old == "" && m.New == "accepted" }) {
		t.Errorf("no series comes to light: %v", e.Moved)
	}
}

func TestARecordingKeepsItsLoggers(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	p.Desk.Root, p.Campaign = p.Dir(), desk.Itself
	p.Desk.Recorder = struct{ desk.Recorder }{}
	logger := object{"id": "gnss", "protocol": "nmea"}
	if !saves(p, "", set("logger/0", logger)).AtNextStart || saves(p, "", set("report/number", "7")).AtNextStart {
		t.Error("only a change of loggers waits for the next start")
	}
}
