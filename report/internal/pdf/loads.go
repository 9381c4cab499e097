package pdf

import "github.com/slipbrake/slipbrake/analysis"

func (w *writer) loads() {
	for i, l := range w.e.Loads {
		if !slipped(l) {
			continue
		}
		w.doc.Heading(w.Textf("Load state %s", inHeading(l.ID)))
		if l.TestLambdaPct != nil {
			c := w.newCalculation()
			c.conclude(l, w.e.Inputs.Loads[i])
			w.put(c.table)
		}
		if l.BrakedMassT == nil {
			w.doc.Caution(w.Text("This load state has NO λ AND NO BRAKED MASS. The findings below say what is missing."))
		}
		w.findings(l.Findings)
	}
}

// conclude goes from the least λ to the mass to mark (S.1.3).
func (c calculation) conclude(l analysis.LoadResult, load analysis.Load) {
	w := c.writer
	c.line("Mass, m", number(w, l.MassT, asGiven), "t", "S.1.3", "")
	c.line("Least λ", number(w, *l.TestLambdaPct, 2), "%", "S.1.3.1.2", "").Cells[4].Text = c.Textf("That of series %s", l.DecidingSeries)
	c.line("Braked mass in the test", number(w, *l.TestBrakedMassT, 2), "t", "S.1.3", "Least λ · m / 100")
	if l.BrakedMassT == nil {
		return
	}
	how := "That in the test: each series has been corrected already"
	if p := l.P10; p != nil {
		a := p.Coefficients
		c.line("Block holders", number(w, p.Holders, 0), "", "S.1.3.1 b", "")
		c.line("Force on a holder in the test, F_test", number(w, p.ForceTestKn, 3), "kN", "S.1.3.1 b", "The force at which k(F) · F / 9.81 is the braked mass of one holder").
			Remark = c.Textf("S.1.2.1, for %s: k(F) = %g − %g · F + %.6f · F² − %.8f · F³", c.e.Inputs.Vehicle.Brake, a[0], -a[1], a[2], -a[3])
		c.line("Efficiency in the test, η_test", number(w, p.EfficiencyTest, 3), "", "S.1.3.1 a", "At most 0.91")
		c.line("Corrected force, F_corr", number(w, p.ForceCorrectedKn, 3), "kN", "S.1.3.1 c", "F_test · 0.83 / η_test")
		c.line("Braked mass after the P10 correction", number(w, p.BrakedMassT, 2), "t", "S.1.3.1 d", "Block holders · k(F_corr) · F_corr / 9.81")
		how = "The braked mass after the P10 correction"
	}
	if calculated := load.CalculatedBrakedMassT; calculated != nil {
		c.line("Braked mass calculated under S.1.2.1", number(w, *calculated, 2), "t", "S.1.3", "")
		how = "The lesser of the tested and the calculated braked mass"
	}
	c.result("Braked mass, B", number(w, *l.BrakedMassT, 2), "t", "S.1.3, S.2", how)
	c.result("Braked mass percentage, λ", number(w, *l.LambdaPct, 1), "%", "S.1.3, S.2", "100 · B / m, in positions P and G")
	const label = "Mass to mark on each wagon"
	if l.MarkedMassT == nil {
		c.line(label, "", "t", "S.1.3.1.2", "The vehicles slipped together are not counted: under [vehicle] give vehicles").Cells[1] = alarm(c.Text("NOT KNOWN"))
		return
	}
	c.line("Wagons that share the braked mass", number(w, *l.Wagons, 0), "", "S.1.3.1.2", "")
	c.result(label, number(w, *l.MarkedMassT, 0), "t", "S.1.1", "B / wagons, rounded down to a whole tonne")
}
