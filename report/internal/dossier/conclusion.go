package dossier

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

// conclude goes from the least λ to the mass to mark (S.1.3).
func (c *calculation) conclude(l analysis.LoadResult, load analysis.Load) {
	mass := func(t analysis.Tonnes) string { return fixed(c.Texts, t, digits.Mass(c.e.Result, l, t, 2)) }
	c.line("Mass, m", fixed(c.Texts, l.MassT, asGiven), "t", "S.1.3", "")
	c.line("Least λ", fixed(c.Texts, *l.TestLambdaPct, 2), "%", "S.1.3.1.2", "").How = c.Textf("That of series %s", l.DecidingSeries)
	c.line("Braked mass in the test", mass(*l.TestBrakedMassT), "t", "S.1.3", "Least λ · m / 100")
	if l.BrakedMassT == nil {
		return
	}
	how := "That in the test: each series has been corrected already"
	if p := l.P10; p != nil {
		a := p.Coefficients
		c.line("Block holders", fixed(c.Texts, p.Holders, 0), "", "S.1.3.1 b", "")
		c.line("Force on a holder in the test, F_test", fixed(c.Texts, p.ForceTestKn, 3), "kN", "S.1.3.1 b", "The force at which k(F) · F / 9.81 is the braked mass of one holder").
			Remark = c.Textf("S.1.2.1, for %s: k(F) = %g − %g · F + %.6f · F² − %.8f · F³", c.e.Inputs.Vehicle.Brake, a[0], -a[1], a[2], -a[3])
		c.line("Efficiency in the test, η_test", fixed(c.Texts, p.EfficiencyTest, 3), "", "S.1.3.1 a", "At most 0.91")
		c.line("Corrected force, F_corr", fixed(c.Texts, p.ForceCorrectedKn, 3), "kN", "S.1.3.1 c", "F_test · 0.83 / η_test")
		c.line("Braked mass after the P10 correction", mass(p.BrakedMassT), "t", "S.1.3.1 d", "Block holders · k(F_corr) · F_corr / 9.81")
		how = "The braked mass after the P10 correction"
	}
	if calculated := load.CalculatedBrakedMassT; calculated != nil {
		c.line("Braked mass calculated under S.1.2.1", mass(*calculated), "t", "S.1.3", "")
		how = "The lesser of the tested and the calculated braked mass"
	}
	c.result("Braked mass, B", mass(*l.BrakedMassT), "t", "S.1.3, S.2", how)
	c.result("Braked mass percentage, λ", fixed(c.Texts, *l.LambdaPct, digits.Lambda(c.e.Result, l)), "%", "S.1.3, S.2", "100 · B / m, in positions P and G")
	const label = "Mass to mark on each wagon"
	if l.MarkedMassT == nil {
		c.line(label, "", "t", "S.1.3.1.2", "The vehicles slipped together are not counted: under [vehicle] give vehicles").amiss(c.Text("NOT KNOWN"))
		return
	}
	c.line("Wagons that share the braked mass", fixed(c.Texts, *l.Wagons, 0), "", "S.1.3.1.2", "")
	c.result(label, fixed(c.Texts, *l.MarkedMassT, 0), "t", "S.1.1", "B / wagons, rounded down to a whole tonne")
}
