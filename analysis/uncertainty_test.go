package analysis_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
)

// testRig makes what a crew would have measured of a known vehicle, with instruments that are off by known errors.
type testRig struct {
	brake analysis.Brake
	// distanceFrom is "typed", "speed" for its integral, or "slope" for a speed that is derived from the distance.
	distanceFrom string
	finalKmh     float64
	runs         int
}

// trueErrors are by how much each true value exceeds the measured one.
type trueErrors map[analysis.ErrorSource]float64

var statedAccuracy = analysis.Accuracy{
	SpeedPct: new(0.2), SpeedKmh: new(0.2), DistancePct: new(0.3), DistanceM: new(1.0), TriggerS: new(0.05), GradientPermille: new(0.3),
	MassPct: new(1.0), FillingTimeS: new(0.15), EquivalentTimeS: new(0.1), Efficiency: new(0.005), Rho: new(0.01),
}

func (r testRig) measure(t *testing.T, e trueErrors, scatterM func() float64) analysis.Result {
	t.Helper()
	const nominalKmh, rho = 100, 1.05
	c := analysis.Campaign{
		ID: "rig", Vehicle: analysis.Vehicle{Kind: analysis.BogieWagon, MaxSpeedKmh: nominalKmh, Brake: r.brake, BlockHolders: new(16)},
		Rigging: analysis.Rigging{EfficiencyTest: new(0.9 - e[analysis.EfficiencyError]), EfficiencyService: new(0.83)},
		Loads:   []analysis.Load{{ID: "l", MassT: analysis.Tonnes(58 / (1 + e[analysis.MassError]/100)), Rho: new(rho - e[analysis.RhoError])}},
		Series:  []analysis.Series{{ID: "s", Load: "l", SpeedKmh: nominalKmh, ResistanceKn: new(analysis.KiloNewtons(3))}},
	}
	if r.finalKmh > 0 {
		c.Series[0].Test, c.Series[0].FinalSpeedKmh = "train", analysis.KmH(r.finalKmh)
	}
	speedScale, speedOffset := 1+e[analysis.SpeedScaleError]/100, e[analysis.SpeedOffsetError]
	distanceScale := 1 + e[analysis.DistanceScaleError]/100
	if r.distanceFrom == "slope" {
		speedScale, speedOffset = distanceScale, 0
	}
	for i := range r.runs {
		kmh, permille, endKmh := nominalKmh+float64(i%4)-1, 0.5*float64(i%4), 0.0
		if r.finalKmh > 0 { // it ends where the instrument reads the final speed
			endKmh = r.finalKmh*speedScale + speedOffset
		}
		// An even deceleration, to which the gradient adds g · i / ρ.
		levelMps2 := (nominalKmh*nominalKmh - r.finalKmh*r.finalKmh) / 3.6 / 3.6 / 2 / (480 + scatterM())
		metres := (kmh*kmh - endKmh*endKmh) / 3.6 / 3.6 / 2 / (levelMps2 + 9.81*permille/1000/rho)
		durationS := 2 * metres * 3.6 / (kmh + endKmh)
		metres -= e[analysis.TriggerError] * kmh / 3.6
		run := analysis.Run{ID: fmt.Sprint(i), Series: "s"}
		if r.distanceFrom == "speed" {
			metres = (metres - speedOffset/3.6*durationS) / speedScale
			run.Stop = &analysis.Stop{DistanceSource: "speed", DurationS: analysis.Seconds(durationS)}
		} else {
			metres = (metres - e[analysis.DistanceOffsetError]) / distanceScale
		}
		if r.distanceFrom == "slope" {
			run.Stop = &analysis.Stop{DistanceSource: "distance", Findings: analysis.Findings{{Code: "speed-derived", Level: analysis.Note}}}
		}
		run.SpeedKmh, run.DistanceM = new(analysis.KmH((kmh-speedOffset)/speedScale)), new(analysis.Metres(metres))
		run.GradientPermille = new(analysis.Permille(permille - e[analysis.GradientError]))
		run.FillingTimeS = new(analysis.Seconds(4.2 - e[analysis.FillingTimeError]))
		run.EquivalentTimeS = new(analysis.Seconds(2.3 - e[analysis.EquivalentTimeError] - e[analysis.TriggerError] - e[analysis.FillingTimeError]/2))
		c.Runs = append(c.Runs, run)
	}
	result, err := analysis.Evaluate(c)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// issuedFigures are in the order of the budgets.
func issuedFigures(r analysis.Result) []float64 {
	s, l := r.Series[0], r.Loads[0]
	if l.BrakedMassT == nil {
		return []float64{float64(*s.CorrectedMeanM)}
	}
	return []float64{float64(*s.CorrectedMeanM), float64(*s.LambdaPct), float64(*l.LambdaPct), float64(*l.BrakedMassT)}
}

func noScatter() float64 { return 0 }

var testRigs = []testRig{
	{analysis.P10Bgu, "speed", 0, 4}, {analysis.K, "typed", 0, 4}, {analysis.K, "slope", 0, 4}, {analysis.LL, "speed", 50, 4},
}

var statedLimits = map[analysis.ErrorSource]float64{
	analysis.SpeedScaleError: 0.2, analysis.SpeedOffsetError: 0.2, analysis.DistanceScaleError: 0.3, analysis.DistanceOffsetError: 1,
	analysis.TriggerError: 0.05, analysis.GradientError: 0.3, analysis.MassError: 1, analysis.FillingTimeError: 0.15,
	analysis.EquivalentTimeError: 0.1, analysis.EfficiencyError: 0.005, analysis.RhoError: 0.01,
}

func termOf(b analysis.Budget, source analysis.ErrorSource) analysis.BudgetTerm {
	if i := slices.IndexFunc(b.Terms, func(t analysis.BudgetTerm) bool { return t.Source == source }); i >= 0 {
		return b.Terms[i]
	}
	return analysis.BudgetTerm{}
}

func TestUncertaintyOfEachSourceIsWhatItDoesToTheEvaluation(t *testing.T) {
	t.Parallel()
	for _, rig := range testRigs {
		exact := rig.measure(t, nil, noScatter)
		truth, budgets := issuedFigures(exact), exact.Uncertainty(statedAccuracy)
		if len(budgets) != len(truth) {
			t.Fatalf("%v: got %d budgets; want %d", rig, len(budgets), len(truth))
		}
		for source, limit := range statedLimits {
			errorSize := limit / 100
			for i, measured := range issuedFigures(rig.measure(t, trueErrors{source: errorSize}, noScatter)) {
				got, want := termOf(budgets[i], source).Sensitivity, (truth[i]-measured)/errorSize
				if math.Abs(got-want) > 0.002*math.Abs(want)+1e-3 || math.Abs(budgets[i].Value-truth[i]) > 1e-9 {
					t.Errorf("%v, %s of %g: the sensitivity to %s is %g; want %g of %g", rig, budgets[i].Quantity, budgets[i].Value, source, got, want, truth[i])
				}
			}
		}
	}
}

// TestUncertaintyAgreesWithMonteCarlo repeats whole campaigns, each with its own instruments and scatter.
func TestUncertaintyAgreesWithMonteCarlo(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	const trials = 3000
	sources := slices.Sorted(maps.Keys(statedLimits))
	for n, rig := range testRigs {
		// The scatter dominates in every other case.
		random, sigmaM := rand.New(rand.NewPCG(5, uint64(n))), []float64{2, 6}[n%2]
		truth := issuedFigures(rig.measure(t, nil, noScatter))
		figures, variance, covered := make([][]float64, len(truth)), make([]float64, len(truth)), make([]float64, len(truth))
		for range trials {
			e := trueErrors{}
			for _, source := range sources {
				e[source] = statedLimits[source] * (2*random.Float64() - 1)
			}
			result := rig.measure(t, e, func() float64 { return sigmaM * random.NormFloat64() })
			for i, b := range result.Uncertainty(statedAccuracy) {
				figure := issuedFigures(result)[i]
				figures[i], variance[i] = append(figures[i], figure), variance[i]+*b.Standard**b.Standard/trials
				if math.Abs(figure-truth[i]) <= *b.Expanded {
					covered[i] += 100.0 / trials
				}
			}
		}
		for i := range truth {
			stated, spread := math.Sqrt(variance[i]), stat.StdDev(figures[i], nil)
			t.Logf("%v, figure %d: u = %.3f, Monte Carlo %.3f; U covered the truth in %.1f %%", rig, i, stated, spread, covered[i])
			if math.Abs(stated/spread-1) > 0.04 || covered[i] < 90 || covered[i] > 98 {
				t.Errorf("%v, figure %d: u is %.3f and covers %.1f %%; the Monte Carlo spread is %.3f", rig, i, stated, covered[i], spread)
			}
		}
	}
}

// TestUncertaintyByHand takes four typed runs from 120 km/h on the level, with a mean of 700 m and s = 4 m.
func TestUncertaintyByHand(t *testing.T) {
	t.Parallel()
	root3 := math.Sqrt(3)
	budgetOf := func(a analysis.Accuracy, repeats int) analysis.Budget {
		c := analysis.Campaign{
			ID: "hand", Vehicle: analysis.Vehicle{Kind: analysis.BogieWagon, MaxSpeedKmh: 120, Brake: analysis.P10Bgu},
			Loads:  []analysis.Load{{ID: "l", MassT: 58, Rho: new(1.04)}},
			Series: []analysis.Series{{ID: "s", Load: "l", SpeedKmh: 120, FillingTimeS: new(analysis.Seconds(4))}},
			Runs:   inSeries("s", slices.Repeat(level(700-2*root3, 700+2*root3), 2*repeats)),
		}
		result, err := analysis.Evaluate(c)
		if err != nil {
			t.Fatal(err)
		}
		return result.Uncertainty(a)[0]
	}
	a := analysis.Accuracy{SpeedKmh: new(0.12), DistancePct: new(0.3), TriggerS: new(0.03), GradientPermille: new(0.3), FillingTimeS: new(0.12)}
	want := map[analysis.ErrorSource]float64{
		analysis.RunScatter:         4.0 / 2,
		analysis.SpeedOffsetError:   2 * 700 * 0.001 / root3,
		analysis.DistanceScaleError: 700 * 0.003 / root3,
		analysis.TriggerError:       1 / root3,
		analysis.GradientError:      700 * 700 / (3.933 * 1.04 * 120 * 120) * 0.3 / root3,
		analysis.FillingTimeError:   2 / root3,
	}
	four, sixteen := budgetOf(a, 1), budgetOf(a, 4)
	var variance float64
	for source, metres := range want {
		variance += metres * metres
		if got := termOf(four, source).Contribution; math.Abs(got-metres) > 1e-3 {
			t.Errorf("%s contributes %.4f m; want %.4f m", source, got, metres)
		}
		if source == analysis.RunScatter {
			metres = 2 * root3 / math.Sqrt(15)
		}
		if got := termOf(sixteen, source).Contribution; math.Abs(got-metres) > 1e-3 {
			t.Errorf("with 16 runs, %s contributes %.4f m; want %.4f m", source, got, metres)
		}
	}
	if math.Abs(*four.Expanded-2*math.Sqrt(variance)) > 1e-3 || four.Terms[0].Source != analysis.RunScatter {
		t.Errorf("U is %.4f m, most of it from %s; want %.4f m, most of it from the scatter", *four.Expanded, four.Terms[0].Source, 2*math.Sqrt(variance))
	}

	// Student's t with 3 degrees of freedom lies within ± 2 in 86.07 % of cases.
	zero := new(0.0)
	perfect := budgetOf(analysis.Accuracy{SpeedKmh: zero, DistanceM: zero, TriggerS: zero, GradientPermille: zero, FillingTimeS: zero}, 1)
	if math.Abs(float64(*perfect.CoveragePct)-86.07) > 0.01 {
		t.Errorf("with scatter alone the coverage is %.2f %%; want 86.07 %%", *perfect.CoveragePct)
	}
	a.TriggerS = nil
	if b := budgetOf(a, 1); b.Expanded != nil || b.Standard != nil || !slices.Equal(b.Lacking, []analysis.ErrorSource{analysis.TriggerError}) {
		t.Errorf("with no limit for the trigger, U is %v and %q are lacking; want none, and the trigger", b.Expanded, b.Lacking)
	}
}
