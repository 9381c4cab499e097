package phrasebook

import (
	"bytes"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/slipbrake/slipbrake/internal/words"
)

func language(code string) words.Language {
	l, _ := words.For(code)
	return l.ForReport(words.Glossary{"block_holders": words.Say("Block holders")})
}

func TestANewFileChangesNothingAndARenewedOneKeepsWhatWasChanged(t *testing.T) {
	t.Parallel()
	for code, write := range map[string]func(words.Language) ([]byte, error){"en": CSV, "fr": Workbook, "de": CSV} {
		l, faults, err := Salvage(language(code), "old.csv", []byte("id,wording\npage,{1} ÷ {2} %\ngone,Gone\n"))
		if err != nil || len(faults) != 1 {
			t.Fatalf("got %v and %v; want one row left out", faults, err)
		}
		data, err := write(l)
		if err == nil {
			l, err = Read(language(code), "new", data)
		}
		if got := l.Textf("Page %d of %d", 3, 9); err != nil || got != "3 ÷ 9 %" || len(l.OwnPhrases()) != 1 {
			t.Errorf("%s: got %q, %v, and the own phrases %v", code, got, err, l.OwnPhrases())
		}
	}
}

func TestAnyWayOfSavingGivesThePhrase(t *testing.T) {
	t.Parallel()
	const clean = "Kennung,English,Deutsch\npage,Page {1} of {2},Blätter {1}/{2}\n"
	ansi, _ := charmap.Windows1252.NewEncoder().String(clean)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))
	for _, file := range []string{
		clean, ansi, wide, "Unsere Fassung\r\n\r\n" + strings.NewReplacer(",", ";", "\n", "\r\n").Replace(clean),
		"Übersetzung;Bemerkung;ID\n\" Bla\u0308tter {1}/{2} \";neu;Page\n;leer;valid\n",
	} {
		l, err := Read(language("de"), "p.csv", []byte(file))
		if got := l.Textf("Page %d of %d", 3, 9); err != nil || got != "Blätter 3/9" || l.Text("valid") != "gültig" {
			t.Errorf("%q gives %q, %v", file, got, err)
		}
	}
}

func TestAPhraseIsListedAsTheReportPrintsIt(t *testing.T) {
	t.Parallel()
	data, _ := CSV(language("en"))
	if want := "{1} cannot be made: under [vehicle] give “Block holders”"; !bytes.Contains(data, []byte(want)) {
		t.Errorf("the file lacks %s", want)
	}
}

func TestARowThatCannotBeUsedIsNamedWithItsCure(t *testing.T) {
	t.Parallel()
	const head = "Identifier,English,Deutsch\n"
	for file, want := range map[string]string{
		head + "page,,Seite {1}":                    "p.csv line 2: the phrase has lost the value {2}; keep {1} {2}",
		head + "page,,Seite {1} von {2} {3}":        "line 2: the phrase has {3}, for which",
		head + "page,,Seite {1} von {2} {1}":        "line 2: the phrase has {1}, for which",
		head + "page,,Seite {2} von {1}":            "line 2: the phrase has its values in another order",
		head + "page,,Seite %d von %d":              "line 2: the phrase has lost the value {1}",
		head + "valid,,gut\nold,Old,Alt":            `line 3: no phrase has the identifier "old": it is mistyped, or has left`,
		head + "old,Old,Alt":                        "slipbrake phrases NEW.xlsx --from OLD",
		head + "seite,Page {1} of {2},S. {1}/{2}":   `that of this English is "page"`,
		head + "valid,,gut\nvalid,,recht":           `line 3: "valid" has another wording at p.csv line 2`,
		head + "valid,valid,gut, ja":                "line 2: the row has 4 cells",
		head + "least-lambda,Least ?,Kleinstes ?":   "line 2: letters such as λ have become",
		head + "valid,," + strings.Repeat("ja", 99): "line 2: the phrase is longer",
		head + strings.Repeat("old,Old,Alt\n", 13):  "further rows that cannot be used: 3",
		"Identifier,English,Français\nvalid,,bon":   `line 1: the phrases are in "Français"`,
		"run,speed_kmh\n1,120\n2,121":               "has the columns Identifier, English and Wording",
		"":                                          "has the columns Identifier, English and Wording",
	} {
		_, err := Read(language("de"), "p.csv", []byte(file))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v; want %s", file, err, want)
		}
	}
}
