package campaign

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// typedColumns are in the order in which a table gets those that it lacks.
var typedColumns = []string{
	"run", "series", "speed_kmh", "distance_m", "gradient_permille", "filling_time_s", "equivalent_time_s",
	"final_speed_kmh", "start_m", "direction", "wheel_temperature_c", "wind_mps", "rail", "invalid", "discarded", "note",
}

// TypedFault keeps a row from being added. Rows count from 0, and the Column is empty where no one cell is at fault.
type TypedFault struct {
	Row    int              `json:"row"`
	Column string           `json:"column"`
	Cause  analysis.Message `json:"cause"`
}

// Check returns the runs that rows would add, or else all that is wrong with them. A run with no name gets a number.
func (t *TypedResults) Check(rows []TypedRow) ([]analysis.Run, []TypedFault) {
	runs, _, faults := t.extend(rows)
	return runs, faults
}

// extend also returns the table's content with the rows.
func (t *TypedResults) extend(rows []TypedRow) (runs []analysis.Run, data []byte, faults []TypedFault) {
	if !t.Closed.IsZero() {
		return nil, nil, []TypedFault{{Cause: t.Closed}}
	}
	rows = tidyRows(rows)
	faults = t.name(rows)
	for i, row := range rows {
		for _, column := range slices.Sorted(maps.Keys(row)) {
			if err := t.checkCell(row, column); err != nil {
				faults = append(faults, TypedFault{i, column, words.Of(err)})
			}
		}
	}
	if len(faults) > 0 {
		return nil, nil, faults
	}
	return t.write(rows)
}

// tidyRows gives each row every column, and each cell one line.
func tidyRows(rows []TypedRow) (tidy []TypedRow) {
	for _, row := range rows {
		next := TypedRow{}
		for _, column := range slices.Concat(typedColumns, slices.Collect(maps.Keys(row))) {
			next[column] = strings.TrimSpace(row[column])
			if strings.ContainsFunc(next[column], func(r rune) bool { return r < ' ' }) {
				next[column] = strings.Join(strings.FieldsFunc(next[column], func(r rune) bool { return r <= ' ' }), " ")
			}
		}
		tidy = append(tidy, next)
	}
	return tidy
}

// name numbers the rows that have no name, and finds the names that cannot be had.
func (t *TypedResults) name(rows []TypedRow) (faults []TypedFault) {
	taken, counts, last := map[[2]string]bool{}, map[string]int{}, 0
	noteNumber := func(id string) {
		number, _ := strconv.ParseInt(id, 10, 32)
		last = max(last, int(number))
	}
	for _, run := range t.runs {
		taken[[2]string{run.Series, run.ID}] = true
		counts[run.Series]++
		noteNumber(run.ID)
	}
	for _, row := range rows {
		noteNumber(row["run"])
	}
	for i, row := range rows {
		counts[row["series"]]++
		counted, cause := strconv.Itoa(counts[row["series"]]), words.Message{}
		switch {
		case !t.table.has("run") && row["run"] != "" && row["run"] != counted:
			cause = words.Say("this campaign's table numbers its runs by itself; leave the name empty")
		case !t.table.has("run"):
			row["run"] = counted
		case row["run"] == "":
			last++
			row["run"] = strconv.Itoa(last)
		case taken[[2]string{row["series"], row["run"]}]:
			cause = words.Say("this series has a run of this name already; give another, or none")
		}
		taken[[2]string{row["series"], row["run"]}] = true
		if !cause.IsZero() {
			faults = append(faults, TypedFault{i, "run", cause})
		}
	}
	return faults
}

func (t *TypedResults) checkCell(row TypedRow, column string) error {
	cell := row[column]
	_, isNumber := typedRanges[column]
	_, isFlag := table.Flag(cell)
	switch {
	case !slices.Contains(typedColumns, column):
		return words.Errorf("there is no column %q", column)
	case isNumber:
		return row.checkNumber(column)
	case column == "series" && cell == "" && row["discarded"] == "":
		return words.Errorf("choose the series")
	case cell == "":
		return nil
	case column == "series" && checkSeries(t.settings.Campaign, cell) != nil:
		return words.Errorf("there is no series %q; choose one, or add it first", cell)
	case column == "direction" && cell != string(analysis.Increasing) && cell != string(analysis.Decreasing),
		column == "rail" && typedRails[cell] == "":
		return words.Errorf("%q is not in the list; choose from it", cell)
	case (column == "invalid" || column == "discarded") && (isFlag || table.IsUnknown(cell)):
		return words.Errorf("give the reason in words, or leave the cell empty")
	}
	return nil
}

func (row TypedRow) checkNumber(column string) error {
	counts := row["invalid"] == "" && row["discarded"] == ""
	within := typedRanges[column]
	value, good := row.number(column)
	switch {
	case row[column] == "" && counts && (column == "speed_kmh" || column == "distance_m"):
		return words.Errorf("give this figure, or a reason why the run does not count")
	case row[column] != "" && !good:
		return words.Errorf("expected %s to %s; check the figure and its unit", bound(within.least), bound(within.most))
	case column != "distance_m" || !counts:
		return nil
	}
	from, hasSpeed := row.number("speed_kmh")
	to, hasFinal := row.number("final_speed_kmh")
	if !hasSpeed || !hasFinal && row["final_speed_kmh"] != "" {
		return nil
	}
	return checkDeceleration(analysis.KmH(from), analysis.KmH(to), analysis.Metres(value))
}

// bound has no exponent, however large it is.
func bound(value float64) words.Message {
	if value == float64(int(value)) {
		return words.Say("%.0f", value)
	}
	return words.Say("%g", value)
}

// number returns a cell's value, and whether a brake test can give it.
func (row TypedRow) number(column string) (value float64, good bool) {
	value, err := strconv.ParseFloat(row[column], 64)
	return value, err == nil && value >= typedRanges[column].least && value <= typedRanges[column].most
}
