package pdf

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/page"
)

func (w *writer) uncertainty() {
	w.budgets()
	for i, open := range w.OpenErrors() {
		if i == 0 {
			w.doc.Lead(func() { w.doc.Paragraph(w.OpenErrorsMethod()) })
		}
		w.putAs(open.Title, sharedTable(open.Table))
	}
}

func (w *writer) budgets() {
	budgets := w.e.Dossier.Uncertainty
	if len(budgets) == 0 {
		w.doc.Paragraph(w.Text("No series has a final result yet, so there is no uncertainty to state."))
		return
	}
	w.doc.Paragraph(w.UncertaintyMethod())
	t := sharedTable(w.Uncertainties())
	for _, row := range t.Rows {
		if expanded := &row.Cells[2]; expanded.Look != page.Alarm {
			expanded.Look = page.Strong
		}
	}
	w.putAs(w.Text("Uncertainty of each result"), t)
	// A λ has the sources of its distance or its braked mass, and the workbook has its budget.
	for _, b := range slices.DeleteFunc(slices.Clone(budgets), func(b analysis.Budget) bool { return b.Quantity == "lambda_pct" }) {
		w.budget(b)
	}
}

func (w *writer) budget(b analysis.Budget) {
	b.Series, b.Load = inHeading(b.Series), inHeading(b.Load)
	name, unit := w.Subject(b)
	t := w.newTable("Source of error", "Evaluation", "Limit ±", "u", "Unit", "Sensitivity", "Contribution", "Share (%)")
	for _, term := range b.Terms {
		share := dash // of a part of the variance, it would mislead
		if b.Expanded != nil {
			share = number(w, term.SharePct, 0)
		}
		t.add(plain(w.Source(term.Source)), plain(w.Basis(term)), plain(optional(w, term.Limit, asGiven)), plain(number(w, term.Standard, 4)), plain(term.Unit),
			plain(number(w, term.Sensitivity, 3)), plain(number(w, term.Contribution, 3)), plain(share))
	}
	total := func(label string, value float64) {
		cells := make([]page.Cell, len(t.Headers))
		cells[0], cells[6] = strong(w.Text(label)), strong(number(w, value, 3))
		t.add(cells...)
	}
	lacking, exact := w.BudgetNotes(b)
	if b.Expanded != nil {
		total("Combined, u", *b.Standard)
		total("Expanded, U = 2 · u", *b.Expanded)
	}
	w.putAs(w.Textf("Uncertainty budget. %s (%s)", name, unit), t)
	w.doc.Caution(lacking)
	w.doc.Note(exact)
}
