package awake

import (
	"context"
	"runtime"

	"golang.org/x/sys/windows"

	"github.com/slipbrake/slipbrake/internal/words"
)

const systemRequired, displayRequired, continuous = 0x1, 0x2, 0x80000000

var setThreadExecutionState = windows.NewLazySystemDLL("kernel32.dll").NewProc("SetThreadExecutionState")

// hold calls held once the computer is kept awake, and returns why that ended.
func hold(ctx context.Context, held func()) error {
	// The request belongs to a thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	// Modern Standby begins when the display goes off, and on battery it soon ends a request for the system alone.
	previous, _, _ := setThreadExecutionState.Call(continuous | systemRequired | displayRequired)
	if previous == 0 {
		return words.Errorf("the request was refused by Windows")
	}
	held()
	<-ctx.Done()
	_, _, _ = setThreadExecutionState.Call(continuous)
	return ctx.Err()
}
