// Package trace prepares a run's samples for showing: on a time axis that starts at the trigger,
// with the distance travelled and the gaps known. No result is derived from it.
package trace

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// marginS is shown before the trigger and after standstill.
const marginS = 4

const kmhPerMps = 3.6

// View is a run's trace, ready to show.
type View struct {
	Run      analysis.RunResult
	Channels []Channel
	// FromS and ToS span the samples of all channels.
	FromS, ToS float64
	// Speed is the one that the stop was measured on, and Travelled the metres since the trigger.
	Speed, Travelled Channel
}

// Set is the traces of a campaign, in the order of its series.
type Set []*View

// All prepares every run that has samples of its speed or distance, in a series or not.
func All(e *campaign.Evaluation, l words.Language) Set {
	var runs []analysis.RunResult
	for _, series := range e.Series {
		runs = append(runs, series.Runs...)
	}
	var all Set
	for _, run := range append(runs, e.Unassigned...) {
		if run.Stop == nil {
			continue // a typed run may share its ID with a recorded one
		}
		if t := prepare(run, e.Traces[run.ID], l); t != nil {
			all = append(all, t)
		}
	}
	return all
}

// Of returns a run's trace, or nil.
func (s Set) Of(run analysis.RunResult) *View {
	for _, t := range s {
		if t.Run.Stop == run.Stop && t.Run.ID == run.ID {
			return t
		}
	}
	return nil
}

func prepare(run analysis.RunResult, signals []analysis.Signal, l words.Language) *View {
	t := &View{Run: run}
	for _, s := range signals {
		c := newChannel(s, float64(run.Stop.TriggerS), -marginS, float64(run.Stop.DurationS)+marginS)
		if len(c.TimeS) == 0 || c.Kind == "event_age_s" { // an event is an instant, shown as the trigger
			continue
		}
		if slices.ContainsFunc(signals, func(o analysis.Signal) bool { return o.Channel == s.Channel && o.Logger != s.Logger }) {
			c.Name = l.Textf("%s (%s)", s.Channel, s.Logger)
		}
		t.Channels = append(t.Channels, c)
		t.FromS, t.ToS = min(t.FromS, c.TimeS[0]), max(t.ToS, c.TimeS[len(c.TimeS)-1])
	}
	speed, plain := t.first("speed_kmh")
	distance, _ := t.first("distance_m")
	switch {
	case distance != nil && (speed == nil || !plain):
		t.Travelled = counted(*distance)
		t.Speed = slope(t.Travelled)
		t.Speed.Name, t.Speed.Kind = l.Textf("speed from %s", distance.Name), "speed_kmh"
		t.Channels = slices.Insert(t.Channels, 0, t.Speed)
	case speed == nil:
		return nil
	default:
		// A wheel sensor reads negative in one direction of travel.
		t.Speed = speed.mapped(func(i int) float64 { return math.Abs(speed.Values[i]) })
		t.Travelled = integral(t.Speed)
		if distance != nil && run.Stop.DistanceSource == "distance" {
			t.Travelled = counted(*distance)
		}
	}
	return t
}

// first returns the channel of a kind that the analysis prefers: the first without a suffix.
func (t *View) first(kind string) (c *Channel, plain bool) {
	for i := range t.Channels {
		switch next := &t.Channels[i]; {
		case next.Kind != kind:
		case len(next.Name) == len(kind) || next.Name[len(kind)] != '.':
			return next, true
		case c == nil:
			c = next
		}
	}
	return c, false
}

// Select returns the channels that wanted picks.
func (t *View) Select(wanted func(Channel) bool) []Channel {
	return slices.DeleteFunc(slices.Clone(t.Channels), func(c Channel) bool { return !wanted(c) })
}

func integral(speed Channel) Channel {
	return summed(speed, func(i int, stepS float64) float64 {
		return (speed.Values[i-1] + speed.Values[i]) / 2 / kmhPerMps * stepS
	})
}

// counted follows a distance channel over its resets, where it keeps the pace of the step before.
func counted(distance Channel) Channel {
	const mostMps, roundingM = 400 / kmhPerMps, 2
	var paceMps float64
	return summed(distance, func(i int, stepS float64) float64 {
		if stepM := distance.Values[i] - distance.Values[i-1]; math.Abs(stepM) <= mostMps*stepS+roundingM {
			paceMps = stepM / stepS
		}
		return paceMps * stepS
	})
}

// summed adds up steps, and returns a distance that is 0 at the trigger and counts upwards.
func summed(c Channel, stepM func(i int, stepS float64) float64) Channel {
	var sumM float64
	sums := c.mapped(func(i int) float64 {
		if i > 0 {
			sumM += stepM(i, c.TimeS[i]-c.TimeS[i-1])
		}
		return sumM
	})
	atTriggerM := sums.Across(0)
	return sums.mapped(func(i int) float64 { return math.Copysign(1, sumM) * (sums.Values[i] - atTriggerM) })
}

// slope is centred, so that the speed does not lag.
func slope(travelled Channel) Channel {
	const halfS = 0.25
	firstS, lastS := travelled.TimeS[0], travelled.TimeS[len(travelled.TimeS)-1]
	return travelled.mapped(func(i int) float64 {
		fromS, toS := max(travelled.TimeS[i]-halfS, firstS), min(travelled.TimeS[i]+halfS, lastS)
		if toS == fromS {
			return 0
		}
		return kmhPerMps * (travelled.Across(toS) - travelled.Across(fromS)) / (toS - fromS)
	})
}
