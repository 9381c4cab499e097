// Package campaigns lists and starts campaigns.
package campaigns

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are those of this package.
func Routes() []api.Route { return nil }
