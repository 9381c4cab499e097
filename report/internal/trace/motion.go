package trace

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/internal/units"
)

// travelled is the distance since the trigger, by a speed or by a distance channel.
func travelled(source Channel) Channel {
	if source.IsSpeed() {
		return integral(unsigned(source))
	}
	return counted(source)
}

// unsigned serves a wheel sensor, which reads negative in one direction of travel.
func unsigned(speed Channel) Channel {
	return speed.mapped(func(i int) float64 { return math.Abs(speed.Values[i]) })
}

func integral(speed Channel) Channel {
	return summed(speed, func(i int, stepS float64) float64 {
		return (speed.Values[i-1] + speed.Values[i]) / 2 / units.KmhPerMps * stepS
	})
}

// counted follows a distance channel over its resets, where it keeps the pace of the step before.
func counted(distance Channel) Channel {
	const mostMps, roundingM = 400 / units.KmhPerMps, 2
	var paceMps float64
	return summed(distance, func(i int, stepS float64) float64 {
		if stepM := distance.Values[i] - distance.Values[i-1]; math.Abs(stepM) <= mostMps*stepS+roundingM {
			paceMps = stepM / stepS
		}
		return paceMps * stepS
	})
}

// summed adds up steps, and returns a distance that is 0 at the trigger and counts upwards.
func summed(c Channel, stepM func(i int, stepS float64) float64) Channel {
	var sumM float64
	sums := c.mapped(func(i int) float64 {
		if i > 0 {
			sumM += stepM(i, c.TimeS[i]-c.TimeS[i-1])
		}
		return sumM
	})
	atTriggerM := sums.Across(0)
	return sums.mapped(func(i int) float64 { return math.Copysign(1, sumM) * (sums.Values[i] - atTriggerM) })
}

// slope is centred, so that the speed does not lag.
func slope(travelled Channel) Channel {
	const halfS = 0.25
	firstS, lastS := travelled.TimeS[0], travelled.TimeS[len(travelled.TimeS)-1]
	return travelled.mapped(func(i int) float64 {
		fromS, toS := max(travelled.TimeS[i]-halfS, firstS), min(travelled.TimeS[i]+halfS, lastS)
		if toS == fromS {
			return 0
		}
		return units.KmhPerMps * (travelled.Across(toS) - travelled.Across(fromS)) / (toS - fromS)
	})
}

// deceleration is the slope of a straight line through the speeds in a centred window. The window takes
// in at least a sample's neighbours, and never reaches across a gap.
func deceleration(speed Channel, windowS float64) Channel {
	const valuesPerWindow = 12
	slowing := speed.emptied()
	for first, end := range speed.pieces {
		from, to, nextS := first, first, math.Inf(-1)
		for i := first; i < end && end-first > 1; i++ {
			atS := speed.TimeS[i]
			if atS < nextS {
				continue
			}
			for from < i-1 && speed.TimeS[from] < atS-windowS/2 {
				from++
			}
			for to < end && (to <= i+1 || speed.TimeS[to] <= atS+windowS/2) {
				to++
			}
			_, kmhPerS := stat.LinearRegression(speed.TimeS[from:to], speed.Values[from:to], nil, false)
			if !math.IsNaN(kmhPerS) { // a sensor's error code may overflow
				slowing.keep(atS, -kmhPerS/units.KmhPerMps, i == first && first > 0)
			}
			nextS = atS + windowS/valuesPerWindow
		}
	}
	return slowing
}
