// Package rig finds the loggers, and checks their sensors.
package rig

import (
	"reflect"
	"slices"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Routes are those of the Rig view.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("rig/state", api.Crew, stateOf),
		api.Ask("rig/zero", api.Crew, zero),
		api.Ask("rig/standing", api.Crew, standingTest),
		api.Ask("rig/brake", api.Crew, brake),
		api.Ask("rig/point", api.Owner, takePoint),
		api.Ask("rig/correction", api.Owner, correct),
		api.Ask("rig/restart", api.Owner, restart),
		api.Ask("rig/ports", api.Owner, listPorts),
		api.Ask("rig/look", api.Owner, look),
		api.Ask("rig/release", api.OwnerAnywhere, release),
		api.Ask("rig/input", api.Owner, previewInput),
		api.Ask("rig/logger", api.Owner, describeLogger),
		api.Ask("rig/rehearse", api.OwnerAnywhere, rehearse),
	}
}

var errNoBench = words.Errorf("loggers cannot be set up from this page; use slipbrake open")

func benchOf(c api.Call) (desk.Bench, error) {
	bench, is := c.Desk.Station.(desk.Bench)
	if !is {
		return nil, errNoBench
	}
	return bench, nil
}

func instrumentsOf(c api.Call) (desk.Instruments, error) {
	recorder, err := c.Desk.RecorderOf(c.Campaign)
	if err != nil {
		return nil, err
	}
	instruments, is := recorder.(desk.Instruments)
	if !is {
		return nil, errNoBench
	}
	return instruments, nil
}

func settingsOf(c api.Call) (campaign.Settings, error) {
	folder, err := c.Campaign.Folder()
	if err != nil {
		return campaign.Settings{}, err
	}
	return folder.Settings()
}

// state is what the Rig view needs beside the present moment. It names no port, since a tablet sees it.
type state struct {
	// Loggers are those of the settings, in their order.
	Loggers []logger `json:"loggers"`
	// Problem says why the settings cannot be read.
	Problem words.Message `json:"problem"`
	// Outdated says that the recording began with other loggers, or with another calibration.
	Outdated bool `json:"outdated"`
}

type logger struct {
	ID       string `json:"id"`
	Protocol string `json:"protocol"`
}

// stateOf is asked for while the view is open, which keeps a simulated wagon at hand.
func stateOf(c api.Call, _ api.Nothing) (s state, _ error) {
	settings, problem := settingsOf(c)
	if problem != nil {
		s.Problem = words.Of(problem)
	}
	for _, l := range settings.Loggers {
		s.Loggers = append(s.Loggers, logger{l.ID, l.Protocol})
	}
	if instruments, err := instrumentsOf(c); err == nil {
		instruments.Attend()
		s.Outdated = problem == nil && !reflect.DeepEqual(instruments.Loggers(), settings.Loggers)
	}
	return s, nil
}

type sensor struct {
	// Sensor is LOGGER/CHANNEL.
	Sensor string `json:"sensor"`
}

func zero(c api.Call, s sensor) (done api.Nothing, err error) {
	recorder, err := c.Desk.RecorderOf(c.Campaign)
	if err != nil {
		return done, err
	}
	return done, recorder.Zero(s.Sensor, c.Author)
}

type toggle struct {
	On bool `json:"on"`
}

func standingTest(c api.Call, t toggle) (done api.Nothing, err error) {
	recorder, err := c.Desk.RecorderOf(c.Campaign)
	if err != nil {
		return done, err
	}
	return done, recorder.StandingTest(t.On, c.Author)
}

func brake(c api.Call, t toggle) (done api.Nothing, err error) {
	instruments, err := instrumentsOf(c)
	if err != nil {
		return done, err
	}
	return done, instruments.Brake(t.On)
}

func restart(c api.Call, _ api.Nothing) (done api.Nothing, err error) {
	bench, err := benchOf(c)
	if err != nil {
		return done, err
	}
	if _, err := c.Desk.RecorderOf(c.Campaign); err != nil {
		return done, err
	}
	return done, bench.Restart()
}

func indexOf(loggers []sensors.Logger, id string) int {
	return slices.IndexFunc(loggers, func(l sensors.Logger) bool { return l.ID == id })
}
