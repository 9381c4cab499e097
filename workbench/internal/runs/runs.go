// Package runs gives the charts of the Runs view.
package runs

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/curves"
)

// Routes are those of the view.
func Routes() []api.Route {
	var traces shelf
	return []api.Route{
		api.Ask("run-charts", api.Crew, func(c api.Call, wanted Wanted) ([]Chart, error) {
			charts := make([]Chart, len(wanted.Runs))
			for i, key := range wanted.Runs {
				// One run without a trace must not take the others off the chart.
				t, err := traces.get(c.Campaign, key)
				if err != nil {
					charts[i] = Chart{Run: key, OverDistance: wanted.OverDistance, Problem: words.Of(err)}
					continue
				}
				charts[i] = t.chart(key, wanted)
			}
			return charts, nil
		}),
	}
}

// Wanted is what a chart is to show. Its x is the seconds since each run's trigger, or else the metres.
type Wanted struct {
	// Runs are keys.
	Runs         []string `json:"runs"`
	Panes        []string `json:"panes"`
	OverDistance bool     `json:"over_distance"`
	// Window is the range of x that is in sight, if not all, and Cursors are where values are read.
	Window  *[2]float64 `json:"window"`
	Cursors []float64   `json:"cursors"`
}

// Chart is one run's part of a chart.
type Chart struct {
	Run     string        `json:"run"`
	Problem words.Message `json:"problem"`
	// OverDistance is as it was wanted.
	OverDistance bool `json:"over_distance"`
	// Panes are all that this run could fill.
	Panes []string `json:"panes"`
	Lines []Line   `json:"lines"`
	Marks []Mark   `json:"marks"`
	// Thinned says that a window or the cursors would bring samples that were left out.
	Thinned bool `json:"thinned"`
}

// Line is a curve in its pane. Its name is its channel's.
type Line struct {
	curves.Curve
	Pane string `json:"pane"`
	// Logger is empty unless another has a channel of the same name.
	Logger string `json:"logger"`
	Role   role   `json:"role"`
}

// Mark is "trigger", "standstill", "end" (of a stop that was not seen to rest), "final-speed", or
// the kind of an analysis.Landmark.
type Mark struct {
	Kind    string  `json:"kind"`
	Check   string  `json:"check"`
	Channel string  `json:"channel"`
	X       float64 `json:"x"`
	ToX     float64 `json:"to_x"`
}

func (t *trace) chart(key string, wanted Wanted) Chart {
	c := Chart{Run: key, OverDistance: wanted.OverDistance}
	for _, l := range t.lines {
		if !slices.Contains(c.Panes, l.pane) {
			c.Panes = append(c.Panes, l.pane)
		}
		if !slices.Contains(wanted.Panes, l.pane) {
			continue
		}
		all := l.overTime()
		if wanted.OverDistance {
			all = l.over(t.travelled, float64(t.stop.DurationS))
		}
		kept := all.thinned(wanted.Window, wanted.Cursors)
		c.Thinned = c.Thinned || len(kept) < len(all)
		c.Lines = append(c.Lines, Line{kept.curve(l.channel), l.pane, l.logger, l.role})
	}
	for _, m := range t.marks() {
		if wanted.OverDistance {
			m.X, m.ToX = t.travelled.across(m.X), t.travelled.across(m.ToX)
		}
		c.Marks = append(c.Marks, m)
	}
	return c
}

// marks are by the time since the trigger.
func (t *trace) marks() []Mark {
	stop := t.stop
	if len(t.travelled.timeS) == 0 {
		return nil
	}
	endS := float64(stop.DurationS)
	marks := []Mark{{Kind: "trigger"}, {Kind: "standstill", X: endS, ToX: endS}}
	if !t.rested {
		marks[1].Kind = "end"
	}
	if stop.Profile != nil && stop.Profile.Slowing != nil {
		atS := float64(stop.Profile.Slowing.TimeS)
		marks = append(marks, Mark{Kind: "final-speed", X: atS, ToX: atS})
	}
	for _, l := range stop.Landmarks {
		fromS, toS := float64(l.FromS-stop.TriggerS), float64(l.ToS-stop.TriggerS)
		marks = append(marks, Mark{l.Kind, string(l.Check), l.Channel, fromS, toS})
	}
	return marks
}
