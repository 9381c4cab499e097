package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// ErrInUse is returned where Windows has refused a file for longer than a reader or a virus scanner holds one.
var ErrInUse = words.Errorf("it is open in another program, or write-protected")

const patience, longestPause = 3 * time.Second, 50 * time.Millisecond

// Rename is [os.Rename], but waits for a file that is in use. Its error names neither path.
func Rename(from, to string) error {
	return retry(func() error {
		err := os.Rename(from, to)
		if link, named := errors.AsType[*os.LinkError](err); named {
			return link.Err
		}
		return err
	})
}

// Read is [os.ReadFile], but waits for a file that is just being replaced.
func Read(path string) (data []byte, err error) {
	err = retry(func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}

// RemoveAll is [os.RemoveAll], but waits for files that are in use.
func RemoveAll(path string) error {
	return retry(func() error {
		if os.RemoveAll(path) == nil {
			return nil
		}
		return removeEach(path)
	})
}

// Discard removes scratch files, which do no harm if they stay.
func Discard(path string) { _ = RemoveAll(path) }

// removeEach deletes by name, which every file system can. On Windows, [os.RemoveAll] asks for POSIX semantics,
// and gives up if that is refused as an "invalid function", as Wine 8 does and another maker's driver may.
func removeEach(path string) error {
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if info.IsDir() {
		entries, err := os.ReadDir(path)
		for _, entry := range entries {
			err = errors.Join(err, removeEach(filepath.Join(path, entry.Name())))
		}
		if err != nil {
			return err
		}
	}
	return os.Remove(path)
}

func retry(do func() error) error {
	deadline := time.Now().Add(patience)
	for pause := time.Millisecond; ; pause = min(2*pause, longestPause) {
		err := do()
		if !inUse(err) {
			return err
		}
		if time.Now().After(deadline) {
			return words.Errorf("%w: %w", ErrInUse, err)
		}
		time.Sleep(pause)
	}
}
