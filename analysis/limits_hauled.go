package analysis

import "github.com/slipbrake/slipbrake/internal/words"

// hauledCategory is one category of SAM F005 Table A2-1. A vehicle is an engine, a coach or a wagon.
type hauledCategory struct {
	name string
	kmh  KmH
	// rows give s_u from a number of vehicles on. A row of 7 holds up to lengthM, and longM beyond.
	rows           []hauledRow
	lengthM, longM Metres
	serviceM       float64
}

type hauledRow struct {
	vehicles int
	longestM Metres
}

// Two rows have no distance of their own.
const reservedRow, lightEngineRow Metres = 0, -1

var tableA21 = []hauledCategory{
	{"V160", 160, []hauledRow{{1, reservedRow}, {5, 1250}, {7, 1270}}, 450, 1300, 1400},
	{"V140", 140, []hauledRow{{1, reservedRow}, {3, 1140}, {4, 1160}, {7, 1180}}, 450, 1200, 1300},
	{"V120", 120, []hauledRow{{1, reservedRow}, {3, 880}, {4, 890}, {7, 910}}, 450, 920, 1000},
	{"MV160", 160, []hauledRow{{1, reservedRow}, {5, 1250}, {7, 1270}}, 550, 1300, 1400},
	{"ME140", 140, []hauledRow{{2, reservedRow}, {3, 1140}, {4, 1160}, {7, 1180}}, 550, 1200, 1300},
	{"ME120", 120, []hauledRow{{2, reservedRow}, {3, 965}, {4, 980}, {7, 1000}}, 550, 1030, 1100},
	{"ME100", 100, []hauledRow{{2, 855}, {3, 880}, {4, 890}, {7, 910}}, 550, 920, 1000},
	{"HLP120", 120, []hauledRow{{1, lightEngineRow}, {2, 940}, {3, 965}, {4, 980}}, 0, 0, 1100},
	{"HLP100", 100, []hauledRow{{1, lightEngineRow}, {2, 855}, {3, 880}, {4, 890}}, 0, 0, 1000},
	{"MA100", 100, []hauledRow{{2, 1020}, {7, 1040}}, 550, 1060, 1150},
	{"MA90", 90, []hauledRow{{2, 900}, {7, 910}}, 550, 950, 1000},
	{"MA80", 80, []hauledRow{{2, 760}, {7, 770}}, 550, 800, 850},
}

func (h hauledCategory) isLight() bool { return h.rows[0].longestM == lightEngineRow }

// Category V200 runs on lines of type A from 7 vehicles on, and of type B with 5 or 6.
const (
	v200                      = "V200"
	leastInV200, leastInTypeA = 5, 7
)

// tableA22 is category V200.
var tableA22 = []struct {
	braking       Braking
	kmh, finalKmh KmH
	bound         Bound
	typeA, typeB  float64
}{
	{Emergency, 200, 0, AtMost, 1940, 2030},
	{Emergency, 170, 0, AtMost, 1250, 1340},
	{FullService, 200, 160, Below, 1220, 1320},
	{Emergency, 160, 0, AtMost, 1110, 1190},
	{FullService, 160, 0, AtMost, 1320, 1400},
}

func hauledRules() []ruleSet {
	const source = "EPSF SAM F005, Annex 2: hauled train %s"
	sets := []ruleSet{{samName(v200), words.Say(source, v200), (*assessor).tableA22}}
	for _, h := range tableA21 {
		sets = append(sets, ruleSet{samName(h.name), words.Say(source, h.name), h.assess})
	}
	return sets
}

// tabledVehicles returns the number of vehicles, or adds a line that says why the table has no row.
func (a *assessor) tabledVehicles(clause string, least, most int) (int, bool) {
	row := limit{clause: clause, quantity: Composition}
	a.Findings.Add(Note, "annex-2", "Annex 2 is good practice, and does not itself enter an authorisation")
	switch vehicles := a.c.Vehicle.Vehicles; {
	case vehicles == nil:
		a.open("", row, missing("vehicles-missing", "the row depends on the vehicles of the train, engines included: under [vehicle] give vehicles"))
	case *vehicles < least || *vehicles > most:
		a.open("", row, missing("no-row", "the table has no row for this category with vehicles = %d", *vehicles))
	default:
		return *vehicles, true
	}
	return 0, false
}

func (a *assessor) reserved(l limit) {
	j := a.open("", l, nil)
	j.Verdict = Reserved
	j.Findings.Add(Warning, "reserved", "the table marks this case as reserved: it sets no limit, and grants nothing")
}

func (h hauledCategory) assess(a *assessor) {
	most := mostVehicles
	if h.longM == 0 {
		most = h.rows[len(h.rows)-1].vehicles
	}
	stop := limit{clause: "Table A2-1", quantity: DegradedDistance, braking: Emergency, fromKmh: h.kmh, test: "train", catenaryOff: true}
	vehicles, tabled := a.tabledVehicles(stop.clause, h.rows[0].vehicles, most)
	if !tabled {
		return
	}
	var row hauledRow
	for _, r := range h.rows {
		if r.vehicles <= vehicles {
			row = r
		}
	}
	// A train of exactly the length is in two rows, and takes the stricter.
	switch length := a.c.Vehicle.LengthM; {
	case row.longestM == reservedRow:
		a.reserved(stop)
	case row.longestM == lightEngineRow:
		a.inEveryLoad(lightEngineStop(h.kmh))
	case row.vehicles == 7 && length == nil:
		a.open("", stop, missing("length-missing", "the row depends on the length of the train: under [vehicle] give length_m"))
	case row.vehicles == 7 && *length > h.lengthM:
		a.inEveryLoad(stop.on(DegradedDistance, AtMost, float64(h.longM)))
	default:
		a.inEveryLoad(stop.on(DegradedDistance, AtMost, float64(row.longestM)))
	}
	a.inEveryLoad(a.overrun(stop, []serviceRow{{kmh: h.kmh, longestM: h.serviceM}})...)
	stop.braking, stop.catenaryOff = FullService, false
	a.inEveryLoad(stop.on(DegradedDistance, Below, h.serviceM))
	a.noteConditions()
}

func (a *assessor) tableA22() {
	const clause = "Table A2-2"
	vehicles, tabled := a.tabledVehicles(clause, leastInV200, mostVehicles)
	if !tabled {
		return
	}
	if vehicles < leastInTypeA {
		a.Findings.Add(Warning, "type-b", "with 5 or 6 vehicles the train may run only on lines of type B, whose signals are at least 1500 m apart")
	}
	var limits []limit
	var service []serviceRow
	for _, row := range tableA22 {
		stop := limit{clause: clause, braking: row.braking, fromKmh: row.kmh, toKmh: row.finalKmh, test: "train", catenaryOff: row.braking == Emergency}
		if stop = stop.on(DegradedDistance, row.bound, row.typeA); vehicles < leastInTypeA {
			stop.value = row.typeB
		}
		if limits = append(limits, stop); row.braking == FullService {
			service = append(service, serviceRow{kmh: row.kmh, finalKmh: row.finalKmh, longestM: stop.value})
		}
	}
	for _, stop := range limits {
		if a.inEveryLoad(stop); stop.braking == Emergency {
			a.inEveryLoad(a.overrun(stop, service)...)
		}
	}
	a.noteConditions()
}
