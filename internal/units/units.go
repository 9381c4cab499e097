// Package units gives each quantity a type that carries its unit, and knows how people spell units.
package units

type (
	// KmH is a speed in km/h.
	KmH float64
	// Metres is a distance.
	Metres float64
	// Seconds is a duration, or an instant on a recording's time axis.
	Seconds float64
	// Percent is a ratio times 100.
	Percent float64
	// Bar is a gauge pressure.
	Bar float64
)

// KmhPerMps is the km/h in one m/s.
const KmhPerMps = 3.6

// MostSpeedKmh is above the speed of any vehicle that is tested.
const MostSpeedKmh = 400

// Mps returns a speed in m/s.
func Mps(v KmH) float64 { return float64(v) / KmhPerMps }

// Tolerance is how near a value must be to a limit to count as equal to it, so that 124.0 km/h
// is not put outside its window by binary rounding.
const Tolerance = 1e-9

// AtMost compares a value with a limit, within the tolerance.
func AtMost[T ~float64](value, limit T) bool { return value <= limit+Tolerance }

// AtLeast compares a value with a limit, within the tolerance.
func AtLeast[T ~float64](value, limit T) bool { return value >= limit-Tolerance }

// Abs is math.Abs for a quantity.
func Abs[T ~float64](x T) T { return max(x, -x) }

// Mean needs at least one value.
func Mean[T ~float64](values []T) T {
	var sum T
	for _, v := range values {
		sum += v
	}
	return sum / T(len(values))
}
