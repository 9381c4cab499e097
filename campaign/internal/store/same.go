package store

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/units"
)

// This file says whether a stop that turns up in raw data has a run already. The two are on one time
// axis, so the instant of the standstill answers, and the answer is acted on without asking anyone.
//
// Whether two runs are one stop is another question, and analysis/likeness.go has it. Two instruments
// share no clock and no scale, so there the answer is a degree, and a person decides.

const (
	// driftS is how far another calibration, option or method can move a standstill in the same raw data.
	driftS = 3.0
	// inPlaceS is the drift beyond which a run of an earlier method is cut from its files anew.
	inPlaceS = 1.0

	// A file that has grown, or was saved anew with fewer digits, moves a stop by less than these.
	copyS                     = 0.05
	copyKmh   analysis.KmH    = 0.02
	copyShare analysis.Metres = 3e-4

	// longestBreakS is too short to stop, haul the vehicle to speed and brake again.
	longestBreakS analysis.Seconds = 60
	// overlapS is how far the two parts of a broken recording may seem to be out of order.
	overlapS analysis.Seconds = 1
)

// endsIn says that a standstill lies between two times, of which the second may have drifted.
func endsIn(restS, fromS, toS float64) bool { return restS >= fromS && restS <= toS+driftS }

// SameEnd says that two standstills in the same raw data are one.
func SameEnd(aS, bS float64) bool { return endsIn(aS, bS, bS) || endsIn(bS, aS, aS) }

// CopiedEnd says that a standstill in one file may be a copy of that in another.
func CopiedEnd(aS, bS float64) bool { return math.Abs(aS-bS) < copyS }

// Is says that the run is a stop which was found in its own raw data. It goes by the run as it was
// saved and, unless that is nil, as it is measured now, since a corrected reader may have moved it.
func (r Run) Is(found Run, now *analysis.Stop) bool {
	return r.sameSource(found) &&
		(SameEnd(r.StandstillS, found.StandstillS) || now != nil && SameEnd(restOf(*now), found.StandstillS))
}

// HasCopy says that a stop which was found in other files is a copy of the run, as saved or as measured now.
func (r Run) HasCopy(found Run, now *analysis.Stop) bool {
	isCopy := func(restS float64, speed analysis.KmH, distance analysis.Metres) bool {
		return CopiedEnd(restS, found.StandstillS) && units.Abs(speed-found.First.SpeedKmh) < copyKmh &&
			units.Abs(distance-found.First.DistanceM) <= copyShare*distance
	}
	return !r.sameSource(found) && (isCopy(r.StandstillS, r.First.SpeedKmh, r.First.DistanceM) ||
		now != nil && isCopy(restOf(*now), now.SpeedKmh, now.DistanceM))
}

// isInTake is [Run.Is] for the journal. Its finder waits until a stop is over, so a standstill
// that falls in the time waited is no new one.
func (r Run) isInTake(other Run) bool {
	return r.sameSource(other) &&
		(endsIn(r.StandstillS, other.StandstillS, other.ToS) || endsIn(other.StandstillS, r.StandstillS, r.ToS))
}

// among returns the index of the run's own stop, or −1. With another source trusted, that may go on
// well past the saved standstill.
func (r Run) among(stops []analysis.Place) int {
	for i, stop := range slices.Backward(stops) {
		// A stop whose speed ends before its trigger takes no time, and its window may put that a little later.
		fromS := min(float64(stop.TriggerS), float64(stop.StandstillS)-inPlaceS)
		if endsIn(r.StandstillS, fromS, float64(stop.StandstillS)) {
			return i
		}
	}
	return -1
}

// isInPlace says that a run's trace still has all that its stop needs.
func (r Run) isInPlace(wanted Run) bool {
	fromS, toS := r.spanS()
	return math.Abs(r.StandstillS-wanted.StandstillS) < inPlaceS &&
		fromS <= wanted.FromS+driftS && toS >= wanted.ToS-driftS
}

// Continues says that a stop with no beginning is the rest of one with no end. Recorded stops have
// one clock. Imported files may each start from 0, so there the second must begin after the first.
func Continues(rest, first analysis.Stop, recorded bool) bool {
	// Another logger may have kept the application, and so given both parts the same trigger.
	goesOn := rest.TriggerS > first.TriggerS-overlapS && rest.StandstillS() > first.StandstillS()
	breakS := rest.TriggerS - first.StandstillS()
	follows := breakS < longestBreakS && (recorded || breakS > -overlapS)
	return goesOn && follows && rest.SpeedKmh < first.SpeedKmh
}

func restOf(stop analysis.Stop) float64 { return float64(stop.StandstillS()) }
