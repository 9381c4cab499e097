package stop

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/units"
)

// measureDistance reads the leading source from the trigger to standstill.
func (r measurer) measureDistance(stop *Stop, m motion) {
	triggerS, endS := float64(stop.TriggerS), m.endS
	if !m.rested {
		endS = r.speed.t[m.last]
	}
	stop.DurationS = Seconds(max(0, endS-triggerS))
	lastS := max(r.speed.t[m.last], triggerS)
	stop.DistanceM, stop.DistanceSource = Metres(r.speed.metresBetween(triggerS, lastS)+r.finalMetres(m)), "speed"
	if !r.speed.derived {
		return
	}
	channel := *r.sources[0].distance
	metres, covered := travelled(channel, triggerS, float64(stop.StandstillS()))
	switch {
	case !covered || units.Abs(metres-stop.DistanceM) > usableShare*metres+Metres(channel.quantum):
		stop.Add(Fault, "distance-broken",
			"%s has a gap, a reset or a jump during the stop, and there is no speed channel to fall back on", channel.channel)
		return
	case Metres(channel.quantum) > faultShare*usableShare*metres:
		stop.Add(Fault, "distance-broken",
			"%s counts in steps of %.1f m, too coarse for this stop, and there is no speed channel to fall back on",
			channel.channel, channel.quantum)
	case r.options.Trust != "":
		stop.Add(Note, "speed-derived", "the speed is the slope of %s", channel.channel)
	default:
		stop.Add(Note, "speed-derived", "the recording has no speed channel: the speed is the slope of %s", channel.channel)
	}
	stop.DistanceM, stop.DistanceSource = metres, "distance"
}

// finalMetres is the distance from the last sample above the noise to the extrapolated standstill.
func (r measurer) finalMetres(m motion) float64 {
	if !m.rested {
		return 0
	}
	return r.speed.v[m.last] / kmhPerMps * (m.endS - r.speed.t[m.last]) / 2
}

// agreement gathers what the other sources say of the leading one.
type agreement struct {
	// witnesses agree with it, the furthest by apart, and the closest within so much.
	witnesses     []string
	apart, within Percent
	// coarse are too rough to tell.
	coarse []string
	// partial cover too little of the stop.
	partial []string
	// alike are the sources that agree, and are fine enough for their distance to be taken.
	alike []source
}

// checkSpeed asks whether the speed is true, of every other speed and distance, and of the positions.
// Of those that agree, the longest distance is taken: a lost fix and a sliding wheel both under-read.
func (r *measurer) checkSpeed(stop *Stop) Check {
	own, fromS, toS := stop.DistanceM, float64(stop.TriggerS), float64(stop.StandstillS())
	var a agreement
	longest := reading{metres: own}
	for _, s := range r.sources[1:] {
		other, covered := s.read(fromS, toS)
		switch {
		case !covered:
			if !r.compareInPart(stop, &a, s.witness()) {
				stop.Add(Warning, "distance-missing", "%s does not cover the whole stop, so it cannot confirm the distance", s.name)
			}
			if !stop.has("distance-disagrees") {
				r.compareAtTrigger(stop, s)
			}
		case other.metres < own/20:
			stop.Add(Warning, "distance-missing",
				"%s shows hardly any movement, so it was not compared: check the sensor", s.name)
		case r.compare(stop, &a, s.name, own, other.metres, other.doubtM) && r.compareAtTrigger(stop, s):
			if r.options.Trust == "" && other.doubtM < stop.usableErrorM()/2 {
				a.alike = append(a.alike, s)
				if other.metres > longest.metres {
					longest = other
				}
			}
			if s.distance != nil && !r.speed.derived && r.options.Trust == "" && other.doubtM < stop.usableErrorM()/2 {
				stop.Add(Note, "distance-source",
					"%s gives %.2f m and the integral of the speed %.2f m; the longer was taken", s.name, other.metres, own)
			}
		}
	}
	for _, t := range r.tracks {
		metres, doubtM, covered := t.read(fromS, toS, own)
		switch {
		case !covered && t.latitude.logger == r.speed.logger && r.speed.fromReceiver:
			// A receiver that lacks its positions is judged by its fix.
		case !covered:
			r.compareInPart(stop, &a, t.witness())
		case metres > own/20 && !r.checkReceiverLag(stop, t, own-metres, doubtM):
			r.compare(stop, &a, t.witness().name, own, metres, doubtM)
		}
	}
	r.alike, stop.DistanceM, stop.DistanceFrom = a.alike, longest.metres, longest.name
	if longest.distance != nil {
		stop.DistanceSource = "distance"
	}
	return r.concludeSpeed(a)
}

func (r measurer) concludeSpeed(a agreement) Check {
	isNoCounter := func(name string) bool { return !strings.Contains(name, "distance_m") }
	switch {
	case len(a.witnesses) > 0 && !slices.ContainsFunc(a.witnesses, isNoCounter):
		check := confirm(a.within, "%s agrees within %.2f %% with %s; if both come from one sensor, a wrong scale is in both",
			r.sources[0].name, max(a.apart, 0.01), strings.Join(a.witnesses, ", "))
		return check.by(a.witnesses...)
	case len(a.witnesses) > 0:
		check := confirm(a.within, "%s agrees within %.2f %% with %s",
			r.sources[0].name, max(a.apart, 0.01), strings.Join(a.witnesses, ", "))
		return check.by(a.witnesses...)
	case r.options.Trust != "":
		return cannot("", "%s is trusted on the analyst's word, and no other source confirms it", r.sources[0].name)
	case len(a.coarse) > 0:
		return cannot("speed_kmh.2",
			"%s is too coarse to show an error of 0.5 %% in this stop: record a second speed, or a finer distance",
			strings.Join(a.coarse, ", "))
	case len(a.partial) > 0:
		return cannot("", "%s covers too little of the stop to confirm the speed: check that sensor",
			strings.Join(a.partial, ", "))
	}
	return loneSpeed()
}

func loneSpeed() Check {
	return cannot("speed_kmh.2",
		"with one source of speed, a wrong scale or a wheel that creeps would not show: "+
			"record a second speed or a distance from another sensor")
}

// checkReceiverLag says whether a receiver's speed merely lags its own positions, as its filter
// makes it. That lengthens the distance. A wrong scale would also show before the application.
func (r measurer) checkReceiverLag(stop *Stop, t track, longerM, doubtM Metres) (lags bool) {
	const mostLagS, beforeS = 0.3, 20.0
	lagS := float64(longerM) / units.Mps(stop.SpeedKmh)
	if !r.speed.fromReceiver || r.speed.derived || t.latitude.logger != r.speed.logger {
		return false
	}
	if longerM <= stop.usableErrorM()+doubtM || lagS > mostLagS {
		return false
	}
	toS := float64(stop.TriggerS)
	fromS := max(toS-beforeS, r.speed.t[0], t.latitude.t[0])
	hauledM := Metres(r.speed.metresBetween(fromS, toS))
	if metres, _, covered := t.read(fromS, toS, hauledM); covered && hauledM-metres > usableShare*hauledM+doubtM/2 {
		return false
	}
	stop.Add(Warning, "speed-lags",
		"the receiver's speed lags its positions by about %.2f s, so the distance may be %.1f m too long: "+
			"turn its filter down", lagS, longerM)
	return true
}

// compare says whether another source's distance agrees with the leading one's.
func (r measurer) compare(stop *Stop, a *agreement, name string, own, other, doubtM Metres) bool {
	apartM, allowedM := units.Abs(other-own), usableShare*min(own, other)
	// A fine source is held to the limit itself, and a rough one to what it can tell.
	if doubtM > allowedM/2 {
		allowedM += doubtM
	}
	switch {
	case apartM <= allowedM && (doubtM > usableShare*own || apartM > usableShare*own):
		a.coarse = append(a.coarse, name)
	case apartM <= allowedM:
		within := Percent(100 * (apartM + doubtM) / max(own, 1))
		if len(a.witnesses) == 0 || within < a.within {
			a.within = within
		}
		a.witnesses, a.apart = append(a.witnesses, name), max(a.apart, Percent(100*apartM/max(own, 1)))
	case r.options.Trust != "":
		stop.Add(Note, "distance-disagrees", "%s gives %.1f m, and was set aside", name, other)
	default:
		stop.Add(Fault, "distance-disagrees",
			"%s gives %.1f m and %s %.1f m, more than 0.5 %% apart: "+
				"check the wheel diameter and the loggers' latency_ms, look for wheel slide, "+
				"and then name the source to trust with --trust",
			r.sources[0].name, own, name, other)
	}
	return apartM <= allowedM
}

// compareAtTrigger holds the initial speed against another source. It enters the corrected distance
// squared, and two sources may differ there though their distances agree.
func (r measurer) compareAtTrigger(stop *Stop, s source) bool {
	const beforeS, afterS = 3.0, 1.0
	fromS, toS := float64(stop.TriggerS)-beforeS, float64(stop.TriggerS)+afterS
	own, ownCovers := r.sources[0].read(fromS, toS)
	other, covers := s.read(fromS, toS)
	allowedM := usableShare*own.metres + 2*(own.doubtM+other.doubtM) + r.roundingM(s, toS-fromS)
	if !ownCovers || !covers || other.metres < own.metres/20 || r.options.Trust != "" || units.Abs(own.metres-other.metres) <= allowedM {
		return true
	}
	kmh := func(metres Metres) float64 { return kmhPerMps * float64(metres) / (toS - fromS) }
	stop.Add(Fault, "distance-disagrees",
		"at the trigger %s gives %.1f km/h and %s %.1f km/h, more than 0.5 %% apart: "+
			"check both sensors, and then name the source to trust with --trust",
		own.name, kmh(own.metres), other.name, kmh(other.metres))
	stop.markSuspect(CheckSpeed, r.speed.waveform, -beforeS, beforeS+afterS)
	return false
}

// roundingM is what the rounding of two steady speeds may put between them.
func (r measurer) roundingM(other source, overS float64) Metres {
	kmh := r.speed.quantum / 2
	if other.speed != nil {
		kmh += other.speed.quantum / 2
	}
	return Metres(kmh / kmhPerMps * overS)
}
