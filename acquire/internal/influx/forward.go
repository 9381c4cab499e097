package influx

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/filelock"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Forwarder follows a campaign folder, and sends what the server does not have yet. It reads only
// from the disk, so a server that is slow or away holds up nothing else and costs no memory.
type Forwarder struct {
	folder   *campaign.Folder
	settings campaign.Settings
	server   *server
	unlock   func()
	cursor   cursor
	savedAt  time.Time
	follower *follower
	// sentLines shows whether an attempt that failed got anywhere.
	sentLines int64
	// hashed spares a file that has not changed from being read again.
	hashed map[string]hashedFile

	mu     sync.Mutex
	status Status
}

// Status is how far forwarding has got.
type Status struct {
	// Samples counts those that this forwarder has sent.
	Samples int64 `json:"samples"`
	// BacklogBytes is the part of the journal that the server does not have.
	BacklogBytes int64 `json:"backlog_bytes"`
	// Problem is why the last attempt failed.
	Problem string `json:"problem,omitempty"`
	// Refused says what the server would not take, now or earlier.
	Refused []string `json:"refused,omitempty"`
	// These are Problem and Refused, in no language yet.
	SaidProblem words.Message   `json:"-"`
	SaidRefused []words.Message `json:"-"`
}

func (s *Status) setRefused(refused []words.Message) {
	s.Refused, s.SaidRefused = words.Strings(refused), slices.Clone(refused)
}

// Open prepares to forward a campaign that has [influx]. With again, all is sent anew.
func Open(folder *campaign.Folder, token string, again bool) (*Forwarder, error) {
	settings, err := folder.Settings()
	if err != nil {
		return nil, err
	}
	if settings.Influx == nil {
		return nil, words.Errorf("%s has no [influx] table; add one with the url and bucket",
			filepath.Join(folder.Dir(), campaign.SettingsFile))
	}
	server, err := connect(*settings.Influx, token)
	if err != nil {
		return nil, err
	}
	unlock, err := filelock.Take(filepath.Join(folder.Dir(), campaign.StateDir, "influx.lock"), time.Second)
	if errors.Is(err, filelock.ErrLocked) {
		return nil, words.Errorf("%s is already being sent to InfluxDB, by a recorder or another push; wait for that one", folder.Dir())
	} else if err != nil {
		return nil, err
	}
	f := &Forwarder{folder: folder, settings: settings, server: server, unlock: unlock, hashed: map[string]hashedFile{}}
	f.cursor = loadCursor(folder.Dir(), targetOf(*settings.Influx, settings.ID))
	if again {
		f.cursor = f.cursor.anew(f.cursor.Target)
	}
	f.status.setRefused(f.cursor.Refused)
	return f, nil
}

func targetOf(i campaign.Influx, id string) string {
	return fmt.Sprintf("%q", []string{i.URL, i.Org, i.Bucket, id})
}

// Close stores the cursor. No other call may be running.
func (f *Forwarder) Close() error {
	defer f.unlock()
	f.server.close()
	f.follower.close()
	return f.cursor.save(f.folder.Dir())
}

// Status may be called at any time.
func (f *Forwarder) Status() Status {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.status
}

func (f *Forwarder) update(change func(*Status)) {
	f.mu.Lock()
	defer f.mu.Unlock()
	change(&f.status)
}

// Follow forwards once a second until ctx ends, and less often while the server fails.
func (f *Forwarder) Follow(ctx context.Context) {
	for backOff := time.Second; ; {
		wait := time.Second
		if err := f.CatchUp(ctx); err != nil {
			wait, backOff = max(backOff, min(failureIn(err).wait, time.Hour)), min(2*backOff, 8*time.Second)
		} else {
			backOff = time.Second
		}
		if !sleep(ctx, wait) {
			return
		}
	}
}

func sleep(ctx context.Context, wait time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(wait):
		return true
	}
}

// CatchUp sends all that the folder now holds.
func (f *Forwarder) CatchUp(ctx context.Context) (err error) {
	defer f.update(func(s *Status) {
		s.SaidProblem = words.Of(err)
		s.Problem = s.SaidProblem.String()
	})
	// While campaign.toml is half edited, the last good settings serve.
	if now, err := f.folder.Settings(); err == nil {
		f.settings.Loggers, f.settings.Track = now.Loggers, now.Track
	}
	// The small files are listed before the journal, so that no run is sent ahead of its data.
	files, err := f.listFiles()
	if err != nil {
		return err
	}
	takes, err := f.folder.Takes()
	if err != nil {
		return err
	}
	f.countBacklog(takes)
	for _, take := range takes {
		if err := f.sendSamples(ctx, take); err != nil {
			return err
		}
		if err := f.sendSegments(ctx, take, files); err != nil {
			return err
		}
		f.countBacklog(takes)
	}
	if err := f.sendFiles(ctx, files); err != nil {
		return err
	}
	return f.sendResults(ctx)
}

func (f *Forwarder) countBacklog(takes []campaign.Take) {
	var backlog int64
	for _, take := range takes {
		unsent := take.Bytes
		for _, name := range take.Paths {
			unsent -= f.cursor.Files[name].Bytes
		}
		backlog += max(0, unsent)
	}
	f.update(func(s *Status) { s.BacklogBytes = backlog })
}

// send writes lines, and puts on record what the server refused of them. Done counts the lines
// that need not be sent again, even if it fails.
func (f *Forwarder) send(ctx context.Context, lines []byte, what words.Message) (done int, err error) {
	const mostRefusals = 50
	done, refused, err := f.server.write(ctx, lines)
	f.sentLines += int64(done)
	if !refused.IsZero() {
		report := words.Say("some or all of %s: %s", what, refused)
		if n := len(f.cursor.Refused); n >= mostRefusals {
			f.cursor.Refused, report = f.cursor.Refused[:n-1], words.Say("more after those, and last %s", report)
		}
		f.cursor.Refused = append(f.cursor.Refused, report)
		f.update(func(s *Status) { s.setRefused(f.cursor.Refused) })
	}
	if time.Since(f.savedAt) > 2*time.Second {
		// A cursor that cannot be saved only means that some will be sent again.
		_ = f.cursor.save(f.folder.Dir())
		f.savedAt = time.Now()
	}
	return done, err
}
