// Package overview gives what every view of the page shows: the present moment, and the campaign's evaluation.
package overview

import (
	"fmt"
	"time"

	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/curves"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// chartS is how far back the live chart goes.
const chartS = 60

// Routes are those that the page calls whatever it shows.
func Routes(present *Present) []api.Route {
	return []api.Route{
		api.Ask("live", api.CrewAnywhere, present.session),
		api.Ask("terms", api.CrewAnywhere, func(c api.Call, _ api.Nothing) (map[string]string, error) {
			return c.Lang.Terms(), nil
		}),
		api.Ask("campaign", api.Crew, func(c api.Call, _ api.Nothing) (Campaign, error) {
			e, err := c.Campaign.Evaluation()
			if err != nil {
				return Campaign{}, err
			}
			return Of(e, c.Lang)
		}),
	}
}

// Moment is a campaign at present.
type Moment struct {
	// Revision changes with any file that an evaluation reads.
	Revision string `json:"revision"`
	// Recorder is nil unless this campaign is being recorded.
	Recorder *recorder `json:"recorder"`
}

type recorder struct {
	desk.Live
	Chart []curves.Curve `json:"chart"`
}

// session is the moment, with what the caller may do.
type session struct {
	Moment
	// Current is the campaign that a tablet sees, and Recording the one that is being recorded. Either may be empty.
	Current   string `json:"current"`
	Recording string `json:"recording"`
	Guest     bool   `json:"guest"`
	// CanRecord says that the page may start and stop a recording.
	CanRecord bool `json:"can_record"`
	// Alarms are those of the recording, whichever campaign is shown.
	Alarms []string `json:"alarms"`
}

// Present makes the moment once in a while, however many browsers ask.
type Present struct {
	revision desk.Cache[string]
	recorder desk.Cache[*recorder]
}

func tick(name string) string {
	const everyMs = 150
	return fmt.Sprint(time.Now().UnixMilli()/everyMs, name)
}

// Of returns a campaign's moment.
func (p *Present) Of(d *desk.Desk, c *desk.Campaign) (m Moment) {
	m.Revision, _ = p.revision.Get(tick(c.Name), func() (string, error) { return c.Revision(), nil })
	if name, r := p.recording(d); name == c.Name {
		m.Recorder = r
	}
	return m
}

func (p *Present) recording(d *desk.Desk) (name string, r *recorder) {
	name, source := d.Recording()
	if source == nil {
		return "", nil
	}
	r, _ = p.recorder.Get(tick(name), func() (*recorder, error) {
		live := source.Live()
		return &recorder{live, curves.OverTime(live.Signals, live.TimeS, live.TimeS-chartS, 0.2)}, nil
	})
	return name, r
}

func (p *Present) session(c api.Call, _ api.Nothing) (session, error) {
	s := session{Current: c.Desk.Current(), Guest: c.Guest, CanRecord: c.Desk.Station != nil}
	if name, r := p.recording(c.Desk); r != nil {
		s.Recording, s.Alarms = name, c.Lang.RenderAll(r.Alarms)
	}
	if failure := c.Desk.Failure(); !failure.IsZero() {
		s.Alarms = append(s.Alarms, c.Lang.Render(failure))
	}
	if c.Campaign != nil {
		s.Moment = p.Of(c.Desk, c.Campaign)
	}
	return s, nil
}
