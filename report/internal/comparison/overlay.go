package comparison

import (
	"math"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// fillingS is as much of the cylinder pressure as shows a filling in position P. One in G takes longer.
const fillingS = 8

// Overlay is a valid run's recording as it was measured, thinned for a chart.
type Overlay struct {
	// Index is that of its campaign.
	Index int    `json:"index"`
	Run   string `json:"run"`
	// Speed is in km/h, against the metres since the trigger. Cylinder is in bar, against the seconds.
	Speed    Line `json:"speed"`
	Cylinder Line `json:"cylinder"`
}

// Line has an X that never falls. A nil Y breaks it.
type Line struct {
	X []float64  `json:"x"`
	Y []*float64 `json:"y"`
}

// overlays has one for each valid run of a group that has a recording. A report has none.
func (c *Comparison) overlays(g compare.Group) (all []Overlay, err error) {
	untilS := float64(fillingS)
	for _, sample := range g.Samples {
		for _, run := range validRuns(sample) {
			if run.FillingTimeS != nil {
				untilS = max(untilS, 1.5*float64(*run.FillingTimeS))
			}
		}
	}
	for _, sample := range g.Samples {
		source := c.Sources[sample.Index]
		for _, run := range validRuns(sample) {
			if run.Stop == nil || source.samples == nil {
				continue
			}
			signals, err := source.samples(run.ID)
			if err != nil {
				return nil, unreadable(source.Path, err)
			}
			one := &campaign.Evaluation{Traces: map[string][]analysis.Signal{run.ID: signals}}
			one.Unassigned = []analysis.RunResult{run}
			for _, t := range trace.All(one, words.Language{}) {
				all = append(all, overlayOf(t, sample.Index, untilS))
			}
		}
	}
	return all, nil
}

func overlayOf(t *trace.View, index int, untilS float64) Overlay {
	o := Overlay{Index: index, Run: t.Run.ID}
	o.Speed = thinned(t.Speed, 0, float64(t.Run.Stop.DurationS), t.Travelled.Across)
	cylinders := t.Select(func(c trace.Channel) bool { return c.Kind == "cylinder_bar" })
	if len(cylinders) > 0 {
		o.Cylinder = thinned(cylinders[0], -1, untilS, func(timeS float64) float64 { return timeS })
	}
	return o
}

func thinned(c trace.Channel, fromS, toS float64, x func(timeS float64) float64) (line Line) {
	const mostPoints = 300
	rounded := func(value float64) float64 { return math.Round(value*1e3) / 1e3 }
	nextS, at := fromS, math.Inf(-1)
	for i, timeS := range c.TimeS {
		if timeS < fromS || timeS > toS {
			continue
		}
		if c.GapBefore(i) && len(line.X) > 0 {
			line.X, line.Y = append(line.X, at), append(line.Y, nil)
		}
		if isLast := i+1 == len(c.TimeS) || c.TimeS[i+1] > toS; timeS >= nextS || isLast {
			nextS, at = timeS+(toS-fromS)/mostPoints, max(at, rounded(x(timeS)))
			line.X, line.Y = append(line.X, at), append(line.Y, new(rounded(c.Values[i])))
		}
	}
	return line
}
