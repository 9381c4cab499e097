package sensors

import "github.com/slipbrake/slipbrake/internal/units"

// UnitFactor returns what a value in the given unit is multiplied by to be in the unit that ends
// name, such as 0.01 for ("pipe_bar", "kPa"). Letter case and spaces in the unit do not matter.
func UnitFactor(name, given string) (float64, error) { return units.Factor(name, given) }

// IsUnit says whether UnitFactor knows a spelling, as a unit of anything.
func IsUnit(given string) bool { return units.Known(given) }

// UnitOf returns the unit that ends a name, such as "km/h" for "speed_kmh.wheel", or "".
func UnitOf(name string) string { return units.Of(name) }
