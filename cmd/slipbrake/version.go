package main

import (
	"cmp"
	"fmt"
	"runtime/debug"
)

// The release script sets these. Another build takes what the Go tool stamped.
var release, commit string

func version() string {
	stamped := map[string]string{}
	if info, known := debug.ReadBuildInfo(); known {
		for _, setting := range info.Settings {
			stamped[setting.Key] = setting.Value
		}
	}
	revision := fmt.Sprintf("%.12s", cmp.Or(commit, stamped["vcs.revision"], "unknown"))
	if commit == "" && stamped["vcs.modified"] == "true" {
		revision += ", modified"
	}
	return fmt.Sprintf("%s (commit %s)", cmp.Or(release, "development"), revision)
}
