package stop

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

// slowestTriggerS is the sample interval of a 5 Hz channel, with room for jitter.
const slowestTriggerS = 0.21

// earliestTriggerS is how long before any pressure answers a trigger can have marked the application.
const earliestTriggerS = 1.0

// setTrigger takes the best source that the application has (S.1.3), and says what is wrong with it.
func (r recording) setTrigger(stop *Stop, a application, m motion) {
	var from *onset
	var delayS *Seconds
	switch {
	case r.options.TriggerS != nil:
		stop.TriggerS, stop.TriggerSource = *r.options.TriggerS, FromGiven
		return
	case a.event != nil:
		from, stop.TriggerSource = a.event, FromEvent
	case a.edge != nil:
		from, stop.TriggerSource = a.edge, FromSwitch
	case a.pipe != nil:
		from, stop.TriggerSource, delayS = a.pipe, FromPipe, r.options.PipeDelayS
		if delayS == nil && r.options.Train {
			stop.Add(Missing, "pipe-delay-missing", "in a train the pipe falls later at the sensor than at the driver's valve: under [vehicle] give pipe_delay_s, which is 0 for a sensor at the valve")
		}
	case a.cylinder != nil:
		from, stop.TriggerSource, delayS = a.cylinder, FromCylinder, r.options.CylinderDelayS
		if delayS == nil {
			stop.Add(Missing, "cylinder-delay-missing", "air reaches the cylinder after the application, so this distance is several metres short: give that delay as cylinder_delay_s under [vehicle] (or --cylinder-delay-s), or record pipe_bar or a trigger")
		}
	default:
		stop.TriggerS, stop.TriggerSource = Seconds(r.speed.kneeS(m, a.fromS)), FromSpeed
		stop.Add(Fault, "no-trigger", "no trigger, pipe or cylinder channel shows the start of the application, so it was estimated from the speed, which is late: check those sensors, and that the recording begins before the application")
		return
	}
	stop.TriggerS, stop.TriggerLogger = Seconds(from.timeS)-*cmp.Or(delayS, new(Seconds)), from.logger
	if delayS != nil && *delayS > 0 {
		stop.Add(Note, "trigger-delay", "the trigger is the onset of %s less the configured delay of %g s", from.channel, *delayS)
	}
	if from.reopened {
		stop.Add(Warning, "trigger-repeated", "%s fired again within seconds, and its first edge was taken: check the switch, and that this edge marks the application", from.channel)
	}
	if from.unreleased {
		stop.Add(Warning, "release-unknown", "%s had also fired within 20 s before, and no pressure shows that the brake had released: the distance may be short", from.channel)
	}
	if from.gapS > slowestTriggerS {
		stop.Add(Fault, "trigger-coarse", "%s has %.2f s between samples at the application, too long to time it: it needs 5 Hz or more, with no gap", from.channel, from.gapS)
	} else if stop.TriggerSource != FromEvent {
		r.checkFrozenTrigger(stop, from)
	}
	if stop.TriggerSource == FromPipe && from.abrupt && !r.options.Train {
		r.checkPipeAlive(stop, a, m)
	}
	if stop.TriggerSource != FromEvent && stop.TriggerSource != FromSwitch && a.hasTrigger && stop.Emergency {
		stop.Add(Warning, "trigger-silent", "the trigger channel did not fire, so the trigger was found from %s: check the switch", from.channel)
	}
}

// checkFrozenTrigger finds a logger that repeated its last values over the application, and so
// showed it late. Any of its channels that comes back to life with the trigger gives that away.
func (r recording) checkFrozenTrigger(stop *Stop, from *onset) {
	channel, frozenS := from.channel, from.missedS
	for _, tr := range slices.Concat(r.pipes, r.cylinders, []trace{r.speed.trace}) {
		if forS := tr.frozenBefore(from.movedS); tr.logger == from.logger && forS > frozenS {
			channel, frozenS = tr.channel, forS
		}
	}
	if frozenS > slowestTriggerS {
		stop.Add(Fault, "trigger-frozen", "%s is frozen for %.1f s up to the trigger, so the application may have been earlier and the distance longer: the logger repeated its last value", channel, frozenS)
	}
}

// checkPipeAlive tells a sensor that died during the haul from an application: the brake does
// not answer it.
func (r recording) checkPipeAlive(stop *Stop, a application, m motion) {
	// Even in position G, the speed shows the brake within a few seconds.
	answerS, allowedS := r.speed.kneeS(m, a.fromS), 5.0
	if a.cylinder != nil {
		answerS, allowedS = a.cylinder.timeS, 1
		if delayS := r.options.CylinderDelayS; delayS != nil {
			allowedS = float64(*delayS) + a.pipe.gapS + 0.15
		}
	}
	if afterS := answerS - a.pipe.timeS; afterS > allowedS {
		stop.Add(Fault, "pipe-dead", "%s drops to its lowest value at once, but the brake only acts %.1f s later: the sensor failed before the application, so check it and its cable", a.pipe.channel, afterS)
	}
}

// delayOf is the configured delay of a pressure that bears witness to a trigger from another source.
// A pipe is the better witness, so a cylinder's delay counts only where there is none.
func (r recording) delayOf(witness *onset, a application, source TriggerSource) float64 {
	var delayS *Seconds
	switch {
	case source == FromPipe || source == FromCylinder:
	case witness == a.pipe:
		delayS = r.options.PipeDelayS
	case a.pipe == nil:
		delayS = r.options.CylinderDelayS
	}
	return float64(*cmp.Or(delayS, new(Seconds)))
}

// checkTrigger holds the trigger against everything else that shows when the brake was applied.
func (r recording) checkTrigger(stop *Stop, a application) {
	triggerS, mps := float64(stop.TriggerS), units.Mps(stop.SpeedKmh)
	if stop.TriggerSource == FromSwitch && stop.Usable {
		if doubtM := Metres(a.edge.gapS / 2 * mps); doubtM > stop.usableErrorM() {
			stop.Add(Warning, "trigger-rough", "%s has %.2f s between samples, which leaves this distance uncertain by %.1f m either way: log it faster", a.edge.channel, a.edge.gapS, doubtM)
		}
	}
	if first := earlier(a.pipe, a.cylinder); first != nil {
		// The fitted onset and a switch's edge are each uncertain by about half a sample.
		lateS, delayS := triggerS-first.timeS, r.delayOf(first, a, stop.TriggerSource)
		shortM := Metres((lateS + delayS) * mps)
		level := Warning
		if shortM > stop.usableErrorM() {
			level = Fault
		}
		switch late := shortM > stop.usableErrorM()/3; {
		case late && delayS > 0:
			stop.Add(level, "trigger-late", "the onset of %s less the configured delay of %g s is %.2f s before the trigger, so the distance may be %.1f m short: check the trigger, that delay and the loggers' latency_ms",
				first.channel, delayS, lateS+delayS, shortM)
		case late:
			stop.Add(level, "trigger-late", "%s began to change %.2f s before the trigger, so the distance may be %.1f m short: check the trigger and the loggers' latency_ms",
				first.channel, lateS, shortM)
		case lateS < -earliestTriggerS && stop.TriggerSource != FromPipe && stop.TriggerSource != FromCylinder && !r.options.Train:
			stop.Add(Warning, "trigger-early", "%s only began to change %.1f s after the trigger: check that the trigger marks the application", first.channel, -lateS)
		}
	}
	if a.pipe != nil && (a.pipe.restingBar < leastChargeBar || a.pipe.restingBar > mostChargeBar) {
		stop.Add(Fault, "pipe-not-charged", "the pipe stood at %.2f bar before the application, not at about 5 bar: the brake was partly on or not recharged, or the sensor's scale is wrong", a.pipe.restingBar)
	} else if a.pipe != nil && a.pipe.restingBar > overchargeBar {
		stop.Add(Note, "pipe-overcharged", "the pipe stood at %.2f bar before the application; the trigger was measured from that level", a.pipe.restingBar)
	}

	// A vehicle that already slows at a good part of the stop's own rate is already braking.
	before := r.speed.between(triggerS-math.Max(1, 2.5*r.speed.periodS()), triggerS)
	if len(before.t) < 3 || stop.TriggerSource == FromSpeed || stop.DurationS <= 0 {
		return
	}
	slowingMps2 := -before.fitLine().slope / kmhPerMps
	noiseMps2 := 4 * (r.speed.sigma + r.speed.quantum) / (before.t[len(before.t)-1] - before.t[0]) / kmhPerMps
	if slowingMps2 > noiseMps2+max(0.2, 0.3*mps/float64(stop.DurationS)) {
		stop.Add(Fault, "already-braking", "the vehicle was already slowing at %.2f m/s² before the trigger: the trigger is late, or the brake was already on", slowingMps2)
	}
}
