package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	zipSignature      = "PK\x03\x04"
	compoundSignature = "\xd0\xcf\x11\xe0"
)

// IsWorkbook says whether data starts as a spreadsheet file does.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipSignature)) || bytes.HasPrefix(data, []byte(compoundSignature))
}

// IsSheet says whether the table is from a workbook, whose rows cannot have been cut short.
func (t *Table) IsSheet() bool { return t.workbook }

// readWorkbook reads the one visible sheet that has a table. Each sheet becomes tab-separated
// text with a line for each row, so that everything else is shared with text files.
func readWorkbook(name string, data []byte, known func(Label) bool) (found *Table, err error) {
	if err := checkArchive(data); err != nil {
		return nil, words.Errorf("%s: %w", name, err)
	}
	// excelize trusts the indexes that it finds in a file.
	defer func() {
		if cause := recover(); cause != nil {
			found, err = nil, words.Errorf("%s: %w", name, damaged(words.Errorf("%v", cause)))
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzippedBytes, UnzipXMLSizeLimit: maxUnzippedBytes})
	if err != nil {
		return nil, words.Errorf("%s: %w", name, damaged(err))
	}
	defer book.Close()

	var best int
	var chosen, others []words.Message
	for _, sheet := range book.GetSheetList() {
		content, err := sheetText(book, sheet)
		if err != nil {
			return nil, words.Errorf("%s, sheet %s: %w", name, Quote(sheet), err)
		}
		t, err := locate(name, content, []byte{'\t'}, known)
		if errors.Is(err, errNoTable) { // a CSV file opened in the wrong locale lands in one column
			t, err = locate(name, content, separators, known)
		}
		if errors.Is(err, errNoTable) {
			continue
		} else if err != nil {
			return nil, err
		}
		visible, _ := book.GetSheetVisible(sheet)
		switch rank := t.rank(visible); {
		case rank > best:
			found, best, chosen, others = t, rank, []words.Message{Quote(sheet)}, append(others, chosen...)
		case rank == best:
			chosen = append(chosen, Quote(sheet))
		default:
			others = append(others, Quote(sheet))
		}
	}
	switch {
	case found == nil:
		return nil, words.Errorf("%s: %w on any sheet; expected a row of column names, then rows of numbers",
			name, errNoTable)
	case len(chosen) > 1:
		return nil, words.Errorf("%s: sheets %s each hold a table; put all the rows on one sheet, "+
			"or hide the sheets that are not meant",
			name, words.Join(chosen, ", "))
	case len(others) > 0:
		found.Notef(0, "sheet %s was read, and not %s", chosen[0], words.Join(others, ", "))
	}
	found.workbook = true
	return found, found.addUnnamedColumns()
}

// rank orders sheets: one with known columns first, then one with rows, then a visible one.
func (t *Table) rank(visible bool) int {
	rank := 1
	if len(t.headings) > 0 && score(t.headings[0], t.known) > 0 {
		rank += 4
	}
	if t.HasRows() {
		rank += 2
	}
	if visible {
		rank++
	}
	return rank
}

// addUnnamedColumns allows remarks beside a table. In a sheet, unlike in text, a cell beyond the
// header is no sign that the others have slipped.
func (t *Table) addUnnamedColumns() error {
	if t.separator != '\t' {
		return nil
	}
	for row := range t.records() {
		for width := len(trimEnd(row.Cells)); len(t.Columns) < width; {
			t.Columns = append(t.Columns, Label{})
		}
	}
	return t.prepare()
}

func checkArchive(data []byte) error {
	if bytes.HasPrefix(data, []byte(compoundSignature)) {
		return words.Errorf("this is an old .xls workbook, or one with a password; " +
			"save it as .xlsx without a password, or as CSV")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var size uint64
	isExcel := false
	for _, file := range archive.File {
		if size += min(file.UncompressedSize64, maxUnzippedBytes+1); size > maxUnzippedBytes {
			return words.Errorf("the workbook unzips to more than the limit of %d MiB; save the sheet as CSV",
				maxUnzippedBytes>>20)
		}
		isExcel = isExcel || strings.HasSuffix(strings.ToLower(file.Name), "workbook.xml")
	}
	if !isExcel {
		return words.Errorf("this is a zip archive but not an .xlsx workbook; unpack it, or save it as .xlsx or CSV")
	}
	return nil
}

func damaged(cause error) error {
	return words.Errorf("the workbook is damaged (%w); open it in a spreadsheet program and save it again", cause)
}
