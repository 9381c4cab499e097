package acquire

import (
	"context"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
)

// clock gives the time since the take began, sleeps included, and how many of those there have been.
type clock func() (elapsed time.Duration, sleeps int)

// stamper gives a take's entries their times.
type stamper struct {
	take  *campaign.Recorder
	clock clock

	mu     sync.Mutex
	at     time.Duration
	sleeps int
}

func newStamper(take *campaign.Recorder, clock clock) *stamper {
	s := &stamper{take: take, clock: clock}
	// A slow start is no sleep.
	_, s.sleeps = clock()
	return s
}

// stamp makes an entry at the present time. None overtakes another, or the note of a sleep before it.
func (s *stamper) stamp(enter func(at time.Duration)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	elapsed, sleeps := s.clock()
	s.at = max(s.at, elapsed)
	if sleeps > s.sleeps {
		s.sleeps = sleeps
		s.take.Slept(s.at)
	}
	enter(s.at)
}

// received cannot fail but for the last bytes of a port that outlives the take.
func (s *stamper) received(feed campaign.Feed, data []byte) {
	s.stamp(func(at time.Duration) { _ = feed.Received(at, data) })
}

// now is on the axis of the take's samples.
func (s *stamper) now() (now time.Time) {
	s.stamp(func(at time.Duration) { now = s.take.Take().Start.Add(at) })
	return now
}

// keepTime tells the take the time until ctx ends, since the loggers may all be silent.
func (s *stamper) keepTime(ctx context.Context) {
	for going := true; going; s.stamp(s.take.Reached) {
		going = pause(ctx, 40*time.Millisecond)
	}
}

// watchWall notes in the journal when the wall clock steps. The journal's own time never does.
func (r *recorder) watchWall(ctx context.Context) {
	apart := -r.behind
	for pause(ctx, time.Second) {
		now := time.Since(r.stamper.now())
		if step := now - apart; step.Abs() > time.Second {
			r.stamper.stamp(func(at time.Duration) { r.take.ClockStepped(at, now) })
			r.news("This computer's clock has moved by %s. "+
				"The journal keeps its own steady time until record is started again.", step.Round(time.Second))
			apart = now
		}
	}
}
