package stop

import "math"

// The first terms of a fit. Those of its departures come last.
const (
	initialSpeed = iota
	slowingBefore
)

// gripNearRest is the shape in which friction rises towards rest.
func gripNearRest(mps float64) float64 { return math.Exp(-mps / 7) }

// termsAt returns the causes of the speed, for a force that follows the pressure after a lag.
func (f *fit) termsAt(lagS float64) []term {
	const (
		resistance = iota + slowingBefore + 1
		friction
		frictionSlope
		frictionBend
		frictionNearRest
		frictionAtRest
		lightGrip
		weakSpring
		laterPressure
		count
	)
	n, a := len(f.mps), f.fullMps2
	terms := make([]term, count, count+len(f.departures))
	room := make([]float64, count*n)
	for j, prior := range [count][2]float64{
		initialSpeed: {f.mps[f.applied], 10}, slowingBefore: {0, 0.5}, resistance: {f.coastMps2, f.coastSpreadMps2},
		friction: {a, a}, frictionSlope: {0, 0.3 * a}, frictionBend: {0, 0.3 * a},
		frictionNearRest: {0.3 * a, a}, frictionAtRest: {0, 0.2 * a},
		lightGrip: {0.2 * a, 0.35 * a}, weakSpring: {0, 0.5 * a}, laterPressure: {0, 0.5 * a},
	} {
		terms[j] = term{room[j*n:][:n], prior[0], prior[1]}
	}
	var sum, atTrigger [count]float64
	was := f.drive.impulse(f.sinceS[0] - lagS)
	for k, sinceS := range f.sinceS {
		is, mps := f.drive.impulse(sinceS-lagS), (f.mps[k]+f.mps[max(0, k-1)])/2
		lost, grip := 1-mps/f.mps[f.applied], gripNearRest(mps)
		// The speed at the trigger is a term of its own, so the others count from there.
		if k == f.applied {
			atTrigger = sum
			now := f.drive.impulse(-lagS)
			atTrigger[friction] -= now[proportional] - was[proportional]
			atTrigger[lightGrip] -= now[concave] - was[concave]
			atTrigger[weakSpring] -= now[unsprung] - was[unsprung]
		}
		impulse := is[proportional] - was[proportional]
		sum[friction] -= impulse
		sum[frictionSlope] -= impulse * lost
		sum[frictionBend] -= impulse * lost * lost
		sum[frictionNearRest] -= impulse * grip
		sum[frictionAtRest] -= impulse * grip * grip
		sum[lightGrip] -= is[concave] - was[concave]
		sum[weakSpring] -= is[unsprung] - was[unsprung]
		sum[laterPressure] -= is[afterwards] - was[afterwards]
		sum[initialSpeed], sum[slowingBefore], sum[resistance] = 1, -min(sinceS+f.freeS, 0), -max(sinceS, -f.freeS)
		for j := range sum {
			terms[j].mps[k] = sum[j]
		}
		was = is
	}
	for j := friction; j < count; j++ {
		for k := range terms[j].mps {
			terms[j].mps[k] -= atTrigger[j]
		}
	}
	for _, t := range terms {
		f.smooth(t.mps)
	}
	for _, d := range f.departures {
		terms = append(terms, d.term)
	}
	return terms
}
