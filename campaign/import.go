package campaign

import (
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Imported says what became of one recording.
type Imported struct {
	Name string
	// Added are the IDs of its new runs, and Known those of its stops that the campaign had already.
	Added, Known []string
	Notes        []string
	// Said is Notes for any language.
	Said []analysis.Message
}

// importing is a recording that has been read and measured, and not yet saved.
type importing struct {
	files    []store.File
	contents [][]byte
	whole    store.Decoded
	found    []store.Run
}

// Import makes a run of every stop in some recordings, each of one or more files, and keeps the
// originals. With no series, each run's speed decides. If one recording cannot be read, none is imported.
func (f *Folder) Import(series string, recordings ...[]Source) ([]Imported, error) {
	unlock, err := store.Lock(f.dir, "import.lock", time.Minute)
	if err != nil {
		return nil, err
	}
	defer unlock()
	s, err := f.store()
	if err != nil {
		return nil, err
	}
	if series != "" {
		if err := checkSeries(s.Campaign, series); err != nil {
			return nil, err
		}
	}
	e, err := f.Evaluate()
	if err != nil {
		return nil, err
	}
	saved, err := s.Runs()
	if err != nil {
		return nil, err
	}
	read := make([]importing, len(recordings))
	for i, sources := range recordings {
		if read[i], err = readImport(sources, s.Options(series)); err != nil {
			return nil, err
		}
		if ids := read[i].readOtherwise(saved, e); len(ids) > 0 {
			return nil, words.Errorf("%s was imported before, with another --map, --with or offset; to replace that, first discard %s with amend --discard", sources[0].Path, strings.Join(ids, ", "))
		}
	}
	outcomes := make([]Imported, len(read))
	for i, one := range read {
		outcomes[i] = Imported{Name: one.files[0].Path, Notes: words.Strings(one.whole.Notes), Said: one.whole.Notes}
		if saved, err = one.save(s, series, saved, e, &outcomes[i]); err != nil {
			return outcomes[:i+1], err
		}
	}
	return outcomes, f.noteRepeats(outcomes)
}

func readImport(sources []Source, options analysis.Options) (im importing, err error) {
	im.files = filesOf(sources)
	im.whole, err = store.Read(im.files, func(file store.File) ([]byte, error) {
		data, err := store.ReadFile(file.Path)
		im.files[len(im.contents)].SHA256, im.contents = manifest.Sum(data), append(im.contents, data)
		return data, err
	})
	if err != nil {
		return im, err
	}
	im.found, err = im.whole.Find(options)
	for i, run := range im.found {
		im.found[i] = im.whole.Measured(run, options)
	}
	return im, recordingOf(im.whole).explain(err)
}

func counts(e *Evaluation, id string) bool {
	run, evaluated := e.Run(id)
	return !evaluated || run.Status != analysis.Discarded
}

// readOtherwise lists the runs in force that came from the same file, read in another way.
func (im importing) readOtherwise(saved []store.Run, e *Evaluation) (ids []string) {
	for _, run := range saved {
		if run.Take == 0 && run.Files[0].SHA256 == im.files[0].SHA256 && !run.From(im.files) && counts(e, run.ID) {
			ids = append(ids, run.ID)
		}
	}
	return ids
}

// stopOf returns a saved run as it is measured now, or nil.
func stopOf(e *Evaluation, saved store.Run) *analysis.Stop {
	run, _ := e.Run(saved.ID)
	return run.Stop
}

// noteRepeats says which of the new runs may be a stop that the campaign had before them.
func (f *Folder) noteRepeats(outcomes []Imported) error {
	e, err := f.Evaluate()
	if err != nil {
		return err
	}
	var told []string
	for i := range slices.Backward(outcomes) {
		outcome := &outcomes[i]
		for _, id := range outcome.Added {
			told = append(told, id)
			for _, twin := range e.MayRepeat(id) {
				if slices.Contains(told, twin) {
					continue
				}
				note := words.Say("run %s may be the same stop as run %s; if it is, discard one with amend --discard",
					id, twin)
				outcome.Said = append(slices.Clip(outcome.Said), note)
				outcome.Notes = words.Strings(outcome.Said)
			}
		}
	}
	return nil
}

func (im importing) save(s *store.Store, series string, saved []store.Run, e *Evaluation, outcome *Imported) ([]store.Run, error) {
	var kept []store.File
	for _, found := range im.found {
		// A file that was saved anew, or that has grown, has other bytes and the same stops.
		i := slices.IndexFunc(saved, func(run store.Run) bool {
			now := stopOf(e, run)
			return run.Is(found, now) || run.HasCopy(found, now) && counts(e, run.ID)
		})
		if i >= 0 {
			outcome.Known = append(outcome.Known, saved[i].ID)
			continue
		}
		for k := len(kept); k < len(im.files); k++ {
			file, err := s.KeepOriginal(im.files[k], im.contents[k])
			if err != nil {
				return saved, err
			}
			kept = append(kept, file)
		}
		run, err := s.Import(kept, im.whole, found, series)
		if err != nil {
			return saved, err
		}
		saved, outcome.Added = append(saved, run), append(outcome.Added, run.ID)
	}
	return saved, nil
}
