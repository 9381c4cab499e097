//go:build unix

package awake

import (
	"context"
	"os"
	"path/filepath"
	"testing"
)

func TestAStandInForCaffeinate(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	for script, want := range map[string]struct {
		held  bool
		cause string
	}{
		`[ "$*" = "-i -s cat" ] && exec cat`: {true, "caffeinate ended with exit status 0"},
		`head -n 1; kill -KILL $$`:           {true, "caffeinate ended with signal: killed"},
		`echo "not allowed" >&2; exit 1`:     {false, "caffeinate: not allowed"},
		`exit 0`:                             {false, "caffeinate ended with exit status 0"},
	} {
		if err := os.WriteFile(filepath.Join(dir, "caffeinate"), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
			t.Fatal(err)
		}
		ctx, release := context.WithCancel(t.Context())
		held, err := holdThrough(ctx, inhibitors("darwin")[0], release)
		release()
		if held != want.held || err.Error() != want.cause {
			t.Errorf("%s: got %t, %v; want %+v", script, held, err, want)
		}
	}
}
