package importing

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/testenv"
)

func TestAMessageKeepsItsCauseAndLosesItsFlags(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"a.csv line 1: column 2 has no unit; if it is in bar give --map pipe_bar=2:bar\n  column 3 is in V; give --scale x": "" +
			"a.csv line 1: column 2 has no unit\ncolumn 3 is in V",
		"a.csv: --map time_s=1:s: this format says itself what the time is": "a.csv: this format says itself what the time is",
		"c est lue en m/s, comme le dit --map":                              "c est lue en m/s",
		"give that delay (or --cylinder-delay-s), or record a trigger":      "give that delay, or record a trigger",
		"run--2.csv: the file holds no samples; copy it again":              "run--2.csv: the file holds no samples; copy it again",
	} {
		if got := withoutFlags(text); got != want {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}

func TestNoMessageOfReadingShowsAFlagInAnyLanguage(t *testing.T) {
	t.Parallel()
	var names []string
	for _, pattern := range []string{"sensors-*", "sampled-*", "reading*", "aligning*", "corroborating*", "measuring*"} {
		found, _ := filepath.Glob(filepath.Join(testenv.Root(), "internal", "words", "catalogue", pattern))
		names = slices.Concat(names, found)
	}
	withFlags := 0
	for _, name := range names {
		var entries map[string]map[string]string
		data, err := os.ReadFile(name)
		if err != nil || toml.Unmarshal(data, &entries) != nil {
			t.Fatalf("%s cannot be read: %v", name, err)
		}
		for id, entry := range entries {
			for _, text := range entry {
				withFlags += min(1, strings.Count(text, "--"))
				if plain := withoutFlags(text); strings.Contains(plain, "--") {
					t.Errorf("%s becomes %q", id, plain)
				}
			}
		}
	}
	if withFlags == 0 {
		t.Error("no message with a flag was found")
	}
}
