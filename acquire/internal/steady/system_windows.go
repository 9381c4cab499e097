package steady

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	kernel32              = windows.NewLazySystemDLL("kernel32.dll")
	performanceCounter    = kernel32.NewProc("QueryPerformanceCounter")
	performanceFrequency  = kernel32.NewProc("QueryPerformanceFrequency")
	unbiasedInterruptTime = kernel32.NewProc("QueryUnbiasedInterruptTime")
)

// System returns this computer's counters.
func System() Counters {
	hz := query(performanceFrequency)
	return Counters{
		Total: func() time.Duration { return ofTicks(query(performanceCounter), hz) },
		Awake: func() time.Duration { return time.Duration(query(unbiasedInterruptTime)) * 100 * time.Nanosecond },
	}
}

// query calls a function that fails only for a bad pointer.
func query(function *windows.LazyProc) (value int64) {
	_, _, _ = function.Call(uintptr(unsafe.Pointer(&value)))
	return value
}

// ofTicks takes whole seconds apart, since ticks times 10⁹ would overflow after 15 minutes at 10 MHz.
func ofTicks(ticks, hz int64) time.Duration {
	return time.Duration(ticks/hz)*time.Second + time.Duration(ticks%hz)*time.Second/time.Duration(hz)
}
