package campaign

import (
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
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
	*store.Reading
	found []store.Run
}

// Import makes a run of every stop in some recordings, each of one or more files, and keeps the
// originals. With no series, each run's speed decides. If one recording cannot be read, none is imported.
func (f *Folder) Import(series string, recordings ...[]Source) ([]Imported, error) {
	return f.ImportIf(func() error { return nil }, series, recordings...)
}

// ImportIf is [Folder.Import] for a caller that may give up. It calls maySave once all is read and nothing is
// saved, and goes on only if that gives no error.
func (f *Folder) ImportIf(maySave func() error, series string, recordings ...[]Source) ([]Imported, error) {
	unlock, err := store.Lock(f.dir, importLock, time.Minute)
	if err != nil {
		return nil, err
	}
	defer unlock()
	settings, err := f.Settings()
	if err != nil {
		return nil, err
	}
	s := f.storeWith(settings)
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
	staging := s.NewStaging()
	defer staging.Clear()
	read := make([]importing, len(recordings))
	for i, sources := range recordings {
		if read[i], err = f.readImport(staging.Add, sources, s.Options(series)); err != nil {
			return nil, err
		}
		if ids := read[i].readOtherwise(saved, e); len(ids) > 0 {
			return nil, words.Errorf("%s was imported before, with another --map, --scale, --with or offset; "+
				"to read it in this way, give the same flags to slipbrake reread %s %s --anew --reason TEXT",
				sources[0].Path, f.dir, strings.Join(ids, " "))
		}
	}
	if err := maySave(); err != nil {
		return nil, err
	}
	f.rememberImports(settings, read, saved, e)
	outcomes := make([]Imported, len(read))
	for i, one := range read {
		outcomes[i] = Imported{Name: one.Files[0].Path, Notes: words.Strings(one.Notes), Said: one.Notes}
		one.Progress = f.Progress.of(one.Files[0].Path, measuredShare, 1)
		earlier := saved
		saved, err = one.save(s, series, saved, e, &outcomes[i])
		if err != nil {
			return outcomes[:i+1], words.Errorf("%s: %w\nThe import was cut off; once that is mended, "+
				"give the same command again, which adds only what is missing", outcomes[i].Name, err)
		}
		outcomes[i].noteReplaced(one, earlier)
	}
	return outcomes, f.noteRepeats(outcomes)
}

// The shares of an import's work that are done once a file is copied, and once it is measured.
const copiedShare, measuredShare = 0.1, 0.4

// stager puts a file where it cannot change while it is read.
type stager func(name string, progress func(share float64)) (copied, checksum string, err error)

// readImport copies the files of a recording into the folder, and finds and measures its stops.
func (f *Folder) readImport(stage stager, sources []Source, options analysis.Options) (importing, error) {
	reading, err := unjoined(sources)
	if err != nil {
		return importing{}, err
	}
	for i, source := range sources {
		reading.Paths[i], reading.Files[i].SHA256, err = stage(source.Path, f.Progress.of(source.Path, 0, copiedShare))
		if err != nil {
			return importing{}, err
		}
	}
	reading.Progress = f.Progress.of(sources[0].Path, copiedShare, measuredShare)
	if err := join(reading, sources); err != nil {
		return importing{}, err
	}
	found, err := reading.Runs(options)
	return importing{reading, found}, explain(err, reading.Files, reading.Channels)
}

func (im importing) save(
	s *store.Store, series string, saved []store.Run, e *Evaluation, outcome *Imported,
) ([]store.Run, error) {
	var fresh []store.Run
	for _, found := range im.found {
		i := knownAt(found, saved, e)
		switch {
		case i >= 0:
			outcome.addKnown(saved[i], !isAgain(found, saved[i], stopOf(e, saved[i]), e))
		case len(fresh) == 0 || !fresh[len(fresh)-1].Is(found, nil):
			fresh = append(fresh, found)
		}
	}
	if len(fresh) == 0 {
		return saved, nil
	}
	added, err := s.Import(im.Reading, fresh, series)
	for _, run := range added {
		outcome.Added = append(outcome.Added, run.ID)
	}
	return append(saved, added...), err
}

// ClearImport removes the copies that an import has left whose process was ended. It leaves one that is at work alone.
func (f *Folder) ClearImport() {
	unlock, err := store.Lock(f.dir, importLock, time.Second)
	if err == nil {
		defer unlock()
		(&store.Store{Dir: f.dir}).NewStaging()
	}
}
