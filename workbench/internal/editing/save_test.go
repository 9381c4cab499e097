package editing

import (
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

type object = map[string]any

// gotEdit and gotOutcome are as the page gets them.
type gotEdit struct {
	Author, Reason   string
	Weighty, Untried bool
	ThenByHand       bool `json:"then_by_hand"`
	Moved            []campaign.Moved
	Keys             []struct{ Label, Old, New string }
}

type gotSettings struct {
	Version, Problem, Field string
	Values                  object
	Unfinished              bool
}

type gotOutcome struct {
	Saved       bool
	AtNextStart bool `json:"at_next_start"`
	Settings    gotSettings
	Edit        gotEdit
}

// set takes a path with slashes, since a key may hold a dot.
func set(path string, value any) change { return change{strings.Split(path, "/"), value} }

func saves(p *apitest.Page, reason string, changes ...change) (got gotOutcome) {
	p.Ask("settings/save", saving{Changes: changes, Reason: reason}, &got)
	return got
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func settingsText(t *testing.T, p *apitest.Page) string {
	t.Helper()
	data, err := Read(p.Dir())
	must(t, err)
	return string(data)
}

func write(t *testing.T, p *apitest.Page, name, text string) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(p.Dir(), name), []byte(text), 0o600))
}

// contents has every file of a folder, once the page has shown its campaign.
func contents(t *testing.T, p *apitest.Page) map[string]string {
	t.Helper()
	if c, err := p.Desk.Campaign(p.Campaign); err == nil {
		_, _ = c.Evaluation()
	}
	all := map[string]string{}
	must(t, filepath.WalkDir(p.Dir(), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			data, _ := os.ReadFile(path)
			all[path] = string(data)
		}
		return err
	}))
	return all
}

// ratio is by how much the first figure of a kind has moved.
func ratio(t *testing.T, e gotEdit, of, field string) float64 {
	t.Helper()
	i := slices.IndexFunc(e.Moved, func(m campaign.Moved) bool { return m.Of == of && m.Field == field })
	if i < 0 {
		t.Fatalf("no %s of a %s has moved: %+v", field, of, e.Moved)
	}
	old, _ := strconv.ParseFloat(e.Moved[i].Old, 64)
	now, _ := strconv.ParseFloat(e.Moved[i].New, 64)
	return now / old
}

func TestAMovedFigureNeedsAReason(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	p.Author, p.Lang = "M. Roux", "de"
	before, text := contents(t, p), settingsText(t, p)
	trial := saves(p, " ", set("load/0/mass_t", 60.5))
	if trial.Saved || !maps.Equal(contents(t, p), before) {
		t.Fatalf("saved without a reason: %+v", trial)
	}
	// B = λ m, and with a given force and resistance λ does not depend on the mass.
	if got := ratio(t, trial.Edit, "load", "braked_mass_t"); math.Abs(got-60.5/58) > 1e-5 {
		t.Errorf("the braked mass moves by a factor of %g", got)
	}
	if !saves(p, "weighed again", set("load/0/mass_t", 60.5)).Saved {
		t.Fatal("not saved with a reason")
	}
	if got, want := settingsText(t, p), strings.Replace(text, "mass_t = 58", "mass_t = 60.5", 1); got != want {
		t.Errorf("the file is now:\n%s", got)
	}
	var history []gotEdit
	p.Ask("settings/history", struct{}{}, &history)
	e := history[0]
	if e.Author != "M. Roux" || e.Reason != "weighed again" || !slices.Equal(e.Moved, trial.Edit.Moved) {
		t.Errorf("on record: %+v", history)
	}
	if k := e.Keys[0]; k.Label != "Beladungszustand 1 › Masse (laden)" || k.Old+k.New != "58\u00a0t60,5\u00a0t" {
		t.Errorf("the key is on record as %+v", k)
	}
}

func TestWhatNeedsAReason(t *testing.T) {
	series := object{"id": "later", "load": "laden", "speed_kmh": 80}
	for _, c := range []struct {
		sample string
		change change
		want   bool
	}{
		{"typed", set("report/customer", "Société \"X\"\n<b>Lyon</b>"), false},
		{"typed", set("report/issued", object{"date": "2026-07-01"}), false},
		{"typed", set("load/1", object{"id": "empty", "mass_t": 20}), false},
		{"typed", set("load/0/rho", 1.0401), true},
		{"typed", set("simulated", nil), true},
		{"typed", set("rigging", nil), true},
		{"wagon", set("requirements", nil), true},
		{"accepted", set("series/0", series), true},
		{"accepted", set("logger/0/port", "COM7"), false},
	} {
		p := apitest.Open(t, Routes(), c.sample)
		if got := saves(p, "", c.change); got.Saved == c.want || got.Edit.Weighty != c.want {
			t.Errorf("%v in %s gives %+v", c.change, c.sample, got.Edit)
		}
	}
}

func TestTheRecordIsVouchedFor(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	saves(p, "", set("report/number", "7"))
	c, err := p.Desk.Campaign(p.Campaign)
	must(t, err)
	revision := c.Revision()
	before, err := campaign.Derive(p.Dir())
	must(t, err)
	write(t, p, "edits.jsonl", "")
	after, err := campaign.Derive(p.Dir())
	must(t, err)
	if c.Revision() == revision || string(after.Inputs) == string(before.Inputs) || len(before.Doubts) > 0 {
		t.Errorf("an emptied record goes unnoticed, or a whole one is doubted: %s %v", after.Inputs, before.Doubts)
	}
}

func TestAChangeByHandShowsInTheHistory(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	saves(p, "", set("report/number", "7"))
	write(t, p, campaign.SettingsFile, settingsText(t, p)+"# by hand\n")
	saves(p, "", set("report/number", "8"))
	var history []gotEdit
	p.Ask("settings/history", struct{}{}, &history)
	if len(history) != 2 || history[0].ThenByHand || !history[1].ThenByHand || history[0].Weighty {
		t.Errorf("the history is %+v", history)
	}
}

func TestRemovingAnEntryIsNoChangeToTheOthers(t *testing.T) {
	const a, b, c = "[[load]]\nid='a'\nm=1\n", "[[load]]\nid='b'\nm=2\n", "[[load]]\nid='c'\nm=3\n"
	for to, want := range map[string]string{
		b + c: "a id, a m",
		a + c: "b id, b m",
		a + b + c + strings.ReplaceAll(c, "'c'", "'d'"): "d id, d m",
		a + strings.ReplaceAll(b, "'b'", "'d'") + c:     "d id",
	} {
		var got []string
		for _, key := range editedKeys([]byte(a+b+c), []byte(to)) {
			got = append(got, key.Of+" "+key.Path[2])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q gives %q; want %s", to, got, want)
		}
	}
}
