package stop

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

// longestGapS is 1 s, with room for the jitter of a 1 Hz logger.
const longestGapS = 1.05

// satelliteChannels count the satellites of a receiver's fix.
var satelliteChannels = []string{"satellites", "sats"}

// checkGaps finds where the speed is missing from the stop. It returns the motion as far as it is tested.
func (r measurer) checkGaps(stop *Stop, m motion) motion {
	s, triggerS := r.speed, float64(stop.TriggerS)
	switch {
	case m.rested:
		r.checkRestingSpeed(stop)
	case stop.Profile != nil && stop.Profile.Slowing != nil:
		m.last = min(m.last, s.index(triggerS+float64(stop.Profile.Slowing.TimeS)+longestGapS))
	case m.released:
		stop.Add(Fault, "released-early", "the brake was released at %.1f km/h, and the vehicle ran on", s.v[m.last])
	default:
		stop.Add(Fault, "no-standstill",
			"the speed ends at %.1f km/h, before standstill, so the true distance is longer: "+
				"the recording was cut short, or the speed was lost", s.v[m.last])
	}
	lastS := s.t[m.last]
	if stop.has("released-early") || stop.has("no-standstill") {
		stop.markSuspect(CheckMotion, s.waveform, lastS-triggerS, 0)
	}
	untilS := lastS
	if m.rested {
		untilS = math.Nextafter(s.t[m.last+1], lastS)
	}
	switch gapS, atS := s.longestGap(triggerS, untilS); {
	case triggerS < s.t[0]:
		stop.Add(Fault, "starts-late",
			"the speed begins %.1f s after the trigger: start recording earlier", s.t[0]-triggerS)
	case triggerS > lastS:
	case gapS > longestGapS:
		stop.Add(Fault, "speed-gap",
			"the speed is missing for %.1f s, from %.1f s after the trigger; more than 1 s cannot be bridged: "+
				"check the antenna and the cable", gapS, atS-triggerS)
		stop.markSuspect(CheckSpeed, s.waveform, atS-triggerS, min(gapS, s.t[len(s.t)-1]-atS))
	case gapS > 3.5*s.between(triggerS, lastS).periodS():
		stop.Add(Note, "speed-bridged",
			"the speed is missing for up to %.2f s, from %.1f s after the trigger; it was bridged by a straight line",
			gapS, atS-triggerS)
	}
	checkFrozen(stop, s.during(stop, m))
	return m
}

// checkFix finds a receiver that went on giving a speed with no satellites. It may have had
// an inertial sensor, or merely have guessed. Between two good stretches, the fit tells which.
func (r measurer) checkFix(stop *Stop, m motion) {
	const leastSatellites, longestBridgedS, marginS = 4, 5.0, 1.0
	triggerS, lastS := float64(stop.TriggerS), r.speed.t[m.last]
	for _, satellites := range r.satellites {
		around := satellites.between(triggerS-leadInS, lastS)
		isOwn := satellites.logger == r.speed.logger && !r.speed.derived
		if !isOwn || len(around.v) == 0 || slices.Max(around.v) < leastSatellites {
			continue
		}
		for i := 0; i < len(around.t); i++ {
			first := i
			for i < len(around.t) && around.v[i] < leastSatellites {
				i++
			}
			fromS, toS := max(around.t[first], triggerS), around.t[min(i, len(around.t)-1)]
			if toS-fromS <= longestGapS {
				continue
			}
			level := Fault
			if fromS > triggerS+marginS && toS < lastS-marginS && toS-fromS < longestBridgedS {
				level = Warning
			}
			stop.Add(level, "fix-lost",
				"the receiver had no fix for %.1f s, from %.1f s after the trigger, and its speed there is a guess: "+
					"check the antenna, and keep the stop clear of bridges", toS-fromS, fromS-triggerS)
			stop.markSuspect(CheckSpeed, satellites, fromS-triggerS, toS-fromS)
			return
		}
	}
}

// checkRestingSpeed finds a sensor that does not read 0 at rest, and so is as far off throughout.
func (r measurer) checkRestingSpeed(stop *Stop) {
	restS := float64(stop.StandstillS())
	resting := r.speed.between(restS+0.5, restS+settleS)
	if len(resting.v) < 2 || stop.DistanceSource != "speed" {
		return
	}
	// A vehicle that rocks reads above 0 half of the time.
	offsetKmh := KmH(quantile(resting.v, 0.8))
	if shortM := Metres(-units.Mps(offsetKmh) * float64(stop.DurationS)); shortM > stop.usableErrorM() {
		stop.Add(Fault, "speed-offset",
			"the speed reads %.1f km/h at rest, so the distance is %.1f m short: correct the sensor's offset",
			offsetKmh, shortM)
		stop.markSuspect(CheckSpeed, resting, float64(stop.DurationS), settleS)
	}
	// The magnitude of noise stays below 2σ.
	offsetKmh = KmH(quantile(resting.v, 0.2) - 2*r.speed.noise())
	if longM := Metres(units.Mps(offsetKmh) * float64(stop.DurationS)); longM > stop.usableErrorM() {
		stop.Add(Warning, "speed-offset",
			"the speed reads %.1f km/h at rest, so the distance may be %.1f m too long: correct the sensor's offset",
			median(resting.v), longM)
	}
}

// checkFrozen finds a value that stands for over a second and then jumps, or never ends. A steady
// speed also repeats, but ends in a small step.
func checkFrozen(stop *Stop, during waveform) {
	for i, start := 1, 0; i < len(during.v); i++ {
		if during.v[i] == during.v[start] {
			continue
		}
		frozenS, jumpKmh := during.t[i-1]-during.t[start], math.Abs(during.v[i]-during.v[start])
		// At a slow rate, the first step of real braking is itself large.
		if frozenS > longestGapS && jumpKmh > 1+during.quantum+5*(during.t[i]-during.t[i-1]) {
			stop.Add(Fault, "speed-frozen",
				"the speed is frozen at %.1f km/h for %.1f s, from %.1f s after the trigger: "+
					"the logger repeated its last value",
				during.v[start], frozenS, during.t[start]-float64(stop.TriggerS))
			stop.markSuspect(CheckSpeed, during, during.t[start]-float64(stop.TriggerS), frozenS)
			return
		}
		start = i
	}
}
