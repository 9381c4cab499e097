package stop

import "math"

// A valve may vent in two stages, which no smooth curve follows. On the scale of one lag, each
// stage of a steady opening is a straight line.

// stages is a shape whose second stage begins at some instant after the onset.
type stages struct {
	// explained is the part of the sum of squares that the best such curve accounts for.
	explained func(t, z, w []float64, onsetS, secondS float64) (explained float64)
	terms     int
}

var stagedShapes = []stages{{openingSteadily, 2}, {accelerated, 3}}

// openingSteadily is a valve whose opening grows evenly until it is full: a parabola, and then its tangent.
func openingSteadily(t, z, w []float64, onsetS, fullS float64) (explained float64) {
	var xx, xz float64
	for i := len(t) - 1; i >= 0 && t[i] > onsetS; i-- {
		opening, open := t[i]-onsetS, max(0, t[i]-fullS)
		x := opening*opening - open*open
		xx, xz = xx+w[i]*x*x, xz+w[i]*x*z[i]
	}
	if !(xx > 0 && xz > 0) {
		return math.Inf(-1)
	}
	return xz * xz / xx
}

// accelerated is a slow fall, until an accelerator vents the pipe at least twice as fast.
func accelerated(t, z, w []float64, onsetS, firesS float64) (explained float64) {
	// A slower fall is a drift of the gauge, or a leak.
	const slowestPerS = 0.04
	var xx, xy, yy, xz, yz float64
	slow := 0
	for i := len(t) - 1; i >= 0 && t[i] > onsetS; i-- {
		x, y := t[i]-onsetS, max(0, t[i]-firesS)
		xx, xy, yy, xz, yz = xx+w[i]*x*x, xy+w[i]*x*y, yy+w[i]*y*y, xz+w[i]*x*z[i], yz+w[i]*y*z[i]
		if y == 0 {
			slow++
		}
	}
	determinant := xx*yy - xy*xy
	first, added := (xz*yy-yz*xy)/determinant, (yz*xx-xz*xy)/determinant
	if slow < 2 || !(determinant > 0 && first > slowestPerS && added > first) {
		return math.Inf(-1)
	}
	return first*xz + added*yz
}

// best returns the onset of the best such curve, and its χ².
func (s stages) best(t, z, w []float64, total, earliestS, latestS float64) (onsetS, misfit float64) {
	onsetFor := func(secondS float64) (float64, float64) {
		return minimise(func(onsetS float64) float64 {
			return max(0, total-s.explained(t, z, w, onsetS, secondS))
		}, earliestS, min(latestS, secondS))
	}
	secondS, _ := minimise(func(secondS float64) float64 {
		_, misfit := onsetFor(secondS)
		return misfit
	}, (earliestS+latestS)/2, t[len(t)-2])
	return onsetFor(secondS)
}
