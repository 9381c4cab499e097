// Package comparing serves the view Compare.
package comparing

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are the view's calls.
func Routes() []api.Route { return nil }
