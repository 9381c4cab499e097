package stop

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
)

// Options adjust how stops are measured. The zero value finds everything from the signals.
type Options struct {
	// TriggerS gives the trigger, and so picks the one stop that it lies in.
	TriggerS *Seconds
	// FromKmh measures each stop from where its speed fell through this value.
	FromKmh *KmH
	// CylinderDelayS and PipeDelayS are those of the vehicle.
	CylinderDelayS, PipeDelayS *Seconds
	// Train says that a pipe sensor may be far from the valve.
	Train bool
	// Profile asks for each stop's [Profile], as made with Braking and down to FinalKmh.
	Profile  bool
	Braking  Braking
	FinalKmh KmH
	// Trust names the one source to measure on where sources disagree: one of a stop's Sources.
	Trust string
	// Overrule lets a stop stand although this one check is contradicted.
	Overrule CheckCode
}

// ErrNoSpeed is returned for signals that hold neither a speed nor a distance.
var ErrNoSpeed = errors.New("there is no speed_kmh or distance_m channel to measure a stop on")

// recording is the signals, sorted by what they measure.
type recording struct {
	speed                                         speedTrace
	distances, pipes, cylinders, triggers, events []trace
	brokenLoops                                   []trace
	options                                       Options
}

// Measure finds every stop from above 10 km/h, and measures it from the application to
// standstill (S.1.3). A stop whose data cannot support its distance is returned as not usable. So
// is a full application that was released on the move, unless it had reached FinalKmh by then.
func Measure(signals []Signal, options Options) ([]Stop, error) {
	r := recording{
		options: options, distances: tracesOf(signals, "distance_m"),
		triggers: tracesOf(signals, "trigger"), events: tracesOf(signals, "event_age_s"), brokenLoops: tracesOf(signals, "broken_loop"),
	}
	var hasSpeed bool
	var prepared sync.WaitGroup
	prepared.Go(func() { r.pipes = preparePressures(signals, "pipe_bar") })
	prepared.Go(func() { r.cylinders = preparePressures(signals, "cylinder_bar") })
	r.speed, hasSpeed = prepareSpeed(tracesOf(signals, "speed_kmh"), r.distances)
	if prepared.Wait(); !hasSpeed {
		return nil, ErrNoSpeed
	}
	var motions []motion
	for _, m := range r.speed.motions() {
		if options.FromKmh != nil {
			motions = append(motions, m)
		} else {
			motions = append(motions, r.cutAtReleases(m)...)
		}
	}
	if at := options.TriggerS; at != nil {
		motions = slices.DeleteFunc(motions, func(m motion) bool {
			return !(float64(*at) >= r.speed.t[m.first] && float64(*at) < r.speed.t[m.last])
		})
		if len(motions) == 0 {
			return nil, fmt.Errorf("the vehicle is not moving at the given trigger, %.3f s; the speed runs from %.3f s to %.3f s on the time axis of export",
				*at, r.speed.t[0], r.speed.t[len(r.speed.t)-1])
		}
	}
	return r.measureAll(motions), nil
}

// measureAll measures the motions side by side. Each has its own memory of onsets, so that no
// result depends on which comes first.
func (r recording) measureAll(motions []motion) []Stop {
	measured, found := make([]Stop, len(motions)), make([]bool, len(motions))
	var all sync.WaitGroup
	for i, m := range motions {
		own := r
		own.pipes, own.cylinders = withOwnFits(r.pipes), withOwnFits(r.cylinders)
		all.Go(func() { measured[i], found[i] = own.measure(m) })
	}
	all.Wait()
	stops := []Stop{}
	for i, stop := range measured {
		if found[i] {
			stops = append(stops, stop)
		}
	}
	return stops
}

func (r recording) measure(m motion) (Stop, bool) {
	stop := Stop{Usable: true, Findings: Findings{}, SpeedLogger: r.speed.logger}
	var a application
	if from := r.options.FromKmh; from != nil && r.options.TriggerS == nil {
		crossS, crosses := r.speed.crossingS(m, float64(*from))
		if !crosses {
			return stop, false
		}
		stop.TriggerS, stop.TriggerSource, stop.SpeedKmh = Seconds(crossS), FromThreshold, *from
		stop.Add(Note, "from-speed", "measured from %g km/h, not from the application: this is no braking distance under Annex S", *from)
	} else {
		a = r.findApplication(m)
		stop.Emergency = a.emergency() || r.options.TriggerS != nil
		r.setTrigger(&stop, a, m)
		stop.SpeedKmh = KmH(r.speed.initialKmh(float64(stop.TriggerS)))
		// A recording that merely ends on the move holds no stop.
		if !m.rested && stop.TriggerSource == FromSpeed && float64(stop.SpeedKmh-TestWindowKmh) < r.speed.v[m.last] {
			return stop, false
		}
	}
	endS := m.endS
	if !m.rested {
		endS = r.speed.t[m.last]
	}
	stop.DurationS = max(0, Seconds(endS)-stop.TriggerS)

	r.measureDistance(&stop, m)
	if r.options.Profile && stop.TriggerSource != FromThreshold {
		r.measureProfile(&stop, m)
	}
	r.checkSpeed(&stop, m)
	if stop.TriggerSource != FromThreshold {
		r.checkTrigger(&stop, a)
		// The brake need only be held until a slowing distance ends.
		wholeS := stop.DurationS
		stop.DurationS = stop.testedEnd().TimeS
		r.measureCylinders(&stop)
		r.checkPipeHeld(&stop)
		stop.DurationS = wholeS
		if !stop.Emergency && cmp.Or(r.options.Braking, Emergency) == Emergency {
			stop.Add(Note, "not-emergency", "this was no emergency application: no trigger fired, and the brake pipe did not fall below 2.5 bar")
		}
	}
	r.noteRepairs(&stop)
	r.conclude(&stop)
	return stop, true
}
