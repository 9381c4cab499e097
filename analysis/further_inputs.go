package analysis

import (
	"cmp"
	"slices"
)

// This file finds what the further rules take from a campaign, or says what it lacks.

// unassessed adds a line that lacks something, if anything is lacking, and says so.
func (a *assessor) unassessed(l limit, lacking ...Findings) bool {
	found := slices.Concat(lacking...)
	if len(found) > 0 {
		a.open("", l, found)
	}
	return len(found) > 0
}

func refused(err error) Findings {
	if err == nil {
		return nil
	}
	return missing("outside-range", "the calculation has no result: %s", err)
}

func (v Vehicle) lacksWagon() Findings {
	if v.isWagon() {
		return nil
	}
	return missing("not-a-wagon", "TSI WAG is for wagons, and this vehicle is a %s", v.Kind)
}

func (v Vehicle) lacksAxles() Findings {
	if v.Axles != nil {
		return nil
	}
	return missing("axles-missing", "the axles are not counted: under [vehicle] give axles")
}

func (v Vehicle) lacksBrakedAxles() Findings {
	if v.BrakedAxles != nil {
		return nil
	}
	return missing("braked-axles-missing", "the braked axles are not counted: under [vehicle] give braked_axles")
}

func (v Vehicle) lacksBogies() Findings {
	if v.Bogies != nil {
		return nil
	}
	return missing("bogies-missing", "the bogies are not counted: under [vehicle] give bogies")
}

func (c Campaign) loadsIn(state LoadState) []Load {
	return slices.DeleteFunc(slices.Clone(c.Loads), func(l Load) bool { return l.State != state })
}

func stateNeeded(state LoadState) Findings {
	return missing("load-state-missing", "a [[load]] with state = %q is needed", state)
}

func byMass(a, b Load) int { return cmp.Compare(a.MassT, b.MassT) }

// heaviest returns the greatest load. Only a locomotive's is known without a load state that is declared as loaded.
func (c Campaign) heaviest() (Load, Findings) {
	if c.Vehicle.Kind != Locomotive && len(c.loadsIn(Loaded)) == 0 {
		return Load{}, stateNeeded(Loaded)
	}
	return slices.MaxFunc(c.Loads, byMass), nil
}

// tare returns the lightest empty load state, or else one without an ID that has the stated tare.
func (c Campaign) tare() (Load, Findings) {
	switch empty := c.loadsIn(Empty); {
	case len(empty) > 0:
		return slices.MinFunc(empty, byMass), nil
	case c.Vehicle.TareT != nil:
		return Load{MassT: *c.Vehicle.TareT}, nil
	case c.Vehicle.Kind == Locomotive:
		return slices.MinFunc(c.Loads, byMass), nil
	}
	return Load{}, missing("tare-missing", "no load state is the empty vehicle: under [vehicle] give tare_t")
}

// standing returns the series that a test selects, so that none is picked. One that was interrupted gives way to
// its repeat.
func (a *assessor) standing(selects func(Series) bool) []*rating {
	selected := slices.DeleteFunc(slices.Clone(a.ratings), func(g *rating) bool { return !selects(g.plan) })
	return slices.DeleteFunc(slices.Clone(selected), func(g *rating) bool {
		return g.result.Status == Interrupted && slices.ContainsFunc(selected, func(other *rating) bool {
			return other.result.Status != Interrupted && other.plan.repeats(g.plan)
		})
	})
}

func (s Series) repeats(other Series) bool {
	return s.Alike(other) && s.SpeedKmh == other.SpeedKmh && s.inPositionG() == other.inPositionG()
}

func (s Series) isDryEmergency() bool { return s.braking() == Emergency && !s.IsWatered() }

// lacking says what keeps a series from giving some of its figures.
func (a *assessor) lacking(g *rating, quantities ...Quantity) Findings {
	found := a.unassignedRuns(g.plan.Load)
	if g.Performance == nil {
		found.Add(Missing, "series-not-accepted", "series %s is not accepted: %s", g.plan.ID, g.result.Why())
	}
	for _, q := range quantities {
		found = append(found, g.lacks[q]...)
	}
	return found
}

// openSeries adds a line of a series that has no value yet.
func (a *assessor) openSeries(g *rating, l limit, found Findings) *Judgement {
	l.braking, l.fromKmh, l.toKmh = g.plan.braking(), g.plan.SpeedKmh, g.plan.FinalSpeedKmh
	j := a.open(g.plan.Load, l, found)
	j.Series = g.plan.ID
	return j
}
