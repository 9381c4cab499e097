package stop

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/slipbrake/slipbrake/internal/units"
)

// trace is a signal prepared for measuring: times rise strictly, and spikes are gone.
type trace struct {
	logger, channel string
	t, v            []float64
	// sigma is the noise of one sample, and quantum the step of a signal that is coarsely rounded.
	sigma, quantum float64
	// spikesS and repeatsS are the times of the samples that were left out.
	spikesS, repeatsS []float64
	// heldS is the update period of a logger that repeats each value over several rows.
	heldS float64
	// beatBar is the amplitude of a beat that was taken out.
	beatBar float64
	// fromReceiver says that its logger counts satellites.
	fromReceiver bool
	// fits remembers a pressure's onsets, by the first sample that moved.
	fits map[float64]onsetFit
}

// newTrace keeps the first of the samples that share a time. It copies only if there are any.
func newTrace(s Signal) trace {
	n := min(len(s.TimeS), len(s.Values))
	tr := trace{logger: s.Logger, channel: s.Channel, t: s.TimeS[:n], v: s.Values[:n]}
	if tr.isSound() {
		return tr
	}
	latest := math.Inf(-1)
	tr.repeatsS = tr.drop(func(i int) bool {
		if !(tr.t[i] > latest) || math.IsNaN(tr.v[i]) || math.IsInf(tr.v[i], 0) {
			return true
		}
		latest = tr.t[i]
		return false
	})
	return tr
}

func (tr trace) isSound() bool {
	latest := math.Inf(-1)
	for i, t := range tr.t {
		if !(t > latest && math.Abs(tr.v[i]) <= math.MaxFloat64) {
			return false
		}
		latest = t
	}
	return true
}

// drop leaves out the samples that unwanted picks, asked once each and in order, and returns their times.
func (tr *trace) drop(unwanted func(i int) bool) (droppedS []float64) {
	var t, v []float64
	for i := range tr.t {
		switch {
		case unwanted(i):
			if droppedS == nil {
				t, v = append(make([]float64, 0, len(tr.t)), tr.t[:i]...), append(make([]float64, 0, len(tr.t)), tr.v[:i]...)
			}
			droppedS = append(droppedS, tr.t[i])
		case droppedS != nil:
			t, v = append(t, tr.t[i]), append(v, tr.v[i])
		}
	}
	if droppedS != nil {
		tr.t, tr.v = t, v
	}
	return droppedS
}

// tracesOf returns the signals of one kind, those with no suffix first.
func (all samples) tracesOf(kind string) []trace {
	var plain, suffixed []trace
	for _, s := range all.signals {
		if s.Channel != kind && !strings.HasPrefix(s.Channel, kind+".") {
			continue
		}
		tr := newTrace(s)
		tr.fromReceiver = slices.ContainsFunc(all.signals, func(other Signal) bool {
			return other.Logger == s.Logger && slices.Contains(satelliteChannels, other.Channel)
		})
		switch {
		case len(tr.t) == 0:
		case s.Channel == kind:
			plain = append(plain, tr)
		default:
			suffixed = append(suffixed, tr)
		}
	}
	return append(plain, suffixed...)
}

// index returns that of the first sample at or after a time.
func (tr trace) index(timeS float64) int { return sort.SearchFloat64s(tr.t, timeS) }

func (tr trace) slice(from, to int) trace {
	tr.t, tr.v = tr.t[from:max(from, to)], tr.v[from:max(from, to)]
	return tr
}

// between returns the samples from one time up to and including another.
func (tr trace) between(fromS, toS float64) trace {
	return tr.slice(tr.index(fromS), tr.index(math.Nextafter(toS, math.Inf(1))))
}

// at interpolates, and holds the end values beyond the ends.
func (tr trace) at(timeS float64) float64 {
	i := tr.index(timeS)
	if i == 0 || i == len(tr.t) {
		return tr.v[max(0, i-1)]
	}
	return tr.v[i-1] + (tr.v[i]-tr.v[i-1])*(timeS-tr.t[i-1])/(tr.t[i]-tr.t[i-1])
}

// meanAround averages the samples within halfS of a time, or interpolates if there are too few.
func (tr trace) meanAround(timeS, halfS float64) float64 {
	if near := tr.between(timeS-halfS, timeS+halfS); len(near.v) >= 3 {
		return units.Mean(near.v)
	}
	return tr.at(timeS)
}

// longestGap returns the longest interval between samples that overlaps a span, and its start.
// A span that reaches beyond the samples has a gap there.
func (tr trace) longestGap(fromS, toS float64) (gapS, startS float64) {
	last := len(tr.t) - 1
	if fromS < tr.t[0] || toS > tr.t[last] {
		return math.Inf(1), min(max(fromS, tr.t[last]), toS)
	}
	for i := max(1, tr.index(fromS)); i <= last && tr.t[i-1] <= toS; i++ {
		if step := tr.t[i] - tr.t[i-1]; step > gapS {
			gapS, startS = step, tr.t[i-1]
		}
	}
	return gapS, startS
}

// mostForStatistics caps the samples that a median is taken over, so that long files stay quick.
const mostForStatistics = 2000

// spread returns the median of f over the indices from first on, or 0 if f accepts none.
func (tr trace) spread(first int, f func(i int) (float64, bool)) float64 {
	values := make([]float64, 0, min(len(tr.t), mostForStatistics))
	for i := first; i < len(tr.t); i += 1 + len(tr.t)/mostForStatistics {
		if value, ok := f(i); ok {
			values = append(values, value)
		}
	}
	return quantileInPlace(values, 0.5)
}

// periodS is the usual interval between samples.
func (tr trace) periodS() float64 {
	return tr.spread(1, func(i int) (float64, bool) { return tr.t[i] - tr.t[i-1], true })
}

// gauge estimates the noise from the second differences of the samples above floor, which a
// smooth signal does not move. A step larger than mostQuantum is movement, not rounding.
func (tr *trace) gauge(floor, mostQuantum float64) {
	const medianToSigma = madToSigma / 2.449 // over the √6 of a second difference
	tr.sigma = medianToSigma * tr.spread(2, func(i int) (float64, bool) {
		return math.Abs(tr.v[i] - 2*tr.v[i-1] + tr.v[i-2]), tr.v[i-1] > floor
	})
	least, repeats := math.Inf(1), false
	for i := 1; i < len(tr.v); i++ {
		if step := math.Abs(tr.v[i] - tr.v[i-1]); step > 0 && step < least {
			least = step
		} else if !repeats && step == 0 && tr.v[i] > floor {
			repeats = true
		}
	}
	tr.quantum = 0
	if repeats && (least <= mostQuantum+units.Tolerance || least <= 2.5*mostQuantum && tr.movesInStepsOf(least)) {
		tr.quantum = least
	}
}

// movesInStepsOf says whether every change is a whole number of steps.
func (tr trace) movesInStepsOf(step float64) bool {
	for i := 1; i < len(tr.v); i++ {
		steps := math.Abs(tr.v[i]-tr.v[i-1]) / step
		if math.Abs(steps-math.Round(steps)) > 0.03*max(1, steps) {
			return false
		}
	}
	return true
}

// noise is the error of one sample, with that of its rounding.
func (tr trace) noise() float64 { return math.Hypot(tr.sigma, tr.quantum/math.Sqrt(12)) }

// despike leaves out samples that stand off the median of their five neighbours by more than
// the noise, floor, and what the signal can bend at ratePerS. A steady rise or fall is its own median.
func (tr *trace) despike(floor, ratePerS float64) {
	n := len(tr.v)
	if n < 5 {
		return
	}
	limit := floor + 6*tr.sigma + tr.quantum + ratePerS*tr.periodS()
	t, v := tr.t, tr.v
	smooth := 1
	for smooth < n && math.Abs(v[smooth]-v[smooth-1]) <= limit {
		smooth++
	}
	if smooth == n {
		return
	}
	tr.spikesS = tr.drop(func(i int) bool {
		if math.Abs(v[i]-v[max(i-1, 0)]) <= limit && math.Abs(v[i]-v[min(i+1, n-1)]) <= limit {
			return false
		}
		centre := min(max(i, 2), n-3)
		// At either end the median is not that of the sample's own time.
		offCentre := 20 * ratePerS * math.Abs(t[i]-t[centre])
		five := [5]float64(v[centre-2:])
		return math.Abs(v[i]-quantileInPlace(five[:], 0.5)) > limit+offCentre
	})
}

// frozenBefore returns for how long a noisy signal had repeated one value when it moved again at
// a time. It is 0 where chance can explain the repeats, as it can for a quiet signal.
func (tr trace) frozenBefore(timeS float64) float64 {
	const witnesses, leastTurns, chance = 30, 5, 1e-4
	thawed := tr.index(timeS)
	if thawed < 2 || thawed == len(tr.t) || tr.v[thawed] == tr.v[thawed-1] {
		return 0
	}
	first := thawed - 1
	for first > 0 && tr.v[first-1] == tr.v[first] {
		first--
	}
	seen, repeats, turns := 0.0, 0.0, 0
	for i := max(2, first-witnesses); i < first; i++ {
		seen++
		if tr.v[i] == tr.v[i-1] {
			repeats++
		} else if (tr.v[i]-tr.v[i-1])*(tr.v[i-1]-tr.v[i-2]) < 0 {
			turns++
		}
	}
	frozenS, draws := tr.t[thawed]-tr.t[first], float64(thawed-1-first)
	if tr.heldS > 0 {
		draws = frozenS/tr.heldS - 1
	}
	if turns < leastTurns || math.Pow((repeats+1)/(seen+2), draws) > chance {
		return 0
	}
	return frozenS
}
