package acquire

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/awake"
	"github.com/slipbrake/slipbrake/internal/pipeline"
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

// warnOfSleep needs r.mu.
func (r *recorder) warnOfSleep(s *Status) {
	if err := r.notAwake.Load(); err != nil {
		const text = "This computer cannot be kept awake (%v): turn off sleep in its power settings"
		s.Warnings = append(s.Warnings, fmt.Sprintf(text, *err))
	}
	sleeps := r.finder.Sleeps
	if n := len(sleeps); n > 0 && sleeps[n-1].ToS > s.TimeS-sleepShownS {
		s.Alarms = append(s.Alarms, sleepAlarm(sleeps[n-1]))
	}
}

func sleepAlarm(sleep pipeline.Incident) string {
	until := time.Unix(int64(sleep.ToS), 0).Format(time.TimeOnly)
	return fmt.Sprintf("THIS COMPUTER SLEPT for %.1f s, until %s: a run in that time must be repeated; "+
		"keep its lid open, and its battery charged", sleep.SleptS, until)
}
