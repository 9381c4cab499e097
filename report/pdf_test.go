package report_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/pdf"
	"github.com/slipbrake/slipbrake/report/internal/plots"
	"github.com/slipbrake/slipbrake/report/internal/trace"
	"github.com/slipbrake/slipbrake/report/internal/workbook"
)

// poppler runs one of its tools on a PDF.
func poppler(t *testing.T, data []byte, tool string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), testenv.Program(t, tool), args...)
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(data), &complaints
	out, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v %s", tool, err, &complaints)
	}
	return string(out)
}

// pagesOf returns the text of each page, with every stretch of white space as one space.
func pagesOf(t *testing.T, data []byte) []string {
	t.Helper()
	pages := strings.Split(strings.TrimSuffix(poppler(t, data, "pdftotext", "-raw", "-", "-"), "\f"), "\f")
	for i, page := range pages {
		pages[i] = strings.Join(strings.Fields(page), " ")
	}
	return pages
}

func languageOf(t *testing.T, code string) words.Language {
	t.Helper()
	l, err := words.For(code)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func pdfOf(t *testing.T, e *campaign.Evaluation, l words.Language) []byte {
	t.Helper()
	data, err := pdf.Bytes(e, l, pdf.Issue{Version: "1.2.3", Figures: plots.All(e, trace.All(e, l), l)})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func wantAll(t *testing.T, where, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s does not say %q", where, want)
		}
	}
}

// checkLayout fails for a word that is beyond the margins, or that lies over another.
func checkLayout(t *testing.T, data []byte) {
	t.Helper()
	type word struct {
		Left   float64 `xml:"xMin,attr"`
		Right  float64 `xml:"xMax,attr"`
		Top    float64 `xml:"yMin,attr"`
		Bottom float64 `xml:"yMax,attr"`
		Text   string  `xml:",chardata"`
	}
	var document struct {
		Pages []struct {
			Words []word `xml:"word"`
		} `xml:"body>doc>page"`
	}
	if err := xml.Unmarshal([]byte(poppler(t, data, "pdftotext", "-bbox", "-", "-")), &document); err != nil || len(document.Pages) == 0 {
		t.Fatalf("got %d pages and the error %v", len(document.Pages), err)
	}
	for n, page := range document.Pages {
		for i, a := range page.Words {
			if a.Left < 55 || a.Right > 554.5 || a.Top < 30 || a.Bottom > 816 {
				t.Errorf("page %d: %v is beyond the margins", n+1, a)
			}
			for _, b := range page.Words[:i] {
				if min(a.Right, b.Right)-max(a.Left, b.Left) > 1 && min(a.Bottom, b.Bottom)-max(a.Top, b.Top) > 1.5 {
					t.Errorf("page %d: %v lies over %v", n+1, a, b)
				}
			}
		}
	}
}

func TestEveryCampaignIsWhollyTranslatedAndFitsItsPages(t *testing.T) {
	t.Parallel()
	gallery := fixture.Gallery(t)
	for _, sample := range []string{"wagon", "multiple-unit"} {
		gallery[sample] = newDossier(t, sample).evaluate()
	}
	for name, e := range gallery {
		for _, code := range []string{"fr", "de"} {
			t.Run(name+" "+code, func(t *testing.T) {
				t.Parallel()
				l := languageOf(t, code).Watched(func(english string) { t.Errorf("%q stays in English", english) })
				if _, err := workbook.Bytes(e, trace.All(e, l), l, ""); err != nil {
					t.Fatal(err)
				}
				data := pdfOf(t, e, l)
				checkLayout(t, data)
				pages := pagesOf(t, data)
				for i, page := range pages {
					wantAll(t, fmt.Sprint("page ", i+1), page, fmt.Sprintf(map[string]string{"fr": "Page %d sur %d", "de": "Seite %d von %d"}[code], i+1, len(pages)))
					if regexp.MustCompile(`PROJET|ENTWURF`).MatchString(page) != e.Dossier.Draft || regexp.MustCompile(`SIMULÉES|SIMULIERTE`).MatchString(page) != e.Inputs.Simulated {
						t.Errorf("page %d has the wrong stamps: %.150s", i+1, page)
					}
					// A text that went round the catalogue shows by its commonest words. The fixture's users write English too.
					page = strings.NewReplacer("Nobody, since this is a simulation", "", "Head of testing", "").Replace(page)
					if found := regexp.MustCompile(`.{0,30}(%!| is | of | and ).{0,30}`).FindString(page); found != "" && name != "incomplete" && name != "derived" {
						t.Errorf("page %d says %q", i+1, found)
					}
				}
			})
		}
	}
}

func TestThePDFHoldsWhatATestReportMust(t *testing.T) {
	t.Parallel()
	d := fixture.Example(analysis.P10Bgu)
	d.Declare()
	data := pdfOf(t, d.Evaluate(t), words.Language{})
	pages := pagesOf(t, data)
	wantAll(t, "page one", pages[0], "COMPLETE. Every load state", "laden 58.0 97.6 ± ", " 56.6 ± ", "Report number TEST-1.5", "Date of issue 2026-06-02",
		"Laboratoř Žďár", "Zakład Łódź, Győr", "Test ring", "From 2026-05-27 to 2026-05-29", "Sgns 60 ft", "00 00 0000 000-0", "Head of testing",
		"relate only to the item tested", "Signature of the authoriser", "slipbrake 1.2.3")
	whole := strings.Join(pages, " ")
	wantAll(t, "the report", whole, "Decision rule", "σ divides by n", "ρ = 1.0400", "i (‰)", "Bedding-in of the blocks or pads 85 %",
		"speed_kmh Simulated S-1 C-1 2026-12-31 ± 0.1 % in force", "693.90", "Mean distance, s 694.51 m S.3.1.2", "687.85 m S.3.2.2 b", "56.58 t S.1.3.1 d", "End of the report")
	if found := regexp.MustCompile(`MISSING|DRAFT|SIMULATED DATA|U\+`).FindString(whole); found != "" {
		t.Errorf("a finished report says %s", found)
	}
	if fonts := poppler(t, data, "pdffonts", "-"); strings.Count(fonts, "Identity-H       yes") != strings.Count(fonts, "\n")-2 {
		t.Errorf("a font is not embedded:\n%s", fonts)
	}
	checkLayout(t, data)
}

func TestThePDFSaysWhatIsAmiss(t *testing.T) {
	t.Parallel()
	gallery := fixture.Gallery(t)
	pages := pagesOf(t, pdfOf(t, gallery["interrupted"], words.Language{}))
	wantAll(t, "page one", pages[0], "DRAFT", "NOT COMPLETE", "Series INTERRUPTED under S.3.1.2: 1", "Report number MISSING", "Date of issue MISSING", "Laboratory MISSING")
	wantAll(t, "the report", strings.Join(pages, " "), "Series laden-120 was INTERRUPTED: after 10 tests", "Laboratory; Customer", "speed_kmh MISSING MISSING")

	pages = pagesOf(t, pdfOf(t, gallery["incomplete"], languageOf(t, "de")))
	wantAll(t, "page one", pages[0], "NICHT VOLLSTÄNDIG", "OHNE GÜLTIGE KALIBRIERUNG: 1")
	wantAll(t, "the report", strings.Join(pages, " "), "Ersetzt den Bericht PB-2026/0009", "[U+65B0]", "2. at tare mass, 1.5 t", "Grund: no result at km 4.2",
		"valid 2.5 km after", "Wind: 4,5 m/s", "zu 62,5 % eingeschliffen", "Nullpunkt des Sensors", "0,031", "Laufende Reihe", "gültig gestrichen", "Bremsgewicht", "Bremshundertstel")
}

func TestThePDFTheWorkbookAndTheJSONAgree(t *testing.T) {
	t.Parallel()
	for code, brake := range map[string]analysis.Brake{"en": analysis.P10Bgu, "fr": analysis.K, "de": analysis.Disc} {
		d, out, l := fixture.Example(brake), t.TempDir(), languageOf(t, code)
		d.Declare()
		writeReport(t, out, d.Evaluate(t), report.Options{Language: code})
		_, files := readTree(t, out)
		var results struct {
			Series []struct {
				ID         string
				Runs       []map[string]any
				MeanM      float64 `json:"mean_m"`
				SigmaM     float64 `json:"sigma_m"`
				CorrectedM float64 `json:"corrected_mean_m"`
				LambdaPct  float64 `json:"lambda_pct"`
			}
			Loads   []map[string]any
			Dossier struct{ Uncertainty []struct{ Expanded float64 } }
		}
		book, err := excelize.OpenReader(bytes.NewReader(files["report.xlsx"]))
		if err != nil || json.Unmarshal(files["results.json"], &results) != nil {
			t.Fatal("the report cannot be read", err)
		}
		text := strings.Join(pagesOf(t, files["report.pdf"]), " ")
		agree := func(sheet, label, inPDF string, value float64, decimals int) {
			t.Helper()
			rows, _ := book.GetRows(sheet, excelize.Options{RawCellValue: true})
			if !slices.ContainsFunc(rows, func(row []string) bool {
				return len(row) > 0 && row[0] == label && slices.ContainsFunc(row[1:], func(cell string) bool {
					number, err := strconv.ParseFloat(cell, 64)
					return err == nil && math.Abs(number-value) < 1e-9
				})
			}) {
				t.Errorf("%s: sheet %s has no row %q with %v", code, sheet, label, value)
			}
			wantAll(t, code, text, inPDF+" "+l.Decimal(strconv.FormatFloat(value, 'f', decimals, 64))+" ")
		}
		line := func(sheet, label string, value float64, decimals int) {
			t.Helper()
			agree(sheet, l.Text(label), l.Text(label), value, decimals)
		}
		for _, s := range results.Series {
			sheet := l.Textf("Series %s", s.ID)
			for _, run := range s.Runs {
				inPDF := l.Textf("%s %s %.2f %.2f %.2f – –", run["id"], l.Term("valid"), run["speed_kmh"], run["distance_m"], run["gradient_permille"])
				agree(sheet, run["id"].(string), inPDF, run["corrected_m"].(float64), 2)
			}
			line(sheet, "Mean distance, s", s.MeanM, 2)
			line(sheet, "Standard deviation, σ", s.SigmaM, 2)
			line(sheet, "Corrected mean distance", s.CorrectedM, 1)
			line(sheet, "Braked mass percentage, λ", s.LambdaPct, 1)
		}
		load, budgets := results.Loads[0], results.Dossier.Uncertainty
		line(l.Text("Load states"), "Braked mass, B", load["braked_mass_t"].(float64), 2)
		line(l.Text("Load states"), "Braked mass percentage, λ", load["lambda_pct"].(float64), 1)
		line(l.Text("Load states"), "Mass to mark on each wagon", load["marked_mass_t"].(float64), 0)
		massU := budgets[len(budgets)-1].Expanded
		agree(l.Text("Uncertainty"), l.Text("Expanded uncertainty, U = 2 · u"), l.Text("Expanded, U = 2 · u"), massU, 3)
		wantAll(t, code, text, l.Textf("%.1f ± %.1f %.0f", load["braked_mass_t"], math.Ceil(10*massU)/10, load["marked_mass_t"]))
	}
}
