// Package result gives the verdict and the report.
package result

import (
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/programme"
)

// Routes are those of this package, and of the programme.
func Routes() []api.Route { return programme.Routes() }
