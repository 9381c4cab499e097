package workbook

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// calculation is a list of quantities, each with its unit, its clause and how it was obtained.
// Beside each live value stands the program's, which no edit changes.
type calculation struct {
	*builder
	sheet *sheet.Sheet
	// spans are those of the six columns of a line.
	spans []int
	// asIssued compares each formula with the program's value.
	asIssued []condition
}

// section starts a table of lines.
func (c *calculation) section(heading string) {
	across(c.sheet, sheet.Heading, heading)
	c.newTable(c.sheet, c.spans, "Quantity", "Value", "Unit", "As issued", "Clause", "How it is obtained")
}

// line adds a quantity, and returns its cell. It translates label and how.
func (c *calculation) line(label string, value sheet.Cell, unit, clause, how string) sheet.Ref {
	return c.wordedLine(c.Text(label), value, unit, clause, c.Text(how))
}

func (c *calculation) wordedLine(label string, value sheet.Cell, unit, clause, how string) sheet.Ref {
	name := text(label)
	if value.Role == sheet.Result {
		name.Role = sheet.Result
	}
	value.Right = true
	issued := sheet.Cell{Value: value.Value, Decimals: value.Decimals, Right: true}
	// A bare number is the same in every language.
	if strings.ContainsFunc(clause, unicode.IsLetter) {
		clause = c.Text(clause)
	}
	refs := table{c.sheet, c.spans}.add(name, value, text(unit), issued, text(clause), text(how))
	if _, isNumber := value.Value.(float64); isNumber && value.Formula != "" {
		c.asIssued = append(c.asIssued, when(true, "ABS(%s-%s)<1E-6", refs[1], refs[3]))
	}
	return refs[1]
}

// liveChecks are the two checks that say whether a result survives the edits made to the workbook.
type liveChecks struct{ holds, same sheet.Ref }

func (c *calculation) addLiveChecks(how string, decisions ...condition) liveChecks {
	c.section(c.Text("Live checks"))
	checks := liveChecks{
		holds: c.line("The stored decisions still hold", c.yesOrNo(c.every(decisions...)), "", "", how),
		same: c.line("The figures are those issued", c.yesOrNo(c.every(c.asIssued...)), "", "",
			"Every formula above gives the value beside it, to 0.000001"),
	}
	c.allLiveChecks = append(c.allLiveChecks, checks)
	return checks
}

// liveBanner says what the checks of one or more calculations come to.
func (b *builder) liveBanner(of ...liveChecks) sheet.Cell {
	var holds, same []condition
	for _, s := range of {
		holds, same = append(holds, calm(s.holds)), append(same, calm(s.same))
	}
	broken := b.Text("Live check: A STORED DECISION NO LONGER HOLDS with the edited inputs. Do not use these figures: evaluate the campaign again.")
	allHold := b.every(holds...)
	banner := either(b.every(same...), b.Text("Live check: the formulas give the figures as issued, and the stored decisions hold."),
		b.Text("Live check: INPUTS WERE EDITED, and the figures differ from those issued. The stored decisions still hold."))
	banner.Formula = fmt.Sprintf("IF(%s,%s,%s)", allHold.formula, banner.Formula, sheet.Quote(broken))
	if !allHold.holds {
		banner.Value = broken
	}
	banner.Role, banner.Room = sheet.Banner, broken
	return banner
}

// findings lists findings under a calculation.
func (c *calculation) findings(found analysis.Findings) {
	if len(found) == 0 {
		return
	}
	across(c.sheet, sheet.Heading, c.Text("Findings, as issued"))
	for _, f := range found {
		c.sheet.Add(c.level(f.Level), text(c.Render(f.Words())).Over(len(c.sheet.Widths)-1))
	}
}

func (b *builder) level(level analysis.Level) sheet.Cell {
	cell := text(b.Term(string(level)))
	if level != analysis.Note && level != analysis.Assumption {
		cell.Role = sheet.Result
	}
	return cell
}
