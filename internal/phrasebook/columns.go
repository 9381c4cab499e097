package phrasebook

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
)

// headings give what a column holds, by a word of its name. Other columns are the translator's own.
var headings = map[string]string{
	"identifier": "id", "id": "id", "identifiant": "id", "kennung": "id",
	"english": "en", "anglais": "en", "englisch": "en", "en": "en",
	"french": "fr", "francais": "fr", "franzosisch": "fr", "fr": "fr",
	"german": "de", "allemand": "de", "deutsch": "de", "de": "de",
	"wording": "own", "translation": "own", "traduction": "own", "ubersetzung": "own",
}

// headers are those of a new file, by language.
var headers = map[string][]string{
	"en": {"Identifier", "English", "Wording"},
	"fr": {"Identifiant", "English", "Français"},
	"de": {"Kennung", "English", "Deutsch"},
}

func headingOf(label table.Label) string {
	if len(label.Words) != 1 {
		return ""
	}
	return headings[label.Words[0]]
}

// columns are indexes. That of the English is −1 if the file has none.
type columns struct{ id, english, wording int }

func expectedColumns() words.Message {
	return words.Say("a file of phrases has the columns Identifier, English and Wording")
}

func (r *reader) findColumns(code string) error {
	held := make([]string, len(r.Columns))
	for i, label := range r.Columns {
		if held[i] = headingOf(label); held[i] != "" && slices.Contains(held[:i], held[i]) {
			return r.Errorf(r.HeaderLine, "two columns are headed %s; rename the one that is not meant", table.Quote(label.Header))
		}
	}
	r.columns = columns{slices.Index(held, "id"), slices.Index(held, "en"), slices.Index(held, "own")}
	if r.wording < 0 && code != "en" {
		r.wording = slices.Index(held, code)
	}
	other := max(slices.Index(held, "fr"), slices.Index(held, "de"))
	switch {
	case r.id >= 0 && r.wording >= 0:
		return nil
	case r.id >= 0 && other >= 0:
		return r.Errorf(r.HeaderLine, "the phrases are in %s, which is not the language that the file is named for; "+
			"choose that language, or another file", table.Quote(r.Columns[other].Header))
	}
	return r.Errorf(r.HeaderLine, "%s", expectedColumns())
}
