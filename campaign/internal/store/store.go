// Package store keeps a campaign's recorded and imported runs on disk.
//
// A run's run.json says which stop it is, and is written once. Its trace.csv is derived from the
// journal or from the imported file, and is derived again whenever it is missing, altered or stale:
// made with other settings, or by an earlier derivation.
package store

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// The entries of a campaign folder.
const (
	SettingsFile   = "campaign.toml"
	AmendmentsFile = "amendments.jsonl"
	// EditsFile is apart from the amendments, since the first release refuses a field there that it does not know.
	EditsFile = "edits.jsonl"
	// SnapshotsFile has the settings under which each run arose.
	SnapshotsFile = "snapshots.jsonl"
	JournalDir    = "journal"
	RunsDir       = "runs"
	ImportsDir    = "imports"
	// StateDir holds locks and cursors, which belong to this copy of the folder alone.
	StateDir = ".state"
	RunFile  = "run.json"
)

// runFormat is the newest format of run.json.
const runFormat = 2

// format is 1 unless a program that knows only that would misread the run, as it would one with a scale.
func (r Run) format() int {
	if slices.ContainsFunc(r.Files, func(f File) bool { return len(f.Scales) > 0 }) {
		return runFormat
	}
	return 1
}

// Store is the runs of one folder, read with its current settings.
type Store struct {
	Dir      string
	Campaign analysis.Campaign
	Loggers  []sensors.Logger
	// Rereadings gives those on record. Without it, runs are as they were saved.
	Rereadings func() (Rereadings, error)

	// deriving guards unsaved, and keeps two readers from replaying one take.
	deriving sync.Mutex
	// unsaved holds the traces that a folder which cannot be written to did not take.
	unsaved map[string]Trace
	// originals holds what checking each imported file gave, by its path and checksum.
	originals sync.Map
}

// Run is run.json.
type Run struct {
	Format int    `json:"format"`
	ID     string `json:"id"`
	// A run comes from a Take of the journal, or from imported Files.
	Take  int    `json:"take,omitempty"`
	Files []File `json:"files,omitempty"`
	// Its trace goes from FromS to ToS, in Unix seconds if Dated.
	FromS       float64 `json:"from_s"`
	ToS         float64 `json:"to_s"`
	StandstillS float64 `json:"standstill_s"`
	Dated       bool    `json:"dated"`
	// Series was Chosen by a person, or else by the speed.
	Series    string `json:"series"`
	Chosen    bool   `json:"series_chosen"`
	Simulated bool   `json:"simulated"`
	// First is what was measured when the run was saved. It stays on record, and enters no result.
	First Figures `json:"first_measured"`
	// Notes are those of reading its files, in English, and Said the same for any language.
	Notes []string        `json:"notes,omitempty"`
	Said  []words.Message `json:"note_messages,omitempty"`

	// earlier has the ways in which it was read before.
	earlier []Run
}

// ReadingNotes returns the notes, also of a run that was saved with their English alone.
func (r Run) ReadingNotes() []words.Message {
	if len(r.Said) == len(r.Notes) {
		return r.Said
	}
	notes := make([]words.Message, len(r.Notes))
	for i, note := range r.Notes {
		notes[i] = words.Released(note)
	}
	return notes
}

// Figures are the main ones of a stop.
type Figures struct {
	TriggerS  analysis.Seconds `json:"trigger_s"`
	SpeedKmh  analysis.KmH     `json:"speed_kmh"`
	DistanceM analysis.Metres  `json:"distance_m"`
	// Method gave them, and found the stop Usable. Method 1 recorded neither.
	Method int   `json:"method,omitempty"`
	Usable *bool `json:"usable,omitempty"`
}

func runNumber(id string) int {
	number, err := strconv.Atoi(strings.TrimPrefix(id, "R"))
	if err != nil || id != runID(number) {
		return 0
	}
	return number
}

func runID(number int) string { return "R" + strconv.Itoa(number) }

func (s *Store) path(parts ...string) string {
	return filepath.Join(append([]string{s.Dir}, parts...)...)
}

// Runs returns the runs as they are read now, in the order saved.
func (s *Store) Runs() ([]Run, error) {
	runs, err := s.asSaved()
	if err != nil {
		return nil, err
	}
	return s.withRereadings(runs)
}

func (s *Store) asSaved() ([]Run, error) {
	entries, err := os.ReadDir(s.path(RunsDir))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var runs []Run
	for _, entry := range entries {
		if runNumber(entry.Name()) == 0 {
			continue
		}
		path := s.path(RunsDir, entry.Name(), RunFile)
		data, err := atomicfile.Read(path)
		if errors.Is(err, fs.ErrNotExist) { // its saving was cut off; the journal has it
			continue
		} else if err != nil {
			return nil, err
		}
		var run Run
		err = json.Unmarshal(data, &run)
		switch {
		case run.Format > runFormat:
			return nil, words.Errorf("%s: this is run format %d, and this program reads up to format %d; use a newer slipbrake", path, run.Format, runFormat)
		case err != nil || run.ID != entry.Name() || run.Take == 0 && len(run.Files) == 0:
			return nil, words.Errorf("%s is damaged, or is not this folder's own; restore it from a copy, or delete %s: a recorded run is then found again in the journal, and an imported one can be imported again",
				path, filepath.Dir(path))
		}
		runs = append(runs, run)
	}
	slices.SortFunc(runs, func(a, b Run) int { return runNumber(a.ID) - runNumber(b.ID) })
	return runs, nil
}

// Options returns how the campaign's stops are measured.
func (s *Store) Options(series string) analysis.Options { return s.Campaign.Options(series) }

// Measure measures the run's own stop. Its trace may also hold the end of the one before.
func (r Run) Measure(signals []analysis.Signal, options analysis.Options) (analysis.Stop, error) {
	stops, err := analysis.Measure(signals, options)
	if err != nil {
		return analysis.Stop{}, err
	}
	places := make([]analysis.Place, len(stops))
	for i, stop := range stops {
		places[i] = stop.Place()
	}
	i := r.among(places)
	if i < 0 {
		return analysis.Stop{}, words.Errorf("its trace holds no such stop")
	}
	return stops[i], nil
}

// name gives a new run its ID, its first figures, and its series if nobody chose one.
func (s *Store) name(run *Run, signals []analysis.Signal, index *index) {
	index.LastRun++
	run.ID = runID(index.LastRun)
	s.describe(run, signals)
}

func (s *Store) describe(run *Run, signals []analysis.Signal) {
	run.Format, run.Chosen = run.format(), run.Series != ""
	run.First.Method = analysis.Method
	if stop, err := run.Measure(signals, s.Options(run.Series)); err == nil {
		run.First = figuresOf(stop)
		if !run.Chosen {
			run.Series = s.Campaign.SeriesOf(stop)
		}
	}
}

// save writes run.json last, so that a run exists whole or not at all.
func (s *Store) save(run Run, trace Trace) error {
	if err := s.writeTrace(run, trace); err != nil {
		return err
	}
	return writeJSON(s.path(RunsDir, run.ID, RunFile), run)
}

func writeJSON(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(path, append(data, '\n'))
}
