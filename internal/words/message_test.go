package words_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

func german(t *testing.T) words.Language {
	t.Helper()
	l, err := words.For("de")
	if err != nil {
		t.Fatal(err)
	}
	return l.Watched(func(english string) { t.Errorf("%q was left in English", english) })
}

func TestTheEnglishIsThatOfSprintf(t *testing.T) {
	t.Parallel()
	type metres float64
	const format = "%.1f %g %v %5d %q %-4s| %02X %c %v %q %.*f %[1]g %%"
	args := []any{
		metres(61.04), float32(0.1), math.Inf(-1), 7, "a\xff:3", "ab", byte(10), 'λ', 90 * time.Second, []string{"x"}, 2, 1.0,
	}
	if got, want := words.Say(format, args...).String(), fmt.Sprintf(format, args...); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// repeated has a place, a user's text that looks like the program's, and a message within a message.
func repeated() words.Message {
	what := words.Say("the row repeats an earlier one, and was left out%s", words.Say(" (likewise line %d)", 1009))
	return words.Say("%s: %s", words.Say("%s line %d", "valid 1.5.csv", 7), what)
}

const repeatedInGerman = "valid 1.5.csv Zeile 7: die Zeile wiederholt eine frühere und wurde weggelassen (ebenso Zeile 1009)"

func TestValuesAreTranslatedByTheirType(t *testing.T) {
	t.Parallel()
	de := german(t)
	if got := de.Render(repeated()); got != repeatedInGerman {
		t.Errorf("got %q", got)
	}
	got := de.Textf("Load state %s: λ = %.1f %%, B = %.1f t", "22.5 t", 97.56, 56.585)
	if got != "Beladungszustand 22.5 t: λ = 97,6 %, B = 56,6 t" {
		t.Errorf("got %q", got)
	}
	if one, other := repeated(), repeated(); one != other {
		t.Error("equal messages differ")
	}
}

func TestACodeIsATermInTranslation(t *testing.T) {
	t.Parallel()
	code := words.Code("not-met")
	if english, got := code.String(), german(t).Render(code); english != "not-met" || got != "NICHT ERFÜLLT" {
		t.Errorf("got %q and %q", english, got)
	}
}

func TestAnErrorKeepsItsMessageAndItsCause(t *testing.T) {
	t.Parallel()
	err := fmt.Errorf("a.csv: %w", words.Errorf("%w: restore %s from a copy", fs.ErrNotExist, "b.csv"))
	if !errors.Is(err, fs.ErrNotExist) || words.Of(err).String() != err.Error() {
		t.Errorf("the error is %v, and its message %s", err, words.Of(err))
	}
	want := "a.csv: file does not exist: b.csv aus einer Kopie wiederherstellen"
	if got := german(t).Error(errors.Join(err, err)); got != want+"\n"+want {
		t.Errorf("got %q", got)
	}
}

func TestAMessageIsStoredAsItsIdentifierAndValues(t *testing.T) {
	t.Parallel()
	all := []words.Message{
		repeated(), {}, words.Verbatim("{"), words.Say("%s (%g, %v)", "x", math.NaN(), time.Second),
		words.Join([]words.Message{repeated(), words.Released("a line was cut short")}, "; "),
	}
	data, err := json.Marshal(all)
	var back []words.Message
	if err != nil || json.Unmarshal(data, &back) != nil || !slices.Equal(back, all) {
		t.Fatalf("%s came back as %q, with error %v", data, back, err)
	}
	// As if it had been stored when its wording was another.
	older := strings.ReplaceAll(repeated().Encoded(), "repeats an earlier one", "was there before")
	if got := words.Decoded(older); got != repeated() {
		t.Errorf("got %s", got)
	}
}

func TestWhatThisVersionCannotReadKeepsItsEnglish(t *testing.T) {
	t.Parallel()
	for _, stored := range []string{
		`{"id": "of-a-later-version", "english": "as stored"}`,
		`{"id": "likewise-line", "english": "as stored"}`,
		`{"id": "text", "english": "as stored"}`,
		`{"id": "list", "values": [{"text": ""}, {"text": "x"}], "english": "as stored"}`,
		`{"id": "format", "values": [{"text": "\u0000list"}], "english": "as stored"}`,
		`{"id": "likewise-line", "values": [{}], "english": "as stored"}`,
	} {
		if got := german(t).Render(words.Decoded(stored)); got != "as stored" {
			t.Errorf("%s gives %q", stored, got)
		}
	}
}

func TestTextOfTheFirstReleaseIsTranslated(t *testing.T) {
	t.Parallel()
	var m words.Message
	const english = "valid 1.5.csv line 7: the row repeats an earlier one, and was left out (likewise line 1009)"
	if err := json.Unmarshal([]byte(`"`+english+`"`), &m); err != nil {
		t.Fatal(err)
	}
	if got := german(t).Render(m); got != repeatedInGerman || m.String() != english {
		t.Errorf("got %q and %q", got, m)
	}
}

func TestWhatHasNoTranslationStaysEnglishAndIsReported(t *testing.T) {
	t.Parallel()
	var missed []string
	de := german(t).Watched(func(english string) { missed = append(missed, english) })
	got := []string{de.Render(words.Released("read error at 1.5")), de.Text("No such label"), de.Text("S.3.2.1 a")}
	want := []string{"read error at 1.5", "No such label", "S.3.2.1 a"}
	if !slices.Equal(got, want) || !slices.Equal(missed, want[:2]) {
		t.Errorf("got %q, and missed %q; want %q, and the first two missed", got, missed, want)
	}
}

func TestCodesOfLanguages(t *testing.T) {
	t.Parallel()
	for code, want := range map[string]string{"": "en", "en-GB": "en", "DE": "de", "de-CH": "de", "fr_FR.UTF-8": "fr"} {
		if l, err := words.For(code); err != nil || l.Code() != want {
			t.Errorf("%q gives %s and error %v; want %s", code, l.Code(), err, want)
		}
	}
	for _, code := range []string{"it", "und", "deutsch!"} {
		if _, err := words.For(code); err == nil || !strings.Contains(err.Error(), "en, fr or de") {
			t.Errorf("%q gave the error %v", code, err)
		}
	}
}
