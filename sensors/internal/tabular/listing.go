package tabular

import (
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
)

// list is [reader.readHeader] that goes on past every fault, and then looks at the cells.
func list(t *table.Table, maps []table.Map) *channels.Listing {
	own := t.Scratch()
	timers, badTime := findTimers(t, maps)
	var timeColumns []int
	for _, tm := range timers {
		timeColumns = append(timeColumns, tm.used()...)
	}
	listing := channels.Draft(own.Columns, maps, timeColumns)
	listing.TakesTime, listing.LacksTime = true, badTime != nil
	for _, tm := range timers {
		for _, i := range tm.used() {
			column := &listing.Columns[i]
			column.Channel, column.ReadAs = tm.target, t.Columns[i].Unit
			_, wrongUnit := t.Columns[i].Factor(sensors.Time)
			column.Unfit = badTime != nil && wrongUnit != nil && i == tm.columns[number]
			listing.LacksTime = listing.LacksTime && !column.Unfit
		}
	}
	count := 0
	for row := range own.Scan() {
		for i := range listing.Columns {
			addCell(&listing.Columns[i], own, i, row.Cell(i))
		}
		count += len(listing.Columns)
		if count > channels.MostListedValues {
			listing.Partial = true
			break
		}
	}
	return listing
}

func addCell(column *channels.Listed, t *table.Table, i int, cell string) {
	if cell == "" {
		return
	}
	value, err := t.Number(i, cell)
	if err != nil {
		value = math.NaN()
	}
	column.Add(strings.Clone(cell), value)
}
