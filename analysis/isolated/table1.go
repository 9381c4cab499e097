package isolated

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// Row is what SAM F005 Table 1 gives a category on the lines for one speed.
type Row struct {
	Category string
	// TopKmh is the most that the category runs on lines for LineKmh.
	TopKmh, LineKmh units.KmH
	// DistanceM is S, from the warning to the stop signal on the level.
	DistanceM units.Metres
	// FallPermille is the steepest fall, as a positive number.
	FallPermille units.Permille
}

// table1 has each category's own speed first.
var table1 = []Row{
	{"V160", 160, 160, 1400, 8},
	{"V140", 140, 140, 1300, 10},
	{"V120", 120, 120, 1000, 13},
	{"MV160", 160, 160, 1400, 8},
	{"ME140", 140, 140, 1300, 10},
	{"ME120", 120, 120, 1100, 10},
	{"ME100", 100, 100, 1000, 10},
	{"MA100", 100, 100, 1150, 10},
	{"MA90", 90, 90, 1000, 10},
	{"MA80", 80, 80, 850, 10},
	{"HLP", 100, 100, 1000, 10},
	// 7.1.2 puts a light engine with ME100 or ME120, by its speed.
	{"HLP100", 100, 100, 1000, 10},
	{"HLP120", 120, 120, 1100, 10},
	{"AR160", 160, 160, 1400, 8},
	{"AR140", 140, 140, 1300, 10},
	{"AR120", 120, 120, 1000, 13},
	{"AUT 160", 160, 160, 1400, 8},
	{"AUT 140-1300", 140, 140, 1300, 10},
	{"AUT 140-1100", 140, 140, 1100, 10}, {"AUT 140-1100", 120, 120, 810, 13},
	{"AUT 140-1000", 140, 140, 1000, 10}, {"AUT 140-1000", 120, 120, 740, 13},
	{"AUT 140-900", 140, 140, 900, 10}, {"AUT 140-900", 120, 120, 670, 13},
	{"AUT 120-1000", 120, 120, 1000, 13},
	{"AUT 120-740", 120, 120, 740, 13}, {"AUT 120-740", 120, 140, 1000, 10},
	{"Tram-train", 100, 100, 520, 10}, {"Tram-train", 70, 70, 230, 13},
}

// preannounced are the categories of Table 1 that first slow to 160 km/h, at a signal of their own.
var preannounced = []string{"V200", "V200-1400", "V200-1500", "AR200", "AUT 200", "AUT 220"}

// Categories lists those of Table 1, up to 160 km/h.
func Categories() (names []string) {
	for _, row := range table1 {
		names = append(names, row.Category)
	}
	return slices.Compact(names)
}

// Rows returns a category's rows of Table 1, with that of its own speed first. Case, spaces and hyphens do not matter.
func Rows(category string) ([]Row, error) {
	if slices.ContainsFunc(preannounced, func(name string) bool { return input.Same(name, category) }) {
		return nil, input.Refuse("category", "is %q, which runs above 160 km/h; the calculation holds up to 160 km/h",
			category)
	}
	name, err := input.Choose("category", category, Categories())
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(slices.Clone(table1), func(row Row) bool { return row.Category != name }), nil
}
