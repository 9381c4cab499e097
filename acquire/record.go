// Package acquire is the recorder. It reads the loggers' ports into the journal, finds runs as
// they are made, shows them in the console, and forwards them to InfluxDB.
//
// Each stage has its own goroutine and waits for none after it: the ports, those of the
// [campaign.Recorder] that they feed, and the forwarder.
package acquire

import (
	"context"
	"errors"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/influx"
	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/acquire/internal/steady"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench"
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
	// WriteReportOf does so for the campaign in dir, and so serves a folder of them too. It outranks WriteReport.
	WriteReportOf func(ctx context.Context, dir, out, language string) error
	// Worker is as in [workbench.Options].
	Worker []string
	// OnStatus is called about once a second.
	OnStatus func(Status)
	// OnRun is called for each run once it is saved.
	OnRun func(e *campaign.Evaluation, id string)
	// OnNews is called with a sentence for the crew.
	OnNews func(string)
	// Language is that of the news: "en", which is the default, "fr" or "de". The page follows its browser.
	Language string
}

// recorder is one take in the making.
type recorder struct {
	Options
	// begun is called once the take has begun. It may be nil.
	begun    func(*recorder)
	lang     words.Language
	folder   *campaign.Folder
	settings campaign.Settings
	take     *campaign.Recorder
	stamper  *stamper
	// feeds are in the order of the loggers.
	feeds []campaign.Feed
	// driver is nil unless the loggers are the simulated ones.
	driver *driver
	// inRealTime says that the take's clock is this computer's.
	inRealTime bool
	// behind is how far the wall clock was behind the take's at its start.
	behind time.Duration
	// notAwake says why the computer cannot be kept awake.
	notAwake atomic.Pointer[error]
	// programme is nil until the series have been looked at.
	programme atomic.Pointer[programme]
	// crew serialises what the console changes, and guards the zeros, by LOGGER/CHANNEL, and the time of the last.
	crew     sync.Mutex
	zerosBar map[string]float64
	zeroedS  float64

	// mu guards all below it.
	mu        sync.Mutex
	forwarder *influx.Forwarder
	standing  *standingTest
}

// Record records from the campaign's loggers until ctx ends. A logger that is absent or lost is
// tried again for as long as that, and the computer is kept awake.
func Record(ctx context.Context, folder *campaign.Folder, options Options) error {
	return record(ctx, folder, options, nil)
}

func record(ctx context.Context, folder *campaign.Folder, options Options, begun func(*recorder)) error {
	settings, err := folder.Settings()
	if err != nil {
		return err
	}
	err = checkPorts(settings.Loggers)
	switch {
	case err != nil && begun == nil:
		return words.Errorf("%s: %w", filepath.Join(folder.Dir(), campaign.SettingsFile), err)
	case len(settings.Loggers) == 0:
		return errNoLogger
	case err != nil:
		return err
	}
	r := &recorder{Options: options, folder: folder, settings: settings, begun: begun}
	if rehearsal.IsPort(settings.Loggers[0].Port) {
		return r.rehearse(ctx)
	}
	r.inRealTime = true
	take := campaign.RecordOptions{Start: time.Now()}
	return r.run(ctx, take, steady.Start(steady.System()).Read, func(ctx context.Context) {
		release := r.keepAwake()
		defer release()
		r.readPorts(func() { r.watchWall(ctx) })
	})
}

// run makes a take of what feed enters until it returns. The clock counts from the take's Start.
func (r *recorder) run(
	ctx context.Context, take campaign.RecordOptions, clock clock, feed func(context.Context),
) error {
	lang, err := words.For(r.Language)
	if err != nil {
		return err
	}
	r.lang = lang
	if err := r.checkSeries(); err != nil {
		return err
	}
	var page *workbench.Server
	defer func() { page.Close() }()
	take.Prepare = func() (err error) {
		page, err = r.openConsole(r.folder, r)
		if err == nil {
			r.recallChoices()
		}
		return err
	}
	if err := r.begin(take, clock); err != nil {
		return err
	}
	page.Start()
	if r.begun != nil {
		r.begun(r)
	}
	r.news("Recording take %d into %s.", r.take.Take().Number, r.folder.Dir())

	// These outlive ctx: the clock until the last bytes are read, and the watchers until all is saved.
	timing, stopTiming := context.WithCancel(context.Background())
	watching, stopWatching := context.WithCancel(context.Background())
	var timer, watchers sync.WaitGroup
	timer.Go(func() { r.stamper.keepTime(timing) })
	watchers.Go(func() { r.watch(watching) })
	watchers.Go(func() { r.followStanding(watching) })
	watchers.Go(func() { r.forward(watching) })
	feed(ctx)
	page.Close()
	stopTiming()
	timer.Wait()
	err = r.take.Close()
	stopWatching()
	watchers.Wait()
	return err
}

func (r *recorder) begin(take campaign.RecordOptions, clock clock) (err error) {
	take.Program, take.OnRun = "slipbrake "+r.Version, r.OnRun
	take.OnProblem = func(err error) { r.news("%v", err) }
	r.take, err = r.folder.Record(take)
	if err != nil {
		return err
	}
	r.stamper, r.behind = newStamper(r.take, clock), r.take.Take().Start.Sub(take.Start)
	if behind := r.behind; behind > 5*time.Second && r.driver == nil {
		r.news("This computer's clock is %s behind the end of the journal. "+
			"The journal's time goes on from there, so that runs stay in order.", behind.Round(time.Second))
	}
	for _, logger := range r.settings.Loggers {
		feed, errFeed := r.take.Feed(logger.ID)
		r.feeds, err = append(r.feeds, feed), errors.Join(err, errFeed)
	}
	err = errors.Join(err, r.enterChoices())
	if err != nil {
		return errors.Join(err, r.take.Close())
	}
	return nil
}

func (r *recorder) news(format string, args ...any) {
	if r.OnNews != nil {
		r.OnNews(r.lang.Textf(format, args...))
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
