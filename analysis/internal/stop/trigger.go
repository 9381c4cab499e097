package stop

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

const (
	// slowestTriggerS is the sample interval of a 5 Hz channel, with room for jitter.
	slowestTriggerS = 0.21
	// earliestTriggerS is how long before any pressure answers a trigger can have marked the application.
	earliestTriggerS = 1.0
	// closeS is how far two witnesses of one instant may differ unremarked: about 0.15 % of a stop.
	closeS = 0.03
)

// setTrigger takes the best source that the application has (S.1.3).
func (r measurer) setTrigger(stop *Stop, a *application, m motion) {
	if r.options.TriggerS != nil {
		stop.TriggerS, stop.TriggerSource = *r.options.TriggerS, FromGiven
		return
	}
	var delayS *Seconds
	contact := cmp.Or(a.event, a.edge)
	switch {
	case contact != nil && !r.setAside(stop, *a, contact):
		a.taken, stop.TriggerSource = contact, FromSwitch
		if contact == a.event {
			stop.TriggerSource = FromEvent
		}
	case a.pipe != nil:
		a.taken, stop.TriggerSource, delayS = a.pipe, FromPipe, r.options.PipeDelayS
		if delayS == nil && r.options.Train {
			stop.Add(Missing, "pipe-delay-missing",
				"in a train the pipe falls later at the sensor than at the driver's valve: "+
					"under [vehicle] give pipe_delay_s, which is 0 for a sensor at the valve")
		}
	case a.cylinder() != nil:
		a.taken, stop.TriggerSource, delayS = a.cylinder(), FromCylinder, r.options.CylinderDelayS
		if delayS == nil {
			stop.Add(Missing, "cylinder-delay-missing",
				"air reaches the cylinder after the application, so this distance is several metres short: "+
					"give that delay as cylinder_delay_s under [vehicle] (or --cylinder-delay-s), or record pipe_bar or a trigger")
		}
	default:
		r.guessTrigger(stop, *a, m)
		return
	}
	stop.TriggerS, stop.TriggerLogger = Seconds(a.taken.timeS-orZero(delayS)), a.taken.logger
	if orZero(delayS) > 0 {
		stop.Add(Note, "trigger-delay",
			"the trigger is the onset of %s less the configured delay of %g s", a.taken.channel, *delayS)
	}
	if stop.TriggerSource == FromSwitch {
		r.placeEdge(stop, a, m)
	}
	if stop.TriggerSource == FromPipe && a.pipe.abrupt && !r.options.Train {
		r.checkPipeAlive(stop, *a, m)
	}
}

func orZero(s *Seconds) float64 {
	if s == nil {
		return 0
	}
	return float64(*s)
}

// guessTrigger falls back on the knee in the speed, which gives no usable stop.
func (r measurer) guessTrigger(stop *Stop, a application, m motion) {
	stop.TriggerS, stop.TriggerSource = Seconds(r.speed.kneeS(m, a.fromS)), FromSpeed
	stop.Add(Fault, "no-trigger",
		"no trigger, pipe or cylinder channel shows the start of the application, "+
			"so it was estimated from the speed, which is late: "+
			"check those sensors, and that the recording begins before the application")
}

// pipeCanTime says whether the pipe is fit to time the application.
func (r measurer) pipeCanTime(a application) bool {
	if a.pipe == nil || a.pipe.gapS > slowestTriggerS || r.options.Train && r.options.PipeDelayS == nil {
		return false
	}
	// A cylinder that has air before the pipe falls, or long after, does not bear it out.
	cylinder := a.cylinder()
	return cylinder == nil || cylinder.movedS >= a.pipe.timeS && cylinder.timeS <= a.pipe.timeS+earliestTriggerS
}

// pipeTimeS is the application as the pipe times it.
func (r measurer) pipeTimeS(a application) float64 {
	return a.pipe.timeS - orZero(r.options.PipeDelayS)
}

// setAside says whether the pipe shows that a contact did not mark the application, and can stand in for it.
func (r measurer) setAside(stop *Stop, a application, contact *onset) bool {
	const unrelatedS = 2.0
	// Between two loggers, the clocks may as well be at fault.
	if a.pipe == nil || a.pipe.logger != contact.logger {
		return false
	}
	lateS := contact.timeS - r.pipeTimeS(a)
	isLate := lateS-contact.gapS/2 > closeS+a.pipe.doubtS() && !a.pipe.onlyDippedAt(contact.timeS)
	isEarly := lateS < -unrelatedS || lateS < -earliestTriggerS/2 && contact.abrupt
	switch {
	case isLate && r.pipeCanTime(a):
		stop.Add(Warning, "trigger-late",
			"%s fired %.2f s after %s began to fall, so the trigger was found from the pipe: check the switch",
			contact.channel, lateS, a.pipe.channel)
	case isEarly && r.pipeCanTime(a) && a.cylinder() != nil:
		stop.Add(Warning, "trigger-early",
			"%s fired %.1f s before either pressure moved, so the trigger was found from the pipe: check the switch",
			contact.channel, -lateS)
	default:
		return false
	}
	return true
}

// doubtS is what the fit of an onset leaves open.
func (o onset) doubtS() float64 {
	if o.abrupt {
		return o.gapS
	}
	return (o.movedS - o.timeS) / 2
}

// onlyDippedAt says that by a time the pipe had lost too little to apply a brake, and that the
// valve opened then: it goes on to fall many times as fast.
func (o onset) onlyDippedAt(timeS float64) bool {
	const faster = 6
	stepS := max(0.1, o.periodS())
	lostBar := o.restingBar - o.at(timeS-o.periodS())
	pace := (o.at(timeS) - o.at(timeS+stepS)) / stepS
	return lostBar < mostDipBar && timeS-o.timeS > stepS && pace > faster*lostBar/(timeS-o.timeS)
}

// placeEdge chooses an instant between the two updates around a slow switch's edge. Midway, the
// distance may come out too short. So the pipe decides if it can, and else the choice leans early.
func (r measurer) placeEdge(stop *Stop, a *application, m motion) {
	const fineS = 0.11
	edge := a.edge
	if edge.gapS <= fineS {
		return
	}
	earliestS := edge.movedS - edge.gapS
	isWithinEdge := func(timeS float64) bool { return timeS > earliestS-closeS && timeS < edge.movedS+closeS }
	if r.pipeCanTime(*a) && !a.pipe.abrupt && isWithinEdge(r.pipeTimeS(*a)) {
		a.taken, stop.TriggerSource = a.pipe, FromPipe
		stop.TriggerS, stop.TriggerLogger = Seconds(r.pipeTimeS(*a)), a.pipe.logger
		stop.Add(Note, "trigger-refined",
			"%s has %.2f s between updates, so the trigger was found from %s", edge.channel, edge.gapS, a.pipe.channel)
		return
	}
	mps := units.Mps(KmH(r.speed.at(edge.timeS)))
	allowedS := usableShare / 2 * r.speed.metresBetween(edge.timeS, max(edge.timeS, r.speed.t[m.last])) / max(mps, 1)
	stop.TriggerS = Seconds(min(edge.timeS, earliestS+allowedS))
}

// checkFrozenTrigger finds a logger that repeated its last values over the application, and so
// showed it late. Any of its channels that comes back to life with the trigger gives that away.
func (r measurer) checkFrozenTrigger(stop *Stop, from *onset) (frozen bool) {
	channel, frozenS := from.channel, from.missedS
	for _, wf := range slices.Concat(r.pipes, r.cylinders, []waveform{r.speed.waveform}) {
		if forS := wf.frozenBefore(from.movedS); wf.logger == from.logger && forS > frozenS {
			channel, frozenS = wf.channel, forS
		}
	}
	if frozenS > slowestTriggerS {
		stop.Add(Fault, "trigger-frozen",
			"%s is frozen for %.1f s up to the trigger, "+
				"so the application may have been earlier and the distance longer: the logger repeated its last value",
			channel, frozenS)
		stop.markSuspect(CheckApplication, from.waveform, from.movedS-frozenS-float64(stop.TriggerS), frozenS)
	}
	return frozenS > slowestTriggerS
}

// checkPipeAlive tells a sensor that died during the haul from an application: the brake does
// not answer it.
func (r measurer) checkPipeAlive(stop *Stop, a application, m motion) {
	// Even in position G, the speed shows the brake within a few seconds.
	answerS, allowedS := r.speed.kneeS(m, a.fromS), 5.0
	if a.cylinder() != nil {
		answerS, allowedS = a.cylinder().timeS, 1
		if delayS := r.options.CylinderDelayS; delayS != nil {
			allowedS = float64(*delayS) + a.pipe.gapS + 0.15
		}
	}
	if afterS := answerS - a.pipe.timeS; afterS > allowedS {
		stop.Add(Fault, "pipe-dead",
			"%s drops to its lowest value at once, but the brake only acts %.1f s later: "+
				"the sensor failed before the application, so check it and its cable", a.pipe.channel, afterS)
		stop.markSuspect(CheckApplication, a.pipe.waveform, a.pipe.timeS-float64(stop.TriggerS), afterS)
	}
}
