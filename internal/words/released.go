package words

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// The first release stored finished English. released.toml holds the formats that printed it, with
// their translations, and is never changed. There, %m stands for a message, and %p for a place.

// Released returns a text that the first release stored.
func Released(english string) Message {
	if english == "" {
		return Message{}
	}
	return Message{releasedForm, pack([]value{{textKind, english}})}
}

// frozenTable has the patterns of each language; the one with the most fixed text comes first.
type frozenTable struct{ patterns map[string][]pattern }

var frozen = sync.OnceValue(func() frozenTable {
	table := frozenTable{map[string][]pattern{}}
	all := read(releasedFile, "released.toml")
	for _, code := range []string{"fr", "de"} {
		for _, e := range all {
			table.patterns[code] = append(table.patterns[code], newPattern(e.English, e.in(code)))
		}
		slices.SortFunc(table.patterns[code], func(a, b pattern) int {
			return cmp.Or(b.fixedBytes-a.fixedBytes, cmp.Compare(a.key, b.key))
		})
	}
	return table
})

// renderReleased finds the format that printed a text, and prints its values again with that
// format's translation. A part that fits no format stays in English.
func (l Language) renderReleased(english string) string {
	if l.code == "" {
		return english
	}
	strict := reader{Language: l, known: map[string]string{}}
	if translated, whole := strict.one(english); whole {
		return translated
	}
	l.miss(english)
	lenient := reader{Language: l, known: map[string]string{}, lenient: true}
	translated, _ := lenient.one(english)
	return translated
}

var placeInFile = regexp.MustCompile(`^(.*) (line|row) (\d{1,9})$`)

// place renders where something is in a file, such as "runs.csv line 7". The file's name stays.
func (l Language) place(english string) string {
	parts := placeInFile.FindStringSubmatch(english)
	if parts == nil {
		return english
	}
	number, _ := strconv.Atoi(parts[3])
	if parts[2] == "row" {
		return l.Textf("%s row %d", parts[1], number)
	}
	return l.Textf("%s line %d", parts[1], number)
}

// reader translates one message.
type reader struct {
	Language
	// lenient leaves a part that fits no format in English, such as an error of the operating system.
	lenient bool
	// known holds each part that has been tried; empty if it fits no format.
	known map[string]string
}

func (r *reader) one(english string) (string, bool) {
	translated, tried := r.known[english]
	if !tried {
		r.known[english] = ""
		for _, p := range frozen().patterns[r.code] {
			values := map[int]string{}
			if p.mayMatch(english) && match(p.english, english, values, func() (whole bool) {
				translated, whole = r.print(p, values)
				return whole
			}) {
				r.known[english] = translated
				break
			}
		}
	}
	if translated == "" {
		return english, r.lenient
	}
	return translated, true
}

// several prefers the shortest first message, since a value at its end could swallow the others.
func (r *reader) several(english string) (string, bool) {
	const joint = "; "
	for at := range len(english) {
		if !strings.HasPrefix(english[at:], joint) {
			continue
		}
		if first, _ := r.one(english[:at]); r.known[english[:at]] != "" {
			if rest, whole := r.several(english[at+len(joint):]); whole {
				return first + r.Text(joint) + rest, true
			}
		}
	}
	return r.one(english)
}

func (r *reader) print(p pattern, values map[int]string) (string, bool) {
	var out strings.Builder
	for _, piece := range p.translated {
		value, whole := values[piece.arg], true
		switch {
		case piece.verb == 0:
			value = piece.text
		case piece.isNumber():
			value = r.Decimal(value)
		case piece.verb == 't':
			value = r.Term(value)
		case piece.verb == 'p':
			value = r.place(value)
		case piece.verb == 'm' && value != "":
			value, whole = r.several(value)
		}
		if !whole {
			return "", false
		}
		out.WriteString(value)
	}
	return out.String(), true
}
