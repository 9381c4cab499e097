package steady

import (
	"testing"
	"time"
)

// computer has counters that a test moves. Each reading of one is followed by the next of its hiccups.
type computer struct {
	awake, asleep time.Duration
	hiccups       []func()
}

func (c *computer) clock() *Clock {
	read := func(now time.Duration) time.Duration {
		if len(c.hiccups) > 0 {
			c.hiccups[0]()
			c.hiccups = c.hiccups[1:]
		}
		return now
	}
	return Start(Counters{
		Total: func() time.Duration { return read(time.Hour + c.awake + c.asleep) },
		Awake: func() time.Duration { return read(time.Minute + c.awake) },
	})
}

func TestOnlyASleepIsASleepWhereverItFalls(t *testing.T) {
	for name, test := range map[string]struct {
		awake, asleep time.Duration
		sleeps        int
	}{
		"a busy computer":         {awake: 3 * time.Second},
		"a tick of 15.6 ms":       {asleep: 15600 * time.Microsecond},
		"half a second's sleep":   {asleep: time.Second / 2, sleeps: 1},
		"a night's sleep":         {asleep: 8 * time.Hour, sleeps: 1},
		"a program that is still": {awake: time.Minute, sleeps: 1},
	} {
		for at := range 6 {
			c := &computer{}
			clock := c.clock()
			for range at {
				c.hiccups = append(c.hiccups, func() {})
			}
			c.hiccups = append(c.hiccups, func() { c.awake, c.asleep = test.awake, test.asleep })
			for range 3 {
				clock.Read()
			}
			if elapsed, sleeps := clock.Read(); elapsed != test.awake+test.asleep || sleeps != test.sleeps {
				t.Errorf("%s after reading %d: got %s and %d sleeps; want %+v", name, at, elapsed, sleeps, test)
			}
		}
	}
}

func TestTheSystemsCountersKeepTime(t *testing.T) {
	const wait, tick = 300 * time.Millisecond, 20 * time.Millisecond
	system, began := System(), time.Now()
	clock, awakeFrom := Start(system), system.Awake()
	time.Sleep(wait)
	elapsed, sleeps := clock.Read()
	for _, got := range []time.Duration{elapsed, system.Awake() - awakeFrom} {
		if most := time.Since(began) + tick; got < wait-tick || got > most || sleeps != 0 {
			t.Errorf("got %s and %d sleeps; want %s to %s, and none", got, sleeps, wait, most)
		}
	}
}

func TestTheSystemsClockIsFine(t *testing.T) {
	clock, finest := Start(System()), time.Hour
	for range 100 {
		from, _ := clock.Read()
		to := from
		for to == from {
			to, _ = clock.Read()
		}
		finest = min(finest, to-from)
	}
	if finest < 0 || finest > 100*time.Microsecond {
		t.Errorf("its finest step is %s", finest)
	}
}
