package editing

import (
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
)

func wantMoved(t *testing.T, got gotOutcome, field, old, now string) {
	t.Helper()
	isIt := func(m campaign.Moved) bool { return m.Field == field && m.Old == old && m.New == now }
	if got.Saved || !slices.ContainsFunc(got.Edit.Moved, isIt) {
		t.Errorf("want %s from %q to %q, and a reason asked; got %+v", field, old, now, got.Edit)
	}
}

// The requirement as a whole fails before and after.
func TestALimitNeedsAReasonThoughTheVerdictStays(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	limit := func(leastT float64) object {
		return object{"source": "Order", "quantity": "braked_mass_t", "load": "laden", "at_least": leastT}
	}
	if got := saves(p, "ordered", set("limit/0", limit(90)), set("limit/1", limit(80))); len(got.Edit.Moved) != 1 {
		t.Errorf("a new requirement is not told by its verdict alone: %+v", got.Edit.Moved)
	}
	wantMoved(t, saves(p, "", set("limit/1/at_least", 75)), "limit", "80", "75")
	wantMoved(t, saves(p, "", set("limit/1/at_least", 20)), "verdict", "not-met", "met")
	wantMoved(t, saves(p, "", set("limit/1", nil)), "verdict", "not-met", "")
}

func TestStrikingAnUnfinishedTestFromThePlanNeedsAReason(t *testing.T) {
	p := apitest.Open(t, Routes(), "typed")
	if got := saves(p, "", set("load/1", object{"id": "empty", "mass_t": 20})); !got.Saved {
		t.Fatalf("planning asks for a reason: %+v", got.Edit)
	}
	wantMoved(t, saves(p, "", set("load/1", nil)), "complete", "incomplete", "complete")
}

func TestAStatedUncertaintyMovesOnlyWithAReason(t *testing.T) {
	p := apitest.Open(t, Routes(), "wagon")
	got := saves(p, "", set("uncertainty/mass_pct", 0))
	if got.Saved || ratio(t, got.Edit, "load", "expanded") >= 1 {
		t.Errorf("a smaller limit of error gives %+v", got.Edit)
	}
	saves(p, "not known yet", set("uncertainty/mass_pct", nil))
	if got := saves(p, "", set("uncertainty/mass_pct", 0.5)); !got.Saved {
		t.Errorf("stating it for the first time asks for a reason: %+v", got.Edit)
	}
}

func TestAFigureOfATrainNeedsAReasonThoughNoVerdictMoves(t *testing.T) {
	p := apitest.Open(t, Routes(), "multiple-unit")
	saves(p, "bench", set("requirements/humidity_loss_pct", 24))
	got := saves(p, "", set("requirements/humidity_loss_pct", 23.9))
	if got.Saved || ratio(t, got.Edit, "series", "degraded_distance_m") >= 1 {
		t.Errorf("less loss of friction gives %+v", got.Edit)
	}
}

func TestAFigureWithoutAVerdictMovesOnlyWithAReason(t *testing.T) {
	p := apitest.Open(t, Routes(), "multiple-unit")
	got := saves(p, "", set("vehicle/discs", 32))
	if got.Saved || ratio(t, got.Edit, "requirement", "value") >= 1 {
		t.Errorf("twice the discs give %+v", got.Edit)
	}
}

func TestATabletReadsNoSettings(t *testing.T) {
	p := apitest.Open(t, Routes(), "accepted")
	p.Desk.Share(p.Campaign)
	p.Guest = true
	for _, route := range []string{"settings", "settings/history"} {
		if got := p.Refused(route, struct{}{}); got.Code != "forbidden" {
			t.Errorf("%s gives a tablet %+v", route, got)
		}
	}
}
