package acquire

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/slipbrake/slipbrake/internal/journal"
)

// slowDisk notes how long each record waited until a power cut could no longer take it.
type slowDisk struct {
	start             time.Time
	mu                sync.Mutex
	appended, flushed []journal.Record
	waits             []time.Duration
}

func (*slowDisk) Header() journal.Header { return journal.Header{} }
func (d *slowDisk) Close() error         { return d.Sync() }

func (d *slowDisk) Append(r journal.Record) {
	if r.Kind == journal.Received {
		d.appended = append(d.appended, r)
	}
}

func (d *slowDisk) Flush() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.flushed, d.appended = append(d.flushed, d.appended...), nil
	return nil
}

func (d *slowDisk) Sync() error {
	d.mu.Lock()
	safe := d.flushed
	d.flushed = nil
	d.mu.Unlock()
	time.Sleep(100 * time.Millisecond)
	for _, r := range safe {
		d.waits = append(d.waits, time.Since(d.start)-time.Duration(r.TimeNs))
	}
	return nil
}

// The clock here is simulated, and nothing reads what the scribe passes on.
func TestAPowerCutCostsAtMost250ms(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &slowDisk{start: time.Now()}
		s := newScribe(d, func() (time.Duration, int) { return time.Since(d.start), 0 })
		var running sync.WaitGroup
		running.Go(s.run)
		const records = 5000
		for range records {
			s.submit(journal.Received, 0, []byte("1"))
			time.Sleep(1300 * time.Microsecond)
		}
		time.Sleep(time.Second)
		s.stop()
		running.Wait()
		if len(d.waits) != records {
			t.Fatalf("%d of %d records were synced", len(d.waits), records)
		}
		for i, wait := range d.waits {
			if wait > 250*time.Millisecond {
				t.Fatalf("record %d was synced after %s", i, wait)
			}
		}
	})
}
