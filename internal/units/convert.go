package units

import (
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

type unit struct {
	factor    float64
	spellings []string // the first is the one that messages show
}

// convertible lists, for each unit that ends a name, the units that convert to it.
var convertible = map[string][]unit{
	"kmh": {
		{1, []string{"km/h", "kmh", "kph", "kmph", "km_h", "km/hr", "km.h-1", "km·h⁻¹", "kmh-1", "km/std"}},
		{3.6, []string{"m/s", "mps", "m_s", "m/sec", "m.s-1", "m·s⁻¹", "ms-1", "meters/second", "metres/second"}},
		{1.609344, []string{"mph", "mi/h"}},
		{1.852, []string{"knots", "knot", "kn", "kt", "kts", "knoten", "noeuds", "nœuds"}},
		{0.0036, []string{"mm/s", "mm_s", "mmps"}},
		{0.036, []string{"cm/s", "cm_s"}},
	},
	"m": {
		{1, []string{"m", "metres", "meters", "metre", "meter", "mètres"}},
		{1000, []string{"km"}},
		{0.01, []string{"cm"}},
		{0.001, []string{"mm"}},
		{0.3048, []string{"ft", "feet"}},
	},
	"bar": {
		{1, []string{"bar", "barg", "bars", "bar(g)", "barü", "barrel", "barrel."}}, // the last two are "bar rel"
		{0.001, []string{"mbar", "hpa"}},
		{0.01, []string{"kPa"}},
		{10, []string{"MPa"}},
		{1e-5, []string{"Pa"}},
		{0.0689475729317, []string{"psi", "psig"}},
	},
	"s": {
		{1, []string{"s", "sec", "secs", "seconds", "sek", "sekunden", "secondes", "second"}},
		{0.001, []string{"ms", "msec", "millis", "milliseconds"}},
		{1e-6, []string{"us", "µs", "μs"}},
		{1e-9, []string{"ns"}},
		{60, []string{"min", "minutes"}},
	},
	"permille": {
		{1, []string{"‰", "mm/m", "permille", "promille", "o/oo", "0/00", "mm_m", "m/km", "permil", "per_mille", "pourmille"}},
		{10, []string{"%", "percent", "pct"}},
	},
}

// Factor returns what a value in the given unit is multiplied by to be in the unit that ends
// name, such as 0.01 for ("pipe_bar", "kPa"). Letter case and spaces in the unit do not matter.
func Factor(name, given string) (float64, error) {
	known := unitsOf(name)
	if known == nil {
		return 0, words.Errorf("%s has no unit that %q converts to; leave the unit out and use scale", name, given)
	}
	plain := strings.ReplaceAll(given, " ", "")
	var shown []string
	for _, u := range known {
		for _, spelling := range u.spellings {
			if strings.EqualFold(spelling, plain) {
				return u.factor, nil
			}
		}
		shown = append(shown, u.spellings[0])
	}
	return 0, words.Errorf("%q is not a unit of %s; use one of %s", given, name, strings.Join(shown, ", "))
}

// Known says whether Factor knows a spelling, as a unit of anything.
func Known(given string) bool {
	plain := strings.ReplaceAll(given, " ", "")
	for _, known := range convertible {
		for _, u := range known {
			for _, spelling := range u.spellings {
				if strings.EqualFold(spelling, plain) {
					return true
				}
			}
		}
	}
	return false
}

// Of returns the unit that ends a name, such as "km/h" for "speed_kmh.wheel", or "".
func Of(name string) string {
	if known := unitsOf(name); known != nil {
		return known[0].spellings[0]
	}
	return ""
}

func unitsOf(name string) []unit {
	kind, _, _ := strings.Cut(name, ".")
	return convertible[kind[strings.LastIndex(kind, "_")+1:]]
}
