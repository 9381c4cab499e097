package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/windows"
)

// held returns a file with the content "old", which is open with a mode of sharing until release is called.
func held(t *testing.T, sharing uint32) (path string, release func()) {
	t.Helper()
	dir := t.TempDir()
	t.Cleanup(func() { Discard(dir) }) // the testing package cannot, under Wine 8
	path = filepath.Join(dir, "runs", "R1", "run.json")
	if err := Write(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	name := windows.StringToUTF16Ptr(path)
	handle, err := windows.CreateFile(name, windows.GENERIC_READ, sharing, nil, windows.OPEN_EXISTING, 0, 0)
	if err != nil {
		t.Fatal(err)
	}
	return path, func() { _ = windows.CloseHandle(handle) }
}

func wantAlone(t *testing.T, path, content string) {
	t.Helper()
	data, err := Read(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if string(data) != content || len(entries) != 1 {
		t.Errorf("got %q (%v) among %v; want %q alone", data, err, entries, content)
	}
}

const moment = 300 * time.Millisecond

func TestWriteWaitsForAReader(t *testing.T) {
	path, release := held(t, windows.FILE_SHARE_READ|windows.FILE_SHARE_WRITE)
	time.AfterFunc(moment, release)
	if err := Write(path, []byte("new")); err != nil {
		t.Error(err)
	}
	wantAlone(t, path, "new")
}

func TestReadWaitsForAScanner(t *testing.T) {
	path, release := held(t, 0)
	time.AfterFunc(moment, release)
	wantAlone(t, path, "old")
}

func TestAFileThatStaysOpenIsNamedAndKept(t *testing.T) {
	path, release := held(t, windows.FILE_SHARE_READ)
	defer release()
	err := Write(path, []byte("new"))
	if !errors.Is(err, ErrInUse) || !strings.HasPrefix(err.Error(), path) || strings.Contains(err.Error(), "partial") {
		t.Errorf("got error %v", err)
	}
	if err := RemoveAll(filepath.Dir(path)); !errors.Is(err, ErrInUse) || !strings.Contains(err.Error(), path) {
		t.Errorf("removing gives error %v", err)
	}
	wantAlone(t, path, "old")
}

func TestRemoveAllWaitsForAReader(t *testing.T) {
	// A file that is shared for deleting is deleted only as it is closed.
	for _, sharing := range []uint32{windows.FILE_SHARE_READ, windows.FILE_SHARE_READ | windows.FILE_SHARE_DELETE} {
		path, release := held(t, sharing)
		time.AfterFunc(moment, release)
		runs := filepath.Dir(filepath.Dir(path))
		if err := RemoveAll(runs); err != nil {
			t.Error(err)
		}
		if _, err := os.Stat(runs); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("shared as %d, the folder is still there: %v", sharing, err)
		}
	}
}
