package campaign

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/samplecsv"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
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
	// Dated says that the times are Unix seconds.
	Dated bool
	// Notes say what was skipped or interpreted, and where.
	Notes []string
	// Said is Notes for any language.
	Said  []analysis.Message
	files []store.File
}

// Read decodes recorded files, whose formats are recognised by their content.
func Read(sources ...Source) (Recording, error) {
	whole, err := store.Read(filesOf(sources), func(file store.File) ([]byte, error) { return store.ReadFile(file.Path) })
	return recordingOf(whole), err
}

func filesOf(sources []Source) []store.File {
	files := make([]store.File, len(sources))
	for i, source := range sources {
		files[i] = store.File{Path: source.Path, Maps: source.Maps, OffsetS: source.OffsetS}
	}
	return files
}

func recordingOf(whole store.Decoded) Recording {
	return Recording{whole.Signals, whole.Simulated, whole.Dated, words.Strings(whole.Notes), whole.Notes, whole.Files}
}

// Measure finds the stops, and measures each on its own window of the recording. It gives exactly
// what [Folder.Import] does with the same options. Its errors name the file.
func (r Recording) Measure(options analysis.Options) ([]analysis.Stop, error) {
	if options.FromKmh != nil {
		// Such a stop has no application to cut a window around, and no campaign takes it.
		stops, err := analysis.Measure(r.Signals, options)
		return stops, r.explain(err)
	}
	whole := store.Decoded{Files: r.files, Signals: r.Signals, Notes: r.Said}
	runs, err := whole.Find(options)
	if err != nil {
		return nil, r.explain(err)
	}
	stops := make([]analysis.Stop, len(runs))
	err = forEach(len(runs), func(i int) error {
		stops[i] = measureTrace(runs[i], whole.Trace(runs[i]), options)
		return nil
	})
	return stops, err
}

// explain names the files in an error of measuring.
func (r Recording) explain(err error) error {
	if err == nil {
		return nil
	}
	var paths, channels []string
	for _, file := range r.files {
		paths = append(paths, file.Path)
	}
	name := words.List(paths, " with ")
	if !errors.Is(err, analysis.ErrNoSpeed) {
		return words.Errorf("%s: %w", name, err)
	}
	for _, s := range r.Signals {
		channels = append(channels, s.Channel)
	}
	return words.Errorf("%s: %w, only %s; name the column with --map speed_kmh=COLUMN:UNIT, or add the file that has it with --with",
		name, err, strings.Join(slices.Compact(channels), ", "))
}

// Export writes every sample as CSV, in time order.
func (r Recording) Export(out io.Writer) error {
	w := samplecsv.NewWriter(out, r.Simulated)
	w.Signals(r.Signals)
	return w.Flush()
}
