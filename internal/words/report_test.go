package words

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	texts "github.com/slipbrake/slipbrake/internal/words/catalogue"
)

func TestAWordingForTheReportHasOnlyItsEntrysValuesAndNoFlag(t *testing.T) {
	t.Parallel()
	for _, e := range read(texts.Files, "*.toml") {
		if e.Report == (wordings{}) {
			continue
		}
		all, used := kinds(e.English), kinds(e.Report.English)
		for _, text := range []string{e.Report.English, e.Report.French, e.Report.German} {
			if text == "" || len(kinds(text)) != len(used) || terminalCure.MatchString(text) {
				t.Errorf("%s: %q is missing, differs in its values, or names a flag", e.id, text)
			}
			for arg, verb := range kinds(text) {
				if all[arg] != verb || used[arg] != verb {
					t.Errorf("%s: value %d of %q is not that of %q", e.id, arg+1, text, e.English)
				}
			}
		}
	}
}

func TestAKeyIsThatOfTheTableWhichAMessageNames(t *testing.T) {
	t.Parallel()
	l := Language{}.Glossed(Glossary{"speed_kmh": Verbatim("Speed"), "series.speed_kmh": Verbatim("Nominal speed")})
	for said, want := range map[Message]string{
		Say("record speed_kmh"):                     "record “Speed”",
		Say("add a series with speed_kmh = %d", 90): "add a series with “Nominal speed” = 90",
	} {
		if got := l.Render(said); got != want {
			t.Errorf("got %s; want %s", got, want)
		}
	}
}

func TestAReportHasNoCommandOfTheFirstRelease(t *testing.T) {
	t.Parallel()
	l := Language{}.ForReport(Glossary{"speed_kmh": Verbatim("Speed")})
	got := l.Render(Released("100 % of speed_kmh is kept; to use it, give --map speed_kmh=2"))
	if want := "100 % of “Speed” is kept"; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestANumberShowsItsSideOfALimitAlsoOnceStored(t *testing.T) {
	t.Parallel()
	german, _ := For("de")
	tested, calculated := Apart(61.96, 62.04)
	for said, want := range map[Message]string{
		Say("%.2f", Against(5.004, 3, 5)):    "5,004",
		Say("%.2f", Against(4.4, 3, 5)):      "4,40",
		Say("%+.1f", Against(-0.04, 0)):      "-0,04",
		Say("%+.1f %.2f", -1e-12, -0.001):    "+0,0 0,00",
		Say("%.1f %.1f", tested, calculated): "61,96 62,04",
	} {
		var stored Message
		data, _ := json.Marshal(said)
		if err := json.Unmarshal(data, &stored); err != nil || german.Render(stored) != want {
			t.Errorf("%s gives %s, %v; want %s", data, german.Render(stored), err, want)
		}
	}
}

// example gives an entry a value for each of its verbs.
func example(e entry) Message {
	args := make([]any, countValues(e.English))
	for i := range args {
		args[i] = i + 1
	}
	for _, p := range valuePieces(e.English) {
		switch {
		case p.verb == 'f' || p.verb == 'g' || p.verb == 'e':
			args[p.arg] = float64(p.arg) + 0.125
		case strings.IndexByte("svwq", p.verb) >= 0:
			args[p.arg] = string(rune('A' + p.arg))
		}
	}
	return Message{e.English, pack(valuesOf(e.English, args))}
}

func TestEveryPhraseCanBeReplacedAndKeepsItsValues(t *testing.T) {
	t.Parallel()
	for _, code := range []string{"en", "fr", "de"} {
		l, _ := For(code)
		l = l.ForReport(Glossary{})
		rewording, phrases := l.Reword(), l.Phrases()
		for _, p := range phrases {
			if err := rewording.Put(p.ID, p.Program+"§"); err != nil {
				t.Errorf("%s in %s: %v", p.ID, code, err)
			}
		}
		own := rewording.Language()
		if len(own.OwnPhrases()) != len(entries().byID) || len(l.OwnPhrases()) != 0 {
			t.Errorf("%s has %d own phrases, and its original %d", code, len(own.OwnPhrases()), len(l.OwnPhrases()))
		}
		for _, p := range phrases {
			said := example(entries().byID[p.ID])
			program, got := l.Render(said), own.Render(said)
			want := program
			if slices.Contains(lasting, p.ID) {
				want += " [" + program + "]"
			}
			if !strings.Contains(got, "§") || !SameWording(strings.ReplaceAll(got, "§", ""), want) {
				t.Errorf("%s in %s: got %q; want %q with §", p.ID, code, got, want)
			}
		}
	}
}

func TestWhatLastsOrDecidesIsInTheCatalogue(t *testing.T) {
	t.Parallel()
	for _, id := range lasting {
		if _, known := entries().byID[id]; !known {
			t.Errorf("no entry is %s", id)
		}
	}
	for _, english := range verdictWords {
		if _, known := entries().byEnglish[english]; !known {
			t.Errorf("no entry says %q", english)
		}
	}
}

func TestAKeyUnderItsTableIsNamedAsOnTheForm(t *testing.T) {
	t.Parallel()
	l := Language{}.ForReport(Glossary{"[[load]]": Verbatim("Load state"), "load.mass_t": Verbatim("Mass")})
	for name, want := range map[string]string{"[[load]] mass_t": "Load state › Mass", "[mine] a_b": "[mine] a_b"} {
		if got := l.Name(name); got != want {
			t.Errorf("got %s; want %s", got, want)
		}
	}
}
