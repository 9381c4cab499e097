package brakesheet

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Train is a train on a line.
type Train struct {
	// Category is one of [Categories]. Case, spaces and hyphens do not matter.
	Category string
	// LengthM includes the locomotives.
	LengthM units.Metres
	// Vehicles are from the front.
	Vehicles []Vehicle
	// LongLocomotive puts the locomotives and the first five hauled vehicles in position M.
	LongLocomotive bool
	// StopAndDrift says that the line has stop and drift braking. An MA train then needs RisePermille, and
	// an MA80 also FallPermille and SpeedKmh.
	StopAndDrift bool
	// FallPermille and RisePermille are the line's. Their signs do not matter.
	FallPermille, RisePermille *units.Permille
	SpeedKmh                   *units.KmH
}

// Sheet is a train's braked mass against what it needs.
type Sheet struct {
	Category string
	Entries  []Entry
	// MassT and BrakedMassT include the locomotives, and HauledT does not.
	MassT, BrakedMassT, HauledT units.Tonnes
	// RequiredPct and RequiredT are the greater of those for stopping and against drifting. They are nil
	// for a train that is not admitted.
	RequiredPct *units.Percent
	RequiredT   *units.Tonnes
	// Drift is for an MA train on a line with stop and drift braking.
	Drift      *Drift
	Conditions []Condition
	Findings   finding.Findings
}

// Condition is a rule of the sheet, with its outcome. Code is stable, for programs.
type Condition struct {
	Code string
	Met  bool
	Said words.Message
}

// Met says that every condition is.
func (s Sheet) Met() bool {
	return !slices.ContainsFunc(s.Conditions, func(c Condition) bool { return !c.Met })
}

func (s *Sheet) require(met bool, code, format string, args ...any) {
	s.Conditions = append(s.Conditions, Condition{code, met, words.Say(format, args...)})
}

// Categories lists those that have a sheet.
func Categories() (names []string) {
	for _, c := range categories {
		names = append(names, c.name)
	}
	return names
}

// needed is p·M/100, rounded up to a tonne, of M rounded up to the 10 t of the printed tables.
// Whole numbers keep 60 % of 1100 t at 660.
func needed(pct units.Percent, mass units.Tonnes) units.Tonnes {
	return units.Tonnes((int(pct)*int(units.Ceil(mass, 10)) + 99) / 100)
}

// Sheet makes it out. A vehicle at fault gives a [*VehicleError].
func (t Train) Sheet() (Sheet, error) {
	c, err := t.check()
	if err != nil {
		return Sheet{}, err
	}
	s := Sheet{Category: c.name}
	s.Findings.Add(finding.Warning, "second-hand",
		"the percentages are second-hand, from a handbook's account of EPSF RC A-B 7a no. 1: "+
			"this sheet is not for operating a train")
	s.Findings.Add(finding.Assumption, "reading-length",
		"our reading: the length includes the locomotives, as the mass and the braked mass do")
	s.Findings.Add(finding.Assumption, "reading-ten-tonnes",
		"our reading: the mass is first rounded up to 10 t, the step of the printed tables")
	if err := t.enter(c, &s); err != nil {
		return Sheet{}, err
	}
	s.RequiredPct = t.stopPct(c, &s)
	if t.StopAndDrift && c.is("MA") {
		t.drift(&s)
	}
	if s.RequiredPct != nil {
		s.RequiredT = new(needed(*s.RequiredPct, s.MassT))
		s.require(units.AtLeast(s.BrakedMassT, *s.RequiredT), "braked-mass",
			"a braked mass of %.1f t, against at least %g t: %g %% of %g t",
			words.Against(s.BrakedMassT, *s.RequiredT), *s.RequiredT, *s.RequiredPct, units.Ceil(s.MassT, 10))
	}
	t.composition(c, &s)
	return s, nil
}

// longLocomotiveVehicles is how many hauled vehicles brake with a long locomotive.
const longLocomotiveVehicles = 5

func (t Train) enter(c category, s *Sheet) error {
	for i, v := range t.Vehicles {
		if err := v.check(); err != nil {
			return &VehicleError{i, err}
		}
		if !v.IsLocomotive() {
			s.HauledT += v.MassT
		}
	}
	hauled := 0
	for i, v := range t.Vehicles {
		p := place{inGoods: t.LongLocomotive || !units.AtMost(s.HauledT, c.goodsAboveT), inExpress: c.is("MV")}
		if !v.IsLocomotive() {
			hauled++
			p.inGoods = t.LongLocomotive && hauled <= longLocomotiveVehicles
		}
		e, err := v.entry(p)
		if err != nil {
			return &VehicleError{i, err}
		}
		s.Entries = append(s.Entries, e)
		s.MassT += e.MassT
		s.BrakedMassT += e.BrakedMassT
	}
	return nil
}

// ME100 needs steepPct on lines over steepPermille.
const (
	steepPct      = 63
	steepPermille = 35
)

// stopPct is nil for a train that is not admitted.
func (t Train) stopPct(c category, s *Sheet) *units.Percent {
	band := c.band(t.LengthM)
	if c.longest() < anyLength {
		s.require(band >= 0, "length", "a length of %g m, against at most %g m for %s", t.LengthM, c.longest(), c.name)
	}
	if band < 0 {
		return nil
	}
	pct, steepest := c.rates[band].pct, max(size(t.FallPermille), size(t.RisePermille))
	switch hasGradient := t.FallPermille != nil || t.RisePermille != nil; {
	case c.name == "MA80" && t.StopAndDrift:
		return t.stopTable(band, s)
	case c.is("MA") && !t.StopAndDrift:
		s.Findings.Add(finding.Note, "flat-rate", "stop and drift braking is not stated, so the line has the flat rates")
	case c.name == "ME100" && pct < steepPct && !hasGradient:
		s.Findings.Add(finding.Note, "gradient-absent",
			"no gradient is given, so the percentage is that of lines up to 35 ‰; steeper ones need 63 %%")
	case c.name == "ME100" && !units.AtMost(steepest, steepPermille):
		pct = max(pct, steepPct)
	}
	if t.StopAndDrift && !c.is("MA") {
		s.Findings.Add(finding.Note, "drift-for-ma", "the rules of stop and drift braking hold for MA trains only")
	}
	return &pct
}

func size(gradient *units.Permille) units.Permille {
	return units.Abs(*cmp.Or(gradient, new(units.Permille)))
}

func (t Train) check() (category, error) {
	if _, isUnsheeted := named(t.Category, unsheeted); isUnsheeted {
		return category{}, input.Refuse("category",
			"is %q, whose sheet hangs on footnotes about equipment and maintenance; expected one of %s",
			t.Category, words.List(Categories(), ", "))
	}
	name, err := input.Choose("category", t.Category, Categories())
	if err = cmp.Or(err, input.Within("length_m", t.LengthM, input.LengthM)); err != nil {
		return category{}, err
	}
	c, _ := named(name, categories)
	switch {
	case !slices.ContainsFunc(t.Vehicles, func(v Vehicle) bool { return !v.IsLocomotive() }):
		return c, input.Refuse("table", "has no hauled vehicle; give a row for each, from the front")
	case t.LongLocomotive && !c.is("ME") && !c.is("MA"):
		return c, input.Refuse("long_locomotive", "is for ME and MA trains, and not for %s", c.name)
	}
	return c, t.checkLine(c)
}
