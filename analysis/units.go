package analysis

import "github.com/slipbrake/slipbrake/internal/units"

// Quantities carry their unit in their type. Where a result holds a pointer to one, nil is a
// value that does not exist yet.
type (
	// KmH is a speed in km/h.
	KmH = units.KmH
	// Metres is a distance.
	Metres = units.Metres
	// Millimetres is a wheel diameter.
	Millimetres = units.Millimetres
	// Seconds is a duration, or an instant on a recording's time axis.
	Seconds = units.Seconds
	// Permille is a gradient in mm/m, positive uphill.
	Permille = units.Permille
	// Percent is a ratio times 100.
	Percent = units.Percent
	// Tonnes is a mass.
	Tonnes = units.Tonnes
	// KiloNewtons is a force.
	KiloNewtons = units.KiloNewtons
	// Bar is a gauge pressure.
	Bar = units.Bar
)

const (
	kmhPerMps    = units.KmhPerMps
	mostSpeedKmh = units.MostSpeedKmh
	tolerance    = units.Tolerance
)

// gravityMps2 is the value in equation S1.
const gravityMps2 = units.GravityMps2

// squaresApart is V² − V_final², in m²/s².
func squaresApart(from, to KmH) float64 {
	return units.Mps(from)*units.Mps(from) - units.Mps(to)*units.Mps(to)
}

func atMost[T ~float64](value, limit T) bool { return units.AtMost(value, limit) }

func atLeast[T ~float64](value, limit T) bool { return units.AtLeast(value, limit) }

func abs[T ~float64](x T) T { return units.Abs(x) }
