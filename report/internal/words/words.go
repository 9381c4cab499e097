// Package words is the one place that every text of the workbook and the plots passes through.
// A text is a whole sentence or label, written in English, and is never joined from parts.
package words

import (
	"fmt"
	"strings"
	"unicode"
)

// Language renders texts. The zero value is English.
type Language struct{}

// Text renders a text that has no values in it.
func (Language) Text(english string) string { return english }

// Textf renders a text with values in it.
func (l Language) Textf(english string, args ...any) string {
	return fmt.Sprintf(l.Text(english), args...)
}

// Term renders a status, level or source. One that has no wording is shown as results.json has it.
func (l Language) Term(term string) string {
	if english, worded := terms[term]; worded {
		return l.Text(english)
	}
	return l.Text(term)
}

var terms = map[string]string{
	"more-runs-needed":   "more runs needed",
	"after-interruption": "after interruption",
	"too-steep":          "too steep",
}

// Simulated is the label that every sheet and plot of a simulated campaign carries.
func (l Language) Simulated() string { return l.Text("SIMULATED DATA: not from a real test") }

// Short makes a user's text fit a label: one line of at most limit characters. It keeps both ends,
// since long names tend to differ in their last characters.
func Short(text string, limit int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text))
	if len(runes) <= limit {
		return string(runes)
	}
	tail := (limit - 1) / 2
	return string(runes[:limit-1-tail]) + "…" + string(runes[len(runes)-tail:])
}
