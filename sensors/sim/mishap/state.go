package mishap

import "github.com/slipbrake/slipbrake/sensors"

// stateKinds are runs in which the brake was not in its proper state.
func stateKinds() []Kind {
	noCylinder := without(sensors.Cylinder)
	return []Kind{
		{Name: "speed trimmed by the brake", Class: Faulty, spoil: trimmed},
		{Name: "speed trimmed, pipe only", Class: Faulty, spoil: trimmed, rig: all(noCylinder, noTrigger)},
		{Name: "service runs into emergency", Class: Faulty, spoil: serviceFirst},
		{Name: "service runs into emergency, no cylinder", Class: Faulty, spoil: serviceFirst, rig: noCylinder},
		{Name: "not yet released", Class: Faulty, spoil: notYetReleased},
		{Name: "not yet released, no cylinder", Class: Faulty, spoil: notYetReleased, rig: noCylinder},
		{Name: "air left in the cylinder", Class: Faulty, spoil: airLeft},
		{Name: "another brake drags", Class: Faulty, spoil: drags},
		{Name: "another brake joins in", Class: Faulty, spoil: joinsIn},
		{Name: "another brake joins an untidy one", Class: Faulty, wagon: all(fades, wanders), spoil: joinsIn},
		{Name: "released early", Class: Faulty, spoil: releasedEarly},
	}
}

// trimmed makes a first step of the service brake, and leaves it on.
func trimmed(p *plan) {
	p.pipeBeforeBar = p.pipeBeforeBar.plus(rise(-p.between(5, 9), 1.2).times(-p.between(0.35, 0.5)))
}

// serviceFirst has the pipe falling steadily when the emergency valve opens.
func serviceFirst(p *plan) {
	forS, barPerS := p.between(1.1, 2.2), p.between(0.35, 0.5)
	p.pipeBeforeBar = p.pipeBeforeBar.plus(func(sinceS float64) float64 { return -barPerS * max(0, sinceS+forS) })
}

// notYetReleased ends a service application too shortly before the test for the cylinder to empty.
func notYetReleased(p *plan) {
	const edgeS, holdS = 2, 5
	p.leadS += 15
	fromS := -p.between(6, 10) - edgeS - holdS
	p.pipeBeforeBar = p.pipeBeforeBar.plus(hump(fromS, edgeS, holdS).times(-p.between(1, 1.3)))
}

func airLeft(p *plan) { p.residualBar = p.between(0.5, 0.9) }

// drags is a hand brake left on. It shows only once the locomotive no longer pulls against it.
func drags(p *plan) { p.coastS, p.otherBrakeMps2 = p.between(5, 9), constant(p.between(0.2, 0.35)) }

// joinsIn is a hand brake that somebody winds on during the stop.
func joinsIn(p *plan) {
	p.otherBrakeMps2 = rise(p.between(8, 16), p.between(0.5, 2)).times(p.between(0.2, 0.35))
}

func releasedEarly(p *plan) {
	p.rechargeBar = rise(p.drive().passingS(p.between(45, 70)), 3).times(p.pipeBeforeBar(0))
}
