package testenv

import (
	"runtime"
	"testing"

	"golang.org/x/sys/unix"
)

// HeedPermissions makes a file's mode bind the rest of this test's goroutine, also if root runs it.
func HeedPermissions(t testing.TB) {
	t.Helper()
	// Capabilities belong to a thread. One that stays locked ends with its goroutine.
	runtime.LockOSThread()
	header := unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}
	var sets [2]unix.CapUserData
	if err := unix.Capget(&header, &sets[0]); err != nil {
		t.Fatal(err)
	}
	sets[0].Effective &^= 1 << unix.CAP_DAC_OVERRIDE
	if err := unix.Capset(&header, &sets[0]); err != nil {
		t.Fatal(err)
	}
}
