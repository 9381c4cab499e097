package table

import (
	"strconv"
	"strings"
)

// Record writes cells as a line of this table, without its end.
func (t *Table) Record(cells []string) string {
	written := make([]string, len(cells))
	for i, cell := range cells {
		written[i] = cell
		// A spreadsheet may part cells at any of these, whatever the file's own separator.
		mayPart := strings.ContainsAny(cell, ";|\t") || strings.Contains(cell, ",") && !isValue(cell)
		if mayPart || strings.ContainsAny(cell, `"`+string(t.separator)) || strings.HasPrefix(cell, " ") {
			written[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
	}
	return strings.Join(written, string(t.separator))
}

// Widen returns the header's line with further names after its last column.
func (t *Table) Widen(header string, names []string) string {
	unnamed := make([]string, 1+max(0, len(t.Columns)-len(Split(header, t.separator))))
	return header + t.Record(append(unnamed, names...))
}

// Figure writes a value in a field's unit and with its decimal mark, so that [Table.Quantity] gives it back.
func (t *Table) Figure(field Field, value float64) string {
	style := t.styles[field.Column]
	cell := Plain(value / field.Factor)
	// Where cells are parted by semicolons, a spreadsheet takes 4.4 for a date.
	if style.mark == ',' || !style.settled && t.separator == ';' {
		return strings.Replace(cell, ".", ",", 1)
	}
	return cell
}

// Plain writes a number with a point, without the dust of a conversion, and never so that it could be thousands.
func Plain(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64)
	cell := strconv.FormatFloat(rounded, 'f', -1, 64)
	if IsDoubtful(cell) {
		return cell + "0"
	}
	return cell
}

// IsDoubtful says that a cell's mark could be that of thousands or of decimals, as in 1,234.
func IsDoubtful(cell string) bool { return doubtful.MatchString(cell) }

// Inert keeps a spreadsheet from running a user's text as a formula. The reader trims the blank that does it.
func Inert(text string) string {
	if text != "" && strings.ContainsRune("=+-@", rune(text[0])) {
		return " " + text
	}
	return text
}
