package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// lineOf returns the first line of a series on a quantity.
func lineOf(t *testing.T, r analysis.Result, series string, q analysis.Quantity) analysis.Judgement {
	t.Helper()
	for _, requirement := range r.Compliance.Requirements {
		for _, j := range requirement.Lines {
			if j.Series == series && j.Quantity == q {
				return j
			}
		}
	}
	t.Fatalf("series %s has no line on %s", series, q)
	return analysis.Judgement{}
}

func wantLine(t *testing.T, j analysis.Judgement, verdict analysis.Verdict, value float64) {
	t.Helper()
	if j.Verdict != verdict || j.Value == nil {
		t.Fatalf("%s of %s is %s with %v; want %s", j.Quantity, j.Series, j.Verdict, j.Findings, verdict)
	}
	near(t, string(j.Quantity), *j.Value, value, 1e-4*value)
}

func wantUnassessed(t *testing.T, j analysis.Judgement, code string) {
	t.Helper()
	if j.Verdict != analysis.NotAssessed || j.Value != nil || j.Margin != nil || !slices.Contains(codes(j.Findings), code) {
		t.Errorf("%s of %s is %s with %v; want it not assessed for %s", j.Quantity, j.Series, j.Verdict, j.Findings, code)
	}
}

// aut160 stops in 900 m and 1000 m dry. Watering lengthens that by 12 %, or by 20 % with more detergent.
func aut160() analysis.Campaign {
	c := unit("sam-f005-aut-160")
	c.Requirements.HumidityLossPct = new(analysis.Percent(16))
	trainSeries(&c, analysis.Series{ID: "e", SpeedKmh: 160, EquivalentTimeS: seconds(1.8)}, 900)
	trainSeries(&c, analysis.Series{ID: "e1", SpeedKmh: 160, DetergentPct: 1}, 1008)
	trainSeries(&c, analysis.Series{ID: "e4", SpeedKmh: 160, DetergentPct: 4}, 1080)
	trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 160, Braking: analysis.FullService, EquivalentTimeS: seconds(1.8)}, 1000)
	trainSeries(&c, analysis.Series{ID: "s1", SpeedKmh: 160, Braking: analysis.FullService, DetergentPct: 1}, 1120)
	return c
}

// halfSquare is V²/2 at 160 km/h, where 1.8 s is 80 m.
const halfSquare = 987.654

func TestCoefficientAForEachService(t *testing.T) {
	for _, row := range []struct {
		service   analysis.Service
		lossPct   analysis.Percent
		emergency float64
		full      float64
	}{
		// √(12² + 16²) = 20; with 8 braked axles H is halved, and √(12² + 8²) = 14.422.
		{analysis.MainLine, 16, 1.2, 1.14422},
		{analysis.Freight, 16, 1.2, 1.14422},
		// √(20² + 8²) = 21.541 is above 1.12 · 1.08, and 1.12 · 1.15 above √(20² + 15²) = 25.
		{analysis.Regional, 16, 1.21541, 1.14422},
		{analysis.Suburban, 30, 1.288, 1.19209},
		{analysis.MainLine, -5, 1.12, 1.12},
	} {
		c := aut160()
		c.Requirements.Service, c.Requirements.HumidityLossPct = row.service, &row.lossPct
		r := evaluate(t, c)
		wantLine(t, lineOf(t, r, "e", analysis.DegradedDistance), analysis.Met, 900*row.emergency)
		wantLine(t, lineOf(t, r, "e", analysis.DegradedDeceleration), analysis.Met, halfSquare/(900*row.emergency-80))
		wantLine(t, lineOf(t, r, "s", analysis.DegradedDistance), analysis.Met, 1000*row.full)
		wantLine(t, lineOf(t, r, "s", analysis.DryDeceleration), analysis.Met, halfSquare/920)
		if !r.Passed() {
			t.Errorf("%s is %s", row.service, r.Compliance.Verdict)
		}
	}
}

func TestWhatIsMissingIsNeverTakenAsMet(t *testing.T) {
	for code, change := range map[string]change{
		"humidity-missing":       func(c *analysis.Campaign) { c.Requirements.HumidityLossPct = nil },
		"service-missing":        func(c *analysis.Campaign) { c.Requirements.Service = "" },
		"braked-axles-missing":   func(c *analysis.Campaign) { c.Requirements.Service, c.Vehicle.BrakedAxles = analysis.Regional, nil },
		"watered-series-missing": func(c *analysis.Campaign) { c.Series[1].DetergentPct = 4 },
		"series-not-accepted":    func(c *analysis.Campaign) { c.Runs[5].Invalid = "no water" },
		"new-wheels-missing":     func(c *analysis.Campaign) { c.Wheels.DiameterNewMm = nil },
		"efficiency-missing":     func(c *analysis.Campaign) { c.Rigging.EfficiencyTest = nil },
		"catenary-on":            func(c *analysis.Campaign) { c.Series[0].CatenaryOff = new(false) },
		"lengthening-missing":    func(c *analysis.Campaign) { c.Vehicle.SlideProtection = new(false) },
		"run-unassigned":         func(c *analysis.Campaign) { c.Runs = append(c.Runs, typed(160, 1300, 0)) },
	} {
		c := aut160()
		change(&c)
		r := evaluate(t, c)
		wantUnassessed(t, lineOf(t, r, "e", analysis.DegradedDistance), code)
		if r.Passed() || r.Compliance.Verdict != analysis.NotAssessed {
			t.Errorf("%s: the campaign is %s", code, r.Compliance.Verdict)
		}
	}
	c := aut160()
	c.Loads = append(c.Loads, analysis.Load{ID: "heavier", MassT: 120})
	if r := evaluate(t, c); r.Compliance.Verdict != analysis.NotAssessed {
		t.Errorf("with a load state that is not tested, the campaign is %s", r.Compliance.Verdict)
	}
}

func TestVerdictsAreForNewWheels(t *testing.T) {
	c := aut160()
	c.Wheels = analysis.Wheels{DiameterTestMm: new(analysis.Millimetres(800)), DiameterHalfWornMm: new(analysis.Millimetres(800)), DiameterNewMm: new(analysis.Millimetres(920))}
	r := evaluate(t, c)
	wantLine(t, lineOf(t, r, "e", analysis.DegradedDistance), analysis.NotMet, (80+820*1.15)*1.2)
	if r.Passed() || !r.Complete {
		t.Errorf("passed: %t, complete: %t", r.Passed(), r.Complete)
	}
}

func TestADistanceAtItsLimit(t *testing.T) {
	for _, row := range []struct {
		braking analysis.Braking
		metres  float64
		want    analysis.Verdict
	}{
		{analysis.Emergency, 1200, analysis.Met}, {analysis.Emergency, 1200.001, analysis.NotMet},
		{analysis.FullService, 1399.999, analysis.Met}, {analysis.FullService, 1400, analysis.NotMet},
	} {
		c := unit("sam-f005-aut-160")
		trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 160, Braking: row.braking, AdhesionLengtheningPct: new(analysis.Percent)}, row.metres)
		wantLine(t, lineOf(t, evaluate(t, c), "s", analysis.DegradedDistance), row.want, row.metres)
	}
}

func TestEverySeriesThatFitsIsJudged(t *testing.T) {
	c := aut160()
	trainSeries(&c, analysis.Series{ID: "again", SpeedKmh: 160, EquivalentTimeS: seconds(1.8)}, 1250)
	trainSeries(&c, analysis.Series{ID: "slow", SpeedKmh: 80, EquivalentTimeS: seconds(3.1)}, 300)
	r := evaluate(t, c)
	// The watered series is shorter than this dry one, so only the humidity counts.
	wantLine(t, lineOf(t, r, "again", analysis.DegradedDistance), analysis.NotMet, 1250*1.16)
	wantLine(t, lineOf(t, r, "slow", analysis.EquivalentTime), analysis.NotMet, 3.1)
}

func TestAnInterruptedSeriesGivesWayToItsRepeat(t *testing.T) {
	c := unit("sam-f005-aut-160")
	trainSeries(&c, analysis.Series{ID: "scattered", SpeedKmh: 160}, slices.Repeat([]float64{850, 950}, 5)...)
	wantUnassessed(t, lineOf(t, evaluate(t, c), "scattered", analysis.DegradedDistance), "series-not-accepted")
	repeat := aut160()
	repeat.Series, repeat.Runs = append(c.Series, repeat.Series...), append(c.Runs, repeat.Runs...)
	if r := evaluate(t, repeat); !r.Passed() {
		t.Errorf("after its repeat the campaign is %s, with %v", r.Compliance.Verdict, r.Loads[0].Findings)
	}
}

func TestALightEngineTakesHumidityAlone(t *testing.T) {
	c := unit("sam-f005-light-engine-100", "sam-f005-locomotive-freight-100")
	c.Vehicle.Kind, c.Requirements.HumidityLossPct = analysis.Locomotive, new(analysis.Percent(15))
	trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 100}, 730)
	r := evaluate(t, c)
	wantLine(t, lineOf(t, r, "s", analysis.HumidDistance), analysis.NotMet, 839.5)
	wantLine(t, lineOf(t, r, "s", analysis.DryDistance), analysis.Met, 730)
}

// Example H is 687.8 m and λ 102.6 in the test, which would pass, and λ 97.56 in service.
func TestTableC3IsJudgedAfterTheP10Correction(t *testing.T) {
	c := wagon(analysis.P10Bgu)
	c.Requirements.Apply, c.Vehicle.LoadDevice, c.Vehicle.Axles, c.Loads[0].State = []string{"tsi-wag-ss", "filling-time"}, analysis.VariableLoad, new(4), analysis.Loaded
	r := evaluate(t, c)
	wantLine(t, lineOf(t, r, "120", analysis.Distance), analysis.NotMet, 83634/(97.560+19))
	wantLine(t, lineOf(t, r, "120", analysis.Lambda), analysis.NotMet, 97.560)
	wantLine(t, lineOf(t, r, "120", analysis.FillingTime), analysis.Met, 4.4)

	c.Series[0].FillingTimeS = nil
	wantUnassessed(t, lineOf(t, evaluate(t, c), "120", analysis.Distance), "filling-time-missing")
	c.Series[0].FillingTimeS, c.Series[0].Position = seconds(4.4), "G"
	wantLine(t, lineOf(t, evaluate(t, c), "120", analysis.FillingTime), analysis.NotMet, 4.4)
}

func TestAUsersOwnLimits(t *testing.T) {
	c := wagon(analysis.K)
	c.Limits = []analysis.Limit{
		{Source: "contract", Quantity: analysis.Distance, Series: "120", AtLeast: new(700.0), AtMost: new(745.0)},
		{Source: "operator", Quantity: analysis.Lambda, Load: "laden", AtLeast: new(90.0)},
		{Source: "contract", Quantity: analysis.JerkRate, Series: "100", AtMost: new(2.0)},
	}
	r := evaluate(t, c)
	contract := r.Compliance.Requirements[0].Lines
	wantLine(t, contract[0], analysis.Met, 745.235)
	wantLine(t, contract[1], analysis.NotMet, 745.235)
	near(t, "margin", *contract[1].Margin, -0.235, 0.0005)
	wantUnassessed(t, contract[2], "traces-missing")
	wantLine(t, r.Compliance.Requirements[1].Lines[0], analysis.Met, 93.225)
}

func study(frictionPct analysis.Percent, timeS float64, kmh analysis.KmH, otherPct analysis.Percent) *analysis.Study {
	none := new(analysis.Percent)
	return &analysis.Study{
		WeighingBiasPct: new(analysis.Percent(5)), Sigmas: new(2.0), PressurePct: none, EfficiencyPct: none, DynamicBrakePct: none,
		FrictionPct: &frictionPct, EquivalentTimeS: seconds(timeS), SpeedKmh: &kmh, OtherPct: &otherPct,
	}
}

// The mean is 900 · 1.2 · 1.05 = 1134 m. It takes a force of 1054/1320 of its own to reach 1400 m.
func TestOverrunWithTheForceAloneIsExact(t *testing.T) {
	for sigmas, want := range map[float64]analysis.Verdict{2.3263 + 0.001: analysis.Met, 2.3263 - 0.001: analysis.NotMet} {
		c := aut160()
		c.Requirements.Annex3 = study(analysis.Percent(200*(1-1054.0/1320)/sigmas), 0, 0, 0)
		j := lineOf(t, evaluate(t, c), "e", analysis.Overrun)
		if near(t, "the chance at 2.3263 σ", *j.Value, 1, 0.003); j.Verdict != want {
			t.Errorf("at %g σ it is %s", sigmas, j.Verdict)
		}
	}
}

func TestOverrunIsNotUnderstated(t *testing.T) {
	const draws = 300_000
	random := rand.New(rand.NewPCG(6, 3))
	for _, s := range []*analysis.Study{study(15, 0.6, 6, 6), study(4, 2, 12, 8), study(18, 0.2, 2, 2)} {
		c := aut160()
		c.Requirements.Annex3 = s
		draw := func(dispersion float64) float64 { return random.NormFloat64() * dispersion / 2 }
		var passed float64
		for range draws {
			v, a := (160+draw(float64(*s.SpeedKmh)))/3.6, halfSquare/1054*(1+draw(float64(*s.FrictionPct)/100))
			if (v*(1.8+draw(float64(*s.EquivalentTimeS)))+v*v/(2*a))*(1+draw(float64(*s.OtherPct)/100)) > 1400 {
				passed++
			}
		}
		got, drawnPct := *lineOf(t, evaluate(t, c), "e", analysis.Overrun).Value, 100*passed/draws
		if t.Logf("%.3f %% against %.3f %% drawn", got, drawnPct); got < drawnPct*(1-3/math.Sqrt(passed)) || got > 2.5*drawnPct {
			t.Error("which is less, or far more")
		}
	}
}
