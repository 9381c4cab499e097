package tabular

import (
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Numbers reads the first columns of a table whose rows are timed by their place in it. No row
// can be left out of such a table, except a last one that was cut short. Unknown values are NaN.
func Numbers(t *table.Table, count int) ([][]float64, error) {
	columns := make([][]float64, count)
	others := make([]standIns, count)
	shape, most, rows := shapeOf(t), t.MostRows(), 0
	for row := range t.Rows() {
		if err := shape.check(t, row); err != nil && row.Unended {
			t.Notes = append(t.Notes, words.Say("%v; the row was left out", err))
			continue
		}
		if err := t.CheckWidth(row); err != nil {
			return nil, err
		}
		if rows++; rows > most+sparseRows {
			return nil, tooSparse(t, row)
		}
		for i := range columns {
			value, err := others[i].reading(t, row, i, "3.8")
			if err != nil {
				return nil, err
			}
			columns[i] = append(columns[i], value)
		}
	}
	for i := range others {
		others[i].note(t, i)
	}
	return columns, nil
}

// sparseRows bounds the memory that short rows under a wide header can claim.
const sparseRows = 20000

func tooSparse(t *table.Table, row *table.Row) error {
	return t.Errorf(row.Line, "most rows have far fewer cells than the header; "+
		"export only the columns of the brake test")
}
