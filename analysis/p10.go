package analysis

import "github.com/slipbrake/slipbrake/internal/words"

// kCurve is equation S2 for one type of block, with the forces for which it holds (S.1.2.1).
type kCurve struct {
	a               [4]float64
	leastKn, mostKn KiloNewtons
}

var kCurves = map[Brake]kCurve{
	P10Bg:  {[4]float64{2.145, -5.38e-2, 7.8e-4, -5.36e-6}, 5, 40},
	P10Bgu: {[4]float64{2.137, -5.14e-2, 8.32e-4, -6.04e-6}, 5, 55},
}

// factor is equation S2: k = a0 + a1·F + a2·F² + a3·F³.
func (k kCurve) factor(force KiloNewtons) float64 {
	f := float64(force)
	return k.a[0] + f*(k.a[1]+f*(k.a[2]+f*k.a[3]))
}

// brakedMass is equation S1 for one block holder: B = k(F)·F / 9.81.
func (k kCurve) brakedMass(force KiloNewtons) Tonnes {
	return Tonnes(k.factor(force) * float64(force) / gravityMps2)
}

// force inverts brakedMass by bisection. The curve rises over its whole range.
func (k kCurve) force(perHolder Tonnes) (KiloNewtons, bool) {
	low, high := k.leastKn, k.mostKn
	if !atLeast(perHolder, k.brakedMass(low)) || !atMost(perHolder, k.brakedMass(high)) {
		return 0, false
	}
	for range 60 {
		if mid := (low + high) / 2; k.brakedMass(mid) < perHolder {
			low = mid
		} else {
			high = mid
		}
	}
	return (low + high) / 2, true
}

// takesP10Correction says whether S.1.3.1 a–d takes the place of S.3.2.2 a.
func (c Campaign) takesP10Correction() bool {
	_, castIron := kCurves[c.Vehicle.Brake]
	return castIron && c.Rigging.conventional()
}

var p10Purpose = words.Say("the P10 correction (S.1.3.1)")

// p10Inputs is step a of S.1.3.1. It names every input that is missing.
func p10Inputs(c Campaign, found *Findings) *P10Correction {
	eta, known := c.Rigging.testEfficiency(p10Purpose, found)
	if c.Vehicle.BlockHolders == nil {
		found.Add(Missing, "block-holders-missing", "%s cannot be made: under [vehicle] give block_holders", p10Purpose)
		known = false
	}
	if !known {
		return nil
	}
	if eta > newRiggingEfficiency {
		found.Add(Note, "efficiency-cut", "η_test = %.3f is cut to 0.91, the most that S.1.3.1 a allows", eta)
		eta = newRiggingEfficiency
	}
	if given := c.Rigging.EfficiencyService; given != nil && *given != p10ServiceEfficiency {
		found.Add(Warning, "service-efficiency-fixed", "efficiency_service = %g is not used: S.1.3.1 c fixes 0.83 for P10 blocks with conventional rigging", *given)
	}
	curve := kCurves[c.Vehicle.Brake]
	return &P10Correction{
		Holders: *c.Vehicle.BlockHolders, Coefficients: curve.a, LeastForceKn: curve.leastKn, MostForceKn: curve.mostKn,
		EfficiencyTest: eta, EfficiencyService: p10ServiceEfficiency,
	}
}

// solve is steps b to d of S.1.3.1: from the test's braked mass to the force on a holder, to
// that force at the service efficiency, and back.
func (p *P10Correction) solve(brake Brake, test Tonnes, found *Findings) bool {
	curve, holders := kCurves[brake], Tonnes(p.Holders)
	force, inRange := curve.force(test / holders)
	if !inRange {
		found.Add(Missing, "p10-out-of-range", "%s has no result: %.3f t on each of %d holders is outside the %.3f–%.3f t (%g–%g kN) of the %s curve; check block_holders and mass_t",
			p10Purpose, test/holders, p.Holders, curve.brakedMass(curve.leastKn), curve.brakedMass(curve.mostKn), curve.leastKn, curve.mostKn, brake)
		return false
	}
	corrected := force * KiloNewtons(p.EfficiencyService/p.EfficiencyTest)
	if !atLeast(corrected, curve.leastKn) || !atMost(corrected, curve.mostKn) {
		found.Add(Missing, "p10-out-of-range", "%s has no result: the corrected force of %.2f kN is outside the %g–%g kN of the %s curve",
			p10Purpose, words.Against(corrected, curve.leastKn, curve.mostKn), curve.leastKn, curve.mostKn, brake)
		return false
	}
	p.ForceTestKn, p.ForceCorrectedKn, p.BrakedMassT = force, corrected, holders*curve.brakedMass(corrected)
	return true
}
