package calibrate

import (
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

const (
	// windowS is the span of the trailing window that gives the speed, which so lags by half of it.
	windowS = 0.25
	// longestBridgeS is the longest gap over which the last speed says how far the vehicle ran.
	longestBridgeS = 1.0
	// slackS is how far a sample that is placed by its arrival may be from its true time.
	slackS = 0.25
	// No vehicle under test runs or brakes harder than this.
	mostMps, mostMps2 = 400 / 3.6, 3.0
)

// counter turns a count, which may wrap or restart, into a distance from its first sample.
type counter struct {
	channel, speedChannel string
	metresPerCount, wrap  float64
	offsetM               float64

	lastRaw, counts, mps float64
	hasSpeed             bool
	// recent ends with the latest sample, and spans the window.
	recent []position
}

type position struct {
	timeNs int64
	counts float64
}

func newCounter(given sensors.Calibration, l linear) (counter, error) {
	c := counter{channel: l.channel, metresPerCount: l.scale, offsetM: l.offset, wrap: given.Wrap}
	isWheel := given.PulsesPerTurn != 0 || given.WheelDiameterMm != 0
	switch {
	case sensors.Kind(l.channel) != sensors.Distance:
		return c, words.Errorf("wrap, pulses_per_turn and wheel_diameter_mm describe a distance; " +
			"put them under channels.distance_m")
	case !isWheel:
		return c, nil
	case given.Scale != nil || given.Unit != "":
		return c, words.Errorf("scale and unit cannot go with pulses_per_turn, which gives metres; leave them out")
	case given.PulsesPerTurn <= 0 || !finite(given.PulsesPerTurn):
		return c, words.Errorf("pulses_per_turn is %g; expected the counts in one turn of the wheel, such as 100",
			given.PulsesPerTurn)
	case !(given.WheelDiameterMm >= 50 && given.WheelDiameterMm <= 2500):
		return c, words.Errorf("wheel_diameter_mm is %g; expected the measured diameter in millimetres, such as 920",
			given.WheelDiameterMm)
	}
	c.metresPerCount = math.Pi * given.WheelDiameterMm / 1000 / given.PulsesPerTurn
	c.speedChannel = WheelSpeed(l.channel)
	return c, nil
}

// WheelSpeed names the speed that a wheel's pulses give beside their distance.
func WheelSpeed(distance string) string {
	return sensors.Speed + ".wheel" + strings.ReplaceAll(strings.TrimPrefix(distance, sensors.Distance), ".", "_")
}

func (c *counter) convert(out []sensors.Reading, timeNs int64, raw float64) []sensors.Reading {
	if n := len(c.recent); n > 0 {
		sinceS := float64(timeNs-c.recent[n-1].timeNs) / 1e9
		if sinceS < 0 || sinceS > longestBridgeS {
			c.recent, c.mps, c.hasSpeed = c.recent[:0], 0, false
		}
		step, restarted := c.step(raw, max(0, sinceS))
		if c.counts += step; restarted {
			out = appendRounded(out, sensors.CounterRestart+"."+c.channel, step*c.metresPerCount)
		}
	}
	c.lastRaw, c.recent = raw, append(c.recent, position{timeNs, c.counts})
	out = appendRounded(out, c.channel, c.counts*c.metresPerCount+c.offsetM)

	for len(c.recent) > 1 && float64(timeNs-c.recent[1].timeNs)/1e9 >= windowS {
		c.recent = c.recent[1:]
	}
	if spanS := float64(timeNs-c.recent[0].timeNs) / 1e9; spanS >= windowS {
		c.mps, c.hasSpeed = (c.counts-c.recent[0].counts)*c.metresPerCount/spanS, true
		if c.speedChannel != "" {
			out = appendRounded(out, c.speedChannel, math.Abs(c.mps)*3.6)
		}
	}
	return out
}

// step returns the counts since the last sample. Where the counter restarted, the last speed stands
// in for them: under braking that errs long, where no counts at all would shorten the distance.
func (c *counter) step(raw, sinceS float64) (counts float64, restarted bool) {
	expectedM := c.mps * sinceS
	expected, plain := expectedM/c.metresPerCount, raw-c.lastRaw
	counts = plain
	if c.wrap > 0 {
		counts += c.wrap * math.Round((expected-plain)/c.wrap)
	}
	stepM, roundingM := counts*c.metresPerCount, 2*math.Abs(c.metresPerCount)
	impossible := !(math.Abs(stepM) <= mostMps*(sinceS+slackS)+roundingM)
	// A sliding wheel may stop or spin up at once, but a vehicle at speed does not run backwards.
	reversed := math.Abs(c.mps) > 2*mostMps2*(sinceS+windowS) && stepM*c.mps < 0 && math.Abs(stepM) > roundingM
	// A restart may look like a wrap, or like a short way back to 0, but not at the vehicle's pace.
	atZero := counts != plain || math.Abs(raw*c.metresPerCount) <= math.Abs(expectedM)+roundingM
	offPace := c.hasSpeed && math.Abs(stepM-expectedM) > (math.Abs(c.mps)+mostMps2*(sinceS+windowS))*max(slackS, sinceS/2)+roundingM
	if impossible || reversed || atZero && offPace {
		return expected, true
	}
	return counts, false
}
