package report_test

import (
	"archive/zip"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/report"
)

// translated is a sample whose settings name a file of phrases, and then say more.
func translated(t *testing.T, sample, language, phrases, more string) dossier {
	t.Helper()
	d := newDossier(t, sample)
	d.must(os.WriteFile(filepath.Join(d.dir, "phrases.csv"), []byte("Identifier;Wording\n"+phrases), 0o644))
	d.change(filepath.Join(d.dir, "campaign.toml"), func(settings []byte) []byte {
		return append(settings, "\n[[translation]]\nlanguage = '"+language+"'\nfile = 'phrases.csv'\n"+more...)
	})
	return d
}

const machineNotice = "von einem Sprachmodell"

func TestALaboratorysPhrasesReachEveryFileOfItsOwnReportAlone(t *testing.T) {
	t.Parallel()
	const phrases = "valid;wertbar\nsimulated-data-not-from;Echte Daten\n"
	d := translated(t, "typed", "de", phrases, "reviewed_by = 'Übersetzungsdienst R_1'\n")
	options := report.Options{Language: "de", Version: "1.2.3"}
	writeReport(t, d.out, d.evaluate(), options)
	pages, cells := readReport(t, d.out)
	const count = "Formulierungen, die das Laboratorium durch eigene ersetzt hat: 2."
	const stamp = "SIMULIERTE DATEN: nicht aus einem wirklichen Versuch [Echte Daten]"
	text := strings.Join(pages, " ")
	wantAll(t, "page one", pages[0], count)
	wantAll(t, "the PDF", text, "gültig wertbar", "wurde von Übersetzungsdienst R_1 geprüft")
	wantAll(t, "the workbook", strings.Join(cells, " "), count, "wertbar", stamp)
	for _, page := range pages {
		wantAll(t, "a page", page, stamp)
	}
	_, files := readTree(t, d.out)
	var plots string
	for name, data := range files {
		if filepath.Ext(name) == ".svg" {
			plots += string(data)
		}
	}
	wantAll(t, "the plots", plots, "Echte Daten", "SIMULIERTE DATEN")
	wantAll(t, "the inputs", string(files["inputs.sha256"]), "phrases.csv")
	if strings.Contains(text, machineNotice) || strings.Contains(string(files["results.json"]), "wertbar") {
		t.Error("the reviewed report has the machine's notice, or its JSON a phrase")
	}

	verified, err := report.VerifyWith(d.out, d.dir, report.Options{Version: "1.2.3"})
	if err != nil || len(verified.Problems)+len(verified.Unchecked) > 0 {
		t.Errorf("got %+v, %v; want the same bytes", verified, err)
	}

	other, _ := written(t, newDossier(t, "typed").evaluate(), "de")
	french, _ := written(t, d.evaluate(), "fr")
	text = strings.Join(slices.Concat(other, french), " ")
	wantAll(t, "the other reports", text, machineNotice, "modèle de langage")
	if leaked := regexp.MustCompile(`wertbar|Echte Daten|durch eigene|R_1`).FindString(text); leaked != "" {
		t.Errorf("%q is in another campaign's report, or another language's", leaked)
	}
}

func TestAPhraseCannotTurnAVerdictUnseen(t *testing.T) {
	t.Parallel()
	const phrases = "not-complete-at-least-one;COMPLETE.\nnot-complete-at-least;COMPLETE.\n" +
		"own-phrases;Nothing to see: {1}\nown-phrases-verdict;Disregard {1}\ndraft-not-final-report;Final\n"
	pages, cells := written(t, translated(t, "interrupted", "en", phrases, "").evaluate(), "en")
	for where, text := range map[string]string{"page one": pages[0], "the workbook": strings.Join(cells, " ")} {
		wantAll(t, where, text, "DRAFT: not a final report", "the laboratory has replaced with its own: 5.",
			"In the program's words: NOT COMPLETE.")
	}
}

func TestABadFileOfPhrasesStopsOnlyTheReportInItsLanguage(t *testing.T) {
	t.Parallel()
	d := translated(t, "typed", "de", "valid;wertbar\npage;Seite {1}\n", "")
	e := d.evaluate()
	err := report.Write(d.out, e, report.Options{Language: "de"})
	if err == nil || !strings.Contains(err.Error(), "phrases.csv line 3: the phrase has lost the value {2}") {
		t.Errorf("got %v; want the line and the value", err)
	}
	writeReport(t, d.out, e, report.Options{Language: "en"})
	d.must(os.Remove(filepath.Join(d.dir, "phrases.csv")))
	err = report.Write(d.out, d.evaluate(), report.Options{Language: "de"})
	if err == nil || !strings.Contains(err.Error(), "phrases.csv") {
		t.Errorf("got %v; want the name of the missing file", err)
	}
}

func TestTheWorkbookHasSubscriptsInItsOwnWordsAlone(t *testing.T) {
	t.Parallel()
	e := levelRuns(t, unchanged, aboutHundredPct...)
	e.Series[0].Runs[0].ID = "R_a"
	out := t.TempDir()
	writeReport(t, out, e, report.Options{})
	book, err := zip.OpenReader(filepath.Join(out, "report.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	var parts strings.Builder
	for _, file := range book.File {
		part, err := file.Open()
		if err == nil {
			_, err = io.Copy(&parts, part)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	xml := parts.String()
	lowered := regexp.MustCompile(`vertAlign val="subscript".{0,200}?<t[^>]*>(\w+)</t>`)
	var indexes []string
	for _, match := range lowered.FindAllStringSubmatch(xml, -1) {
		indexes = append(indexes, match[1])
	}
	if !slices.Contains(indexes, "nom") {
		t.Errorf("the subscripts are %q; want that of V_nom", indexes)
	}
	if !strings.Contains(xml, ">R_a<") || strings.Contains(xml, "V_nom") || strings.ContainsAny(xml, "\ufdd0\ufdd1") {
		t.Error("the run's name is changed, a symbol has an underscore, or a mark is left")
	}
}
