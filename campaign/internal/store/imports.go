package store

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/window"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

// stagingDir, in [StateDir], holds the copies of the import in hand.
const stagingDir = "importing"

// Staging copies files into the folder before they are read, so that what is measured is what is
// kept, though a logger may still be writing. Its user holds the lock on importing.
type Staging struct {
	store *Store
	count int
}

// NewStaging clears away what an import that was cut off has left.
func (s *Store) NewStaging() *Staging {
	staging := &Staging{store: s}
	staging.Clear()
	return staging
}

// Clear removes the copies that were not kept. Any that will not go are tried again by the next import.
func (s *Staging) Clear() { _ = os.RemoveAll(s.store.path(StateDir, stagingDir)) }

// Add copies a file, and returns the copy's path and checksum.
func (s *Staging) Add(name string, progress func(share float64)) (copied, checksum string, err error) {
	original, info, err := table.OpenFile(name)
	if err != nil {
		return "", "", err
	}
	defer original.Close()
	if err := recording.CheckSize(filepath.Base(name), info.Size()); err != nil {
		return "", "", err
	}
	s.count++
	copied = s.store.path(StateDir, stagingDir, strconv.Itoa(s.count), filepath.Base(name))
	sum := sha256.New()
	err = atomicfile.Fill(copied, func(file *os.File) error {
		const stepBytes = 16 << 20
		for doneBytes := int64(0); ; doneBytes += stepBytes {
			progress(min(1, float64(doneBytes)/float64(max(1, info.Size()))))
			_, err := io.CopyN(io.MultiWriter(file, sum), original, stepBytes)
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err == nil { // a pipe has no size to check beforehand
				err = recording.CheckSize(filepath.Base(name), doneBytes)
			}
			if err != nil {
				return err
			}
		}
	})
	if err != nil {
		return "", "", words.Errorf("%s could not be copied into the campaign: %w", name, err)
	}
	return copied, hex.EncodeToString(sum.Sum(nil)), nil
}

// KeepOriginals moves a reading's staged files to their place, and makes them as a run refers to them.
// One that is in its place already stays there.
func (s *Store) KeepOriginals(r *Reading) error {
	r.Files, r.Paths = slices.Clone(r.Files), slices.Clone(r.Paths)
	for i := range r.Files {
		file := &r.Files[i]
		file.Path = file.keptPath()
		kept := s.path(filepath.FromSlash(file.Path))
		if r.Paths[i] == kept {
			continue
		}
		err := os.MkdirAll(filepath.Dir(kept), 0o755)
		if err == nil {
			err = atomicfile.Rename(r.Paths[i], kept)
		}
		if err != nil {
			return words.Errorf("%s cannot be replaced: %w", kept, err)
		}
		atomicfile.SyncDir(filepath.Dir(kept))
		r.Paths[i] = kept
		s.vouchFor(*file)
	}
	return nil
}

// Import keeps a reading's files, and saves some of the runs that were found in it. It returns
// those that it has saved, with their names, even if it then fails.
func (s *Store) Import(r *Reading, found []Run, series string) (saved []Run, err error) {
	if err := s.KeepOriginals(r); err != nil {
		return nil, err
	}
	spans := make([]window.Span, len(found))
	for i, run := range found {
		spans[i] = window.Span{FromS: run.FromS, ToS: run.ToS}
	}
	err = r.cut(spans, func(i int, signals []analysis.Signal) error {
		run := found[i]
		run.Files, run.Series = r.Files, series
		run, err := s.addImported(run, Trace{Signals: signals})
		if err == nil {
			saved = append(saved, run)
		}
		return err
	})
	return saved, err
}

// Originals returns a reading of imported files, if they are still what was imported.
func (s *Store) Originals(files []File) (*Reading, error) {
	r := &Reading{Files: files}
	for _, file := range files {
		if !s.hasOriginal(file) {
			return nil, words.Errorf("%w: restore %s from a copy", ErrNoSource, file.Path)
		}
		r.Paths = append(r.Paths, s.path(filepath.FromSlash(file.Path)))
	}
	return r, nil
}

// hasOriginal reads a file once, however many runs it has.
func (s *Store) hasOriginal(file File) bool {
	check, _ := s.originals.LoadOrStore([2]string{file.Path, file.SHA256}, sync.OnceValue(func() bool {
		if !filepath.IsLocal(filepath.FromSlash(file.Path)) {
			return false
		}
		if s.isVouchedFor(file) {
			return true
		}
		entry, err := manifest.Read(s.Dir, file.Path, -1)
		return err == nil && entry.SHA256 == file.SHA256
	}))
	return check.(func() bool)()
}

func (s *Store) hasOriginals(run Run) bool {
	_, err := s.Originals(run.Files)
	return err == nil
}

func (s *Store) deriveImported(runs []Run, each func(Run, Trace)) error {
	r, err := s.Originals(runs[0].Files)
	if err != nil {
		return err
	}
	// A trace holds the notes on the whole of its files, so they are read to their end first.
	now, err := s.remeasure(runs[0], r)
	if err != nil {
		return err
	}
	runs = slices.SortedFunc(slices.Values(runs), func(a, b Run) int { return cmp.Compare(a.ToS, b.ToS) })
	spans := make([]window.Span, len(runs))
	for i, run := range runs {
		spans[i].FromS, spans[i].ToS = run.spanS()
		if moved, isMoved := now.moved[run.ID]; isMoved {
			spans[i] = window.Span{FromS: moved.FromS, ToS: moved.ToS}
		}
	}
	return refused(r.cut(spans, func(i int, signals []analysis.Signal) error {
		trace := Trace{Signals: window.Copy(signals), Notes: new(append([]words.Message{}, r.Notes...)), TestsS: now.testsS}
		if moved, isMoved := now.moved[runs[i].ID]; isMoved {
			trace.MovedToS = &moved.StandstillS
		}
		each(runs[i], trace)
		return nil
	}))
}

func refused(err error) error {
	if err == nil {
		return nil
	}
	return words.Errorf("%w: %w", ErrRefused, err)
}
