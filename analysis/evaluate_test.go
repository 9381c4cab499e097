package analysis_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

type change func(*analysis.Campaign)

func TestAMissingInputWithholdsTheBrakedMass(t *testing.T) {
	for _, c := range []struct {
		brake  analysis.Brake
		change change
		want   string
	}{
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Rigging = analysis.Rigging{} }, "efficiency-missing"},
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Rigging = analysis.Rigging{EfficiencyStatic: new(0.59)} }, "efficiency-missing"},
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Rigging = analysis.Rigging{New: true, Conventional: new(false)} }, "efficiency-missing"},
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Vehicle.BlockHolders = nil }, "block-holders-missing"},
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Vehicle.BlockHolders = new(8) }, "p10-out-of-range"},
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Vehicle.BlockHolders = new(60) }, "p10-out-of-range"},
		{analysis.P10Bg, func(*analysis.Campaign) {}, "p10-out-of-range"},
		{analysis.P10Bgu, func(c *analysis.Campaign) { c.Series[0].FillingTimeS = nil }, "filling-time-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Rigging.EfficiencyService = nil }, "service-efficiency-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Series[1].EquivalentTimeS = nil }, "equivalent-time-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Series[1].EquivalentTimeS = new(analysis.Seconds(22)) }, "efficiency-inputs-impossible"},
		{analysis.Disc, func(*analysis.Campaign) {}, "wheels-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Runs = c.Runs[:7] }, "speed-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Vehicle.MaxSpeedKmh = 130 }, "speed-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Series[1].Position = "G" }, "speed-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Series[1].Test = "train" }, "speed-missing"},
		{analysis.K, func(c *analysis.Campaign) { c.Runs = append(c.Runs, typed(119, 790, 0)) }, "run-unassigned"},
	} {
		campaign := wagon(c.brake)
		c.change(&campaign)
		r := evaluate(t, campaign)
		load := r.Loads[0]
		if found := codes(load.Findings, r.Series[0].Findings, r.Series[1].Findings); !slices.Contains(found, c.want) {
			t.Errorf("want %s among %v", c.want, found)
		}
		if r.Complete || load.LambdaPct != nil || load.BrakedMassT != nil || load.MarkedMassT != nil {
			t.Errorf("%s: the load still has a result", c.want)
		}
	}
}

func TestRequiredSpeeds(t *testing.T) {
	for top, want := range map[analysis.KmH]int{90: 1, 100: 1, 110: 2, 120: 2, 121: 3, 159: 3, 160: 4} {
		c := wagon(analysis.K)
		c.Loads[0].MaxSpeedKmh = &top
		if got := evaluate(t, c).Loads[0].RequiredSpeedsKmh; !slices.Equal(got, []analysis.KmH{100, 120, 140, 160}[:want]) {
			t.Errorf("a top speed of %g needs %v", top, got)
		}
	}
}

func TestTheLeastLambdaDecidesEvenFromASeriesThatIsNotRequired(t *testing.T) {
	c := wagon(analysis.K)
	c.Loads[0].MaxSpeedKmh = new(analysis.KmH(100))
	near(t, "λ", *evaluate(t, c).Loads[0].LambdaPct, 93.225, 0.0005)
}

func TestTableS1(t *testing.T) {
	for kmh, metres := range map[analysis.KmH]float64{100: 52840.0 / 110, 120: 83634.0 / 119, 140: 119179.0 / 119, 160: 161280.0 / 119} {
		curve, _ := analysis.CurveAt(kmh)
		near(t, "λ", curve.Lambda(analysis.Metres(metres)), 100, 1e-9)
		near(t, "distance", curve.Distance(100), metres, 1e-9)
	}
}

func TestP10Efficiency(t *testing.T) {
	for name, rigging := range map[string]analysis.Rigging{
		"new": {New: true}, "static": {EfficiencyStatic: new(0.82)}, "cut": {EfficiencyTest: new(0.95)},
	} {
		c := wagon(analysis.P10Bgu)
		c.Rigging = rigging
		load := evaluate(t, c).Loads[0]
		near(t, name, *load.BrakedMassT, 56.585, 0.0005)
		if len(load.Findings) != 1 {
			t.Errorf("%s: %v", name, load.Findings)
		}
	}
	c := wagon(analysis.P10Bgu)
	c.Rigging.Conventional = new(false)
	near(t, "other rigging takes S.3.2.2 a, as in example F", *evaluate(t, c).Loads[0].LambdaPct, 93.225, 0.0005)
}

func TestForceFromTheDistance(t *testing.T) {
	c := wagon(analysis.K)
	c.Series[0].BrakingForceKn, c.Series[0].ResistanceKn = nil, nil
	s := evaluate(t, c).Series[0]
	const mps = 120 / 3.6
	brakedM := 694.513 - 2.2*mps
	near(t, "F_test", *s.Efficiency.ForceTestKn, 1.04*58*mps*mps/(2*brakedM), 0.001)
	near(t, "mean", s.Efficiency.MeanM, 2.2*mps+brakedM*0.91/0.83, 0.001)
	wantCodes(t, s.Findings, "resistance-assumed", "force-derived")
}

func TestFillingTimeCorrection(t *testing.T) {
	for _, c := range []struct {
		fillingS analysis.Seconds
		addsM    float64
		want     []string
	}{
		{4, 0, nil}, {3, 50.0 / 3, nil}, {2.8, 20, []string{"filling-time-out-of-range"}},
		{6, -100.0 / 3, []string{"filling-time-out-of-range"}}, {6.1, 0, []string{"filling-time-not-applied"}},
	} {
		campaign := wagon(analysis.P10Bgu)
		campaign.Series[0].FillingTimeS = nil
		for i, offS := range []analysis.Seconds{-0.1, 0.1, 0, 0} {
			campaign.Runs[i].FillingTimeS = new(c.fillingS + offS)
		}
		s := evaluate(t, campaign).Series[0]
		near(t, "corrected mean", *s.CorrectedMeanM, 694.513+c.addsM, 0.001)
		wantCodes(t, s.Findings, c.want...)
	}
}

func TestACalculatedMassIsNeverExceeded(t *testing.T) {
	for calculated, want := range map[analysis.Tonnes]float64{55: 55, 58: 56.585} {
		c := wagon(analysis.P10Bgu)
		c.Loads[0].CalculatedBrakedMassT = &calculated
		load := evaluate(t, c).Loads[0]
		near(t, "braked mass", *load.BrakedMassT, want, 0.0005)
		if len(load.Findings) != 1 {
			t.Errorf("findings: %v", load.Findings)
		}
	}
}

func TestTheProgramme(t *testing.T) {
	for _, c := range []struct {
		change  change
		markedT float64 // NaN for none
		want    []string
	}{
		{func(c *analysis.Campaign) { c.Vehicle.Kind = analysis.TwoAxleWagon }, math.NaN(), []string{"vehicles-missing"}},
		{func(c *analysis.Campaign) { c.Vehicle.Kind, c.Vehicle.Vehicles = analysis.TwoAxleWagon, new(3) }, 18, nil},
		{func(c *analysis.Campaign) { c.Vehicle.Kind, c.Vehicle.Vehicles = analysis.ArticulatedWagon, new(1) }, 56, []string{"wrong-composition"}},
		{func(c *analysis.Campaign) { c.Vehicle.Vehicles, c.Vehicle.Inseparable = new(2), true }, 56, nil},
		{func(c *analysis.Campaign) { c.Track.Straight = false }, 56, []string{"track-not-straight"}},
		{func(c *analysis.Campaign) { c.Vehicle.LoadDevice = "" }, 56, []string{"load-device-undeclared"}},
		{func(c *analysis.Campaign) {
			c.Vehicle.LoadDevice, c.Loads[0].State = analysis.EmptyLoaded, analysis.Loaded
		}, 56, []string{"load-state-missing"}},
		{func(c *analysis.Campaign) { c.Vehicle.LoadDevice = analysis.VariableLoad }, 56, slices.Repeat([]string{"load-state-missing"}, 3)},
	} {
		campaign := wagon(analysis.P10Bgu)
		c.change(&campaign)
		r := evaluate(t, campaign)
		wantCodes(t, r.Findings, c.want...)
		if got := r.Loads[0].MarkedMassT; (got == nil) != math.IsNaN(c.markedT) || got != nil && float64(*got) != c.markedT {
			t.Errorf("%v: the mass to mark is %v; want %g", c.want, got, c.markedT)
		}
	}
}

func TestRho(t *testing.T) {
	c := wagon(analysis.K)
	c.Loads[0].Rho = nil
	for kind, want := range map[analysis.VehicleKind]float64{analysis.Locomotive: 1.15, analysis.Coach: 1.04, analysis.BogieWagon: 1.04} {
		c.Vehicle.Kind = kind
		load := evaluate(t, c).Loads[0]
		near(t, string(kind), load.Rho, want, 0)
		wantCodes(t, load.Findings, "rho-assumed")
	}
	c.Loads[0].RotatingMassT = new(analysis.Tonnes(2.9))
	near(t, "from the rotating mass", evaluate(t, c).Loads[0].Rho, 1.05, 1e-12)
}

func TestGradient(t *testing.T) {
	// Level to 1000 m, then rising 2 mm/m to 2000 m.
	profile := analysis.Track{Heights: []analysis.Height{{PositionM: 0, HeightM: 10}, {PositionM: 1000, HeightM: 10}, {PositionM: 2000, HeightM: 12}}}
	even := analysis.Track{GradientPermille: new(analysis.Permille(0.4))}
	for _, c := range []struct {
		track     analysis.Track
		startM    analysis.Metres
		direction analysis.Direction
		want      float64 // NaN for none
	}{
		{profile, 600, analysis.Increasing, 1},
		{profile, 1200, analysis.Decreasing, -0.5},
		{profile, 1500, analysis.Increasing, math.NaN()},
		{profile, 600, "", math.NaN()},
		{even, 0, "", 0.4},
		{even, 0, analysis.Decreasing, -0.4},
		{analysis.Track{}, 0, "", math.NaN()},
	} {
		campaign := wagon(analysis.K)
		campaign.Track, campaign.Series[0].StartM = c.track, &c.startM
		campaign.Runs[0].DistanceM, campaign.Runs[0].GradientPermille, campaign.Runs[0].Direction = new(analysis.Metres(800)), nil, c.direction
		s := evaluate(t, campaign).Series[0]
		if math.IsNaN(c.want) {
			if s.Runs[0].Status != analysis.Incomplete || s.Status != analysis.MoreRunsNeeded {
				t.Errorf("%+v: %s", c, statuses(s))
			}
			continue
		}
		near(t, "gradient", *s.Runs[0].GradientPermille, c.want, 1e-9)
		near(t, "a run's own gradient", *s.Runs[1].GradientPermille, -1.2, 0)
	}
}

func TestTheExceptionalGradient(t *testing.T) {
	c := wagon(analysis.K)
	c.Series[0].GradientException = "no flatter line is available"
	c.Runs = inSeries("120", []analysis.Run{typed(120, 700, 3), typed(120, 700, -5), typed(120, 700, 5.01)})
	if got, want := statuses(evaluate(t, c).Series[0]), "valid valid too-steep"; got != want {
		t.Errorf("got %s; want %s", got, want)
	}
}

func TestAStopFindsItsSeries(t *testing.T) {
	c := wagon(analysis.K)
	for kmh, want := range map[analysis.KmH]string{118: "120", 109: "100", 110: "", 135: "120", 136: "", 60: ""} {
		if got := c.SeriesFor(kmh); got != want {
			t.Errorf("%g km/h goes to %q; want %q", kmh, got, want)
		}
	}
	c.Series = append(c.Series, analysis.Series{ID: "empty-120", Load: "empty", SpeedKmh: 120})
	if a, b := c.SeriesFor(119), c.SeriesFor(99); a != "" || b != "100" {
		t.Errorf("with two load states at 120 km/h, got %q and %q", a, b)
	}
	for stop, isTest := range map[*analysis.Stop]bool{
		{SpeedKmh: 120, Emergency: true}: true, {SpeedKmh: 120}: false, {SpeedKmh: 60, Emergency: true}: false,
		{SpeedKmh: 120, Emergency: true, TriggerSource: analysis.FromThreshold}: false,
	} {
		if reason := c.NotATest(*stop); (reason == "") != isTest {
			t.Errorf("%+v: %q", stop, reason)
		}
	}
}

func TestAnIllFormedCampaignIsRefusedByKey(t *testing.T) {
	for key, change := range map[string]change{
		"vehicle.brake":           func(c *analysis.Campaign) { c.Vehicle.Brake = "P10" },
		"rigging.efficiency_test": func(c *analysis.Campaign) { c.Rigging.EfficiencyTest = new(91.0) },
		"load.0.mass_t":           func(c *analysis.Campaign) { c.Loads[0].MassT = 58000 },
		"load.0.rho":              func(c *analysis.Campaign) { c.Loads[0].Rho = new(math.NaN()) },
		"series.1.id":             func(c *analysis.Campaign) { c.Series[1].ID = "120" },
		"series.1.load":           func(c *analysis.Campaign) { c.Series[1].Load = "loaded" },
	} {
		c := wagon(analysis.K)
		change(&c)
		_, err := analysis.Evaluate(c)
		if input, ok := errors.AsType[*analysis.InputError](err); !ok || input.Key != key {
			t.Errorf("got %v; want an error at %s", err, key)
		}
	}
}
