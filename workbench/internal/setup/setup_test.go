package setup

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/editing"
)

type tree = map[string]any

// form is a draft, held as the page holds it.
type form struct {
	*apitest.Page
	t *testing.T
	draft
}

type seen struct {
	Changes  []change
	Problems []struct {
		Path, Message  string
		Absent, Blocks bool
	}
	Wanted, Cautions []string
	Runs             map[string]int
	Unreadable       string
}

// openForm begins on a sample, whose settings are replaced if others are given.
func openForm(t *testing.T, sample, settings string) *form {
	f := &form{Page: apitest.Open(t, slices.Concat(Routes(), editing.Routes()), sample), t: t}
	if settings != "" {
		f.write(campaign.SettingsFile, settings)
	}
	f.Ask("settings", tree{}, &f.draft)
	mark(f.Values)
	return f
}

func (f *form) write(name, content string) {
	if err := os.WriteFile(filepath.Join(f.Dir(), name), []byte(content), 0o644); err != nil {
		f.t.Fatal(err)
	}
}

func mark(table tree) {
	for _, value := range table {
		list, _ := value.([]any)
		for i, one := range list {
			if entry, isTable := one.(tree); isTable {
				mark(entry)
				entry[fromMark], entry[nameMark] = i, entry["id"]
			}
		}
	}
}

func (f *form) at(path string) tree {
	return tomledit.At(f.Values, strings.Split(path, ".")).(tree)
}

func (f *form) review() (r seen) {
	f.t.Helper()
	f.Ask("setup/review", f.draft, &r)
	return r
}

func (f *form) wantChanges(want string) {
	f.t.Helper()
	r := f.review()
	got, _ := json.Marshal(r.Changes)
	if string(got) != want || len(r.Problems) > 0 {
		f.t.Errorf("got %s with %+v; want %s", got, r.Problems, want)
	}
}

func (f *form) wantProblems(want map[string]string) {
	f.t.Helper()
	got := map[string]string{}
	for _, p := range f.review().Problems {
		got[p.Path] = p.Message
	}
	if diff := cmp.Diff(want, got); diff != "" {
		f.t.Error(diff)
	}
}

func (f *form) save() campaign.Settings {
	f.t.Helper()
	f.Ask("settings/save", tree{"changes": f.review().Changes, "version": f.Version, "reason": "a test"}, nil)
	data, _ := os.ReadFile(filepath.Join(f.Dir(), campaign.SettingsFile))
	settings, err := campaign.ParseSettings(data)
	if err != nil {
		f.t.Fatalf("%v in\n%s", err, data)
	}
	return settings
}

// openEvery has no runs, and nearly every key.
func openEvery(t *testing.T) *form {
	data, err := os.ReadFile(filepath.Join(testenv.Root(), "campaign/testdata/every-setting.toml"))
	if err != nil {
		t.Fatal(err)
	}
	f := openForm(t, "typed", string(data))
	if err := os.Remove(filepath.Join(f.Dir(), "runs.csv")); err != nil {
		t.Fatal(err)
	}
	return f
}

func TestAFormThatIsLeftAloneChangesNothing(t *testing.T) {
	for _, sample := range []string{"typed", "wagon", "multiple-unit"} {
		openForm(t, sample, "").wantChanges("[]")
	}
	openEvery(t).wantChanges("[]")
}

func TestOnlyWhatDiffersIsChanged(t *testing.T) {
	f := openEvery(t)
	f.Lang = "fr"
	f.at("load.1")["mass_t"], f.at("load.1")["rho"] = "58,0", "1,045"
	f.at("track")["gradient_permille"] = "−0,6"
	f.at("logger.3")["channels"].(tree)["cylinder_bar.2"].(tree)["offset"] = "-1013"
	f.at("report")["issued"], f.at("report")["number"] = "1/7/2026", ""
	f.wantChanges(`[{"path":["track","gradient_permille"],"value":-0.6},{"path":["load","1","rho"],"value":1.045},` +
		`{"path":["logger","3","channels","cylinder_bar.2","offset"],"value":-1013},` +
		`{"path":["report","issued"],"value":{"date":"2026-07-01"}},{"path":["report","number"],"value":null}]`)
}

func TestATableGoesWhenItsFieldsAreEmptied(t *testing.T) {
	f := openEvery(t)
	// Its org is "" in the file, and stays so in the form.
	f.at("influx")["url"], f.at("influx")["bucket"] = "", ""
	f.wantChanges(`[{"path":["influx"],"value":null}]`)
}

func TestEveryFieldShowsItsProblemAtOnce(t *testing.T) {
	f := openEvery(t)
	f.at("vehicle")["max_speed_kmh"], f.at("vehicle")["axles"] = "1200", "4,5"
	f.at("load.0")["mass_t"], f.at("load.1")["mass_t"], f.at("load.1")["rho"] = "", "1.250", "2,5"
	f.at("series.0")["load"] = "gone"
	f.at("logger.2")["columns"] = []any{"time_s", "", "cylinder_bar"}
	f.at("report")["issued"] = "6/7/2026"
	f.wantProblems(map[string]string{
		"vehicle.max_speed_kmh": "Enter a value from 20 to 400 km/h.",
		"vehicle.axles":         "Enter a whole number.",
		"load.0.mass_t":         "This is needed.",
		"load.1.mass_t":         `"1.250" could be thousands or decimals; write 1250 for the first, or 1.2500 for the second`,
		"load.1.rho":            "Enter a value from 1 to 2.",
		"series.0.load":         "Choose one from the list.",
		"logger.2.columns":      "The list has a gap. Fill it, or remove it.",
		"report.issued":         `"6/7/2026" is no date; write it as 2026-06-30`,
	})
}

func TestARuleAcrossKeysIsToldInLabels(t *testing.T) {
	f := openEvery(t)
	f.at("load.0")["rho"] = "1.1"
	f.wantProblems(map[string]string{
		"load.0.rho": "“Coefficient of rotating masses, ρ” and “Equivalent rotating mass, m_r” are both given; keep one",
	})
}

func TestReferencesFollowEntriesThatAreRenamedRemovedAndAdded(t *testing.T) {
	f := openEvery(t)
	laden, first, train := f.at("load.1"), f.at("series.0"), f.at("series.1")
	// The new name is that of the load state which goes.
	laden["id"], first["id"], train["load"] = "empty ", "fast", "@new"
	laden["brake"] = slices.Delete(laden["brake"].([]any), 1, 3)
	f.at("load.1.brake.1")["force_kn"] = "61"
	f.Values["load"] = []any{laden, tree{nameMark: "@new", "id": "half", "mass_t": "40"}}
	s := f.save()
	got := []any{len(s.Loads), s.Loads[0].ID, s.Loads[1].ID, s.Series[0].Load, s.Series[1].Load, s.Limits[0].Series,
		len(s.Loads[0].Brakes), s.Loads[0].Brakes[1].Name, float64(*s.Loads[0].Brakes[1].ForceKn)}
	if diff := cmp.Diff([]any{2, "empty", "half", "empty", "half", "fast", 3, "magnets", 61.0}, got); diff != "" {
		t.Error(diff)
	}
}

func TestASeriesWithRunsKeepsItsName(t *testing.T) {
	f := openForm(t, "wagon", "")
	f.at("series.0")["id"] = "other"
	r := f.review()
	if r.Runs["empty-100"] != 4 || len(r.Problems) != 1 || r.Problems[0].Path != "series" || !r.Problems[0].Blocks {
		t.Errorf("got %+v", r)
	}
	f.write("runs.csv", "run,series\n1,")
	if r := f.review(); len(r.Cautions) != 1 || !strings.Contains(r.Cautions[0], "series empty-100") {
		t.Errorf("with no result there is no caution: %+v", r)
	}
}

func TestBadSettingsCanBeMended(t *testing.T) {
	f := openForm(t, "typed", "id = 2026\nlogo = 'x'\n[vehicle]\nkind = 'bogie'\nmax_speed_kmh = '120'\n"+
		"block_holders = 16.0\ninseparable = 'yes'\n[report]\nissued = '30.06.2026'\n")
	f.wantProblems(map[string]string{
		"logo":                "This is no setting that slipbrake knows here. Remove it.",
		"vehicle.kind":        "Choose one from the list.",
		"vehicle.brake":       "This is needed.",
		"vehicle.inseparable": "What the file has here cannot be used. Remove it, and enter it anew.",
		"load":                "Add at least one.",
	})
	for _, p := range f.review().Problems {
		if p.Blocks {
			t.Errorf("%s keeps the rest from being saved", p.Path)
		}
	}
	delete(f.Values, "logo")
	delete(f.at("vehicle"), "inseparable")
	f.at("vehicle")["kind"], f.at("vehicle")["brake"] = "bogie-wagon", "P10-Bg"
	f.Values["load"] = []any{tree{"id": "laden", "mass_t": "58"}}
	s := f.save()
	if s.ID != "2026" || s.Vehicle.MaxSpeedKmh != 120 || *s.Vehicle.BlockHolders != 16 || s.Report.Issued.Day != 30 {
		t.Errorf("got %+v", s)
	}
}

func TestWhatIsWantedFollowsTheDraftAndTheRuns(t *testing.T) {
	f := openForm(t, "wagon", "")
	if got := f.review().Wanted; len(got) > 0 {
		t.Errorf("a finished campaign lacks %v", got)
	}
	f.at("report")["number"], f.at("vehicle")["brake"] = " ", "disc"
	delete(f.Values, "rigging")
	want := []string{"report.number", "rigging", "wheels.diameter_half_worn_mm", "wheels.diameter_test_mm"}
	if diff := cmp.Diff(want, f.review().Wanted); diff != "" {
		t.Error(diff)
	}
}

func TestAReviewIsRefusedWhenItCannotHold(t *testing.T) {
	f := openForm(t, "typed", "format = \n")
	if got := f.review().Unreadable; !strings.Contains(got, "line 1") {
		t.Errorf("got %q", got)
	}
	f.write(campaign.SettingsFile, "format = 1\n")
	if got := f.Refused("setup/review", f.draft); got.Code != "conflict" {
		t.Errorf("got %+v", got)
	}
	f.Guest = true
	if got := f.Refused("setup/review", f.draft); got.Code != "forbidden" {
		t.Errorf("got %+v", got)
	}
}
