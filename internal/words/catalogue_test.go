package words

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	texts "github.com/slipbrake/slipbrake/internal/words/catalogue"
)

// kinds gives the verb of each value of a format, with s for every kind of text.
func kinds(format string) map[int]byte {
	byArg := map[int]byte{}
	for _, p := range pieces(format) {
		if p.verb != 0 {
			if byArg[p.arg] = p.verb; strings.IndexByte("vwmtp", p.verb) >= 0 {
				byArg[p.arg] = 's'
			}
		}
	}
	return byArg
}

func precisions(format string) (all []string) {
	for _, verb := range verbs.FindAllString(format, -1) {
		if before, _, _ := strings.Cut(verb, "["); strings.Contains(verb, ".") {
			all = append(all, strings.TrimRight(before, "fgq"))
		}
	}
	slices.Sort(all)
	return all
}

func TestTranslationsKeepTheValuesAndUseTheComma(t *testing.T) {
	t.Parallel()
	for _, e := range slices.Concat(read(texts.Files, "*.toml"), read(releasedFile, "released.toml")) {
		for _, translated := range []string{e.French, e.German} {
			want, got := fmt.Sprint(kinds(e.English), precisions(e.English)), fmt.Sprint(kinds(translated), precisions(translated))
			if translated == "" || got != want {
				t.Errorf("%s: %q does not have the values of %q", e.id, translated, e.English)
			}
			for _, figure := range []string{"1.95", "3.933", "9.81", "0.91", "0.83", "2.5 ", "1.04"} {
				isTyped := strings.Contains(e.English, "such as") || strings.Contains(e.English, "as in "+figure)
				isProse := strings.Contains(e.English, " "+figure) && !isTyped
				if isProse && !strings.Contains(translated, strings.Replace(figure, ".", ",", 1)) {
					t.Errorf("%s: %q does not have %s with a comma", e.id, translated, figure)
				}
			}
		}
	}
}

func TestEachEntryHasAnIdentifierAndATextOfItsOwn(t *testing.T) {
	t.Parallel()
	identifier := regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)
	for _, e := range read(texts.Files, "*.toml") {
		_, isReserved := formsByID[e.id]
		if isReserved || e.id == "format" || !identifier.MatchString(e.id) {
			t.Errorf("%q cannot be an identifier", e.id)
		}
		if entries().byID[e.id] != e || entries().byEnglish[e.English] != e {
			t.Errorf("%s, %q, shares its identifier or its English with another entry", e.id, e.English)
		}
		for _, p := range slices.Concat(pieces(e.French), pieces(e.German)) {
			if p.verb == 'm' || p.verb == 'p' {
				t.Errorf("%s has %%%c, which only the frozen table knows; use %%s", e.id, p.verb)
			}
		}
	}
}
