// Package atomicfile replaces files so that a reader, or a restart after a power cut, finds the
// old content or the new, and never a part.
//
// Windows refuses to rename or remove a file that any program has open, so all of slipbrake does that through here.
package atomicfile

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Write replaces the file at path, making its folder if need be.
func Write(path string, data []byte) error {
	return Fill(path, func(file *os.File) error { _, err := file.Write(data); return err })
}

// Fill is Write for content that is too large to hold.
func Fill(path string, fill func(*os.File) error) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	tmp, err := os.CreateTemp(dir, ".partial-*")
	if err != nil {
		return err
	}
	err = fill(tmp)
	// Some file systems, such as FAT on a memory stick, have no modes to set.
	_ = tmp.Chmod(0o644)
	if err = errors.Join(err, tmp.Sync(), tmp.Close()); err == nil {
		err = replace(tmp.Name(), path)
	}
	if err != nil {
		Discard(tmp.Name())
		return err
	}
	SyncDir(dir)
	return nil
}

func replace(tmp, path string) error {
	err := Rename(tmp, path)
	switch {
	case errors.Is(err, ErrInUse):
		return words.Errorf("%s cannot be replaced (%w): close it there and try again; it is unchanged", path, err)
	case err != nil:
		return words.Errorf("%s cannot be replaced: %w", path, err)
	}
	return nil
}

// SyncDir makes a new name in dir survive a power cut, where the system can: Windows cannot
// sync a folder, and does not need to.
func SyncDir(dir string) {
	if d, err := os.Open(dir); err == nil {
		_ = d.Sync()
		_ = d.Close()
	}
}
