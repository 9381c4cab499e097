package journal

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// slowDisk notes how long each record waited until a power cut could no longer take it.
type slowDisk struct {
	start             time.Time
	mu                sync.Mutex
	appended, flushed []Record
	waits             []time.Duration
}

func (*slowDisk) Header() Header { return Header{} }
func (d *slowDisk) Close() error { return d.Sync() }

func (d *slowDisk) Append(r Record) {
	if r.Kind == Received {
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
		s := NewScribe(d)
		var running sync.WaitGroup
		running.Go(s.Run)
		const records = 5000
		for range records {
			if err := s.Receive(time.Since(d.start), 0, []byte("1")); err != nil {
				t.Fatal(err)
			}
			time.Sleep(1300 * time.Microsecond)
		}
		time.Sleep(time.Second)
		s.Stop()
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
