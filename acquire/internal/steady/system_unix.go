//go:build linux || darwin

package steady

import (
	"time"

	"golang.org/x/sys/unix"
)

// System returns this computer's counters.
func System() Counters { return Counters{Total: counter(totalClock), Awake: counter(awakeClock)} }

func counter(clock int32) func() time.Duration {
	return func() time.Duration {
		var now unix.Timespec
		// Every system that Go runs on has these clocks.
		_ = unix.ClockGettime(clock, &now)
		return time.Duration(now.Nano())
	}
}
