package phrasebook

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// rows are a line of guidance, the header, and every phrase in its present wording.
func rows(l words.Language) [][]string {
	guidance := l.Unaltered().Text("Change the third column only. " +
		"Keep the numbers in curly brackets in their order: they stand for values. A paragraph sign starts a new line. " +
		"A row that is emptied or deleted keeps the program's wording.")
	all := [][]string{{"# " + guidance}, headers[l.Code()]}
	for _, p := range l.Phrases() {
		all = append(all, []string{p.ID, p.English, cmp.Or(p.Own, p.Program)})
	}
	return all
}

// CSV returns every phrase as text, with the mark by which a spreadsheet knows UTF-8.
func CSV(l words.Language) ([]byte, error) {
	text := bytes.NewBufferString("\ufeff")
	all := rows(l)
	for _, row := range all {
		for i, cell := range row {
			row[i] = table.Inert(cell)
		}
	}
	err := csv.NewWriter(text).WriteAll(all)
	return text.Bytes(), err
}

// Workbook returns every phrase as an xlsx file, which loses no letter however it is saved again.
func Workbook(l words.Language) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	sheet := book.GetSheetName(0)
	// The format for text keeps a phrase that begins with = or − from being taken for a formula.
	const asText = 49
	wrapped := &excelize.Alignment{WrapText: true, Vertical: "top"}
	fixed, err1 := book.NewStyle(&excelize.Style{NumFmt: asText, Alignment: wrapped, Font: &excelize.Font{Color: "555555"}})
	open, err2 := book.NewStyle(&excelize.Style{
		NumFmt: asText, Alignment: wrapped, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"FFF9DB"}},
	})
	bold, err3 := book.NewStyle(&excelize.Style{Alignment: wrapped, Font: &excelize.Font{Bold: true}})
	failed := []error{
		err1, err2, err3,
		book.SetColWidth(sheet, "A", "A", 30), book.SetColWidth(sheet, "B", "C", 70),
		book.SetColStyle(sheet, "A:B", fixed), book.SetColStyle(sheet, "C", open),
		book.SetPanes(sheet, &excelize.Panes{Freeze: true, YSplit: 2, TopLeftCell: "A3", ActivePane: "bottomLeft"}),
	}
	for i, row := range rows(l) {
		failed = append(failed, book.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row))
	}
	failed = append(failed,
		book.MergeCell(sheet, "A1", "C1"), book.SetRowHeight(sheet, 1, 32), book.SetCellStyle(sheet, "A1", "C2", bold))
	var data bytes.Buffer
	err := errors.Join(append(failed, book.Write(&data))...)
	return data.Bytes(), err
}
