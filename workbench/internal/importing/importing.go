// Package importing takes recorded files from the page.
package importing

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are those of this package.
func Routes() []api.Route { return nil }
