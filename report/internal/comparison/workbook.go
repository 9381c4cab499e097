package comparison

import (
	"fmt"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/names"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// book lays out the workbook. Each figure is a formula over the runs, and stores the program's value,
// so that a spreadsheet checks the program by recalculating.
type book struct {
	writer
	text  Text
	names *names.Set
}

// Workbook returns the xlsx file.
func (c *Comparison) Workbook(l words.Language, program string) ([]byte, error) {
	b := book{writer{l, c}, c.Text(l), names.Sheets()}
	summary := b.newSheet(b.Text("Comparison"), b.heading(), 26, 7, 14, 12, 12, 12, 11, 11, 11, 28)
	across(summary, sheet.Banner, b.Textf("As issued: %s", b.text.Answer))
	b.addRemarks(summary, b.text.Remarks)
	b.addTable(summary, b.text.Campaigns, 1, 3, 2, 2, 2)
	sheets := []*sheet.Sheet{summary}
	if len(c.Groups) > 0 {
		runs := b.runsSheet()
		for _, section := range b.text.Sections {
			s := b.seriesSheet(section, runs)
			s.summarise(summary)
			sheets = append(sheets, s.sheet)
		}
		sheets = append(sheets, runs)
	}
	b.addLoads(summary)
	b.addTable(summary, b.text.Settings, 3, 3, 3, 1)
	b.addTable(summary, b.text.Unmatched, 1, 2, 7)
	if len(b.text.Method) > 0 {
		across(summary, sheet.Heading, b.Text("Method"))
	}
	for _, paragraph := range b.text.Method {
		across(summary, sheet.Note, paragraph)
	}
	whole := sheet.Book{Title: b.heading(), Program: program, PageFooter: b.Text("&L&A&RPage &P of &N"), Sheets: sheets}
	if b.text.Stamp != "" {
		whole.PageHeader = "&C&B" + b.text.Stamp
	}
	data, err := whole.Bytes()
	if err != nil {
		return nil, words.Errorf("making the workbook: %w", err)
	}
	return data, nil
}

func (w writer) heading() string {
	return w.Textf("Comparison with %s", words.Short(w.c.Sources[0].Name, 60))
}

func (b book) newSheet(name, title string, widths ...float64) *sheet.Sheet {
	s := &sheet.Sheet{Name: b.names.Take(name), Widths: widths, Portrait: true}
	across(s, sheet.Title, title)
	if b.text.Stamp != "" {
		across(s, sheet.Caution, b.text.Stamp)
	}
	return s
}

func across(s *sheet.Sheet, role sheet.Role, text string) {
	s.Add(sheet.Cell{Value: text, Role: role, Span: len(s.Widths)})
}

func (b book) addRemarks(s *sheet.Sheet, remarks []Remark) {
	for _, remark := range remarks {
		across(s, map[bool]sheet.Role{true: sheet.Caution, false: sheet.Note}[remark.Warning], remark.Text)
	}
}

// addTexts adds a row whose cells cover so many columns each, or else one.
func addTexts(s *sheet.Sheet, role sheet.Role, texts []string, spans ...int) []sheet.Ref {
	cells := make([]sheet.Cell, len(texts))
	for i, text := range texts {
		cells[i] = label(text).As(role)
		if i < len(spans) {
			cells[i].Span = spans[i]
		}
	}
	return s.Add(cells...)
}

func (b book) addHeaders(s *sheet.Sheet, headers ...string) []sheet.Ref {
	return addTexts(s, sheet.Header, b.table("", headers...).Headers)
}

func (b book) addTable(s *sheet.Sheet, t Table, spans ...int) {
	if t.IsEmpty() {
		return
	}
	across(s, sheet.Heading, t.Title)
	if len(t.Rows) > 0 {
		addTexts(s, sheet.Header, t.Headers, spans...)
	}
	for _, row := range t.Rows {
		addTexts(s, sheet.Plain, row.Cells, spans...)
	}
	if t.Note != "" {
		across(s, sheet.Note, t.Note)
	}
}

// addLoads takes each result as issued: its own report derives it.
func (b book) addLoads(s *sheet.Sheet) {
	t := b.text.Loads
	if t.IsEmpty() {
		return
	}
	across(s, sheet.Heading, t.Title)
	addTexts(s, sheet.Header, t.Headers, 2, 1, 1, 1, 2)
	for _, load := range b.c.Sources[0].e.Loads {
		var reference []sheet.Ref
		for _, d := range b.c.Loads {
			if d.Load != load.ID || d.DifferencePct == nil {
				continue
			}
			if reference == nil {
				reference = s.Add(label(b.text.Names[0]).Over(2), input(load.LambdaPct, 1), blank, blank,
					input(load.BrakedMassT, 2).Over(2), blank, blank, label(load.ID))
			}
			row := s.Add(label(d.Name).Over(2), input(d.LambdaPct, 1), blank, issued(d.UncertaintyPct, 1),
				input(d.BrakedMassT, 2).Over(2), blank, issued(d.UncertaintyT, 2), label(d.OwnLoad))
			row[2].Set(live(d.DifferencePct, 1, "%s-%s", row[1], reference[1]))
			row[5].Set(live(d.DifferenceT, 2, "%s-%s", row[4], reference[4]))
		}
	}
	across(s, sheet.Note, t.Note)
}

var (
	blank   = sheet.Cell{}
	nothing = sheet.Cell{Value: dash, Right: true}
)

func label(text string) sheet.Cell {
	if text == "" {
		return blank
	}
	return sheet.Cell{Value: text}
}

// issued is a value that no formula gives.
func issued[T ~float64](value *T, decimals int) sheet.Cell {
	if value == nil {
		return nothing
	}
	return sheet.Cell{Value: float64(*value), Decimals: decimals}
}

// input is a value that formulas read.
func input[T ~float64](value *T, decimals int) sheet.Cell {
	if value == nil {
		return nothing
	}
	return issued(value, decimals).As(sheet.Input)
}

// live is a formula with the value that it must give. There is none for a value that does not exist.
func live[T ~float64](value *T, decimals int, format string, args ...any) sheet.Cell {
	cell := issued(value, decimals)
	if value != nil {
		cell.Formula = fmt.Sprintf(format, args...)
	}
	return cell
}

func copyOf(from sheet.Ref) sheet.Cell {
	c := from.Cell()
	return sheet.Cell{Value: c.Value, Decimals: c.Decimals, Right: c.Right, Room: c.Room, Formula: from.String()}
}
