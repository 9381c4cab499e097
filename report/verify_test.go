package report_test

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/manifest"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/report"
	samples "github.com/slipbrake/slipbrake/sample-runs"
)

// dossier is a copy of a sample campaign, with its report.
type dossier struct {
	*testing.T
	dir, out string
}

func newDossier(t *testing.T, sample string) dossier {
	t.Helper()
	d := dossier{t, t.TempDir(), t.TempDir()}
	files, err := fs.Sub(samples.Campaigns, sample)
	d.must(err)
	d.must(os.CopyFS(d.dir, files))
	return d
}

func (d dossier) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d dossier) evaluate() *campaign.Evaluation {
	d.Helper()
	folder, err := campaign.Open(d.dir)
	d.must(err)
	e, err := folder.Evaluate()
	d.must(err)
	return e
}

// issue writes the report as another version's, so that verifying it does not draw every plot again.
func (d dossier) issue() {
	d.Helper()
	writeReport(d, d.out, d.evaluate(), report.Options{Version: "earlier"})
}

func (d dossier) change(path string, edit func([]byte) []byte) (undo func()) {
	d.Helper()
	data, err := os.ReadFile(path)
	d.must(err)
	changed := edit(bytes.Clone(data))
	if bytes.Equal(data, changed) {
		d.Fatalf("%s was not changed", path)
	}
	d.must(os.WriteFile(path, changed, 0o600))
	return func() { d.must(os.WriteFile(path, data, 0o600)) }
}

func replacing(pattern, with string) func([]byte) []byte {
	return func(data []byte) []byte { return regexp.MustCompile(pattern).ReplaceAll(data, []byte(with)) }
}

func (d dossier) listed(name string) []manifest.Entry {
	d.Helper()
	list, err := os.ReadFile(filepath.Join(d.out, name))
	d.must(err)
	entries, _ := manifest.Parse(list)
	return entries
}

// reseal makes the manifest fit the files again.
func (d dossier) reseal() {
	d.Helper()
	entries := d.listed("manifest.sha256")
	for i, entry := range entries {
		var err error
		entries[i], err = manifest.Read(d.out, entry.Path, -1)
		d.must(err)
	}
	d.must(os.WriteFile(filepath.Join(d.out, "manifest.sha256"), manifest.Format(entries), 0o600))
}

// wantProblem wants none if the pattern is empty.
func (d dossier) wantProblem(campaignDir, pattern string) report.Verification {
	d.Helper()
	v, err := report.Verify(d.out, campaignDir, "this")
	d.must(err)
	if problems := strings.Join(v.Problems, "\n"); (problems == "") != (pattern == "") || !regexp.MustCompile(pattern).MatchString(problems) {
		d.Errorf("the problems are %q; want %q", problems, pattern)
	}
	return v
}

func flipMiddle(data []byte) []byte {
	data[len(data)/2] ^= 1
	return data
}

func TestVerifyNamesEachAlteredOutput(t *testing.T) {
	t.Parallel()
	d := newDossier(t, "typed")
	writeReport(t, d.out, d.evaluate(), report.Options{Version: "this", Language: "de"})
	d.must(os.WriteFile(filepath.Join(d.out, "letter.txt"), nil, 0o600))
	if v := d.wantProblem(d.dir, ""); len(v.Confirmed) != 4 || len(v.Unchecked) != 1 || !strings.Contains(v.Unchecked[0], "letter.txt") {
		t.Errorf("confirmed %q, and left %q unchecked", v.Confirmed, v.Unchecked)
	}
	names, _ := readTree(t, d.out)
	for _, name := range names {
		if path := filepath.Join(d.out, name); name != "letter.txt" {
			undo := d.change(path, flipMiddle)
			d.wantProblem("", regexp.QuoteMeta(name))
			d.must(os.Remove(path))
			d.wantProblem("", regexp.QuoteMeta(name)+" is missing")
			undo()
		}
	}
	undo := d.change(filepath.Join(d.out, "manifest.sha256"), replacing(`.*report.pdf\n`, ""))
	d.wantProblem("", "report.pdf belongs to a report")
	undo()

	d.change(filepath.Join(d.out, "report.pdf"), flipMiddle)
	d.reseal()
	d.wantProblem("", "")
	d.wantProblem(d.dir, "^report.pdf is not what this program makes from the raw data$")
	d.change(filepath.Join(d.out, "results.json"), replacing(`"marked_mass_t": \d+`, `"marked_mass_t": 99`))
	d.reseal()
	d.wantProblem(d.dir, `^results.json has loads\[laden\].marked_mass_t = 99, but the raw data gives \d+$`)
}

func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err == nil {
			files[path] = fmt.Sprint(info.Size(), info.ModTime())
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestVerifyNamesEachAlteredInput(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	for sample, inputs := range map[string][]string{
		"typed":       {"campaign.toml", "runs.csv"},
		"accepted":    {"journal/0001-0001.sbj", "runs/R4/run.json"},
		"interrupted": {"imports/e06602257c6a/simulated-01.csv"},
	} {
		d := newDossier(t, sample)
		d.issue()
		before := snapshot(t, d.dir)
		if v := d.wantProblem(d.dir, ""); len(v.Unchecked) != 1 || !strings.Contains(v.Unchecked[0], "that takes slipbrake earlier") {
			t.Errorf("of another version's report, %q was left unchecked", v.Unchecked)
		}
		if !maps.Equal(before, snapshot(t, d.dir)) {
			t.Errorf("verifying wrote into %s", sample)
		}
		for _, name := range inputs {
			undo := d.change(filepath.Join(d.dir, name), flipMiddle)
			d.wantProblem(d.dir, name+" of the campaign was altered")
			undo()
		}
	}
}

// TestVerifyTrustsNoSavedFile issues reports from campaigns whose derived files do not follow from their raw data.
func TestVerifyTrustsNoSavedFile(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	in := func(d dossier, name string) string { return filepath.Join(d.dir, filepath.FromSlash(name)) }
	slower := func(trace []byte) []byte {
		const sumAt = len("# derived ")
		trace = replacing(`(speed_kmh,\d+)\.\d+`, "$1")(trace)
		copy(trace[sumAt:], fmt.Sprintf("%08x", crc32.ChecksumIEEE(trace[sumAt+8:])))
		return trace
	}
	for _, c := range []struct {
		sample, want string
		alter        func(dossier)
	}{
		{"accepted", `runs\[R1\].distance_m = `, func(d dossier) { d.change(in(d, "runs/R1/trace.csv"), slower) }},
		{"accepted", "take 1 of the journal holds a stop of 699.7 m from 120.0 km/h that is no run", func(d dossier) {
			d.must(os.RemoveAll(in(d, "runs/R4")))
			d.change(in(d, "runs/index.json"), replacing(`"runs": 12`, `"runs": 11`))
		}},
		{"accepted", `runs/R4/run.json puts run R4 in series "laden-100"`, func(d dossier) {
			d.change(in(d, "runs/R4/run.json"), replacing(`"laden-120",\s*"series_chosen": false`, `"laden-100", "series_chosen": true`))
		}},
		{"interrupted", "simulated-02.csv was imported, but no run", func(d dossier) { d.must(os.RemoveAll(in(d, "runs/R2"))) }},
		{"interrupted", "disagree on whether run R2 is simulated", func(d dossier) {
			d.change(in(d, "runs/R2/run.json"), replacing(`"simulated": true`, `"simulated": false`))
		}},
	} {
		d := newDossier(t, c.sample)
		d.evaluate()
		c.alter(d)
		d.issue()
		d.wantProblem(d.dir, c.want)
	}
}
