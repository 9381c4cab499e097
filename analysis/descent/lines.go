package descent

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// The lines: the reference case of TSI WAG 4.2.4.3.3, and the three of SAM F005 5.3.
const (
	TSI            = "tsi"
	Modane         = "modane"
	PortePuymorens = "porte-puymorens"
	Capvern        = "capvern"
)

// Lines lists them.
func Lines() []string { return []string{TSI, Modane, PortePuymorens, Capvern} }

const referenceKmh = 70

var profiles = map[string][]Slope{
	TSI: {{FallPermille: 21, LengthKm: 40, SteepestPermille: 21}},
	Modane: {
		{FallPermille: 25, LengthKm: 14, SteepestPermille: 30},
		{FallPermille: 16, LengthKm: 11, SteepestPermille: 24},
	},
	PortePuymorens: {{FallPermille: 35, LengthKm: 25, SteepestPermille: 40}},
	Capvern: {
		{FallPermille: 32, LengthKm: 10, SteepestPermille: 33},
		{FallPermille: 23, LengthKm: 1, SteepestPermille: 26},
	},
}

// speeds has one for each slope. Those without a dynamic brake stand only where they differ.
type speeds struct{ with, without []units.KmH }

func at(kmh ...units.KmH) speeds { return speeds{with: kmh} }

func (s speeds) unaided(kmh ...units.KmH) speeds { return speeds{s.with, kmh} }

type speedRow struct {
	names                  []string
	modane, porte, capvern speeds
}

var passenger = []string{"V120", "V140", "V160"}

// hauled is Table 5 and the two tables that are both numbered 6A (7.4.3).
var hauled = []speedRow{
	{passenger, at(80, 95), at(50), at(100, 100).unaided(50, 80)},
	{names: []string{"V200", "MV160"}, modane: at(80, 95)},
	{
		[]string{"ME100", "ME120", "ME140"},
		at(60, 70).unaided(40, 70), at(40).unaided(35), at(50, 70).unaided(35, 40),
	},
	{[]string{"MA100"}, at(50, 70).unaided(40, 70), at(40).unaided(35), at(50, 60).unaided(35, 40)},
	{[]string{"MA90"}, at(50, 60).unaided(40, 60), at(40).unaided(35), at(40, 50).unaided(35, 40)},
	{[]string{"MA80"}, at(40, 50), at(40).unaided(35), at(40, 40).unaided(35, 40)},
}

// A passenger train over heavyT goes down from Capvern at heavySpeeds.
const heavyT = 850

var heavySpeeds = []units.KmH{50, 70}

// multiple is Tables 12 to 14 (8.2.3), by speed code.
var multiple = []speedRow{
	{names: []string{"E32C", "E30C", "E20C"}, modane: at(90, 100), capvern: at(100, 100)},
	{[]string{"B16C", "T16C", "E16C", "T14C", "E14C", "E14F", "T12C"}, at(90, 100), at(60), at(100, 100)},
	{names: []string{"E20N", "AR200"}, modane: at(80, 95)},
	{
		[]string{"E16N", "E14N", "E14P", "E14Q", "E14R", "T14N", "E12N", "AR160", "AR140", "AR120"},
		at(80, 95), at(50), at(100, 100),
	},
}

// codes are those that Table 1 gives each category of multiple unit. Tables 12 to 14 lack E12Q and E10C.
var codes = []struct {
	category string
	codes    []string
}{
	{"AUT 220", []string{"E32C", "E30C"}},
	{"AUT 200", []string{"E20C", "E20N"}},
	{"AUT 160", []string{"B16C", "T16C", "E16C", "E16N"}},
	{"AUT 140-1300", []string{"T14C", "T14N", "E14C", "E14N"}},
	{"AUT 140-1100", []string{"E14P"}},
	{"AUT 140-1000", []string{"E14Q"}},
	{"AUT 140-900", []string{"E14R", "E14F"}},
	{"AUT 120-1000", []string{"E12N", "T12C"}},
	{"AUT 120-740", []string{"E12Q"}},
	{"Tram-train", []string{"E10C"}},
}

// Categories lists the hauled categories, the speed codes of multiple units, and then those units' categories.
func Categories() (names []string) {
	for _, row := range slices.Concat(hauled, multiple) {
		names = append(names, row.names...)
	}
	names = append(names, "E12Q", "E10C")
	for _, unit := range codes {
		names = append(names, unit.category)
	}
	return names
}

func rowOf(name string, rows []speedRow) (speedRow, bool) {
	for _, row := range rows {
		if slices.Contains(row.names, name) {
			return row, true
		}
	}
	return speedRow{}, false
}

func tabled(name, line string) speeds {
	row, _ := rowOf(name, slices.Concat(hauled, multiple))
	return map[string]speeds{Modane: row.modane, PortePuymorens: row.porte, Capvern: row.capvern}[line]
}

// speedsOf takes a unit's category for its speed code, where all its codes go down the line alike.
func speedsOf(category, line string) (speeds, error) {
	names := []string{category}
	for _, unit := range codes {
		if unit.category == category {
			names = unit.codes
		}
	}
	first := tabled(names[0], line)
	for _, name := range names {
		if !slices.Equal(tabled(name, line).with, first.with) {
			return first, input.Refuse("category", "is %s, whose speed on this line depends on its speed code; give one of %s",
				category, strings.Join(names, ", "))
		}
	}
	if first.with == nil {
		listed := slices.DeleteFunc(Categories(), func(name string) bool { return tabled(name, line).with == nil })
		return first, input.Refuse("category", "is %s, for which SAM F005 gives no speed on this line; it gives one for %s",
			category, strings.Join(listed, ", "))
	}
	return first, nil
}

// speeds chooses among those of the duty's line and category, and says how.
func (c Case) speeds(d *Duty) ([]units.KmH, error) {
	if d.Line == TSI {
		return []units.KmH{referenceKmh}, nil
	}
	s, err := speedsOf(d.Category, d.Line)
	if err != nil {
		return nil, err
	}
	if _, isHauled := rowOf(d.Category, hauled); !isHauled {
		d.Findings.Add(finding.Note, "unit-dynamic-brake",
			"a unit's dynamic brake, if relied on, must alone hold 75 km/h on 35 ‰ for three spells of 12 min, "+
				"5 min apart, and the speeds without it must be determined (SAM F005 8.2.3); neither is assessed")
	}
	if strings.HasPrefix(d.Category, "MA") {
		d.Findings.Add(finding.Assumption, "reading-ma-rows",
			"our reading: the three MA rows of SAM F005 7.4.3 have run together, and are read in order")
	}
	if d.Line == Capvern && slices.Contains(passenger, d.Category) && c.isHeavy(d) {
		return heavySpeeds, nil
	}
	if s.without != nil && !c.DynamicBrake {
		d.Findings.Add(finding.Note, "no-dynamic-brake",
			"no dynamic brake is stated, so the speeds are the lower ones of a train without it")
		return s.without, nil
	}
	return s.with, nil
}

func (c Case) isHeavy(d *Duty) bool {
	mass := c.MassT
	if c.TrainMassT != nil {
		mass = *c.TrainMassT
	}
	switch {
	case !units.AtMost(mass, heavyT):
		d.Findings.Add(finding.Assumption, "reading-heavy-train",
			"our reading: the speeds for a train over 850 t hold with or without the dynamic brake")
		return true
	case c.TrainMassT == nil:
		d.Findings.Add(finding.Note, "train-mass-absent",
			"the train's mass is not given, so the speeds are those up to 850 t; above that they are 50 and 70 km/h")
	}
	return false
}
