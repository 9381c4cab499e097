package campaigns

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/workbench/internal/api"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

type gotListing struct {
	Single    bool
	Campaigns []struct {
		Name, Vehicle, Problem string
		Unfinished             bool
	}
}

func put(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func filesIn(dir string) (names []string) {
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, _ error) error {
		names = append(names, name)
		return nil
	})
	return names
}

func valuesIn(t *testing.T, dir string) tomledit.Table {
	t.Helper()
	data, _ := os.ReadFile(filepath.Join(dir, campaign.SettingsFile))
	values, err := tomledit.Values(data)
	if err != nil {
		t.Fatal(err)
	}
	return values
}

func TestListingFindsEachCampaignAndWritesNothing(t *testing.T) {
	p := apitest.Open(t, Routes(), "accepted", "interrupted", "wagon")
	for name, text := range map[string]string{
		"2026/customer/new": "format = 1\nid = 'new'", "broken": "format = 1\nid = x",
		"a/b/c/too-deep": "", ".hidden": "", "wagon/inside": "",
	} {
		put(t, filepath.Join(p.Desk.Root, name, campaign.SettingsFile), text)
	}
	before := filesIn(p.Desk.Root)
	var l gotListing
	p.Ask("campaigns", api.Nothing{}, &l)
	got := map[string]string{}
	for _, c := range l.Campaigns {
		var state struct {
			Runs, Accepted, Interrupted int
			Problem                     string
		}
		p.Campaign = c.Name
		p.Ask("campaigns/progress", api.Nothing{}, &state)
		got[c.Name] = fmt.Sprint(c.Unfinished, strings.Contains(c.Problem, "line 2"), state.Accepted, state.Interrupted)
		saved, _ := filepath.Glob(filepath.Join(p.Dir(), "runs", "R*"))
		if len(saved) > 0 && state.Runs != len(saved) {
			t.Errorf("%s has %d runs, and %d are counted (%s)", c.Name, len(saved), state.Runs, state.Problem)
		}
	}
	delete(got, "wagon")
	want := map[string]string{
		"accepted": "false false 2 0", "interrupted": "false false 0 1",
		"2026/customer/new": "true false 0 0", "broken": "false true 0 0",
	}
	if diff := cmp.Diff(want, got) + cmp.Diff(before, filesIn(p.Desk.Root)); diff != "" {
		t.Error(diff)
	}
}

func TestListingReadsNoSettingsFromOutside(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	linked, outside := filepath.Join(p.Dir(), campaign.SettingsFile), filepath.Join(t.TempDir(), "other.toml")
	put(t, outside, "format = 1\n[vehicle]\nname = 'another wagon'\n")
	if err := errors.Join(os.Remove(linked), os.Symlink(outside, linked)); err != nil {
		t.Fatal(err)
	}
	var got gotListing
	p.Campaign = ""
	p.Ask("campaigns", api.Nothing{}, &got)
	if one := got.Campaigns[0]; one.Vehicle != "" || !strings.Contains(one.Problem, "not inside") {
		t.Errorf("it is listed as %+v; want only that it lies outside", one)
	}
}

func TestAFoldersNameSuitsEverySystem(t *testing.T) {
	for name, want := range map[string]string{
		"Sgns 2026": "Sgns-2026", "../../etc": "etc", `a<b>:c"d/e|f?g*. `: "a-b-c-d-e-f-g", "..": "campaign",
		"nul": "campaign-nul", "COM1.": "campaign-COM1", "Gu\u0308terwagen": "Güterwagen", ".state": "state",
		strings.Repeat("é", 99): strings.Repeat("é", 48),
	} {
		if got := folderName(name); got != want {
			t.Errorf("%q gives %q; want %q", name, got, want)
		}
	}
}

func TestANewCampaignHoldsOnlyWhatWasTyped(t *testing.T) {
	p := apitest.Open(t, Routes())
	put(t, filepath.Join(p.Desk.Root, "sgns-1", "notes.txt"), "not a campaign")
	var made started
	p.Ask("campaigns/start", starting{ID: ` Sgns  "1" `, Vehicle: "Sgns\n[x]"}, &made)
	want := tomledit.Table{"format": int64(1), "id": `Sgns "1"`, "vehicle": tomledit.Table{"name": "Sgns\n[x]"}}
	if diff := cmp.Diff(want, valuesIn(t, filepath.Join(p.Desk.Root, "Sgns-1-2"))); diff != "" {
		t.Errorf("in %s: %s", made.Campaign, diff)
	}
	before := filesIn(p.Desk.Root)
	for _, id := range []string{" ", `sgns "1"`, `a\b`, strings.Repeat("x", 101)} {
		if got := p.Refused("campaigns/start", starting{ID: id}); got.Field != "id" {
			t.Errorf("%q gives %+v", id, got)
		}
	}
	p.Refused("campaigns/start", starting{ID: "copy", From: "../elsewhere"})
	p.Refused("campaigns/sample", sample{"../typed"})
	if !slices.Equal(filesIn(p.Desk.Root), before) {
		t.Error("a refusal has left something behind")
	}
}

const earlier = `format = 1
id = "earlier"
vehicle = { name = "Sgns", kind = "bogie-wagon", max_speed_kmh = 120, brake = "disc" }
rigging = { efficiency_test = 0.9, efficiency_service = 0.83 }
wheels = { diameter_test_mm = 915, diameter_half_worn_mm = 880 }
track = { profile = 'survey\north.csv' }
load = [{ id = "laden", mass_t = 58 }]
report = { number = "14", issued = 2026-06-30, laboratory = "Lab", customer = "Customer", place = "Minden" }
conditions = { wind_mps = 3 }
logger = [{ id = "gnss", protocol = "nmea", channels.speed_kmh.scale = 1.001 }]
instrument = [
  { channel = "speed_kmh", serial = "old", used_to = 2026-06-01 },
  { channel = "speed_kmh", serial = "new", used_from = 2026-06-02, due = 2027-01-31 },
]
`

func TestACopyTakesOnlyWhatOutlastsATest(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	put(t, filepath.Join(p.Desk.Root, "earlier", campaign.SettingsFile), earlier)
	put(t, filepath.Join(p.Desk.Root, "earlier", "survey", "north.csv"), "position_m,height_m\n")
	put(t, filepath.Join(p.Desk.Root, "earlier", "runs.csv"), "")
	all := []string{"vehicle", "loggers", "instruments", "laboratory", "track"}
	p.Ask("campaigns/start", starting{ID: "later", From: "earlier", Parts: all}, nil)
	want, _ := tomledit.Values([]byte(`format = 1
id = "later"
vehicle = { name = "Sgns", kind = "bogie-wagon", max_speed_kmh = 120, brake = "disc" }
rigging = { efficiency_service = 0.83 }
wheels = { diameter_half_worn_mm = 880 }
track = { profile = "track.csv" }
report = { laboratory = "Lab", place = "Minden" }
logger = [{ id = "gnss", protocol = "nmea", channels.speed_kmh.scale = 1.001 }]
instrument = [{ channel = "speed_kmh", serial = "new", due = 2027-01-31 }]`))
	later := filepath.Join(p.Desk.Root, "later")
	diff := cmp.Diff(want, valuesIn(t, later)) + cmp.Diff([]string{".", "campaign.toml", "track.csv"}, filesIn(later))
	if diff != "" {
		t.Error(diff)
	}

	p.Ask("campaigns/start", starting{ID: "made-up", From: "typed", Parts: []string{"instruments"}}, nil)
	if got := valuesIn(t, filepath.Join(p.Desk.Root, "made-up")); got["simulated"] != true || got["vehicle"] != nil {
		t.Errorf("simulated instruments give %v", got)
	}

	outside := strings.Replace(earlier, `survey\north.csv`, "../typed/runs.csv", 1)
	put(t, filepath.Join(p.Desk.Root, "earlier", campaign.SettingsFile), outside)
	p.Refused("campaigns/start", starting{ID: "outside", From: "earlier", Parts: all})
}

func TestASampleIsAFreshCopyEachTime(t *testing.T) {
	p := apitest.Open(t, Routes())
	for _, want := range []string{"sample-wagon", "sample-wagon-2"} {
		var made started
		p.Ask("campaigns/sample", sample{"wagon"}, &made)
		if made.Campaign != want || valuesIn(t, filepath.Join(p.Desk.Root, want))["simulated"] != true {
			t.Errorf("got %q; want a simulated %q", made.Campaign, want)
		}
	}
}

func TestNoCampaignIsMadeInsideAnother(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	p.Desk.Root, p.Campaign = p.Dir(), ""
	var l gotListing
	p.Ask("campaigns", api.Nothing{}, &l)
	if !l.Single || len(l.Campaigns) != 1 || l.Campaigns[0].Name != "." {
		t.Errorf("the listing is %+v", l)
	}
	p.Refused("campaigns/start", starting{ID: "inner"})
	p.Refused("campaigns/sample", sample{"wagon"})
	p.Guest = true
	if got := p.Refused("campaigns", api.Nothing{}); got.Code != "forbidden" {
		t.Errorf("a tablet gets %+v", got)
	}
}
