package acquire

import (
	"context"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/awake"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// sleepShownS is how long the alarm about a sleep stays up.
const sleepShownS = 300

// keepAwake keeps the computer from sleeping until release is called. Recording does not wait for it.
func (r *recorder) keepAwake() (release func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var keeping sync.WaitGroup
	keeping.Go(func() { awake.Keep(ctx, r.noteAwake) })
	return func() {
		cancel()
		keeping.Wait()
	}
}

func (r *recorder) noteAwake(err error) {
	if err != nil {
		r.notAwake.Store(&err)
		return
	}
	r.notAwake.Store(nil)
	r.news("This computer is kept awake while recording. Closing its lid may still put it to sleep.")
}

func (r *recorder) warnOfSleep(s *Status, take campaign.RecorderStatus) {
	if err := r.notAwake.Load(); err != nil {
		s.warn(words.Say("This computer cannot be kept awake (%v): turn off sleep in its power settings", *err))
	}
	if take.SleptS > 0 && take.WokeS > s.TimeS-sleepShownS {
		s.alarm(sleepAlarm(take))
	}
}

func sleepAlarm(take campaign.RecorderStatus) words.Message {
	until := time.Unix(int64(take.WokeS), 0).Format(time.TimeOnly)
	return words.Say("THIS COMPUTER SLEPT for %.1f s, until %s: a run in that time must be repeated; "+
		"keep its lid open, and its battery charged", take.SleptS, until)
}
