package mishap

import (
	"math"
	"math/rand/v2"
)

// curve is a quantity over the time since the application. NaN stands for no reading.
type curve func(sinceS float64) float64

// stepS is the time step of the physics.
const stepS = 0.005

func constant(value float64) curve { return func(float64) float64 { return value } }

// joined draws straight lines through values that are periodS apart, and is level beyond them.
func joined(fromS, periodS float64, values []float64) curve {
	return func(sinceS float64) float64 {
		place := min(max((sinceS-fromS)/periodS, 0), float64(len(values)-1))
		i := min(int(place), len(values)-2)
		return values[i] + (place-float64(i))*(values[i+1]-values[i])
	}
}

// held keeps each of the values, which are periodS apart, until the next.
func held(fromS, periodS float64, values []float64) curve {
	return func(sinceS float64) float64 { return values[min(max(int((sinceS-fromS)/periodS), 0), len(values)-1)] }
}

func (c curve) delayed(byS float64) curve {
	return func(sinceS float64) float64 { return c(sinceS - byS) }
}

func (c curve) times(factor float64) curve {
	return func(sinceS float64) float64 { return factor * c(sinceS) }
}

func (c curve) plus(other curve) curve {
	return func(sinceS float64) float64 { return c(sinceS) + other(sinceS) }
}

// less takes away a share that changes with time.
func (c curve) less(share curve) curve {
	return func(sinceS float64) float64 { return c(sinceS) * (1 - share(sinceS)) }
}

// inSteps rounds down to a multiple of step.
func (c curve) inSteps(step float64) curve {
	return func(sinceS float64) float64 { return step * math.Floor(c(sinceS)/step) }
}

// during is other for a while, and c before and after.
func (c curve) during(fromS, forS float64, other curve) curve {
	return func(sinceS float64) float64 {
		if sinceS >= fromS && sinceS < fromS+forS {
			return other(sinceS)
		}
		return c(sinceS)
	}
}

// rise goes from 0 to 1 with no kink.
func rise(fromS, overS float64) curve {
	return func(sinceS float64) float64 {
		x := min(max((sinceS-fromS)/overS, 0), 1)
		return x * x * (3 - 2*x)
	}
}

// hump rises to 1, stays there for holdS, and falls as it rose.
func hump(fromS, edgeS, holdS float64) curve {
	return rise(fromS, edgeS).less(rise(fromS+edgeS+holdS, edgeS))
}

// ringing is a sine of amplitude 1 that starts at fromS and dies away.
func ringing(fromS, hz, decayS float64) curve {
	return func(sinceS float64) float64 {
		ageS := max(0, sinceS-fromS)
		return math.Exp(-ageS/decayS) * math.Sin(2*math.Pi*hz*ageS)
	}
}

// dice are the chance in one trial.
type dice struct{ *rand.Rand }

func (d dice) between(least, most float64) float64 { return least + (most-least)*d.Float64() }

// wander is a sum of slow waves, with a standard deviation of 1.
func (d dice) wander(shortestS, longestS float64) curve {
	const waves = 4
	sum := constant(0)
	for range waves {
		periodS, phase := d.between(shortestS, longestS), d.between(0, 2*math.Pi)
		sum = sum.plus(func(sinceS float64) float64 { return math.Sin(2*math.Pi*sinceS/periodS + phase) })
	}
	return sum.times(math.Sqrt(2.0 / waves))
}
