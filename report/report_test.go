package report_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// recordedRuns spreads runs over a series at 120 km/h and one at 100 km/h.
func recordedRuns(t testing.TB, runs int, rateHz float64) *campaign.Evaluation {
	t.Helper()
	d := fixture.Wagon(analysis.P10Bgu)
	d.Track.GradientPermille = new(analysis.Permille(0))
	for i := range runs {
		series := d.Series[i%2]
		signals, _ := fixture.Signals(sim.Stop{SpeedKmh: float64(series.SpeedKmh) + 1, GripChange: 0.01 * math.Sin(float64(i))}, rateHz, uint64(i))
		d.Record(t, fmt.Sprint(i+1), series.ID, signals)
	}
	return d.Evaluate(t)
}

func writeReport(t testing.TB, out string, e *campaign.Evaluation, options report.Options) {
	t.Helper()
	if err := report.Write(out, e, options); err != nil {
		t.Fatal(err)
	}
}

func readTree(t *testing.T, dir string) (names []string, contents map[string][]byte) {
	t.Helper()
	contents = map[string][]byte{}
	names, _ = fs.Glob(os.DirFS(dir), "*.*")
	inPlots, _ := fs.Glob(os.DirFS(dir), "plots/*")
	names = append(names, inPlots...)
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		contents[name] = data
	}
	return names, contents
}

func TestWriteGivesTheSameBytesAndReportsProgress(t *testing.T) {
	t.Parallel()
	first, second := filepath.Join(t.TempDir(), "new", "folder"), t.TempDir()
	var steps [][2]int
	writeReport(t, first, recordedRuns(t, 1, 10), report.Options{Progress: func(done, total int) { steps = append(steps, [2]int{done, total}) }})
	writeReport(t, second, recordedRuns(t, 1, 10), report.Options{})

	names, contents := readTree(t, first)
	want := []string{"inputs.sha256", "issue.json", "manifest.sha256", "report.pdf", "report.xlsx", "results.json"}
	for _, plot := range []string{"assessment", "distances-laden-120", "overlay-laden-120", "run-1"} {
		want = append(want, "plots/"+plot+".png", "plots/"+plot+".svg")
	}
	if diff := cmp.Diff(want, names); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
	_, again := readTree(t, second)
	for _, name := range names {
		if !bytes.Equal(contents[name], again[name]) {
			t.Errorf("%s differs between two reports of the same campaign", name)
		}
	}
	for i, step := range steps {
		if step != [2]int{i + 1, len(steps)} {
			t.Errorf("call %d of %d to Progress was %v", i+1, len(steps), step)
		}
	}
	if len(steps) != len(names) {
		t.Errorf("Progress was called %d times for %d files", len(steps), len(names))
	}
}

func TestWriteRemovesItsOldPlotsAndNothingElse(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	writeReport(t, out, fixture.Example(analysis.K).Evaluate(t), report.Options{})
	_, old := readTree(t, out)
	for name, data := range map[string][]byte{
		"notes.txt": []byte("mine"), "plots/run-9.png": []byte("a photograph"), "plots/distances-kept.svg": old["plots/distances-laden-120.svg"],
	} {
		if err := os.WriteFile(filepath.Join(out, name), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	writeReport(t, out, fixture.Wagon(analysis.K).Evaluate(t), report.Options{})
	want := []string{"inputs.sha256", "issue.json", "manifest.sha256", "notes.txt", "report.pdf", "report.xlsx", "results.json", "plots/assessment.png", "plots/assessment.svg", "plots/distances-kept.svg", "plots/run-9.png"}
	if names, _ := readTree(t, out); !slices.Equal(names, want) {
		t.Errorf("got %q; want %q", names, want)
	}
}

func TestAFailedWriteLeavesTheEarlierReport(t *testing.T) {
	t.Parallel()
	out, e := t.TempDir(), fixture.Wagon(analysis.K).Evaluate(t)
	writeReport(t, out, e, report.Options{})
	_, before := readTree(t, out)

	notAFolder := filepath.Join(out, "results.json")
	if err := report.Write(notAFolder, e, report.Options{}); err == nil || !strings.Contains(err.Error(), notAFolder) {
		t.Errorf("writing into a file gave the error %v", err)
	}
	e.Loads[0].Rho = math.NaN()
	if err := report.Write(out, e, report.Options{}); err == nil {
		t.Error("a result with a NaN was written")
	}
	if _, after := readTree(t, out); !cmp.Equal(before, after) {
		t.Error("the earlier report was changed")
	}
}

func TestJSONOfExampleH(t *testing.T) {
	t.Parallel()
	d := fixture.Example(analysis.P10Bgu)
	d.Loads = append(d.Loads, analysis.Load{ID: "untested", MassT: 20})
	var data bytes.Buffer
	if err := report.JSON(&data, d.Evaluate(t)); err != nil {
		t.Fatal(err)
	}
	var got struct {
		Format                    int
		Series, Loads, Amendments []map[string]any
	}
	if err := json.Unmarshal(data.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		in   map[string]any
		key  string
		want float64
	}{
		{got.Series[0], "mean_m", 694.513}, {got.Series[0], "corrected_mean_m", 687.846}, {got.Series[0], "lambda_pct", 102.588},
		{got.Loads[0], "lambda_pct", 97.560}, {got.Loads[0], "braked_mass_t", 56.585},
	} {
		if value, _ := c.in[c.key].(float64); math.Abs(value-c.want) > 0.0005 {
			t.Errorf("%s is %v; want %v", c.key, c.in[c.key], c.want)
		}
	}
	if lambda, present := got.Loads[1]["lambda_pct"]; got.Format != 1 || got.Amendments == nil || !present || lambda != nil {
		t.Errorf("got format %d, amendments %v, and λ %v for a load state with no runs; want 1, [] and null", got.Format, got.Amendments, lambda)
	}
}

func BenchmarkWrite40RunsAt100Hz(b *testing.B) {
	out, e := b.TempDir(), recordedRuns(b, 40, 100)
	for b.Loop() {
		writeReport(b, out, e, report.Options{})
	}
}
