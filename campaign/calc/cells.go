package calc

import (
	"cmp"
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/units"
)

func (t *trainTable) read(row *table.Row) (v brakesheet.Vehicle, first error) {
	tonnes := func(name string) *units.Tonnes {
		mass, err := t.tonnes(row, name)
		first = cmp.Or(first, err)
		// People write 0 for a marking that a vehicle lacks. Only a braked mass of 0 says more.
		if mass != nil && *mass == 0 && name != "braked_mass_t" {
			return nil
		}
		return mass
	}
	flag := func(name string) bool {
		isSet, err := t.flag(row, name)
		first = cmp.Or(first, err)
		return isSet
	}
	v = brakesheet.Vehicle{
		Name: t.cell(row, "vehicle"), MassT: *cmp.Or(tonnes("mass_t"), new(units.Tonnes)),
		BrakedMassT:  tonnes("braked_mass_t"),
		EmptyBrakedT: tonnes("empty_braked_t"), ChangeoverT: tonnes("changeover_t"),
		BrakedVT: tonnes("braked_v_t"), BrakedVET: tonnes("braked_ve_t"), BrakedMT: tonnes("braked_m_t"),
		VariableLoad: flag("variable_load"), HighPower: flag("high_power"), Isolated: flag("isolated"),
	}
	v.Isolated = flag("pipe_only") || v.Isolated
	loaded := tonnes("loaded_braked_t")
	if first == nil && loaded != nil && v.BrakedMassT != nil && *v.BrakedMassT != *loaded && *v.BrakedMassT != 0 {
		return v, t.Errorf(row.Line, "braked_mass_t and loaded_braked_t differ; give only one of them")
	}
	v.BrakedMassT = cmp.Or(v.BrakedMassT, loaded)
	return v, first
}

// tonnes is nil for an empty cell.
func (t *trainTable) tonnes(row *table.Row, name string) (mass *units.Tonnes, err error) {
	if !t.has(name) {
		return nil, nil
	}
	value, err := t.Quantity(row, t.fields[name], "68")
	if err == nil && !math.IsNaN(value) {
		mass = new(units.Tonnes(value))
	}
	// A marking that is in doubt is not one that the vehicle lacks.
	cell := t.cell(row, name)
	isInDoubt := cell == "?" || strings.Contains(strings.ToLower(cell), "inf")
	if err == nil && mass == nil && isInDoubt {
		err = t.Errorf(row.Line, "%s is %s; %w, such as %s", name, table.Quote(cell), table.ErrNotNumber, "68")
	}
	return mass, err
}

func (t *trainTable) flag(row *table.Row, name string) (bool, error) {
	cell := t.cell(row, name)
	isSet, isFlag := table.Flag(cell)
	switch {
	case isFlag, strings.Trim(cell, "-–—") == "":
		return isSet, nil
	case columnOf(table.Label{Header: cell}) == name:
		return true, nil
	}
	return false, t.Errorf(row.Line, "%s is %s; expected yes or no", name, table.Quote(cell))
}

// checkRemarks refuses to count a brake that a column which is not read calls isolated.
func (t *trainTable) checkRemarks(row *table.Row, v brakesheet.Vehicle) error {
	if v.Isolated || v.BrakedMassT != nil && *v.BrakedMassT == 0 || t.cell(row, "isolated") != "" {
		return nil
	}
	for _, i := range t.unused {
		if saysUnbraked(row.Cell(i)) {
			return t.Errorf(row.Line, "%s says %s, but is not read; say yes or no in a column headed isolated",
				t.Title(i), table.Quote(row.Cell(i)))
		}
	}
	return nil
}
