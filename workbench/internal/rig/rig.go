// Package rig finds loggers, and checks their sensors.
package rig

import "github.com/slipbrake/slipbrake/workbench/internal/api"

// Routes are those of this package.
func Routes() []api.Route { return nil }
