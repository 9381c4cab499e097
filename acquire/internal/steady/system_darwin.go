package steady

import "golang.org/x/sys/unix"

// These are mach_continuous_time and mach_absolute_time.
const totalClock, awakeClock = unix.CLOCK_MONOTONIC_RAW, unix.CLOCK_UPTIME_RAW
