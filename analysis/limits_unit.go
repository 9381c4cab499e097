package analysis

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// unitCategory is one category of multiple unit in SAM F005 8.2.1.
type unitCategory struct {
	name string
	// emergency has the rows of Table 9 or 10, by rising bogies and falling speed. Fewer bogies
	// than its first row has are "Non admis".
	emergency []emergencyRow
	// service has columns 6 and 7 of Table 9, or the rows of Table 11.
	service []serviceRow
	// Up to reservedBogies, Table 7 has "Réservé" whatever the equipment.
	reservedBogies int
}

// emergencyRow is columns 1 to 4, from a number of bogies on. bandMps2 is a footnote's.
type emergencyRow struct {
	bogies                     int
	kmh                        KmH
	longestM, timeS, leastMps2 float64
	bandMps2                   float64
}

type serviceRow struct {
	kmh, finalKmh                 KmH
	longestM, leastMps2, bandMps2 float64
}

const tramTrain = "sam-f005-tram-train"

var unitCategories = []unitCategory{
	// Table 9
	{"AUT 160", []emergencyRow{
		{2, 160, 1160, 3, 0.90, 0},
		{4, 160, 1200, 3, 0.87, 0},
		{6, 160, 1230, 3, 0.85, 0},
		{8, 160, 1250, 3, 0.83, 0},
	}, []serviceRow{{160, 0, 1400, 0.93, 0}}, 3},
	{"AUT 140-1300", []emergencyRow{
		{2, 140, 1080, 3, 0.74, 0},
		{4, 140, 1100, 3, 0.72, 0},
		{6, 140, 1140, 3, 0.70, 0},
		{8, 140, 1160, 3, 0.69, 0},
	}, []serviceRow{{140, 0, 1300, 0.93, 0}}, 0},
	{"AUT 140-1100", []emergencyRow{
		{4, 140, 940, 2, 0.84, 0}, {4, 120, 690, 2, 0.84, 0}, {4, 60, 170, 2, 0.89, 0},
		{6, 140, 960, 2, 0.82, 0}, {6, 120, 710, 2, 0.82, 0}, {6, 60, 175, 2, 0.87, 0},
		{8, 140, 980, 2, 0.80, 0}, {8, 120, 720, 2, 0.80, 0}, {8, 60, 178, 2, 0.85, 0},
	}, []serviceRow{{140, 0, 1100, 0.90, 0}, {120, 0, 810, 0.90, 0}}, 5},
	{"AUT 140-1000", []emergencyRow{
		{4, 140, 855, 1.5, 0.92, 0}, {4, 120, 630, 1.5, 0.92, 0},
		{6, 140, 880, 1.5, 0.90, 0}, {6, 120, 650, 1.5, 0.90, 0},
		{8, 140, 890, 1.5, 0.88, 0}, {8, 120, 660, 1.5, 0.88, 0},
	}, []serviceRow{{140, 0, 1000, 0.93, 0}, {120, 0, 740, 0.93, 0}}, 5},
	{"AUT 120-740", []emergencyRow{
		{4, 120, 630, 1.5, 0.92, 0},
		{6, 120, 650, 1.5, 0.90, 0},
		{8, 120, 660, 1.5, 0.88, 0},
	}, []serviceRow{{120, 0, 740, 0.93, 0}}, 5},
	{"AUT 140-900", []emergencyRow{
		{4, 140, 770, 1.5, 1.03, 0}, {4, 120, 570, 1.5, 1.03, 0},
		{6, 140, 790, 1.5, 1.00, 0}, {6, 120, 580, 1.5, 1.00, 0},
		{8, 140, 800, 1.5, 0.98, 0}, {8, 120, 590, 1.5, 0.98, 0},
	}, []serviceRow{{140, 0, 900, 1.05, 0}, {120, 0, 670, 1.05, 0}}, 5},
	{"AUT 120-1000", []emergencyRow{
		{2, 120, 830, 3, 0.71, 0},
		{4, 120, 855, 3, 0.69, 0},
		{6, 120, 880, 3, 0.67, 0},
		{8, 120, 890, 3, 0.66, 0},
	}, []serviceRow{{120, 0, 1000, 0.83, 0}}, 0},
	{"Tram-train", []emergencyRow{
		{2, 100, 300, 0.85, 1.35, 1.19}, {2, 70, 130, 0.85, 1.57, 0},
	}, []serviceRow{{100, 0, 520, 1, 0.86}, {70, 0, 230, 1.21, 0}}, 0},

	// Tables 10 and 11
	{"AUT 220", []emergencyRow{
		{6, 230, 2200, 3, 0.98, 0.98}, {6, 170, 1230, 3, 0.98, 0},
		{13, 230, 2260, 3, 0.96, 0.96}, {13, 170, 1260, 3, 0.96, 0},
	}, []serviceRow{{220, 160, 1400, 1.05, 0}, {160, 0, 1320, 1.05, 0}}, 12},
	// Table 11 misprints this category's 200 → 160 as 220-160: see its example in 8.2.1.1.
	{"AUT 200", []emergencyRow{
		{4, 210, 2080, 3, 0.86, 0.86}, {4, 200, 1860, 3, 0.88, 0}, {4, 170, 1200, 3, 1.00, 0},
		{8, 210, 2180, 3, 0.81, 0.81}, {8, 200, 1940, 3, 0.83, 0}, {8, 170, 1250, 3, 0.95, 0},
	}, []serviceRow{{200, 160, 1220, 0.79, 0}, {160, 0, 1320, 0.98, 0}}, 5},
}

// mostJerkMps3 is the limit of 5.2.2, which is not for tram-trains.
const mostJerkMps3 = 4

func samName(category string) string {
	return "sam-f005-" + strings.ToLower(strings.ReplaceAll(category, " ", "-"))
}

func unitRules() []ruleSet {
	sets := []ruleSet{{"sam-f005-jerk", words.Say("EPSF SAM F005, 5.2.2: jerk in emergency braking"), (*assessor).jerks}}
	for _, u := range unitCategories {
		sets = append(sets, ruleSet{samName(u.name), words.Say("EPSF SAM F005, 8.2.1: multiple unit %s", u.name), u.assess})
	}
	return sets
}

func (a *assessor) jerks() {
	for _, g := range a.ratings {
		if g.plan.braking() == Emergency && !g.plan.IsWatered() && g.result.Status != Interrupted {
			a.ofSeries(g, limit{clause: "5.2.2"}.on(JerkRate, AtMost, mostJerkMps3))
		}
	}
	if len(a.Lines) == 0 {
		a.Findings.Add(Missing, "series-missing", "an emergency series on dry rail is needed")
	}
	a.Findings.Add(Assumption, "jerk-from-speed", "the jerk is bracketed from the speed, which is taken not to be smoothed by its logger; a line gives the bound that decides it")
}

func (u unitCategory) assess(a *assessor) {
	emergency := limit{clause: "Table 9", quantity: Composition, test: "train"}
	service, fast := emergency, u.isFast()
	if fast {
		const emergencyClause, serviceClause = "Table 10", "Table 11"
		emergency.clause, service.clause = emergencyClause, serviceClause
	}
	switch bogies := a.c.Vehicle.Bogies; {
	case bogies == nil:
		a.open("", emergency, missing("bogies-missing", "the row depends on the bogies of the train, braked or not: under [vehicle] give bogies"))
		return
	case *bogies < u.emergency[0].bogies:
		j := a.open("", emergency, nil)
		j.Verdict = NotAdmitted
		j.Findings.Add(Warning, "not-admitted", "this category is not admitted with %d bogies: it needs at least %d", *bogies, u.emergency[0].bogies)
		return
	case *bogies <= u.reservedBogies:
		a.Findings.Add(Warning, "equipment-reserved", "with %d bogies, Table 7 marks this category's equipment as reserved: it needs a risk analysis (8.1)", *bogies)
	}
	emergency.braking, emergency.catenaryOff, service.braking = Emergency, true, FullService
	a.inEveryLoad(slices.Concat(u.emergencyLimits(a, emergency), u.serviceLimits(service, fast))...)
	a.noteConditions()
	a.Findings.Add(Note, "any-speed", "t_e and the decelerations must hold from every initial speed, and are judged at those that were tested")
	if samName(u.name) == tramTrain {
		a.Findings.Add(Warning, "emergency-3", "the limits hold for emergency braking 3 of EN 13452-2: check that the tests were made so")
	}
}

func (u unitCategory) isFast() bool { return u.emergency[0].kmh > 160 }

// speedRow is a row whose t_e and a_e hold for every initial speed above nextKmh, that of the next.
type speedRow struct {
	emergencyRow
	nextKmh KmH
}

// emergencyRows returns those for a number of bogies, by falling speed.
func (u unitCategory) emergencyRows(bogies int) (rows []speedRow) {
	for _, row := range u.emergency {
		switch {
		case row.bogies > bogies:
			continue
		case len(rows) > 0 && rows[0].bogies == row.bogies:
			rows[len(rows)-1].nextKmh = row.kmh
		default:
			rows = nil
		}
		rows = append(rows, speedRow{emergencyRow: row})
	}
	return rows
}

// emergencyLimits gives a_eu the coefficient A. 8.2.1 sets it under the conditions of 5.2.2, and
// excepts only a_e,ms from them.
func (u unitCategory) emergencyLimits(a *assessor, stop limit) (limits []limit) {
	rows := u.emergencyRows(*a.c.Vehicle.Bogies)
	for _, row := range rows {
		stop.fromKmh = row.kmh
		anySpeed := stop
		anySpeed.alsoAboveKmh = &row.nextKmh
		limits = append(limits, stop.on(DegradedDistance, AtMost, row.longestM), anySpeed.on(EquivalentTime, AtMost, row.timeS), anySpeed.on(DegradedDeceleration, AtLeast, row.leastMps2))
		limits = append(limits, stop.inBand(DegradedDeceleration, rows[len(rows)-1].kmh, row.bandMps2)...)
		limits = append(limits, a.overrun(stop, u.service)...)
	}
	return limits
}

// serviceLimits must be undercut, but for the stopping distance in Table 11, which may be equalled.
func (u unitCategory) serviceLimits(stop limit, fast bool) (limits []limit) {
	for i, row := range u.service {
		stop.fromKmh, stop.toKmh = row.kmh, row.finalKmh
		var nextKmh KmH
		if i+1 < len(u.service) {
			nextKmh = u.service[i+1].kmh
		}
		anySpeed, bound := stop, Below
		if anySpeed.alsoAboveKmh = &nextKmh; fast && row.finalKmh == 0 {
			bound = AtMost
		}
		limits = append(limits, stop.on(DegradedDistance, bound, row.longestM), anySpeed.on(DryDeceleration, AtLeast, row.leastMps2))
		limits = append(limits, stop.inBand(DryDeceleration, nextKmh, row.bandMps2)...)
	}
	return limits
}

// inBand returns a footnote's limit from the initial speed down to another, if there is one.
func (l limit) inBand(quantity Quantity, toKmh KmH, leastMps2 float64) []limit {
	if leastMps2 == 0 {
		return nil
	}
	l.band = &Band{FromKmh: l.fromKmh, ToKmh: toKmh}
	return []limit{l.on(quantity, AtLeast, leastMps2)}
}

// overrun returns Annex 3's limit on an emergency stop, if the campaign has a study. The signalling
// distance is the table's for service braking from the same speed.
func (a *assessor) overrun(stop limit, service []serviceRow) []limit {
	if a.c.Requirements.Annex3 == nil {
		return nil
	}
	i := slices.IndexFunc(service, func(r serviceRow) bool { return r.kmh == stop.fromKmh && r.finalKmh == 0 })
	if i < 0 {
		a.Findings.Add(Warning, "no-signalling-distance", "the tables give no signalling distance for a stop from %g km/h: for Annex 3, add a [[limit]] on overrun_pct with its signalling_m", stop.fromKmh)
		return nil
	}
	a.Findings.Add(Note, "annex-3", "Annex 3 takes the stated dispersions as independent and normal; a distance that is not met stays so here, and it is for the safety study to have it tolerated")
	const clause = "Annex 3"
	stop.clause, stop.signallingM = clause, Metres(service[i].longestM)
	return []limit{stop.on(Overrun, AtMost, mostOverrunPct)}
}

// noteConditions records what 5.2.1 and 5.2.2 ask of a train, and the runs cannot show.
func (a *assessor) noteConditions() {
	for _, g := range a.ratings {
		if g.plan.IsolatedBrakes != "" && slices.ContainsFunc(a.Lines, func(j Judgement) bool { return j.Series == g.plan.ID }) {
			a.noteIsolation(g.plan)
		}
	}
	a.Findings.Add(Assumption, "conditions", "the train is taken to have had its worst formation and load, and every isolation that is allowed at full speed (5.2.1, 5.2.2)")
	if a.c.applies(equipmentRule) {
		a.Findings.Add(Note, "scope", "the thermal capacity on gradients is not assessed")
		return
	}
	a.Findings.Add(Note, "scope", "the thermal capacity on gradients and the equipment are not assessed")
}
