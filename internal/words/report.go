package words

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// reportWords are the wordings of one document.
type reportWords struct {
	// own are the laboratory's formats, by identifier. They do not change once the language is in use.
	own map[string]string
	// formats has the program's, by identifier, as they are glossed.
	formats sync.Map
}

// ForReport returns the language of a document, whose reader knows no key, code or command. Beyond what
// [Language.Glossed] does, it words codes, keys that are plain words, and labels that have no values.
func (l Language) ForReport(g Glossary) Language {
	l.glossary, l.report = g, &reportWords{}
	return l
}

func isFormat(english string) bool { return verbs.MatchString(english) }

func escaped(text string) string { return strings.ReplaceAll(text, "%", "%%") }

func (l Language) renderForReport(m Message, e entry, args []any) string {
	format := l.reportFormat(e)
	if e.Screen.English != "" || e.Report.English != "" {
		args = args[:min(len(args), countValues(format))]
	}
	text := fmt.Sprintf(l.typeset(format), args...)
	if _, isOwn := l.report.own[e.id]; isOwn && slices.Contains(lasting, e.id) {
		return l.Unaltered().Render(m) + " [" + text + "]"
	}
	return text
}

// reportFormat is always a format, also for an entry that is plain text.
func (l Language) reportFormat(e entry) string {
	if own, isOwn := l.report.own[e.id]; isOwn {
		return own
	}
	if l.glossary == nil {
		return l.programFormat(e)
	}
	format, made := l.report.formats.Load(e.id)
	if !made {
		format = l.programFormat(e)
		l.report.formats.Store(e.id, format)
	}
	text, _ := format.(string)
	return text
}

func (l Language) programFormat(e entry) string {
	chosen := cmp.Or(e.Report, e.Screen, e.wordings)
	format := unwrapped(chosen.in(l.code))
	if !isFormat(e.English) {
		format = escaped(format)
	}
	if l.code == "" {
		format = withTerms(format, chosen.French)
	}
	// One word is a label or a term.
	if l.glossary == nil || !strings.ContainsAny(chosen.English, " _") {
		return format
	}
	return l.glossFormat(chosen.English, l.glossPlainKeys(chosen.English, format))
}

// withTerms gives English the %t by which a translation marks a value as a code.
func withTerms(english, translated string) string {
	if !strings.Contains(translated, "%t") && !strings.Contains(translated, "]t") {
		return english
	}
	coded, all := pieces(translated), valuePieces(english)
	return replaceVerbs(english, func(nth int, verb string) string {
		if slices.Contains(coded, piece{verb: 't', arg: all[nth].arg}) {
			return verb[:len(verb)-1] + "t"
		}
		return verb
	})
}

func valuePieces(format string) []piece {
	return slices.DeleteFunc(pieces(format), func(p piece) bool { return p.verb == 0 })
}

// replaceVerbs leaves each %% as it is.
func replaceVerbs(format string, by func(nth int, verb string) string) string {
	nth := -1
	return verbs.ReplaceAllStringFunc(format, func(verb string) string {
		if strings.HasSuffix(verb, "%") {
			return verb
		}
		nth++
		return by(nth, verb)
	})
}

// choiceVerb prints the value of a key as its form does.
const choiceVerb = 'k'

var (
	// plainKey matches where a cure names a key that is also a word: with a value, as what to give, or beside another.
	plainKey = regexp.MustCompile(`\b([a-z]+) = |\bgive ([a-z]+)(?:,|$| for )|\b([a-z]+) (?:and|nor) [a-z]+_|` +
		`_[a-z]+ and ([a-z]+)(?:,|$| for )`)
	choiceGiven = regexp.MustCompile(`( = %(?:\[\d+\])?)q`)
)

// glossPlainKeys takes the last mention of each, since the cure ends a sentence. No translation changes a key.
func (l Language) glossPlainKeys(english, format string) string {
	if !strings.ContainsAny(english, "_=[") {
		return format
	}
	for _, match := range plainKey.FindAllStringSubmatch(english, -1) {
		name := strings.Join(match[1:], "")
		gloss, known := l.gloss(cmp.Or(l.keyOfNamedTable(english, name), "."+name))
		if !known {
			continue
		}
		mentions := regexp.MustCompile(`\b`+name+`\b`).FindAllStringIndex(format, -1)
		at := strings.LastIndex(format, name+" = ")
		if at < 0 && len(mentions) > 0 {
			at = mentions[len(mentions)-1][0]
		}
		if at >= 0 {
			format = format[:at] + escaped(gloss) + format[at+len(name):]
		}
	}
	format = strings.ReplaceAll(format, " = true", " = "+escaped(l.bare().Textf("“%s”", Say("yes"))))
	return choiceGiven.ReplaceAllString(format, "${1}"+string(choiceVerb))
}

func (l Language) choice(value string) string {
	if gloss, known := l.gloss(strconv.Quote(value)); known {
		return gloss
	}
	return l.Textf("“%s”", value)
}

var typedCure = regexp.MustCompile(`[;:] [^;:]*(--[a-z]|slipbrake [a-z]).*`)

// spared is for a text that the first release stored, which has no wording for a report.
// It loses a cure that is a command.
func (l Language) spared(text string) string {
	if l.report == nil {
		return text
	}
	format := l.glossFormat("", escaped(typedCure.ReplaceAllString(text, "")))
	return strings.ReplaceAll(format, "%%", "%")
}
