package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

var (
	before = map[string]string{"report.xlsx": "old", "plots/gone.png": "old", "plots/mine.png": "mine"}
	files  = []File{{"report.xlsx", []byte("new")}, {filepath.Join("plots", "a.png"), []byte("new")}}
	stale  = []string{filepath.Join("plots", "gone.png")}
)

func earlierReport(t *testing.T) string {
	t.Helper()
	dir, tree := t.TempDir(), fstest.MapFS{}
	t.Cleanup(func() { atomicfile.Discard(dir) }) // the testing package cannot, under Wine 8
	for name, content := range before {
		tree[name] = &fstest.MapFile{Data: []byte(content)}
	}
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	return dir
}

func wantFiles(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		got[name] = string(data)
		return err
	})
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v; files (-want +got):\n%s", err, diff)
	}
}

func TestReplace(t *testing.T) {
	dir := earlierReport(t)
	if err := Replace(dir, files, stale); err != nil {
		t.Fatal(err)
	}
	wantFiles(t, dir, map[string]string{"report.xlsx": "new", "plots/a.png": "new", "plots/mine.png": "mine"})
}

func TestAFailureAtAnyStepLeavesTheEarlierReport(t *testing.T) {
	const renames = 4 // two files leave, and two arrive
	for failing := 1; failing <= renames; failing++ {
		dir, calls := earlierReport(t), 0
		err := replace(dir, files, stale, func(from, to string) error {
			if calls++; calls == failing {
				return errors.New("in use")
			}
			return os.Rename(from, to)
		})
		if err == nil || !strings.Contains(err.Error(), "the earlier report is unchanged") {
			t.Errorf("rename %d failed, and the error is %v", failing, err)
		}
		wantFiles(t, dir, before)
	}
}

func TestAFolderInTheWay(t *testing.T) {
	dir := earlierReport(t)
	err := Replace(dir, append([]File{{Path: "plots"}}, files...), stale)
	if err == nil || !strings.Contains(err.Error(), "is a folder") {
		t.Errorf("got error %v", err)
	}
	wantFiles(t, dir, before)
}
