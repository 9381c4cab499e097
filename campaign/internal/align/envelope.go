package align

import (
	"math"
	"slices"
)

const (
	binS    = 0.25
	windowS = 60.0
	// usualDrift is the scale of drift that is believed on little evidence.
	usualDrift = 1e-3
	// mostDrift is beyond any crystal or resonator.
	mostDrift = 0.02
)

// point is a frame's arrival, and by how much that is after its clock.
type point struct{ atS, offsetS float64 }

// envelope is the straight line under the offsets of the last minute.
type envelope struct {
	// least has the least offset of each quarter of a second.
	least, hull []point
	scratch     []float64

	origin point
	slope  float64
	// offPace says that the slope was beyond belief. The line is then level.
	offPace bool
}

func (e *envelope) at(timeS float64) float64 {
	return e.origin.offsetS + e.slope*(timeS-e.origin.atS)
}

// add says whether the point began a new bin, which is the time to fit again.
func (e *envelope) add(p point) bool {
	if n := len(e.least); n > 0 && math.Floor(e.least[n-1].atS/binS) >= math.Floor(p.atS/binS) {
		if p.offsetS < e.least[n-1].offsetS {
			e.least[n-1] = p
		}
		return false
	}
	e.least = append(slices.DeleteFunc(e.least, func(old point) bool { return old.atS < p.atS-windowS }), p)
	return true
}

// fit takes the edge of the lower hull that spans the middle, which of all lines under the points
// is the nearest to them. Its slope is believed as far as the scatter allows.
func (e *envelope) fit() {
	first, last := e.least[0], e.least[len(e.least)-1]
	spanS := last.atS - first.atS
	e.support(e.hullSlope(first.atS + spanS/2))
	if e.offPace = math.Abs(e.slope) > mostDrift && math.Abs(e.slope)*spanS > 0.15; e.offPace || spanS <= 0 {
		e.support(0)
		return
	}
	scatterS := 0.02
	if len(e.least) >= 6 {
		e.scratch = e.scratch[:0]
		for _, p := range e.least {
			e.scratch = append(e.scratch, p.offsetS-e.at(p.atS))
		}
		slices.Sort(e.scratch)
		scatterS = e.scratch[len(e.scratch)/2]
	}
	doubt := scatterS / spanS / usualDrift
	e.support(min(max(e.slope/(1+doubt*doubt), -mostDrift), mostDrift))
}

func (e *envelope) hullSlope(middleS float64) float64 {
	slope := func(a, b point) float64 { return (b.offsetS - a.offsetS) / (b.atS - a.atS) }
	e.hull = e.hull[:0]
	for _, p := range e.least {
		for n := len(e.hull); n >= 2 && slope(e.hull[n-2], e.hull[n-1]) >= slope(e.hull[n-1], p); n-- {
			e.hull = e.hull[:n-1]
		}
		e.hull = append(e.hull, p)
	}
	for i := 1; i < len(e.hull); i++ {
		if e.hull[i].atS >= middleS {
			return slope(e.hull[i-1], e.hull[i])
		}
	}
	return 0
}

// support lays a line of a slope against the points from below.
func (e *envelope) support(slope float64) {
	e.origin, e.slope = e.least[0], slope
	for _, p := range e.least {
		if p.offsetS < e.at(p.atS) {
			e.origin = p
		}
	}
}

// lagS returns how far above the line even the soonest of the latest frames were.
func (e *envelope) lagS() float64 {
	lagS, nowS := math.Inf(1), e.least[len(e.least)-1].atS
	for i, p := range slices.Backward(e.least) {
		if p.atS < nowS-3 && i < len(e.least)-8 {
			break
		}
		lagS = min(lagS, p.offsetS-e.at(p.atS))
	}
	return lagS
}
