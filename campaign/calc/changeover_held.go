package calc

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// fillChangeover takes all for one wagon, and of several load states that which narrows the window most.
func fillChangeover(j *job) {
	c := j.request.Campaign.Inputs
	if empty := j.loadsIn(analysis.Empty); len(empty) > 0 {
		lightest := slices.MinFunc(empty, byMass)
		offerNumber(j, "tare_t", ofOne(&lightest.plan.MassT, lightest), lightest.place())
	} else if len(c.Loads) > 0 {
		offerNumber(j, "tare_t", ofOne(c.Vehicle.TareT, j.loads()[0]), vehiclePlace())
	}
	if len(j.loadsIn(analysis.Loaded)) > 0 {
		heaviest := slices.MaxFunc(j.loads(), byMass)
		offerNumber(j, "max_mass_t", ofOne(&heaviest.plan.MassT, heaviest), heaviest.place())
		offerNumber(j, "axles", ofOne(c.Vehicle.Axles, heaviest), vehiclePlace())
	}
	j.offerMarked("empty_braked_t", analysis.Transition, slices.MinFunc)
	j.offerMarked("loaded_braked_t", analysis.Loaded, slices.MaxFunc)
	offerNumber(j, "changeover_t", c.Vehicle.ChangeoverMassT, vehiclePlace())
	if j.has("axles") && len(c.Loads) > 0 {
		offerNumber(j, "braked_axles", ofOne(c.Vehicle.BrakedAxles, j.loads()[0]), vehiclePlace())
		j.offer("blocks", c.Vehicle.Brake != analysis.Disc, vehiclePlace())
	}
	for _, unit := range []string{"s1", "s2", "ss"} {
		if slices.Contains(c.Requirements.Apply, "tsi-wag-"+unit) {
			j.offer("ss", unit == "ss", words.Say("its requirements"))
		}
	}
}

func byMass(a, b loadState) int { return cmp.Compare(a.plan.MassT, b.plan.MassT) }

func (j *job) loadsIn(state analysis.LoadState) []loadState {
	return slices.DeleteFunc(j.loads(), func(l loadState) bool { return l.plan.State != state })
}

func (j *job) offerMarked(key string, state analysis.LoadState, extreme extremeOf[loadState]) {
	loads := j.loadsIn(state)
	unmarked := slices.IndexFunc(loads, func(l loadState) bool { return l.result.MarkedMassT == nil })
	switch {
	case len(loads) == 0:
		j.lacks[key] = words.Say("it has no load in the state %q", string(state))
	case unmarked >= 0:
		j.lacks[key] = words.Say("%s has no braked mass to mark yet", loads[unmarked].place())
	default:
		l := extreme(loads, func(a, b loadState) int { return cmp.Compare(*a.result.MarkedMassT, *b.result.MarkedMassT) })
		offerNumber(j, key, l.result.MarkedMassT, l.place())
	}
}

// ofOne shares a value among the wagons that were tested together. It is nil while their number is not known.
func ofOne[T ~float64 | ~int](value *T, l loadState) *float64 {
	if value == nil || l.result.Wagons == nil {
		return nil
	}
	return new(float64(*value) / float64(*l.result.Wagons))
}
