package words

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"sync"

	"github.com/pelletier/go-toml/v2"
)

//go:embed catalogue/*/*.toml
var files embed.FS

var catalogues = map[string]func() (*catalogue, error){
	"fr": sync.OnceValues(func() (*catalogue, error) { return load("fr") }),
	"de": sync.OnceValues(func() (*catalogue, error) { return load("de") }),
}

// catalogue is the translations of one language, by their English.
type catalogue struct {
	texts map[string]string
	// patterns are the same, ready to be matched; the one with the most fixed text comes first.
	patterns []pattern
}

// load reads a language's files. Where two have the same text, the first by name holds.
func load(code string) (*catalogue, error) {
	names, err := fs.Glob(files, "catalogue/"+code+"/*.toml")
	if err != nil {
		return nil, err
	}
	c := &catalogue{texts: map[string]string{}}
	for _, name := range slices.Backward(names) {
		data, err := files.ReadFile(name)
		if err != nil {
			return nil, err
		}
		if err := toml.Unmarshal(data, &c.texts); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	for english, translated := range c.texts {
		c.patterns = append(c.patterns, newPattern(english, translated))
	}
	slices.SortFunc(c.patterns, func(a, b pattern) int { return cmp.Or(b.fixedBytes-a.fixedBytes, cmp.Compare(a.key, b.key)) })
	return c, nil
}

var (
	// neutral is what reads the same in every language: verbs, clauses, symbols with a subscript, keys and units.
	neutral = regexp.MustCompile(verbPattern + `|\bSAM [.\d]+|\b[SA][.\d]*\d\b|[\pL\d]*_[\pL\d_.,]*|\[\[?[a-z]+\]\]? \w+|\b(bar|km/h|mm/m|kN|mm|ms|km|Hz|LL|P10-Bgu?|SHA-256|AE[14])\b`)
	wording = regexp.MustCompile(`[A-Za-z]{2}|\d\.\d`)
)

// worded says whether a text has a word or a decimal number, and so needs a translation.
func worded(text string) bool { return wording.MatchString(neutral.ReplaceAllString(text, " ")) }
