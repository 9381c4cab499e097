package editing

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

type gotChange struct {
	Version     string
	Key         struct{ Label, Old, New string }
	Reasons     []campaign.Reason
	LacksReason bool `json:"lacks_reason"`
	Moved       []campaign.Moved
}

func changesOf(p *apitest.Page) []gotChange {
	var got struct{ Changes []gotChange }
	p.Ask("settings/changes", struct{}{}, &got)
	return got.Changes
}

func TestAReasonCanBeGivenAfterwardsForWhatWasShown(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	changesOf(p)
	byHand := func(old, now string) {
		data, err := Read(p.Dir())
		must(t, err)
		must(t, os.WriteFile(filepath.Join(p.Dir(), campaign.SettingsFile), bytes.Replace(data, []byte(old), []byte(now), 1), 0o600))
	}
	byHand("mass_t = 58", "mass_t = 59.5")
	seen := changesOf(p)
	if len(seen) != 1 || !seen[0].LacksReason || seen[0].Key.Label != "Load state laden › Mass" || len(seen[0].Moved) == 0 {
		t.Fatalf("the changes are %+v", seen)
	}
	byHand("mass_t = 59.5", "mass_t = 60.25")
	if got := p.Refused("settings/explain", explaining{[]string{seen[0].Version}, "weighed"}); got.Code != "conflict" {
		t.Errorf("a reason for an overtaken value gives %+v", got)
	}
	p.Ask("settings/explain", explaining{[]string{changesOf(p)[0].Version}, "weighed"}, &struct{}{})
	if got := changesOf(p)[0]; got.LacksReason || len(got.Reasons) != 1 || !got.Reasons[0].Afterwards {
		t.Errorf("with a reason it is %+v", got)
	}
}

func TestWhatAFormSavesLacksNoReason(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	limit := func(leastT float64) object {
		return object{"source": "Order", "quantity": "braked_mass_t", "load": "laden", "at_least": leastT}
	}
	saves(p, "", set("vehicle/axles", 4))
	saves(p, "ordered", set("limit/0", limit(90)), set("limit/1", limit(80)))
	saves(p, "misread", set("limit/1/at_least", 50))
	saves(p, "measured", set("rigging/efficiency_test", nil), set("rigging/efficiency_static", 0.75))
	saves(p, "renamed", set("load/0/id", "full"), set("series/0/load", "full"), set("series/1/load", "full"),
		set("limit/0/load", "full"), set("limit/1/load", "full"))
	all := changesOf(p)
	for _, c := range all {
		if c.LacksReason {
			t.Errorf("%+v lacks a reason", c.Key)
		}
	}
	if len(all) < 6 {
		t.Errorf("the changes are only %+v", all)
	}
}
