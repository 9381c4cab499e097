package analysis

import (
	"math"
	"slices"
)

// hazard is a threshold of SAM F005 10.1. A failure that takes a stop beyond it is a matter for the safety study.
type hazard struct {
	name string
	limit
}

const (
	hazardClause = "10.1"
	// er2Pct is how far ER2 lies beyond the table's distance or deceleration.
	er2Pct = 12
)

// er3M has a light engine's dry distance by its speed.
var er3M = map[KmH]float64{100: 1250, 120: 1350}

// hazards classes every emergency series on dry rail that was made with brakes isolated.
func (a *assessor) hazards() {
	a.informs = true
	l := limit{clause: hazardClause, quantity: DegradedDistance}
	if !a.c.runsAsTrain() {
		a.open("", l, categoryNeeded())
		return
	}
	thresholds := slices.Concat(a.unitHazards(), a.hauledHazards(), a.lightEngineHazards())
	if len(thresholds) == 0 {
		return
	}
	failures := a.standing(func(s Series) bool {
		isEmergency := s.braking() == Emergency || s.braking() == DirectBrake && a.c.Requirements.DirectBrake == "emergency"
		return isEmergency && !s.IsWatered() && s.IsolatedBrakes != ""
	})
	if len(failures) == 0 {
		a.open("", l, missing("series-missing", "an emergency series on dry rail is needed, with the failed brake "+
			"under isolated_brakes and with brake_failure = true"))
	}
	for _, g := range failures {
		a.classFailure(g, thresholds)
	}
	a.Findings.Add(Note, "hazards-no-limits", "these thresholds define hazards for the safety study, and are no limits; "+
		"only the failures that were tested are classed, and their rates are not assessed")
}

func (a *assessor) classFailure(g *rating, thresholds []hazard) {
	a.noteIsolation(g.plan)
	before, stop := len(a.Lines), g.plan
	stop.BrakeFailure = false
	for _, h := range thresholds {
		if !h.fits(stop) {
			continue
		}
		a.ofSeries(g, h.limit)
		j := &a.Lines[len(a.Lines)-1]
		j.Hazard = h.name
		j.Verdict = map[Verdict]Verdict{Met: NotReached, NotMet: Reached, NotAssessed: NotAssessed}[j.Verdict]
	}
	if len(a.Lines) == before {
		a.openSeries(g, limit{clause: hazardClause, quantity: Composition},
			missing("no-row", "10.1 has no threshold for this stop: it needs one to rest, from a speed of the category's table"))
	}
}

func hazardStop(speed KmH) limit {
	return limit{clause: hazardClause, braking: Emergency, fromKmh: speed, test: "train"}
}

// byPct changes a tabled value by a share, without the last bits that would show in print.
func byPct(value, pct float64) float64 { return math.Round(value*(100+pct)*1e4) / 1e6 }

func (a *assessor) unitHazards() (all []hazard) {
	for _, u := range a.c.appliedUnits() {
		if u.isFast() {
			all = append(all, a.fastUnitHazards(u)...)
			continue
		}
		for _, row := range u.service {
			all = append(all, hazard{"ER1", hazardStop(row.kmh).on(DegradedDistance, AtMost, row.longestM)})
		}
		a.Findings.Add(Assumption, "reading-er1", "our reading: ER1 names column 4 of Table 9, which is a deceleration; "+
			"the signalling distance of column 6 is taken")
	}
	return all
}

func (a *assessor) fastUnitHazards(u unitCategory) (all []hazard) {
	row := limit{clause: hazardClause, quantity: Composition}
	if a.unassessed(row, a.c.Vehicle.lacksBogies()) {
		return nil
	}
	for _, l := range u.emergencyRows(*a.c.Vehicle.Bogies) {
		stop := hazardStop(l.kmh)
		stop.alsoAboveKmh = new(max(160, l.nextKmh))
		all = append(all, hazard{"ER2", stop.on(DegradedDeceleration, AtLeast, byPct(l.leastMps2, -er2Pct))})
	}
	if all == nil {
		a.open("", row, missing("no-row", "this category is not admitted with %d bogies: it needs at least %d",
			*a.c.Vehicle.Bogies, u.emergency[0].bogies))
	}
	return append(all, a.er1From160())
}

// er1From160 is for a train of a faster category, for which Tables 9 and A2-1 have no row.
func (a *assessor) er1From160() hazard {
	const signallingM = 1400
	a.Findings.Add(Assumption, "reading-er1-fast",
		"our reading: from 160 km/h a faster train comes under ER1, with the 1400 m of Table 1")
	return hazard{"ER1", hazardStop(160).on(DegradedDistance, AtMost, signallingM)}
}

func (a *assessor) hauledHazards() (all []hazard) {
	for _, h := range tableA21 {
		if a.c.runsAs(h) {
			all = append(all, hazard{"ER1", hazardStop(h.kmh).on(DegradedDistance, AtMost, h.serviceM)})
		}
	}
	if !a.c.applies(samName(v200)) {
		return all
	}
	vehicles, tabled := a.tabledVehicles(hazardClause, leastInV200, mostVehicles)
	if !tabled {
		return all
	}
	for _, row := range tableA22 {
		longest := row.typeA
		if vehicles < leastInTypeA {
			longest = row.typeB
		}
		if row.braking == Emergency && row.kmh > 160 {
			all = append(all, hazard{"ER2", hazardStop(row.kmh).on(DegradedDistance, AtMost, byPct(longest, er2Pct))})
		}
	}
	return append(all, a.er1From160())
}

func (a *assessor) lightEngineHazards() (all []hazard) {
	for _, h := range tableA21 {
		named := h.isLight() && a.c.applies(lightEngineName(h.kmh))
		alone := h.isLight() && a.c.applies(samName(h.name)) && a.c.Vehicle.isLoneEngine()
		if !named && !alone || !a.alone(hazardClause) {
			continue
		}
		stop := hazardStop(h.kmh).on(DryDistance, AtMost, er3M[h.kmh])
		direct := stop
		direct.braking = DirectBrake
		all = append(all, hazard{"ER3", stop}, hazard{"ER3", direct})
	}
	return all
}
