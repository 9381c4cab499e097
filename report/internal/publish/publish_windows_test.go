package publish

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

// open holds a file as Excel or a viewer does: others may read it, but not rename it.
func open(t *testing.T, path string) (release func()) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return func() { _ = file.Close() }
}

func TestAFileThatIsOpenForAMomentIsWaitedFor(t *testing.T) {
	dir := earlierReport(t)
	time.AfterFunc(300*time.Millisecond, open(t, filepath.Join(dir, "report.xlsx")))
	if err := replace(t, dir, usual, atomicfile.Rename); err != nil {
		t.Error(err)
	}
	wantFiles(t, dir, map[string]string{"report.xlsx": "new", "plots/a.png": "new", "plots/mine.png": "mine"})
}

func TestAFileThatStaysOpenLeavesTheEarlierReport(t *testing.T) {
	for _, name := range []string{"report.xlsx", stale[0]} {
		dir := earlierReport(t)
		path := filepath.Join(dir, name)
		release := open(t, path)
		err := replace(t, dir, usual, atomicfile.Rename)
		release()
		if err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), "close it in Excel") {
			t.Errorf("got error %v", err)
		}
		wantFiles(t, dir, before)
	}
}
