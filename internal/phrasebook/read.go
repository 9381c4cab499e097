// Package phrasebook reads and writes the table in which a laboratory rewords its reports: a row for each phrase,
// with its identifier, its English and its wording. Each function takes a language from [words.Language.ForReport].
package phrasebook

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// mostFaults are named at once.
const mostFaults = 10

// Read returns the language with a file's phrases. It refuses the file if any row cannot be used.
func Read(l words.Language, name string, data []byte) (words.Language, error) {
	reworded, faults, err := Salvage(l, name, data)
	if err = cmp.Or(err, Refusal(faults)); err != nil {
		return l, err
	}
	return reworded, nil
}

// Refusal names the first of the faults, and a cure for them all. It is nil if there is none.
func Refusal(faults []error) error {
	if len(faults) == 0 {
		return nil
	}
	named := slices.Clone(faults[:min(len(faults), mostFaults)])
	if more := len(faults) - mostFaults; more > 0 {
		named = append(named, words.Errorf("further rows that cannot be used: %d", more))
	}
	return errors.Join(append(named, words.Errorf("Mend these rows, or get a new file that keeps every phrase which "+
		"still fits: slipbrake phrases NEW.xlsx --from OLD --lang LANG"))...)
}

// Salvage returns the language with those of a file's phrases that fit, and says why each other does not.
func Salvage(l words.Language, name string, data []byte) (reworded words.Language, faults []error, err error) {
	t, err := open(name, data)
	if err != nil {
		return l, nil, words.Errorf("%w; %s", err, expectedColumns())
	}
	r := reader{Table: t, Rewording: l.Reword(), phrases: sync.OnceValue(l.Phrases), rows: map[string]wordedRow{}}
	if err := r.findColumns(l.Code()); err != nil {
		return l, nil, err
	}
	for row := range t.Rows() {
		if err := r.take(row); err != nil {
			faults = append(faults, err)
		}
	}
	return r.Language(), faults, nil
}

type reader struct {
	*table.Table
	words.Rewording
	columns
	phrases func() []words.Phrase
	rows    map[string]wordedRow
}

type wordedRow struct {
	line    int
	wording string
}

func (r *reader) take(row *table.Row) error {
	id, english, wording := strings.ToLower(row.Cell(r.id)), r.englishOf(row), row.Cell(r.wording)
	p, known := r.Phrase(id)
	if _, isRemark := row.Remark(); isRemark && !known && !strings.Contains(strings.Join(row.Cells, ""), "{") {
		return nil
	}
	if err := r.CheckWidth(row); err != nil {
		return err
	}
	earlier, isRepeat := r.rows[id]
	switch {
	case wording == "":
		return nil
	case !known:
		return r.unknown(row.Line, id, english)
	case isRepeat && !words.SameWording(earlier.wording, wording):
		return r.Errorf(row.Line, "%s has another wording at %s; keep one", table.Quote(id), r.Place(earlier.line))
	case lostLetters(english, p.English) || lostLetters(wording, p.Program):
		return r.Errorf(row.Line, "letters such as λ have become “?” in saving; save the file as a workbook, or as CSV UTF-8")
	}
	r.rows[id] = wordedRow{row.Line, wording}
	if err := r.Put(id, wording); err != nil {
		return r.Errorf(row.Line, "%w", err)
	}
	return nil
}

func (r *reader) englishOf(row *table.Row) string {
	if r.english < 0 {
		return ""
	}
	return row.Cell(r.english)
}

func (r *reader) unknown(line int, id, english string) error {
	i := -1
	if english != "" {
		i = slices.IndexFunc(r.phrases(), func(p words.Phrase) bool { return p.English == english })
	}
	if i >= 0 {
		return r.Errorf(line, "no phrase has the identifier %s; that of this English is %s",
			table.Quote(id), table.Quote(r.phrases()[i].ID))
	}
	return r.Errorf(line, "no phrase has the identifier %s: it is mistyped, or has left the program; "+
		"correct it, or delete the row", table.Quote(id))
}

// lostLetters finds the question marks that an old code page puts for what it lacks.
func lostLetters(cell, original string) bool {
	isLost := func(r rune) bool {
		return r > unicode.MaxLatin1 && strings.Count(cell, string(r)) < strings.Count(original, string(r))
	}
	return strings.Count(cell, "?") > strings.Count(original, "?") && strings.ContainsFunc(original, isLost)
}
