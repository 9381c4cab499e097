package editing

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func TestGoodSettingsNeverGoBad(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	before := contents(t, p)
	oddUnit := object{"speed_kmh": object{"unit": "knots?"}}
	for _, c := range []struct {
		change       change
		field, cause string
	}{
		{set("load/0/mass_t", 58000), "load.0.mass_t", "Mass is 58000"},
		{set("load/0/mass_t", "58"), "load.0.mass_t", "expected a number"},
		{set("load/0/mass_t", nil), "load.0.mass_t", "is missing"},
		{set("load/0/rotating_mass_t", 2), "load.0.rho", "both given"},
		{set("load/0/colour", "red"), "load.0.colour", "not a known key"},
		{set("vehicle/vehicles", 1.5), "vehicle.vehicles", "whole number"},
		{set("report/issued", object{"date": "2026-02-30"}), "report.issued", "no date"},
		{set("series/0/id", "other"), "", "no result"},
		{set("format", 2), "format", "format 2"},
		{set("influx/token", "secret"), "influx.token", "token"},
		{
			set("logger/0", object{"id": "a", "protocol": "nmea", "channels": oddUnit}),
			"logger.0", "knots?",
		},
	} {
		got := p.Refused("settings/save", saving{Changes: []change{c.change}, Reason: "test"})
		if !strings.HasPrefix(got.Field, c.field) || !strings.Contains(got.Message, c.cause) ||
			strings.Contains(got.Message, "toml line") {
			t.Errorf("%v gives %+v; want %q at %s", c.change, got, c.cause, c.field)
		}
	}
	if !maps.Equal(contents(t, p), before) {
		t.Error("a refused change has left something behind")
	}
}

// begun is a campaign with nothing but its name.
func begun(t *testing.T) *apitest.Page {
	p := apitest.Open(t, Routes())
	p.Campaign = "new"
	must(t, os.Mkdir(p.Dir(), 0o700))
	write(t, p, campaign.SettingsFile, "format = 1\nid = 'new'\n")
	return p
}

func TestSettingsAreCompletedStepByStep(t *testing.T) {
	p := begun(t)
	for _, step := range []struct {
		change  change
		missing string
	}{
		{set("vehicle/kind", "coach"), "vehicle.max_speed_kmh"},
		{set("vehicle/max_speed_kmh", 160), "vehicle.brake"},
		{set("vehicle/brake", "disc"), "load"},
		{set("load/0", object{"id": "empty"}), "load.0.mass_t"},
		{set("load/0/mass_t", 42), ""},
	} {
		got := saves(p, "", step.change)
		if s := got.Settings; !got.Saved || s.Field != step.missing || s.Unfinished != (step.missing != "") {
			t.Fatalf("%v gives %+v; want %q missing", step.change, got, step.missing)
		}
	}
}

func TestABadValueIsRefusedThoughAnotherFaultHidesIt(t *testing.T) {
	p := begun(t)
	outside := filepath.Join(p.Desk.Root, "outside.csv")
	must(t, os.WriteFile(outside, []byte("position_m,height_m\n0,0\n9,0\n"), 0o600))
	changes := []change{
		set("conditions/wind_mps", 300), set("conditions/wind_mps", "3"), set("influx/token", "secret"),
		set("influx/url", "http://me:secret@127.0.0.1:8086"),
		set("track/profile", "../outside.csv"), set("track/profile", `..\outside.csv`), set("track/profile", outside),
	}
	if os.Symlink(outside, filepath.Join(p.Dir(), "link.csv")) == nil {
		changes = append(changes, set("track/profile", "link.csv"))
	}
	for _, c := range changes {
		if got := p.Refused("settings/save", saving{Changes: []change{c}}); got.Field != strings.Join(c.Path, ".") {
			t.Errorf("%v gives %+v", c, got)
		}
	}
}

func TestWithRunsButNoResultAReasonIsNeeded(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	write(t, p, campaign.SettingsFile, strings.Replace(settingsText(t, p), "mass_t = 58", "", 1))
	if got := saves(p, "", set("load/0/mass_t", 60)); got.Saved || !got.Edit.Untried || got.Settings.Unfinished {
		t.Errorf("got %+v", got)
	}
}

func TestAFileThatHasChangedIsNotOverwritten(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	var read gotSettings
	p.Ask("settings", struct{}{}, &read)
	text := settingsText(t, p)
	write(t, p, campaign.SettingsFile, text+"# by hand\n")
	got := p.Refused("settings/save", saving{Changes: []change{set("report/number", "7")}, Version: read.Version})
	// The file may also change while a change is being tried.
	err := campaign.SaveSettings(p.Dir(), []byte(text), []byte("format = 1"), campaign.Edit{})
	edits, _ := campaign.Edits(p.Dir())
	if got.Code != "conflict" || err == nil || len(edits) > 0 || settingsText(t, p) != text+"# by hand\n" {
		t.Errorf("got %+v and %v, with %d edits on record", got, err, len(edits))
	}
}

func TestWhoOrWhatMayNotSave(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	request := saving{Changes: []change{set("report/number", "7")}}
	p.Desk.Share(p.Campaign)
	p.Guest = true
	if got := p.Refused("settings/save", request); got.Code != "forbidden" {
		t.Errorf("a tablet gets %+v", got)
	}
	p.Guest = false
	write(t, p, campaign.SettingsFile, settingsText(t, p)+"mass_t = 5,8\n")
	if got := p.Refused("settings/save", request); !strings.Contains(got.Message, "decimal point") {
		t.Errorf("a file that is no TOML gives %+v", got)
	}
	p = apitest.Open(t, Routes(), "typed")
	must(t, os.Chmod(filepath.Join(p.Dir(), campaign.SettingsFile), 0o400))
	if got := p.Refused("settings/save", request); !strings.Contains(got.Message, "write-protected") {
		t.Errorf("a protected file gives %+v", got)
	}
}
