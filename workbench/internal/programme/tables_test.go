package programme_test

import (
	"encoding/json"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/programme"
)

// The runs are worked example A of the method, whose mean is 694.513 m.
func TestResultsPastedFromAGermanSheetGiveTheWorkedExample(t *testing.T) {
	p := open(t, "typed")
	p.Lang = "de"
	write(t, p, "runs.csv", "run,series,speed_kmh,distance_m\n")
	var pasted programme.Pasted
	p.Ask("programme/paste", programme.Clipboard{Text: "Reihe\tv [km/h]\tBremsweg [m]\tNeigung [%]\r\n" +
		"laden-120\t121,3\t702,4\t0,08\r\nladen-120\t118,9\t689\t-0,12\r\n" +
		"laden-120\t120,6\t699,5\t0\r\nladen-120\t122,4\t715,2\t0,15\r\n"}, &pasted)
	if got := pasted.Rows[1]["gradient_permille"]; got != "-1,2" {
		t.Errorf("the gradient is shown as %q", got)
	}
	var checked programme.Checked
	p.Ask("typed/check", programme.Entry{Rows: pasted.Rows}, &checked)
	if run := checked.Runs[0]; run.Status != analysis.Valid || math.Abs(float64(*run.CorrectedM)-693.904) > 1e-3 {
		t.Errorf("the first would be %+v", run)
	}
	entry := programme.Entry{Version: checked.Version, Rows: pasted.Rows}
	p.Ask("typed/add", entry, nil)
	if problem := p.Refused("typed/add", entry); problem.Code != "conflict" {
		t.Errorf("a second click: %+v", problem)
	}
	if s := evaluate(t, p).Series[1]; s.Valid != 4 || math.Abs(float64(*s.MeanM)-694.513) > 1e-3 {
		t.Errorf("%d runs, mean %g m", s.Valid, *s.MeanM)
	}
}

func TestThousandsAreRefusedOnlyWhereTheyCouldBeMeant(t *testing.T) {
	p := open(t, "typed")
	row := func(distance, start string) campaign.TypedRow {
		return campaign.TypedRow{"series": "laden-120", "speed_kmh": "120,125", "distance_m": distance, "start_m": start}
	}
	var checked programme.Checked
	rows := []campaign.TypedRow{row("702.125", ""), row("1,234", ""), row("700", "12.400")}
	p.Ask("typed/check", programme.Entry{Rows: rows}, &checked)
	faults := checked.Faults
	if len(faults) != 2 || faults[0].Row != 1 || faults[0].Column != "distance_m" || faults[1].Column != "start_m" {
		t.Errorf("%+v", faults)
	}
}

func TestATabletEntersNothing(t *testing.T) {
	p := open(t, "typed")
	p.Guest = true
	p.Desk.Share(p.Campaign)
	for _, route := range programme.Routes() {
		if problem := p.Refused(route.Name, struct{}{}); problem.Code != "forbidden" {
			t.Errorf("%s: %+v", route.Name, problem)
		}
	}
}

func points(cells ...string) programme.Points {
	p := programme.Points{Column: "gradient_permille"}
	for i := 0; i < len(cells); i += 2 {
		p.Rows = append(p.Rows, campaign.TypedRow{"position_m": cells[i], p.Column: cells[i+1]})
	}
	return p
}

func TestATypedProfileHasItsFaultsAtTheirRows(t *testing.T) {
	p := open(t, "typed")
	for row, bad := range []programme.Points{
		points("12.000", "1", "13000", ""), points("0", "1", "500", "2"), points("0", "1", "500", "2", "400", ""),
	} {
		var checked programme.CheckedProfile
		p.Ask("profile/check", bad, &checked)
		if len(checked.Faults) != 1 || checked.Faults[0].Row != row || checked.Text != "" {
			t.Errorf("%v: %+v", bad, checked)
		}
	}
}

func store(t *testing.T, p *apitest.Page, content string) (stored programme.Stored) {
	t.Helper()
	response := p.Send(http.MethodPost, "profile/store?name=survey.csv", strings.NewReader(content))
	if response.Code != http.StatusOK || json.Unmarshal(response.Body.Bytes(), &stored) != nil {
		t.Fatal(response.Body)
	}
	return stored
}

func TestAProfileCountsOnlyOnceTheSettingsNameIt(t *testing.T) {
	p := open(t, "typed")
	var checked programme.CheckedProfile
	p.Ask("profile/check", points("12 000", "0,8", "12500", "-2", "13000", ""), &checked)
	if got := checked.Profile; math.Abs(float64(got.Heights[2].HeightM)+0.6) > 1e-9 || got.SteepestPermille != -2 {
		t.Errorf("%+v", got)
	}
	used, unused := store(t, p, checked.Text), store(t, p, "km;Höhe [m]\n12,0;100\n13,0;101\n")
	change := programme.Change{Path: []string{"track", "profile"}, Value: used.File}
	p.Ask("settings/save", map[string]any{"changes": []programme.Change{change}, "reason": "surveyed"}, nil)
	for stored, stays := range map[programme.Stored]bool{used: true, unused: false, {File: "runs.csv", IsNew: true}: true} {
		p.Ask("profile/discard", stored, nil)
		if _, err := os.Stat(filepath.Join(p.Dir(), stored.File)); (err == nil) != stays {
			t.Errorf("%s: %v", stored.File, err)
		}
	}
	var current programme.Profile
	p.Ask("profile/current", struct{}{}, &current)
	if len(current.Heights) != 3 || len(evaluate(t, p).Inputs.Track.Heights) != 3 {
		t.Errorf("%+v", current)
	}
}
