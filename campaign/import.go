package campaign

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/store"
)

// Imported says what became of one recording.
type Imported struct {
	Name string
	// Added are the IDs of its new runs, and Known those of its stops that the campaign had already.
	Added, Known []string
	Notes        []string
}

// importing is a recording that has been read and measured, and not yet saved.
type importing struct {
	files    []store.File
	contents [][]byte
	whole    store.Recording
	stops    []analysis.Stop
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
			return nil, fmt.Errorf("%s was imported before, with another --map, --with or offset; to replace that, first discard %s with amend --discard", sources[0].Path, strings.Join(ids, ", "))
		}
	}
	outcomes := make([]Imported, len(read))
	for i, one := range read {
		outcomes[i] = Imported{Name: one.files[0].Path, Notes: one.whole.Notes}
		if saved, err = one.save(s, series, saved, e, &outcomes[i]); err != nil {
			return outcomes[:i+1], err
		}
	}
	return outcomes, nil
}

func readImport(sources []Source, options analysis.Options) (im importing, err error) {
	im.files = filesOf(sources)
	im.whole, err = store.Read(im.files, func(file store.File) ([]byte, error) {
		data, err := store.ReadFile(file.Path)
		im.files[len(im.contents)].SHA256, im.contents = store.Sum(data), append(im.contents, data)
		return data, err
	})
	if err == nil {
		im.stops, err = recordingOf(im.whole, sources).Measure(options)
	}
	return im, err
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

func sameFigures(run store.Run, stop analysis.Stop) bool {
	return math.Abs(float64(run.First.DistanceM-stop.DistanceM)) < 0.01 && math.Abs(float64(run.First.SpeedKmh-stop.SpeedKmh)) < 0.01
}

// mayBe recognises a stop that the campaign has from another logger, or from a copy with other
// times. Counting it twice would make the series look steadier than it is.
func (im importing) mayBe(run store.Run, stop analysis.Stop) bool {
	const clocksDifferS = 20 // GPS time is 18 s from UTC
	return sameFigures(run, stop) || run.Dated && im.whole.Dated && math.Abs(run.StandstillS-float64(stop.StandstillS())) < clocksDifferS
}

func (im importing) save(s *store.Store, series string, saved []store.Run, e *Evaluation, outcome *Imported) ([]store.Run, error) {
	var kept []store.File
	for _, stop := range im.stops {
		// A file that was saved anew, or that has grown, has other bytes and the same stops.
		i := slices.IndexFunc(saved, func(run store.Run) bool {
			sameTime := math.Abs(run.StandstillS-float64(stop.StandstillS())) < 0.05
			return sameTime && (run.From(im.files) || sameFigures(run, stop) && counts(e, run.ID))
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
		run, err := s.Import(kept, im.whole, stop, series)
		if err != nil {
			return saved, err
		}
		if twin := slices.IndexFunc(saved, func(other store.Run) bool { return im.mayBe(other, stop) && counts(e, other.ID) }); twin >= 0 {
			outcome.Notes = append(slices.Clip(outcome.Notes), fmt.Sprintf("run %s may be the same stop as run %s; if it is, discard one with amend --discard", run.ID, saved[twin].ID))
		}
		saved, outcome.Added = append(saved, run), append(outcome.Added, run.ID)
	}
	return saved, nil
}
