package journal

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Together these keep what a power cut can cost below 250 ms, on a disk that syncs within 100 ms.
const (
	flushEvery = 40 * time.Millisecond
	syncEvery  = 100 * time.Millisecond
)

const (
	// idleTick is the longest that the journal goes without a record, while it is told the time.
	idleTick = 250 * time.Millisecond
	// mostOvertaken allows for two goroutines that race. A logger whose bytes were all put later would
	// have its trigger late, and the distance short: by 0.17 m at this much, from 120 km/h.
	mostOvertaken = 5 * time.Millisecond
)

// Disk is a [Writer].
type Disk interface {
	Header() Header
	Append(Record)
	Flush() error
	Sync() error
	Close() error
}

// Scribe takes records from any goroutine, and journals them before passing them on. Its times count from
// the start of the take.
type Scribe struct {
	writer  Disk
	startNs int64
	// written has room for some minutes, so that nothing after the journal can hold it up.
	written  chan []Record
	stopping chan struct{}
	err      error

	mu    sync.Mutex
	inbox []Record
	// arena holds the inbox's data, to spare an allocation for every read.
	arena []byte
	// last is the time of the latest record, and reached the latest that was told without one.
	last, reached     time.Duration
	closed            bool
	writeErr, syncErr error
}

// NewScribe returns one that writes nothing until it is Run.
func NewScribe(writer Disk) *Scribe {
	return &Scribe{
		writer: writer, startNs: writer.Header().StartNs,
		written: make(chan []Record, 1<<14), stopping: make(chan struct{}),
	}
}

// Receive copies a logger's bytes, unless their time would be far from true.
func (s *Scribe) Receive(at time.Duration, logger int, data []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.closed:
		return words.Errorf("the take has ended, and stores no more bytes; begin another")
	case at < s.last-mostOvertaken:
		return words.Errorf("bytes of %.3f s come after an entry of %.3f s, and are not stored; "+
			"give those of all loggers in the order of their arrival", at.Seconds(), s.last.Seconds())
	}
	for part := range slices.Chunk(data, maxDataBytes) {
		s.add(at, Received, logger, part)
	}
	return nil
}

// Note adds a record of another kind, and copies its data.
func (s *Scribe) Note(at time.Duration, kind Kind, logger int, data []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.add(at, kind, logger, data)
}

// Reach marks the passing of time, if no record has of late.
func (s *Scribe) Reach(at time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.reached = max(s.reached, at)
	if at > s.last+idleTick {
		s.add(at, Tick, 0, nil)
	}
}

// add needs s.mu.
func (s *Scribe) add(at time.Duration, kind Kind, logger int, data []byte) {
	if s.closed {
		return
	}
	if len(data) > cap(s.arena)-len(s.arena) {
		s.arena = make([]byte, 0, max(len(data), 32<<10))
	}
	s.arena, s.last, s.closed = append(s.arena, data...), max(s.last, at), kind == End
	copied := s.arena[len(s.arena)-len(data):]
	s.inbox = append(s.inbox, Record{Kind: kind, Logger: logger, TimeNs: s.startNs + int64(s.last), Data: copied})
}

// Stop ends the take, and so Run.
func (s *Scribe) Stop() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.add(s.reached, End, 0, nil)
	close(s.stopping)
}

// Written gives the records that were handed to the disk, until Run returns.
func (s *Scribe) Written() <-chan []Record { return s.written }

// Trouble says why the journal is not on the disk.
func (s *Scribe) Trouble() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return cmp.Or(s.writeErr, s.syncErr)
}

// Err says what was lost, once Run has returned.
func (s *Scribe) Err() error { return s.err }

// Run writes until Stop, and then closes the disk.
func (s *Scribe) Run() {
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

func (s *Scribe) flush() {
	s.mu.Lock()
	batch := s.inbox
	s.inbox = make([]Record, 0, len(batch))
	s.mu.Unlock()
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

func (s *Scribe) keepSynced(ctx context.Context) {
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
