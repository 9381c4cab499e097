// Package testenv finds the outside programs and files that some tests need. A test that lacks
// a program is skipped with a message, except with CI=true, where it fails. With -short, none is used.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// NoSystemBus is for a recorder's environment, so that it asks nothing of the tester's own computer.
const NoSystemBus = "DBUS_SYSTEM_BUS_ADDRESS=unix:path=/dev/null/bus"

// Long leaves out of -short a test that waits in real time, or computes for seconds.
func Long(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("too long for -short")
	}
}

// Lack skips the test for want of something, or fails it in CI.
func Lack(t testing.TB, format string, args ...any) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf(format, args...)
	}
	t.Skipf(format, args...)
}

// Program returns the path of a program on PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	Long(t)
	path, err := exec.LookPath(name)
	if err != nil {
		Lack(t, "this test needs %s on PATH", name)
	}
	return path
}

// root is found from the folder in which a test starts, since -trimpath hides where the source is.
var root = func() string {
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}()

// Root returns the top of the checkout.
func Root() string { return root }

// Recording returns the path of a real instrument's file. Those belong to others, and are kept
// in ../shared, outside the project. Without that folder the test is skipped, even in CI.
func Recording(t testing.TB, name string) string {
	t.Helper()
	shared := filepath.Join(Root(), "..", "shared")
	if _, err := os.Stat(shared); err != nil {
		t.Skipf("this test needs the recording %s, and there is no ../shared beside the checkout", name)
	}
	path := filepath.Join(shared, "recordings", name)
	if _, err := os.Stat(path); err != nil {
		Lack(t, "this test needs the outside recording %s", path)
	}
	return path
}
