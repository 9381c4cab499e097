package stop

import (
	"math"
	"sort"

	"github.com/slipbrake/slipbrake/internal/units"
)

// madToSigma turns the median size of a normal deviate into its σ.
const madToSigma = 1.4826

// line is a least-squares straight line through samples.
type line struct{ centreS, value, slope, residual float64 }

func (l line) at(timeS float64) float64 { return l.value + l.slope*(timeS-l.centreS) }

// when returns the time at which the line has a value.
func (l line) when(value float64) float64 { return l.centreS + (value-l.value)/l.slope }

// fitLine needs at least one sample.
func (wf waveform) fitLine() line {
	var sumS, tt, tv, squares float64
	for _, t := range wf.t {
		sumS += t - wf.t[0]
	}
	l := line{centreS: wf.t[0] + sumS/float64(len(wf.t)), value: units.Mean(wf.v)}
	for i, t := range wf.t {
		tt += (t - l.centreS) * (t - l.centreS)
		tv += (t - l.centreS) * (wf.v[i] - l.value)
	}
	if tt > 0 {
		l.slope = tv / tt
	}
	for i, t := range wf.t {
		squares += (wf.v[i] - l.at(t)) * (wf.v[i] - l.at(t))
	}
	l.residual = math.Sqrt(squares / float64(len(wf.t)))
	return l
}

// slopeSigma is the standard error of that line's slope, for samples with some noise.
func (wf waveform) slopeSigma(noise float64) float64 {
	n := float64(len(wf.t))
	return noise * math.Sqrt(12*(n-1)/(n*(n+1))) / (wf.t[len(wf.t)-1] - wf.t[0])
}

func median(values []float64) float64 { return quantile(values, 0.5) }

// quantile is 0 for no values.
func quantile(values []float64, share float64) float64 {
	return quantileInPlace(append(make([]float64, 0, mostForStatistics), values...), share) // a fixed size stays off the heap
}

// quantileInPlace reorders the values, but no more than it must to find the two around the share.
func quantileInPlace(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	whole, f := math.Modf(share * float64(len(values)-1))
	k := int(whole)
	// Hoare's selection: afterwards nothing before k is larger, and nothing after it smaller.
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[k], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
	if f == 0 {
		return values[k]
	}
	next, _ := extremes(values[k+1:])
	return values[k] + f*(next-values[k])
}

// extremes is slices.Min and slices.Max in one quick pass, for values that are finite.
func extremes(values []float64) (least, most float64) {
	least, most = values[0], values[0]
	for _, v := range values {
		if v < least {
			least = v
		} else if v > most {
			most = v
		}
	}
	return least, most
}

// countBetween counts the times of a sorted list that lie in a span.
func countBetween(timesS []float64, fromS, toS float64) int {
	return sort.SearchFloat64s(timesS, toS) - sort.SearchFloat64s(timesS, fromS)
}
