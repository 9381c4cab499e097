// Package track starts and stops a recording, says where its runs go, and takes the wind and rail for them.
package track

import (
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
)

// Routes are those of the Track view.
func Routes() []api.Route {
	return []api.Route{
		api.Ask("track/start", api.Owner, start),
		api.Ask("track/stop", api.Owner, stop),
		api.Ask("track/series", api.Crew, chooseSeries),
		api.Ask("track/outlook", api.Crew, outlookOf),
		api.Ask("track/move", api.Crew, moveRun),
		api.Ask("track/carry", api.Crew, carry),
		api.Ask("track/cover", api.Crew, cover),
	}
}

var errNoStation = words.Errorf("recording cannot be started or stopped from this page; use slipbrake open")

func start(c api.Call, _ api.Nothing) (done api.Nothing, err error) {
	if c.Desk.Station == nil {
		return done, errNoStation
	}
	folder, err := c.Campaign.Folder()
	if err != nil {
		return done, err
	}
	return done, c.Desk.Station.Start(folder)
}

func stop(c api.Call, _ api.Nothing) (done api.Nothing, err error) {
	if c.Desk.Station == nil {
		return done, errNoStation
	}
	if _, err := c.Desk.RecorderOf(c.Campaign); err != nil {
		return done, err
	}
	return done, c.Desk.Station.Stop()
}

type choice struct {
	// Series is empty to let each run's speed decide.
	Series string `json:"series"`
}

func chooseSeries(c api.Call, chosen choice) (done api.Nothing, err error) {
	recorder, err := c.Desk.RecorderOf(c.Campaign)
	if err != nil {
		return done, err
	}
	return done, recorder.ChooseSeries(chosen.Series, c.Author)
}
