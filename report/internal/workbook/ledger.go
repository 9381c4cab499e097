package workbook

import (
	"slices"

	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// mostInOneFormula keeps a formula far below Excel's 8192 characters and 255 arguments.
const mostInOneFormula = 24

// every is [all] for a list that grows with the campaign. A long one is worked out in rows of
// a sheet of its own, which are then counted, so that no formula grows with it.
func (b *builder) every(conditions ...condition) condition {
	if len(conditions) <= mostInOneFormula {
		return all(conditions...)
	}
	if b.ledger == nil {
		b.ledger = b.newSheet(b.Text("Live checks"), b.Text("Live checks"), 90)
		across(b.ledger, sheet.Note, b.Text("Each row is a part of a live check that is too long for one formula."))
	}
	var parts []sheet.Ref
	for some := range slices.Chunk(conditions, mostInOneFormula) {
		parts = append(parts, b.ledger.Add(b.yesOrNo(all(some...)))[0])
	}
	rows := parts[0].To(parts[len(parts)-1])
	return when(all(conditions...).holds, "COUNTIF(%s,%s)=%d", rows, sheet.Quote(b.Text("yes")), len(parts))
}
