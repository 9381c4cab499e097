//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func TestRemovingByNameFollowsNoLink(t *testing.T) {
	scratch, kept := filepath.Join(t.TempDir(), "scratch"), filepath.Join(t.TempDir(), "campaign.toml")
	err := errors.Join(
		Write(kept, nil),
		Write(filepath.Join(scratch, "runs", "R1", "run.json"), nil),
		os.Symlink(filepath.Dir(kept), filepath.Join(scratch, "link")),
		removeEach(scratch),
	)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(scratch); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder is still there: %v", err)
	}
	if _, err := os.Stat(kept); err != nil {
		t.Errorf("what the link led to is gone: %v", err)
	}
}
