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
	// Kind is the name without its suffix.
	Kind          string
	TimeS, Values []float64
	// gapS is the interval between samples above which data are missing.
	gapS float64
}

// newChannel keeps the finite samples from fromS to toS after the trigger.
func newChannel(s analysis.Signal, triggerS, fromS, toS float64) Channel {
	c := Channel{Name: s.Channel}
	c.Kind, _, _ = strings.Cut(s.Channel, ".")
	var stepsS []float64
	for i := range min(len(s.TimeS), len(s.Values)) {
		t, v, n := s.TimeS[i]-triggerS, s.Values[i], len(c.TimeS)
		if !(t >= fromS && t <= toS) || math.IsNaN(v) || math.IsInf(v, 0) || n > 0 && t <= c.TimeS[n-1] {
			continue
		}
		if n > 0 {
			stepsS = append(stepsS, t-c.TimeS[n-1])
		}
		c.TimeS, c.Values = append(c.TimeS, t), append(c.Values, v)
	}
	if len(stepsS) > 0 {
		// One lost sample is no gap, nor is the bunching of a USB adapter.
		const leastGapS, periods = 0.2, 2.5
		slices.Sort(stepsS)
		c.gapS = max(leastGapS, periods*stepsS[len(stepsS)/2])
	}
	return c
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
func (c Channel) GapBefore(i int) bool { return i > 0 && c.TimeS[i]-c.TimeS[i-1] > c.gapS }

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
