package workbook

import (
	"fmt"
	"math"
	"strings"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// toleranceText is how near a value must be to a limit to count as equal to it, as in the analysis.
var toleranceText = fmt.Sprintf("1E%.0f", math.Log10(units.Tolerance))

func text(s string) sheet.Cell {
	if s == "" {
		return sheet.Cell{}
	}
	return sheet.Cell{Value: s}
}

type numeric interface{ ~float64 | ~int }

func number[T numeric](value T, decimals int) sheet.Cell {
	return sheet.Cell{Value: float64(value), Decimals: decimals}
}

// optional is an empty cell for a value that does not exist.
func optional[T numeric](value *T, decimals int) sheet.Cell {
	if value == nil {
		return sheet.Cell{Decimals: decimals}
	}
	return number(*value, decimals)
}

// input is a value that formulas read, shown as it was given.
func input[T numeric](value T) sheet.Cell { return number(value, sheet.AllDigits).As(sheet.Input) }

// live is a formula with the value that it must give.
func live[T numeric](value T, decimals int, format string, args ...any) sheet.Cell {
	return sheet.Cell{Value: float64(value), Decimals: decimals, Formula: fmt.Sprintf(format, args...)}
}

// copyOf shows another cell.
func copyOf(from sheet.Ref) sheet.Cell {
	c := from.Cell()
	return sheet.Cell{Value: c.Value, Decimals: c.Decimals, Calm: c.Calm, Formula: from.String()}
}

// rounded shows another cell to one decimal, or a dash if there is none.
func rounded(from sheet.Ref) sheet.Cell {
	if !from.Exists() {
		return dash()
	}
	return live(from.Number(), 1, "%s", from)
}

func dash() sheet.Cell { return sheet.Cell{Value: "–", Right: true} }

// condition is a test in a formula, with its outcome as issued.
type condition struct {
	formula string
	holds   bool
}

func when(holds bool, format string, args ...any) condition {
	return condition{fmt.Sprintf(format, args...), holds}
}

func all(conditions ...condition) condition {
	switch len(conditions) {
	case 0:
		return condition{"TRUE()", true}
	case 1:
		return conditions[0]
	}
	formulas, holds := make([]string, len(conditions)), true
	for i, c := range conditions {
		formulas[i], holds = c.formula, holds && c.holds
	}
	return when(holds, "AND(%s)", strings.Join(formulas, ","))
}

func not(c condition) condition { return when(!c.holds, "NOT(%s)", c.formula) }

// calm is the condition that a checking cell finds all well.
func calm(at sheet.Ref) condition {
	return when(at.Cell().Value == at.Cell().Calm, "%s=%s", at, sheet.Quote(at.Cell().Calm))
}

// unchanged is the condition that a checking cell says what it said as issued.
func unchanged(at sheet.Ref) condition {
	said, _ := at.Cell().Value.(string)
	return when(true, "%s=%s", at, sheet.Quote(said))
}

// either says in words whether a condition holds. One that cannot be worked out does not.
func either(c condition, good, bad string) sheet.Cell {
	cell := sheet.Cell{Value: bad, Calm: good, Room: bad}
	if c.holds {
		cell.Value = good
	}
	cell.Formula = fmt.Sprintf("IF(IFERROR(%s,FALSE()),%s,%s)", c.formula, sheet.Quote(good), sheet.Quote(bad))
	return cell
}

func (b *builder) yesOrNo(c condition) sheet.Cell { return either(c, b.Text("yes"), b.Text("NO")) }

func (b *builder) metOrNot(c condition) sheet.Cell {
	return either(c, b.Text("met"), b.Text("NOT MET"))
}

// across adds a text as wide as the sheet.
func across(s *sheet.Sheet, role sheet.Role, content string) sheet.Ref {
	return s.Add(text(content).As(role).Over(len(s.Widths)))[0]
}

// table is rows whose cells cover the same columns as its headers.
type table struct {
	sheet *sheet.Sheet
	spans []int
}

// newTable adds the headers, which it translates. Without spans, each covers one column.
func (b *builder) newTable(s *sheet.Sheet, spans []int, headers ...string) table {
	t := table{s, spans}
	translated := make([]string, len(headers))
	for i, header := range headers {
		translated[i] = b.Text(header)
	}
	t.addHeaders(translated)
	return t
}

func (t table) addHeaders(headers []string) {
	cells := make([]sheet.Cell, len(headers))
	for i, header := range headers {
		cells[i] = text(header).As(sheet.Header)
	}
	t.add(cells...)
}

func (t table) addRows(rows [][]dossier.Cell) {
	for _, row := range rows {
		cells := make([]sheet.Cell, len(row))
		for i, cell := range row {
			if cells[i] = text(cell.Text); cell.Alarm {
				cells[i].Role = sheet.Caution
			}
		}
		t.add(cells...)
	}
}

func (t table) add(cells ...sheet.Cell) []sheet.Ref {
	for i := range min(len(cells), len(t.spans)) {
		cells[i].Span = t.spans[i]
	}
	return t.sheet.Add(cells...)
}
