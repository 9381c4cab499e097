// Package runs gives the charts of runs.
package runs

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are those of this package.
func Routes() []api.Route { return nil }
