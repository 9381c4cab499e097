package report_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/report"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// fleet is a folder of campaigns and reports.
type fleet struct {
	t   *testing.T
	dir string
}

func newFleet(t *testing.T) fleet { return fleet{t, t.TempDir()} }

func (f fleet) must(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f fleet) path(name string) string { return filepath.Join(f.dir, name) }

func (f fleet) put(name string, data []byte) {
	f.must(errors.Join(os.MkdirAll(filepath.Dir(f.path(name)), 0o755), os.WriteFile(f.path(name), data, 0o644)))
}

// add copies a sample, and replaces pairs of texts in its settings.
func (f fleet) add(name, sample string, pairs ...string) {
	files, _ := fs.Sub(samples.Campaigns, sample)
	f.must(os.CopyFS(f.path(name), files))
	settings, _ := fs.ReadFile(files, campaign.SettingsFile)
	f.put(name+"/"+campaign.SettingsFile, []byte(strings.NewReplacer(pairs...).Replace(string(settings))))
}

// issue writes as much of a report as a comparison reads.
func (f fleet) issue(name, out string) []byte {
	folder, err := campaign.Open(f.path(name))
	f.must(err)
	e, err := folder.Evaluate()
	f.must(err)
	var results bytes.Buffer
	f.must(report.JSON(&results, e))
	f.put(out+"/results.json", results.Bytes())
	f.put(out+"/manifest.sha256", manifest.Format([]manifest.Entry{manifest.Of("results.json", results.Bytes())}))
	return results.Bytes()
}

func (f fleet) compare(names ...string) report.Comparison {
	f.t.Helper()
	c, err := report.Compare(f.dir, names...)
	f.must(err)
	return c
}

func (f fleet) text(language string, names ...string) string {
	f.t.Helper()
	var text strings.Builder
	f.must(report.Terminal{Out: &text, Language: language}.Comparison(f.compare(names...)))
	return text.String()
}

func (f fleet) refuses(want string, names ...string) {
	f.t.Helper()
	if _, err := report.Compare(f.dir, names...); err == nil || !strings.Contains(err.Error(), want) {
		f.t.Errorf("%q gives %v; want %q", names, err, want)
	}
}

func TestEachFormOfAReportEqualsItsCampaign(t *testing.T) {
	t.Parallel()
	for _, sample := range []string{"accepted", "wagon", "multiple-unit"} {
		f := newFleet(t)
		f.add("c", sample)
		results := f.issue("c", "c/report")
		var zipped bytes.Buffer
		archive := zip.NewWriter(&zipped)
		f.issue("c", "packed/report")
		f.must(errors.Join(archive.AddFS(os.DirFS(f.path("packed"))), archive.Close()))
		f.put("mailed.ZIP", zipped.Bytes())
		windows := []byte{0xFF, 0xFE}
		for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(string(results), "\n", "\r\n"))) {
			windows = append(windows, byte(unit), byte(unit>>8))
		}
		f.put("redirected.json", windows)
		forms := []string{"c/report", "c/report/results.json", "mailed.ZIP", "redirected.json", "c/campaign.toml"}
		c := f.compare(append([]string{"c"}, forms...)...)
		r := c.Result()
		if len(r.Groups) == 0 || len(r.Series) != len(forms)*len(r.Groups) || len(r.Unmatched) > 0 {
			t.Fatalf("%s: %d differences in %d groups; unmatched: %+v", sample, len(r.Series), len(r.Groups),
				r.Unmatched)
		}
		names := map[string]bool{}
		for _, d := range r.Series {
			names[d.Name] = true
			if d.DifferenceM != 0 || d.Significant || d.Findings[0].Code != "same-runs" {
				t.Errorf("%s: %+v", sample, d)
			}
		}
		summary, err := c.Summarise("en")
		f.must(err)
		if len(names) != len(forms) || len(summary.Settings.Rows) > 0 || r.Groups[0].Spread != nil ||
			len(c.Warnings()) != 1 {
			t.Errorf("%s: names %v, settings %v, warnings %v", sample, names, summary.Settings.Rows, c.Warnings())
		}
	}
}

func TestAReportOfTheFirstReleaseIsCompared(t *testing.T) {
	t.Parallel()
	f := fleet{t, filepath.Join(testenv.Root(), "cmd", "slipbrake", "testdata", "format1")}
	before := snapshot(t, f.dir)
	text := f.text("en", "results.json", "campaign")
	wantAll(t, "the text", text, "evaluated by method 2 and the reference by method 1", "does not explain: 0 of 2",
		"4 of its runs are also the reference's")
	if diff := cmp.Diff(before, snapshot(t, f.dir)); diff != "" {
		t.Errorf("the inputs were written to: %s", diff)
	}
}

func TestAReportThatCannotBeTrustedIsRefused(t *testing.T) {
	t.Parallel()
	f := newFleet(t)
	f.add("c", "typed")
	results := f.issue("c", "report")
	f.put("report/results.json", bytes.Replace(results, []byte(`"mass_t": 58`), []byte(`"mass_t": 59`), 1))
	f.refuses("was altered", "c", "report")
	f.refuses("was altered", "report/results.json", "c")
	f.must(os.Remove(f.path("report/results.json")))
	f.refuses("cannot be read", "c", "report")
	for name, c := range map[string]struct{ content, want string }{
		"newer.json": {`{"format": 2, "series": "other"}`, "use a newer slipbrake"},
		"cut.json":   {string(results[:900]), "cannot be read"},
		"stops.json": {`{"format": 1, "stops": []}`, "neither a campaign nor a report"},
		"runs.csv":   {"run,speed_kmh", "neither a campaign nor a report"},
		"bad.zip":    {"PK", "cannot be read"},
	} {
		f.put(name, []byte(c.content))
		f.refuses(c.want, "c", name)
	}
}

func TestWhatElseDiffersIsNamedInWords(t *testing.T) {
	t.Parallel()
	f := newFleet(t)
	f.add("2026/sgns", "typed", "[rigging]", "[equipment]\nfriction = \"Cosid 810\"\n[rigging]")
	changes := []string{
		"[rigging]",
		"[equipment]\nfriction = \"Jurid 816\"\n[wheels]\ndiameter_new_mm = 920\n[rigging]\nconventional = true",
		"mass_t = 58", "mass_t = 59.5", "efficiency_test = 0.91", "efficiency_test = 0.9", "wind_mps = 0",
		"wind_mps = 4",
		"Simulated measuring wheel", "Radar", "speed_kmh = 120\nequivalent",
		"speed_kmh = 120\nposition = \"P\"\nequivalent",
		"simulated = true", "", "SIMULATED-1", "another number", "2099-12-31", "2098-12-31",
	}
	f.add("2027/sgns", "typed", changes...)
	f.add("2028/sgns", "typed", changes...)
	c := f.compare("2026/sgns", "2027/sgns", "2028/sgns")
	var data bytes.Buffer
	f.must(c.JSON(&data))
	var got struct {
		Simulated bool
		Others    []struct {
			Key              string
			Reference, Value any
			Names            []string
		} `json:"other_differences"`
	}
	f.must(json.Unmarshal(data.Bytes(), &got))
	const both = " [sample-typed (2027/sgns) sample-typed (2028/sgns)]}"
	want := "[{equipment.friction Cosid 810 Jurid 816" + both + " {rigging.efficiency_test 0.91 0.9" + both +
		" {wheels.diameter_new_mm <nil> 920" + both + " {load.laden.mass_t 58 59.5" + both +
		" {conditions.wind_mps 0 4" + both +
		" {instrument.distance_m.type Simulated measuring wheel Radar" + both + "]"
	if diff := cmp.Diff(want, fmt.Sprint(got.Others)); diff != "" || !got.Simulated {
		t.Error(diff, got.Simulated)
	}
	wantAll(t, "the text", f.text("de", "2026/sgns", "2027/sgns"), "Beladungszustand laden › Masse: 58 t → 59,5 t",
		"Bremssohlen oder Bremsbeläge: Cosid 810 → Jurid 816", "nicht angegeben → 920 mm", "SIMULIERTE")
}

func TestACalibrationThatDiffersIsNamed(t *testing.T) {
	t.Parallel()
	f := newFleet(t)
	f.add("issued", "accepted")
	f.issue("issued", "report")
	f.add("scaled", "accepted", "protocol = 'lines'", "protocol = 'lines'\nchannels.speed_kmh = { scale = 0.99 }")
	before := snapshot(t, f.dir)
	wantAll(t, "the text", f.text("en", "report", "scaled"), "Scale factor: 1 → 0.99", "this compares two evaluations")
	if diff := cmp.Diff(before, snapshot(t, f.dir)); diff != "" {
		t.Errorf("the inputs were written to: %s", diff)
	}
}

func TestFilesAreWrittenApartFromTheInputs(t *testing.T) {
	t.Parallel()
	f := newFleet(t)
	f.add("in/recorded", "accepted")
	f.add("in/typed", "typed")
	f.issue("in/typed", "in/report")
	f.put("in/report/plots/assessment.png", nil)
	before := snapshot(t, f.path("in"))
	c := f.compare("in/recorded", "in/typed", "in/report")
	for _, out := range []string{"in/typed", "in/report", "in/report/plots", "in/recorded/runs/R1",
		"in/recorded/imports/new"} {
		if err := c.Write(f.path(out), report.Options{}); err == nil {
			t.Errorf("it wrote in %s", out)
		}
	}
	f.must(c.Write(f.path("out"), report.Options{}))
	if diff := cmp.Diff(before, snapshot(t, f.path("in"))); diff != "" {
		t.Errorf("the inputs were written to: %s", diff)
	}

	// The zip file is a second making of the same bytes.
	var zipped bytes.Buffer
	f.must(c.Zip(&zipped, report.Options{}))
	archive, err := zip.NewReader(bytes.NewReader(zipped.Bytes()), int64(zipped.Len()))
	f.must(err)
	names, written := readTree(t, f.path("out"))
	for _, name := range names {
		if again, _ := fs.ReadFile(archive, name); !bytes.Equal(again, written[name]) {
			t.Errorf("%s has other bytes the second time", name)
		}
	}
	const overlay = "plots/comparison-runs-laden-120.svg"
	wantAll(t, overlay, string(written[overlay]), "SIMULATED DATA", "Cylinder pressure")

	f.put("out/plots/mine.png", nil)
	f.must(f.compare("in/typed", "in/report").Write(f.path("out"), report.Options{}))
	if _, now := readTree(t, f.path("out")); now[overlay] != nil || now["plots/mine.png"] == nil {
		t.Error("an earlier comparison's plot stayed, or someone's file went")
	}
}

func TestTheComparisonsPDFInEachLanguage(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "pdftotext")
	f := newFleet(t)
	for i, name := range []string{"a", "b", "c"} {
		f.add(name, "typed", "sample-typed", strings.Repeat("Wagen ", 8*i)+name, "2026-06-0",
			fmt.Sprintf("202%d-06-0", 6-i))
		rows := "run,series,speed_kmh,distance_m,gradient_permille,filling_time_s\n"
		for run, metres := range []int{700, 704, 697, 702} {
			rows += fmt.Sprintf("%d,laden-120,120,%d,0,4\n", run+1, metres+10*i)
		}
		f.put(name+"/runs.csv", []byte(rows))
	}
	// S.3.2.2 a makes 79 / (76 · 0.83 / 0.91 + 3) = 1.0924 m of each metre.
	for language, want := range map[string][]string{
		"en": {"+10.9", "+21.8", "significantly", "-10.9 m a year", "Series not compared", "SIMULATED DATA"},
		"fr": {"+10,9", "significativement", "-10,9 m par an", "DONNÉES SIMULÉES"},
		"de": {"+10,9", "signifikant", "-10,9 m im Jahr", "SIMULIERTE DATEN"},
	} {
		f.must(f.compare("a", "b", "c").Write(f.path("out"), report.Options{Language: language}))
		data, err := os.ReadFile(f.path("out/comparison.pdf"))
		f.must(err)
		checkLayout(t, data)
		wantAll(t, language, strings.Join(pagesOf(t, data), " "), want...)
	}
}
