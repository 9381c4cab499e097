package workbook

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// uncertaintySheet combines each budget with formulas, over the sensitivities as issued.
func (b *builder) uncertaintySheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Uncertainty"), b.Text("Measurement uncertainty, as issued"), 38, 24, 10, 15, 9, 14, 14, 12)
	s.Portrait = true
	if len(b.e.Dossier.Uncertainty) == 0 {
		across(s, sheet.Note, b.Text("No series has a final result yet, so there is no uncertainty to state."))
	} else {
		across(s, sheet.Note, b.UncertaintyMethod())
		across(s, sheet.Note, b.Text("A limit can be edited here. The results, sensitivities and scatter are stored, and do not follow edits on other sheets."))
	}
	for _, budget := range b.e.Dossier.Uncertainty {
		b.budget(s, budget)
	}
	for i, open := range b.OpenErrors() {
		across(s, sheet.Heading, open.Title)
		if i == 0 {
			across(s, sheet.Note, b.OpenErrorsMethod())
		}
		t := table{s, []int{2, 2, 4}}
		t.addHeaders(open.Headers)
		t.addRows(open.Rows)
	}
	return s
}

func (b *builder) budget(s *sheet.Sheet, budget analysis.Budget) {
	const limitColumn, standardColumn, sensitivityColumn, contributionColumn, shareColumn = 2, 3, 5, 6, 7
	name, unit := b.Subject(budget)
	across(s, sheet.Heading, name)
	t := b.newTable(s, nil, "Source of error", "Evaluation", "Limit ±", "Standard uncertainty", "Unit", "Sensitivity", "Contribution", "Share (%)")
	var rows [][]sheet.Ref
	for _, term := range budget.Terms {
		row := t.add(text(b.Source(term.Source)), text(b.Basis(term)), dash(), number(term.Standard, 4), text(term.Unit), number(term.Sensitivity, 4), sheet.Cell{}, sheet.Cell{})
		if term.Limit != nil {
			row[limitColumn].Set(input(*term.Limit))
			row[standardColumn].Set(live(term.Standard, 4, "%s/SQRT(3)", row[limitColumn]))
		}
		row[contributionColumn].Set(live(term.Contribution, 3, "ABS(%s)*%s", row[sensitivityColumn], row[standardColumn]))
		rows = append(rows, row)
	}
	contributions := rows[0][contributionColumn].To(rows[len(rows)-1][contributionColumn])
	for i, row := range rows {
		row[shareColumn].Set(live(budget.Terms[i].SharePct, 0, "IF(SUMSQ(%s)=0,0,100*%s^2/SUMSQ(%[1]s))", contributions, row[contributionColumn]))
	}
	totals := table{s, []int{contributionColumn}}
	total := func(label string, value sheet.Cell, unit string) sheet.Ref {
		return totals.add(text(b.Text(label)).As(value.Role), value, text(unit))[1]
	}
	total("Result", number(budget.Value, 3), unit)
	lacking, exact := b.BudgetNotes(budget)
	if budget.Expanded == nil {
		across(s, sheet.Caution, lacking)
	} else {
		standard := total("Combined standard uncertainty, u", live(*budget.Standard, 3, "SQRT(SUMSQ(%s))", contributions), unit)
		total("Expanded uncertainty, U = 2 · u", live(*budget.Expanded, 3, "%d*%s", analysis.CoverageFactor, standard).As(sheet.Result), unit)
		total("Estimated coverage", number(*budget.CoveragePct, 0), "%")
	}
	if exact != "" {
		across(s, sheet.Note, exact)
	}
}
