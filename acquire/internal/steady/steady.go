// Package steady is the clock that stamps what the ports deliver. No step of the wall clock moves it.
//
// Go's own monotonic clock will not do. On Linux and macOS it stands still in a sleep, which would join the samples
// on either side and shorten a distance. On Windows it may tick only every 15.6 ms, which is 0.5 m at 120 km/h.
package steady

import (
	"sync"
	"time"
)

const (
	// shortestSleep is well above the tick of either counter.
	shortestSleep = 100 * time.Millisecond
	// longestUnread shows a sleep that no counter admits: Modern Standby on Windows freezes programs, and may go on
	// counting as awake. A busy computer holds a program up for far less.
	longestUnread = 5 * time.Second
)

// Counters count from any origin. Total goes on while the computer sleeps, and Awake does not.
type Counters struct{ Total, Awake func() time.Duration }

// Clock is safe for concurrent use. It must be read at least once a second.
type Clock struct {
	counters Counters
	start    time.Duration

	mu sync.Mutex
	// The last reading of total came after that of awake.
	total, awake time.Duration
	sleeps       int
}

// Start returns a clock at zero.
func Start(counters Counters) *Clock {
	c := &Clock{counters: counters, awake: counters.Awake()}
	c.total = counters.Total()
	c.start = c.total
	return c
}

// Read returns the time since the start, sleeps included, and how many of those there have been.
func (c *Clock) Read() (elapsed time.Duration, sleeps int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	// Awake is read on both sides, so that being held up between the counters cannot look like a sleep.
	before, total, after := c.counters.Awake(), c.counters.Total(), c.counters.Awake()
	passed, passedAwake := total-c.total, after-c.awake
	if passed-passedAwake > shortestSleep || passed > longestUnread {
		c.sleeps++
	}
	c.total, c.awake = total, before
	return total - c.start, c.sleeps
}
