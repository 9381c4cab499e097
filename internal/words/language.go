package words

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/language"
)

// Language renders texts. The zero value is English.
type Language struct {
	code     string
	missed   func(english string)
	glossary Glossary
	set      func(wording string) string
	// report is set in the language of a document.
	report *reportWords
}

// For returns the language of a code such as "de", "de-CH" or "fr_FR.UTF-8". An empty code is English.
func For(code string) (Language, error) {
	name, _, _ := strings.Cut(code, ".")
	tag, err := language.Parse(name)
	base, _, _ := tag.Raw()
	switch {
	case code == "", err == nil && base.String() == "en":
		return Language{}, nil
	case err == nil && (base.String() == "fr" || base.String() == "de"):
		return Language{code: base.String()}, nil
	}
	return Language{}, Errorf("the language %q is not known; choose en, fr or de", code)
}

// Watched returns the language, calling missed with each text that it has to leave in English.
func (l Language) Watched(missed func(english string)) Language {
	l.missed = missed
	return l
}

// Code is "en", "fr" or "de".
func (l Language) Code() string {
	if l.code == "" {
		return "en"
	}
	return l.code
}

func (l Language) wording(english string) string {
	if l.code == "" {
		return english
	}
	if translated := entries().byEnglish[english].in(l.code); translated != "" {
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

// Textf renders a text with values in it, as [Say] takes them.
func (l Language) Textf(english string, args ...any) string { return l.Render(Say(english, args...)) }

// Error renders an error.
func (l Language) Error(err error) string { return l.Render(Of(err)) }

// Render makes a message a sentence.
func (l Language) Render(m Message) string {
	values := unpack(m.values)
	switch m.format {
	case "":
		return ""
	case verbatimForm:
		return values[0].data
	case codeForm:
		if l.code == "" && l.report == nil {
			return values[0].data
		}
		return l.Term(values[0].data)
	case releasedForm:
		return l.spared(l.renderReleased(values[0].data))
	case listForm:
		parts := make([]string, len(values)-1)
		for i, v := range values[1:] {
			parts[i] = l.Render(v.asMessage())
		}
		return strings.Join(parts, l.Text(values[0].data))
	}
	args := make([]any, len(values))
	for i, v := range values {
		args[i] = shown{l, v}
		// A width or a precision must be a plain int.
		if integer, err := strconv.Atoi(v.data); v.kind == integerKind && err == nil {
			args[i] = integer
		}
	}
	format := l.wording(m.format)
	if l.report != nil {
		if e, known := entries().byEnglish[m.format]; known {
			return l.renderForReport(m, e, args)
		}
	}
	if own := l.onScreen(m.format); own != "" {
		format, args = own, args[:min(len(args), countValues(own))]
	}
	return fmt.Sprintf(l.typeset(unwrapped(l.glossFormat(m.format, format))), args...)
}

// RenderAll renders each.
func (l Language) RenderAll(all []Message) (texts []string) {
	for _, m := range all {
		texts = append(texts, l.Render(m))
	}
	return texts
}

// shown prints a value in a language.
type shown struct {
	Language
	value
}

func (s shown) Format(out fmt.State, verb rune) {
	format, text := fmt.FormatString(out, verb), s.data
	switch {
	case s.kind == numberKind:
		text = s.Decimal(printNumber(out, verb, s.data))
	case s.kind == messageKind && verb == 't':
		text = s.Render(s.asMessage())
	case s.kind == messageKind:
		text = fmt.Sprintf(format, s.Render(s.asMessage()))
	case s.kind == textKind && verb == 't':
		text = s.Term(s.data)
	case s.kind == textKind && verb == choiceVerb:
		text = s.choice(s.data)
	case s.kind == textKind && verb == 'q':
		text = fmt.Sprintf(format, s.data)
	case s.kind == textKind:
		text = fmt.Sprintf(format, s.glossValue(s.data))
	case s.kind == printedKind:
		text = s.glossFlag(s.data)
	}
	_, _ = io.WriteString(out, text)
}

// Decimal gives a number that is written with a point the language's decimal sign.
func (l Language) Decimal(number string) string {
	if l.code == "" {
		return number
	}
	return strings.Replace(number, ".", ",", 1)
}
