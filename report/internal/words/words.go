// Package words is the one place that every text of the workbook, the PDF and the plots passes
// through. A text is a whole sentence or label, written in English, and is never joined from parts.
//
// # Adding a text
//
// Write it in English in the code, and pass it through [Language.Text] or [Language.Textf]. Pass a
// finding or a reason, which other packages word in English, through [Language.Message]. Then run
//
//	go test ./report/internal/words
//
// It reads the texts from the source, and prints a line to fill in for each that has no
// translation. Put those in any file of catalogue/fr and catalogue/de; a new area takes a new file:
//
//	"Run %s is rejected" = "L'essai %s est rejeté"
//
// A translation keeps the verbs of the English, and may reorder them, as in %[2]s. Numbers get the
// language's decimal sign. A value written as %s is never changed, since it may be a user's own
// text. In the translation of a finding or a reason, three verbs can stand for %s or %v:
//
//	%m  a message of the program, or several joined by "; ", which is translated in turn
//	%t  a term, such as a status, as [Language.Term] gives it
//	%p  a place, such as "runs.csv line 7"
//
// A string of the source that no report shows is listed in catalogue/unshown.txt instead.
package words

import (
	"fmt"
	"reflect"
	"strings"
	"unicode"
)

// Language renders texts. The zero value is English.
type Language struct {
	code      string
	catalogue *catalogue
	missed    func(english string)
}

// For returns the language of a code. An empty code is English.
func For(code string) (Language, error) {
	if code == "" || code == "en" {
		return Language{}, nil
	}
	load, known := catalogues[code]
	if !known {
		return Language{}, fmt.Errorf("the language %q is not known; choose en, fr or de", code)
	}
	c, err := load()
	return Language{code: code, catalogue: c}, err
}

// Watched returns the language, calling missed with each text that it has to leave in English.
func (l Language) Watched(missed func(english string)) Language {
	l.missed = missed
	return l
}

// Code is "en", "fr" or "de".
func (l Language) Code() string {
	if l.catalogue == nil {
		return "en"
	}
	return l.code
}

// Text renders a text that has no values in it.
func (l Language) Text(english string) string {
	if l.catalogue == nil {
		return english
	}
	if translated, known := l.catalogue.texts[english]; known {
		return translated
	}
	if worded(english) {
		l.miss(english)
	}
	return english
}

func (l Language) miss(english string) {
	if l.missed != nil {
		l.missed(english)
	}
}

// Textf renders a text with values in it. Only values of a floating-point type change their decimal sign.
func (l Language) Textf(english string, args ...any) string {
	if l.catalogue == nil {
		return fmt.Sprintf(english, args...)
	}
	local := make([]any, len(args))
	for i, arg := range args {
		if local[i] = arg; reflect.ValueOf(arg).CanFloat() {
			local[i] = withComma(reflect.ValueOf(arg).Float())
		}
	}
	return fmt.Sprintf(asStrings.Replace(l.Text(english)), local...)
}

// asStrings serves a format that is also a message's, such as "%s: %s". Its values are translated already.
var asStrings = strings.NewReplacer("%%", "%%", "%m", "%s", "%p", "%s", "%t", "%s")

// Decimal gives a number that is written with a point the language's decimal sign.
func (l Language) Decimal(number string) string {
	if l.catalogue == nil {
		return number
	}
	return strings.Replace(number, ".", ",", 1)
}

// withComma prints with the decimal sign of French and German.
type withComma float64

func (n withComma) Format(out fmt.State, verb rune) {
	fmt.Fprint(out, strings.Replace(fmt.Sprintf(fmt.FormatString(out, verb), float64(n)), ".", ",", 1))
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
	"bogie-wagon":        "bogie wagon",
	"two-axle-wagon":     "two-axle wagon",
	"articulated-wagon":  "articulated wagon",
	"multiple-unit":      "multiple unit",
	"struck-out":         "struck out",
	"not-possible":       "not possible",
}

// Simulated is the label that every page, sheet and plot of a simulated campaign carries.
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
