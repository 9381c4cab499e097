package pipeline

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
)

// JudgeStart marks a stop whose application came before its recording. No channel can have seen a
// trigger fire then, so it is taken for an emergency application unless the pipe shows otherwise.
func JudgeStart(stop *analysis.Stop, signals []analysis.Signal) {
	const ventedBar, filledBar = 2.5, 0.5
	late := slices.ContainsFunc(stop.Findings, func(f analysis.Finding) bool { return f.Code == "starts-late" })
	if !missedApplication(*stop, signals, late) {
		return
	}
	var hasPipe, vented, hasCylinder, filled bool
	for _, s := range Between(signals, float64(stop.TriggerS), float64(stop.StandstillS())) {
		switch sensors.Kind(s.Channel) {
		case sensors.Pipe:
			hasPipe, vented = true, vented || middle(s.Values) < ventedBar
		case sensors.Cylinder:
			hasCylinder, filled = true, filled || middle(s.Values) > filledBar
		}
	}
	stop.Emergency = stop.Emergency || vented || !hasPipe && (filled || !hasCylinder)
	// These took the start of the recording for the time before the application.
	stop.Findings = slices.DeleteFunc(stop.Findings, func(f analysis.Finding) bool {
		return f.Code == "not-emergency" && stop.Emergency || f.Code == "cylinder-flat" && filled
	})
	if !late {
		stop.Add(analysis.Fault, "starts-late", "the recording begins after the application, "+
			"so the speed at which it was made is not known: start recording earlier")
	}
}

func missedApplication(stop analysis.Stop, signals []analysis.Signal, late bool) bool {
	// A brake that is still filling bends the speed only after a moment, and first air takes a moment too.
	const buildingUpS, firstAirS = 2, 0.5
	switch stop.TriggerSource {
	case analysis.FromSpeed:
		return late || leadS(stop, signals) < buildingUpS
	case analysis.FromCylinder:
		return late || leadS(stop, signals) < firstAirS && (!stop.Usable || !stop.Emergency)
	}
	return false
}

// leadS is for how long the speed was recorded before the trigger, up to silenceS.
func leadS(stop analysis.Stop, signals []analysis.Signal) float64 {
	beginS := math.Inf(1)
	for _, s := range Between(signals, float64(stop.TriggerS)-silenceS, float64(stop.StandstillS())) {
		if kind := sensors.Kind(s.Channel); kind == sensors.Speed || kind == sensors.Distance {
			beginS = min(beginS, s.TimeS[0])
		}
	}
	return float64(stop.TriggerS) - beginS
}

func middle(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
