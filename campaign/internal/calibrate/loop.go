package calibrate

import (
	"cmp"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// A signal is live from 3.6 mA to 21 mA, the failure levels of NAMUR NE 43. A voltage has the same
// margins, as shares of its span.
const lowestShare, highestShare = -0.4 / 16, 17.0 / 16

// loop is a sensor whose current or voltage stands for a range of values.
type loop struct {
	channel string
	// toSignal takes a raw reading to mA or V, in which the signal runs from low to high.
	toSignal, low, high float64
	atLow, atHigh       float64
}

func newLoop(logger sensors.Logger, channel string, unitFactor float64) (loop, error) {
	given := logger.Channels[channel]
	low, high, isCurrent, err := given.SignalEnds()
	l := loop{channel: channel, toSignal: *cmp.Or(given.Scale, new(1.0)), low: low, high: high}
	switch {
	case err != nil:
		return l, err
	case len(given.Range) != 2 || given.Range[0] == given.Range[1] || !finite(given.Range[0]-given.Range[1]):
		return l, words.Errorf("range must give the values at the two ends of %s, such as range = [0, 10]",
			given.Signal)
	case given.ShuntOhm < 0 || !finite(given.ShuntOhm):
		return l, words.Errorf("shunt_ohm is %g; expected the resistor's ohms, such as 250", given.ShuntOhm)
	case given.ShuntOhm > 0 && !isCurrent:
		return l, words.Errorf("shunt_ohm is for a current, and signal is %s; leave it out", given.Signal)
	case given.ShuntOhm > 0:
		l.toSignal *= 1000 / given.ShuntOhm
	case isCurrent && logger.Protocol == "dataq" && given.Scale == nil:
		return l, words.Errorf("shunt_ohm is missing; this logger reads volts, " +
			"so give the resistor that the current flows through, such as 250")
	}
	l.atLow, l.atHigh = (given.Range[0]+given.Offset)*unitFactor, (given.Range[1]+given.Offset)*unitFactor
	return l, nil
}

// convert gives no value for a dead signal: a cut wire would look like a vented pipe.
func (l loop) convert(out []sensors.Reading, _ int64, raw float64) []sensors.Reading {
	const rounding = 1e-12
	share := (raw*l.toSignal - l.low) / (l.high - l.low)
	if share <= lowestShare+rounding || share >= highestShare-rounding {
		return append(out, sensors.Reading{Channel: sensors.BrokenLoop + "." + l.channel, Value: raw})
	}
	return appendRounded(out, l.channel, l.atLow+share*(l.atHigh-l.atLow))
}
