package pdf

func (w *writer) loads() {
	for i, l := range w.e.Loads {
		if !slipped(l) {
			continue
		}
		w.doc.Heading(w.Textf("Load state %s", inHeading(l.ID)))
		if l.TestLambdaPct != nil {
			w.calculation(w.Textf("Calculation for load state %s", inHeading(l.ID)), w.LoadCalculation(l, w.e.Inputs.Loads[i]))
		}
		if l.BrakedMassT == nil {
			w.doc.Caution(w.Text("This load state has NO λ AND NO BRAKED MASS. The findings below say what is missing."))
		}
		w.findings(l.Findings)
	}
}
