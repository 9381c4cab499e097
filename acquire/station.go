package acquire

import (
	"cmp"
	"context"
	"sort"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench"
)

// Serve serves the workbench on a campaign or a folder of them, until ctx ends. Its page starts and stops recordings.
// It calls ready, which may be nil, with the page's address on this computer.
func Serve(ctx context.Context, dir string, options Options, ready func(link string)) error {
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	s := &station{ctx: ctx, options: options}
	s.options.Listen = ""
	forPage := options.forWorkbench(dir)
	forPage.Station, forPage.Quit = s, quit
	page, err := workbench.OpenDir(cmp.Or(options.Listen, DefaultListen), dir, forPage)
	if err != nil {
		return err
	}
	page.Start()
	if ready != nil {
		ready(page.Link())
	}
	<-ctx.Done()
	page.Close()
	s.looks.endAll()
	return s.Stop()
}

// station records when the page says so, and goes on whatever becomes of the page.
type station struct {
	ctx     context.Context
	options Options
	current atomic.Pointer[recorder]
	failure atomic.Pointer[error]

	// mu keeps starting, stopping and looking apart. It guards stop, which is nil while nothing is recorded.
	mu    sync.Mutex
	stop  func() error
	looks looks
}

var (
	_ workbench.Bench       = (*station)(nil)
	_ workbench.Instruments = (*recorder)(nil)
)

// Start returns once the take has begun.
func (s *station) Start(folder *campaign.Folder) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.start(folder)
}

func (s *station) start(folder *campaign.Folder) error {
	if s.stop != nil {
		return words.Errorf("a recording is under way already; stop it first")
	}
	if s.ctx.Err() != nil {
		return errClosing
	}
	s.looks.endAll()
	ctx, cancel := context.WithCancel(s.ctx)
	begun, ended := make(chan *recorder), make(chan error, 1)
	go func() { ended <- record(ctx, folder, s.options, func(r *recorder) { begun <- r }) }()
	select {
	case err := <-ended:
		cancel()
		return err
	case r := <-begun:
		s.current.Store(r)
		s.failure.Store(nil)
		s.stop = func() error { cancel(); return <-ended }
		return nil
	}
}

var (
	errClosing  = words.Errorf("slipbrake is closing")
	errNoLogger = words.Errorf("there is no logger to record from; add one in the Rig view")
)

// Stop returns once the take's runs are saved.
func (s *station) Stop() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.end()
}

func (s *station) end() error {
	stop := s.stop
	if stop == nil {
		return nil
	}
	s.stop = nil
	r := s.current.Swap(nil)
	err := stop()
	if err != nil {
		// The page that asked may be gone.
		s.failure.Store(&err)
		r.news("Recording has stopped, but not all was saved: %v", err)
		return err
	}
	r.news("Recording has stopped, and all is saved.")
	return nil
}

// Failure says why the last take did not end well.
func (s *station) Failure() error {
	if err := s.failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Restart leaves the take running if the next could not begin, or if a run may be under way.
func (s *station) Restart() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	r := s.current.Load()
	if r == nil {
		return words.Errorf("this campaign is not being recorded; start recording first")
	}
	settings, err := r.folder.Settings()
	if err != nil {
		return err
	}
	if len(settings.Loggers) == 0 {
		return errNoLogger
	}
	if err := cmp.Or(checkPorts(settings.Loggers), r.checkIdle()); err != nil {
		return err
	}
	if rehearsal.IsPort(settings.Loggers[0].Port) {
		if err := checkRehearsal(r.folder); err != nil {
			return err
		}
	}
	if err := s.end(); err != nil {
		return err
	}
	return s.start(r.folder)
}

// checkIdle goes by the last speed of the last minute, since a receiver may lose its fix in mid-run.
func (r *recorder) checkIdle() error {
	// A run's record needs some seconds at rest.
	const restS = 5
	take := r.take.Status()
	if take.Unwritten != nil {
		// What waits in memory would go with the take.
		return words.Errorf("THE JOURNAL CANNOT BE WRITTEN: %v", take.Unwritten)
	}
	moving := isMoving(take)
	for _, s := range r.take.Signals(take.TimeS-60, sensors.Speed) {
		from := sort.SearchFloat64s(s.TimeS, s.TimeS[len(s.TimeS)-1]-restS)
		moving = moving || stat.Mean(s.Values[from:], nil) > restingKmh
	}
	if moving {
		return errMoving
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.standing != nil && !r.standing.Over {
		return words.Errorf("a standing test is under way; finish it first")
	}
	return nil
}

// Recording returns the folder that is being recorded into, and its recorder, or nil.
func (s *station) Recording() (string, workbench.Recorder) {
	r := s.current.Load()
	if r == nil {
		return "", nil
	}
	return r.folder.Dir(), r
}
