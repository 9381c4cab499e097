package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/internal/words"
)

// closeRows is how many rows of a sheet are looked at closely: for each cell's format and, if
// the sheet ends by then, for formulas and merged cells. Later rows follow their column's format.
const closeRows = 2000

// cellFormat is what a cell's format makes of the number stored in it.
type cellFormat int

const (
	asNumber cellFormat = iota
	asPercent
	asDate
)

var shownAsDate = regexp.MustCompile(`\d:\d|\d[-/.]\d+[-/.]\d|\d[-/ .]+(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)|^[A-Z][a-z]+[-/ ]\d|^\d+[/.]\d+\.$|^\d+/\d+$`)

// sheetText returns a sheet's stored values, unrounded, as tab-separated text.
func sheetText(book *excelize.File, sheet string) (string, error) {
	stored, err := book.Rows(sheet)
	if err != nil {
		return "", damaged(err)
	}
	defer stored.Close()
	shown, err := book.Rows(sheet)
	if err != nil {
		return "", damaged(err)
	}
	defer shown.Close()
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return "", damaged(err)
	}
	from1904 := properties.Date1904 != nil && *properties.Date1904

	var top [][]string
	var rest strings.Builder
	formats := make([]cellFormat, MaxColumns)
	for count := 0; stored.Next(); count++ {
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return "", damaged(err)
		}
		if cells = trimEnd(cells); len(cells) > MaxColumns || count >= excelize.TotalRows || rest.Len() > MaxFileBytes {
			return "", words.Errorf("row %d lies beyond the limits of %d columns, %d rows and %d MiB of text; "+
				"copy the table to a new workbook",
				count+1, MaxColumns, excelize.TotalRows, MaxFileBytes>>20)
		}
		if count < closeRows && shown.Next() {
			texts, err := shown.Columns()
			if err != nil {
				return "", damaged(err)
			}
			learnFormats(formats, cells, texts)
		}
		for i, cell := range cells {
			cells[i] = formats[i].apply(cell, from1904)
		}
		if count < closeRows {
			top = append(top, cells)
		} else {
			writeRow(&rest, cells)
		}
	}
	if err := stored.Error(); err != nil {
		return "", damaged(err)
	}
	if rest.Len() == 0 {
		if err := fillIn(book, sheet, top); err != nil {
			return "", damaged(err)
		}
	}
	var text strings.Builder
	for _, cells := range top {
		writeRow(&text, cells)
	}
	return text.String() + rest.String(), nil
}

func learnFormats(formats []cellFormat, stored, shown []string) {
	for i := range min(len(stored), len(shown)) {
		switch {
		case stored[i] == "":
		case stored[i] != shown[i] && strings.HasSuffix(shown[i], "%") && isScaled(stored[i], shown[i]):
			formats[i] = asPercent
		case stored[i] != shown[i] && shownAsDate.MatchString(shown[i]):
			formats[i] = asDate
		default:
			formats[i] = asNumber
		}
	}
}

// isScaled tells a true percentage, which shows a hundred times what it stores, from a number
// whose format merely adds the sign.
func isScaled(stored, shown string) bool {
	value, errStored := finite(stored)
	percent, errShown := spelledNumber(trim(strings.TrimSuffix(shown, "%")), '.')
	return errStored != nil || errShown != nil || math.Abs(percent-100*value) <= math.Abs(percent-value) || percent == 0
}

func (f cellFormat) apply(cell string, from1904 bool) string {
	if f == asNumber {
		return cell
	}
	value, err := finite(cell)
	const lastDay = 2958465 // 31 December 9999
	switch {
	case err != nil:
		return cell
	case f == asPercent:
		return strconv.FormatFloat(100*value, 'g', 14, 64) + "%"
	case !(value >= 0 && value <= lastDay):
		return cell
	}
	// A date's serial number, at a spreadsheet's 15 digits, resolves 9 µs, so finer digits are noise.
	days, fraction := math.Modf(value)
	sinceMidnight := time.Duration(fraction * float64(24*time.Hour)).Round(100 * time.Microsecond)
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	instant := epoch.AddDate(0, 0, int(days)).Add(sinceMidnight)
	if days < 2 { // a clock time, perhaps just past midnight
		return instant.Format("15:04:05.99999")
	}
	return instant.Format("2006-01-02 15:04:05.99999")
}

// fillIn writes what a person sees, or would see, in cells that store nothing. A cell merged
// downwards holds for each of its rows. A formula never calculated must not pass for an empty
// cell, so its text stands in.
func fillIn(book *excelize.File, sheet string, rows [][]string) error {
	const widest = 64
	width := 0
	for _, cells := range rows {
		width = min(max(width, len(cells)), widest)
	}
	for r := range rows {
		if len(rows[r]) == 0 {
			continue
		}
		for len(rows[r]) < width {
			rows[r] = append(rows[r], "")
		}
		for c, cell := range rows[r][:width] {
			if cell != "" {
				continue
			}
			address, _ := excelize.CoordinatesToCellName(c+1, r+1)
			formula, err := book.GetCellFormula(sheet, address)
			if err != nil {
				return err
			}
			if formula != "" && !gaveEmptyText(book, sheet, address) {
				rows[r][c] = "=" + formula
			}
		}
	}
	merged, err := book.GetMergeCells(sheet, true)
	if err != nil {
		return err
	}
	for _, area := range merged {
		column, first, errStart := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, last, errEnd := excelize.CellNameToCoordinates(area.GetEndAxis())
		if errStart != nil || errEnd != nil || column > width || first > len(rows) || len(rows[first-1]) == 0 {
			continue
		}
		for r := first; r < min(last, len(rows)); r++ {
			if countValues(rows[r]) > 0 { // not the second row of a header
				rows[r][column-1] = rows[first-1][column-1]
			}
		}
	}
	return nil
}

// gaveEmptyText tells a formula whose result is "" from one never calculated. Some programs mark
// both as text, so the mark alone does not settle it.
func gaveEmptyText(book *excelize.File, sheet, address string) bool {
	if kind, _ := book.GetCellType(sheet, address); kind != excelize.CellTypeFormula {
		return false
	}
	result, err := book.CalcCellValue(sheet, address)
	return err != nil || result == ""
}

func writeRow(text *strings.Builder, cells []string) {
	for i, cell := range cells {
		if i > 0 {
			text.WriteByte('\t')
		}
		if strings.ContainsAny(cell, "\t\r\n\"") {
			cell = `"` + strings.ReplaceAll(strings.Join(strings.Fields(cell), " "), `"`, `""`) + `"`
		}
		text.WriteString(cell)
	}
	text.WriteByte('\n')
}
