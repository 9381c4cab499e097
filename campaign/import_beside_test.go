package campaign_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
)

func TestARunGetsItsVerdictWhileAnImportIsHeldStill(t *testing.T) {
	t.Parallel()
	// The import is held as it copies, as it measures, and as it saves.
	for _, heldAt := range []float64{0, 0.2, 0.5} {
		f, verdicts := newField(t, fullRig...), make(chan string, 1)
		recorder, feed := f.recorder(campaign.RecordOptions{OnRun: func(e *campaign.Evaluation, id string) {
			run, _ := e.Run(id)
			verdicts <- string(run.Status) + " in " + run.Series
		}})
		path := filepath.Join(t.TempDir(), "stop.csv")
		f.must(os.WriteFile(path, []byte(strings.Join(f.logger().Columns, ",")+"\n"+f.stopRows(121, 0)), 0o600))
		importer, held, resume, ended := f.folder(), make(chan struct{}), make(chan struct{}), make(chan error)
		wasHeld := false
		importer.Progress = func(_ string, share float64) {
			if share >= heldAt && !wasHeld {
				wasHeld = true
				close(held)
				<-resume
			}
		}
		go func() {
			_, err := importer.Import("", []campaign.Source{{Path: path}})
			ended <- err
		}()
		<-held
		recorder.Reached(f.play(feed, time.Second, f.stopRows(101, 0)) + time.Minute)
		verdict := <-verdicts
		close(resume)
		f.must(<-ended)
		if all := statuses(f.evaluate()); verdict != "valid in laden-100" || len(all) != 2 {
			t.Errorf("held at %g, the verdict was %q, and the runs are %v", heldAt, verdict, all)
		}
	}
}

// A change that keeps the size and the date shows whether the file was summed.
func TestALargeFileIsSummedAgainOnlyWhileNothingIsRecorded(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	f.importTable("", f.stopRows(121, 0)+strings.Repeat("# "+strings.Repeat("-", 1<<10)+"\n", 17<<10))
	run, _ := f.evaluate().Run("R1")
	kept := f.path(run.Origin)
	info, err := os.Stat(kept)
	f.must(err)
	f.must(os.WriteFile(kept, make([]byte, info.Size()), 0o600))
	f.must(os.Chtimes(kept, time.Time{}, info.ModTime()))
	isMissed := func() bool { return message(f.evaluate().Findings, "raw-data-missing") != "" }
	if !isMissed() {
		t.Error("with no recorder, the change was not seen")
	}
	f.recorder(campaign.RecordOptions{})
	if isMissed() {
		t.Error("a verdict waited for the file to be summed")
	}
	f.must(os.Chtimes(kept, time.Time{}, info.ModTime().Add(time.Minute)))
	if !isMissed() {
		t.Error("beside a recorder, a file with a new date was not summed")
	}
}
