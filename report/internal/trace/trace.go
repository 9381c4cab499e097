// Package trace prepares a run's samples for showing: on a time axis that starts at the trigger,
// with the distance travelled and the gaps known. No result is derived from it.
package trace

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// View is a run's trace, ready to show. Its channels have only the samples that a plot can resolve.
type View struct {
	Run analysis.RunResult
	// Channels are all that the run has. One that is not plotted has no samples.
	Channels []Channel
	// FromS and ToS span the samples of all channels.
	FromS, ToS float64
	// Speed is the one that the stop was measured on, and Travelled the metres since the trigger.
	Speed, Travelled Channel
	// Deceleration is in m/s², and smoothed over SmoothedS.
	Deceleration Channel
	SmoothedS    float64
	// Differences say how many metres more than Travelled each other speed or distance gives.
	Differences []Channel
	// Chosen are the further channels that the laboratory wants plotted, in its order.
	Chosen []Channel
	// Grid has every channel, plotted or not.
	Grid Grid
}

// prepare returns a view with all its samples, or nil if there is neither a speed nor a distance.
func prepare(run analysis.RunResult, signals []analysis.Signal, l words.Language) *View {
	t, durationS := &View{Run: run}, float64(run.Stop.DurationS)
	// So much is shown before the trigger and after standstill.
	const marginS = 4
	for _, s := range signals {
		c := newChannel(s, float64(run.Stop.TriggerS), -marginS, durationS+marginS)
		if len(c.TimeS) == 0 || c.Kind == "event_age_s" { // an event is an instant, shown as the trigger
			continue
		}
		isNamesake := func(other analysis.Signal) bool { return other.Channel == s.Channel && other.Logger != s.Logger }
		if slices.ContainsFunc(signals, isNamesake) {
			c.Name, c.Logger = l.Textf("%s (%s)", s.Channel, s.Logger), s.Logger
		}
		t.Channels = append(t.Channels, c)
		t.FromS, t.ToS = min(t.FromS, c.TimeS[0]), max(t.ToS, c.TimeS[len(c.TimeS)-1])
	}
	leading, found := t.leading()
	if !found {
		return nil
	}
	t.measureOn(leading)
	if leading.IsSpeed() {
		t.Speed = unsigned(leading)
	} else {
		t.Speed = slope(counted(leading))
		t.Speed.Name, t.Speed.Kind, t.Speed.Derived = l.Textf("speed from %s", leading.Name), "speed_kmh", true
		t.Channels = slices.Insert(t.Channels, 0, t.Speed)
	}
	// A second hides a receiver's noise, but would also hide the shape of a short stop.
	const longS, shortS = 1, 0.25
	t.SmoothedS = longS
	if durationS < 10*longS {
		t.SmoothedS = shortS
	}
	t.Deceleration = deceleration(t.Speed, t.SmoothedS)
	return t
}

// leading returns the channel that the stop was measured on. If the stop names none, that is the plain
// speed, else a distance, else any speed.
func (t *View) leading() (Channel, bool) {
	stop := t.Run.Stop
	name := cmp.Or(slices.Concat([]string{stop.Trusted}, stop.Sources)...)
	for _, fits := range []func(Channel) bool{
		func(c Channel) bool { return c.IsCalled(name) },
		func(c Channel) bool { return c.IsCalled("speed_kmh") },
		func(c Channel) bool { return c.IsCalled("distance_m") },
		func(c Channel) bool { return c.Kind == "distance_m" },
		Channel.IsSpeed,
	} {
		if found := t.Select(fits); len(found) > 0 {
			return found[0], true
		}
	}
	return Channel{}, false
}

// measureOn follows the source that gave the distance, and holds every other source against it.
func (t *View) measureOn(leading Channel) {
	stop, giver := t.Run.Stop, leading
	if found := t.Select(func(c Channel) bool { return c.IsCalled(stop.DistanceFrom) }); len(found) > 0 {
		giver = found[0]
	}
	t.Travelled = travelled(giver)
	for _, c := range t.Channels {
		if c.Name == giver.Name || !slices.ContainsFunc(stop.Sources, c.IsCalled) {
			continue
		}
		other := travelled(c).Between(0, float64(stop.DurationS))
		difference := other.mapped(func(i int) float64 { return other.Values[i] - t.Travelled.Across(other.TimeS[i]) })
		if len(difference.TimeS) > 0 {
			t.Differences = append(t.Differences, difference)
		}
	}
}

// Select returns the channels that wanted picks.
func (t *View) Select(wanted func(Channel) bool) []Channel {
	return slices.DeleteFunc(slices.Clone(t.Channels), func(c Channel) bool { return !wanted(c) })
}

// ApplicationS is how long after the trigger the brake's application is shown closely.
func (t *View) ApplicationS() float64 {
	const leastS, share = 4, 1.5
	stop := t.Run.Stop
	if stop.CylinderDelayS == nil || stop.FillingTimeS == nil {
		return min(2*leastS, max(t.ToS, 1))
	}
	return max(leastS, share*float64(*stop.CylinderDelayS+*stop.FillingTimeS))
}

// thin lets go of the samples that no plot shows.
func (t *View) thin(chosen []string) {
	// A step is little wider than a line on the page, both in the whole stop and in the application.
	const steps, closeSteps = 200, 100
	wholeS, closeS := (t.ToS-t.FromS)/steps, t.ApplicationS()
	evenly := func(float64) float64 { return wholeS }
	closely := func(atS float64) float64 {
		if atS > -1 && atS < closeS {
			return min(wholeS, closeS/closeSteps)
		}
		return wholeS
	}
	for _, name := range chosen {
		for _, c := range t.Select(func(c Channel) bool { return c.answersTo(name) && !c.IsSpeed() && !c.IsPressure() }) {
			if !slices.ContainsFunc(t.Chosen, func(other Channel) bool { return other.Name == c.Name }) {
				t.Chosen = append(t.Chosen, c.thinned(evenly))
			}
		}
	}
	t.Speed, t.Travelled = t.Speed.thinned(closely), t.Travelled.thinned(evenly)
	t.Deceleration = t.Deceleration.thinned(evenly)
	for i, c := range t.Differences {
		t.Differences[i] = c.thinned(evenly)
	}
	for i, c := range t.Channels {
		switch {
		case c.Name == t.Speed.Name:
			t.Channels[i] = t.Speed
		case c.IsSpeed():
			t.Channels[i] = unsigned(c).thinned(evenly)
		case c.IsPressure():
			t.Channels[i] = c.thinned(closely)
		default:
			t.Channels[i] = c.emptied()
		}
	}
}
