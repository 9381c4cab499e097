package stop

import (
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/units"
)

const (
	// longestGapS is 1 s, with room for the jitter of a 1 Hz logger.
	longestGapS = 1.05
	// hardestKmhPerS is 20 m/s², more than any wheel can brake.
	hardestKmhPerS = 20 * kmhPerMps
)

// checkSpeed finds what keeps the speed from supporting the distance.
func (r recording) checkSpeed(stop *Stop, m motion) {
	s, triggerS := r.speed, float64(stop.TriggerS)
	switch {
	case m.rested:
		r.checkRestingSpeed(stop)
	case stop.Profile != nil && stop.Profile.Slowing != nil:
		m.last = min(m.last, s.index(triggerS+float64(stop.Profile.Slowing.TimeS)+longestGapS))
	case m.released:
		stop.Add(Fault, "released-early", "the brake was released at %.1f km/h, and the vehicle ran on", s.v[m.last])
	default:
		stop.Add(Fault, "no-standstill", "the speed ends at %.1f km/h, before standstill, so the true distance is longer: the recording was cut short, or the speed was lost", s.v[m.last])
	}
	lastS := s.t[m.last]
	untilS := lastS
	if m.rested {
		untilS = math.Nextafter(s.t[m.last+1], lastS)
	}
	switch gapS, atS := s.longestGap(triggerS, untilS); {
	case triggerS < s.t[0]:
		stop.Add(Fault, "starts-late", "the speed begins %.1f s after the trigger: start recording earlier", s.t[0]-triggerS)
	case triggerS > lastS:
	case gapS > longestGapS:
		stop.Add(Fault, "speed-gap", "the speed is missing for %.1f s, from %.1f s after the trigger; more than 1 s cannot be bridged: check the antenna and the cable", gapS, atS-triggerS)
	case gapS > 3.5*s.between(triggerS, lastS).periodS():
		stop.Add(Note, "speed-bridged", "the speed is missing for up to %.2f s, from %.1f s after the trigger; it was bridged by a straight line", gapS, atS-triggerS)
	}
	during := s.slice(max(0, s.index(triggerS)-1), m.last+1)
	if len(during.t) < 2 {
		return
	}
	if checkFrozen(stop, during) && checkSteps(stop, during) && r.checkLastStep(stop, m) {
		r.checkSlide(stop, lastS)
	}
}

// checkRestingSpeed finds a sensor that reads below 0 at rest, and so too low throughout.
func (r recording) checkRestingSpeed(stop *Stop) {
	restS := float64(stop.StandstillS())
	resting := r.speed.between(restS+0.5, restS+settleS)
	if len(resting.v) < 2 || stop.DistanceSource != "speed" {
		return
	}
	// A vehicle that rocks reads above 0 half of the time.
	offsetKmh := KmH(quantile(resting.v, 0.8))
	if shortM := Metres(-units.Mps(offsetKmh) * float64(stop.DurationS)); shortM > stop.usableErrorM() {
		stop.Add(Fault, "speed-offset", "the speed reads %.1f km/h at rest, so the distance is %.1f m short: correct the sensor's offset", offsetKmh, shortM)
	}
}

// checkFrozen finds a value that stands for over a second and then jumps, or never ends. A steady
// speed also repeats, but ends in a small step.
func checkFrozen(stop *Stop, during trace) bool {
	for i, start := 1, 0; i < len(during.v); i++ {
		if during.v[i] == during.v[start] {
			continue
		}
		frozenS, jumpKmh := during.t[i-1]-during.t[start], math.Abs(during.v[i]-during.v[start])
		// At a slow rate, the first step of real braking is itself large.
		if frozenS > longestGapS && jumpKmh > 1+during.quantum+5*(during.t[i]-during.t[i-1]) {
			stop.Add(Fault, "speed-frozen", "the speed is frozen at %.1f km/h for %.1f s, from %.1f s after the trigger: the logger repeated its last value",
				during.v[start], frozenS, during.t[start]-float64(stop.TriggerS))
			return false
		}
		start = i
	}
	return true
}

func checkSteps(stop *Stop, during trace) bool {
	for i := 1; i < len(during.v); i++ {
		if math.Abs(during.v[i]-during.v[i-1]) > hardestKmhPerS*(during.t[i]-during.t[i-1])+8*during.sigma+during.quantum {
			stop.Add(Fault, "speed-step", "the speed jumps from %.1f to %.1f km/h, %.1f s after the trigger, which no vehicle can do: the fix was lost, or the sensor failed",
				during.v[i-1], during.v[i], during.t[i]-float64(stop.TriggerS))
			return false
		}
	}
	return true
}

// checkLastStep allows a sensor that cuts to zero below some speed, if little distance is left by then.
func (r recording) checkLastStep(stop *Stop, m motion) bool {
	s := r.speed
	if !m.rested || s.v[m.last] < rockingKmh {
		return true
	}
	// The pace of the last second, or of the last two samples, says how far there was still to go.
	pace := s.slice(min(max(m.first, m.last-1), s.index(s.t[m.last]-1)), m.last+1).fitLine().slope
	leftS := math.Inf(1)
	if pace < 0 {
		leftS = -s.v[m.last] / pace
	}
	if leftS < 1.5*(s.t[m.last+1]-s.t[m.last]) || Metres(leftS*s.v[m.last]/kmhPerMps/2) < stop.usableErrorM()/2 {
		return true
	}
	stop.Add(Fault, "speed-step", "the speed drops from %.1f km/h to nothing, so the true distance is longer: the fix was lost, or the measuring wheel locked", s.v[m.last])
	return false
}

// noteRepairs says what was left out of the signals during the stop.
func (r recording) noteRepairs(stop *Stop) {
	fromS, toS := float64(stop.TriggerS)-2, float64(stop.StandstillS())
	repeats := 0
	for _, tr := range slices.Concat([]trace{r.speed.trace}, r.pipes, r.cylinders) {
		if n := countBetween(tr.spikesS, fromS, toS); n > 0 {
			stop.Add(Note, "spike", "lone spikes left out of %s: %d", tr.channel, n)
		}
		if tr.heldS > 0 && tr.channel != r.speed.channel {
			stop.Add(Note, "pressure-held", "%s is only renewed every %.2f s; the rows that repeat it were left out", tr.channel, tr.heldS)
		}
		repeats = max(repeats, countBetween(tr.repeatsS, fromS, toS))
	}
	for _, loop := range r.brokenLoops {
		if during := loop.between(fromS, toS); len(during.t) > 0 {
			stop.Add(Warning, "broken-loop", "the sensor of %s read %.2f, outside its live range, in %d samples, which were left out: check its cable and supply",
				strings.TrimPrefix(loop.channel, "broken_loop."), during.v[0], len(during.t))
		}
	}
	if repeats > 0 {
		stop.Add(Note, "repeated-rows", "samples left out because they repeat the time of the one before: %d", repeats)
	}
	if n := countBetween(r.speed.dropoutsS, fromS, toS); n > 0 {
		stop.Add(Note, "speed-dropout", "speeds of 0 in mid-run taken as unknown, not as standstill: %d", n)
	}
	if r.speed.heldS > 0 {
		stop.Add(Note, "speed-held", "the speed is only renewed every %.2f s; the rows that repeat it were left out", r.speed.heldS)
	}
	if len(r.speed.rivals) > 0 {
		stop.Add(Warning, "several-speeds", "speed_kmh was taken from %s, not from %s: give the other a suffix, such as speed_kmh.2", r.speed.logger, strings.Join(r.speed.rivals, ", "))
	}
}
