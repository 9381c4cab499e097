package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis/descent"
)

// stopsOf returns the series that an emergency stop is predicted from, or none if any lacks its a_e.
func (a *assessor) stopsOf(load Load, l limit) []*rating {
	stops := a.standing(func(s Series) bool {
		return s.Load == load.ID && s.isDryEmergency() && s.FinalSpeedKmh == 0 && !s.BrakeFailure
	})
	if len(stops) == 0 {
		a.open(load.ID, l, missing("series-missing", "an emergency series on dry rail is needed"))
	}
	complete := true
	for _, g := range stops {
		if lacking := a.lacking(g, DryDeceleration); len(lacking) > 0 {
			a.openSeries(g, l, lacking)
			complete = false
		}
	}
	if !complete {
		return nil
	}
	return stops
}

func (a *assessor) duty(c descent.Case, d Descent, stops []*rating) (Descent, error) {
	from := map[int]string{}
	c.Stop = func(number int, s descent.Slope) (longest *Metres) {
		for _, g := range stops {
			distance := s.StopWith(*g.DryMps2, *g.EquivalentTimeS, g.result.Rho)
			if distance == nil {
				a.Findings.Add(Warning, "no-stop", "with the a_e of series %s the vehicle does not stop on a fall of %g ‰",
					g.plan.ID, s.SteepestPermille)
				delete(from, number)
				return nil
			}
			if longest == nil || *distance > *longest {
				longest, from[number] = distance, g.plan.ID
			}
		}
		return longest
	}
	duty, err := c.Duty()
	d.Category, d.K, d.RequiredPct = duty.Category, duty.K, duty.RequiredPct
	for i, s := range duty.Slopes {
		d.Slopes = append(d.Slopes, Slope{s, from[i]})
	}
	// The campaign gives both speeds, and a line for a stop that it lacks.
	a.Findings = append(a.Findings, slices.DeleteFunc(duty.Findings, func(f Finding) bool {
		return f.Code == "no-dynamic-brake" || f.Code == "stop-absent"
	})...)
	if len(from) > 0 {
		a.Findings.Add(Assumption, "reading-predicted-stop", "our reading: that stop is predicted from the t_e and the "+
			"dry a_e of the emergency series that gives the longest, with no fading of the hot brake")
	}
	return d, err
}
