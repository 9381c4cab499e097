package analysis_test

import (
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// freight is a wagon for 100 km/h with no load state yet. No correction changes its distances.
func freight(apply ...string) analysis.Campaign {
	c := wagon(analysis.K)
	c.Vehicle.MaxSpeedKmh, c.Vehicle.Axles, c.Vehicle.BrakedAxles = 100, new(4), new(4)
	c.Rigging.EfficiencyService = c.Rigging.EfficiencyTest
	c.Loads, c.Series, c.Runs, c.Requirements.Apply = nil, nil, nil, apply
	return c
}

// slipped adds a load state with four stops from 100 km/h, with t_e = 2 s.
func slipped(c *analysis.Campaign, id string, state analysis.LoadState, mass analysis.Tonnes, metres float64) {
	c.Loads = append(c.Loads, analysis.Load{ID: id, State: state, MassT: mass, Rho: new(1.04)})
	c.Series = append(c.Series, analysis.Series{
		ID: id, Load: id, SpeedKmh: 100, FillingTimeS: seconds(4), EquivalentTimeS: seconds(2),
	})
	c.Runs = append(c.Runs, inSeries(id, slices.Repeat([]analysis.Run{typed(100, metres, 0)}, 4))...)
}

// braked gives the stop a braked mass, by Table S1.
func braked(c *analysis.Campaign, state analysis.LoadState, mass, brakedMass float64) {
	slipped(c, string(state), state, analysis.Tonnes(mass), 52840/(100*brakedMass/mass+10))
}

func first(t *testing.T, c analysis.Campaign) analysis.Requirement {
	t.Helper()
	return evaluate(t, c).Compliance.Requirements[0]
}

// informed returns the figures of a campaign's only name without a verdict.
func informed(t *testing.T, c analysis.Campaign) analysis.Information {
	t.Helper()
	info := evaluate(t, c).Information[0]
	if !slices.Contains(c.Requirements.Apply, info.Name) {
		t.Fatalf("the first information is %q", info.Source)
	}
	return info
}

func wantLacking(t *testing.T, lines []analysis.Judgement, code string) {
	t.Helper()
	i := slices.IndexFunc(lines, func(j analysis.Judgement) bool { return slices.Contains(codes(j.Findings), code) })
	if i < 0 {
		t.Errorf("no line lacks %s: %+v", code, lines)
		return
	}
	wantUnassessed(t, lines[i], code)
}

func wantFinding(t *testing.T, found analysis.Findings, code string) {
	t.Helper()
	if !slices.Contains(codes(found), code) {
		t.Errorf("the findings %q lack %s", codes(found), code)
	}
}

func TestSlideProtectionIsNeededByTheBlocks(t *testing.T) {
	for _, row := range []struct {
		brake     analysis.Brake
		protected *bool
		want      analysis.Verdict
	}{
		{analysis.P10Bgu, nil, analysis.Met}, {analysis.P10Bg, new(false), analysis.Met},
		{analysis.K, nil, analysis.NotAssessed}, {analysis.K, new(true), analysis.Met},
		{analysis.K, new(false), analysis.NotMet}, {analysis.LL, new(false), analysis.NotMet},
		{analysis.Disc, new(false), analysis.NotMet},
	} {
		c := freight("tsi-wag-slide-protection")
		// The correction to service would hide the stronger brake. Without wheels, that of discs is provisional.
		c.Vehicle.Brake, c.Vehicle.SlideProtection, c.Rigging.EfficiencyService = row.brake, row.protected, new(0.7)
		slipped(&c, "empty", analysis.Empty, 22, 400)
		r := first(t, c)
		near(t, "a_e", r.Figures.Adhesions[0].DecelerationMps2, 1.1201, 0.00005)
		near(t, "τ", r.Figures.Adhesions[0].AdhesionPct, 11.42, 0.005)
		if r.Verdict != row.want {
			t.Errorf("%s is %s; want %s", row.brake, r.Verdict, row.want)
		}
		if j := r.Lines[0]; j.Verdict == analysis.Met && *j.Margin < 0 {
			t.Errorf("%s is met beyond its limit", row.brake)
		}
	}
}

func TestNoSeriesCanBePickedForSlideProtection(t *testing.T) {
	gentle := func() analysis.Campaign {
		c := freight("tsi-wag-slide-protection")
		c.Vehicle.SlideProtection = new(false)
		slipped(&c, "empty", analysis.Empty, 22, 480)
		slipped(&c, "loaded", analysis.Loaded, 80, 600)
		return c
	}
	c := gentle()
	c.Vehicle.BrakedAxles = new(3)
	wantLine(t, first(t, c).Lines[0], analysis.NotMet, 9.2656*4/3)
	// 600 m in position G leave 322.2 m to the brake.
	c = gentle()
	c.Series[1].Position, c.Series[1].EquivalentTimeS = "G", seconds(10)
	wantLine(t, first(t, c).Lines[1], analysis.NotMet, 12.205)
	for code, change := range map[string]change{
		"load-state-missing":         func(c *analysis.Campaign) { c.Loads[0].State = "" },
		"braked-axles-missing":       func(c *analysis.Campaign) { c.Vehicle.BrakedAxles = nil },
		"axles-missing":              func(c *analysis.Campaign) { c.Vehicle.Axles = nil },
		"equivalent-time-missing":    func(c *analysis.Campaign) { c.Series[0].EquivalentTimeS = nil },
		"equivalent-time-impossible": func(c *analysis.Campaign) { c.Series[0].EquivalentTimeS = seconds(20) },
		"series-not-accepted":        func(c *analysis.Campaign) { c.Runs = c.Runs[1:] },
		"run-unassigned":             func(c *analysis.Campaign) { c.Runs = append(c.Runs, typed(100, 380, 0)) },
		"not-a-wagon":                func(c *analysis.Campaign) { c.Vehicle.Kind = analysis.Coach },
	} {
		c = gentle()
		change(&c)
		wantLacking(t, first(t, c).Lines, code)
	}
}

// changing is 22 to 80 t with B_l = 56 t, so many times over.
func changing(wagons, emptyBrakedT float64) analysis.Campaign {
	c := freight("tsi-wag-changeover")
	c.Vehicle.LoadDevice, c.Vehicle.TareT = analysis.EmptyLoaded, new(analysis.Tonnes(22*wagons))
	c.Vehicle.Vehicles, c.Vehicle.Axles = new(int(wagons)), new(4*int(wagons))
	braked(&c, analysis.Transition, 40*wagons, (emptyBrakedT+0.9)*wagons)
	braked(&c, analysis.Loaded, 80*wagons, 56.9*wagons)
	return c
}

func TestTheChangeoverWindowIsThatOfOneWagon(t *testing.T) {
	for _, wagons := range []float64{1, 3} {
		r := first(t, changing(wagons, 27))
		w := r.Figures.Changeover
		near(t, "least", w.LeastT, 44.8, 1e-9)
		near(t, "most", w.MostT, 49.09, 0.005)
		if *w.FromT != 45 || *w.ToT != 49 || r.Verdict != analysis.Met {
			t.Errorf("%g wagons have %+v, which is %s", wagons, w, r.Verdict)
		}
		wantFinding(t, r.Findings, "changeover-unstated")
	}
	r := first(t, changing(1, 24))
	near(t, "most", r.Figures.Changeover.MostT, 43.64, 0.005)
	if r.Figures.Changeover.FromT != nil || r.Verdict != analysis.NotMet {
		t.Errorf("B_e = 24 t is %s", r.Verdict)
	}
	for mass, want := range map[analysis.Tonnes]bool{44.7: false, 44.8: true, 49: true, 49.1: false} {
		c := changing(3, 27)
		c.Vehicle.ChangeoverMassT = &mass
		if got := first(t, c).Verdict; (got == analysis.Met) != want {
			t.Errorf("a changeover at %g t is %s", mass, got)
		}
	}
}

func TestTheChangeoverWindowWaitsForFinalMasses(t *testing.T) {
	for code, change := range map[string]change{
		"no-changeover":       func(c *analysis.Campaign) { c.Vehicle.LoadDevice = analysis.VariableLoad },
		"tare-missing":        func(c *analysis.Campaign) { c.Vehicle.TareT = nil },
		"load-state-missing":  func(c *analysis.Campaign) { c.Loads[0].State = "" },
		"load-without-result": func(c *analysis.Campaign) { c.Series[0].FillingTimeS = nil },
	} {
		c := changing(1, 27)
		change(&c)
		wantLacking(t, first(t, c).Lines, code)
	}
	c := changing(1, 27)
	slipped(&c, "weaker", analysis.Transition, 40, 52840/(100*24.5/40+10))
	if r := first(t, c); r.Verdict != analysis.NotMet {
		t.Errorf("with a second, weaker transition load it is %s", r.Verdict)
	}
}

func TestTheLimitsOnAnAxle(t *testing.T) {
	for _, row := range []struct {
		brake            analysis.Brake
		unit             string
		mass, brakedMass float64
		want             analysis.Verdict
	}{
		{analysis.K, "tsi-wag-s2", 90, 71.9, analysis.Met}, {analysis.K, "tsi-wag-s2", 90.1, 60, analysis.NotMet},
		{analysis.K, "tsi-wag-s2", 90, 72.1, analysis.NotMet}, {analysis.K, "tsi-wag-ss", 80, 71, analysis.Met},
		{analysis.K, "tsi-wag-ss", 80.1, 71, analysis.NotMet}, {analysis.Disc, "tsi-wag-ss", 90, 90, analysis.Met},
		{analysis.K, "filling-time", 85, 71, analysis.NotAssessed}, {analysis.K, "filling-time", 80, 71, analysis.Met},
	} {
		c := freight("tsi-wag-axle-loads", row.unit)
		c.Vehicle.Brake, c.Vehicle.LoadDevice = row.brake, analysis.VariableLoad
		braked(&c, analysis.Loaded, row.mass, row.brakedMass)
		if got := first(t, c).Verdict; got != row.want {
			t.Errorf("%+v is %s", row, got)
		}
	}
	c := freight("tsi-wag-axle-loads")
	braked(&c, analysis.Empty, 22, 25)
	wantLacking(t, first(t, c).Lines, "load-state-missing")
}

func TestACoachsLeastLambda(t *testing.T) {
	for speed, want := range map[analysis.KmH]float64{120: 105, 140: 110, 150: 150, 200: 150, 130: 0, 100: 0} {
		c := freight("coach-lambda")
		c.Vehicle.Kind, c.Vehicle.MaxSpeedKmh = analysis.Coach, speed
		slipped(&c, "empty", analysis.Empty, 42, 400)
		r := first(t, c)
		wantFinding(t, r.Findings, "second-hand")
		if want == 0 {
			wantLacking(t, r.Lines, "no-row")
		} else if j := r.Lines[0]; *j.Limit != want || j.Verdict != analysis.NotAssessed {
			t.Errorf("at %g km/h, tested from 100 km/h alone, the line is %+v", speed, j)
		}
	}
	// Table S1 gives 700 m from 120 km/h a λ of 100.48.
	c := freight("coach-lambda")
	c.Vehicle.Kind, c.Vehicle.MaxSpeedKmh = analysis.Coach, 120
	slipped(&c, "empty", analysis.Empty, 42, 400)
	c.Series = append(c.Series, analysis.Series{ID: "fast", Load: "empty", SpeedKmh: 120, FillingTimeS: seconds(4)})
	c.Runs = append(c.Runs, inSeries("fast", level(700, 700, 700, 700))...)
	wantLine(t, first(t, c).Lines[0], analysis.NotMet, 100.477)
}
