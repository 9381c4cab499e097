package workbook

import (
	"strings"

	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// particularsSheet has what the settings declare for the test report.
func (b *builder) particularsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Particulars"), b.Name(), 28, 24, 18, 20, 13, 15, 16)
	s.Portrait = true
	columns := len(s.Widths)
	table{s, []int{1, columns - 1}}.addRows(b.Particulars().Rows)
	across(s, sheet.Note, b.Scope())
	b.laboratoryTexts(s)

	across(s, sheet.Heading, b.Text("Test conditions"))
	conditions, t := b.Conditions(), table{s, []int{1, 1, 2, 3}}
	t.addHeaders(conditions.Headers)
	t.addRows(conditions.Rows)

	across(s, sheet.Heading, b.Text("Instruments"))
	instruments, t := b.Instruments(), table{sheet: s}
	t.addHeaders(instruments.Headers)
	t.addRows(instruments.Rows)

	list := func(heading string, items []string) {
		if len(items) > 0 {
			across(s, sheet.Heading, heading)
		}
		for _, item := range items {
			across(s, sheet.Plain, item)
		}
	}
	list(b.Text("Deviations that the laboratory declares"), b.e.Dossier.Report.Deviations)
	list(b.Text("Missing particulars"), b.MissingParticulars())
	return s
}

// laboratoryTexts are its conclusion, the equipment, the editions, and what the PDF's photographs show.
func (b *builder) laboratoryTexts(s *sheet.Sheet) {
	pairs := func(from dossier.Table) {
		if len(from.Rows) > 0 {
			across(s, sheet.Heading, from.Caption)
			table{s, []int{1, len(s.Widths) - 1}}.addRows(from.Rows)
		}
	}
	if conclusion, notice := b.Opinion(); conclusion != "" {
		across(s, sheet.Heading, b.Text("Conclusion of the laboratory"))
		across(s, sheet.Note, notice)
		// A row can be only so high.
		for paragraph := range strings.SplitSeq(conclusion, "\n") {
			across(s, sheet.Plain, paragraph)
		}
	}
	pairs(b.Equipment())
	pairs(b.Editions())
	if stated, notice := b.StatedEditions(); len(stated.Rows) > 0 {
		pairs(stated)
		across(s, sheet.Note, notice)
	}
	photos := dossier.Table{Caption: b.Text("Photographs")}
	for _, photo := range b.e.Dossier.Photos {
		photos.Rows = append(photos.Rows, []dossier.Cell{{Text: photo.File}, {Text: photo.Caption}})
	}
	pairs(photos)
}
