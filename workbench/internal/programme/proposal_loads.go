package programme

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Bounds that tell thousands from decimals.
const fastestKmh, heaviestT = 400, 10000

func (p *planner) takeLoads(answers map[string]LoadAnswers) {
	gaps := p.plan.Gaps(nil).Loads
	// With no load device S.1.3.1.2 names no condition, and a braked mass needs one load state.
	if len(gaps) == 0 && len(p.plan.Loads) == 0 {
		gaps = []analysis.LoadGap{{State: analysis.Empty}, {State: analysis.Loaded}}
	}
	for _, load := range p.plan.Loads {
		if load.State == "" {
			p.Unclassed = append(p.Unclassed, load.ID)
		}
	}
	for _, gap := range gaps {
		p.Loads = append(p.Loads, ProposedLoad{gap.State, gap.Condition, p.takeLoad(gap.State, answers[string(gap.State)])})
	}
	p.checkOrder()
}

// takeLoad returns the ID of the load state that now stands for a condition, if one does.
func (p *planner) takeLoad(state analysis.LoadState, answers LoadAnswers) (id string) {
	i := slices.IndexFunc(p.plan.Loads, func(l analysis.Load) bool { return l.ID == answers.Existing && l.State == "" })
	if i >= 0 && answers.Existing != "" {
		p.plan.Loads[i].State = state
		p.change(state, "load", strconv.Itoa(i), "state")
		return answers.Existing
	}
	load := analysis.Load{State: state, MassT: p.mass(string(state)+".mass_t", answers.MassT)}
	speed := p.speed(string(state)+".max_speed_kmh", answers.MaxSpeedKmh)
	if load.MassT == 0 {
		return ""
	}
	load.ID = unused(cmp.Or(answers.Name, string(state)), func(id string) bool {
		return slices.ContainsFunc(p.plan.Loads, func(l analysis.Load) bool { return l.ID == id })
	})
	values := map[string]any{"id": load.ID, "mass_t": load.MassT, "state": state}
	if speed != 0 {
		load.MaxSpeedKmh, values["max_speed_kmh"] = &speed, speed
	}
	p.change(values, "load", strconv.Itoa(len(p.plan.Loads)))
	p.plan.Loads = append(p.plan.Loads, load)
	return load.ID
}

// checkOrder finds masses that were typed into each other's fields.
func (p *planner) checkOrder() {
	for _, a := range p.plan.Loads {
		for _, b := range p.plan.Loads {
			isLighter := a.State == analysis.Empty && b.State != "" || a.State != "" && b.State == analysis.Loaded
			if !isLighter || a.State == b.State || a.MassT <= b.MassT {
				continue
			}
			cause := words.Say("%s has %g t, which is more than the %g t of %s; check both", a.ID, a.MassT, b.MassT, b.ID)
			for _, proposed := range p.Loads {
				if proposed.ID == a.ID || proposed.ID == b.ID {
					p.Problems[string(proposed.State)+".mass_t"] = cause
				}
			}
		}
	}
}

func (p *planner) mass(field, typed string) analysis.Tonnes {
	return analysis.Tonnes(p.number(field, typed, "58", heaviestT, func(c *analysis.Campaign, value float64) {
		c.Loads[0].MassT = analysis.Tonnes(value)
	}))
}

func (p *planner) speed(field, typed string) analysis.KmH {
	return analysis.KmH(p.number(field, typed, "120", fastestKmh, func(c *analysis.Campaign, value float64) {
		c.Vehicle.MaxSpeedKmh = analysis.KmH(value)
	}))
}

// number is 0 for an empty field, and for one with a problem. The value is put in a campaign that is
// otherwise good, so that the limits are those of the settings.
func (p *planner) number(field, typed, example string, greatest float64, put func(*analysis.Campaign, float64)) float64 {
	if isBlank(typed) {
		return 0
	}
	n, err := readNumber(typed, example, greatest)
	if err != nil {
		p.Problems[field] = words.Of(err)
		return 0
	}
	trial := analysis.Campaign{ID: field, Loads: []analysis.Load{{ID: field, MassT: 1}}}
	trial.Vehicle = analysis.Vehicle{Kind: analysis.BogieWagon, Brake: analysis.K, MaxSpeedKmh: 100}
	put(&trial, n.Value)
	if problem, found := errors.AsType[*analysis.InputError](trial.Check()); found {
		p.Problems[field] = words.Say("the value %s", problem.Said)
		return 0
	}
	return n.Value
}
