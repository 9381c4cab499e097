package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/analysis"
)

// page is text for a terminal.
type page struct{ strings.Builder }

// line adds one line. Control characters in users' text would otherwise drive the terminal.
func (p *page) line(format string, args ...any) {
	p.WriteString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, fmt.Sprintf(format, args...)) + "\n")
}

func (p *page) gap() {
	if p.Len() > 0 {
		p.line("")
	}
}

func (p *page) simulated(is bool) {
	if is {
		p.line("SIMULATED DATA, not from a real test")
	}
}

func (p *page) findings(all analysis.Findings) {
	for _, f := range all {
		p.line("  %s: %s", f.Level, f.Message)
	}
}

// table aligns its first and last columns to the left, and the figures between them to the right.
func (p *page) table(rows [][]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		text := fmt.Sprintf("%-*s", widths[0], row[0])
		for i := 1; i < len(row)-1; i++ {
			text += fmt.Sprintf("  %*s", widths[i], row[i])
		}
		p.line("  %s  %s", text, row[len(row)-1])
	}
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

func figure[T ~float64](value *T, decimals int) string {
	if value == nil {
		return "–"
	}
	return strconv.FormatFloat(float64(*value), 'f', decimals, 64)
}
