package words

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Phrase is an entry as a translator sees it: as a report prints it, with {1}, {2} for its values and ¶ for a new line.
type Phrase struct {
	ID, English string
	// Program is the program's wording in the language, and Own the laboratory's, if it has one.
	Program, Own string
	// Decides says that it words a verdict, a status or a warning.
	Decides bool
}

// lasting are the stamps, and what says whose words a report has. A laboratory's wording only follows the program's.
var lasting = []string{
	"draft-not-final-report", "simulated-data-not-from", "own-phrases", "own-phrases-deciding", "own-phrases-verdict",
	"own-phrases-program", "own-phrases-laboratory", "own-phrases-caption",
}

// firstFiles hold most of a report, and so head the list.
var firstFiles = []string{
	"pdf.toml", "dossier.toml", "terms.toml", "readings.toml", "uncertainty.toml", "plots.toml", "workbook.toml",
	"annex.toml", "series.toml", "requirements.toml", "prediction.toml", "corroborating.toml", "measuring.toml",
}

// Phrases lists every phrase of a language from [Language.ForReport].
func (l Language) Phrases() []Phrase { return l.phrases(slices.Collect(maps.Keys(entries().byID))) }

// OwnPhrases lists those that the laboratory has replaced.
func (l Language) OwnPhrases() []Phrase {
	if l.report == nil {
		return nil
	}
	return l.phrases(slices.Collect(maps.Keys(l.report.own)))
}

func (l Language) phrases(ids []string) (all []Phrase) {
	byID := entries().byID
	rank := func(id string) uint { return uint(slices.Index(firstFiles, byID[id].file)) } // any other comes last
	slices.SortFunc(ids, func(a, b string) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(byID[a].file, byID[b].file), cmp.Compare(a, b))
	})
	program, english := l.Unaltered(), Language{}.ForReport(l.glossary)
	for _, id := range ids {
		e := byID[id]
		all = append(all, Phrase{
			ID: id, English: spelt(e, english.reportFormat(e)), Program: spelt(e, program.reportFormat(e)),
			Own: spelt(e, l.report.own[id]), Decides: decides(e),
		})
	}
	return all
}

var alarmWord = regexp.MustCompile(`\b(NO|NOT|COMPLETE|[A-Z]{3,}ED|MISSING|PROVISIONAL|DRAFT|MET|ESTIMATES)\b`)

// verdictWords are those that decide without being in capitals.
var verdictWords = []string{
	"met", "yes", "no", "valid", "invalid", "outlier", "discarded", "incomplete", "off-speed", "too steep",
	"after interruption", "accepted", "interrupted", "more runs needed", "determined", "no result", "struck out",
	"missing", "fault", "warning", "assumption", "note", "confirmed", "not possible", "in force",
}

func decides(e entry) bool {
	return alarmWord.MatchString(e.English) || slices.Contains(verdictWords, e.English)
}

// Unaltered returns the language without the laboratory's phrases.
func (l Language) Unaltered() Language {
	if l.report != nil {
		l.report = &reportWords{}
	}
	return l
}

// spelt turns a format into what a translator sees.
func spelt(e entry, format string) string {
	if !strings.ContainsAny(format, "%\n") {
		return strings.TrimSpace(format)
	}
	marks := placeholders(e, format)
	text := replaceVerbs(format, func(nth int, _ string) string { return marks[nth] })
	return strings.TrimSpace(strings.NewReplacer("%%", "%", "\n", "¶").Replace(text))
}

// placeholders stand for a format's verbs, in their order. They count the values as the English has them.
func placeholders(e entry, format string) (marks []string) {
	var args []int
	for _, p := range valuePieces(e.English) {
		args = append(args, p.arg)
	}
	slices.Sort(args)
	args = slices.Compact(args)
	for _, p := range valuePieces(format) {
		marks = append(marks, "{"+strconv.Itoa(slices.Index(args, p.arg)+1)+"}")
	}
	return marks
}

// Rewording collects a laboratory's phrases.
type Rewording struct {
	program Language
	own     map[string]string
}

// Reword starts from the program's wordings of a language from [Language.ForReport].
func (l Language) Reword() Rewording { return Rewording{l.Unaltered(), map[string]string{}} }

// Language has the phrases that were put. No other language is changed by them.
func (r Rewording) Language() Language {
	l := r.program
	l.report = &reportWords{own: maps.Clone(r.own)}
	return l
}

// Phrase finds one by its identifier.
func (r Rewording) Phrase(id string) (Phrase, bool) {
	if _, known := entries().byID[id]; !known {
		return Phrase{}, false
	}
	return r.program.phrases([]string{id})[0], true
}

var placeholder = regexp.MustCompile(`\{[^{}=]*\}`)

// Put replaces a phrase, which must be one of [Language.Phrases], unless the wording is the program's.
func (r Rewording) Put(id, wording string) error {
	e := entries().byID[id]
	format := r.program.reportFormat(e)
	present := spelt(e, format)
	wording = tidy(wording)
	if SameWording(wording, present) {
		return nil
	}
	if err := checkPlaceholders(placeholders(e, format), placeholder.FindAllString(wording, -1)); err != nil {
		return err
	}
	if most := longest(present); utf8.RuneCountInString(wording) > most {
		return Errorf("the phrase is longer than the %d characters that there is room for; shorten it", most)
	}
	var spelled []string
	replaceVerbs(format, func(_ int, verb string) string {
		spelled = append(spelled, verb)
		return verb
	})
	own := placeholder.ReplaceAllStringFunc(escaped(strings.ReplaceAll(wording, "¶", "\n")), func(string) string {
		verb := spelled[0]
		spelled = spelled[1:]
		return verb
	})
	// A table's cell loses the spaces at its ends, by which a phrase may be joined to another.
	before, after, _ := strings.Cut(format, strings.TrimFunc(format, isSpaceInLine))
	r.own[id] = before + own + after
	return nil
}

func isSpaceInLine(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

// tidy drops what cannot be seen, and so could hide or turn the text around it.
func tidy(wording string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r):
			return -1
		case unicode.IsControl(r):
			return ' '
		}
		return r
	}, norm.NFC.String(wording)))
}

// SameWording disregards the kind and number of spaces, which editors change unasked.
func SameWording(a, b string) bool {
	return slices.Equal(strings.Fields(tidy(a)), strings.Fields(tidy(b)))
}

// longest keeps a short phrase within the 255 characters that a text in a workbook's formula may have.
func longest(present string) int {
	n := utf8.RuneCountInString(present)
	if n < 200 {
		return min(2*n+60, 250)
	}
	return 2 * n
}

func checkPlaceholders(want, got []string) error {
	wanted := strings.Join(want, " ")
	left := slices.Clone(got)
	for _, mark := range want {
		i := slices.Index(left, mark)
		if i < 0 {
			return Errorf("the phrase has lost the value %s; keep %s, in that order", mark, wanted)
		}
		left = slices.Delete(left, i, i+1)
	}
	switch {
	case len(left) > 0:
		return Errorf("the phrase has %s, for which the program has no further value; take it out", left[0])
	case !slices.Equal(want, got):
		return Errorf("the phrase has its values in another order, which could swap two figures; keep %s, in that order",
			wanted)
	}
	return nil
}
