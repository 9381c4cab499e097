// Package testenv finds the outside programs and files that some tests need. A test that lacks
// one is skipped with a message, except with CI=true, where it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// NoSystemBus is for a recorder's environment, so that it asks nothing of the tester's own computer.
const NoSystemBus = "DBUS_SYSTEM_BUS_ADDRESS=unix:path=/dev/null/bus"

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
	path, err := exec.LookPath(name)
	if err != nil {
		Lack(t, "this test needs %s on PATH", name)
	}
	return path
}

// Root returns the top of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Recording returns the path of a real instrument's file. Those belong to others, and are kept
// outside the project.
func Recording(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(), "..", "shared", "recordings", name)
	if _, err := os.Stat(path); err != nil {
		Lack(t, "this test needs the outside recording %s", path)
	}
	return path
}
