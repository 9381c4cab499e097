// Package setup describes the settings to the page's forms.
package setup

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are those of this package.
func Routes() []api.Route { return nil }
