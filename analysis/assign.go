package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis/internal/stop"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Options returns how the stops of a series are measured. The series may be empty.
func (c Campaign) Options(series string) Options {
	o := Options{CylinderDelayS: c.Vehicle.CylinderDelayS, PipeDelayS: c.Vehicle.PipeDelayS, Profile: c.judges()}
	for _, s := range c.Series {
		o.Profile = o.Profile || s.IsTrain()
		if s.ID == series {
			o.Train, o.Braking, o.FinalKmh = s.IsTrain(), s.braking(), s.FinalSpeedKmh
		}
	}
	for _, load := range c.Loads {
		// A run may be measured before it is known which series it belongs to.
		if massT := float64(load.MassT); o.MassT == 0 || massT < o.MassT {
			o.MassT = massT
		}
	}
	if !o.Profile {
		o.Braking = ""
	}
	return o
}

// NotATest returns why a stop is no test of this campaign, or "" if it is one.
func (c Campaign) NotATest(measured Stop) string { return c.WhyNoTest(measured).String() }

// WhyNoTest is [Campaign.NotATest] for any language.
func (c Campaign) WhyNoTest(measured Stop) Message {
	var p Profile
	if measured.Profile != nil {
		p = *measured.Profile
	}
	// A stop that is in no series yet may belong to any that is near its speed.
	near := c.candidates(measured)
	if p.Braking == "" && !measured.Emergency && slices.ContainsFunc(near, func(s Series) bool { return s.braking() == FullService }) {
		p.Braking = FullService
	}
	switch drop := p.PipeDropBar; {
	case measured.TriggerSource == FromThreshold:
		return words.Say("measured from a speed crossing, not from the brake application")
	case p.Braking == FullService && drop != nil && (*drop < stop.LeastServiceDropBar || *drop > stop.MostServiceDropBar):
		return words.Say("not a full service application: the brake pipe fell by %.2f bar, "+
			"and not by 1.5 to 2 bar (SAM F005 4.2.1)",
			words.Against(*drop, stop.LeastServiceDropBar, stop.MostServiceDropBar))
	case p.Braking == DirectBrake && drop != nil:
		return words.Say("not the direct brake alone: the brake pipe fell by %.2f bar", *drop)
	case !measured.Emergency && p.Braking != FullService && p.Braking != DirectBrake:
		return words.Say("not an emergency application: no trigger fired, and the brake pipe did not fall below 2.5 bar")
	case len(near) == 0:
		var edges []KmH
		for _, s := range c.Series {
			edges = append(edges, s.SpeedKmh-stop.TestWindowKmh, s.SpeedKmh+stop.TestWindowKmh)
		}
		return words.Say("%.1f km/h is more than 15 km/h from the nominal speed of every series",
			words.Against(measured.SpeedKmh, edges...))
	}
	return Message{}
}

// SeriesFor returns the series whose nominal speed is nearest, or "" unless exactly one fits.
// A recording does not show the load or the rail, so those are never guessed.
func (c Campaign) SeriesFor(speed KmH) string {
	near := c.seriesNear(speed)
	if len(near) == 0 || slices.ContainsFunc(near, func(s Series) bool { return !s.Alike(near[0]) }) {
		return ""
	}
	best, tied := near[0], false
	for _, s := range near[1:] {
		if off, bestOff := abs(s.SpeedKmh-speed), abs(best.SpeedKmh-speed); off <= bestOff {
			best, tied = s, off == bestOff
		}
	}
	if tied {
		return ""
	}
	return best.ID
}

// SpeedDecides says whether [Campaign.SeriesFor] finds a series for every run within this one's window.
func (c Campaign) SpeedDecides(s Series) bool {
	// Two windows that touch have a tie at their very edge, which no run hits.
	const reachKmh = speedWindowKmh - 0.01
	undecided := func(offKmh KmH) bool { return c.SeriesFor(s.SpeedKmh+offKmh) == "" }
	return !slices.ContainsFunc([]KmH{-reachKmh, 0, reachKmh}, undecided)
}

// SeriesOf is [Campaign.SeriesFor] for a measured stop. One whose recording began late may come
// from any faster series, so it has a series only if there is just one.
func (c Campaign) SeriesOf(measured Stop) string {
	faster := c.seriesReaching(measured.SpeedKmh)
	switch {
	case !beganLate(measured) || len(faster) == 0:
		return c.SeriesFor(measured.SpeedKmh)
	case len(faster) == 1:
		return faster[0].ID
	}
	return ""
}

// beganLate says that a stop's speed is only that at the start of its recording, and so too low.
func beganLate(measured Stop) bool { return hasCode(measured.Findings.Of(Fault), "starts-late") }

// candidates returns the series that a stop may be a test of.
func (c Campaign) candidates(measured Stop) []Series {
	if faster := c.seriesReaching(measured.SpeedKmh); beganLate(measured) && len(faster) > 0 {
		return faster
	}
	return c.seriesNear(measured.SpeedKmh)
}

// seriesReaching returns the series in which a run may pass through a speed.
func (c Campaign) seriesReaching(speed KmH) []Series {
	return slices.DeleteFunc(slices.Clone(c.Series), func(s Series) bool {
		return !atMost(speed-s.SpeedKmh, speedWindowKmh)
	})
}

func (c Campaign) seriesNear(speed KmH) []Series {
	return slices.DeleteFunc(slices.Clone(c.Series), func(s Series) bool {
		return !atMost(abs(s.SpeedKmh-speed), stop.TestWindowKmh)
	})
}

func runWith(run Run, status RunStatus, why Message) RunResult {
	result := RunResult{Run: run}
	result.give(status, why)
	return result
}

// unassigned lists the runs that are in no series. A test among them holds back every load state
// that it may belong to, so that no run is left out by leaving it unassigned.
func (r *Result) unassigned(c Campaign) {
	for _, run := range c.Runs {
		if slices.ContainsFunc(c.Series, func(s Series) bool { return s.ID == run.Series }) {
			continue
		}
		if run.Discarded != "" {
			r.Unassigned = append(r.Unassigned, runWith(run, Discarded, run.Grounds.Or(run.Discarded)))
			continue
		}
		reason := words.Say("no single series fits it: assign it to one, or discard it")
		if run.Series != "" {
			reason = words.Say("its series %q is not in the campaign: assign it to one that is, or discard it", run.Series)
		} else if run.Stop != nil && beganLate(*run.Stop) {
			reason = words.Say("its recording began late, so its speed does not show its series: assign it to one, or discard it")
		}
		r.Unassigned = append(r.Unassigned, runWith(run, Incomplete, reason))
		var candidates []Series
		if run.Stop != nil && beganLate(*run.Stop) {
			candidates = c.candidates(*run.Stop)
		} else if run.SpeedKmh != nil {
			candidates = c.seriesNear(*run.SpeedKmh)
		}
		if len(candidates) == 0 {
			candidates = c.Series
		}
		for i := range r.Loads {
			if load := &r.Loads[i]; slices.ContainsFunc(candidates, func(s Series) bool { return s.Load == load.ID }) {
				load.Findings.Add(Missing, "run-unassigned", "run %s may belong to this load state, and is in no series: assign or discard it", run.ID)
			}
		}
	}
}
