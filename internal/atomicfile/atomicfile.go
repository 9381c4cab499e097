// Package atomicfile replaces files so that a reader, or a restart after a power cut, finds the
// old content or the new, and never a part.
package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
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
		err = os.Rename(tmp.Name(), path)
	}
	if err != nil {
		_ = os.Remove(tmp.Name())
		return err
	}
	SyncDir(dir)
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
