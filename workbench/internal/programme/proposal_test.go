package programme_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/workbench/internal/api/apitest"
	"github.com/slipbrake/slipbrake/workbench/internal/editing"
	"github.com/slipbrake/slipbrake/workbench/internal/programme"
)

func open(t *testing.T, sample string) *apitest.Page {
	return apitest.Open(t, slices.Concat(programme.Routes(), editing.Routes()), sample)
}

// openBare has only the given settings.
func openBare(t *testing.T, settings string) *apitest.Page {
	p := open(t, "typed")
	if err := os.Remove(filepath.Join(p.Dir(), "runs.csv")); err != nil {
		t.Fatal(err)
	}
	write(t, p, campaign.SettingsFile, "format = 1\nid = \"new\"\n"+settings)
	return p
}

func write(t *testing.T, p *apitest.Page, name, content string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(p.Dir(), name), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func evaluate(t *testing.T, p *apitest.Page) *campaign.Evaluation {
	t.Helper()
	folder, err := campaign.Open(p.Dir())
	if err != nil {
		t.Fatal(err)
	}
	e, err := folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func accept(p *apitest.Page, answers programme.Answers) (proposal programme.Proposal) {
	p.Ask("programme/propose", answers, &proposal)
	p.Ask("settings/save", map[string]any{"changes": proposal.Changes, "version": "", "reason": "proposed"}, nil)
	return proposal
}

var masses = map[string]programme.LoadAnswers{
	"empty": {MassT: "22,5"}, "transition": {MassT: "40"}, "max-energy": {MassT: "72"}, "loaded": {MassT: "90"},
}

// The speeds are those of S.1.3.1.2 and S.1.3.2, and the conditions those of S.1.3.1.2.
func TestOnceTheProposalIsTestedTheEvaluationAsksForNothingMore(t *testing.T) {
	conditions := map[string][]string{
		"none": {"empty", "loaded"}, "empty-loaded": {"transition", "loaded"}, "variable": {"empty", "loaded", "max-energy"},
	}
	speeds := map[string][]int{"100": {100}, "120": {100, 120}, "140": {100, 120, 140}, "160": {100, 120, 140, 160}}
	kinds := map[string]string{"none": "bogie-wagon", "empty-loaded": "two-axle-wagon", "variable": "articulated-wagon"}
	for device, states := range conditions {
		for top, nominal := range speeds {
			p := openBare(t, "[rigging]\nefficiency_test = 0.83\nefficiency_service = 0.83\n")
			vehicle := map[string]string{"kind": kinds[device], "brake": "K", "max_speed_kmh": top, "load_device": device}
			var got, want []string
			runs := "series,speed_kmh,distance_m,gradient_permille,filling_time_s\n"
			for _, s := range accept(p, programme.Answers{Vehicle: vehicle, Loads: masses}).Series {
				got = append(got, s.ID)
				for i := range 4 {
					runs += fmt.Sprintf("%s,%g,%g,0,4\n", s.ID, s.SpeedKmh, float64(s.SpeedKmh*s.SpeedKmh)/20+float64(i+4*len(got)))
				}
			}
			for _, state := range states {
				for _, kmh := range nominal {
					want = append(want, fmt.Sprint(state, "-", kmh))
				}
			}
			asked := 0
			for _, load := range evaluate(t, p).Loads {
				asked += len(load.Findings.Of(analysis.Missing))
			}
			if !slices.Equal(got, want) || asked != len(want) {
				t.Errorf("%s, %s km/h: proposed %v, want %v; the evaluation asks for %d", device, top, got, want, asked)
			}
			write(t, p, "runs.csv", runs)
			if e := evaluate(t, p); !e.Complete || len(e.Findings.Of(analysis.Missing)) > 0 {
				t.Errorf("%s, %s km/h: %v, %+v", device, top, e.Findings, e.Loads)
			}
			var again programme.Proposal
			p.Ask("programme/propose", programme.Answers{Vehicle: vehicle, Loads: masses}, &again)
			if len(again.Changes) > 0 {
				t.Errorf("%s, %s km/h: proposed anew %v", device, top, again.Changes)
			}
		}
	}
}

const wagon = `[vehicle]
kind = "bogie-wagon"
brake = "K"
max_speed_kmh = 120
load_device = "empty-loaded"
`

func TestOnlyWhatIsLackingIsProposed(t *testing.T) {
	p := openBare(t, wagon+`[[load]]
id = "full"
mass_t = 90
[[series]]
id = "full-100"
load = "full"
speed_kmh = 100
position = "G"
[[series]]
id = "fast"
load = "full"
speed_kmh = 120
`)
	loads := map[string]programme.LoadAnswers{"loaded": {Existing: "full"}, "transition": {MassT: "40", MaxSpeedKmh: "100"}}
	got := accept(p, programme.Answers{Loads: loads}).Series
	want := []programme.ProposedSeries{
		{ID: "full-100-2", Load: "full", SpeedKmh: 100, Clause: "S.1.3.1.2"},
		{ID: "transition-100", Load: "transition", SpeedKmh: 100, Clause: "S.1.3.1.2"},
	}
	if e := evaluate(t, p); !slices.Equal(got, want) || len(e.Findings.Of(analysis.Missing)) > 0 {
		t.Errorf("proposed %v; %v", got, e.Findings)
	}
}

func TestAnInterruptedSeriesIsProposedAnew(t *testing.T) {
	p := open(t, "typed")
	runs := "series,speed_kmh,distance_m,gradient_permille\n"
	for metres := range strings.FieldsSeq("660 740 665 735 662 738 668 732 661 739") {
		runs += "laden-120,120," + metres + ",0\n"
	}
	write(t, p, "runs.csv", runs)
	if got := accept(p, programme.Answers{}).Series; len(got) != 1 || got[0].ID != "laden-120-2" {
		t.Errorf("proposed %v", got)
	}
}

func TestNothingIsProposedOrAskedForAWholeTrain(t *testing.T) {
	var got programme.Proposal
	open(t, "multiple-unit").Ask("programme/propose", programme.Answers{}, &got)
	if !got.Answered || len(got.Changes)+len(got.Loads) > 0 {
		t.Errorf("%+v", got)
	}
}

func TestNoMassIsAssumedOrGuessed(t *testing.T) {
	p := openBare(t, wagon)
	for typed, want := range map[string]string{"": "", "40000": "10000", "1.234": "thousands", "95": "more than"} {
		var got programme.Proposal
		loads := map[string]programme.LoadAnswers{"transition": {MassT: typed}, "loaded": {MassT: "90"}}
		p.Ask("programme/propose", programme.Answers{Loads: loads}, &got)
		problem := got.Problems["transition.mass_t"].String()
		if !strings.Contains(problem, want) || typed == "" && (problem != "" || got.Loads[0].ID != "") {
			t.Errorf("%q: %+v", typed, got)
		}
	}
}
