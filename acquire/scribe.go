package acquire

import (
	"context"
	"strconv"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/internal/journal"
)

// Together these keep what a power cut can cost below 250 ms, on a disk that syncs within 100 ms.
const (
	flushEvery = 40 * time.Millisecond
	syncEvery  = 100 * time.Millisecond
	idleTickNs = int64(250 * time.Millisecond)
)

// disk is a journal's writer.
type disk interface {
	Header() journal.Header
	Append(journal.Record)
	Flush() error
	Sync() error
	Close() error
}

// clock gives the time since the take began, sleeps included, and how many of those there have been.
type clock func() (elapsed time.Duration, sleeps int)

// scribe stamps what the ports deliver, and journals it before passing it on.
type scribe struct {
	writer disk
	clock  clock
	// written has room for some minutes, so that nothing after the journal can hold it up.
	written  chan []journal.Record
	stopping chan struct{}
	// err is final once run has returned.
	err error

	mu    sync.Mutex
	inbox []journal.Record
	// arena holds the inbox's data, to spare an allocation for every read.
	arena             []byte
	lastNs            int64
	sleeps            int
	closed            bool
	writeErr, syncErr error
}

func newScribe(writer disk, clock clock) *scribe {
	s := &scribe{writer: writer, clock: clock}
	s.written, s.stopping = make(chan []journal.Record, 1<<14), make(chan struct{})
	// A slow start is no sleep.
	_, s.sleeps = clock()
	return s
}

func (s *scribe) now() (nowNs int64, sleeps int) {
	elapsed, sleeps := s.clock()
	return s.writer.Header().StartNs + int64(elapsed), sleeps
}

func (s *scribe) nowNs() int64 {
	nowNs, _ := s.now()
	return nowNs
}

// submit copies data.
func (s *scribe) submit(kind journal.Kind, logger int, data []byte) {
	nowNs, sleeps := s.now()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return
	}
	if sleeps > s.sleeps {
		s.sleeps = sleeps
		s.inbox = append(s.inbox, journal.Record{Kind: journal.Slept, TimeNs: max(s.lastNs, nowNs)})
	}
	if len(data) > cap(s.arena)-len(s.arena) {
		s.arena = make([]byte, 0, max(len(data), 32<<10))
	}
	s.arena, s.lastNs, s.closed = append(s.arena, data...), max(s.lastNs, nowNs), kind == journal.End
	s.inbox = append(s.inbox, journal.Record{Kind: kind, Logger: logger, TimeNs: s.lastNs, Data: s.arena[len(s.arena)-len(data):]})
}

func (s *scribe) stop() {
	s.submit(journal.End, 0, nil)
	close(s.stopping)
}

// trouble says why the journal is not on the disk.
func (s *scribe) trouble() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.writeErr != nil {
		return s.writeErr
	}
	return s.syncErr
}

func (s *scribe) run() {
	defer close(s.written)
	syncing, stopSyncing := context.WithCancel(context.Background())
	var syncer sync.WaitGroup
	syncer.Go(func() { s.keepSynced(syncing) })
	ticker := time.NewTicker(flushEvery)
	defer ticker.Stop()
	for stopped := false; !stopped; s.flush() {
		select {
		case <-ticker.C:
		case <-s.stopping:
			stopped = true
		}
	}
	stopSyncing()
	syncer.Wait()
	s.err = s.writer.Close()
}

func (s *scribe) flush() {
	s.mu.Lock()
	batch, idle := s.inbox, s.nowNs() > s.lastNs+idleTickNs
	s.inbox = make([]journal.Record, 0, len(batch))
	s.mu.Unlock()
	if idle {
		s.submit(journal.Tick, 0, nil)
	}
	for _, record := range batch {
		s.writer.Append(record)
	}
	err := s.writer.Flush()
	s.mu.Lock()
	s.writeErr = err
	s.mu.Unlock()
	if len(batch) > 0 {
		s.written <- batch
	}
}

func (s *scribe) keepSynced(ctx context.Context) {
	ticker := time.NewTicker(syncEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		// A failed sync may have lost pages for good, so its error is never cleared.
		if err := s.writer.Sync(); err != nil {
			s.mu.Lock()
			s.syncErr = err
			s.mu.Unlock()
		}
	}
}

// watchWall notes in the journal when the wall clock steps. The journal's own time never does.
func (r *recorder) watchWall(ctx context.Context) {
	header := r.take.Header
	apart := time.Duration(header.Wall.UnixNano() - header.StartNs)
	for pause(ctx, time.Second) {
		now := time.Duration(time.Now().UnixNano() - r.scribe.nowNs())
		if step := now - apart; step.Abs() > time.Second {
			r.scribe.submit(journal.Stepped, 0, strconv.AppendInt(nil, int64(now), 10))
			r.news("This computer's clock has moved by %s. "+
				"The journal keeps its own steady time until record is started again.", step.Round(time.Second))
			apart = now
		}
	}
}
