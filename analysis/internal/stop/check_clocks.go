package stop

import "github.com/slipbrake/slipbrake/internal/units"

// A brake's force follows its pressure by between 0 and latestForceS. A lag beyond that, and above
// all a lead, is an error between two clocks: in one file as in two.
const latestForceS = 0.3

// vaguestLagS is the standard error beyond which a lag times nothing.
const vaguestLagS = 0.25

// checkClocks asks whether the pressures and the speed share a clock.
func (r measurer) checkClocks(stop *Stop, f *fit, cylinders []filling) Check {
	switch {
	case f == nil:
		return tooShortToFit()
	case f.loose:
		return cannot("",
			"in a train, other brakes act before and after this cylinder's, so the deceleration cannot time it")
	case !f.measured:
		checkKnee(stop, f)
		if stop.has("clocks-disagree") {
			stop.markKnee(float64(stop.TriggerS), supposedDelayS+f.lagS)
		}
		return noCylinderToTime()
	}
	sigmaS := f.lagSigmaS()
	follows := r.checkLag(stop, f, cylinders[0].waveform)
	if !follows || sigmaS <= vaguestLagS {
		stop.markKnee(float64(stop.TriggerS)+f.drive.fromS, f.lagS)
	}
	switch {
	case !follows:
		return cannot("", "the deceleration does not quite follow the cylinder in time: see the warning")
	case sigmaS > vaguestLagS:
		return cannot("speed_kmh",
			"the speed is too noisy, or the brake too slow, to time the deceleration within %.1f s: "+
				"log the speed faster, or in the pressures' logger", 2*sigmaS)
	}
	// The pressures may be late by as much as the force may truly lag, or early by the lag that is seen.
	openS := max(latestForceS-f.lagS, f.lagS) + 2*sigmaS
	return confirm(stop.shareOfS(openS),
		"the deceleration follows the cylinder pressure after %.2f s, so their clocks agree within %.1f s", f.lagS, openS)
}

// checkLag says whether the lag is that of a brake.
func (r measurer) checkLag(stop *Stop, f *fit, cylinder waveform) bool {
	const mostLeadS, doubtfulLagS, mostLagS, sigmas = 0.22, 0.5, 0.7, 3
	// The distance depends on the cylinder's clock only if the trigger does.
	level := Fault
	if stop.TriggerLogger == r.speed.logger && cylinder.logger != r.speed.logger {
		level = Warning
	}
	switch {
	case f.lagS < -mostLeadS && f.lagAgainst(0) > sigmas:
		stop.Add(level, "clocks-disagree",
			"the vehicle slows %.1f s before %s rises, so the distance may be %.0f m short: "+
				"check the offset between the files, the loggers' clocks and any filter on the pressures, "+
				"and look for a measuring wheel that creeps",
			-f.lagS, cylinder.channel, -f.lagS*units.Mps(stop.SpeedKmh))
	case f.lagS > doubtfulLagS && f.lagAgainst(latestForceS) > sigmas:
		if f.lagS <= mostLagS || f.lagAgainst(doubtfulLagS) < sigmas/2.0 {
			level = Warning
		}
		stop.Add(level, "clocks-disagree",
			"the vehicle only slows %.1f s after %s rises, so the distance may be too long: "+
				"check the offset between the files, or the loggers' clocks", f.lagS, cylinder.channel)
	default:
		return true
	}
	return false
}

// checkKnee holds the trigger against the knee in the speed, where no cylinder says more.
func checkKnee(stop *Stop, f *fit) {
	const mostLeadS, boundS, mostLagS, sigmas = 0.75, 0.4, 2.0, 3
	switch {
	case stop.TriggerSource == FromSpeed:
	case f.lagS < -mostLeadS && f.lagAgainst(-boundS) > sigmas:
		stop.Add(Fault, "clocks-disagree",
			"the vehicle begins to slow about %.1f s before the trigger, so the distance is too short: "+
				"check the trigger, and the loggers' clocks", -f.lagS-supposedDelayS)
	case f.lagS > mostLagS && f.lagAgainst(mostLagS/2) > sigmas && stop.TriggerSource != FromGiven:
		stop.Add(Warning, "clocks-disagree",
			"the vehicle only begins to slow about %.1f s after the trigger, so the distance may be too long: "+
				"check the trigger, and the loggers' clocks", f.lagS+supposedDelayS)
	}
}

func noCylinderToTime() Check {
	return cannot("cylinder_bar",
		"with no filling of a cylinder to follow, an error of up to a second between the trigger's clock and "+
			"the speed's would not show: record cylinder_bar")
}
