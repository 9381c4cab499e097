// Package programme takes what a campaign needs beside its settings: the tests that Annex S demands,
// results that were measured by other means, and the track's profile.
package programme

import (
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/entries"
)

// Routes are for the computer that slipbrake runs on.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("programme/propose", api.Owner, propose),
		api.Ask("programme/paste", api.Owner, paste),
		api.Ask("typed/check", api.Owner, checkTyped),
		api.Ask("typed/add", api.Owner, addTyped),
		api.Ask("profile/current", api.Owner, currentProfile),
		api.Ask("profile/check", api.Owner, checkProfile),
		api.Upload("profile/read", api.Owner, readProfile),
		api.Upload("profile/store", api.Owner, storeProfile),
		api.Ask("profile/discard", api.Owner, discardProfile),
	}
}

// readNumber refuses 1,234 only where it could mean thousands and still be at most the greatest value.
func readNumber(typed, example string, greatest float64) (entries.Number, error) {
	n, err := entries.Read(typed, example, false)
	if err != nil {
		return n, err
	}
	return entries.Read(typed, example, 1000*math.Abs(n.Value) <= greatest)
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
