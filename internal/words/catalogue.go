package words

import (
	"embed"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	texts "github.com/slipbrake/slipbrake/internal/words/catalogue"
)

//go:embed released.toml
var releasedFile embed.FS

// entry is one text in every language. A table of a catalogue's file is named by its identifier.
type entry struct {
	wordings
	id, file string
	// Screen is for people who have the workbench's forms, and no terminal. It may leave out values.
	Screen wordings `toml:"screen"`
	// Report is for the reader of a report, who has not even the forms. It may leave out values too.
	Report wordings `toml:"report"`
}

type wordings struct {
	English string `toml:"en"`
	French  string `toml:"fr"`
	German  string `toml:"de"`
}

func (w wordings) in(code string) string {
	switch code {
	case "fr":
		return w.French
	case "de":
		return w.German
	}
	return w.English
}

type catalogue struct{ byID, byEnglish map[string]entry }

// entries is read on first use, which English on a terminal never makes.
var entries = sync.OnceValue(func() catalogue {
	c := catalogue{map[string]entry{}, map[string]entry{}}
	for _, e := range read(texts.Files, "*.toml") {
		c.byID[e.id], c.byEnglish[e.English] = e, e
	}
	return c
})

// read panics on a fault in the embedded files, which every test of this package would show.
func read(files fs.FS, pattern string) (all []entry) {
	names, _ := fs.Glob(files, pattern)
	for _, name := range names {
		var byID map[string]entry
		data, _ := fs.ReadFile(files, name)
		if err := toml.Unmarshal(data, &byID); err != nil {
			panic(name + ": " + err.Error())
		}
		for id, e := range byID {
			e.id, e.file = id, name
			all = append(all, e)
		}
	}
	return all
}

// verbPattern leaves out the flag that is a space, so that "70 % valid" has no verb.
const verbPattern = `%[-+#0]*(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:\[(\d+)\])?([a-zA-Z%])`

var (
	verbs = regexp.MustCompile(verbPattern)
	// neutral is what reads the same in every language: verbs, clauses, symbols with a subscript, keys, flags and units.
	neutral = regexp.MustCompile(verbPattern + `|\bSAM [.\d]+|\b[SA][.\d]*\d\b|[\pL\d]*_[\pL\d_.,]*|\[\[?[a-z]+\]\]? \w+|` +
		`--[a-z-]+|\b(bar|km/h|mm/m|kN|mm|ms|km|Hz|LL|P10-Bgu?|SHA-256|AE[14])\b`)
	wording = regexp.MustCompile(`[A-Za-z]{2}|\d\.\d`)
)

// worded says whether a text has a word or a decimal number, and so needs a translation.
func worded(text string) bool { return wording.MatchString(neutral.ReplaceAllString(text, " ")) }

// unwrapped makes an error's format one that Sprintf takes.
func unwrapped(format string) string {
	if !strings.Contains(format, "%w") && !strings.Contains(format, "]w") {
		return format
	}
	return verbs.ReplaceAllStringFunc(format, func(verb string) string { return strings.Replace(verb, "w", "v", 1) })
}
