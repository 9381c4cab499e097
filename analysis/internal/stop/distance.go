package stop

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
)

// usableShare is how well the data must support a distance.
const usableShare = 0.005

// usableErrorM is that share of the distance under test, which may be a slowing distance.
func (s Stop) usableErrorM() Metres { return usableShare * s.testedEnd().DistanceM }

// measureDistance takes the longer of the speed's integral and the distance channel. Their usual
// faults, a lost fix and a sliding wheel, both under-read.
func (r recording) measureDistance(stop *Stop, m motion) {
	triggerS, lastS := float64(stop.TriggerS), max(r.speed.t[m.last], float64(stop.TriggerS))
	integralM := Metres(r.speed.metresBetween(triggerS, lastS) + r.finalMetres(m))
	stop.DistanceM, stop.DistanceSource = integralM, "speed"
	if len(r.distances) == 0 {
		return
	}
	channel := r.distances[0]
	channelM, covered := travelled(channel, triggerS, float64(stop.StandstillS()))
	if covered && (channelM > integralM || r.speed.derived) {
		stop.DistanceM, stop.DistanceSource = channelM, "distance"
	}
	switch differ := units.Abs(channelM-integralM) > usableShare*max(channelM, integralM); {
	case r.speed.derived && (differ || !covered):
		stop.Add(Fault, "distance-broken", "%s has a gap, a reset or a jump during the stop, and there is no speed channel to fall back on", channel.channel)
	case r.speed.derived:
		stop.Add(Note, "speed-derived", "the recording has no speed channel: the speed is the slope of %s", channel.channel)
	case !covered:
		stop.Add(Warning, "distance-missing", "%s does not cover the whole stop, so the integral of the speed was used", channel.channel)
	case differ:
		stop.Add(Warning, "distance-disagrees", "%s gives %.1f m and the integral of the speed %.1f m; the longer was taken: check the wheel diameter, and look for wheel slide",
			channel.channel, channelM, integralM)
	default:
		stop.Add(Note, "distance-source", "%s gives %.2f m and the integral of the speed %.2f m; the longer was taken", channel.channel, channelM, integralM)
	}
}

// finalMetres is the distance from the last sample above the noise to the extrapolated standstill.
func (r recording) finalMetres(m motion) float64 {
	if !m.rested {
		return 0
	}
	return r.speed.v[m.last] / kmhPerMps * (m.endS - r.speed.t[m.last]) / 2
}

// travelled reads a distance channel, which may count up or down. A step that no vehicle could
// make is a reset or a glitch, and takes the pace of the step before it.
func travelled(distance trace, fromS, toS float64) (Metres, bool) {
	if gapS, _ := distance.longestGap(fromS, min(toS, max(distance.t[len(distance.t)-1], toS-0.5))); gapS > longestGapS {
		return 0, false
	}
	const mostMps, roundingM = units.MostSpeedKmh / kmhPerMps, 2.0
	var sumM, paceMps float64
	for i := max(1, distance.index(fromS)-1); i < len(distance.t) && distance.t[i-1] < toS; i++ {
		stepS := distance.t[i] - distance.t[i-1]
		if stepM := distance.v[i] - distance.v[i-1]; math.Abs(stepM) <= mostMps*stepS+roundingM {
			paceMps = stepM / stepS
		}
		sumM += paceMps * max(0, min(distance.t[i], toS)-max(distance.t[i-1], fromS))
	}
	return Metres(math.Abs(sumM)), true
}
