package stop

import "slices"

// application is what each channel shows of the brake application that ended a movement.
type application struct {
	// fromS and toS bound the search, and topKmh is the highest speed between them.
	fromS, toS, topKmh float64

	event, edge    *onset
	pipe, cylinder *onset
	// vented says that the pipe fell below 2.5 bar, and filled that a cylinder held pressure.
	vented, filled bool
	// pipeAlive says that a pipe sensor was seen charged, and can so tell an emergency from a service stop.
	pipeAlive, pipeStirred bool
	// hasTrigger says that a trigger channel covers the stop.
	hasTrigger bool
}

// findApplication looks through every channel.
func (r recording) findApplication(m motion) application {
	a := application{toS: m.endS}
	a.fromS, a.topKmh = r.speed.descent(m)
	// If the speed begins in mid-stop, another logger may still have seen the application.
	if a.fromS == r.speed.t[0] {
		a.fromS -= breakS
	}
	for _, pipe := range r.pipes {
		r.searchPipe(&a, pipe)
	}
	r.searchCylinders(&a)
	for _, events := range r.events {
		a.hasTrigger = a.hasTrigger || len(events.between(a.fromS, a.toS).t) > 0
		a.event = earlier(a.event, r.loggedEvent(a, events))
	}
	for _, trigger := range r.triggers {
		a.hasTrigger = a.hasTrigger || len(trigger.between(a.fromS, a.toS).t) > 0
		a.edge = earlier(a.edge, r.switchEdge(a, trigger))
	}
	return a
}

func (r recording) searchCylinders(a *application) {
	for _, cylinder := range r.cylinders {
		if span := cylinder.between(a.fromS-1, a.toS); len(span.v) > 0 {
			least, top := extremes(span.v)
			a.filled = a.filled || top > 1
			crossings := span.crossings(least+2*stirBar, rising)
			a.cylinder = earlier(a.cylinder, r.onsetAmong(*a, cylinder, crossings, rising))
		}
	}
}

func earlier(a, b *onset) *onset {
	if a == nil || b != nil && b.timeS < a.timeS {
		return b
	}
	return a
}

// pick chooses among several applications the last one made at about the top speed: those before
// it trimmed the speed, and those after it follow a release, which spoils the run.
func (r recording) pick(a application, timesS []float64) int {
	chosen := 0
	for i, timeS := range timesS {
		if r.speed.at(timeS) >= a.topKmh-float64(TestWindowKmh) {
			chosen = i
		}
	}
	return chosen
}

// pickPulse chooses among the pulses of a trigger. No brake is released and applied again within
// seconds, so a pulse that follows so soon is the same application, through a contact that let go.
// Only a pressure can show that the earlier pulse applied nothing.
func (r recording) pickPulse(a application, startsS, endsS []float64) (chosen int, edge onset) {
	// A brake in position P takes up to releasingS to release.
	const reappliedS, releasingS = 5.0, 20.0
	pressure := earlier(a.pipe, a.cylinder)
	for chosen = r.pick(a, startsS); chosen > 0 && startsS[chosen]-endsS[chosen-1] < reappliedS; chosen-- {
		if pressure != nil && startsS[chosen-1] < pressure.timeS-earliestTriggerS {
			break
		}
		edge.reopened = true
	}
	edge.timeS = startsS[chosen]
	edge.unreleased = pressure == nil && chosen > 0 && edge.timeS-endsS[chosen-1] < releasingS
	return chosen, edge
}

func (r recording) searchPipe(a *application, pipe trace) {
	span := pipe.between(a.fromS-1, a.toS)
	if len(span.v) == 0 {
		return
	}
	least, top := extremes(span.v)
	// A pipe that is still falling as the recording begins was vented, though it was never seen charged.
	if top < emergencyPipeBar && top-least < stirBar {
		return
	}
	a.pipeAlive = true
	a.pipeStirred = a.pipeStirred || top-least > stirBar
	a.vented = a.vented || least < emergencyPipeBar
	crossings := span.crossings(emergencyPipeBar, falling)
	if len(crossings) == 0 {
		crossings = span.crossings(quantile(span.v, 0.98)-stirBar, falling)
	}
	a.pipe = earlier(a.pipe, r.onsetAmong(*a, pipe, crossings, falling))
}

func (r recording) onsetAmong(a application, pressure trace, crossingsS []float64, direction float64) *onset {
	if len(crossingsS) == 0 {
		return nil
	}
	if found, ok := pressure.onsetBefore(crossingsS[r.pick(a, crossingsS)], direction, a.toS); ok {
		return &found
	}
	return nil
}

// loggedEvent reads a trigger that the logger timed between its samples.
func (r recording) loggedEvent(a application, ages trace) *onset {
	span := ages.between(a.fromS, a.toS)
	var timesS []float64
	for i, ageS := range span.v {
		// A contact that bounces gives further events within moments.
		isNew := ageS != 0 && (i == 0 || ageS != span.v[i-1])
		if isNew && (len(timesS) == 0 || span.t[i]-ageS > timesS[len(timesS)-1]+1) {
			timesS = append(timesS, span.t[i]-ageS)
		}
	}
	if len(timesS) == 0 {
		return nil
	}
	_, event := r.pickPulse(a, timesS, timesS)
	event.trace = ages
	return &event
}

// switchEdge finds where a trigger channel left the level that it had during the haul, midway
// between the two samples. That level may be the high one, as with a contact that opens.
func (r recording) switchEdge(a application, trigger trace) *onset {
	span := trigger.between(a.fromS-1, a.toS)
	if len(span.v) < 2 {
		return nil
	}
	low, high := extremes(span.v)
	if high-low < 0.5 {
		return nil
	}
	middle := (high + low) / 2
	restsHigh := median(span.v[:min(3, len(span.v))]) > middle
	bounceS := max(0.1, 2.5*span.periodS())
	type pulse struct{ first, last int }
	var pulses []pulse
	for i := 1; i < len(span.v); i++ {
		switch n := len(pulses); {
		case span.v[i] > middle == restsHigh:
		case n > 0 && (pulses[n-1].last == i-1 || span.t[i]-span.t[pulses[n-1].last] <= bounceS):
			pulses[n-1].last = i
		default:
			pulses = append(pulses, pulse{i, i})
		}
	}
	// A pulse of one sample is interference, unless the logger gives no other kind.
	if lone := func(p pulse) bool { return p.first == p.last }; slices.ContainsFunc(pulses, func(p pulse) bool { return !lone(p) }) {
		pulses = slices.DeleteFunc(pulses, lone)
	}
	if len(pulses) == 0 {
		return nil
	}
	timesS, endsS := make([]float64, len(pulses)), make([]float64, len(pulses))
	for i, p := range pulses {
		timesS[i], endsS[i] = (span.t[p.first-1]+span.t[p.first])/2, span.t[p.last]
	}
	chosen, edge := r.pickPulse(a, timesS, endsS)
	first := pulses[chosen].first
	edge.trace, edge.gapS, edge.movedS = trigger, span.t[first]-span.t[first-1], span.t[first]
	return &edge
}

// emergency says whether the stop may have been an emergency application. Where no channel can
// tell, as with cylinder pressure alone, every braked stop counts.
func (a application) emergency() bool {
	switch {
	case a.event != nil || a.edge != nil || a.vented:
		return true
	case a.pipeAlive && (a.pipeStirred || !a.filled):
		return false
	}
	return !a.hasTrigger
}
