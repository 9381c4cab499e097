package stop

import (
	"math"
	"sync"
)

// An onset is where a pressure left its resting level. Any threshold is crossed later than that,
// and a late trigger shortens the distance. So a curve is fitted to the start of the change and
// followed back to the resting level. Valves differ, so several shapes compete.

// shape is a curve that leaves the resting level at τ = 0: a sum of powers of τ, on some scale.
// A lowest power of 1 is a corner, and one of 2 a valve that opens gradually.
type shape struct{ lowest, terms int }

// scale straightens one way of approaching the final level. It returns what a share y of the
// change is on that scale, and the slope dy/dz there, by which its noise shrinks.
type scale func(y float64) (z, slope float64)

func plain(y float64) (z, slope float64) { return y, 1 }

// oneLag is a volume that empties or fills through a choke: y = 1 − e^−z.
func oneLag(y float64) (z, slope float64) { return -math.Log(1 - y), 1 - y }

// twoLags is the same behind a second volume that is r times as quick, such as a sensor's hose:
// 1 − y = (r·e^−x − e^−rx) / (r − 1), z = r·x²/2.
func twoLags(r float64) scale {
	return tabulated(func(y float64) (z, slope float64) {
		if y <= 1e-9 {
			return y, 1
		}
		// Newton's method on the logarithm of what is left, from above.
		target := -math.Log(1 - y)
		x := math.Sqrt(2*target/r) + target
		var slow, quick float64
		for range 5 {
			slow, quick = math.Exp(-x), math.Exp(-r*x)
			x -= (-math.Log((r*slow-quick)/(r-1)) - target) * (r*slow - quick) / (r * (slow - quick))
		}
		return r * x * x / 2, (slow - quick) / ((r - 1) * x)
	})
}

// tabulated spares a costly scale its work. Against √y, both z/y and the slope are so nearly
// straight between the table's entries that z is within three parts in 100,000.
func tabulated(exact scale) scale {
	const entries, mostY = 1024, 0.85
	type entry struct{ ratio, slope float64 }
	table := sync.OnceValue(func() *[entries]entry {
		table := &[entries]entry{{1, 1}}
		for i := 1; i < entries; i++ {
			y := float64(i*i) / (entries * entries)
			z, slope := exact(y)
			table[i] = entry{z / y, slope}
		}
		return table
	})
	return func(y float64) (z, slope float64) {
		if !(y > 0 && y < mostY) {
			return exact(y)
		}
		place := entries * math.Sqrt(y)
		a, b, f := table()[int(place)], table()[int(place)+1], place-math.Floor(place)
		return y * (a.ratio + f*(b.ratio-a.ratio)), a.slope + f*(b.slope-a.slope)
	}
}

// eased opens and closes gradually: y = sin² x, z = x².
func eased(y float64) (z, slope float64) {
	if y <= 0 {
		return y, 1
	}
	x := math.Asin(math.Sqrt(y))
	return x * x, math.Sin(2*x) / (2 * x)
}

var families = []struct {
	scale  scale
	shapes []shape
	// chosen counts the scale's own parameters, which cost as much as terms.
	chosen int
}{
	{oneLag, []shape{{1, 1}, {1, 2}, {1, 3}, {2, 1}, {2, 2}, {2, 3}}, 0},
	{plain, []shape{{1, 1}, {1, 2}, {1, 3}, {2, 1}, {2, 2}}, 0},
	{eased, []shape{{2, 1}}, 0},
	{twoLags(1.01), []shape{{2, 1}, {2, 2}}, 0},
	{twoLags(2.5), []shape{{2, 1}}, 1},
	{twoLags(4.5), []shape{{2, 1}}, 1},
	{twoLags(8), []shape{{2, 1}}, 1},
	{twoLags(14), []shape{{2, 1}}, 1},
	{twoLags(25), []shape{{2, 1}}, 1},
}

// fitSamples is about how many samples a curve is fitted to.
const fitSamples = 120

// termPenalty is how much χ² a further term must save. A needless term makes the onset wander.
const termPenalty = 9

// change is a pressure's departure from rest, scaled so that it rises from 0 to 1.
type change struct {
	trace
	// moved is the first sample that is clearly off the resting level for good.
	moved int
}

// onsetS returns the instant at which the change began.
func (c change) onsetS() float64 {
	movedS, periodS := c.t[c.moved], c.periodS()
	onsetS := c.t[c.moved-1] // for a step with too few samples on it, the earliest it can have been
	earliestS := max(c.t[0], min(onsetS, movedS-max(4*periodS, 2*(c.t[c.reaches(0.25)]-movedS))))
	// The widest part of the change that some shape describes within the noise gives the best onset.
	for _, share := range []float64{0.8, 0.55, 0.35, 0.2, 0.1} {
		end := min(max(c.reaches(share), c.moved+4), c.reaches(0.93))
		if end-c.moved < 2 {
			break
		}
		samples := c.slice(c.index(earliestS), end).thinned(fitSamples)
		var misfit float64
		onsetS, misfit = bestOnset(samples, earliestS, movedS, end-c.moved)
		if n := float64(len(samples.t)); misfit < n+4*math.Sqrt(2*n) || end <= c.moved+4 {
			break
		}
	}
	return onsetS
}

// missedS finds a value that was repeated and then leapt well into the change, further than a
// distributor's inshot does. It returns how long that leap would have taken at the pace that follows.
func (c change) missedS() float64 {
	leap, later := c.moved, min(c.index(c.t[c.moved]+0.1), len(c.t)-1)
	if leap < 2 || c.v[leap-1] != c.v[leap-2] || c.v[leap] < 0.25 || c.v[later] <= c.v[leap] || c.v[later] > 0.97 {
		return 0
	}
	z, _ := oneLag(c.v[leap])
	laterZ, _ := oneLag(c.v[later])
	if missedS := z * (c.t[later] - c.t[leap]) / (laterZ - z); missedS > 4*(c.t[leap]-c.t[leap-1]) {
		return missedS
	}
	return 0
}

// reaches returns the first sample of the change at or above a share of it, or else the last.
func (c change) reaches(share float64) int {
	i := c.moved
	for i < len(c.v)-1 && c.v[i] < share {
		i++
	}
	return i
}

// thinned averages neighbouring samples until fewer than twice that many are left.
func (tr trace) thinned(most int) trace {
	size := len(tr.t) / most
	if size < 2 {
		return tr
	}
	thin := trace{t: make([]float64, 0, 2*most), v: make([]float64, 0, 2*most), sigma: tr.sigma / math.Sqrt(float64(size))}
	for i := 0; i+size <= len(tr.t); i += size {
		mean := tr.slice(i, i+size).fitLine()
		thin.t, thin.v = append(thin.t, mean.centreS), append(thin.v, mean.value)
	}
	return thin
}

// bestOnset fits every shape that the moving samples can determine, and returns the onset and
// χ² of the one that explains them best for its number of terms.
func bestOnset(samples trace, earliestS, latestS float64, moving int) (onsetS, misfit float64) {
	z, weights := make([]float64, 2*fitSamples)[:len(samples.v)], make([]float64, 2*fitSamples)[:len(samples.v)]
	onsetS, misfit, bestScore := earliestS, math.Inf(1), math.Inf(1)
	for _, family := range families {
		if termPenalty*float64(1+family.chosen) >= bestScore {
			continue
		}
		var total float64
		for i, y := range samples.v {
			var slope float64
			z[i], slope = family.scale(y)
			weights[i] = slope * slope / (samples.sigma * samples.sigma)
			total += weights[i] * z[i] * z[i]
		}
		for _, s := range family.shapes {
			penalty := termPenalty * float64(s.terms+family.chosen)
			if s.terms+1 > moving || s.terms > 1 && s.terms+1 == moving || penalty >= bestScore {
				continue
			}
			atS, chi2 := minimise(func(onsetS float64) float64 { return s.squares(samples.t, z, weights, total, onsetS) }, earliestS, latestS)
			if chi2+penalty < bestScore {
				onsetS, misfit, bestScore = atS, chi2, chi2+penalty
			}
		}
	}
	return onsetS, misfit
}

// squares returns the weighted sum of squared residuals of the best curve of this shape from an
// onset. Total is that sum for no curve at all.
func (s shape) squares(t, y, w []float64, total, onsetS float64) float64 {
	// With x the lowest power of τ, xxK sums w·x²·τ^K and xyK sums w·x·y·τ^K.
	var xx0, xx1, xx2, xx3, xx4, xy0, xy1, xy2 float64
	perS := 1 / (t[len(t)-1] - onsetS)
	for i := len(t) - 1; i >= 0 && t[i] > onsetS; i-- {
		tau := (t[i] - onsetS) * perS
		x, tau2 := tau, tau*tau
		if s.lowest == 2 {
			x = tau2
		}
		xx, xy := w[i]*x*x, w[i]*x*y[i]
		if xx0, xy0 = xx0+xx, xy0+xy; s.terms > 1 {
			xx1, xx2, xx3, xx4 = xx1+xx*tau, xx2+xx*tau2, xx3+xx*tau2*tau, xx4+xx*tau2*tau2
			xy1, xy2 = xy1+xy*tau, xy2+xy*tau2
		}
	}
	// The normal equations, each row ending in its right-hand side.
	normal := [3][4]float64{{xx0, xx1, xx2, xy0}, {0, xx2, xx3, xy1}, {0, 0, xx4, xy2}}
	// Elimination on the upper triangle. Each pivot explains part of the total.
	for pivot := range s.terms {
		if !(normal[pivot][pivot] > 1e-14) {
			return math.Inf(1)
		}
		total -= normal[pivot][3] * normal[pivot][3] / normal[pivot][pivot]
		for row := pivot + 1; row < s.terms; row++ {
			factor := normal[pivot][row] / normal[pivot][pivot]
			for column := row; column < 4; column++ {
				normal[row][column] -= factor * normal[pivot][column]
			}
		}
	}
	var coefficients [3]float64
	for row := s.terms - 1; row >= 0; row-- {
		coefficients[row] = normal[row][3]
		for column := row + 1; column < s.terms; column++ {
			coefficients[row] -= normal[row][column] * coefficients[column]
		}
		coefficients[row] /= normal[row][row]
	}
	// A curve must not set off the wrong way. Nor may one with a corner gather pace fast: it
	// would imitate a gradual opening, and cut off its first instants.
	if coefficients[0] <= 0 || s.lowest == 1 && coefficients[1] > 0.7*coefficients[0] {
		return math.Inf(1)
	}
	return max(total, 0)
}

// minimise scans a range for the least f, and narrows in on it by golden sections.
func minimise(f func(float64) float64, low, high float64) (x, least float64) {
	const scans, sections, golden = 10, 14, 0.381966
	step := (high - low) / scans
	x, least = low, math.Inf(1)
	for i := range scans + 1 {
		if value := f(low + float64(i)*step); value < least {
			x, least = low+float64(i)*step, value
		}
	}
	low, high = max(low, x-step), min(high, x+step)
	for range sections {
		probe := x + golden*(high-x)
		if x-low > high-x {
			probe = x - golden*(x-low)
		}
		value := f(probe)
		if value < least {
			x, probe, least = probe, x, value
		}
		if probe < x {
			low = probe
		} else {
			high = probe
		}
	}
	return x, least
}
