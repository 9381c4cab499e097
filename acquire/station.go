package acquire

import (
	"cmp"
	"context"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/acquire/internal/rehearsal"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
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
	return s.Stop()
}

// station records when the page says so, and goes on whatever becomes of the page.
type station struct {
	ctx     context.Context
	options Options
	current atomic.Pointer[recorder]

	// mu keeps starting and stopping apart, and guards stop, which is nil while nothing is recorded.
	mu   sync.Mutex
	stop func() error
}

// Start returns once the take has begun.
func (s *station) Start(folder *campaign.Folder) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stop != nil {
		return words.Errorf("a recording is under way already; stop it first")
	}
	ctx, cancel := context.WithCancel(s.ctx)
	begun, ended := make(chan *recorder), make(chan error, 1)
	go func() { ended <- record(ctx, folder, s.options, func(r *recorder) { begun <- r }) }()
	select {
	case err := <-ended:
		cancel()
		return err
	case r := <-begun:
		s.current.Store(r)
		s.stop = func() error { cancel(); return <-ended }
		return nil
	}
}

// Stop returns once the take's runs are saved.
func (s *station) Stop() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	stop := s.stop
	if stop == nil {
		return nil
	}
	s.stop = nil
	s.current.Store(nil)
	return stop()
}

// Recording returns the folder that is being recorded into, and its recorder, or nil.
func (s *station) Recording() (string, workbench.Recorder) {
	r := s.current.Load()
	if r == nil {
		return "", nil
	}
	return r.folder.Dir(), r
}

// InitRehearsal starts a simulated campaign with simulated loggers, in a folder that is empty or new.
func (s *station) InitRehearsal(dir string) error {
	return demo.Create(dir, filepath.Base(dir), rehearsal.Loggers(time.Now()))
}
