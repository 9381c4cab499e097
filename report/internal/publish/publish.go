// Package publish replaces a set of files in a folder: all of them, or none. The files are streamed
// into a hidden folder inside it, so that renaming puts them in place on any file system.
package publish

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

// A stage's name begins with stagePrefix. The rest are its entries.
const (
	stagePrefix              = ".partial-report-"
	newFolder, earlierFolder = "new", "earlier"
	lockFile, movesFile      = "lock", "moves.json"
)

// Stage holds the new files until they are committed.
type Stage struct {
	// name is that of the stage's own folder in dir.
	dir, name string
	madeDir   bool
	// lock tells another program that this stage is no leftover.
	lock   *flock.Flock
	rename func(from, to string) error
}

// Begin makes a stage in dir, and clears away those of programs that were killed. The caller closes it.
func Begin(dir string) (*Stage, error) {
	_, err := os.Lstat(dir)
	s := &Stage{dir: dir, madeDir: errors.Is(err, fs.ErrNotExist), rename: atomicfile.Rename}
	err = os.MkdirAll(dir, 0o755)
	if err != nil {
		return nil, Unwritable(dir, err)
	}
	sweep(dir)
	path, err := os.MkdirTemp(dir, stagePrefix)
	if err != nil {
		return nil, Unwritable(dir, err)
	}
	s.name, s.lock = filepath.Base(path), flock.New(filepath.Join(path, lockFile))
	_, _ = s.lock.TryLock() // some network shares have no locks
	return s, nil
}

func (s *Stage) path(inside ...string) string {
	return filepath.Join(s.dir, s.name, filepath.Join(inside...))
}

// Scratch is a folder for working files, which go with the stage.
func (s *Stage) Scratch() string { return s.path() }

// Write adds a file, whose path is relative to the folder. Several goroutines may call it at once.
func (s *Stage) Write(path string, fill func(io.Writer) error) (manifest.Entry, error) {
	staged := s.path(newFolder, path)
	err := os.MkdirAll(filepath.Dir(staged), 0o755)
	if err != nil {
		return manifest.Entry{}, Unwritable(s.dir, err)
	}
	file, err := os.Create(staged)
	if err != nil {
		return manifest.Entry{}, Unwritable(s.dir, err)
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	entry, errFill := Checksum(path, func(sum io.Writer) error { return fill(io.MultiWriter(buffered, sum)) })
	// The buffer keeps an error of the disk, and so tells it from one of the content.
	err = cmp.Or(buffered.Flush(), file.Sync(), file.Close())
	if err != nil {
		return entry, Unwritable(s.dir, err)
	}
	return entry, errFill
}

// Checksum is [Stage.Write] for a file that is not kept.
func Checksum(path string, fill func(io.Writer) error) (manifest.Entry, error) {
	sum := sha256.New()
	err := fill(sum)
	return manifest.Entry{Path: filepath.ToSlash(path), SHA256: hex.EncodeToString(sum.Sum(nil))}, err
}

// Close removes the stage, unless it holds earlier files that could not be put back.
func (s *Stage) Close() {
	_ = s.lock.Close()
	if !exists(s.path(movesFile)) {
		atomicfile.Discard(s.path())
	}
	if s.madeDir {
		_ = os.Remove(s.dir) // only if it is empty
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Unwritable explains an error of writing in dir.
func Unwritable(dir string, err error) error {
	return words.Errorf("the report cannot be written in %s (%w): "+
		"check that it is a folder, with room and write permission, or choose another with --out", dir, err)
}
