package report_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/report"
)

// object is a part of results.json.
type object map[string]any

func (o object) entry(list string, i int) object { return o[list].([]any)[i].(map[string]any) }

func (o object) scale(key string, by float64) { o[key] = o[key].(float64) * by }

// reissue replaces results.json by an edited one, with its checksum.
func (d dossier) reissue(issued []byte, edit func(results object)) {
	d.Helper()
	var results object
	d.must(json.Unmarshal(issued, &results))
	edit(results)
	data, err := json.Marshal(results)
	d.must(err)
	d.must(os.WriteFile(filepath.Join(d.out, "results.json"), data, 0o600))
	d.reseal()
}

func issuedDossier(t *testing.T, sample string) (d dossier, results []byte) {
	d = newDossier(t, sample)
	d.issue()
	results, err := os.ReadFile(filepath.Join(d.out, "results.json"))
	d.must(err)
	return d, results
}

func TestVerifyAReportOfAnEarlierMethod(t *testing.T) {
	t.Parallel()
	d, issued := issuedDossier(t, "typed")
	run := func(results object) object { return results.entry("series", 0).entry("runs", 1) }
	for _, c := range []struct {
		edit           func(object)
		moved, problem string
		byMethod       bool
	}{
		{func(r object) { r["findings"] = []object{{"message": "other words"}} }, "^$", "", false},
		{func(r object) { run(r).scale("distance_m", 1/1.0029) }, `^run 2: distance from .* \(\+0.29 %\)$`, "", false},
		{func(r object) { run(r).scale("distance_m", 1/0.9969) }, `-0.31 %`, "^run 2: .* than 0.3 %$", true},
		{func(r object) { r.entry("series", 0).scale("mean_m", 0.99) }, "mean", "^series .*: mean from", true},
		{func(r object) { r.entry("loads", 0).scale("lambda_pct", 1.05) }, "λ", "^load state laden: λ from", true},
		{func(r object) { run(r)["status"] = "invalid" }, "^$", "^run 2 was invalid in .*, and is now valid in", true},
		{func(r object) { run(r)["id"] = "0" }, "^$", "run 0 .* no longer there\nrun 2 is not in the report", true},
		{func(r object) { r.entry("loads", 0)["marked_mass_t"] = 99 }, "marked", "not its braked mass$", false},
		{func(r object) { r["inputs"].(map[string]any)["id"] = "other" }, "^$", `inputs.id = "other"`, false},
	} {
		d.reissue(issued, func(results object) {
			delete(results, "method")
			c.edit(results)
		})
		v := d.wantProblem(d.dir, c.problem)
		if moved := strings.Join(v.Moved, "\n"); !regexp.MustCompile(c.moved).MatchString(moved) {
			t.Errorf("%q has moved; want %q", moved, c.moved)
		}
		if v.MethodDiffers != c.byMethod {
			t.Errorf("for %q, the method is to blame: %t", v.Problems, v.MethodDiffers)
		}
	}

	d.reissue(issued, func(results object) { delete(results, "method") })
	d.change(filepath.Join(d.dir, "campaign.toml"), replacing(`mass_t = \d+`, "mass_t = 50"))
	if v := d.wantProblem(d.dir, "campaign.toml of the campaign was altered"); v.MethodDiffers {
		t.Error("an altered file is blamed on the method")
	}
}

func TestVerifyAReportOfThisMethodOrALaterOne(t *testing.T) {
	t.Parallel()
	d, issued := issuedDossier(t, "typed")
	d.reissue(issued, func(results object) { delete(results, "open_errors") })
	d.wantProblem(d.dir, "")
	d.reissue(issued, func(results object) { results.entry("series", 0).scale("mean_m", 1.0001) })
	d.wantProblem(d.dir, "mean_m = .*, but the raw data gives")
	d.reissue(issued, func(results object) { results["method"] = math.MaxInt16 })
	_, err := report.Verify(d.out, d.dir, "this")
	if err == nil || !strings.Contains(err.Error(), "use a newer slipbrake") {
		t.Errorf("a later method gives %v", err)
	}
}
