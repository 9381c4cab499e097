package store

import (
	"errors"
	"fmt"
	"math"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/samplecsv"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/recording"
)

// File is a recorded file, with how it is read.
type File struct {
	// Path is relative to the campaign folder once the file has been imported.
	Path   string   `json:"path"`
	SHA256 string   `json:"sha256"`
	Maps   []string `json:"maps,omitempty"`
	// OffsetS is added to the file's times.
	OffsetS float64 `json:"offset_s,omitempty"`
}

func (f File) same(other File) bool {
	return f.SHA256 == other.SHA256 && f.OffsetS == other.OffsetS && slices.Equal(f.Maps, other.Maps)
}

// Decoded is the content of files that share one time axis: the first one's.
type Decoded struct {
	Files            []File
	Signals          []analysis.Signal
	Dated, Simulated bool
	Notes            []words.Message
}

// ReadFile is os.ReadFile, with a quick refusal of a folder or of a file far too large.
func ReadFile(name string) ([]byte, error) { return table.ReadFile(name) }

// Read decodes files. Load gives each one's content.
func Read(files []File, load func(File) ([]byte, error)) (Decoded, error) {
	all := Decoded{Files: files}
	for i, file := range files {
		data, err := load(file)
		if err != nil {
			return all, err
		}
		one, err := recording.Read(filepath.Base(file.Path), data, file.Maps)
		if err != nil {
			return all, err
		}
		all.Dated, all.Simulated = all.Dated || i == 0 && one.Dated, all.Simulated || one.Simulated
		all.Notes = append(all.Notes, one.Said...)
		earlier := all.Signals
		for _, s := range one.Signals {
			s.Logger, s.Channel = samplecsv.Name(s.Logger), samplecsv.Name(s.Channel)
			if slices.ContainsFunc(earlier, func(e analysis.Signal) bool { return e.Logger == s.Logger }) {
				s.Logger += fmt.Sprintf(" %d", i+1)
			}
			if file.OffsetS != 0 {
				s.TimeS = slices.Clone(s.TimeS)
				for k := range s.TimeS {
					s.TimeS[k] += file.OffsetS
				}
			}
			all.Signals = append(all.Signals, analysis.Signal(s))
		}
		if err := checkOverlap(earlier, all.Signals[len(earlier):], file); err != nil {
			return all, err
		}
		if i > 0 {
			all.Notes = append(all.Notes, words.Say("%s: its times were moved by the stated %g s; "+
				"if the trigger and the speed are in different files, each 0.1 s of error in that is 3.3 m at 120 km/h",
				filepath.Base(file.Path), file.OffsetS))
		}
	}
	return all, nil
}

func checkOverlap(first, second []analysis.Signal, file File) error {
	span := func(signals []analysis.Signal) (fromS, toS float64) {
		fromS, toS = math.Inf(1), math.Inf(-1)
		for _, s := range sorted(signals) {
			fromS, toS = min(fromS, s.TimeS[0]), max(toS, s.TimeS[len(s.TimeS)-1])
		}
		return fromS, toS
	}
	firstFromS, firstToS := span(first)
	if fromS, toS := span(second); len(first) > 0 && (fromS > firstToS || toS < firstFromS) {
		return words.Errorf("%s: with its offset it runs from %.3f s to %.3f s, and the first file from %.3f s to %.3f s; give the offset that, added to its times, puts them on the first file's axis",
			file.Path, fromS, toS, firstFromS, firstToS)
	}
	return nil
}

// Original returns the content of an imported file, if it is still what was imported.
func (s *Store) Original(file File) ([]byte, error) {
	if local := filepath.FromSlash(file.Path); filepath.IsLocal(local) {
		if data, err := ReadFile(s.path(local)); err == nil && manifest.Sum(data) == file.SHA256 {
			return data, nil
		}
	}
	return nil, words.Errorf("%w: restore %s from a copy", ErrNoSource, file.Path)
}

// hasOriginals says that a run's files are still what was imported. It reads each once, however many runs it has.
func (s *Store) hasOriginals(run Run) bool {
	for _, file := range run.Files {
		check, _ := s.originals.LoadOrStore(file.Path, sync.OnceValue(func() bool {
			_, err := s.Original(file)
			return err == nil
		}))
		if !check.(func() bool)() {
			return false
		}
	}
	return true
}

func (s *Store) deriveImported(runs []Run, each func(Run, Trace)) error {
	whole, err := Read(runs[0].Files, s.Original)
	if errors.Is(err, ErrNoSource) {
		return err
	}
	if err != nil {
		return words.Errorf("%w: %w", ErrRefused, err)
	}
	now, err := s.remeasure(runs[0], whole)
	if err != nil {
		return err
	}
	for _, run := range runs {
		trace := Trace{Notes: new(append([]words.Message{}, whole.Notes...)), TestsS: now.testsS}
		fromS, toS := run.spanS()
		if stop, isMoved := now.moved[run.ID]; isMoved {
			fromS, toS = pipeline.Around(stop.Place(), whole.Signals)
			trace.MovedToS = new(float64(stop.StandstillS()))
		}
		trace.Signals = pipeline.Between(whole.Signals, fromS, toS)
		each(run, trace)
	}
	return nil
}

// KeepOriginal copies a file into the folder, and returns it as a run refers to it.
func (s *Store) KeepOriginal(file File, data []byte) (File, error) {
	file.Path = path.Join(ImportsDir, file.SHA256[:12], filepath.Base(file.Path))
	return file, atomicfile.Write(s.path(filepath.FromSlash(file.Path)), data)
}

// Import saves a run that was found in a recording, whose originals have been kept as files.
func (s *Store) Import(files []File, whole Decoded, run Run, series string) (Run, error) {
	run.Files, run.Series = files, series
	trace := whole.Trace(run)
	err := s.change(func(_ []Run, known *index) error {
		s.name(&run, trace.Signals, known)
		return s.save(run, trace)
	})
	return run, err
}
