package stop

import (
	"math"
	"slices"
)

// checkJumps makes the tests that need no model, and says whether the speed passed them.
func (r measurer) checkJumps(stop *Stop, m motion) bool {
	return r.checkSteps(stop, m) && r.checkLastStep(stop, m) && r.checkLock(stop, m)
}

// checkSteps finds a jump that no vehicle can make.
func (r measurer) checkSteps(stop *Stop, m motion) bool {
	during := r.speed.during(stop, m)
	for i := 1; i < len(during.v); i++ {
		if math.Abs(during.v[i]-during.v[i-1]) > hardestKmhPerS*(during.t[i]-during.t[i-1])+8*during.sigma+during.quantum {
			stop.Add(Fault, "speed-step",
				"the speed jumps from %.1f to %.1f km/h, %.1f s after the trigger, which no vehicle can do: "+
					"the fix was lost, or the sensor failed",
				during.v[i-1], during.v[i], during.t[i]-float64(stop.TriggerS))
			stop.markSuspect(CheckMotion, during, during.t[i-1]-float64(stop.TriggerS), during.t[i]-during.t[i-1])
			return false
		}
	}
	return true
}

// checkLastStep allows a sensor that cuts to zero below some speed, if little distance is left by then.
// That part is extrapolated, so that only a fraction of it is in doubt.
func (r measurer) checkLastStep(stop *Stop, m motion) bool {
	s := r.speed
	// A coarse speed is lost in its own noise well above 0, without any drop.
	if !m.rested || s.v[m.last] < rockingKmh || s.v[m.last+1] > s.v[m.last]/2 {
		return true
	}
	// The pace of the last second, or of the last two samples, says how far there was still to go.
	pace := s.slice(min(max(m.first, m.last-1), s.index(s.t[m.last]-1)), m.last+1).fitLine().slope
	leftS := math.Inf(1)
	if pace < 0 {
		leftS = -s.v[m.last] / pace
	}
	if leftS < 1.5*(s.t[m.last+1]-s.t[m.last]) || Metres(leftS*s.v[m.last]/kmhPerMps/2) < stop.usableErrorM() {
		return true
	}
	stop.Add(Fault, "speed-step",
		"the speed drops from %.1f km/h to nothing, so the true distance is longer: "+
			"the fix was lost, or the measuring wheel locked", s.v[m.last])
	stop.markSuspect(CheckMotion, s.waveform, s.t[m.last]-float64(stop.TriggerS), s.t[m.last+1]-s.t[m.last])
	return false
}

// checkLock finds a fall far faster than the rest of the stop. It needs no model, and so also
// serves a stop that is too short for one.
func (r measurer) checkLock(stop *Stop, m motion) bool {
	const stepS, span, lockedMps2, longestS = 0.1, 5, 4.0, 3600
	during, triggerS := r.speed.during(stop, m), float64(stop.TriggerS)
	if len(during.t) < 2 {
		return true
	}
	var kmh, slowingMps2 []float64
	for timeS := triggerS; timeS <= min(during.t[len(during.t)-1], triggerS+longestS); timeS += stepS {
		kmh = append(kmh, during.meanAround(timeS, stepS/2))
		if i := len(kmh) - 1; i >= span {
			slowingMps2 = append(slowingMps2, (kmh[i-span]-kmh[i])/kmhPerMps/(span*stepS))
		}
	}
	if len(slowingMps2) < span {
		return true
	}
	peak := slices.Max(slowingMps2)
	if peak <= lockedMps2+1+5*during.sigma+during.quantum || peak <= 4*median(slowingMps2) {
		return true
	}
	sinceS := float64(slices.Index(slowingMps2, peak)) * stepS
	stop.markSuspect(CheckMotion, during, sinceS, span*stepS)
	stop.Add(Fault, "wheel-slide",
		"the speed falls at %.1f m/s², %.1f s after the trigger, far faster than in the rest of the stop: "+
			"a measuring wheel locked",
		peak, sinceS)
	return false
}

// checkEnding finds a wheel that locked in the last seconds, where too few samples are left for the
// fit. Even cast iron does not double its grip over the last 25 km/h.
func (r measurer) checkEnding(stop *Stop, m motion) bool {
	const beforeS, lockedRatio, leastMps2, gripRatio = 2.5, 2.2, 1.5, 1.3
	if !m.rested || r.isByReceiverAlone(stop) {
		return true
	}
	during := r.speed.during(stop, m)
	window := during.slider()
	for i := len(during.t) - 1; i > 0 && during.v[i] < 25; i-- {
		if window.moveTo(during.t[i]-beforeS, during.t[i]) < 3 {
			continue
		}
		course := window.line()
		mps, soundMps2 := course.at(during.t[i])/kmhPerMps, -course.slope/kmhPerMps
		lockedMps2, leftS := max(leastMps2, lockedRatio*soundMps2), m.endS-during.t[i]
		if mps/leftS < lockedMps2 {
			continue
		}
		// The sign of a level speed's slope must not come from the rounding of running sums.
		before := during.between(during.t[i]-beforeS, during.t[i])
		soundMps2 = -before.fitLine().slope / kmhPerMps
		if soundMps2 <= 0 {
			continue
		}
		// What is left of a last interval says little. The period is costly, so it is asked for only now.
		lastMps2 := mps / max(leftS, before.periodS())
		if lastMps2 < lockedMps2 {
			continue
		}
		hiddenM := Metres(mps * mps / 2 * (1/(gripRatio*soundMps2) - 1/lastMps2))
		if hiddenM > stop.usableErrorM()/2 {
			stop.addSlideUntilRest(during.t[i]-float64(stop.TriggerS), hiddenM)
			return false
		}
	}
	return true
}

func (s *Stop) addSlideUntilRest(sinceS float64, hiddenM Metres) {
	s.Add(Fault, "wheel-slide",
		"the speed suddenly falls faster, from %.1f s after the trigger until rest, which may hide %.1f m: "+
			"a measuring wheel slid", sinceS, hiddenM)
	s.markSuspect(CheckMotion, waveform{}, sinceS, float64(s.DurationS)-sinceS)
}
