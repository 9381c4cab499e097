package words

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/analysis"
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
	names, _ := fs.Glob(files, "catalogue/*/*.toml")
	for _, name := range names {
		var texts map[string]string
		if data, err := files.ReadFile(name); err != nil || toml.Unmarshal(data, &texts) != nil {
			t.Fatalf("%s cannot be read", name)
		}
		for english, translated := range texts {
			if fmt.Sprint(kinds(english), precisions(english)) != fmt.Sprint(kinds(translated), precisions(translated)) {
				t.Errorf("%s: %q has other values than %q", name, translated, english)
			}
			if translated == "" {
				t.Errorf("%s: %q is not translated", name, english)
			}
		}
	}
	for code := range catalogues {
		for english, translated := range language(t, code).catalogue.texts {
			for _, figure := range []string{"1.95", "3.933", "9.81", "0.91", "0.83", "2.5 ", "1.04"} {
				if strings.Contains(english, " "+figure) && !strings.Contains(translated, strings.Replace(figure, ".", ",", 1)) {
					t.Errorf("%s: %q does not have %s with a comma", code, translated, figure)
				}
			}
		}
	}
}

// TestEveryMessageFindsItsOwnFormat prints each format with sample values, so that one which is
// mistaken for another, alone or joined to another, fails.
func TestEveryMessageFindsItsOwnFormat(t *testing.T) {
	t.Parallel()
	const inner = "the correction needs the run's speed, distance and gradient"
	all := sourceStrings(t)
	for code := range catalogues {
		l := language(t, code)
		for _, s := range all {
			translated, known := l.catalogue.texts[s.text]
			if !known || !s.shown || strings.HasPrefix(s.file, "report/") {
				continue
			}
			values := map[int][2]string{}
			for _, p := range pieces(translated) {
				switch {
				case p.verb == 'd':
					values[p.arg] = [2]string{"7", "7"}
				case p.isNumber():
					values[p.arg] = [2]string{"-12.5", "-12,5"}
				case p.verb == 'm':
					values[p.arg] = [2]string{inner, l.Text(inner)}
				case p.verb == 't':
					values[p.arg] = [2]string{"coach", l.Term("coach")}
				case p.verb != 0:
					values[p.arg] = [2]string{"valid 1.5", "valid 1.5"}
				}
			}
			filled := func(format string, side int) (text string) {
				for _, p := range pieces(format) {
					if text += p.text; p.verb != 0 {
						text += values[p.arg][side]
					}
				}
				return text
			}
			english, want := filled(s.text, 0), filled(translated, 1)
			if got := l.Message(english); got != want {
				t.Errorf("%s: %q became %q; want %q", code, english, got, want)
			}
			joined := analysis.RunResult{Reason: english + "; " + inner}
			if got, want := l.Reason(analysis.Campaign{}, joined), want+l.Text("; ")+l.Text(inner); got != want {
				t.Errorf("%s: %q became %q; want %q", code, joined.Reason, got, want)
			}
		}
	}
}

func TestMessagesNestAndKeepUsersText(t *testing.T) {
	t.Parallel()
	de := language(t, "de")
	for english, want := range map[string]string{
		"series valid 1.5 has no final λ: the efficiency correction (S.3.2.2 a) cannot be made: efficiency_static is 0.55, and S.1.3.1 a allows no value below 0.6; measure efficiency_test; the efficiency correction (S.3.2.2 a) cannot be made: under [rigging] give efficiency_service": "Reihe valid 1.5 hat kein endgültiges λ: die Wirkungsgradkorrektur (S.3.2.2 a) ist nicht möglich: efficiency_static ist 0,55, und S.1.3.1 a lässt keinen Wert unter 0,6 zu; efficiency_test messen; die Wirkungsgradkorrektur (S.3.2.2 a) ist nicht möglich: unter [rigging] efficiency_service angeben",

		"gradients up to 5 mm/m are allowed as an exception (S.3.2.1 a): km 4.2; at tare mass": "Neigungen bis 5 mm/m sind ausnahmsweise zugelassen (S.3.2.1 a): km 4.2; at tare mass",

		"v1.2.csv line 7: the row repeats an earlier one, and was left out (likewise line 9)": "v1.2.csv Zeile 7: die Zeile wiederholt eine frühere und wurde weggelassen (ebenso Zeile 9)",
	} {
		if got := de.Watched(func(string) { t.Errorf("%q was missed", english) }).Message(english); got != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
	if got := de.Textf("Load state %s: λ = %.1f %%, B = %.1f t", "22.5 t", analysis.Percent(97.56), 56.585); got != "Beladungszustand 22.5 t: λ = 97,6 %, B = 56,6 t" {
		t.Errorf("got %q", got)
	}
	const typed = "the gradient of 3.20 mm/m is not within 3 mm/m (S.3.2.1 a)"
	for _, run := range []analysis.Run{{Invalid: typed}, {Discarded: typed}} {
		if got := de.Reason(analysis.Campaign{}, analysis.RunResult{Run: run, Reason: typed}); got != typed {
			t.Errorf("a person's reason became %q", got)
		}
	}
}

func TestWhatFitsNoFormatStaysEnglishAndIsReported(t *testing.T) {
	t.Parallel()
	var missed []string
	de := language(t, "de").Watched(func(english string) { missed = append(missed, english) })
	got := []string{de.Message("the run was measured on its saved trace alone: read error at 1.5"), de.Text("No such label"), de.Text("S.3.2.1 a")}
	want := []string{"der Versuch wurde allein an seinem gespeicherten Verlauf gemessen: read error at 1.5", "No such label", "S.3.2.1 a"}
	if !slices.Equal(got, want) || len(missed) != 2 {
		t.Errorf("got %q, and missed %q; want %q, and the first two missed", got, missed, want)
	}
	if _, err := For("it"); err == nil || !strings.Contains(err.Error(), "en, fr or de") {
		t.Errorf("an unknown language gave the error %v", err)
	}
}
