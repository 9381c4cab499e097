package campaign_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
)

func TestImportsAtOnceGiveEachStopOneRunWithANameOfItsOwn(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	header := strings.Join(f.logger().Columns, ",") + "\n"
	first, second := f.stopRows(121, 0), f.stopRows(101, 0)
	added := make([][]string, 3)
	var imports sync.WaitGroup
	for i, rows := range []string{first, second, first} {
		path, folder := filepath.Join(t.TempDir(), "stop.csv"), f.folder()
		f.must(os.WriteFile(path, []byte(header+rows), 0o600))
		imports.Go(func() {
			outcomes, err := folder.Import("", []campaign.Source{{Path: path}})
			if err != nil {
				t.Error(err)
				return
			}
			added[i] = outcomes[0].Added
		})
	}
	imports.Wait()
	ids := slices.Sorted(slices.Values(slices.Concat(added...)))
	if !slices.Equal(ids, []string{"R1", "R2"}) || len(added[1]) != 1 || len(f.evaluate().Runs()) != 2 {
		t.Errorf("the imports added %v; want two stops, once each", added)
	}
}

func TestDerivingSumsALargeFileEvenBesideARecorder(t *testing.T) {
	t.Parallel()
	f := newField(t, fullRig...)
	f.importTable("", f.stopRows(121, 0)+strings.Repeat("# "+strings.Repeat("-", 1<<10)+"\n", 17<<10))
	run, _ := f.evaluate().Run("R1")
	kept := f.path(run.Origin)
	info, err := os.Stat(kept)
	f.must(err)
	f.must(os.WriteFile(kept, make([]byte, info.Size()), 0o600))
	f.must(os.Chtimes(kept, time.Time{}, info.ModTime()))
	f.recorder(campaign.RecordOptions{})
	derived, err := campaign.Derive(f.path(""))
	f.must(err)
	f.must(derived.Failure)
	run, _ = derived.Evaluation.Run("R1")
	if !strings.Contains(run.Reason, "missing or damaged") {
		t.Errorf("a change that kept the size and the date was not seen: %s", run.Reason)
	}
}
