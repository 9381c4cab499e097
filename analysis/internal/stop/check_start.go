package stop

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
)

// checkStart marks a stop whose application came before its recording. No trigger can have been seen
// to fire then, so it is taken for an emergency application unless the pressures show otherwise.
func (r measurer) checkStart(stop *Stop, m motion) {
	if !r.missedApplication(stop, m) {
		return
	}
	vented, hasPipe := stoodBeyond(stop, r.pipes, emergencyPipeBar, falling)
	filled, hasCylinder := stoodBeyond(stop, r.cylinders, releasedAtBar, rising)
	stop.Emergency = stop.Emergency || vented || !hasPipe && (filled || !hasCylinder)
	// These took the start of the recording for the time before the application.
	stop.Findings = slices.DeleteFunc(stop.Findings, func(f finding.Finding) bool {
		return filled && (f.Code == "cylinder-flat" || f.Code == "brake-not-released")
	})
	if !stop.has("starts-late") {
		stop.Add(Fault, "starts-late", "the recording begins after the application, "+
			"so the speed at which it was made is not known: start recording earlier")
	}
}

func (r measurer) missedApplication(stop *Stop, m motion) bool {
	// A brake that is still filling bends the speed only after a moment, and first air takes a moment too.
	const buildingUpS, firstAirS, brakingMps2 = 2.5, 0.5, 0.3
	firstS := r.speed.t[m.first]
	if m.first > 0 && firstS-r.speed.t[m.first-1] <= breakS {
		return false
	}
	seenS := float64(stop.TriggerS) - firstS
	switch stop.TriggerSource {
	case FromSpeed:
		isBraking := -r.speed.between(firstS, firstS+buildingUpS).fitLine().slope > brakingMps2*kmhPerMps
		return seenS < buildingUpS-firstAirS || seenS < buildingUpS && isBraking
	case FromCylinder:
		return stop.has("starts-late") || seenS < firstAirS && (!stop.Usable || !stop.Emergency)
	}
	return false
}

// stoodBeyond says whether any of the pressures was beyond a level for most of the stop, and whether any was seen.
func stoodBeyond(stop *Stop, pressures []waveform, levelBar, direction float64) (beyond, seen bool) {
	for _, pressure := range pressures {
		if during := pressure.between(float64(stop.TriggerS), float64(stop.StandstillS())); len(during.v) > 0 {
			beyond, seen = beyond || direction*(median(during.v)-levelBar) > 0, true
		}
	}
	return beyond, seen
}
