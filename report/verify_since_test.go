package report_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

const oneLogger = `format = 1
id = "going-on"
[vehicle]
kind = "bogie-wagon"
max_speed_kmh = 100
brake = "K"
[track]
gradient_permille = 0
[[load]]
id = "laden"
mass_t = 58
rho = 1.04
[[series]]
id = "laden-100"
load = "laden"
speed_kmh = 100
[[logger]]
id = "mine"
protocol = "lines"
columns = ["time_s", "speed_kmh", "cylinder_bar", "trigger"]
latency_ms = 0
`

// recording is a real recorder, which a simulated wagon feeds as far as a test says.
type recording struct {
	dossier
	folder   *campaign.Folder
	recorder *campaign.Recorder
	journey  *sim.Journey
	at       time.Duration
}

func newRecording(t *testing.T) *recording {
	t.Helper()
	testenv.Long(t)
	t.Parallel()
	r := &recording{dossier: dossier{t, t.TempDir(), t.TempDir()}}
	r.must(os.WriteFile(filepath.Join(r.dir, campaign.SettingsFile), []byte(oneLogger), 0o600))
	var err error
	r.folder, err = campaign.Open(r.dir)
	r.must(err)
	r.begin(101, 99)
	return r
}

func (r *recording) begin(firstKmh, secondKmh float64) {
	recorder, err := r.folder.Record(campaign.RecordOptions{Simulated: true})
	r.must(err)
	r.Cleanup(func() { _ = recorder.Close() })
	r.recorder, r.at = recorder, 0
	r.journey = sim.Laden(sim.Composite).Drive(sim.Stop{SpeedKmh: firstKmh}, sim.Stop{SpeedKmh: secondKmh})
}

// feed goes on to a time, and waits until the journal has it and that many runs are saved.
func (r *recording) feed(toS float64, runs int) {
	feed, err := r.recorder.Feed("mine")
	r.must(err)
	var line []byte
	for ; r.at.Seconds() < toS; r.at += 20 * time.Millisecond {
		wagon, trigger := r.journey.At(r.at.Seconds()), 0
		if wagon.Trigger {
			trigger = 1
		}
		line = fmt.Appendf(nil, "%.2f,%.3f,%.3f,%d\n", r.at.Seconds(), wagon.SpeedKmh, wagon.CylinderBar, trigger)
		r.must(feed.Received(r.at, line))
	}
	testenv.Eventually(r.T, "the recorder has caught up", func() bool {
		segments, _ := filepath.Glob(filepath.Join(r.dir, campaign.JournalDir, "*.sbj"))
		journal, _ := os.ReadFile(segments[len(segments)-1])
		saved, _ := r.folder.SavedRuns()
		return len(saved) == runs && strings.Contains(string(journal), string(line))
	})
}

// reportInSecondStop makes a report of the first run while the second is under way.
func (r *recording) reportInSecondStop() {
	r.feed(r.journey.Truths[1].StandstillS-5, 1)
	e := r.evaluate()
	r.must(r.folder.LoadTraces(e))
	writeReport(r.T, r.out, e, report.Options{Version: "this"})
}

func (r *recording) finish(runs int) {
	r.feed(r.journey.DurationS(), runs)
	r.must(r.recorder.Close())
}

func (r *recording) amend(run, field, value string) {
	r.Helper()
	_, err := r.folder.Amend(campaign.Amendment{Run: run, Field: field, New: value, Reason: "seen", Author: "crew"})
	r.must(err)
}

func (d dossier) wantLines(lines []string, patterns ...string) {
	d.Helper()
	for _, pattern := range patterns {
		if text := strings.Join(lines, "\n"); !regexp.MustCompile(pattern).MatchString(text) {
			d.Errorf("want %q in:\n%s", pattern, text)
		}
	}
}

func TestAReportMadeWhileRecordingVerifiesAsFarAsItWent(t *testing.T) {
	r := newRecording(t)
	r.reportInSecondStop()
	r.feed(r.journey.Truths[1].StandstillS-2, 1)
	v := r.wantProblem(r.dir, "")
	r.wantLines(v.Since, `^recording went on .* \(runs: 0\)$`)

	r.finish(2)
	r.amend("R1", campaign.FieldWind, "2")
	r.amend("R2", campaign.FieldGradient, "1")
	before := snapshot(t, r.dir)
	v = r.wantProblem(r.dir, "")
	r.wantLines(v.Confirmed, "as far as they then went", `follows from the raw data \(runs: 1\)`, "has the same bytes")
	distance := fmt.Sprintf(`%d\d\.\d`, int(r.journey.Truths[1].DistanceM/10))
	r.wantLines(v.Since, `\(runs: 1\)`, "amendments that were added: 2", "series laden-100: mean from",
		`run R2 was recorded at \S+ \S+ UTC: `+distance+` m from 99.0 km/h, valid in series laden-100`)
	if !maps.Equal(before, snapshot(t, r.dir)) {
		t.Error("verifying wrote into the campaign")
	}

	r.begin(100, 102)
	r.finish(4)
	v = r.wantProblem(r.dir, "")
	r.wantLines(v.Since, `\(runs: 3\)`, "run R4 was recorded", "series laden-100 was .*, and is now accepted")
}

func TestRecordingOnExcusesNoOtherChange(t *testing.T) {
	r := newRecording(t)
	r.reportInSecondStop()
	r.finish(2)
	undo := r.change(filepath.Join(r.dir, "journal", "0001-0001.sbj"), flipMiddle)
	r.wantProblem(r.dir, "journal/0001-0001.sbj of the campaign was altered")
	undo()
	undo = r.change(filepath.Join(r.dir, campaign.SettingsFile), replacing("mass_t = 58", "mass_t = 59"))
	r.wantProblem(r.dir, "campaign.toml of the campaign was altered")
	undo()
	r.amend("R1", campaign.FieldStanding, campaign.StruckOut)
	r.wantProblem(r.dir, "^run R1 is in the report, and its standing was amended since")
}

func TestRecordingOnHidesNoEarlierRun(t *testing.T) {
	r := newRecording(t)
	r.feed(r.journey.DurationS()-1, 2)
	r.must(os.RemoveAll(filepath.Join(r.dir, campaign.RunsDir, "R1")))
	r.issue()
	r.finish(1)
	r.wantProblem(r.dir, "take 1 of the journal holds a stop of .* from 101.0 km/h that is no run")
}

func TestAnEntryDuringTheMakingOfAReportIsLeftForTheNext(t *testing.T) {
	r := newRecording(t)
	r.feed(r.journey.Truths[1].TriggerS, 1)
	r.amend("R1", campaign.FieldRail, "dry")
	e := r.evaluate()
	r.amend("R1", campaign.FieldWind, "2")
	writeReport(t, r.out, e, report.Options{Version: "earlier"})
	r.finish(2)
	r.wantLines(r.wantProblem(r.dir, "").Since, "amendments that were added: 1")
}
