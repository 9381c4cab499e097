package words

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	texts "github.com/slipbrake/slipbrake/internal/words/catalogue"
)

var terminalCure = regexp.MustCompile(`--[a-z]|slipbrake (measure|reread|amend|ports)\b`)

func TestAWordingForTheScreenHasOnlyItsEntrysValuesAndNoFlag(t *testing.T) {
	t.Parallel()
	for _, e := range read(texts.Files, "*.toml") {
		if e.Screen == (wordings{}) {
			continue
		}
		all, used := kinds(e.English), kinds(e.Screen.English)
		for _, text := range []string{e.Screen.English, e.Screen.French, e.Screen.German} {
			own := kinds(text)
			if text == "" || len(own) != len(used) || terminalCure.MatchString(text) {
				t.Errorf("%s: %q is missing, differs in its values, or names a flag", e.id, text)
			}
			for arg, verb := range own {
				if all[arg] != verb || used[arg] != verb {
					t.Errorf("%s: value %d of %q is not that of %q", e.id, arg+1, text, e.English)
				}
			}
		}
	}
}

func TestWhatThePageCanMeetHasACureWithoutATerminal(t *testing.T) {
	t.Parallel()
	// These answer flags that no form can spell, or come from the commands alone.
	typedOnly := []string{
		"scale-twice", "scale-of-time", "scale-of-none", "map-expected-channel-column", "map-gives-twice-give",
		"columns-both-name-give", "or-give-map", "typed-head-or-map", "reread-nothing-given", "reread-with-none",
		"reread-which-file",
	}
	for _, name := range []string{
		"sensors-*", "sampled-*", "reading*", "aligning", "corroborating", "measuring", "series", "ordering",
		"amending", "rereading", "importing", "folder", "recorder", "evidence", "advice", "requirements",
	} {
		for _, e := range read(texts.Files, name+".toml") {
			if terminalCure.MatchString(e.English) && e.Screen.English == "" && !slices.Contains(typedOnly, e.id) {
				t.Errorf("%s names a flag or a command; give it screen.en, screen.fr and screen.de", e.id)
			}
		}
	}
}

type flag string

func (f flag) String() string { return string(f) }

func TestOnlyAGlossedLanguageTakesTheWordingForTheScreen(t *testing.T) {
	t.Parallel()
	said := Say("%v: no column is %s; name it with --map %s=COLUMN, from %s",
		flag("--scale speed_kmh.wheel=4..20:0..200"), "speed_kmh.wheel", "speed_kmh.wheel", "a, b")
	german, _ := For("de")
	if got := german.Render(said); !strings.Contains(got, "--map speed_kmh.wheel=SPALTE") {
		t.Errorf("the terminal lost its flag: %s", got)
	}
	const want = "„V (Rad)“: keine Spalte ist „V (Rad)“; die Spalte wählen, die sie enthält"
	if got := german.Glossed(Glossary{"speed_kmh": Verbatim("V")}).Render(said); got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}
