//go:build !linux

package testenv

import "testing"

// HeedPermissions can do nothing here: an administrator may still write in a protected folder.
func HeedPermissions(testing.TB) {}
