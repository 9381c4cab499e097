package words

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

// Message renders a finding or a reason that the program worded in English. It finds the format
// string that printed it, and prints its values again with that format's translation. A message
// that fits no format stays in English. A user's own text must not be passed.
func (l Language) Message(english string) string { return l.render(english, (*reader).one) }

// givenByProgram are the other reasons for striking out or discarding a run that no person wrote.
var givenByProgram = regexp.MustCompile(`^marked as (invalid|discarded|not valid), with no reason given$|^it is the rest of run R\d+, whose recording broke off$`)

// Reason renders why a run is not valid. A reason that a person gave stays as they wrote it.
func (l Language) Reason(c analysis.Campaign, run analysis.RunResult) string {
	automatic := run.Stop != nil && run.Reason == c.NotATest(*run.Stop) || givenByProgram.MatchString(run.Reason)
	if !automatic && (run.Reason == run.Invalid || run.Reason == run.Discarded) {
		return run.Reason
	}
	return l.render(run.Reason, (*reader).several)
}

var placeInFile = regexp.MustCompile(`^(.*) (line|row) (\d{1,9})$`)

// Place renders where something is in a file, such as "runs.csv line 7". The file's name stays.
func (l Language) Place(english string) string {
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

func (l Language) render(english string, read func(*reader, string) (string, bool)) string {
	if l.catalogue == nil || english == "" {
		return english
	}
	if translated, whole := read(&reader{Language: l, known: map[string]string{}}, english); whole {
		return translated
	}
	l.miss(english)
	translated, _ := read(&reader{Language: l, known: map[string]string{}, lenient: true}, english)
	return translated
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
		for _, p := range r.catalogue.patterns {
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
			value = r.Place(value)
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
