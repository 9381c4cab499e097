package tabular

import (
	"cmp"
	"math"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/overrange"
)

func (r *reader) readRows() error {
	most := r.MostRows()
	for _, g := range r.groups {
		g.makeRoom(most)
	}
	cells := make([]float64, len(r.Columns))
	for row := range r.Rows() {
		narrows := r.sideBySide && r.shape.narrows(row)
		for _, g := range r.groups {
			if r.sideBySide && g.isAbsent(row) {
				continue
			}
			timeS, err := r.readRow(g, row, cells)
			switch {
			case err != nil:
				err = r.leaveOut(g, row, err)
			case len(g.timeS)*(len(g.read)+1) > (most+sparseRows)*(len(r.Columns)+1):
				err = tooSparse(r.Table, row)
			case narrows && !g.goesOn(timeS):
				err = r.Errorf(row.Line, "the row is shorter than the one above, and %s does not go on from there, "+
					"so its cells may have slid left; save the table with semicolons or tabs, and with its empty cells",
					r.Title(g.timer.main()))
			default:
				g.add(row.Line, timeS, cells)
			}
			if err != nil {
				return err
			}
		}
		if r.sideBySide {
			r.shape.follow(row)
		}
	}
	return r.noteDamage()
}

// noteDamage lets a few bad rows pass, as a logger's hiccup or a footer. More are a misreading of the whole file.
func (r *reader) noteDamage() error {
	for _, g := range r.groups {
		switch count := g.damaged.Count; {
		case count == 0:
		case count >= len(g.timeS) || count > max(5, len(g.timeS)/50):
			return words.Errorf("%w%s", g.firstFault, g.damaged.Others())
		default:
			r.Notes = append(r.Notes, words.Say("%v; the row was left out%s", g.firstFault, g.damaged.Others()))
		}
	}
	return nil
}

func (r *reader) readRow(g *group, row *table.Row, cells []float64) (timeS float64, err error) {
	shape := r.shape
	if r.sideBySide {
		shape.cells = min(shape.cells, max(g.timer.main(), g.read[len(g.read)-1])+1)
	}
	if err := shape.check(r.Table, row); err != nil {
		return 0, err
	}
	for _, i := range g.read {
		cells[i] = row.Plain(i)
		if !math.IsNaN(cells[i]) {
			continue
		}
		cells[i], err = r.readCell(row, i)
		if err != nil {
			return 0, err
		}
	}
	timeS, err = g.timer.of(row)
	if err != nil {
		return 0, r.Errorf(row.Line, "%w", err)
	}
	return timeS, nil
}

// readCell reads what is no plain number.
func (r *reader) readCell(row *table.Row, i int) (float64, error) {
	cell, channel := row.Cell(i), r.channels[i]
	value, err := r.Number(i, cell)
	if cell == "" || err == nil && !math.IsNaN(value) {
		return value, nil
	}
	isSwitch := sensors.Kind(channel.Name) == sensors.Trigger
	set, isFlag := table.Flag(cell)
	switch {
	case isFlag && (!channel.Analysed || isSwitch):
		if set {
			return 1, nil
		}
		return 0, nil
	case isSwitch && err != nil && !overrange.IsText(cell): // a word such as "closed" is a state, and no gap
	case r.standIns[i].take(r.Table, row, i):
		return math.NaN(), nil
	case !channel.Analysed:
		r.standIns[i].words.Add(row.Line)
		return math.NaN(), nil
	}
	return 0, r.Errorf(row.Line, "%s is %s; %w", r.Title(i), table.Quote(cell), err)
}

// leaveOut counts a damaged row, unless going on without it could give wrong values.
func (r *reader) leaveOut(g *group, row *table.Row, fault error) error {
	if r.IsHeading(row) {
		return r.Errorf(row.Line, "this is a second header, unlike the first, "+
			"so the columns may change their meaning here; split the file at this line")
	}
	if g.timer.rateHz > 0 && !row.Unended {
		return words.Errorf("%w; with no time column, every row must be whole", fault)
	}
	g.damaged.Add(row.Line)
	g.firstFault = cmp.Or(g.firstFault, fault)
	return nil
}
