package calc

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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
	// doubt is the error for a row that is a remark below the vehicles, but would be one of them in their midst.
	doubt error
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
		if isRuled(row) || len(t.vehicles) == 0 && t.takeUnits(row) || t.leavesOut(row) {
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

// isRuled says that a row has only dashes or the like.
func isRuled(row *table.Row) bool {
	return strings.Trim(strings.Join(row.Cells, ""), "-–—=`[]() ") == ""
}

// leavesOut notes a row that is no vehicle. A vehicle whose figures were forgotten must not pass for a remark.
func (t *trainTable) leavesOut(row *table.Row) bool {
	name := t.cell(row, "vehicle")
	remark, isRemark := row.Remark()
	isPlainly := remark != name || strings.Contains(remark, ":")
	if isRemark && (isPlainly || len(strings.Fields(remark)) > 3) {
		if !isPlainly {
			t.doubt = cmp.Or(t.doubt, t.lacksMass(row.Line, name))
		}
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
		t.Notef(row.Line, "the total of %g t is not the %.6g t of the vehicles above it; check that none is missing",
			*stated, sum)
	default:
		t.Notef(row.Line, "%s, and was left out", words.Say("the row %s sums up others", table.Quote(name)))
	}
	return true
}

func (t *trainTable) add(j *job, row *table.Row) error {
	if err := cmp.Or(t.doubt, t.CheckWidth(row)); err != nil {
		return err
	}
	v, err := t.read(row)
	if err != nil {
		return err
	}
	if err := j.fillVehicle(&v); err != nil {
		return t.Errorf(row.Line, "%w", err)
	}
	count, err := strconv.Atoi(cmp.Or(t.cell(row, "count"), "1"))
	switch {
	case v.Name == "":
		return t.Errorf(row.Line, "the vehicle has no name; give it one, or delete the row if it is no vehicle")
	case v.MassT == 0:
		return t.lacksMass(row.Line, v.Name)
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

func (t *trainTable) lacksMass(line int, name string) error {
	return t.Errorf(line, "%s has no mass_t; give it, or delete the row if it is no vehicle", table.Quote(name))
}
