// Package acquire is the recorder. It reads the loggers' ports into the journal, finds runs as
// they are made, shows them in the console, and forwards them to InfluxDB.
//
// Each stage has its own goroutine and waits for none after it: the ports, the journal, the search
// for stops, the saving and evaluating of runs, and the forwarder.
package acquire

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/steady"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/influx"
	"github.com/slipbrake/slipbrake/internal/journal"
	"github.com/slipbrake/slipbrake/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Options adjust a recording. Each function may be nil, and must be safe for concurrent use.
type Options struct {
	// Series takes the runs. If it is empty, the crew's last choice in the console does, or else each run's speed decides.
	Series string
	// Version is that of the program, for the journal.
	Version     string
	InfluxToken string
	// Listen is the console's address, such as DefaultListen. If it is empty, there is no console.
	Listen string
	// WriteReport makes the report that the console offers, in a folder and a language.
	WriteReport func(ctx context.Context, out, language string) error
	// OnStatus is called about once a second.
	OnStatus func(Status)
	// OnRun is called for each run once it is saved.
	OnRun func(e *campaign.Evaluation, id string)
	// OnNews is called with a sentence for the crew.
	OnNews func(string)
}

// lastPush is how long stopping waits for InfluxDB.
const lastPush = 5 * time.Second

// recorder is one take in the making.
type recorder struct {
	Options
	folder   *campaign.Folder
	settings campaign.Settings
	scribe   *scribe
	take     store.Take
	spans    chan pipeline.Span
	// unsaved says why a run could not be saved.
	unsaved atomic.Pointer[error]
	// notAwake says why the computer cannot be kept awake.
	notAwake atomic.Pointer[error]
	// crew serialises what the console changes, and guards the zeros, by LOGGER/CHANNEL, and the time of the last.
	crew     sync.Mutex
	zerosBar map[string]float64
	zeroedS  float64

	// mu guards finder, and all below it.
	mu        sync.Mutex
	finder    *pipeline.Finder
	forwarder *influx.Forwarder
	standing  *standingTest
}

// Record records from the campaign's loggers until ctx ends. A logger that is absent or lost is
// tried again for as long as that, and the computer is kept awake.
func Record(ctx context.Context, folder *campaign.Folder, options Options) error {
	settings, err := folder.Settings()
	if err != nil {
		return err
	}
	if err := checkPorts(settings.Loggers); err != nil {
		return words.Errorf("%s: %w", filepath.Join(folder.Dir(), store.SettingsFile), err)
	}
	r := &recorder{Options: options, folder: folder, settings: settings}
	header := journal.Header{Wall: time.Now(), Simulated: settings.Simulated}
	return r.run(ctx, header, steady.Start(steady.System()).Read, func(ctx context.Context) {
		release := r.keepAwake()
		defer release()
		r.readPorts(ctx)
	})
}

// run makes a take of what feed gives the scribe until it returns. The clock counts from the header's Wall.
func (r *recorder) run(ctx context.Context, header journal.Header, clock clock, feed func(context.Context)) error {
	if err := r.checkSeries(); err != nil {
		return err
	}
	unlock, err := store.LockRecording(r.folder.Dir())
	if err != nil {
		return err
	}
	unlock = sync.OnceFunc(unlock)
	defer unlock()
	page, err := r.openConsole(r.folder, r)
	if err != nil {
		return err
	}
	defer page.Close()
	opening := r.openingRecords()
	if err := r.begin(header, clock); err != nil {
		return err
	}
	page.Start()
	r.news("Recording take %d into %s.", r.take.Number, r.folder.Dir())
	for _, record := range opening {
		r.scribe.submit(record.Kind, record.Logger, record.Data)
	}

	// The stages after the ports outlive ctx, until they have dealt with all that was read.
	watching, stopWatching := context.WithCancel(context.Background())
	var stages, watchers sync.WaitGroup
	stages.Go(r.scribe.run)
	stages.Go(r.findStops)
	stages.Go(r.saveRuns)
	watchers.Go(func() { r.watch(watching) })
	watchers.Go(func() { r.followStanding(watching) })
	watchers.Go(func() { r.forward(watching) })
	feed(ctx)
	page.Close()
	r.scribe.stop()
	stages.Wait()
	err = r.scribe.err
	if unsaved := r.unsaved.Load(); unsaved != nil {
		err = errors.Join(err, *unsaved)
	}
	// It is the search that lists a take's sleeps.
	if err == nil && len(r.finder.Sleeps) == 0 {
		// If this fails, the take is searched once more, and nothing new is found.
		_ = r.store().Finish(r.take.Number)
	}
	unlock()
	stopWatching()
	watchers.Wait()
	return err
}

func (r *recorder) begin(header journal.Header, clock clock) error {
	dir := filepath.Join(r.folder.Dir(), store.JournalDir)
	header.Program, header.Loggers = "slipbrake "+r.Version, r.settings.Loggers
	writer, err := journal.Create(dir, header)
	if err != nil {
		return words.Errorf("cannot start the journal in %s: %w; check that the disk has room and may be written to", dir, err)
	}
	header = writer.Header()
	if behind := time.Duration(header.StartNs - header.Wall.UnixNano()); behind > 5*time.Second {
		r.news("This computer's clock is %s behind the end of the journal. The journal's time goes on from there, so that runs stay in order.", behind.Round(time.Second))
	}
	r.take = store.Take{Take: journal.Take{Dir: dir, Number: writer.Number()}, Header: header, Loggers: header.Loggers}
	r.scribe, r.spans = newScribe(writer, clock), make(chan pipeline.Span, 256)
	if r.finder, err = pipeline.NewFinder(header, header.Loggers, func(span pipeline.Span) { r.spans <- span }); err != nil {
		return errors.Join(err, writer.Close())
	}
	return nil
}

func (o Options) news(format string, args ...any) {
	if o.OnNews != nil {
		o.OnNews(fmt.Sprintf(format, args...))
	}
}

// store has the series as they are now, since a crew may add one between runs.
func (r *recorder) store() *store.Store {
	settings, err := r.folder.Settings()
	if err != nil {
		settings = r.settings
	}
	return &store.Store{Dir: r.folder.Dir(), Campaign: settings.Campaign, Loggers: settings.Loggers}
}

func (r *recorder) findStops() {
	defer close(r.spans)
	for batch := range r.scribe.written {
		r.mu.Lock()
		for _, record := range batch {
			r.finder.Add(record)
		}
		r.mu.Unlock()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.finder.Flush()
}

func (r *recorder) saveRuns() {
	// This also recovers the runs of a take that was cut off.
	if _, err := r.folder.Evaluate(); err != nil {
		r.news("Recording goes on, but there can be no verdict until this is mended: %v", err)
	}
	for span := range r.spans {
		run, err := r.store().Keep(r.take, span)
		if err != nil {
			err = words.Errorf("a run could not be saved (%w); evaluate will find it in the journal once that is mended", err)
			r.news("%v", err)
			r.unsaved.Store(&err)
			continue
		}
		if e, err := r.folder.Evaluate(); err != nil {
			r.news("Run %s is saved, %.1f m from %.1f km/h, but there can be no verdict until this is mended: %v", run.ID, run.First.DistanceM, run.First.SpeedKmh, err)
		} else if r.OnRun != nil {
			r.OnRun(e, run.ID)
		}
	}
}

func (r *recorder) forward(ctx context.Context) {
	if r.settings.Influx == nil {
		return
	}
	forwarder, err := influx.Open(r.folder, r.InfluxToken, false)
	for told := false; err != nil; forwarder, err = influx.Open(r.folder, r.InfluxToken, false) {
		if !told {
			r.news("Nothing goes to InfluxDB for now: %v", err)
		}
		if told = true; !pause(ctx, 2*time.Second) {
			return
		}
	}
	r.mu.Lock()
	r.forwarder = forwarder
	r.mu.Unlock()
	forwarder.Follow(ctx)

	last, cancel := context.WithTimeout(context.Background(), lastPush)
	defer cancel()
	if err := errors.Join(forwarder.CatchUp(last), forwarder.Close()); err != nil {
		r.news("InfluxDB does not have everything yet: %v. It is safe in the folder; send it later with: slipbrake influx push %s", err, r.folder.Dir())
	}
	for _, refused := range forwarder.Status().Refused {
		r.news("InfluxDB refused %s", refused)
	}
}

// pause says whether the time passed before ctx ended.
func pause(ctx context.Context, wait time.Duration) bool {
	timer := time.NewTimer(wait)
	defer timer.Stop()
	select {
	case <-ctx.Done():
		return false
	case <-timer.C:
		return true
	}
}
