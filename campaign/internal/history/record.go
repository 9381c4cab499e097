package history

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/sensors"
)

// Snapshot is the settings that bear on runs, at one moment.
type Snapshot struct {
	// Settings have the [Sum] of the track's profile at track.heights.
	Settings Tree             `json:"settings,omitempty"`
	Loggers  []sensors.Logger `json:"loggers,omitempty"`
}

// Run tells a run by what outlasts its name and its derived files.
type Run struct {
	// A stop of a Take of the journal, or of the File with a checksum, ends AtS.
	Take int     `json:"take,omitempty"`
	File string  `json:"file,omitempty"`
	AtS  float64 `json:"at_s,omitempty"`
	// Typed is SERIES/RUN, and Row what that row then said.
	Typed string `json:"typed,omitempty"`
	Row   Tree   `json:"row,omitempty"`
}

// Entry says under which settings some runs were first known.
type Entry struct {
	// Under is the Sum of a snapshot.
	Under string `json:"under,omitempty"`
	// Arose says that the runs were recorded or imported just then. Otherwise they were only first seen,
	// after so many Edits.
	Arose bool  `json:"arose,omitempty"`
	Edits int   `json:"edits,omitempty"`
	Runs  []Run `json:"runs,omitempty"`
}

// line is one of the file, which is only ever added to. It holds a snapshot, a profile or an entry.
// None has the time of day, so that two copies of a campaign give the same bytes.
type line struct {
	Sum string `json:"sum,omitempty"`
	Snapshot
	Heights []analysis.Height `json:"heights,omitempty"`
	Entry
}

// Sum names a snapshot or a profile by its content.
func Sum(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		// Only a number that is not finite keeps a value from being JSON.
		data = fmt.Appendf(nil, "%v", value)
	}
	return manifest.Sum(data)[:16]
}

// Record is what the file holds.
type Record struct {
	Snapshots map[string]Snapshot
	Profiles  map[string][]analysis.Height
	// Typed are the rows in the order first seen.
	Typed []Run
	// Damaged says that some of it could not be read.
	Damaged bool

	bySource map[source][]sighting
}

type source struct {
	take        int
	file, typed string
}

type sighting struct {
	atS   float64
	entry *Entry
}

// Read returns all that is intact. A file that does not exist holds nothing.
func Read(path string) *Record {
	r := &Record{
		Snapshots: map[string]Snapshot{}, Profiles: map[string][]analysis.Height{}, bySource: map[source][]sighting{},
	}
	content, err := atomicfile.Read(path)
	if err == nil {
		content, _, err = text.Decode(content)
	}
	r.Damaged = err != nil && !errors.Is(err, fs.ErrNotExist)
	for data := range bytes.Lines(content) {
		var l line
		if len(bytes.TrimSpace(data)) > 0 && (json.Unmarshal(data, &l) != nil || !r.take(l)) {
			r.Damaged = true
		}
	}
	return r
}

// take refuses a line that is not what its sum says, as after a search and replace over the whole folder.
func (r *Record) take(l line) (intact bool) {
	_, isKnown := r.Snapshots[l.Under]
	switch {
	case l.Settings != nil && l.Sum == Sum(l.Settings)+Sum(l.Loggers):
		r.Snapshots[l.Sum] = l.Snapshot
	case l.Heights != nil && l.Sum == Sum(l.Heights):
		r.Profiles[l.Sum] = l.Heights
	case isKnown:
		for _, run := range l.Runs {
			if run.Typed != "" && r.Of(run) == nil {
				r.Typed = append(r.Typed, run)
			}
			r.bySource[run.source()] = append(r.bySource[run.source()], sighting{run.AtS, &l.Entry})
		}
	default:
		return false
	}
	return true
}

func (r Run) source() source { return source{r.Take, r.File, r.Typed} }

// Of returns the first entry of a run, or nil.
func (r *Record) Of(run Run) *Entry {
	// A stop that is found again under another calibration ends a little elsewhere.
	const withinS = 5
	for _, seen := range r.bySource[run.source()] {
		if math.Abs(seen.atS-run.AtS) <= withinS {
			return seen.entry
		}
	}
	return nil
}

// Add enters the runs that have no entry yet. Its caller holds the lock on the file.
func Add(path string, entry Entry, under Snapshot, heights []analysis.Height) error {
	known := Read(path)
	entry.Under = Sum(under.Settings) + Sum(under.Loggers)
	entry.Runs = slices.DeleteFunc(slices.Clone(entry.Runs), func(run Run) bool { return known.Of(run) != nil })
	if len(entry.Runs) == 0 {
		return nil
	}
	var lines []line
	if len(heights) > 0 && known.Profiles[Sum(heights)] == nil {
		lines = append(lines, line{Sum: Sum(heights), Heights: heights})
	}
	if known.Snapshots[entry.Under].Settings == nil {
		lines = append(lines, line{Sum: entry.Under, Snapshot: under})
	}
	return write(path, append(lines, line{Entry: entry}))
}

func write(path string, added []line) error {
	content, err := atomicfile.Read(path)
	if err == nil {
		content, _, err = text.Decode(content)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(content) > 0 && !bytes.HasSuffix(content, []byte("\n")) {
		content = append(content, '\n')
	}
	for _, l := range added {
		data, err := json.Marshal(l)
		if err != nil {
			return err
		}
		content = append(append(content, data...), '\n')
	}
	return atomicfile.Write(path, content)
}
