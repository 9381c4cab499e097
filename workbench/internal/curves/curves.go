// Package curves makes the lines of the page's charts.
package curves

import (
	"math"
	"slices"
	"sort"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// Curve is a line of a chart. A nil Y breaks it.
type Curve struct {
	Name string     `json:"name"`
	X    []float64  `json:"x"`
	Y    []*float64 `json:"y"`
}

func (c *Curve) add(x float64, y *float64) {
	if y != nil {
		y = new(math.Round(*y*1e3) / 1e3)
	}
	c.X, c.Y = append(c.X, math.Round(x*1e4)/1e4), append(c.Y, y)
}

// gapS is an interval over which no line is drawn.
const gapS = 1.5

// OverTime returns the speeds, pressures and triggers from fromS on, against the time since zeroS, with
// samples at least stepS apart. Where there is no speed, it is derived from the distance.
func OverTime(signals []analysis.Signal, zeroS, fromS, stepS float64) []Curve {
	curves := []Curve{}
	for _, s := range withSpeed(signals) {
		if !slices.Contains([]string{sensors.Speed, sensors.Cylinder, sensors.Pipe, sensors.Trigger}, sensors.Kind(s.Channel)) {
			continue
		}
		c := Curve{Name: s.Channel, X: []float64{}, Y: []*float64{}}
		for i := sort.SearchFloat64s(s.TimeS, fromS); i < len(s.TimeS); i++ {
			// The steps are counted from time 0, so that a chart which scrolls keeps the same samples.
			if i > 0 && s.TimeS[i]-s.TimeS[i-1] > gapS {
				c.add(s.TimeS[i]-zeroS-gapS/2, nil)
			} else if i > 0 && math.Floor(s.TimeS[i]/stepS) == math.Floor(s.TimeS[i-1]/stepS) {
				continue
			}
			c.add(s.TimeS[i]-zeroS, &s.Values[i])
		}
		curves = append(curves, c)
	}
	return curves
}

func first(signals []analysis.Signal, kind string) int {
	if i := slices.IndexFunc(signals, func(s analysis.Signal) bool { return s.Channel == kind }); i >= 0 {
		return i
	}
	return slices.IndexFunc(signals, func(s analysis.Signal) bool { return sensors.Kind(s.Channel) == kind })
}

func withSpeed(signals []analysis.Signal) []analysis.Signal {
	at := first(signals, sensors.Distance)
	if at < 0 || first(signals, sensors.Speed) >= 0 {
		return signals
	}
	d, speed := signals[at], analysis.Signal{Channel: sensors.Speed}
	for from, to := 0, 1; to < len(d.TimeS); to++ {
		if spanS := d.TimeS[to] - d.TimeS[from]; spanS >= 0.2 {
			speed.TimeS, speed.Values = append(speed.TimeS, d.TimeS[to]-spanS/2), append(speed.Values, 3.6*math.Abs(d.Values[to]-d.Values[from])/spanS)
			from = to
		}
	}
	return append([]analysis.Signal{speed}, signals...)
}

// OverDistance returns a run's speed against the distance since its trigger.
func OverDistance(signals []analysis.Signal, stop analysis.Stop) Curve {
	c, signals := Curve{}, withSpeed(signals)
	c.add(0, new(float64(stop.SpeedKmh)))
	if at := first(signals, sensors.Speed); at >= 0 {
		speed, metres, lastS, lastKmh := signals[at], 0.0, float64(stop.TriggerS), float64(stop.SpeedKmh)
		for i := sort.SearchFloat64s(speed.TimeS, lastS); i < len(speed.TimeS) && speed.TimeS[i] <= float64(stop.StandstillS()); i++ {
			metres += (speed.TimeS[i] - lastS) * (speed.Values[i] + lastKmh) / 7.2
			lastS, lastKmh = speed.TimeS[i], speed.Values[i]
			if n := len(c.X) - 1; metres > c.X[n]+2 || metres > c.X[n]+0.01 && lastKmh < *c.Y[n]-1 {
				c.add(metres, &lastKmh)
			}
		}
	}
	return c
}

// OfRun returns the samples and the stop of the run with a key.
func OfRun(c *desk.Campaign, key string) ([]analysis.Signal, analysis.Stop, error) {
	e, err := c.Evaluation()
	if err != nil {
		return nil, analysis.Stop{}, err
	}
	run, _ := e.Run(key)
	if run.Stop == nil {
		return nil, analysis.Stop{}, words.Errorf("there is no such recorded or imported run")
	}
	folder, err := c.Folder()
	if err != nil {
		return nil, analysis.Stop{}, err
	}
	signals, err := folder.Trace(key)
	return signals, *run.Stop, err
}
