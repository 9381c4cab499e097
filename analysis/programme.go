package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// requiredSpeeds lists the nominal speeds that a top speed calls for (S.1.3.1.2, S.1.3.2).
func requiredSpeeds(top KmH) []KmH {
	speeds := []KmH{100}
	if top > 100 {
		speeds = append(speeds, 120)
	}
	if top > 120 {
		speeds = append(speeds, 140)
	}
	if top >= 160 {
		speeds = append(speeds, 160)
	}
	return speeds
}

func clauseRequiring(speed KmH) string {
	if speed > 120 {
		return "S.1.3.2"
	}
	return "S.1.3.1.2"
}

// groupSizes is how many wagons of each kind are slipped together (S.1.3.1.2).
var groupSizes = map[VehicleKind]int{BogieWagon: 1, TwoAxleWagon: 3, ArticulatedWagon: 2}

// markedWagons is how many wagons share the braked mass. It is unknown where a group is
// prescribed and not counted: taking it as one would mark the group's braked mass on each wagon.
func (v Vehicle) markedWagons() *int {
	switch {
	case v.Inseparable:
		return new(1)
	case v.Vehicles != nil:
		return v.Vehicles
	case groupSizes[v.Kind] > 1:
		return nil
	}
	return new(1)
}

type requiredLoad struct {
	state LoadState
	text  Message
}

// requiredLoads lists the load conditions for each kind of load device (S.1.3.1.2).
var requiredLoads = map[LoadDevice][]requiredLoad{
	EmptyLoaded: {
		{Transition, words.Say("in the empty position near the transition load (far enough below it for an automatic device to be stable), if the vehicle allows it")},
		{Loaded, words.Say("at maximum load in the loaded position")},
	},
	VariableLoad: {
		{Empty, words.Say("at tare mass")},
		{Loaded, words.Say("at maximum load")},
		{MaxEnergy, words.Say("at the point of maximum energy dissipation")},
	},
}

func (c Campaign) missingLoads() []requiredLoad {
	return slices.DeleteFunc(slices.Clone(requiredLoads[c.Vehicle.LoadDevice]), func(need requiredLoad) bool {
		return slices.ContainsFunc(c.Loads, func(l Load) bool { return l.State == need.state && !c.testedAsTrain(l) })
	})
}

// checkProgramme says what the plan of the campaign lacks under S.1.3. Missing speeds are
// findings of each load state.
func checkProgramme(c Campaign, found *Findings) {
	if c.slips() {
		checkSlipProgramme(c, found)
	}
	if !c.Track.Straight {
		found.Add(Warning, "track-not-straight", "S.1.3 calls for straight track, and this track is not declared straight: if it is, give straight = true under [track]")
	}
}

// slips says that some load state comes under Annex S.
func (c Campaign) slips() bool {
	return slices.ContainsFunc(c.Loads, func(l Load) bool { return !c.testedAsTrain(l) })
}

func checkSlipProgramme(c Campaign, found *Findings) {
	v := c.Vehicle
	switch group := groupSizes[v.Kind]; {
	case group == 0:
		found.Add(Warning, "not-a-wagon", "Annex S is written for freight wagons, and this vehicle is a %s", v.Kind)
	case v.Inseparable:
	case v.Vehicles == nil && group > 1:
		found.Add(Missing, "vehicles-missing", "a %s is slipped in a group of %d (S.1.3.1.2), and no mass can be marked until the group is counted: under [vehicle] give vehicles, or inseparable = true for a set that cannot be split",
			v.Kind, group)
	case v.Vehicles != nil && *v.Vehicles != group:
		found.Add(Missing, "wrong-composition", "vehicles = %d, but for a %s S.1.3.1.2 prescribes %d, unless it is a set that cannot be split in service (inseparable = true)",
			*v.Vehicles, v.Kind, group)
	}

	if v.LoadDevice == "" {
		found.Add(Warning, "load-device-undeclared", `the load states that S.1.3.1.2 calls for cannot be checked: under [vehicle] give load_device = "none", "empty-loaded" or "variable"`)
	}
	for _, need := range c.missingLoads() {
		found.Add(Missing, "load-state-missing", "S.1.3.1.2 calls for tests %s: add a [[load]] with state = %q", need.text, need.state)
	}
	if v.MaxSpeedKmh > 160 {
		found.Add(Warning, "above-160", "Annex S ends at 160 km/h, and this vehicle's top speed is %g km/h", v.MaxSpeedKmh)
	}
}
