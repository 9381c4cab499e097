package steady

import "golang.org/x/sys/unix"

const totalClock, awakeClock = unix.CLOCK_BOOTTIME, unix.CLOCK_MONOTONIC
