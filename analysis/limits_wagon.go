package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// c3Row is one row of TSI WAG Table C.3 at one speed, in position P. The table's decelerations
// restate its distances with t_e = 2 s, rounded, and are not judged again.
type c3Row struct {
	units string
	state LoadState
	kmh   KmH
	// A zero is no limit.
	longestM, shortestM Metres
	leastPct, mostPct   Percent
	// starred allows 130 % for a changeover brake with P10 or LL blocks.
	starred bool
	// At these forces on each axle, the distance replaces the tabled one where it is the longer.
	longestAtKn, shortestAtKn KiloNewtons
}

// The table's intermediate load is that near the changeover, which S.1.3.1.2 has tested.
var tableC3 = []c3Row{
	{units: "S1", state: Empty, kmh: 100, longestM: 700, leastPct: 65, shortestM: 390, mostPct: 125, starred: true},
	{units: "S2 SS", state: Empty, kmh: 100, longestM: 480, leastPct: 100, shortestM: 390, mostPct: 125, starred: true},
	{units: "S1 S2 SS", state: Empty, kmh: 120, longestM: 700, leastPct: 100, shortestM: 580, mostPct: 125, starred: true},
	{units: "S1", state: Transition, kmh: 100, longestM: 810, leastPct: 55, shortestM: 390, mostPct: 125},
	{units: "S1 S2", state: Loaded, kmh: 100, longestM: 700, leastPct: 65, shortestM: 480, mostPct: 100, shortestAtKn: 16.5},
	{units: "SS", state: Loaded, kmh: 120, longestM: 700, leastPct: 100, longestAtKn: 16, mostPct: 125},
}

const (
	c3Clause          = "Table C.3"
	c3EquivalentTimeS = 2
	c3Prefix          = "tsi-wag-"
)

// c3Devices gives the load device that makes a wagon a unit of each kind.
var c3Devices = map[string]LoadDevice{"S1": EmptyLoaded, "S2": VariableLoad, "SS": VariableLoad}

// c3Unit returns the kind of unit that a name stands for, if it is one of Table C.3.
func c3Unit(name string) (string, bool) {
	unit := strings.ToUpper(strings.TrimPrefix(name, c3Prefix))
	return unit, strings.HasPrefix(name, c3Prefix) && c3Devices[unit] != ""
}

func (c Campaign) appliesTableC3() bool {
	return slices.ContainsFunc(c.Requirements.Apply, func(name string) bool {
		_, is := c3Unit(name)
		return is
	})
}

func wagonRules() []ruleSet {
	sets := []ruleSet{{"filling-time", words.Say("UIC air brake: filling time in positions P and G"), (*assessor).fillingTimes}}
	for _, unit := range []string{"S1", "S2", "SS"} {
		source := words.Say("TSI WAG (Regulation 321/2013), Table C.3, unit %s", unit)
		sets = append(sets, ruleSet{c3Prefix + strings.ToLower(unit), source, func(a *assessor) { a.tableC3(unit) }})
	}
	for _, top := range []KmH{100, 120, 140, 160, 200} {
		source := words.Say("EPSF SAM F005, Table 4: wagon for %g km/h", top)
		sets = append(sets, ruleSet{fmt.Sprint("sam-f005-wagon-", top), source, func(a *assessor) { a.table4(top) }})
	}
	return sets
}

func (c Campaign) checkWagonRules(k *checker, key string) {
	for _, name := range c.Requirements.Apply {
		if unit, is := c3Unit(name); is {
			device := c3Devices[unit]
			k.require(c.Vehicle.LoadDevice == device, key, "has %q, which is for a wagon with load_device = %q; give that under [vehicle], or name another", name, device)
		}
		if slices.Contains([]string{"sam-f005-wagon-100", "sam-f005-wagon-120", "sam-f005-wagon-140"}, name) {
			k.require(c.appliesTableC3(), key,
				"has %q, which calls for Table C.3 as well; add tsi-wag-s1, tsi-wag-s2 or tsi-wag-ss", name)
		}
	}
}

var positionClauses = map[string]string{"P": "Position P", "G": "Position G"}

// fillingTimes judges every emergency series on dry rail: 3–5 s in position P, 18–30 s in G.
func (a *assessor) fillingTimes() {
	for _, g := range a.ratings {
		if g.plan.braking() != Emergency || g.plan.IsWatered() || g.result.Status == Interrupted {
			continue
		}
		for _, p := range Positions() {
			if l := (limit{clause: positionClauses[p.Position]}); p.Position == cmp.Or(g.plan.Position, "P") {
				a.ofSeries(g, l.on(FillingTime, AtLeast, float64(p.FillingS[0])))
				a.ofSeries(g, l.on(FillingTime, AtMost, float64(p.FillingS[1])))
			}
		}
	}
	if len(a.Lines) == 0 {
		a.Findings.Add(Missing, "series-missing", "an emergency series on dry rail is needed")
	}
}

func (a *assessor) tableC3(unit string) {
	for _, row := range tableC3 {
		// The rows for 120 km/h are for wagons that run at it, as every SS wagon does.
		if !slices.Contains(strings.Fields(row.units), unit) || row.kmh == 120 && unit != "SS" && a.c.Vehicle.MaxSpeedKmh <= 100 {
			continue
		}
		stop := limit{clause: c3Clause, braking: Emergency, fromKmh: row.kmh, test: "slip"}
		loads := slices.DeleteFunc(slices.Clone(a.c.Loads), func(l Load) bool {
			return l.State != row.state || row.state == Loaded && a.c.topSpeed(l) < row.kmh && row.kmh > 100
		})
		if len(loads) == 0 {
			stop.quantity = Distance
			a.open("", stop, missing("load-state-missing", "Table C.3 has a row for a load state with state = %q that runs at %g km/h: add that [[load]]", row.state, row.kmh))
		}
		for _, load := range loads {
			a.rowC3(row, load, stop)
		}
	}
	for _, load := range a.c.Loads {
		if !slices.ContainsFunc(a.Lines, func(j Judgement) bool { return j.Load == load.ID }) {
			a.Findings.Add(Warning, "load-not-tabled", "Table C.3 has no row for load state %s of this unit, so it is not judged: check its state and max_speed_kmh", load.ID)
		}
	}
	a.Findings.Add(Note, "scope", "distances and λ are those of Annex S in service, speed by speed; nothing else of Appendix C is assessed")
}

func (a *assessor) rowC3(row c3Row, load Load, stop limit) {
	v := a.c.Vehicle
	if _, castIron := kCurves[v.Brake]; row.starred && v.LoadDevice == EmptyLoaded && (castIron || v.Brake == LL) {
		row.mostPct = 130
	}
	for i, l := range []limit{
		stop.on(Distance, AtMost, float64(row.longestM)), stop.on(Lambda, AtLeast, float64(row.leastPct)),
		stop.on(Distance, AtLeast, float64(row.shortestM)), stop.on(Lambda, AtMost, float64(row.mostPct)),
	} {
		switch force := []KiloNewtons{row.longestAtKn, row.shortestAtKn}[i/2]; {
		case l.value == 0:
		case force == 0:
			a.inWagonLoad(load, l)
		case v.Axles == nil:
			l.bound = ""
			a.open(load.ID, l, missing("axles-missing", "the limit follows from %g kN on each axle: under [vehicle] give axles", force))
		default:
			a.inWagonLoad(load, l.atForce(force, *v.Axles, load.MassT))
			a.Findings.Add(Assumption, "axle-force", "the distance at a force on each axle is taken as 2 s · V + V² · m / (2 · axles · force), with no rotating mass, and its λ from Table S1")
		}
	}
}

// atForce moves a limit out to the distance that a mean retarding force on each axle gives.
func (l limit) atForce(force KiloNewtons, axles int, mass Tonnes) limit {
	v := units.Mps(l.fromKmh)
	distance := Metres(v*c3EquivalentTimeS + v*v*float64(mass)/(2*float64(axles)*float64(force)))
	l.axle = &AxleLimit{ForceKn: force, Axles: axles, DistanceM: distance, Tabled: l.value}
	l.axle.EquivalentTimeS = c3EquivalentTimeS
	if curve, _ := CurveAt(l.fromKmh); l.quantity == Lambda {
		l.value = min(l.value, float64(curve.Lambda(distance)))
	} else {
		l.value = max(l.value, float64(distance))
	}
	return l
}

// inWagonLoad also holds a least λ against a calculated braked mass that stands (S.1.3), since
// that is below every tested one.
func (a *assessor) inWagonLoad(load Load, l limit) {
	a.inLoad(load.ID, l)
	result, calculated := a.loads[a.c.loadIndex(load.ID)].BrakedMassT, load.CalculatedBrakedMassT
	if l.quantity == Lambda && l.bound == AtLeast && result != nil && calculated != nil && *result == *calculated {
		a.ofLoad(load.ID, l)
	}
}

// table4 is SAM F005 7.3. Its references to Table C.3 are judged as a requirement of their own.
func (a *assessor) table4(top KmH) {
	const heaviestAxleT = 18
	l := limit{clause: "Table 4", quantity: Composition}
	a.Findings.Add(Note, "scope", "the thermal capacity on gradients and the equipment are not assessed")
	switch top {
	case 100:
		a.tableC3At(100)
		return
	case 160:
		for _, load := range a.c.Loads {
			// A load state's λ covers only the speeds that it declares (S.1.3.2).
			if l := l.on(Lambda, AtLeast, 130); a.c.topSpeed(load) >= top {
				a.ofLoad(load.ID, l)
			} else {
				a.open(load.ID, l, missing("top-speed-lower", "this load state is tested for %g km/h, and the limit is for 160 km/h: raise max_speed_kmh, and test up to it", a.c.topSpeed(load)))
			}
		}
		a.Findings.Add(Warning, "regime-r", "the 130 %% hold in regime R, without the brake-pipe accelerators: check that the tests were made so")
		return
	case 200:
		a.reserved(l)
		return
	}
	a.tableC3At(120)
	l.braking, l.test = Emergency, "slip"
	l = l.on(Lambda, AtLeast, 100)
	if a.c.Vehicle.Axles == nil {
		a.open("", l, missing("axles-missing", "the limit holds up to 18 t on each axle: under [vehicle] give axles"))
		return
	}
	limitT := heaviestAxleT * Tonnes(*a.c.Vehicle.Axles)
	var heaviest, heaviestJudged Tonnes
	for _, load := range a.c.Loads {
		if heaviest = max(heaviest, load.MassT); !atMost(load.MassT, limitT) {
			continue
		}
		heaviestJudged = max(heaviestJudged, load.MassT)
		for _, l.fromKmh = range map[KmH][]KmH{120: {100}, 140: {100, 140}}[top] {
			a.inWagonLoad(load, l)
		}
	}
	// λ falls as the load rises, so the empty wagon alone shows nothing.
	if l.fromKmh = 100; heaviestJudged < 0.97*min(heaviest, limitT) {
		a.open("", l, missing("load-state-missing", "the limit holds up to 18 t on each axle, and no load state is within 3 %% below that: add one of %g t", limitT))
	}
}

// tableC3At repeats the lines of Table C.3 for one speed.
func (a *assessor) tableC3At(speed KmH) {
	// Table 4 calls for the rows of this speed, whatever top speed the wagon declares.
	inner := assessor{c: a.c, loads: a.loads, ratings: a.ratings}
	inner.c.Vehicle.MaxSpeedKmh = max(speed, a.c.Vehicle.MaxSpeedKmh)
	for _, name := range a.c.Requirements.Apply {
		if unit, is := c3Unit(name); is {
			inner.tableC3(unit)
		}
	}
	var kmh KmH
	for _, j := range inner.Lines {
		// A line of a load state follows that of its series, and has no speed of its own.
		if j.SpeedKmh != 0 {
			kmh = j.SpeedKmh
		}
		if kmh == speed {
			a.Lines = append(a.Lines, j)
		}
	}
}
