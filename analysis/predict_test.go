package analysis_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// steady is 50 t with ρ = 1.2 and 60 kN, which is 1 m/s², from 108 km/h, which is 30 m/s.
func steady() analysis.Design {
	return analysis.Design{
		MassT: 50, Rho: new(1.2), SpeedsKmh: []analysis.KmH{108}, GradientPermille: new(analysis.Permille),
		Equipment: analysis.Equipment{Brakes: []analysis.BrakeUnit{{Name: "a", ForceKn: kn(60), DelayS: seconds(0.5), FillingTimeS: seconds(4)}}},
	}
}

func design(t *testing.T, d analysis.Design) analysis.Calculation {
	t.Helper()
	c, err := d.Calculate()
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// With an even build-up over T, the closed form is s = V·(delay + T/2) + V²/2a − a·T²/24.
func TestStepByStepConvergesOnTheClosedForm(t *testing.T) {
	const wantM = 30*2.5 + 450 - 16.0/24
	for _, stepS := range []float64{0.5, 0.1, 0.01, 0.001} {
		d := steady()
		d.StepS = seconds(stepS)
		stop := design(t, d).Stops[0]
		// Forces taken at the start of each step delay the build-up by Δt/2, and never hasten it.
		near(t, "excess over the closed form", float64(stop.DistanceM)-wantM, 30*stepS/2, stepS*stepS/10)
		near(t, "by stages", stop.StagesM, 525, 1e-9)
	}
}

func TestAConstantForceIsExactWithAnyStep(t *testing.T) {
	for _, c := range []struct{ finalKmh, permille, wantM, wantS float64 }{
		{0, 0, 450, 30},
		{72, 0, 250, 10},
		{0, 10, 450 / (1 + 0.0981/1.2), 30 / (1 + 0.0981/1.2)},
		{0, -10, 450 / (1 - 0.0981/1.2), 30 / (1 - 0.0981/1.2)},
	} {
		d := steady()
		d.Brakes[0].DelayS, d.Brakes[0].FillingTimeS, d.StepS = seconds(0), seconds(0), seconds(0.7)
		d.FinalSpeedKmh, d.GradientPermille = analysis.KmH(c.finalKmh), new(analysis.Permille(c.permille))
		stop := design(t, d).Stops[0]
		near(t, "step by step", stop.DistanceM, c.wantM, 1e-9)
		near(t, "by stages", stop.StagesM, c.wantM, 1e-9)
		near(t, "time", stop.DurationS, c.wantS, 1e-9)
	}
}

// Against F + c·v², the distance is m_e / 2c · ln(1 + c·V² / F).
func TestAirResistanceHasItsClosedForm(t *testing.T) {
	d := steady()
	d.Brakes[0] = analysis.BrakeUnit{Name: "a", ForceKn: kn(60), EquivalentTimeS: seconds(0)}
	d.Resistance = &analysis.Resistance{CKnPerKmh2: 0.002}
	const c = 0.002 * 3.6 * 3.6
	wantM := 60 / (2 * c) * math.Log(1+c*900/60)
	stop := design(t, d).Stops[0]
	near(t, "step by step", stop.DistanceM, wantM, 0.06)
	near(t, "by stages", stop.StagesM, wantM, 0.001*wantM)
}

func TestABrakeThatCutsOff(t *testing.T) {
	d := steady()
	d.Brakes = []analysis.BrakeUnit{
		{Name: "discs", NormalForceKn: kn(400), ActsOn: "disc", RadiusRatio: new(0.5), EquivalentTimeS: seconds(1), Materials: []analysis.Material{{Name: "pads", Friction: new(0.3)}}},
		{Name: "track", ForceKn: kn(60), CutOffKmh: 36, EquivalentTimeS: seconds(1)},
	}
	// 2 m/s² from 30 to 10 m/s, then 1 m/s².
	stop := design(t, d).Stops[0]
	near(t, "step by step", stop.DistanceM, 30+200+50, 0.1)
	near(t, "by stages", stop.StagesM, 30+200+50, 1e-9)
}

// S.4.2 replaces the build-up by t_e, with no resistance during it, so the two cannot be equal.
func TestBothWaysAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	var worstPct float64
	for range 200 {
		d := steady()
		d.SpeedsKmh, d.Resistance = []analysis.KmH{analysis.KmH(80 + 120*random.Float64())}, &analysis.Resistance{AKn: 0.6, CKnPerKmh2: 0.00015 * random.Float64()}
		b := &d.Brakes[0]
		b.ForceKn, b.SpeedsKmh, b.FillingTimeS = nil, []analysis.KmH{0, 45, 100, 200}, seconds(2+3*random.Float64())
		for range b.SpeedsKmh {
			b.ForcesKn = append(b.ForcesKn, *kn(40 + 30*random.Float64()))
		}
		stop := design(t, d).Stops[0]
		worstPct = max(worstPct, 100*math.Abs(float64(stop.StagesM/stop.DistanceM)-1))
	}
	if t.Logf("S.4.1 and S.4.2 differ by at most %.2f %%", worstPct); worstPct > 1.5 {
		t.Error("which is more than 1.5 %")
	}
}

// The simulated wagon integrates its own physics. Its cylinder fills exponentially, which is
// described here by the t_e of that curve.
func TestPredictionFollowsTheSimulatedWagon(t *testing.T) {
	w := sim.Laden(sim.CastIron)
	material := analysis.Material{Name: "cast iron"}
	for kmh := 0.0; kmh <= 120; kmh += 5 {
		material.SpeedsKmh, material.Frictions = append(material.SpeedsKmh, analysis.KmH(kmh)), append(material.Frictions, 0.31*(kmh+100)/(5*kmh+100))
	}
	tau := w.FillingTimeS / math.Log(20)
	d := analysis.Design{MassT: 58, Rho: &w.Rho, SpeedsKmh: []analysis.KmH{120}, GradientPermille: new(analysis.Permille(-2))}
	d.Resistance = &analysis.Resistance{AKn: 0.0012 * 9.81 * 58, CKnPerKmh2: 1.5e-4}
	d.Brakes = []analysis.BrakeUnit{{
		Name: "blocks", ActsOn: "tread", NormalForceKn: kn(w.BlockForceKn), Materials: []analysis.Material{material},
		EquivalentTimeS: seconds(w.CylinderDelayS + tau*(1+math.Log(3.8/3.5))),
	}}
	truth := w.Drive(sim.Stop{SpeedKmh: 120, GradientPermille: -2, Flying: true}).Truths[0]
	near(t, "distance", design(t, d).Stops[0].DistanceM, truth.DistanceM, 0.002*truth.DistanceM)
}

func TestPredeterminationFixesItsInputs(t *testing.T) {
	d := steady()
	d.MaxSpeedKmh, d.GradientPermille, d.StepS = new(analysis.KmH(120)), new(analysis.Permille(20)), seconds(0.0005)
	d.Brakes[0] = analysis.BrakeUnit{Name: "blocks", ActsOn: "tread", NormalForceKn: kn(300), DelayS: seconds(0), FillingTimeS: seconds(3), Materials: []analysis.Material{
		{Name: "fitted", Friction: new(0.25)}, {Name: "lowest", Friction: new(0.2)}, {Name: "other", Friction: new(0.22)},
	}}
	c := design(t, d)
	for i, v := range []float64{100 / 3.6, 120 / 3.6} {
		near(t, "on the level with 4 s and 1 m/s²", c.Speeds[i].DistanceM, 2*v+v*v/2-16.0/24, 0.01)
		if got := c.Speeds[i].Materials; !slices.Equal(got, []string{"lowest"}) {
			t.Errorf("the materials are %v", got)
		}
	}
	near(t, "the least λ, at 100 km/h", *c.LambdaPct, 52840/440.691-10, 0.005)
	near(t, "braked mass", *c.BrakedMassT, float64(*c.LambdaPct)/2, 1e-9)
	if d.Brakes[0].Materials[0].Name != "fitted" || *d.Brakes[0].FillingTimeS != 3 {
		t.Error("the description was changed")
	}
	d.Brakes[0].DelayS, d.Brakes[0].FillingTimeS, d.Brakes[0].EquivalentTimeS = nil, nil, seconds(1)
	if c := design(t, d); c.LambdaPct != nil || !slices.Contains(codes(c.Findings), "no-predetermination") {
		t.Errorf("with no filling time to fix, λ is %v and the findings are %v", c.LambdaPct, c.Findings)
	}
}

func TestAnIllDescribedBrakeIsRefused(t *testing.T) {
	table := func(speeds ...analysis.KmH) func(*analysis.Design) {
		return func(d *analysis.Design) {
			d.Brakes[0].ForceKn, d.Brakes[0].SpeedsKmh, d.Brakes[0].ForcesKn = nil, speeds, []analysis.KiloNewtons{70, 60}
		}
	}
	friction := func(actsOn string, materials ...analysis.Material) func(*analysis.Design) {
		return func(d *analysis.Design) {
			b := &d.Brakes[0]
			b.ForceKn, b.NormalForceKn, b.ActsOn, b.Materials = nil, kn(300), actsOn, materials
		}
	}
	for want, change := range map[string]func(*analysis.Design){
		"step_s is 1.1":                func(d *analysis.Design) { d.StepS = seconds(1.1) },
		"gradient_permille is missing": func(d *analysis.Design) { d.GradientPermille = nil },
		"delay_s is missing":           func(d *analysis.Design) { d.Brakes[0].DelayS = nil },
		"force_kn is 60000":            func(d *analysis.Design) { d.Brakes[0].ForceKn = kn(60000) },
		"final_speed_kmh is 108":       func(d *analysis.Design) { d.FinalSpeedKmh = 108 },
		"do not slow the vehicle":      func(d *analysis.Design) { d.Brakes[0].CutOffKmh = 20 },
		"on -50 mm/m": func(d *analysis.Design) {
			d.Brakes[0].ForceKn, d.GradientPermille = kn(20), new(analysis.Permille(-50))
		},
		"must cover 0 to 108":     table(0, 100),
		"goes from 10 to 120":     table(10, 120),
		"not in rising order":     table(120, 0),
		"2 values for 3":          table(0, 60, 120),
		"acts_on is missing":      friction(""),
		"radius_ratio is missing": friction("disc"),
		"material is missing":     friction("tread"),
		"friction is 17":          friction("tread", analysis.Material{Name: "K", Friction: new(17.0)}),
	} {
		d := steady()
		change(&d)
		if _, err := d.Calculate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

// Example H tests at 56.585 t, and Pfaff's rigging calculates 57.6 t.
func TestThePredictionStandsBesideTheTests(t *testing.T) {
	c := wagon(analysis.P10Bgu)
	c.Wheels = analysis.Wheels{DiameterNewMm: new(analysis.Millimetres(920)), BrakedBothSides: new(true)}
	c.Loads[0].Brakes = []analysis.BrakeUnit{{
		Name: "blocks", ActsOn: "tread", Rigging: pfaffRigging(), DelayS: seconds(0), FillingTimeS: seconds(5),
		Materials: []analysis.Material{{Name: "P10", Friction: new(0.1)}},
	}}
	r := evaluate(t, c)
	wantCodes(t, r.Loads[0].Findings, "below-calculated-mass")
	series := r.Predictions[0].Series[0]
	stop := func(kN, fillingS float64) float64 {
		v, a := 120/3.6, kN/(58*1.04)
		return v*fillingS/2 + v*v/(2*a) - a*fillingS*fillingS/24
	}
	near(t, "in service", series.InService.DistanceM, stop(47.8362, 4), 0.2)
	near(t, "as tested", series.AsTested.DistanceM, stop(47.8362*0.91/0.83, 5), 0.2)
	near(t, "measured, after the P10 correction", *series.MeasuredM, 83634/(97.560+19), 0.005)
	if c.Loads[0].CalculatedBrakedMassT != nil {
		t.Error("the caller's campaign was changed")
	}

	c.Loads[0].Brakes[0].Rigging.Efficiency = new(0.75)
	r = evaluate(t, c)
	wantCodes(t, r.Loads[0].Findings, "calculated-mass-stands")
	wantCodes(t, r.Predictions[0].Findings, "efficiency-differs", "calculated-mass-derived", "no-resistance", "predetermined-only")
	near(t, "the braked mass", *r.Loads[0].BrakedMassT, float64(r.Predictions[0].Calculated.CalculatedT), 0)

	c.Wheels.BrakedBothSides = nil
	if p := evaluate(t, c).Predictions[0]; p.Calculated != nil || !slices.Contains(codes(p.Findings), "not-calculated") {
		t.Errorf("a condition of S.1.2.1 was assumed: %v", p.Findings)
	}
}

func BenchmarkStop(b *testing.B) {
	for b.Loop() {
		if _, err := steady().Calculate(); err != nil {
			b.Fatal(err)
		}
	}
}
