package analysis_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// unit is a multiple unit whose mean needs no correction, with no series yet.
func unit(apply ...string) analysis.Campaign {
	wheel := new(analysis.Millimetres(850))
	return analysis.Campaign{
		ID: "unit", Track: analysis.Track{Straight: true, GradientPermille: new(analysis.Permille)},
		Vehicle:      analysis.Vehicle{Kind: analysis.MultipleUnit, MaxSpeedKmh: 160, Brake: analysis.Disc, Bogies: new(4), Axles: new(8), BrakedAxles: new(8)},
		Rigging:      analysis.Rigging{EfficiencyTest: new(0.95), EfficiencyService: new(0.95)},
		Wheels:       analysis.Wheels{DiameterTestMm: wheel, DiameterHalfWornMm: wheel, DiameterNewMm: wheel},
		Loads:        []analysis.Load{{ID: "full", MassT: 100, Rho: new(1.05)}},
		Requirements: analysis.Requirements{Apply: apply, Service: analysis.MainLine, HumidityLossPct: new(analysis.Percent)},
	}
}

// trainSeries adds a series of a whole train. One distance stands for four runs.
func trainSeries(c *analysis.Campaign, s analysis.Series, metres ...float64) {
	s.Load, s.Test, s.CatenaryOff = c.Loads[0].ID, "train", new(true)
	if s.DetergentPct > 0 {
		s.Rail = "watered"
	}
	if len(metres) == 1 {
		metres = slices.Repeat(metres, 4)
	}
	var runs []analysis.Run
	for _, m := range metres {
		runs = append(runs, typed(float64(s.SpeedKmh), m, 0))
	}
	c.Series, c.Runs = append(c.Series, s), append(c.Runs, inSeries(s.ID, runs)...)
}

// The constants are those of EN 16834, as R. Pfaff quotes them.
func TestATrainIsReadFromTheTrainCurves(t *testing.T) {
	for kmh, want := range map[analysis.KmH]float64{
		100: 61.300 - 8.9, 120: 91.633 - 11.6, 140: 130.995 - 11.6, 150: 152.640 - 11.6, 160: 176.714 - 11.6, 180: 228.219 - 11.6, 200: 287.620 - 11.6,
	} {
		c := unit()
		trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: kmh, FillingTimeS: seconds(5)}, 1000)
		r := evaluate(t, c)
		near(t, "λ, with no correction for the filling time", *r.Series[0].LambdaPct, want, 1e-9)
		wantCodes(t, r.Series[0].Findings, "curve-second-hand")
		if l := r.Loads[0]; !r.Passed() || l.BrakedMassT != nil || l.LambdaPct != nil || len(r.Findings) > 0 {
			t.Errorf("passed: %t; the load has %v t; findings %v", r.Passed(), l.BrakedMassT, r.Findings)
		}
	}
	for _, s := range []analysis.Series{
		{SpeedKmh: 170}, {SpeedKmh: 160, Braking: analysis.FullService}, {SpeedKmh: 200, FinalSpeedKmh: 160}, {SpeedKmh: 160, DetergentPct: 1}, {SpeedKmh: 100, Position: "G"},
	} {
		c := unit()
		s.ID = "s"
		trainSeries(&c, s, 1000)
		if got := evaluate(t, c).Series[0]; got.Status != analysis.Accepted || got.LambdaPct != nil {
			t.Errorf("%+v is %s with λ %v", s, got.Status, got.LambdaPct)
		}
	}
}

func TestATrainSeriesNeverDecidesAWagonsBrakedMass(t *testing.T) {
	c := wagon(analysis.P10Bgu)
	trainSeries(&c, analysis.Series{ID: "train", SpeedKmh: 120, EquivalentTimeS: seconds(3)}, 1100)
	r := evaluate(t, c)
	near(t, "braked mass of example H", *r.Loads[0].BrakedMassT, 56.585, 0.0005)
	near(t, "the train at the efficiency in service", *r.Series[2].CorrectedMeanM, 100+1000*0.91/0.83, 1e-9)
}

func TestASlowingDistanceIsCorrectedByItsSquares(t *testing.T) {
	// 0.8 m/s² of the brake, and 2 mm/m uphill, from 203 to 160 km/h.
	const brake, slope = 0.8, 9.81 * 0.002 / 1.05
	slowing := func(kmh, mps2 float64) float64 { return (kmh*kmh - 160*160) / 3.6 / 3.6 / (2 * mps2) }
	c := unit()
	trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 200, FinalSpeedKmh: 160, EquivalentTimeS: seconds(0)})
	for _, kmh := range []float64{203, 202, 199, 197} {
		c.Runs = append(c.Runs, typed(kmh, slowing(kmh, brake+slope), 2))
	}
	c.Runs = inSeries("s", c.Runs)
	s := evaluate(t, c).Series[0]
	near(t, "mean", *s.MeanM, slowing(200, brake), 0.005)
	near(t, "a_e", *s.Performance.DryMps2, brake, 1e-5)
	near(t, "force", *s.Efficiency.ForceTestKn, 105*brake, 0.001)

	c.Runs[0].FinalSpeedKmh = new(analysis.KmH(170))
	if got := evaluate(t, c).Series[0].Runs[0]; got.Status != analysis.Incomplete {
		t.Errorf("a distance that ends too early is %s", got.Status)
	}
}

func TestAWateredSeriesNeedsFourValidRunsAndNoMore(t *testing.T) {
	c := unit()
	trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 160, DetergentPct: 1}, slices.Concat(slices.Repeat([]float64{1}, 9), []float64{1000, 1001, 1002, 1003, 1494})...)
	for i := range c.Runs {
		if c.Runs[i].Conditions.Rail = "wet"; i < 9 {
			c.Runs[i].Invalid = "the pump failed"
		}
	}
	all := c.Runs
	for valid := range 4 {
		c.Runs = all[:9+valid]
		s := evaluate(t, c).Series[0]
		if s.Status != analysis.MoreRunsNeeded || *s.Next.LeastRuns != 4-valid || (len(s.Next.Accepting) == 1) != (valid == 3) {
			t.Errorf("with %d valid runs it is %s, and the advice is %d runs, %v", valid, s.Status, *s.Next.LeastRuns, s.Next.Accepting)
		}
	}
	c.Runs = all
	s := evaluate(t, c).Series[0]
	if s.Status != analysis.Accepted || s.Valid != 5 || s.Criteria != nil {
		t.Fatalf("it is %s with %s", s.Status, statuses(s))
	}
	near(t, "the mean, with the long run kept", *s.CorrectedMeanM, 1100, 1e-9)
	wantCodes(t, s.Findings, "watered", "no-curve")
}

func TestTheKindOfTestIsNeverGuessedFromTheSpeed(t *testing.T) {
	c := unit()
	trainSeries(&c, analysis.Series{ID: "dry", SpeedKmh: 160})
	trainSeries(&c, analysis.Series{ID: "watered", SpeedKmh: 170, DetergentPct: 1})
	trainSeries(&c, analysis.Series{ID: "slow", SpeedKmh: 100})
	if fast, slow := c.SeriesFor(161), c.SeriesFor(101); fast != "" || slow != "slow" {
		t.Errorf("got %q and %q", fast, slow)
	}
}

func TestIllFormedRequirementsAreRefused(t *testing.T) {
	own := func(l analysis.Limit) change {
		return func(c *analysis.Campaign) { l.Source = "contract"; c.Limits = []analysis.Limit{l} }
	}
	for key, change := range map[string]change{
		"series.0.braking":                      func(c *analysis.Campaign) { c.Series[0].Test, c.Series[0].Braking = "", analysis.FullService },
		"series.0.speed_kmh":                    func(c *analysis.Campaign) { c.Series[0].SpeedKmh = 231 },
		"series.0.final_speed_kmh":              func(c *analysis.Campaign) { c.Series[0].FinalSpeedKmh = 160 },
		"series.0.detergent_pct":                func(c *analysis.Campaign) { c.Series[0].Rail = "watered" },
		"series.0.detergent_pct dry":            func(c *analysis.Campaign) { c.Series[0].DetergentPct = 1 },
		"wheels.diameter_new_mm":                func(c *analysis.Campaign) { c.Wheels.DiameterNewMm = new(analysis.Millimetres(840)) },
		"vehicle.axles":                         func(c *analysis.Campaign) { c.Vehicle.Axles, c.Vehicle.BrakedAxles = new(2), nil },
		"vehicle.axles of a group":              func(c *analysis.Campaign) { c.Vehicle.Kind, c.Vehicle.Vehicles = analysis.BogieWagon, new(3) },
		"vehicle.braked_axles":                  func(c *analysis.Campaign) { c.Vehicle.BrakedAxles = new(9) },
		"requirements.apply":                    func(c *analysis.Campaign) { c.Requirements.Apply = []string{"AUT 160"} },
		"requirements.apply device":             func(c *analysis.Campaign) { c.Requirements.Apply = []string{"tsi-wag-s2"} },
		"requirements.apply alone":              func(c *analysis.Campaign) { c.Requirements.Apply = []string{"sam-f005-wagon-120"} },
		"requirements.service":                  func(c *analysis.Campaign) { c.Requirements.Apply = []string{"sam-f005-tram-train"} },
		"requirements.humidity_loss_pct":        func(c *analysis.Campaign) { c.Requirements.HumidityLossPct = new(analysis.Percent(0.15)) },
		"requirements.annex3.weighing_bias_pct": func(c *analysis.Campaign) { c.Requirements.Annex3 = &analysis.Study{} },
		"limit.0.quantity":                      own(analysis.Limit{Quantity: "distance", Series: "s", AtMost: new(1.0)}),
		"limit.0.at_most":                       own(analysis.Limit{Quantity: analysis.Distance, Series: "s"}),
		"limit.0.series":                        own(analysis.Limit{Quantity: analysis.Distance, Series: "t", AtMost: new(1.0)}),
		"limit.0.load":                          own(analysis.Limit{Quantity: analysis.BrakedMass, Series: "s", AtMost: new(1.0)}),
		"limit.0.band_kmh":                      own(analysis.Limit{Quantity: analysis.DryDeceleration, Series: "s", AtLeast: new(1.0), BandKmh: []analysis.KmH{0, 60}}),
		"limit.0.signalling_m":                  own(analysis.Limit{Quantity: analysis.Overrun, Series: "s", AtMost: new(1.0)}),
	} {
		c := unit()
		trainSeries(&c, analysis.Series{ID: "s", SpeedKmh: 160})
		change(&c)
		if problem, found := errors.AsType[*analysis.InputError](c.Check()); !found || problem.Key != strings.Fields(key)[0] {
			t.Errorf("%s: got %#v", key, problem)
		}
	}
}
