// Package plausible watches a logger for values that no sensor on a railway vehicle gives.
package plausible

import (
	"math"
	"math/bits"
)

// The sizes of a raw reading, in whatever unit.
const (
	// Nothing is measured below leastSize, which is far above the denormals. No 32-bit float holds a
	// measurement above mostSize.
	leastSize, mostSize = 1e-20, 1e12
	// Below faintSize, a reading may be a sensor's 0, or 3.8 with its bytes reversed, which is 4e-8.
	faintSize                   = 1e-6
	leastOrdinary, mostOrdinary = 1e-4, 1e6
)

func isFloat32(raw float64) bool { return float64(float32(raw)) == raw }

// absurd says that a raw reading is no measurement of anything.
func absurd(raw float64) bool {
	size := math.Abs(raw)
	return size != 0 && size < leastSize || size > mostSize && isFloat32(raw)
}

// misordered says that a raw reading is an odd float, whose bytes in another order are an ordinary one.
func misordered(raw float64) bool {
	size := math.Abs(raw)
	if size >= faintSize && size <= mostSize || !isFloat32(raw) {
		return false
	}
	word := math.Float32bits(float32(raw))
	reversed := bits.ReverseBytes32(word)
	for _, other := range []uint32{reversed, bits.RotateLeft32(word, 16), bits.RotateLeft32(reversed, 16)} {
		otherSize := math.Abs(float64(math.Float32frombits(other)))
		if otherSize >= leastOrdinary && otherSize <= mostOrdinary {
			return true
		}
	}
	return false
}
