package campaign

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/samplecsv"
	"github.com/slipbrake/slipbrake/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Source is a recorded file, with how to read it.
type Source struct {
	Path string
	// Maps settle columns, each as CHANNEL=COLUMN[:UNIT].
	Maps []string
	// OffsetS is added to the file's times, to put them on the axis of the file that it goes with.
	OffsetS float64
}

// Recording is the content of one file, or of several that recorded the same stops.
type Recording struct {
	Signals []analysis.Signal
	// Simulated says that a file labels itself so.
	Simulated bool
	// Notes say what was skipped or interpreted, and where.
	Notes []string
	name  string
}

// Read decodes recorded files, whose formats are recognised by their content.
func Read(sources ...Source) (Recording, error) {
	whole, err := store.Read(filesOf(sources), func(file store.File) ([]byte, error) { return store.ReadFile(file.Path) })
	return recordingOf(whole, sources), err
}

func filesOf(sources []Source) []store.File {
	files := make([]store.File, len(sources))
	for i, source := range sources {
		files[i] = store.File{Path: source.Path, Maps: source.Maps, OffsetS: source.OffsetS}
	}
	return files
}

func recordingOf(whole store.Recording, sources []Source) Recording {
	var names []string
	for _, source := range sources {
		names = append(names, source.Path)
	}
	return Recording{whole.Signals, whole.Simulated, whole.Notes, strings.Join(names, " with ")}
}

// Measure is [analysis.Measure], with errors that name the file.
func (r Recording) Measure(options analysis.Options) ([]analysis.Stop, error) {
	stops, err := analysis.Measure(r.Signals, options)
	if errors.Is(err, analysis.ErrNoSpeed) {
		var channels []string
		for _, s := range r.Signals {
			channels = append(channels, s.Channel)
		}
		return nil, words.Errorf("%s: %w, only %s; name the column with --map speed_kmh=COLUMN:UNIT, or add the file that has it with --with",
			r.name, err, strings.Join(slices.Compact(channels), ", "))
	} else if err != nil {
		return nil, words.Errorf("%s: %w", r.name, err)
	}
	return stops, nil
}

// Export writes every sample as CSV, in time order.
func (r Recording) Export(out io.Writer) error {
	w := samplecsv.NewWriter(out, r.Simulated)
	w.Signals(r.Signals)
	return w.Flush()
}
