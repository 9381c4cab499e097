package campaign

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// typedRange holds the values that a railway brake test can give. It catches a wrong unit, a
// slipped decimal mark and swapped columns.
type typedRange struct {
	least, most float64
	example     string
}

var typedRanges = map[string]typedRange{
	"speed_kmh":           {5, 400, "121.3"},
	"distance_m":          {2, 10000, "702.4"},
	"final_speed_kmh":     {0, 400, "160"},
	"gradient_permille":   {-typedSteepestPermille, typedSteepestPermille, "-0.8"},
	"filling_time_s":      {0.1, 90, "4.4"},
	"equivalent_time_s":   {0.1, 45, "2.2"},
	"start_m":             {-1e7, 1e7, "12400"},
	"wheel_temperature_c": {-60, 800, "55"},
	"wind_mps":            {-60, 60, "3"},
}

const (
	typedSteepestPermille = 100
	typedLeastMps2        = 0.1
	typedMostMps2         = 4.0
)

func (t typedTable) read(row *table.Row) (analysis.Run, error) {
	r := analysis.Run{ID: t.cell(row, "run"), Series: t.cell(row, "series"), Source: "typed"}
	r.Place = t.Place(row.Line)
	r.Origin = r.Place.String()
	if err := t.CheckWidth(row); err != nil {
		return r, err
	}
	if t.IsHeading(row) {
		return r, t.Errorf(row.Line, "this is a second header, unlike the first; put all the runs under one header")
	}
	invalid, discarded := t.reason(row, "invalid"), t.reason(row, "discarded")
	r.Invalid, r.Discarded, r.Grounds = invalid.String(), discarded.String(), cmp.Or(discarded, invalid)
	err := cmp.Or(
		t.readValid(row, &r),
		t.readDirection(row, &r),
		t.readConditions(row, &r.Conditions),
		typedNumber(t, row, &r.SpeedKmh, "speed_kmh"),
		typedNumber(t, row, &r.DistanceM, "distance_m"),
		typedNumber(t, row, &r.FinalSpeedKmh, "final_speed_kmh"),
		typedNumber(t, row, &r.GradientPermille, "gradient_permille"),
		typedNumber(t, row, &r.FillingTimeS, "filling_time_s"),
		typedNumber(t, row, &r.EquivalentTimeS, "equivalent_time_s"),
		typedNumber(t, row, &r.StartM, "start_m"),
	)
	if err != nil || r.Invalid != "" || r.Discarded != "" {
		return r, err
	}
	if r.SpeedKmh == nil || r.DistanceM == nil {
		return r, t.Errorf(row.Line, "the run lacks its speed_kmh or distance_m; give both, or a reason in a column headed invalid or discarded")
	}
	if err := checkDeceleration(*r.SpeedKmh, *cmp.Or(r.FinalSpeedKmh, new(analysis.KmH)), *r.DistanceM); err != nil {
		return r, words.Errorf("%s: %w", r.Place, err)
	}
	return r, nil
}

func checkDeceleration(from, to analysis.KmH, distance analysis.Metres) error {
	mps, finalMps := float64(from)/3.6, float64(to)/3.6
	mps2 := (mps*mps - finalMps*finalMps) / (2 * float64(distance))
	if mps2 >= typedLeastMps2 && mps2 <= typedMostMps2 {
		return nil
	}
	return words.Errorf("%g m from %g km/h is a mean deceleration of %.2f m/s², "+
		"outside the %g to %g of a railway brake; check both figures and their units",
		distance, from, mps2, typedLeastMps2, typedMostMps2)
}

// typedNumber leaves *into nil for an empty cell.
func typedNumber[T ~float64](t typedTable, row *table.Row, into **T, target string) error {
	within := typedRanges[target]
	field, found := t.fields[target]
	if !found {
		return nil
	}
	value, err := t.Quantity(row, field, within.example)
	if err != nil || math.IsNaN(value) {
		return err
	}
	if value < within.least || value > within.most {
		return t.Errorf(row.Line, "%s is %s, but should be within %g to %s; check the figure and the column's unit",
			target, table.Quote(row.Cell(field.Column)), within.least,
			strings.TrimSpace(fmt.Sprint(within.most, " ", sensors.UnitOf(target))))
	}
	*into = new(T(value))
	return nil
}

// reason reads a cell that should hold a reason, but may hold a yes or a no.
func (t typedTable) reason(row *table.Row, target string) words.Message {
	cell := t.cell(row, target)
	switch set, isFlag := table.Flag(cell); {
	case set:
		return words.Say("marked as %s, with no reason given", target)
	case isFlag, cell != "?" && table.IsUnknown(cell):
		return words.Message{}
	}
	return words.Verbatim(cell)
}

func (t typedTable) readValid(row *table.Row, r *analysis.Run) error {
	if !t.has("valid") {
		return nil
	}
	cell := t.cell(row, "valid")
	valid, isFlag := table.Flag(cell)
	if !isFlag && r.Invalid == "" && r.Discarded == "" {
		return t.Errorf(row.Line, "valid is %s; expected yes or no", table.Quote(cell))
	}
	if isFlag && !valid && r.Invalid == "" {
		marked := words.Say("marked as not valid, with no reason given")
		r.Invalid, r.Grounds = marked.String(), cmp.Or(r.Grounds, marked)
	}
	return nil
}

// readDirection refuses "up" and "down", which name a line in one country and a slope in another.
func (t typedTable) readDirection(row *table.Row, r *analysis.Run) error {
	cell := t.cell(row, "direction")
	switch word := strings.Join(table.Words(cell), ""); {
	case cell == "":
	case table.Listed("increasing croissant aufsteigend zunehmend", word):
		r.Direction = analysis.Increasing
	case table.Listed("decreasing decroissant absteigend abnehmend", word):
		r.Direction = analysis.Decreasing
	default:
		return t.Errorf(row.Line, "direction is %s; expected increasing or decreasing, as the track's positions go, or else rename the column", table.Quote(cell))
	}
	return nil
}
