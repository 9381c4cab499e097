package campaign

import (
	"cmp"
	"errors"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// RecordOptions adjust a take. All may be left out.
type RecordOptions struct {
	// Start is the moment from which arrival times count. It is the present unless given.
	Start time.Time
	// Program names what records, for the journal.
	Program string
	// Simulated labels the take's runs so, whatever campaign.toml says.
	Simulated bool
	// Prepare is called once the folder has no other recorder, and before the take exists. An error prevents it.
	Prepare func() error
	// OnRun is called for each run once it is saved, and OnProblem with what keeps a run from being
	// saved or judged. They are called in turn, in a goroutine of the recorder's. The journal waits for neither.
	// Close waits for both, so they must not call it.
	OnRun     func(e *Evaluation, id string)
	OnProblem func(error)
}

// Recorder adds a take to a campaign. Bytes go in through a [Feed] for each logger, and are on the disk
// within 250 ms. Only then are they decoded and searched for stops, each of which is saved as a run.
//
// Every entry bears its time, at, counted from [RecordOptions.Start] on a clock that never steps. Entries
// come in the order of their times, whichever logger they are of. A Recorder reads no clock of its own, so
// it may be fed faster than life. It is safe for concurrent use, and no entry waits for the disk.
type Recorder struct {
	folder   *Folder
	options  RecordOptions
	settings Settings
	take     store.Take
	scribe   *journal.Scribe
	spans    chan pipeline.Span
	stages   sync.WaitGroup
	close    func() error
	// latest are the settings that saveRuns last read.
	latest *Settings
	// unsaved says why a run could not be saved.
	unsaved atomic.Pointer[error]

	// mu guards finder.
	mu     sync.Mutex
	finder *pipeline.Finder
	// found are its stops that have not been passed on. Only findStops touches them.
	found []pipeline.Span
}

// Record begins a take with the loggers of campaign.toml. A folder has one recorder at a time, until that is closed.
func (f *Folder) Record(options RecordOptions) (*Recorder, error) {
	settings, err := f.Settings()
	if err != nil {
		return nil, err
	}
	if options.Start.IsZero() {
		options.Start = time.Now()
	}
	unlock, err := store.LockRecording(f.dir)
	if err != nil {
		return nil, err
	}
	r := &Recorder{folder: f, options: options, settings: settings, spans: make(chan pipeline.Span, 256)}
	if err := r.begin(); err != nil {
		unlock()
		return nil, err
	}
	r.close = sync.OnceValue(func() error {
		defer unlock()
		return r.end()
	})
	r.stages.Go(r.scribe.Run)
	r.stages.Go(r.findStops)
	r.stages.Go(r.saveRuns)
	return r, nil
}

func (r *Recorder) begin() error {
	if r.options.Prepare != nil {
		if err := r.options.Prepare(); err != nil {
			return err
		}
	}
	dir := filepath.Join(r.folder.dir, store.JournalDir)
	snapshot, _ := r.folder.snapshot(r.settings)
	writer, err := journal.Create(dir, journal.Header{
		Program: r.options.Program, Wall: r.options.Start, Loggers: r.settings.Loggers,
		Simulated: r.options.Simulated || r.settings.Simulated, Settings: snapshot.Settings,
	})
	if err != nil {
		return words.Errorf("cannot start the journal in %s: %w; check that the disk has room and may be written to",
			dir, err)
	}
	header := writer.Header()
	r.take = store.Take{Take: journal.Take{Dir: dir, Number: writer.Number()}, Header: header, Loggers: header.Loggers}
	r.scribe = journal.NewScribe(writer)
	r.finder, err = pipeline.NewFinder(header, header.Loggers, func(span pipeline.Span) {
		r.found = append(r.found, span)
	})
	if err != nil {
		return errors.Join(err, writer.Close())
	}
	return nil
}

// Take returns the take as it began.
func (r *Recorder) Take() Take { return takeOf(r.take, false) }

// Close ends the take, and returns once its bytes are on the disk and its runs are saved. A stop that is
// under way is saved as far as it got. An error says which of those failed.
func (r *Recorder) Close() error { return r.close() }

func (r *Recorder) end() error {
	r.scribe.Stop()
	r.stages.Wait()
	err := r.scribe.Err()
	if unsaved := r.unsaved.Load(); unsaved != nil {
		err = errors.Join(err, *unsaved)
	}
	// It is the search that lists a take's sleeps.
	if err == nil && len(r.finder.Sleeps) == 0 {
		// If this fails, the take is searched once more, and nothing new is found.
		_ = r.folder.storeWith(r.present()).Finish(r.take.Number)
	}
	return err
}

// present are the last good settings, since a crew may add a series between runs.
func (r *Recorder) present() Settings {
	settings, err := r.folder.Settings()
	if err == nil {
		r.latest = &settings
	}
	return *cmp.Or(r.latest, &r.settings)
}

func (r *Recorder) keep(span pipeline.Span) (store.Run, error) {
	settings := r.present()
	// If this fails, the take's header stands in.
	_ = r.folder.remember(settings, history.Entry{
		Arose: true, Runs: []history.Run{{Take: r.take.Number, AtS: span.StandstillS}},
	})
	return r.folder.storeWith(settings).Keep(r.take, span)
}

func (r *Recorder) findStops() {
	defer close(r.spans)
	for batch := range r.scribe.Written() {
		r.search(func() {
			for _, record := range batch {
				r.finder.Add(record)
			}
		})
	}
	r.search(r.finder.Flush)
}

// search passes stops on outside the lock, since a callback that asks for the status would wait for it.
func (r *Recorder) search(step func()) {
	r.mu.Lock()
	step()
	r.mu.Unlock()
	for _, span := range r.found {
		r.spans <- span
	}
	r.found = nil
}

func (r *Recorder) saveRuns() {
	// This also recovers the runs of a take that was cut off.
	if _, err := r.folder.Evaluate(); err != nil {
		r.problem(words.Errorf("Recording goes on, but there can be no verdict until this is mended: %w", err))
	}
	r.carry()
	for span := range r.spans {
		run, err := r.keep(span)
		if err != nil {
			err = words.Errorf("a run could not be saved (%w); evaluate will find it in the journal once that is mended",
				err)
			r.problem(err)
			r.unsaved.Store(&err)
			continue
		}
		r.carryBriefly()
		e, err := r.folder.Evaluate()
		if err != nil {
			r.problem(words.Errorf("Run %s is saved, %.1f m from %.1f km/h, "+
				"but there can be no verdict until this is mended: %w",
				run.ID, run.First.DistanceM, run.First.SpeedKmh, err))
		} else if r.options.OnRun != nil {
			r.options.OnRun(e, run.ID)
		}
		r.carry()
	}
}

func (r *Recorder) problem(err error) {
	if r.options.OnProblem != nil {
		r.options.OnProblem(err)
	}
}
