package units

import "math"

// Floor rounds down to a whole number of steps. What is short of one only by binary rounding is not put below it.
func Floor[T ~float64](value, step T) T {
	return step * T(math.Floor(float64((value+Tolerance)/step)))
}

// Ceil rounds up to a whole number of steps. What is past one only by binary rounding is not put above it.
func Ceil[T ~float64](value, step T) T {
	return 0 - Floor(-value, step) // 0 − 0 has no minus sign, as −0 would
}
