package awake

import (
	"context"
	"runtime"
	"testing"
)

// state returns the thread's request, which can be read only by making another.
func state() uintptr {
	previous, _, _ := setThreadExecutionState.Call(continuous)
	_, _, _ = setThreadExecutionState.Call(previous)
	return previous
}

func TestTheRequestIsMadeAndWithdrawn(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	ctx, release := context.WithCancel(t.Context())
	var during uintptr
	Keep(ctx, func(error) {
		during = state()
		release()
	})
	// ES_CONTINUOUS, ES_DISPLAY_REQUIRED and ES_SYSTEM_REQUIRED, as in winbase.h.
	if after := state(); during != 0x80000003 || after != 0x80000000 {
		t.Errorf("the state was %#x, and is %#x afterwards", during, after)
	}
}
