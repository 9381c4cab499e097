package analysis

import (
	"fmt"

	"github.com/slipbrake/slipbrake/internal/words"
)

// table2 is SAM F005 7.1.1: the emergency stop of a locomotive alone, in regime P on dry rail.
var table2 = []struct {
	name     string
	train    Message
	kmh      KmH
	longestM float64
}{
	{"passenger-200", words.Say("passenger train"), 200, 1940},
	{"passenger-160", words.Say("passenger train"), 160, 1250},
	{"freight-160", words.Say("freight train"), 160, 1250},
	{"140", words.Say("passenger or freight train"), 140, 1140},
	{"passenger-120", words.Say("passenger train"), 120, 880},
	{"freight-120", words.Say("freight train"), 120, 940},
	{"freight-100", words.Say("freight train"), 100, 855},
}

// lightEngines is 7.1.2: the distances in humid conditions of a locomotive that runs alone.
var lightEngines = map[KmH]struct {
	clause string
	// serviceM is for a direct brake that is used as a service brake.
	emergencyM, serviceM float64
}{
	100: {"7.1.2.1", 830, 1000},
	120: {"7.1.2.2", 920, 1100},
}

// The direct brake's stop, at either speed of running.
const directFromKmh, directLongestM = 30, 60

func locomotiveRules() (sets []ruleSet) {
	for _, row := range table2 {
		source := words.Say("EPSF SAM F005, Table 2: locomotive of a %s at %g km/h", row.train, row.kmh)
		sets = append(sets, ruleSet{"sam-f005-locomotive-" + row.name, source, func(a *assessor) {
			if stop := (limit{clause: "Table 2", braking: Emergency, fromKmh: row.kmh}); a.alone(stop.clause) {
				a.inEveryLoad(stop.on(DryDistance, AtMost, row.longestM))
			}
			a.Findings.Add(Note, "scope", "the thermal capacity on gradients and the equipment are not assessed")
		}})
	}
	for _, speed := range []KmH{100, 120} {
		source := words.Say("EPSF SAM F005, 7.1.2: locomotive running alone at %g km/h", speed)
		sets = append(sets, ruleSet{lightEngineName(speed), source, func(a *assessor) { a.lightEngine(speed) }})
	}
	return sets
}

func lightEngineName(speed KmH) string { return fmt.Sprint("sam-f005-light-engine-", speed) }

func (v Vehicle) isLoneEngine() bool {
	return v.Kind == Locomotive && (v.Vehicles == nil || *v.Vehicles == 1)
}

func lacksLoneEngine() Findings {
	return missing("not-alone",
		`these limits are for one locomotive alone: under [vehicle] they need kind = "locomotive" and vehicles = 1`)
}

// alone adds a line that is not assessed, unless the vehicle is one locomotive.
func (a *assessor) alone(clause string) bool {
	if a.c.Vehicle.isLoneEngine() {
		return true
	}
	a.open("", limit{clause: clause, quantity: Composition}, lacksLoneEngine())
	return false
}

func (a *assessor) lightEngine(speed KmH) {
	row := lightEngines[speed]
	if !a.alone(row.clause) {
		return
	}
	direct := limit{clause: row.clause, braking: DirectBrake, fromKmh: directFromKmh}
	a.inEveryLoad(lightEngineStop(speed), direct.on(HumidDistance, AtMost, directLongestM))
	switch direct.fromKmh = speed; a.c.Requirements.DirectBrake {
	case "emergency":
		a.inEveryLoad(direct.on(HumidDistance, AtMost, row.emergencyM))
	case "service":
		a.inEveryLoad(direct.on(HumidDistance, AtMost, row.serviceM))
	case "":
		direct.quantity = HumidDistance
		a.open("", direct, missing("direct-brake-missing", `the limit depends on what the direct brake is used for: under [requirements] give direct_brake = "emergency", "service" or "shunting"`))
	}
	a.Findings.Add(Note, "scope", "the thermal capacity on gradients and the equipment are not assessed")
}

func lightEngineStop(speed KmH) limit {
	row := lightEngines[speed]
	return limit{clause: row.clause, braking: Emergency, fromKmh: speed, catenaryOff: true}.on(HumidDistance, AtMost, row.emergencyM)
}
