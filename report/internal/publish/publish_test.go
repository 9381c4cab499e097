package publish

import (
	"errors"
	"io"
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
	files  = []string{"report.xlsx", filepath.Join("plots", "a.png")}
	stale  = []string{filepath.Join("plots", "gone.png")}
	usual  = Swap{Files: files, Stale: stale}
)

func earlierReport(t *testing.T) string {
	t.Helper()
	dir, tree := scratch(t), fstest.MapFS{}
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

func staged(t *testing.T, dir string) *Stage {
	t.Helper()
	s, err := Begin(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range files {
		_, err := s.Write(path, func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err })
		if err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func replace(t *testing.T, dir string, swap Swap, rename func(from, to string) error) error {
	t.Helper()
	s := staged(t, dir)
	defer s.Close()
	s.rename = rename
	return s.Commit(swap)
}

func TestReplace(t *testing.T) {
	dir := earlierReport(t)
	if err := replace(t, dir, usual, atomicfile.Rename); err != nil {
		t.Fatal(err)
	}
	wantFiles(t, dir, map[string]string{"report.xlsx": "new", "plots/a.png": "new", "plots/mine.png": "mine"})
}

func TestAFailureAtAnyStepLeavesTheEarlierReport(t *testing.T) {
	const renames = 4 // two files leave, and two arrive
	for failing := 1; failing <= renames; failing++ {
		dir, calls := earlierReport(t), 0
		err := replace(t, dir, Swap{Files: files, Stale: stale, KeepIn: "kept"}, func(from, to string) error {
			if calls++; calls == failing {
				return errors.New("in use")
			}
			return os.Rename(from, to)
		})
		if err == nil || !strings.Contains(err.Error(), "the earlier report is unchanged") {
			t.Errorf("rename %d failed, and the error is %v", failing, err)
		}
		wantFiles(t, dir, before)
		if exists(filepath.Join(dir, "kept")) {
			t.Errorf("rename %d failed, and an empty folder stays", failing)
		}
	}
}

func TestTheEarlierFilesCanBeKept(t *testing.T) {
	dir := earlierReport(t)
	err := replace(t, dir, Swap{Files: files, Stale: stale, KeepIn: "kept"}, os.Rename)
	if err != nil {
		t.Fatal(err)
	}
	wantFiles(t, dir, map[string]string{
		"report.xlsx": "new", "plots/a.png": "new", "plots/mine.png": "mine",
		"kept/report.xlsx": "old", "kept/plots/gone.png": "old",
	})
}

// killed stops a commit after some renames, with no chance to tidy up.
func killed(s *Stage, renames int) {
	defer func() { _, _ = recover(), s.lock.Close() }()
	s.rename = func(from, to string) error {
		if renames == 0 {
			panic("killed")
		}
		renames--
		return os.Rename(from, to)
	}
	_ = s.Commit(usual)
}

func TestAfterAKillTheNextStagePutsTheEarlierReportBack(t *testing.T) {
	for renames := range 4 {
		dir := earlierReport(t)
		killed(staged(t, dir), renames)
		staged(t, dir).Close()
		wantFiles(t, dir, before)
	}
}

func TestLeftoversGoButAStageAtWorkStays(t *testing.T) {
	dir := earlierReport(t)
	atWork := staged(t, dir)
	_ = staged(t, dir).lock.Close()
	staged(t, dir).Close()
	err := atWork.Commit(usual)
	atWork.Close()
	if err != nil {
		t.Fatal(err)
	}
	wantFiles(t, dir, map[string]string{"report.xlsx": "new", "plots/a.png": "new", "plots/mine.png": "mine"})
}

func scratch(t *testing.T) string {
	dir := t.TempDir()
	t.Cleanup(func() { atomicfile.Discard(dir) }) // the testing package cannot, under Wine 8
	return dir
}

func TestAFailureLeavesNoNewFolder(t *testing.T) {
	dir := filepath.Join(scratch(t), "report")
	s, failure := staged(t, dir), errors.New("no content")
	_, err := s.Write("report.pdf", func(io.Writer) error { return failure })
	s.Close()
	if !errors.Is(err, failure) || exists(dir) {
		t.Errorf("got error %v; the folder exists: %t", err, exists(dir))
	}
}

func TestAFolderInTheWay(t *testing.T) {
	dir := earlierReport(t)
	err := replace(t, dir, Swap{Files: append([]string{"plots"}, files...)}, os.Rename)
	if err == nil || !strings.Contains(err.Error(), "is a folder") {
		t.Errorf("got error %v", err)
	}
	wantFiles(t, dir, before)
}
