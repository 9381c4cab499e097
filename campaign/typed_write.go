package campaign

import (
	"bytes"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

// byteOrderMark makes Excel read a file as UTF-8.
const byteOrderMark = "\ufeff"

func newTypedTable(simulated bool) []byte {
	header := "run,series,speed_kmh,distance_m,gradient_permille\n"
	if simulated {
		header = "# " + words.Language{}.Simulated() + "\n" + header
	}
	return []byte(byteOrderMark + header)
}

// write puts rows after the last, in the table's own separator, decimal mark and units. It trusts nothing
// but the reader: the new content must give the earlier runs as they were, and the rows as they were meant.
func (t *TypedResults) write(rows []TypedRow) (runs []analysis.Run, data []byte, faults []TypedFault) {
	data, runs, faithful := t.written(rows)
	if faithful {
		return runs, data, nil
	}
	// The first row that spoils it is at fault.
	count := 1
	for ; count < len(rows); count++ {
		if _, _, faithful := t.written(rows[:count]); !faithful {
			break
		}
	}
	cause := words.Say("%s would not give this row back as it is typed; "+
		"give the run a plain name, or add the row in your spreadsheet", t.File)
	return nil, nil, []TypedFault{{Row: count - 1, Cause: cause}}
}

func (t *TypedResults) written(rows []TypedRow) (data []byte, added []analysis.Run, faithful bool) {
	content, err := t.widened(rows)
	if err != nil {
		return nil, nil, false
	}
	layout, err := typedOpen(t.File, []byte(content), nil, true)
	if err != nil {
		return nil, nil, false
	}
	end := "\n"
	if strings.Contains(content, "\r\n") {
		end = "\r\n"
	}
	data = []byte(content)
	if !strings.HasSuffix(content, "\n") {
		data = append(data, end...)
	}
	for _, row := range rows {
		data = append(data, layout.Record(layout.cellsOf(row))+end...)
	}
	needsMark := bytes.HasPrefix(t.data, []byte(byteOrderMark)) || len(bytes.Runes(data)) != len(data)
	if needsMark {
		data = append([]byte(byteOrderMark), data...)
	}
	_, runs, err := typedContent(t.File, data)
	var wanted []TypedRow
	for _, run := range t.runs {
		wanted = append(wanted, typedRowOf(run))
	}
	if err != nil || !slices.EqualFunc(runs, append(wanted, rows...), isRunOf) {
		return nil, nil, false
	}
	return data, runs[len(t.runs):], true
}

// widened returns the content as UTF-8, with a column for all that the rows hold.
func (t *TypedResults) widened(rows []TypedRow) (string, error) {
	decoded, _, err := text.Decode(t.data)
	if err != nil {
		return "", err
	}
	lacking := slices.DeleteFunc(slices.Clone(typedColumns), func(column string) bool {
		isUsed := slices.ContainsFunc(rows, func(row TypedRow) bool { return row[column] != "" })
		return !isUsed || t.table.has(column) || column == "run"
	})
	lines := strings.SplitAfter(string(decoded), "\n")
	if len(lacking) == 0 || t.table.HeaderLine < 1 || t.table.HeaderLine > len(lines) {
		return string(decoded), nil
	}
	header := strings.TrimRight(lines[t.table.HeaderLine-1], "\r\n")
	for i, line := range lines {
		// A header that is repeated must stay like the first.
		if strings.TrimRight(line, "\r\n") == header {
			lines[i] = t.table.Widen(header, lacking) + line[len(header):]
		}
	}
	return strings.Join(lines, ""), nil
}

func (t typedTable) cellsOf(row TypedRow) []string {
	cells := make([]string, len(t.Columns))
	for column, field := range t.fields {
		value, isNumber := row.number(column)
		_, takesNumber := typedRanges[column]
		switch {
		case isNumber && takesNumber:
			cells[field.Column] = t.Figure(field, value)
		case column == "valid" && row["invalid"] == "":
			cells[field.Column] = "yes"
		case column == "valid":
			cells[field.Column] = "no"
		default:
			cells[field.Column] = table.Inert(row[column])
		}
	}
	return cells
}

func typedRowOf(r analysis.Run) TypedRow {
	return TypedRow{
		"run": r.ID, "series": r.Series, "speed_kmh": typedFigure(r.SpeedKmh), "distance_m": typedFigure(r.DistanceM),
		"gradient_permille": typedFigure(r.GradientPermille), "final_speed_kmh": typedFigure(r.FinalSpeedKmh),
		"filling_time_s": typedFigure(r.FillingTimeS), "equivalent_time_s": typedFigure(r.EquivalentTimeS),
		"start_m": typedFigure(r.StartM), "direction": string(r.Direction),
		"wheel_temperature_c": typedFigure(r.Conditions.WheelTemperatureC), "wind_mps": typedFigure(r.Conditions.WindMps),
		"rail": r.Conditions.Rail, "note": r.Conditions.Note, "invalid": r.Invalid, "discarded": r.Discarded,
	}
}

func typedFigure[T ~float64](value *T) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(float64(*value), 'f', -1, 64)
}

func isRunOf(run analysis.Run, row TypedRow) bool {
	read := typedRowOf(run)
	for column := range typedRanges {
		got, hasValue := read.number(column)
		want, isWanted := row.number(column)
		// Twelve digits are written.
		if hasValue && isWanted && math.Abs(got-want) <= 1e-10*math.Abs(want) {
			read[column] = row[column]
		}
	}
	return maps.Equal(read, row)
}
