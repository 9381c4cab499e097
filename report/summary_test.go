package report_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report"
)

// levelRuns evaluates a wagon for 100 km/h whose distances need no correction, once it is changed.
func levelRuns(t *testing.T, change func(*analysis.Campaign), distances ...analysis.Metres) *campaign.Evaluation {
	t.Helper()
	c := analysis.Campaign{
		ID: "level", Vehicle: analysis.Vehicle{Kind: analysis.BogieWagon, Brake: analysis.K, MaxSpeedKmh: 100},
		Rigging: analysis.Rigging{EfficiencyTest: new(0.83), EfficiencyService: new(0.83)},
		Track:   analysis.Track{GradientPermille: new(analysis.Permille(0))},
		Loads:   []analysis.Load{{ID: "l", MassT: 61.996}},
		Series:  []analysis.Series{{ID: "s", Load: "l", SpeedKmh: 100, FillingTimeS: new(analysis.Seconds(4))}},
	}
	for i, metres := range distances {
		run := analysis.Run{ID: string(rune('a' + i)), Series: "s", SpeedKmh: new(analysis.KmH(100)), DistanceM: &metres}
		c.Runs = append(c.Runs, run)
	}
	change(&c)
	result, err := analysis.Evaluate(c)
	if err != nil {
		t.Fatal(err)
	}
	e := &campaign.Evaluation{Result: result}
	e.Declare(campaign.Declared{Instruments: []campaign.Instrument{{Channel: "speed_kmh", Type: "radar"}}})
	return e
}

func unchanged(*analysis.Campaign) {}

func summarised(t *testing.T, e *campaign.Evaluation, language string) (s report.Summary, terminal string) {
	t.Helper()
	var text strings.Builder
	s, err := report.Summarise(e, language)
	if err != nil || report.Text(&text, e) != nil {
		t.Fatal(err)
	}
	return s, text.String()
}

// By Table S1, this distance from 100 km/h is a λ of 100 %.
const hundredPctM = 52840.0 / 110

var aboutHundredPct = []analysis.Metres{hundredPctM - 2, hundredPctM + 2, hundredPctM - 1, hundredPctM + 1}

func TestABrakedMassIsNotRoundedPastItsMarking(t *testing.T) {
	for want, change := range map[string]func(*analysis.Campaign){
		"61.996": unchanged,
		"61.6":   func(c *analysis.Campaign) { c.Loads[0].MassT = 61.56 },
		"62.97": func(c *analysis.Campaign) {
			c.Loads[0].MassT, c.Vehicle.Kind, c.Vehicle.Vehicles = 62.97, analysis.TwoAxleWagon, new(3)
		},
	} {
		s, terminal := summarised(t, levelRuns(t, change, aboutHundredPct...), "en")
		if got := s.Loads[0].BrakedMassT.Value; got != want || !strings.Contains(terminal, "mass "+want+" t; mark") {
			t.Errorf("got %s, want %s:\n%s", got, want, terminal)
		}
	}
}

func TestAScatterThatFailsIsNotPrintedAsItsLimit(t *testing.T) {
	// Each is 15.02 m from 500 m, which is 3.004 %.
	s, terminal := summarised(t, levelRuns(t, unchanged, 484.98, 515.02, 484.98, 515.02), "en")
	if c := s.Series[0].Criteria[2]; c.Met || c.Value != "3.004\u00a0%" || strings.Contains(terminal, "3.00 %") {
		t.Errorf("%+v\n%s", c, terminal)
	}
}

func TestWhatIsMissingLeadsToItsFieldAndIsNamedAsOnTheForm(t *testing.T) {
	e := levelRuns(t, func(c *analysis.Campaign) {
		c.Vehicle = analysis.Vehicle{
			Kind: analysis.TwoAxleWagon, Brake: analysis.Disc, MaxSpeedKmh: 120, LoadDevice: analysis.EmptyLoaded,
		}
		c.Rigging, c.Series[0].FillingTimeS = analysis.Rigging{}, nil
	}, aboutHundredPct...)
	want := strings.Fields(`series load vehicle.vehicles vehicle.inseparable rigging.efficiency_test rigging.new
		rigging.efficiency_service wheels.diameter_test_mm wheels.diameter_half_worn_mm series.0.filling_time_s
		track.straight load.0.rho report.number conditions.rail instrument instrument.0.serial`)
	key := regexp.MustCompile(`\[|[a-z]{2}_[a-z]+_|efficiency_| = true|\.\d+\.[a-z]`)
	for _, language := range []string{"en", "fr", "de"} {
		s, _ := summarised(t, e, language)
		var fields, texts []string
		links := s.Particulars
		for _, remark := range slices.Concat(s.Tests, s.Inputs, s.Reservations) {
			links, texts = append(links, remark.Links...), append(texts, remark.Text)
		}
		for _, link := range links {
			fields, texts = append(fields, link.Field), append(texts, link.Label)
		}
		for _, field := range want {
			if !slices.Contains(fields, field) {
				t.Errorf("%s: nothing leads to %s, only to %v", language, field, fields)
			}
		}
		if i := slices.IndexFunc(texts, key.MatchString); i >= 0 {
			t.Errorf("%s: %q names a key", language, texts[i])
		}
	}
}

func TestASeriesInPositionGLeavesThatInPStillToBeTested(t *testing.T) {
	e := levelRuns(t, func(c *analysis.Campaign) { c.Series[0].Position = "G" }, aboutHundredPct...)
	s, terminal := summarised(t, e, "en")
	if len(s.Tests) != 1 || !strings.Contains(terminal, "a new series for load l at 100 km/h") {
		t.Errorf("%v\n%s", s.Tests, terminal)
	}
}
