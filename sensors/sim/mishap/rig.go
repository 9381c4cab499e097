package mishap

import (
	"math"
	"slices"
	"strconv"

	"github.com/slipbrake/slipbrake/sensors"
)

// rig is the sensors and loggers that record a run.
type rig struct {
	dice
	run run
	// loggers begins with the one that has the speed.
	loggers            []*logger
	needsCylinderDelay bool
}

// logger writes one table.
type logger struct {
	rateHz  float64
	columns []*column
	// stampS is the time that a row is given, and lost says that it is never written.
	stampS curve
	lost   func(sinceS float64) bool
	// tickS, if set, is the step in which the clock counts.
	tickS float64
}

// column is one sensor.
type column struct {
	name  string
	reads curve
	// noise is a standard deviation. A sensor that is unsigned cannot read below 0.
	noise    float64
	unsigned bool
}

const (
	speedNoiseKmh    = 0.05
	pressureNoiseBar = 0.006
)

// usualRig is one sound logger with a speed, both pressures and a trigger.
func usualRig(recorded run, d dice) *rig {
	return &rig{dice: d, run: recorded, loggers: []*logger{{
		rateHz: 100,
		stampS: func(sinceS float64) float64 { return sinceS },
		lost:   func(float64) bool { return false },
		columns: []*column{
			{name: sensors.Speed, reads: recorded.speedKmh, noise: speedNoiseKmh, unsigned: true},
			{name: sensors.Cylinder, reads: recorded.cylinderBar, noise: pressureNoiseBar},
			{name: sensors.Pipe, reads: recorded.pipeBar, noise: pressureNoiseBar},
			{name: sensors.Trigger, reads: constant(1).during(-longestS, longestS, constant(0))},
		},
	}}}
}

func (r *rig) main() *logger { return r.loggers[0] }

func (r *rig) column(name string) *column {
	columns := r.main().columns
	return columns[slices.IndexFunc(columns, func(c *column) bool { return c.name == name })]
}

func (r *rig) speed() *column { return r.column(sensors.Speed) }

func (r *rig) pressures() []*column {
	return []*column{r.column(sensors.Cylinder), r.column(sensors.Pipe)}
}

func (r *rig) add(c column) { r.main().columns = append(r.main().columns, &c) }

func at(rateHz float64) func(*rig) {
	return func(r *rig) { r.main().rateHz = rateHz }
}

func without(names ...string) func(*rig) {
	return func(r *rig) {
		unwanted := func(c *column) bool { return slices.Contains(names, c.name) }
		r.main().columns = slices.DeleteFunc(r.main().columns, unwanted)
	}
}

func noTrigger(r *rig) { without(sensors.Trigger)(r) }

// sensed is what a sensor gives, with new noise at each reading.
func (r *rig) sensed(c column) curve {
	return func(sinceS float64) float64 {
		value := c.reads(sinceS) + c.noise*r.NormFloat64()
		if c.unsigned {
			return math.Abs(value)
		}
		return value
	}
}

// process changes a column's readings after their noise, as an instrument's own program does.
func (r *rig) process(c *column, change func(sensed curve) curve) {
	*c = column{name: c.name, reads: change(r.sensed(*c))}
}

// write returns a logger's table.
func (r *rig) write(l *logger) []byte {
	text := []byte("# Simulated data\n" + sensors.Time)
	var readings []curve
	for _, c := range l.columns {
		text = append(append(text, ','), c.name...)
		readings = append(readings, r.sensed(*c))
	}
	for row := r.Float64(); row/l.rateHz < r.run.leadS+r.run.endS; row++ {
		sinceS := row/l.rateHz - r.run.leadS
		if l.lost(sinceS) {
			continue
		}
		timeS := r.run.leadS + l.stampS(sinceS)
		if l.tickS > 0 {
			timeS = l.tickS * math.Floor(timeS/l.tickS)
		}
		text = appendCell(append(text, '\n'), timeS, 1e4)
		for _, read := range readings {
			text = appendCell(append(text, ','), read(sinceS), 1e3)
		}
	}
	return append(text, '\n')
}

// appendCell writes a value to one part in perUnit, or nothing if there is none.
func appendCell(text []byte, value, perUnit float64) []byte {
	if math.IsNaN(value) {
		return text
	}
	return strconv.AppendFloat(text, math.Round(value*perUnit)/perUnit, 'f', -1, 64)
}
