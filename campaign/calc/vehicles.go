package calc

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// mostVehicles is far above any train.
const mostVehicles = 500

// trainTable is the table of a train's vehicles, from the front.
type trainTable struct {
	*table.Table
	fields map[string]table.Field
	unused []int

	vehicles []brakesheet.Vehicle
	// lines has that of each vehicle.
	lines []int
}

func (j *job) readVehicles() (t *trainTable, err error) {
	t = &trainTable{}
	isKnown := func(l table.Label) bool { return columnOf(l) != "" }
	t.Table, err = table.Read(cmp.Or(j.request.TableName, "table"), j.request.Table, isKnown)
	if err != nil {
		return nil, err
	}
	if err := t.findColumns(); err != nil {
		return nil, err
	}
	for row := range t.Rows() {
		if len(t.vehicles) == 0 && t.takeUnits(row) || t.leavesOut(row) {
			continue
		}
		if err := t.add(j, row); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(t.vehicles, func(v brakesheet.Vehicle) bool { return !v.IsLocomotive() }) {
		return nil, t.Errorf(t.HeaderLine, "there is no hauled vehicle below the header; give a row for each, from the front")
	}
	return t, t.CheckUnbroken()
}

// leavesOut notes a row that is no vehicle. A vehicle whose figures were forgotten must not pass for a remark.
func (t *trainTable) leavesOut(row *table.Row) bool {
	name := t.cell(row, "vehicle")
	remark, isRemark := row.Remark()
	if isRemark && (remark != name || strings.Contains(remark, ":") || len(strings.Fields(remark)) > 3) {
		t.Notef(row.Line, "%s, and was left out", words.Say("%s is a remark", table.Quote(remark)))
		return true
	}
	var sum units.Tonnes
	for _, v := range t.vehicles {
		sum += v.MassT
	}
	stated, _ := t.tonnes(row, "mass_t")
	addsUp := stated != nil && units.Abs(*stated-sum) <= 0.5
	if name == "" && len(row.Cells) > 0 && isTotal(row.Cells[0]) {
		name = row.Cells[0]
	}
	switch {
	case !isTotal(name) && (name != "" || !addsUp || len(t.vehicles) < 3):
		return false
	case stated != nil && !addsUp:
		t.Notef(row.Line, "the total of %g t is not the %.6g t of the vehicles above it; check that none is missing", *stated, sum)
	default:
		t.Notef(row.Line, "%s, and was left out", words.Say("the row %s sums up others", table.Quote(name)))
	}
	return true
}

func (t *trainTable) add(j *job, row *table.Row) error {
	if err := t.CheckWidth(row); err != nil {
		return err
	}
	v, err := t.read(row)
	if err != nil {
		return err
	}
	if j.request.Campaign != nil {
		j.fillVehicle(&v)
	}
	count, err := strconv.Atoi(cmp.Or(t.cell(row, "count"), "1"))
	switch {
	case v.Name == "":
		return t.Errorf(row.Line, "the vehicle has no name; give it one, or delete the row if it is no vehicle")
	case v.MassT == 0:
		return t.Errorf(row.Line, "%s has no mass_t; give it, or delete the row if it is no vehicle", table.Quote(v.Name))
	case err != nil || count < 1:
		return t.Errorf(row.Line, "count is %s; expected a whole number from 1", table.Quote(t.cell(row, "count")))
	case count > mostVehicles-len(t.vehicles):
		return t.Errorf(row.Line, "the train has more than %d vehicles; check the table", mostVehicles)
	}
	for range count {
		t.vehicles, t.lines = append(t.vehicles, v), append(t.lines, row.Line)
	}
	return t.checkRemarks(row, v)
}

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
		Name: t.cell(row, "vehicle"), MassT: *cmp.Or(tonnes("mass_t"), new(units.Tonnes)), BrakedMassT: tonnes("braked_mass_t"),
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
	if cell := t.cell(row, name); err == nil && mass == nil && (cell == "?" || strings.Contains(strings.ToLower(cell), "inf")) {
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

// fillVehicle gives a vehicle that is named as a load state what its row leaves empty.
func (j *job) fillVehicle(v *brakesheet.Vehicle) {
	for _, l := range j.loads() {
		if l.plan.ID != v.Name || l.result.MarkedMassT == nil || v.BrakedMassT != nil || v.IsLocomotive() {
			continue
		}
		v.MassT, v.BrakedMassT = cmp.Or(v.MassT, units.Tonnes(*l.massOfOne())), new(units.Tonnes(*l.result.MarkedMassT))
		said := words.Say("a vehicle named %s is one of that load state: %.6g t, with %g t of braked mass to mark",
			v.Name, v.MassT, *v.BrakedMassT)
		if !slices.ContainsFunc(j.Findings, func(f analysis.Finding) bool { return f.Message == said.String() }) {
			j.note("vehicle-held", "%s", said)
		}
	}
}
