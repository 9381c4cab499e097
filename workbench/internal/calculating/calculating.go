// Package calculating serves the view Calculate.
package calculating

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are the view's calls.
func Routes() []api.Route { return nil }
