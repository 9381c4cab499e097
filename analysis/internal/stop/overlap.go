package stop

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
)

// witness is a second source, or a receiver's positions.
type witness struct {
	name string
	// times are those of its samples, which it needs every longestS.
	times    waveform
	longestS float64
	// read is given about how far the vehicle went.
	read func(fromS, toS float64, aboutM Metres) (metres, doubtM Metres, covered bool)
}

func (s source) witness() witness {
	w := witness{name: s.name, longestS: longestGapS}
	if s.distance != nil {
		w.times = *s.distance
	} else {
		w.times = s.speed.waveform
	}
	w.read = func(fromS, toS float64, _ Metres) (Metres, Metres, bool) {
		reading, covered := s.read(fromS, toS)
		return reading.metres, reading.doubtM, covered
	}
	return w
}

func (t track) witness() witness {
	return witness{t.latitude.channel + "/" + t.longitude.channel, t.latitude, longestPositionGapS, t.read}
}

// overlap is what the leading source and a witness make of those parts of a stop that both cover.
type overlap struct {
	ownM, otherM, doubtM Metres
	// lostKmh is the speed that the vehicle lost in them.
	lostKmh float64
}

func (r measurer) overlapWith(w witness, fromS, toS float64) (o overlap) {
	const shortestS = 2.0
	t := w.times.between(fromS, toS).t
	for first, last := 0, 0; last < len(t); last++ {
		if last+1 < len(t) && t[last+1]-t[last] <= w.longestS {
			continue
		}
		// The samples at the edge of a gap may be poor, and a gap must not touch the span.
		startS, endS := t[min(first+1, last)], t[max(first, last-1)]
		first = last + 1
		own, ownCovers := r.sources[0].read(startS, endS)
		if endS-startS < shortestS || !ownCovers {
			continue
		}
		otherM, doubtM, covered := w.read(startS, endS, own.metres)
		// A sensor that shows no movement is dead, and says nothing.
		if covered && otherM > own.metres/20 {
			o.ownM, o.otherM, o.doubtM = o.ownM+own.metres, o.otherM+otherM, o.doubtM+doubtM+own.doubtM
			o.lostKmh += math.Abs(r.speed.at(startS) - r.speed.at(endS))
		}
	}
	return o
}

// compareInPart holds the speed against a witness that has gaps, and says whether it confirms
// nearly all of the stop. A gap must not hide that the two differ everywhere else.
func (r measurer) compareInPart(stop *Stop, a *agreement, w witness) (confirms bool) {
	const nearlyAll = 0.97
	o := r.overlapWith(w, float64(stop.TriggerS), float64(stop.StandstillS()))
	share := float64(o.ownM / max(stop.DistanceM, 1))
	if share >= nearlyAll {
		r.compare(stop, a, w.name, stop.DistanceM, o.otherM/Metres(share), o.doubtM)
		return true
	}
	// A lag between the two counts by the speed that is lost, and a wrong scale by the distance.
	allowedM := usableShare * stop.DistanceM * Metres(max(share, o.lostKmh/max(1, float64(stop.SpeedKmh))))
	if r.options.Trust == "" && units.Abs(o.otherM-o.ownM) > allowedM+o.doubtM {
		stop.Add(Fault, "distance-disagrees",
			"over the part of the stop that both cover, %s gives %.1f m and %s %.1f m, more than 0.5 %% apart: "+
				"check both sensors, and then name the source to trust with --trust",
			r.sources[0].name, o.ownM, w.name, o.otherM)
	}
	a.partial = append(a.partial, w.name)
	return false
}
