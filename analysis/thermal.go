package analysis

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/analysis/descent"
)

// Descent is the thermal duty of one wheel or disc on a line, in the load state that has the greatest.
type Descent struct {
	// Category is empty on the line of TSI WAG.
	Category string `json:"category"`
	// DynamicBrake says whether the speeds are those of a train with one. It is nil where they are the same.
	DynamicBrake *bool  `json:"dynamic_brake"`
	Load         string `json:"load"`
	MassT        Tonnes `json:"mass_t"`
	// Wheels counts the braked wheels or discs.
	Wheels int `json:"wheels"`
	// K is max(1, LambdaPct / RequiredPct), and 1 without those. The λ is that of the load state, or of LambdaSeries.
	K            float64  `json:"k"`
	LambdaPct    *Percent `json:"lambda_pct"`
	LambdaSeries string   `json:"lambda_series,omitempty"`
	RequiredPct  *Percent `json:"required_pct"`
	Slopes       []Slope  `json:"slopes"`
}

// Slope is a part of a line with its duty. Its emergency stop is predicted from StopSeries.
type Slope struct {
	descent.Slope
	StopSeries string `json:"stop_series,omitempty"`
}

// down gives the duty on a line for each category of train.
func down(line string) func(*assessor) {
	return func(a *assessor) {
		a.informs = true
		l, categories, lacking := limit{clause: "4.2.4.3.3", quantity: Power}, []string{""}, a.c.Vehicle.lacksWagon()
		if line != descent.TSI {
			l.clause = "5.3"
			categories, lacking = a.c.descentCategories()
		}
		_, lacksHeaviest := a.c.heaviest()
		wheels, lacksWheels := a.c.Vehicle.brakedWheels()
		if a.unassessed(l, lacking, lacksHeaviest, lacksWheels) {
			return
		}
		for _, category := range categories {
			a.descend(descent.Case{Line: line, Category: category, Wheels: wheels}, l)
		}
		a.noteReferenceDuties()
	}
}

// descentCategories are those that are stated, or else those whose limits are applied.
func (c Campaign) descentCategories() ([]string, Findings) {
	if stated := c.Requirements.DescentCategories; len(stated) > 0 {
		return stated, nil
	}
	var names []string
	for _, name := range c.trainCategories() {
		// A light engine runs as an ME train (7.1.2).
		name = strings.Replace(name, "HLP", "ME", 1)
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if names == nil {
		return nil, descentCategoryNeeded()
	}
	return names, nil
}

func descentCategoryNeeded() Findings {
	return missing("category-missing",
		"the speeds depend on the train's category or speed code: under [requirements] give descent_categories")
}

func (v Vehicle) brakedWheels() (int, Findings) {
	switch {
	case v.Brake == Disc && v.Discs == nil:
		return 0, missing("discs-missing", "the brake discs are not counted: under [vehicle] give discs")
	case v.Brake == Disc:
		return *v.Discs, nil
	case v.BrakedAxles == nil:
		return 0, v.lacksBrakedAxles()
	}
	return 2 * *v.BrakedAxles, nil
}

// descend gives the speeds with a dynamic brake and without, since a vehicle may run in either train.
func (a *assessor) descend(c descent.Case, l limit) {
	worst, lacking := a.worstLoad(c)
	if a.unassessed(l, lacking) {
		return
	}
	load := a.c.Loads[a.c.loadIndex(worst.Load)]
	c.MassT, c.LambdaPct, c.Rho = load.MassT, worst.LambdaPct, new(a.loads[a.c.loadIndex(load.ID)].Rho)
	if load.Resistance != nil {
		c.Resistance = load.Resistance.force
	}
	var stops []*rating
	if c.Line != descent.TSI {
		stops = a.stopsOf(load, l.on(StopEnergy, "", 0))
	}
	var both []Descent
	for _, c.DynamicBrake = range []bool{true, false} {
		d, err := a.duty(c, worst, stops)
		if err != nil {
			a.refuseDescent(l, err)
			return
		}
		both = append(both, d)
	}
	if slices.EqualFunc(both[0].Slopes, both[1].Slopes, func(x, y Slope) bool { return x.SpeedKmh == y.SpeedKmh }) {
		both = both[:1]
	} else {
		both[0].DynamicBrake, both[1].DynamicBrake = new(true), new(false)
	}
	a.Figures.Descents = append(a.Figures.Descents, both...)
}

func (a *assessor) refuseDescent(l limit, err error) {
	j := a.open("", l, refused(err))
	if len(a.c.Requirements.DescentCategories) == 0 && l.clause == "5.3" {
		j.Findings = append(j.Findings, descentCategoryNeeded()...)
	}
}

// worstLoad returns the load state with the greatest k·m, with the λ that k takes.
func (a *assessor) worstLoad(c descent.Case) (worst Descent, lacking Findings) {
	required, isHauled := brakesheet.RequiredPct(c.Category, 0)
	var most Tonnes
	for _, load := range a.loads {
		d := Descent{Load: load.ID, MassT: load.MassT, Wheels: c.Wheels}
		if isHauled {
			lacking = append(lacking, a.lambdaForDuty(load, &d)...)
		}
		share := load.MassT
		if d.LambdaPct != nil {
			share *= Tonnes(max(1, *d.LambdaPct/required))
		}
		if share > most {
			worst, most = d, share
		}
	}
	return worst, lacking
}

// lambdaForDuty waits for a λ that the campaign is still to give, since k = 1 would understate the duty.
func (a *assessor) lambdaForDuty(load LoadResult, d *Descent) Findings {
	if !load.Complete() {
		return missing("load-without-result", "k needs the λ of load state %s, which has no result yet", load.ID)
	}
	if d.LambdaPct = load.LambdaPct; !load.TrainTests {
		return nil
	}
	for _, g := range a.standing(func(s Series) bool { return s.Load == load.ID }) {
		if g.Performance != nil && g.LambdaPct != nil && (d.LambdaPct == nil || *g.LambdaPct > *d.LambdaPct) {
			d.LambdaPct, d.LambdaSeries = g.LambdaPct, g.plan.ID
			noteSecondHand(&a.Findings)
		}
	}
	return nil
}

func (a *assessor) noteReferenceDuties() {
	if len(a.Figures.Descents) == 0 {
		return
	}
	a.Findings.Add(Note, "reference-duty",
		"for comparison, the reference case of TSI WAG gives each wheel of a 22.5 t axle %.0f kW for %.0f min",
		descent.ReferenceKw, descent.ReferenceMin)
	diameter := a.c.Wheels.DiameterNewMm
	if diameter == nil || a.c.Vehicle.Brake == Disc {
		return
	}
	if power, tabled := descent.TypeTestKw(*diameter); tabled {
		a.Findings.Add(Note, "type-test", "the type test of a wheel of %g mm is %g kW for %d min (TSI WAG Table C.4)",
			*diameter, power, descent.TypeTestMin)
	}
}
