package report_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

// declares adds keys to [report], and tables at the end of the settings.
func (d dossier) declares(keys, tables string) {
	d.Helper()
	d.change(filepath.Join(d.dir, campaign.SettingsFile), func(data []byte) []byte {
		return []byte(strings.Replace(string(data), "[report]\n", "[report]\n"+keys+"\n", 1) + "\n" + tables)
	})
}

func (d dossier) holds(name string, data []byte) {
	d.Helper()
	path := filepath.Join(d.dir, filepath.FromSlash(name))
	d.must(os.MkdirAll(filepath.Dir(path), 0o700))
	d.must(os.WriteFile(path, data, 0o600))
}

func (d dossier) holdsPicture(name string, widthPx, heightPx int, grey uint8) {
	d.Helper()
	picture := image.NewGray(image.Rect(0, 0, widthPx, heightPx))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.Gray{Y: grey}), image.Point{}, draw.Src)
	var file bytes.Buffer
	d.must(png.Encode(&file, picture))
	d.holds(name, file.Bytes())
}

func laboratoryDossier(t *testing.T) dossier {
	t.Helper()
	d := newDossier(t, "typed")
	d.holdsPicture("Logo.PNG", 300, 100, 10)
	d.holdsPicture("mark.jpg", 90, 90, 20)
	tables := `[equipment]
distributor = "KE 1ad"
cylinders = "one of 16 in"
friction = "C810"
[[edition]]
text = "UTP WAG"
edition = "that of 2022"
`
	for n := range 5 {
		d.holdsPicture(fmt.Sprintf("Fotos/%d.png", n), 200, 150, uint8(40*n))
		tables += fmt.Sprintf("[[photo]]\nfile = 'Fotos\\%d.png'\ncaption = 'Bogie %[1]d'\n", n)
	}
	d.declares(`logo = "logo.png"
accreditation_mark = "mark.jpg"
tested_by = "A. Müller"
reviewed_by = "Ž. Novák"
conclusion = "V_nom was held to 100 %."`, tables)
	return d
}

func TestTheReportIsTheLaboratorys(t *testing.T) {
	t.Parallel()
	d := laboratoryDossier(t)
	d.issue()
	_, files := readTree(t, d.out)
	data := files["report.pdf"]
	checkLayout(t, data)
	pages := pagesOf(t, data)
	wantAll(t, "page one", pages[0], "Tested by A. Müller", "Reviewed by Ž. Novák", "Signature of the reviewer")
	texts := []string{
		"Distributor KE 1ad", "Brake cylinders one of 16 in", "Blocks or pads C810",
		"It is no part of the verdict, and does not change it. V_nom was held to 100 %.",
		"A 94-02-S/2.2011, version 01, marked as a proposal", "English text: it bears no reference",
		"own statement of the editions that it works to UTP WAG that of 2022",
	}
	wantAll(t, "the PDF", strings.Join(pages, " "), append(texts, "Figure 1: Bogie 0", "Figure 5: Bogie 4")...)
	if strings.Contains(pages[0], "was held") {
		t.Error("the opinion stands with the verdict")
	}
	images := poppler(t, data, "pdfimages", "-list", "-")
	for pattern, want := range map[string]int{`(?m)^ +1 +\d+ image`: 2, ` 300 +100 `: len(pages), ` 20\d +150 `: 5} {
		if got := len(regexp.MustCompile(pattern).FindAllString(images, -1)); got != want {
			t.Errorf("%d pictures fit %q; want %d:\n%s", got, pattern, want, images)
		}
	}

	book, err := excelize.OpenReader(bytes.NewReader(files["report.xlsx"]))
	d.must(err)
	rows, err := book.GetRows("Particulars")
	d.must(err)
	said := strings.Join(strings.Fields(strings.Join(slices.Concat(rows...), " ")), " ")
	wantAll(t, "the workbook", said, append(texts, "Tested by A. Müller", "Reviewed by Ž. Novák", "Bogie 4")...)
}

func TestPicturesAreInputsAndGiveTheSameBytes(t *testing.T) {
	t.Parallel()
	d := laboratoryDossier(t)
	e := d.evaluate()
	first := pdfOf(t, e, words.Language{})
	for range 3 {
		if !bytes.Equal(first, pdfOf(t, e, words.Language{})) {
			t.Fatal("the same campaign gave other bytes")
		}
	}
	writeReport(t, d.out, e, report.Options{Version: "this"})
	for _, name := range []string{"Logo.PNG", "mark.jpg", "Fotos/4.png"} {
		data, err := os.ReadFile(filepath.Join(d.dir, name))
		d.must(err)
		if !slices.Contains(d.listed("inputs.sha256"), manifest.Of(name, data)) {
			t.Errorf("%s is not among the inputs", name)
		}
	}
	d.wantProblem(d.dir, "")
	d.holdsPicture("Fotos/4.png", 201, 150, 0)
	d.wantProblem(d.dir, "Fotos/4.png")
	if _, err := e.ReadFile("Fotos/4.png"); err == nil {
		t.Error("a picture that changed after the evaluation was read")
	}
}

func TestABadPictureStopsOnlyTheReport(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"absent.png":          "is no file in the campaign's folder; put it there",
		"../outside.png":      "is no file in the campaign's folder",
		`C:\logo.png`:         "is no file in the campaign's folder",
		"runs.csv/logo.png":   "is no file in the campaign's folder",
		"link.png":            "is no file in the campaign's folder",
		"phone.jpg":           "is in the format HEIC",
		"pictures/cut.png":    "is damaged",
		"pictures/poster.png": "is larger than 25 MB",
	} {
		d := newDossier(t, "typed")
		d.holds("phone.jpg", []byte("\x00\x00\x00\x18ftypheic"))
		d.holds("pictures/cut.png", []byte("\x89PNG\r\n\x1a\n"))
		d.holds("pictures/poster.png", nil)
		d.must(os.Truncate(filepath.Join(d.dir, "pictures", "poster.png"), 25_000_001))
		d.holdsPicture("../outside.png", 9, 9, 0)
		// Where no link may be made, the file is simply absent.
		_ = os.Symlink(filepath.Join("..", "outside.png"), filepath.Join(d.dir, "link.png"))
		d.declares(fmt.Sprintf("logo = '%s'", name), "")
		e := d.evaluate()
		inputs, err := e.InputChecksums()
		d.must(err)
		if !e.Complete || regexp.MustCompile(`outside|link|poster`).Match(inputs) {
			t.Errorf("with %s, complete is %v and the inputs are\n%s", name, e.Complete, inputs)
		}
		err = report.Write(d.out, e, report.Options{})
		if err == nil || !strings.Contains(err.Error(), "Logo: "+name+" "+want) {
			t.Errorf("%s: got %v; want %q", name, err, want)
		}
	}
}

func TestOnlyTheTextsThatAreAppliedAreNamed(t *testing.T) {
	t.Parallel()
	const annex, tsi, sam, en = "A 94-02-S/2.2011", "cites UIC 544-1:2013", "Version 2 of 20 January 2017", "Not seen, so"
	for sample, want := range map[string][]string{
		"typed": {annex}, "wagon": {annex, tsi}, "multiple-unit": {annex, sam, en},
	} {
		text := strings.Join(pagesOf(t, pdfOf(t, newDossier(t, sample).evaluate(), words.Language{})), " ")
		for _, edition := range []string{annex, tsi, sam, en, "own statement"} {
			if strings.Contains(text, edition) != slices.Contains(want, edition) {
				t.Errorf("%s: %q is wrongly there or absent", sample, edition)
			}
		}
	}
}

func TestCompleteIsNotSaidWithoutWhatLimitsIt(t *testing.T) {
	t.Parallel()
	d := fixture.Example(analysis.P10Bgu)
	d.Declare()
	d.Track.GradientPermille = new(analysis.Permille(0.4))
	for i := range d.Runs {
		d.Runs[i].GradientPermille = nil
	}
	const notReady = "But the REPORT IS NOT READY TO SIGN. Particulars that it lacks: 1."
	for _, isDated := range []bool{true, false} {
		if !isDated {
			d.Declared.Report.Issued = nil
		}
		e := d.Evaluate(t)
		first := pagesOf(t, pdfOf(t, e, words.Language{}))[0]
		wantAll(t, "page one", first, "COMPLETE. Every", "the DIRECTION of travel")
		summary, err := report.Summarise(e, "en")
		if err != nil {
			t.Fatal(err)
		}
		verdict := summary.Verdicts[0]
		if strings.Contains(first, notReady) == isDated || strings.Contains(verdict.Text, notReady) == isDated ||
			(verdict.State == "met") != isDated {
			t.Errorf("dated %v: the summary has %v, and page one %.400s", isDated, verdict, first)
		}
	}
}

func TestTheTemplateWithOneVBOXRunFitsNinePagesInEachLanguage(t *testing.T) {
	t.Parallel()
	recording := testenv.Recording(t, "brake_stop_112kmh.vbb")
	const minimal = `format = 1
id = "vbox"
vehicle = { name = "Car", kind = "bogie-wagon", max_speed_kmh = 120, brake = "disc" }
track = { gradient_permille = 0 }
load = [{ id = "laden", mass_t = 58 }]
series = [{ id = "s", load = "laden", speed_kmh = 112 }]`
	for _, settings := range []string{"", minimal} {
		d := dossier{t, t.TempDir(), t.TempDir()}
		d.must(campaign.Init(d.dir))
		if settings != "" {
			d.holds(campaign.SettingsFile, []byte(settings))
		}
		folder, err := campaign.Open(d.dir)
		d.must(err)
		_, err = folder.Import("", []campaign.Source{{Path: recording}})
		d.must(err)
		for _, code := range []string{"en", "fr", "de"} {
			writeReport(t, d.out, d.evaluate(), report.Options{Language: code})
			_, files := readTree(t, d.out)
			pages := pagesOf(t, files["report.pdf"])
			// 112.14 km/h over 61.04 m is 7.948 m/s².
			if len(pages) > 9 || !regexp.MustCompile(` 7[.,]9[45]\d `).MatchString(strings.Join(pages, " ")) {
				t.Errorf("in %s, the report takes %d pages, or lacks the run's deceleration", code, len(pages))
			}
		}
	}
}
