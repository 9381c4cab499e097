package stop

import (
	"math"
	"slices"
)

// longestPositionGapS lets a receiver at 1 Hz miss one position.
const longestPositionGapS = 2.05

// track is a receiver's positions.
type track struct{ latitude, longitude waveform }

func prepareTracks(all samples) (tracks []track) {
	longitudes := all.waveformsOf("longitude_deg")
	for _, latitude := range all.waveformsOf("latitude_deg") {
		if i := slices.IndexFunc(longitudes, func(l waveform) bool { return l.logger == latitude.logger }); i >= 0 {
			tracks = append(tracks, track{latitude, longitudes[i]})
		}
	}
	return tracks
}

// read adds up chords that are long against the noise of a position, and short against a curve.
func (t track) read(fromS, toS float64, aboutM Metres) (metres, doubtM Metres, covered bool) {
	// A receiver's position wanders by about this much in the time of a stop.
	const wanderM, chordM = 2.0, 60.0
	lastS := min(toS, max(t.latitude.t[len(t.latitude.t)-1], toS-0.5))
	if gapS, _ := t.latitude.longestGap(fromS, lastS); gapS > longestPositionGapS {
		return 0, 0, false
	}
	chords := math.Ceil(min(float64(aboutM)/chordM, 1000))
	metres = t.pathM(fromS, toS, chords)
	// Chords of half the length show how much a curve was cut.
	cutM := t.pathM(fromS, toS, 2*chords) - metres
	// Positions that were rounded, or filled forward, are worth no more than their steps.
	const metresPerDegree = 111e3
	during := t.latitude.between(fromS, toS)
	doubtM = wanderM + 2*cutM + Metres(metresPerDegree*during.rounding()*0.99)
	return metres, doubtM + Metres(t.heldS(fromS)*2*float64(aboutM)/(toS-fromS)), true
}

func (t track) pathM(fromS, toS, chords float64) (metres Metres) {
	wasS := fromS
	for n := 1.0; n <= chords; n++ {
		// At a steady deceleration, these times are equally far apart on the ground.
		isS := toS - (toS-fromS)*math.Sqrt(1-n/chords)
		metres, wasS = metres+t.chordM(wasS, isS), isS
	}
	return metres
}

// heldS is for how long the position stands still in the rows around a time at which the vehicle moves.
func (t track) heldS(timeS float64) (longestS float64) {
	near := t.latitude.between(timeS-2, timeS+2)
	for i, first := 1, 0; i < len(near.t); i++ {
		if near.v[i] != near.v[first] || t.longitude.at(near.t[i]) != t.longitude.at(near.t[first]) {
			first = i
		}
		longestS = max(longestS, near.t[i]-near.t[first])
	}
	return longestS
}

// chordM is the distance between the positions at two times, on the ellipsoid of WGS 84.
func (t track) chordM(fromS, toS float64) Metres {
	const equatorM, eccentricitySquared, radians = 6378137, 6.69438e-3, math.Pi / 180
	from, to := t.latitude.at(fromS)*radians, t.latitude.at(toS)*radians
	sin, cos := math.Sincos((from + to) / 2)
	flattened := 1 - eccentricitySquared*sin*sin
	acrossM := equatorM / math.Sqrt(flattened)
	east := math.Remainder(t.longitude.at(toS)-t.longitude.at(fromS), 360) * radians
	return Metres(math.Hypot((to-from)*acrossM*(1-eccentricitySquared)/flattened, east*acrossM*cos))
}
