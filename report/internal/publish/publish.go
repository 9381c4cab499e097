// Package publish replaces a set of files in a folder: all of them, or none.
package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

// File is one file of the set. Path is relative to the folder.
type File struct {
	Path string
	Data []byte
}

// Replace writes files into dir and removes those named in stale. Nothing else in dir is touched.
//
// Every old file leaves before a new one arrives, so not even a power cut leaves a mixture. The
// first of files leaves first and arrives last: where it is, the whole set is.
func Replace(dir string, files []File, stale []string) error {
	return replace(dir, files, stale, atomicfile.Rename)
}

// move is one rename, with the name in the folder that it concerns.
type move struct{ from, to, subject string }

func replace(dir string, files []File, stale []string, rename func(from, to string) error) error {
	stage, err := makeStage(dir, files)
	if err != nil {
		return unwritable(dir, err)
	}
	moves, err := plan(dir, stage, files, stale)
	if err != nil {
		atomicfile.Discard(stage)
		return err
	}
	for i, m := range moves {
		if err := rename(m.from, m.to); err != nil {
			if undoErr := undo(moves[:i], rename); undoErr != nil {
				return words.Errorf("%s cannot be replaced (%w), and the earlier report could not be put back (%w): its files are in %s; write the report again",
					m.subject, err, undoErr, filepath.Join(stage, "old"))
			}
			atomicfile.Discard(stage)
			return words.Errorf("%s cannot be replaced (%w): close it in Excel or whichever program has it open and try again, or choose another folder with --out; the earlier report is unchanged",
				m.subject, err)
		}
	}
	atomicfile.SyncDir(dir)
	atomicfile.Discard(stage)
	return nil
}

// makeStage writes the new files inside dir, so that a rename can put them in place.
func makeStage(dir string, files []File) (string, error) {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	stage, err := os.MkdirTemp(dir, ".partial-report-*")
	if err != nil {
		return "", err
	}
	for i, f := range files {
		if err == nil {
			err = writeSynced(filepath.Join(stage, strconv.Itoa(i)), f.Data)
		}
	}
	if err != nil {
		atomicfile.Discard(stage)
	}
	return stage, err
}

func writeSynced(path string, data []byte) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Sync(), f.Close())
}

// plan lists the renames, and makes the folders that they need.
func plan(dir, stage string, files []File, stale []string) ([]move, error) {
	var names []string
	var out, in []move
	for i, f := range files {
		path := filepath.Join(dir, f.Path)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return nil, unwritable(dir, err)
		}
		names = append(names, f.Path)
		in = append(in, move{filepath.Join(stage, strconv.Itoa(i)), path, path})
	}
	var leaving []fs.FileInfo
	for _, name := range append(names, stale...) {
		path, aside := filepath.Join(dir, name), filepath.Join(stage, "old", name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			return nil, unwritable(dir, err)
		case info.IsDir():
			return nil, words.Errorf("%s is a folder, where the report has a file: move it away, or choose another folder with --out", path)
		case slices.ContainsFunc(leaving, func(other fs.FileInfo) bool { return sameEntry(info, other) }):
			continue // named twice, perhaps in another letter case
		}
		if err := os.MkdirAll(filepath.Dir(aside), 0o755); err != nil {
			return nil, unwritable(dir, err)
		}
		leaving, out = append(leaving, info), append(out, move{path, aside, path})
	}
	slices.Reverse(in)
	return append(out, in...), nil
}

// sameEntry also compares the names, since some network shares give all their files one identity.
func sameEntry(a, b fs.FileInfo) bool {
	return strings.EqualFold(a.Name(), b.Name()) && os.SameFile(a, b)
}

func undo(done []move, rename func(from, to string) error) error {
	for _, m := range slices.Backward(done) {
		if err := rename(m.to, m.from); err != nil {
			return err
		}
	}
	return nil
}

func unwritable(dir string, err error) error {
	return words.Errorf("the report cannot be written in %s (%w): check that it is a folder, with room and write permission, or choose another with --out", dir, err)
}
