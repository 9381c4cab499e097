package stop

import (
	"math"
	"slices"
)

// speedTrace is the speed that stops are measured on, with what was done to it.
type speedTrace struct {
	trace
	// dropoutsS are the times of zeros that stood for "no fix".
	dropoutsS []float64
	// derived says that the recording has no speed, and that this is the slope of its distance.
	derived bool
	// rivals are the other loggers that also give the plain speed channel.
	rivals []string
}

// prepareSpeed takes the plain speed channel, else the slope of the distance, else any speed.
func prepareSpeed(speeds, distances []trace) (speedTrace, bool) {
	var s speedTrace
	switch {
	case len(speeds) > 0 && (speeds[0].channel == "speed_kmh" || len(distances) == 0):
		s.trace = speeds[0]
		for _, other := range speeds[1:] {
			if other.channel == s.channel {
				s.rivals = append(s.rivals, other.logger)
			}
		}
	case len(distances) > 0:
		s.trace, s.derived = slopeOf(distances[0]), true
	default:
		return s, false
	}
	// A wheel sensor reads negative in one direction of travel.
	if least, _ := extremes(s.v); least < -movingKmh {
		s.v = slices.Clone(s.v)
		for i, v := range s.v {
			s.v[i] = math.Abs(v)
		}
	}
	s.collapseHeld()
	s.gauge(movingKmh/2, 1)
	s.dropZeros()
	s.despike(0.7, 5)
	return s, true
}

// slopeOf differentiates a distance. The window is centred, so that the speed does not lag, and
// wide enough that counted pulses give a smooth speed.
func slopeOf(distance trace) trace {
	halfS := max(0.25, distance.periodS())
	speed := distance
	speed.v = make([]float64, len(distance.t))
	for i, t := range distance.t {
		fromS, toS := max(t-halfS, distance.t[0]), min(t+halfS, distance.t[len(distance.t)-1])
		if toS > fromS {
			speed.v[i] = kmhPerMps * math.Abs(distance.at(toS)-distance.at(fromS)) / (toS - fromS)
		}
	}
	return speed
}

// collapseHeld undoes a slow sensor logged at a fast rate. Its staircase lags by half a step,
// which would add half a step's travel. Coarse rounding also repeats values, but in equal steps
// of unequal length.
func (s *speedTrace) collapseHeld() {
	var lengthsS, steps []float64
	for i, start := 1, 0; i < len(s.v) && len(steps) < mostForStatistics; i++ {
		if s.v[i] != s.v[start] {
			if s.v[start] > movingKmh {
				lengthsS, steps = append(lengthsS, s.t[i]-s.t[start]), append(steps, math.Abs(s.v[i]-s.v[start]))
			}
			start = i
		}
	}
	periodS, heldS := s.periodS(), median(lengthsS)
	if len(steps) < 10 || heldS < 1.5*periodS || quantile(lengthsS, 0.8)-quantile(lengthsS, 0.1) > 1.1*periodS ||
		median(steps) < 2.5*slices.Min(steps) {
		return
	}
	t, v, keptS := s.t, s.v, math.Inf(-1)
	s.heldS = heldS
	s.drop(func(i int) bool {
		if i > 0 && v[i] == v[i-1] && t[i]-keptS < heldS+1.5*periodS {
			return true
		}
		keptS = t[i]
		return false
	})
}

// dropZeros leaves out stretches of zeros that are entered and left by a jump: the receiver had
// lost its fix. Taking them for standstill would end the stop early.
func (s *speedTrace) dropZeros() {
	const zeroKmh, jumpKmh = 0.05, 7
	v, until := s.v, 0
	s.dropoutsS = s.drop(func(i int) bool {
		if i >= until && i > 0 && v[i] < zeroKmh && v[i-1] > jumpKmh {
			end := i
			for end < len(v) && v[end] < zeroKmh {
				end++
			}
			if end < len(v) && v[end] > jumpKmh {
				until = end
			}
		}
		return i < until
	})
}

// initialKmh returns the speed at the trigger from a straight line through the samples around
// it: as many as the noise calls for, and none from after the brake begins to bite.
func (s speedTrace) initialKmh(triggerS float64) float64 {
	const wantedErrorKmh, widestS, biteS = 0.015, 2.0, 0.3
	periodS, noise := s.between(triggerS-widestS, triggerS+widestS).periodS(), s.sigma+s.quantum/3
	// A line read near one end of n samples has an error of 2σ/√n.
	rootN := 2 * noise / wantedErrorKmh
	beforeS := min(widestS, periodS*(rootN*rootN))
	for beforeS = max(beforeS, 2.5*periodS); ; beforeS /= 2 {
		near := s.between(triggerS-beforeS, triggerS+min(beforeS, biteS))
		if len(near.t) < 2 {
			return s.at(triggerS)
		}
		// Residuals beyond the noise show a bend, such as the end of the haul, inside the window.
		if fit := near.fitLine(); fit.residual <= 1.5*noise+0.005 || len(near.t) <= 6 {
			return fit.at(triggerS)
		}
	}
}

// metresBetween integrates the speed by the trapezoidal rule.
func (s speedTrace) metresBetween(fromS, toS float64) float64 {
	inside := s.between(fromS, toS)
	lastS, lastKmh, sum := fromS, s.at(fromS), 0.0
	for i, t := range inside.t {
		sum += (t - lastS) * (inside.v[i] + lastKmh) / 2
		lastS, lastKmh = t, inside.v[i]
	}
	return (sum + (toS-lastS)*(s.at(toS)+lastKmh)/2) / kmhPerMps
}
