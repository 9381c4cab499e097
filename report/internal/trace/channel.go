package trace

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

// Channel is one signal around a stop. Its times rise strictly, and count from the trigger.
type Channel struct {
	// Name is the channel's, with its logger's where two loggers give the same channel.
	Name string
	// Kind and Suffix are the parts of the channel's own name. Logger is set where Name has it.
	Kind, Suffix, Logger string
	// Derived says that it is the slope of the distance channel with that Suffix and Logger.
	Derived       bool
	TimeS, Values []float64
	// afterGap marks each sample before which data are missing.
	afterGap []bool
	// source is its logger, also where Name does not need it.
	source string
}

// newChannel keeps the finite samples from fromS to toS after the trigger.
func newChannel(s analysis.Signal, triggerS, fromS, toS float64) Channel {
	c := Channel{Name: s.Channel, source: s.Logger}
	c.Kind, c.Suffix, _ = strings.Cut(s.Channel, ".")
	most := min(len(s.TimeS), len(s.Values))
	c.TimeS, c.Values = make([]float64, 0, most), make([]float64, 0, most)
	for i := range most {
		t, v, n := s.TimeS[i]-triggerS, s.Values[i], len(c.TimeS)
		if !(t >= fromS && t <= toS) || math.IsNaN(v) || math.IsInf(v, 0) || n > 0 && t <= c.TimeS[n-1] {
			continue
		}
		c.TimeS, c.Values = append(c.TimeS, t), append(c.Values, v)
	}
	c.afterGap = findGaps(c.TimeS)
	return c
}

func findGaps(timesS []float64) (afterGap []bool) {
	// One lost sample is no gap, nor is the bunching of a USB adapter.
	const leastGapS, periods = 0.2, 2.5
	afterGap = make([]bool, len(timesS))
	var stepsS []float64
	for i := 1; i < len(timesS); i++ {
		stepsS = append(stepsS, timesS[i]-timesS[i-1])
	}
	if len(stepsS) == 0 || slices.Max(stepsS) <= leastGapS {
		return afterGap
	}
	gapS := max(leastGapS, periods*slices.Sorted(slices.Values(stepsS))[len(stepsS)/2])
	for i, stepS := range stepsS {
		afterGap[i+1] = stepS > gapS
	}
	return afterGap
}

// At interpolates. There is no value in a gap, or beyond the ends.
func (c Channel) At(timeS float64) (float64, bool) {
	i := sort.SearchFloat64s(c.TimeS, timeS)
	if i == len(c.TimeS) || c.TimeS[i] != timeS && (i == 0 || c.GapBefore(i)) {
		return 0, false
	}
	return c.Across(timeS), true
}

// Across interpolates over gaps too, and holds the end values beyond the ends.
func (c Channel) Across(timeS float64) float64 {
	after := sort.SearchFloat64s(c.TimeS, timeS)
	before := max(after-1, 0)
	if after == 0 || after == len(c.TimeS) {
		return c.Values[before]
	}
	share := (timeS - c.TimeS[before]) / (c.TimeS[after] - c.TimeS[before])
	return (1-share)*c.Values[before] + share*c.Values[after]
}

// GapBefore says whether data are missing between a sample and the one before it.
func (c Channel) GapBefore(i int) bool { return c.afterGap[i] }

// IsSpeed says whether the channel is in km/h.
func (c Channel) IsSpeed() bool { return c.Kind == "speed_kmh" }

// IsPressure says whether the channel is a cylinder's or the brake pipe's.
func (c Channel) IsPressure() bool { return c.Kind == "cylinder_bar" || c.Kind == "pipe_bar" }

// mapped returns a channel with the same times and gaps.
func (c Channel) mapped(value func(i int) float64) Channel {
	values := make([]float64, len(c.Values))
	for i := range values {
		values[i] = value(i)
	}
	c.Values = values
	return c
}

// IsCalled says whether a name is the channel's own, with or without LOGGER/ before it.
func (c Channel) IsCalled(name string) bool {
	own := strings.TrimSuffix(c.Kind+"."+c.Suffix, ".")
	return !c.Derived && (name == own || name == c.Logger+"/"+own)
}

// keep appends a sample to a channel that is being built.
func (c *Channel) keep(timeS, value float64, afterGap bool) {
	c.TimeS, c.Values, c.afterGap = append(c.TimeS, timeS), append(c.Values, value), append(c.afterGap, afterGap)
}

// emptied has the channel's names, and no samples.
func (c Channel) emptied() Channel {
	c.TimeS, c.Values, c.afterGap = nil, nil, nil
	return c
}

// pieces yields the first index of each stretch without a gap, and the one after its last.
func (c Channel) pieces(yield func(from, to int) bool) {
	from := 0
	for i := 1; i <= len(c.TimeS); i++ {
		if i < len(c.TimeS) && !c.GapBefore(i) {
			continue
		}
		if !yield(from, i) {
			return
		}
		from = i
	}
}

// thinned keeps the least and the greatest sample of each step of time, and those at the edges of a
// gap. Where a step is narrower than a line, it draws as all samples would: no spike is lost.
func (c Channel) thinned(stepS func(atS float64) float64) Channel {
	thin := c.emptied()
	for first, end := range c.pieces {
		thin.keep(c.TimeS[first], c.Values[first], first > 0)
		for from, to := first+1, first+1; from < end-1; from = to {
			untilS := c.TimeS[from] + stepS(c.TimeS[from])
			least, most := from, from
			for ; to < end-1 && c.TimeS[to] <= untilS; to++ {
				if c.Values[to] < c.Values[least] {
					least = to
				} else if c.Values[to] > c.Values[most] {
					most = to
				}
			}
			for _, i := range slices.Compact([]int{min(least, most), max(least, most)}) {
				thin.keep(c.TimeS[i], c.Values[i], false)
			}
		}
		if end-1 > first {
			thin.keep(c.TimeS[end-1], c.Values[end-1], false)
		}
	}
	// Growing has left room to spare, which hundreds of runs cannot afford.
	thin.TimeS, thin.Values = slices.Clone(thin.TimeS), slices.Clone(thin.Values)
	return thin
}

// Between returns the samples of a span of time.
func (c Channel) Between(fromS, toS float64) Channel {
	from := sort.SearchFloat64s(c.TimeS, fromS)
	to := max(from, sort.SearchFloat64s(c.TimeS, math.Nextafter(toS, math.Inf(1))))
	c.TimeS, c.Values, c.afterGap = c.TimeS[from:to], c.Values[from:to], c.afterGap[from:to]
	return c
}
