package analysis

// Quantities carry their unit in their type. Where a result holds a pointer to one, nil is a
// value that does not exist yet.
type (
	// KmH is a speed in km/h.
	KmH float64
	// Metres is a distance.
	Metres float64
	// Millimetres is a wheel diameter.
	Millimetres float64
	// Seconds is a duration, or an instant on a recording's time axis.
	Seconds float64
	// Permille is a gradient in mm/m, positive uphill.
	Permille float64
	// Percent is a ratio times 100.
	Percent float64
	// Tonnes is a mass.
	Tonnes float64
	// KiloNewtons is a force.
	KiloNewtons float64
	// Bar is a gauge pressure.
	Bar float64
)

const kmhPerMps = 3.6

// gravityMps2 is the value in equation S1.
const gravityMps2 = 9.81

func (v KmH) mps() float64 { return float64(v) / kmhPerMps }

// squaresApart is V² − V_final², in m²/s².
func squaresApart(from, to KmH) float64 { return from.mps()*from.mps() - to.mps()*to.mps() }

// tolerance is how near a value must be to a limit to count as equal to it, so that 124.0 km/h
// is not put outside its window by binary rounding.
const tolerance = 1e-9

func atMost[T ~float64](value, limit T) bool { return value <= limit+tolerance }

func atLeast[T ~float64](value, limit T) bool { return value >= limit-tolerance }

func abs[T ~float64](x T) T { return max(x, -x) }
