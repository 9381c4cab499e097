package runs

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
)

// The panes that are no kind of channel. Their names hold a colon, which no channel's does.
const (
	decelerationPane = ":deceleration"
	pressurePane     = ":pressure"
	// These are the metres and the seconds since the trigger.
	travelledPane = ":travelled"
	elapsedPane   = ":elapsed"
	// apartPane holds how much further each other source has gone than the one that was measured on.
	apartPane = ":apart"
)

// role says what a line is to the measurement. It is empty for a channel as it was recorded.
type role string

const (
	// measuredOn is the recorded speed that the stop was measured on, and derived stands in for one.
	measuredOn role = "measured-on"
	derived    role = "derived"
	// guide is a figure or a limit, and has no samples.
	guide role = "guide"
)

type line struct {
	samples
	pane, logger, channel string
	role                  role
}

// trace is all that can be drawn of a run.
type trace struct {
	stop   analysis.Stop
	rested bool
	lines  []line
	// travelled is empty for a run that could not be measured.
	travelled samples
}

func newTrace(signals []analysis.Signal, stop analysis.Stop) *trace {
	t := &trace{stop: stop}
	course, err := stop.Course(signals)
	isMeasured := err == nil && stop.TriggerSource != ""
	for _, s := range signals {
		l := t.lineOf(s, signals, sensors.Kind(s.Channel), "")
		switch l.pane {
		case sensors.Cylinder, sensors.Pipe:
			l.pane = pressurePane
		case sensors.Speed:
			l.unsign()
			if isMeasured && s.Channel == course.Speed.Channel && s.Logger == course.Speed.Logger {
				l.role = measuredOn
			}
		}
		t.add(l)
	}
	if isMeasured {
		t.addCourse(course, signals)
	}
	return t
}

func (t *trace) lineOf(s analysis.Signal, among []analysis.Signal, pane string, as role) line {
	l := line{samples: samplesOf(s, float64(t.stop.TriggerS)), pane: pane, channel: s.Channel, role: as}
	if slices.ContainsFunc(among, func(o analysis.Signal) bool { return o.Channel == s.Channel && o.Logger != s.Logger }) {
		l.logger = s.Logger
	}
	return l
}

// unsign turns over a wheel's speed, which reads negative in one direction of travel.
func (l line) unsign() {
	const movingKmh = 10
	if len(l.values) == 0 || slices.Min(l.values) > -movingKmh {
		return
	}
	for i, kmh := range l.values {
		l.values[i] = math.Abs(kmh)
	}
}

func (t *trace) add(l line) {
	if len(l.timeS) > 0 {
		t.lines = append(t.lines, l)
	}
}

func (t *trace) addGuide(pane string, fromS, value float64) {
	if endS := float64(t.stop.DurationS); fromS < endS {
		level := samples{[]float64{fromS, endS}, []float64{value, value}, math.Inf(1)}
		t.add(line{samples: level, pane: pane, role: guide})
	}
}

func (t *trace) addCourse(course analysis.Course, signals []analysis.Signal) {
	stop := t.stop
	speed := t.lineOf(course.Speed, signals, sensors.Speed, derived)
	if sensors.Kind(speed.channel) != sensors.Speed {
		t.lines = slices.Insert(t.lines, 0, speed)
	}
	t.rested = course.Rested
	speed.pane, speed.samples = decelerationPane, speed.deceleration()
	t.add(speed)
	if stop.DecelerationMps2 != nil && t.rested {
		t.addGuide(decelerationPane, float64(*stop.EquivalentTimeS), *stop.DecelerationMps2)
	}

	metres := t.lineOf(course.Travelled, signals, travelledPane, derived)
	t.travelled = metres.samples
	everS := math.Inf(1)
	metres.samples = t.travelled.derived(-everS, everS, func(i int) float64 { return t.travelled.values[i] })
	t.add(metres)
	seconds := t.travelled.derived(-everS, everS, func(i int) float64 { return t.travelled.timeS[i] })
	t.add(line{samples: seconds, pane: elapsedPane, role: derived})

	lead := samplesOf(course.Distances[0], float64(stop.TriggerS))
	for _, other := range course.Distances[1:] {
		l := t.lineOf(other, signals, apartPane, derived)
		own := l.samples
		l.samples = own.derived(0, float64(stop.DurationS), func(i int) float64 {
			return own.values[i] - lead.across(own.timeS[i])
		})
		t.add(l)
	}
	if len(course.Distances) > 1 {
		t.addGuide(apartPane, 0, float64(course.AllowedM))
		t.addGuide(apartPane, 0, -float64(course.AllowedM))
	}
}
