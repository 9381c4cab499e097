package programme_test

import (
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/programme"
)

// A new typed run counts as made before the recorded ones, wherever an amendment has put an earlier typed run.
func TestARowIsShownWithTheStatusThatSavingGivesIt(t *testing.T) {
	p := open(t, "interrupted")
	write(t, p, "runs.csv", "run,series,speed_kmh,distance_m\nold,laden-120,120,650\n")
	folder, err := campaign.Open(p.Dir())
	if err == nil {
		_, err = folder.Amend(campaign.Amendment{Run: "old", Field: campaign.FieldMadeAfter, New: "R10", Reason: "diary"})
	}
	if err != nil {
		t.Fatal(err)
	}
	rows := []campaign.TypedRow{{"run": "new", "series": "laden-120", "speed_kmh": "120", "distance_m": "645"}}
	var checked programme.Checked
	p.Ask("typed/check", programme.Entry{Rows: rows}, &checked)
	p.Ask("typed/add", programme.Entry{Version: checked.Version, Rows: rows}, nil)
	saved, _ := evaluate(t, p).Run("laden-120/new")
	if shown := checked.Runs[0].Status; shown != saved.Status || shown == analysis.AfterInterruption {
		t.Errorf("it was shown as %q, and is %q", shown, saved.Status)
	}
}
