package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Terminal writes results for a person at a terminal.
type Terminal struct {
	Out io.Writer
	// Language is "en", also when empty, "fr" or "de".
	Language string
}

func (t Terminal) write(fill func(*page)) error {
	lang, err := words.For(t.Language)
	if err != nil {
		return err
	}
	p := page{Language: lang}
	fill(&p)
	_, err = io.WriteString(t.Out, p.text.String())
	return err
}

// page is text for a terminal.
type page struct {
	words.Language
	text strings.Builder
}

// raw adds one line. Control characters in users' text would otherwise drive the terminal.
func (p *page) raw(line string) {
	p.text.WriteString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line) + "\n")
}

func (p *page) line(format string, args ...any) { p.raw(p.Render(words.Say(format, args...))) }

// item adds a line that belongs to the one above.
func (p *page) item(format string, args ...any) { p.raw("  " + p.Render(words.Say(format, args...))) }

func (p *page) blank() { p.raw("") }

func (p *page) gap() {
	if p.text.Len() > 0 {
		p.blank()
	}
}

func (p *page) simulated(is bool) {
	if is {
		p.line("SIMULATED DATA, not from a real test")
	}
}

func (p *page) findings(all analysis.Findings) {
	for _, f := range all {
		p.item("%s: %s", words.Code(f.Level), f.Words())
	}
}

// table aligns its first and last columns to the left, and the figures between them to the right.
func (p *page) table(cells [][]words.Message) {
	rows := make([][]string, len(cells))
	for i, row := range cells {
		rows[i] = p.RenderAll(row)
	}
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
		p.item("%s  %s", text, row[len(row)-1])
	}
}

func figure[T ~float64](value *T, decimals int) words.Message {
	if value == nil {
		return words.Verbatim("–")
	}
	return words.Say("%.*f", decimals, *value)
}

// capitals also makes SS of ß, which strings.ToUpper leaves.
func capitals(text string) string { return cases.Upper(language.Und).String(text) }
