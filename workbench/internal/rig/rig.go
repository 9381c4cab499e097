// Package rig finds the loggers, and checks their sensors.
package rig

import (
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Routes are those of the Rig view.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("rig/rehearse", api.OwnerAnywhere, rehearse),
	}
}

func benchOf(c api.Call) (desk.Bench, error) {
	bench, is := c.Desk.Station.(desk.Bench)
	if !is {
		return nil, words.Errorf("loggers cannot be set up from this page; use slipbrake open")
	}
	return bench, nil
}
