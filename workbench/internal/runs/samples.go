package runs

import (
	"math"
	"slices"
	"sort"

	"github.com/slipbrake/slipbrake/analysis"
)

// samples are finite, and their times rise strictly from the trigger's 0.
type samples struct {
	timeS, values []float64
	// gapS is the interval above which data are missing.
	gapS float64
}

func samplesOf(signal analysis.Signal, triggerS float64) (s samples) {
	// One lost sample is no gap, nor is the bunching of a USB adapter.
	const leastGapS, periods = 0.2, 2.5
	var stepsS []float64
	for i, value := range signal.Values {
		atS, n := signal.TimeS[i]-triggerS, len(s.timeS)
		if math.IsNaN(value) || math.IsInf(value, 0) || n > 0 && atS <= s.timeS[n-1] {
			continue
		}
		if n > 0 {
			stepsS = append(stepsS, atS-s.timeS[n-1])
		}
		s.timeS, s.values = append(s.timeS, atS), append(s.values, value)
	}
	if len(stepsS) > 0 {
		slices.Sort(stepsS)
		s.gapS = max(leastGapS, periods*stepsS[len(stepsS)/2])
	}
	return s
}

// across interpolates, over gaps too, and holds the values at the ends.
func (s samples) across(atS float64) float64 {
	i := sort.SearchFloat64s(s.timeS, atS)
	if i == 0 || i == len(s.timeS) {
		return s.values[max(0, i-1)]
	}
	share := (atS - s.timeS[i-1]) / (s.timeS[i] - s.timeS[i-1])
	return s.values[i-1] + share*(s.values[i]-s.values[i-1])
}

func (s samples) gapBefore(i int) bool { return i > 0 && s.timeS[i]-s.timeS[i-1] > s.gapS }

// derived works a value out for each sample from one time to another.
func (s samples) derived(fromS, toS float64, value func(i int) float64) samples {
	out := samples{gapS: s.gapS}
	for i, atS := range s.timeS {
		if atS >= fromS && atS <= toS {
			out.timeS, out.values = append(out.timeS, atS), append(out.values, math.Round(value(i)*1e4)/1e4)
		}
	}
	return out
}

// deceleration is the mean speed of the half second before each sample less that of the one after, over the
// time between them. So it does not lag, and adds up to the speed that was lost.
func (s samples) deceleration() samples {
	const halfS, kmhPerMps = 0.5, 3.6
	area := make([]float64, len(s.timeS))
	for i := 1; i < len(area); i++ {
		area[i] = area[i-1] + (s.timeS[i]-s.timeS[i-1])*(s.values[i]+s.values[i-1])/2
	}
	areaAt := func(atS float64) float64 {
		i := max(0, sort.SearchFloat64s(s.timeS, atS)-1)
		return area[i] + (atS-s.timeS[i])*(s.values[i]+s.across(atS))/2
	}
	return s.derived(s.timeS[0]+halfS, s.timeS[len(area)-1]-halfS, func(i int) float64 {
		return (2*area[i] - areaAt(s.timeS[i]-halfS) - areaAt(s.timeS[i]+halfS)) / (halfS * halfS * kmhPerMps)
	})
}

func (s samples) overTime() points {
	all := make(points, len(s.timeS))
	for i, atS := range s.timeS {
		all[i] = point{atS, s.values[i], s.gapBefore(i)}
	}
	return all
}

// over lays the samples out by the distance, up to the end of the stop.
func (s samples) over(travelled samples, endS float64) (all points) {
	if len(travelled.timeS) == 0 {
		return nil
	}
	for i, atS := range s.timeS {
		switch {
		case atS < travelled.timeS[0]:
		case atS < endS:
			all = append(all, point{travelled.across(atS), s.values[i], s.gapBefore(i)})
		case i > 0 && !s.gapBefore(i) || atS == endS:
			return append(all, point{travelled.across(endS), s.across(endS), s.gapBefore(i)})
		default:
			return all
		}
	}
	return all
}
