package campaign

import (
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// PastedRows reads cells that were copied from a spreadsheet. A header says what they are and in which units.
// Without one they fill the given columns from the left. A cell that cannot be read beyond doubt is kept as it
// stands, to be mended. The name is for messages.
func PastedRows(name, content string, columns []string) (rows []TypedRow, notes []analysis.Message, err error) {
	t, err := pastedTable(name, content, columns)
	if err != nil {
		return nil, nil, err
	}
	all := t.Rows()
	if t.HeaderLine == 0 {
		all = t.EveryRow()
	}
	for row := range all {
		why := words.Message{}
		// One cell of text is a remark only in a table that has figures.
		if t.has("distance_m") && (t.HeaderLine > 0 || len(row.Cells) > 1) {
			why = t.noRun(row)
		}
		switch {
		case !why.IsZero():
			t.Notef(row.Line, "%s, and was left out", why)
			if t.HeaderLine == 0 {
				rows = append(rows, TypedRow{})
			}
		case t.CheckWidth(row) != nil && t.HeaderLine == 0:
			return nil, nil, t.Errorf(row.Line, "there are more cells than columns to take them; "+
				"paste further to the left, or copy the header too")
		case t.CheckWidth(row) != nil:
			return nil, nil, t.CheckWidth(row)
		case t.IsHeading(row):
			return nil, nil, t.Errorf(row.Line, "this is a second header, unlike the first; put all the runs under one header")
		default:
			rows = append(rows, t.pastedRow(row))
		}
	}
	return rows, t.Notes, nil
}

func pastedTable(name, content string, columns []string) (t typedTable, err error) {
	t.Table, err = table.Read(name, []byte(content), table.Known(typedTerms, nil))
	if err == nil && t.isHeaded() {
		t.fields, err = t.Fields(typedTerms, nil, false)
		if err != nil {
			return t, err
		}
		t.findConditions()
		return t, t.checkUnused()
	}
	t.fields = map[string]table.Field{}
	for i, column := range columns {
		t.fields[column] = table.Field{Column: i, Factor: 1}
	}
	t.Table, err = table.Headless(name, content, len(columns))
	return t, err
}

// isHeaded tells a header from a first row with a run called "Test 1".
func (t typedTable) isHeaded() bool {
	isText := func(term table.Term) bool { return typedRanges[term.Target] == typedRange{} }
	measured := slices.DeleteFunc(slices.Clone(typedTerms), isText)
	return t.HeaderLine > 0 && slices.ContainsFunc(t.Columns, table.Known(measured, nil))
}

func (t typedTable) pastedRow(row *table.Row) TypedRow {
	pasted := TypedRow{}
	var run analysis.Run
	for column, field := range t.fields {
		if t.HeaderLine == 0 && field.Column >= len(row.Cells) {
			continue
		}
		pasted[column] = row.Cell(field.Column)
		switch column {
		case "run", "series", "note", "valid":
		case "invalid", "discarded":
			pasted[column] = t.reason(row, column).String()
		case "direction":
			if t.readDirection(row, &run) == nil {
				pasted[column] = string(run.Direction)
			}
		case "rail":
			if state := railOf(pasted[column]); state != "" {
				pasted[column] = state
			}
		default:
			pasted[column] = t.pastedNumber(field, pasted[column])
		}
	}
	if t.has("valid") {
		run.Invalid, run.Discarded = pasted["invalid"], pasted["discarded"]
		if t.readValid(row, &run) != nil {
			// It stays a fault until someone says which it is.
			run.Invalid = "?"
		}
		pasted["invalid"] = run.Invalid
		delete(pasted, "valid")
	}
	return pasted
}

func (t typedTable) pastedNumber(field table.Field, cell string) string {
	value, err := t.Number(field.Column, cell)
	switch {
	case field.Factor == 1 && (err != nil || table.IsDoubtful(cell)):
		return cell
	case err != nil:
		// Whoever mends it must see that it is in another unit.
		return strings.TrimSpace(cell + " " + t.Columns[field.Column].Unit)
	case math.IsNaN(value):
		return ""
	}
	return table.Plain(table.Scale(value, field.Factor))
}
