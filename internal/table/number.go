package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/internal/words"
)

// The reasons for which Number refuses a cell.
var (
	ErrNotNumber = words.Errorf("expected a number")
	ErrGrouping  = words.Errorf("that could be thousands or decimals; " +
		"write it without a thousands separator, and with the decimal mark of the other numbers")
)

// numberStyle is how a column writes its numbers.
type numberStyle struct {
	// mark is the decimal mark: the column's own if it shows one, else that of the table.
	mark byte
	// settled says that some number shows the mark beyond doubt, as 0,5 does and 1,500 does not.
	settled bool
	// mixed says that the column has both marks.
	mixed bool
}

func (t *Table) learnNumberStyles() {
	type votes struct{ points, commas int }
	// doubts holds the first cell of each column that reads either way, such as 33,551.
	doubts := make([]Row, len(t.Columns))
	columns := make([]votes, len(t.Columns))
	var all votes
	for row := range t.Sample() {
		for i, cell := range row.Cells[:min(len(row.Cells), len(columns))] {
			if hugeNumber(cell) {
				continue
			}
			switch evidentMark(cell) {
			case '.':
				columns[i].points++
				all.points++
			case ',':
				columns[i].commas++
				all.commas++
			default:
				if doubts[i].Line == 0 && t.separator != ',' && doubtful.MatchString(cell) {
					doubts[i] = Row{Line: row.Line, text: cell}
				}
			}
		}
	}
	t.styles, t.marks = make([]numberStyle, len(columns)), make([]byte, len(columns))
	for i, v := range columns {
		if v == (votes{}) {
			v = all
		}
		t.styles[i] = numberStyle{mark: '.', settled: v != votes{}, mixed: columns[i].points > 0 && columns[i].commas > 0}
		if v.commas > v.points {
			t.styles[i].mark = ','
		}
		if mark := t.styles[i].mark; !t.styles[i].mixed && mark != t.separator {
			t.marks[i] = mark
		}
		if doubt := doubts[i]; doubt.Line > 0 && !t.styles[i].settled {
			t.Notef(doubt.Line, "%s is %s, and no other number shows whether that is decimals or thousands; "+
				"it was read as decimals", t.Title(i), Quote(doubt.text))
		}
	}
}

// hugeNumber recognises an over-range mark such as 9.9E+37, which keeps its point among decimal commas.
func hugeNumber(cell string) bool {
	value, err := strconv.ParseFloat(cell, 64)
	return err == nil && math.Abs(value) >= 1e30
}

// Number reads a cell of a column, in the column's unit. An empty or unknown cell gives NaN.
func (t *Table) Number(column int, cell string) (float64, error) {
	style := t.styles[column]
	if value, ok := plainNumber(cell, style.mark); ok && !style.mixed {
		return value, nil
	}
	if IsUnknown(cell) {
		return math.NaN(), nil
	}
	if !style.mixed && (style.mark == '.' || strings.IndexByte(cell, '.') < 0) && strings.Trim(cell, "0123456789+-.eE") == "" {
		return finite(cell)
	}
	cell = withoutUnit(cell, t.Columns[column].Unit)
	mark := evidentMark(cell)
	if mark == 0 {
		mark = style.mark
		if doubtful.MatchString(cell) {
			own := cell[len(cell)-4]
			if style.mixed || own != mark && (style.settled || t.separator == ',') {
				return 0, ErrGrouping
			}
			mark = own
		}
	}
	return spelledNumber(cell, mark)
}

var (
	// doubtful matches 1,234 and 1.234, whose mark may be either kind.
	doubtful = regexp.MustCompile(`^[-+−–]?[1-9]\d{0,2}[.,]\d{3}$`)
	grouped  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(_\d{3})+(\.\d*)?$`)
)

// evidentMark returns the decimal mark that a number shows beyond doubt, or 0.
func evidentMark(cell string) byte {
	at := strings.LastIndexAny(cell, ".,")
	if at < 0 || strings.IndexByte(cell, cell[at]) != at {
		return 0
	}
	if _, plain := plainNumber(cell, cell[at]); plain && len(cell)-at != 4 {
		return cell[at]
	}
	if _, err := spelledNumber(cell, cell[at]); err != nil || doubtful.MatchString(cell) {
		return 0
	}
	return cell[at]
}

// spelledNumber reads a number with typographic signs and separators of thousands.
func spelledNumber(cell string, mark byte) (float64, error) {
	plain := strings.Map(func(r rune) rune {
		switch {
		case r == rune(mark):
			return '.'
		case r >= '0' && r <= '9', r == '+', r == 'e', r == 'E':
			return r
		case r == '−' || unicode.Is(unicode.Pd, r):
			return '-'
		case r == '.', r == ',', r == '\'', r == '’', unicode.Is(unicode.Zs, r):
			return '_'
		}
		return '?'
	}, strings.TrimPrefix(cell, "'")) // a leading apostrophe marks text in a spreadsheet
	if strings.Contains(plain, "?") || strings.Contains(plain, "_") && !grouped.MatchString(plain) {
		return 0, ErrNotNumber
	}
	return finite(strings.ReplaceAll(plain, "_", ""))
}

func finite(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, ErrNotNumber
	}
	return value, nil
}

// withoutUnit accepts "702.4 m" in a column of metres.
func withoutUnit(cell, unit string) string {
	if end := strings.LastIndexAny(cell, "0123456789") + 1; end > 0 && end < len(cell) && sameUnit(trim(cell[end:]), unit) {
		return cell[:end]
	}
	return cell
}

// IsUnknown recognises the ways in which people and programs write "no value".
func IsUnknown(cell string) bool {
	if cell == "" {
		return true
	}
	if len(cell) > len("-infinity") || isDigit(cell[len(cell)-1]) {
		return false
	}
	switch strings.ToLower(cell) {
	case "nan", "-nan", "+nan", "na", "n/a", "n.a.", "#n/a", "#nv", "null", "none", "nil", `\n`, "-", "--", "---", "–", "—", "?",
		"inf", "+inf", "-inf", "infinity", "-infinity":
		return true
	}
	return false
}

// Flag reads a cell that says yes or no in English, French or German.
func Flag(cell string) (set, ok bool) {
	switch strings.ToLower(cell) {
	case "1", "true", "yes", "y", "on", "x", "high", "vrai", "oui", "wahr", "ja", "j", "ein":
		return true, true
	case "0", "false", "no", "n", "off", "low", "faux", "non", "falsch", "nein", "aus":
		return false, true
	}
	return false, false
}

func isDigit(c byte) bool { return c-'0' <= 9 }
