package words

import (
	"regexp"
	"strconv"
	"strings"
)

// piece is fixed text, or the place of a value.
type piece struct {
	text string
	// verb is 0 for fixed text. arg counts from 0.
	verb byte
	arg  int
}

func (p piece) isNumber() bool { return strings.IndexByte("dfge", p.verb) >= 0 }

// pattern is a format string in English and in translation.
type pattern struct {
	key                 string
	english, translated []piece
	fixedBytes          int
}

func newPattern(english, translated string) pattern {
	p := pattern{key: english, english: pieces(english), translated: pieces(translated)}
	for _, piece := range p.english {
		p.fixedBytes += len(piece.text)
	}
	return p
}

// pieces splits a format string. No two pieces of fixed text follow each other.
func pieces(format string) (all []piece) {
	fixed := func(text string) {
		if last := len(all) - 1; last >= 0 && all[last].verb == 0 {
			all[last].text += text
		} else if text != "" {
			all = append(all, piece{text: text})
		}
	}
	var done, arg int
	for _, at := range verbs.FindAllStringSubmatchIndex(format, -1) {
		fixed(format[done:at[0]])
		if done = at[1]; format[at[4]] == '%' {
			fixed("%")
			continue
		}
		arg += strings.Count(format[at[0]:at[1]], "*")
		if at[2] >= 0 {
			index, _ := strconv.Atoi(format[at[2]:at[3]])
			arg = index - 1
		}
		all, arg = append(all, piece{verb: format[at[4]], arg: arg}), arg+1
	}
	fixed(format[done:])
	return all
}

var number = regexp.MustCompile(`^[-+]?(\d+(\.\d+)?(e[-+]\d+)?|Inf|NaN)`)

// match calls accept with each way in which pieces can have printed a text, until it returns true.
func match(pieces []piece, text string, values map[int]string, accept func() bool) bool {
	if len(pieces) == 0 {
		return text == "" && accept()
	}
	first, rest := pieces[0], pieces[1:]
	take := func(n int) bool {
		values[first.arg] = text[:n]
		return match(rest, text[n:], values, accept)
	}
	switch {
	case first.verb == 0:
		return strings.HasPrefix(text, first.text) && match(rest, text[len(first.text):], values, accept)
	case first.isNumber():
		n := len(number.FindString(text))
		return n > 0 && take(n)
	case len(rest) == 0:
		return take(len(text))
	}
	for n := range len(text) + 1 {
		if strings.HasPrefix(text[n:], rest[0].text) && take(n) {
			return true
		}
	}
	return false
}

// mayMatch is a quick test that spares most patterns the search.
func (p pattern) mayMatch(text string) bool {
	for _, piece := range p.english {
		at := strings.Index(text, piece.text)
		if at < 0 {
			return false
		}
		text = text[at+len(piece.text):]
	}
	return p.fixedBytes > 0
}
