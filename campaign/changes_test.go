package campaign_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors"
)

// drive records one stop as the recorder does.
func (f field) drive(kmh float64) {
	f.Helper()
	recorder, feed := f.recorder(campaign.RecordOptions{})
	recorder.Reached(f.play(feed, 0, f.stopRows(kmh, 0)) + time.Minute)
	f.must(recorder.Close())
}

func (f field) set(pattern, with string) { f.Helper(); f.replace("campaign.toml", pattern, with) }

// save is a form's, which asks why only if a figure moves.
func (f field) save(reason, old, now string, key campaign.EditedKey) {
	f.Helper()
	from, err := os.ReadFile(f.path("campaign.toml"))
	f.must(err)
	edit := campaign.Edit{Reason: reason, Untried: reason != "", Keys: []campaign.EditedKey{key}}
	f.must(campaign.SaveSettings(f.dir, from, []byte(strings.Replace(string(from), old, now, 1)), edit))
}

func (f field) saveMass(reason string, fromT, toT int) {
	key := campaign.EditedKey{Path: []string{"load", "0", "mass_t"}, Of: "laden", Old: fromT, New: toT}
	f.save(reason, fmt.Sprint("mass_t = ", fromT), fmt.Sprint("mass_t = ", toT), key)
}

// wantChanges takes each as "NAME OLD>NEW RUNS", and then its reasons, and "?" if it lacks one.
func (f field) wantChanges(want ...string) []campaign.Change {
	f.Helper()
	changes := f.evaluate().Audit().Changes
	var got []string
	for _, c := range changes {
		old := c.Old
		if _, isEntry := old.(map[string]any); isEntry {
			old = "entry"
		}
		line := fmt.Sprintf("%s %v>%v %s", c.Name(), old, c.New, strings.Join(c.Runs, ","))
		for _, reason := range c.Reasons {
			line += " " + reason.Text
		}
		if c.LacksReason {
			line += " ?"
		}
		got = append(got, line)
	}
	if !slices.Equal(got, want) {
		f.Fatalf("the changes are %q; want %q", got, want)
	}
	return changes
}

// moveOf returns a figure under the old value and now, or zeros if it has not moved.
func moveOf(c campaign.Change, name, field string) (old, now float64) {
	for _, m := range c.Effect.Moved {
		if m.Name == name && m.Field == field {
			old, _ = strconv.ParseFloat(m.Old, 64)
			now, _ = strconv.ParseFloat(m.New, 64)
		}
	}
	return old, now
}

const scaled = "latency_ms = 0.0\nchannels.speed_kmh = { scale = 0.99 }"

func TestTheJournalAloneShowsAChangedScale(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	f.record("laden-120", f.stopRows(124.8, 0))
	f.set("latency_ms = 0.0", scaled)
	for _, lost := range []string{"nothing", "runs", campaign.SnapshotsFile, campaign.StateDir} {
		f.must(os.RemoveAll(f.path(lost)))
		c := f.wantChanges("logger.logger.channels.speed_kmh.scale 1>0.99 R1 ?")[0]
		oldM, nowM := moveOf(c, "R1", "distance_m")
		status := campaign.Moved{Of: "run", Name: "R1", Field: "status", Old: "off-speed", New: "valid"}
		if math.Abs(nowM/oldM-0.99) > 2e-4 || !slices.Contains(c.Effect.Moved, status) {
			t.Errorf("without %s, the effect is %+v", lost, c.Effect)
		}
	}
	if e := f.evaluate(); message(e.Findings, "change-lacks-reason") == "" || !slices.Equal(e.Audit().Unrecorded, []string{"R1"}) {
		t.Errorf("the findings are %v, and the runs without a record %v", e.Findings, e.Audit().Unrecorded)
	}
}

// Each effect is held against what an evaluation gave before the change was made.
func TestEveryKindOfChangeIsListedWithItsEffect(t *testing.T) {
	t.Parallel()
	made := newField(t, sensors.Speed, sensors.Cylinder)
	made.set("block_holders = 16", "block_holders = 16\ncylinder_delay_s = 0.25")
	made.drive(121)
	made.importTable("", made.stopRows(119, 0.02))
	before := made.evaluate()
	for _, c := range []struct{ old, now, want string }{
		{"rho = 1.04", "rho = 1.2", "load.laden.rho 1.04>1.2 R1,R2 ?"},
		{"= 0.4", "= -1", "track.gradient_permille 0.4>-1 R1,R2 ?"},
		{"= 0.25", "= 0.1", "vehicle.cylinder_delay_s 0.25>0.1 R1,R2 ?"},
		{"\nspeed_kmh = 120", "\nspeed_kmh = 116", "series.laden-120.speed_kmh 120>116 R1,R2 ?"},
		{"latency_ms = 0.0", "latency_ms = 0.0\nchannels.speed_kmh.offset = 0.2", "logger.logger.channels.speed_kmh.offset 0>0.2 R1 ?"},
		{"simulated = true", "", "simulated true>false R1,R2 ?"},
		{`(?s)\[\[series]]\nid = "laden-100".*?100\n`, "", "series.laden-100 entry><nil> R1,R2 ?"},
		{`(?s)\[\[logger]].*`, "", "logger.logger entry><nil> R1"},
	} {
		f := field{t, t.TempDir(), made.channels}
		f.must(os.CopyFS(f.dir, os.DirFS(made.dir)))
		f.set(c.old, c.now)
		effect := f.wantChanges(c.want)[0].Effect
		if want := f.evaluate().MovedFrom(before); !effect.Known || !slices.Equal(effect.Moved, want) {
			t.Errorf("%s has the effect %+v; want %+v", c.want, effect, want)
		}
	}
}

func TestAChangeBearsOnlyOnEarlierRuns(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	f.set("mass_t = 58", "mass_t = 57")
	f.drive(121)
	f.set(`name = ".*"`, `name = "Renamed"`)
	f.set("\nspeed_kmh = 100", "\nspeed_kmh = 80\nposition = 'P'\n[uncertainty]\nmass_pct = 0.5")
	f.wantChanges()
	f.set("= 0.4", "= 1")
	f.drive(120)
	c := f.wantChanges("track.gradient_permille 0.4>1 R1 ?")[0]
	// Runs that are found again, or have only their take's header, lose nothing.
	f.must(os.RemoveAll(f.path("runs")))
	f.must(os.Remove(f.path(campaign.SnapshotsFile)))
	f.wantChanges("track.gradient_permille 0.4>1 R1 ?")
	old, now := moveOf(c, "R1", "corrected_m")
	oldMean, mean := moveOf(c, "laden-120", "mean_m")
	if later, _ := moveOf(c, "R2", "corrected_m"); later != 0 || now <= old || math.Abs(mean-oldMean-(now-old)/2) > 1e-3 {
		t.Errorf("the effect is %+v", c.Effect)
	}
	f.set("permille = 1", "permille = 2")
	if olds := f.wantChanges("track.gradient_permille 0.4>2 R1,R2 ?")[0].Olds(); fmt.Sprint(olds) != "[{0.4 [R1]} {1 [R2]}]" {
		t.Errorf("the old values are %v", olds)
	}
}

func TestALoggerThatIsCorrectedBeforeTheFirstRunHasNotChanged(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	recorder, feed := f.recorder(campaign.RecordOptions{})
	f.set("latency_ms = 0.0", scaled)
	f.play(feed, 0, f.stopRows(121, 0))
	f.must(recorder.Close())
	f.wantChanges()
}

const fourRows = "run,series,speed_kmh,distance_m\nA,laden-120,120,700\nB,laden-120,120,702\nC,laden-120,120,698\nD,laden-120,120,704\n"

const allFour = " laden-120/A,laden-120/B,laden-120/C,laden-120/D"

func typedField(t *testing.T) field {
	f := newField(t, fullRig...)
	f.must(os.WriteFile(f.path("runs.csv"), []byte(fourRows), 0o600))
	return f
}

func TestAReasonHoldsOnlyForItsValues(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.wantChanges()
	f.saveMass("weighed", 58, 59)
	f.saveMass("again", 59, 60)
	f.wantChanges("load.laden.mass_t 58>60" + allFour + " weighed again")
	f.set("mass_t = 60", "mass_t = 61")
	changes := f.wantChanges("load.laden.mass_t 58>61" + allFour + " weighed again ?")
	f.must(f.folder().Explain("ticket", "", changes...))
	f.wantChanges("load.laden.mass_t 58>61" + allFour + " weighed again ticket")
	f.saveMass("back", 61, 58)
	f.wantChanges()
	f.set("mass_t = 58", "mass_t = 61")
	f.wantChanges("load.laden.mass_t 58>61" + allFour + " weighed again ticket back ?")
	f.must(os.Remove(f.path(campaign.EditsFile)))
	f.wantChanges("load.laden.mass_t 58>61" + allFour + " ?")
}

func TestAFormRemembersWhatNoSnapshotDoes(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.saveMass("weighed", 58, 59)
	f.save("", "[track]", "[track]\nstraight = true", campaign.EditedKey{Path: []string{"track", "straight"}, New: true})
	// The first evaluation takes a snapshot, which must not pass for the state at the runs.
	for range 2 {
		f.wantChanges("load.laden.mass_t 58>59" + allFour + " weighed")
	}
}

func TestAnOldValueThatNeedsItsNeighbour(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.evaluate()
	f.set("mass_t = 58\nrho = 1.04", "mass_t = 59\nrotating_mass_t = 9")
	rho := f.wantChanges("load.laden.mass_t 58>59"+allFour+" ?", "load.laden.rho 1.04><nil>"+allFour+" ?",
		"load.laden.rotating_mass_t <nil>>9"+allFour+" ?")[1]
	if !slices.Equal(rho.Effect.With, []string{"load.laden.rotating_mass_t"}) || len(rho.Effect.Moved) == 0 {
		t.Errorf("the effect is %+v", rho.Effect)
	}
}

func TestTypedResultsAreRemembered(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.set("= 0.4", "= 0")
	f.evaluate()
	f.replace("runs.csv", "(?s)(A.*?\n)(B.*?\n)C.*", "$2${1}C,laden-120,120,690\nE,laden-120,120,700\n")
	changes := f.wantChanges("runs.laden-120/C.distance_m 698>690 laden-120/C ?", "runs.laden-120/D entry><nil> laden-120/D ?",
		"order.laden-120 [A B]>[B A] laden-120/A,laden-120/B ?")
	for i, want := range []float64{700, 699.2} {
		if old, now := moveOf(changes[i], "laden-120", "mean_m"); old != want || now != 698 {
			t.Errorf("%s moves the mean from %g m to %g m; want from %g m to 698 m", changes[i].Name(), old, now, want)
		}
	}
	if e := f.evaluate(); !e.Corrected("laden-120/C") || e.Corrected("laden-120/A") {
		t.Error("only the run whose row was changed is corrected")
	}
	f.must(f.folder().Explain("log", "", changes...))
	if said := message(f.evaluate().Findings, "change-lacks-reason"); said != "" {
		t.Errorf("with a reason for all: %s", said)
	}
}

func TestARowThatIsPutBetweenOthersChangesTheOrder(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.evaluate()
	f.replace("runs.csv", "\nD,", "\nE,laden-120,120,700\nD,")
	for range 2 {
		f.wantChanges("order.laden-120 [D E]>[E D] laden-120/D,laden-120/E ?")
	}
}

func TestAProfileIsRememberedByItsContent(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.set("gradient_permille = 0.4", `profile = "track.csv"`)
	f.set("\nspeed_kmh = 120", "\nspeed_kmh = 120\nstart_m = 0\ndirection = 'increasing'")
	f.must(os.WriteFile(f.path("track.csv"), []byte("position_m,height_m\n0,100\n1000,100\n"), 0o600))
	f.evaluate()
	f.replace("track.csv", "1000,100", "1000,98")
	changes := f.evaluate().Audit().Changes
	if len(changes) != 1 || changes[0].Name() != "track.heights" {
		t.Fatalf("the changes are %+v", changes)
	}
	// S.3.2.1, with 2 mm/m downhill.
	wantM := 700 / (1 + 2*700/(3.933*1.04*120*120))
	if old, now := moveOf(changes[0], "laden-120/A", "corrected_m"); old != 700 || math.Abs(now-wantM) > 1e-3 {
		t.Errorf("run A moves from %g m to %g m; want from 700 m to %g m", old, now, wantM)
	}
}

func TestAReplacementInAllFilesShows(t *testing.T) {
	t.Parallel()
	f := typedField(t)
	f.evaluate()
	f.set("= 58", "= 60")
	f.replace(campaign.SnapshotsFile, `"mass_t":58`, `"mass_t":60`)
	for range 2 {
		if found := f.evaluate().Findings; message(found, "snapshots-damaged") == "" {
			t.Errorf("the findings are %v", found)
		}
	}
}

func TestFirstFiguresShowADelayThatIsOnNoRecord(t *testing.T) {
	t.Parallel()
	f := newField(t, sensors.Speed, sensors.Cylinder)
	f.set("block_holders = 16", "block_holders = 16\ncylinder_delay_s = 0.25")
	f.importTable("", f.stopRows(121, 0))
	f.must(os.Remove(f.path(campaign.SnapshotsFile)))
	f.set("= 0.25", "= 0.1")
	if said := message(f.evaluate().Findings, "trigger-moved"); !strings.Contains(said, "R1 has moved by up to +0.15 s") {
		t.Errorf("the warning is %q", said)
	}
}

func TestFirstFiguresShowAnImportThatIsReadOtherwise(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	f.importTable("", f.stopRows(119, 0))
	if said := message(f.evaluate().Findings, "import-moved"); said != "" {
		t.Fatalf("an untouched run has the finding %q", said)
	}
	f.replace("runs/R1/run.json", `"sha256":`, `"scales": ["speed_kmh=0..100:0..101"], "sha256":`)
	f.must(os.Remove(f.path("runs/R1/trace.csv")))
	if e := f.evaluate(); !strings.Contains(message(e.Findings, "import-moved"), "R1") {
		t.Errorf("the findings are %v", e.Findings)
	}
}

func TestAMovedFigureKeepsTheDigitsThatDecide(t *testing.T) {
	t.Parallel()
	for want, m := range map[string]campaign.Moved{
		"61.996":      {Of: "load", Field: "braked_mass_t", Old: "61.29", New: "61.996"},
		"124.03":      {Of: "run", Field: "speed_kmh", Old: "122.8", New: "124.03"},
		"61.7\u00a0t": {Of: "load", Field: "braked_mass_t", Old: "61.29", New: "61.66"},
	} {
		if got := m.Outcome(m.New).String(); !strings.HasPrefix(got, want) {
			t.Errorf("%s is printed as %q; want %q", m.New, got, want)
		}
	}
}

func TestAGaugesScaleMovesTheCylinderPressure(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	f.record("laden-120", f.stopRows(120, 0))
	f.set("latency_ms = 0.0", "latency_ms = 0.0\nchannels.cylinder_bar = { scale = 1.1 }")
	c := f.wantChanges("logger.logger.channels.cylinder_bar.scale 1>1.1 R1 ?")[0]
	if oldBar, nowBar := moveOf(c, "R1", "cylinder_bar"); oldBar == 0 || math.Abs(nowBar-1.1*oldBar) > 0.011 {
		t.Errorf("the effect is %+v", c.Effect)
	}
}
