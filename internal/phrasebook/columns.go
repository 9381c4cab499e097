package phrasebook

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/text"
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

// open finds the header by its identifier column. Package table alone would prefer a row of prose that has the word
// English twice, if numbers follow it.
func open(name string, data []byte) (*table.Table, error) {
	if table.IsWorkbook(data) {
		// The phrase "Translation" would pass for a header too, so a file that has the English is known by that.
		t, err := table.Read(name, data, func(l table.Label) bool { return headingOf(l) != "" && headingOf(l) != "own" })
		if err == nil && isHeader(t.Columns) {
			return t, nil
		}
		return table.Read(name, data, func(l table.Label) bool { return headingOf(l) != "" })
	}
	decoded, _, err := text.Decode(data)
	if err != nil {
		return nil, words.Errorf("%s: %w", name, err)
	}
	rest := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))
	const mostTitles = 50
	for line := 1; line <= mostTitles; line++ {
		var header string
		header, rest, _ = strings.Cut(rest, "\n")
		for _, separator := range []byte(",;\t|") {
			cells := table.Split(header, separator)
			if labels := table.Labels(cells, nil); isHeader(labels) {
				t, err := table.New(name, labels, rest, line+1, separator)
				t.SetHeadings(nil, cells)
				return t, err
			}
		}
	}
	return nil, words.Errorf("%s: no row names the columns", name)
}

func isHeader(labels []table.Label) bool {
	return len(labels) > 1 && slices.ContainsFunc(labels, func(l table.Label) bool { return headingOf(l) == "id" })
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
