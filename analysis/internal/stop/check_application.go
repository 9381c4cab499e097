package stop

import (
	"cmp"
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
)

// checkApplication asks whether the application began at the trigger, of every channel that shows it.
func (r measurer) checkApplication(stop *Stop, a application) Check {
	if a.taken != nil {
		r.checkTaken(stop, a)
	}
	agreed := r.checkWitnesses(stop, a)
	triggerS, contact := float64(stop.TriggerS), cmp.Or(a.event, a.edge)
	byPressure := stop.TriggerSource == FromPipe || stop.TriggerSource == FromCylinder
	switch {
	case !agreed:
		return cannot("", "the channels do not quite agree on the instant: see the warning")
	case a.pipe != nil && !byPressure && (!r.options.Train || r.options.PipeDelayS != nil):
		apartS := math.Abs(a.pipe.timeS - orZero(r.options.PipeDelayS) - triggerS)
		withinS := max(apartS+a.pipe.doubtS(), 0.01)
		return confirm(stop.shareOfS(withinS),
			"%s begins to fall within %.2f s of the trigger", a.pipe.channel, withinS).by(a.pipe.channel)
	case a.pipe != nil && byPressure && a.cylinder() != nil && !r.options.Train:
		afterS := a.cylinder().timeS - triggerS
		return confirm(stop.shareOfS(max(a.pipe.doubtS(), 0.01)),
			"%s has its first air %.2f s after %s begins to fall",
			a.cylinder().channel, afterS, a.pipe.channel).by(a.cylinder().channel)
	case a.pipe != nil && contact != nil && byPressure && math.Abs(contact.timeS-triggerS) < contact.gapS:
		return confirm(stop.shareOfS(contact.gapS),
			"%s fires within %.2f s of the trigger", contact.channel, contact.gapS).by(contact.channel)
	case a.pipe != nil && byPressure:
		return lonePipe()
	case a.cylinder() != nil && !byPressure && r.options.CylinderDelayS != nil:
		withinS := max(math.Abs(a.cylinder().timeS-orZero(r.options.CylinderDelayS)-triggerS)+a.cylinder().doubtS(), 0.01)
		return confirm(stop.shareOfS(withinS),
			"%s has its first air within %.2f s of the configured delay", a.cylinder().channel, withinS).by(a.cylinder().channel)
	case a.pipe != nil:
		return cannot("",
			"in a train the pipe falls later at the sensor than at the driver's valve: "+
				"give pipe_delay_s to compare it with the trigger")
	}
	return noPipe()
}

func noPipe() Check {
	return cannot("pipe_bar",
		"with no fall of the pipe to compare, a trigger that is some tenths of a second late would not show: "+
			"record pipe_bar")
}

func lonePipe() Check {
	return cannot("trigger", "only the pipe shows the application: record a trigger from the valve")
}

// checkTaken says what is wrong with the channel that the trigger was taken from.
func (r measurer) checkTaken(stop *Stop, a application) {
	from := a.taken
	if from.reopened {
		stop.Add(Warning, "trigger-repeated",
			"%s fired again within seconds, and its first edge was taken: "+
				"check the switch, and that this edge marks the application", from.channel)
	}
	if from.dipBar > 0.05 {
		stop.Add(Note, "pipe-dipped",
			"%s lost %.2f bar shortly before, too little to apply the brake; the trigger is the fall from there",
			from.channel, from.dipBar)
	}
	// An edge was placed early in its interval, so the distance can only be much too long.
	var longM Metres
	if stop.TriggerSource == FromSwitch {
		longM = Metres((from.movedS - float64(stop.TriggerS)) * units.Mps(stop.SpeedKmh))
	}
	switch {
	case from.gapS > slowestTriggerS:
		stop.Add(Fault, "trigger-coarse",
			"%s has %.2f s between samples at the application, too long to time it: it needs 5 Hz or more, with no gap",
			from.channel, from.gapS)
		stop.markSuspect(CheckApplication, from.waveform, from.movedS-from.gapS-float64(stop.TriggerS), from.gapS)
	case stop.TriggerSource != FromEvent && r.checkFrozenTrigger(stop, from):
	case longM > stop.usableErrorM():
		stop.Add(Warning, "trigger-rough",
			"%s has %.2f s between samples, so this distance may be up to %.1f m too long: log it faster",
			from.channel, from.gapS, longM)
	}
	if a.hasTrigger && a.event == nil && a.edge == nil && stop.Emergency {
		// A switch that is not needed may well be left unwired.
		level := Warning
		if a.pipe != nil && a.cylinder() != nil {
			level = Note
		}
		stop.Add(level, "trigger-silent",
			"the trigger channel did not fire, so the trigger was found from %s: check the switch", from.channel)
	}
}

// checkWitnesses holds the trigger against each pressure, and says whether they agree.
func (r measurer) checkWitnesses(stop *Stop, a application) bool {
	if stop.TriggerSource == FromCylinder || stop.TriggerSource == FromSpeed {
		return true
	}
	triggerS := float64(stop.TriggerS)
	if stop.TriggerSource != FromPipe && a.pipe != nil && !a.pipe.onlyDippedAt(triggerS) {
		if !checkNotLate(stop, a.pipe, orZero(r.options.PipeDelayS)) || !r.checkNotEarly(stop, a.pipe) {
			return false
		}
	}
	if a.cylinder() == nil {
		return true
	}
	isOnlyWitness := a.pipe == nil || stop.TriggerSource == FromPipe && cmp.Or(a.event, a.edge) == nil
	if isOnlyWitness && !r.checkDistributorAnswers(stop, a) {
		return false
	}
	// A pipe is the better witness, so a cylinder's delay counts only where there is none.
	if a.pipe != nil {
		return a.cylinder().at(triggerS)-a.cylinder().restingBar < stirBar/3 || checkNotLate(stop, a.cylinder(), 0)
	}
	afterS := a.cylinder().timeS - triggerS
	if afterS > earliestTriggerS && !r.options.Train {
		stop.Add(Warning, "trigger-early",
			"%s only began to change %.1f s after the trigger: check that the trigger marks the application",
			a.cylinder().channel, afterS)
		return false
	}
	return checkNotLate(stop, a.cylinder(), orZero(r.options.CylinderDelayS))
}

// checkDistributorAnswers finds first air so soon after the trigger that the application must have
// come before it. The trigger is then late by the distributor's whole delay, which is not known.
func (r measurer) checkDistributorAnswers(stop *Stop, a application) bool {
	// The quickest distributors take about quickestS. None gives air within neverS.
	const quickestS, doubtfulS, neverS = 0.1, 0.07, 0.04
	isDirect := r.options.CylinderDelayS != nil && *r.options.CylinderDelayS < quickestS
	if r.options.Train || isDirect {
		return true
	}
	afterS, doubtS := a.cylinder().timeS-float64(stop.TriggerS), a.cylinder().doubtS()
	if a.taken != nil {
		doubtS += a.taken.gapS / 2
	}
	if afterS+doubtS >= doubtfulS {
		return true
	}
	level := Warning
	if afterS+doubtS < neverS {
		level = Fault
	}
	stop.Add(level, "trigger-late",
		"%s has its first air at %+.2f s from the trigger, sooner than a distributor answers, "+
			"so the distance is at least %.0f m short: check the trigger, the pipe's gauge and the loggers' latency_ms, "+
			"or give cylinder_delay_s if the brake is that quick",
		a.cylinder().channel, afterS, (quickestS-afterS)*units.Mps(stop.SpeedKmh))
	return false
}

// checkNotLate finds a pressure that moved before the trigger, or sooner after it than its delay allows.
func checkNotLate(stop *Stop, witness *onset, delayS float64) bool {
	lateS := float64(stop.TriggerS) - witness.timeS
	shortM := Metres((lateS + delayS) * units.Mps(stop.SpeedKmh))
	doubtM := Metres(witness.doubtS() * units.Mps(stop.SpeedKmh))
	level := Warning
	if shortM-doubtM/2 > faultShare*stop.usableErrorM() {
		level = Fault
	}
	switch {
	case shortM-doubtM <= stop.usableErrorM()/3 && level == Warning:
		return true
	case delayS > 0:
		stop.Add(level, "trigger-late",
			"the onset of %s less the configured delay of %g s is %.2f s before the trigger, "+
				"so the distance may be %.1f m short: check the trigger, that delay and the loggers' latency_ms",
			witness.channel, delayS, lateS+delayS, shortM)
	default:
		stop.Add(level, "trigger-late",
			"%s began to change %.2f s before the trigger, so the distance may be %.1f m short: "+
				"check the trigger and the loggers' latency_ms",
			witness.channel, lateS, shortM)
	}
	stop.markSuspect(CheckApplication, witness.waveform, min(0, -lateS), math.Abs(lateS))
	return false
}

// checkNotEarly finds a trigger well before the pipe falls. A far or filtered gauge explains a little of that.
func (r measurer) checkNotEarly(stop *Stop, pipe *onset) bool {
	const doubtfulS, mostS = 0.15, 0.5
	earlyS := pipe.timeS - orZero(r.options.PipeDelayS) - float64(stop.TriggerS)
	if earlyS-pipe.gapS/2 <= doubtfulS || r.options.Train && r.options.PipeDelayS == nil {
		return true
	}
	level := Warning
	if earlyS-pipe.gapS/2 > mostS && stop.TriggerSource != FromGiven && !r.options.Train {
		level = Fault
	}
	stop.Add(level, "trigger-early",
		"%s only began to fall %.2f s after the trigger, so the distance may be %.1f m too long: "+
			"check that the trigger marks the application, or give the gauge's delay as pipe_delay_s",
		pipe.channel, earlyS, earlyS*units.Mps(stop.SpeedKmh))
	stop.markSuspect(CheckApplication, pipe.waveform, 0, pipe.timeS-float64(stop.TriggerS))
	return false
}
