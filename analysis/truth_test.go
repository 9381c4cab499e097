package analysis_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// statedNoise is the noise for which the accuracy is documented.
var statedNoise = sim.Noise{SpeedKmh: 0.1, PressureBar: 0.01}

var usualChannels = []string{sensors.Speed, sensors.Pipe, sensors.Cylinder}

func signalsOf(from []sensors.Signal) []analysis.Signal {
	signals := make([]analysis.Signal, len(from))
	for i, s := range from {
		signals[i] = analysis.Signal(s)
	}
	return signals
}

func onlyStop(t testing.TB, signals []analysis.Signal, options analysis.Options) analysis.Stop {
	t.Helper()
	stops, err := analysis.Measure(signals, options)
	if err != nil || len(stops) != 1 {
		t.Fatalf("got %d stops and error %v; want one stop", len(stops), err)
	}
	return stops[0]
}

// variedStop simulates a stop with everything that a seed can vary.
func variedStop(seed uint64) (sim.Wagon, *sim.Journey) {
	random := rand.New(rand.NewPCG(seed, 7))
	between := func(least, most float64) float64 { return least + random.Float64()*(most-least) }
	wagon := sim.Laden(sim.Friction(seed % 2))
	wagon.FillingTimeS, wagon.CylinderDelayS, wagon.VentingS = between(3, 5), between(0.15, 0.4), between(0.25, 0.9)
	return wagon, wagon.Drive(sim.Stop{
		SpeedKmh: []float64{100, 120, 140}[seed%3] + between(-3, 3), GradientPermille: between(-3, 3),
		GripChange: between(-0.1, 0.1), CoastS: between(4, 6), Flying: true,
	})
}

// worst keeps the extremes of an error, for the figures in the docs.
type worst struct{ least, most float64 }

func (w *worst) see(err float64) { w.least, w.most = min(w.least, err), max(w.most, err) }

func (w worst) check(t *testing.T, what string, limit float64) {
	t.Helper()
	t.Logf("%s: from %+.4f to %+.4f", what, w.least, w.most)
	if !(-w.least <= limit && w.most <= limit) {
		t.Errorf("%s is beyond ±%g", what, limit)
	}
}

const stopsPerCase = 60

func TestDistanceWithTheTriggerGiven(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	var metres worst
	for seed := range uint64(stopsPerCase) {
		_, journey := variedStop(seed)
		truth := journey.Truths[0]
		stop := onlyStop(t, signalsOf(journey.Signals(100, sim.Noise{}, seed, sensors.Speed)), analysis.Options{TriggerS: new(analysis.Seconds(truth.TriggerS))})
		if !stop.Usable || stop.TriggerSource != analysis.FromGiven {
			t.Fatalf("seed %d: %+v", seed, stop)
		}
		metres.see(float64(stop.DistanceM) - truth.DistanceM)
	}
	metres.check(t, "distance error in m", 0.02)
}

// pipeCurves give the share of the pipe's pressure that is left, at x time constants after the
// application. The simulator knows only the first.
var pipeCurves = map[string]func(x float64) float64{
	"exponential": func(x float64) float64 { return math.Exp(-x) },
	"straight":    func(x float64) float64 { return max(0, 1-x/2) },
	// Choked flow empties the absolute pressure exponentially, and so reaches 0 bar gauge.
	"choked": func(x float64) float64 { return max(0, (6*math.Exp(-x)-1)/5) },
	// A short pipe at the valve empties first, and the rest through it.
	"two volumes": func(x float64) float64 { return 0.4*math.Exp(-2*x) + 0.6*math.Exp(-x/1.5) },
	"hyperbola":   func(x float64) float64 { return 1 / (1 + x/2) / (1 + x/2) },
	"two lags":    func(x float64) float64 { return (1 + 2*x) * math.Exp(-2*x) },
	"cosine":      func(x float64) float64 { return (1 + math.Cos(min(x/2, 1)*math.Pi)) / 2 },
}

// reshape replaces a signal with a curve of the time since the trigger, plus the stated noise.
func reshape(signal *analysis.Signal, triggerS float64, seed uint64, barAt func(sinceS float64) float64) {
	random := rand.New(rand.NewPCG(seed, 9))
	for i, timeS := range signal.TimeS {
		signal.Values[i] = barAt(max(0, timeS-triggerS)) + statedNoise.PressureBar*random.NormFloat64()
	}
}

func checkPipeTrigger(t *testing.T, rateHz, limitPct float64, curve func(float64) float64) {
	t.Helper()
	var percent, speed worst
	for seed := range uint64(stopsPerCase) {
		wagon, journey := variedStop(seed)
		truth := journey.Truths[0]
		signals := signalsOf(journey.Signals(rateHz, statedNoise, seed, sensors.Speed, sensors.Pipe))
		reshape(&signals[1], truth.TriggerS, seed, func(sinceS float64) float64 { return 5 * curve(sinceS/wagon.VentingS) })
		stop := onlyStop(t, signals, analysis.Options{})
		if len(stop.Findings) > 0 || stop.TriggerSource != analysis.FromPipe {
			t.Fatalf("seed %d: %+v", seed, stop)
		}
		percent.see(100 * (float64(stop.DistanceM)/truth.DistanceM - 1))
		speed.see(float64(stop.SpeedKmh) - truth.SpeedKmh)
	}
	percent.check(t, "distance error in %", limitPct)
	speed.check(t, "speed error in km/h", 0.6/math.Sqrt(rateHz))
}

func TestDistanceWithTheTriggerFromThePipe(t *testing.T) {
	testenv.Long(t)
	for name, curve := range pipeCurves {
		for rateHz, limitPct := range map[float64]float64{100: 0.03, 10: 0.1} {
			t.Run(fmt.Sprintf("%s at %g Hz", name, rateHz), func(t *testing.T) {
				t.Parallel()
				checkPipeTrigger(t, rateHz, limitPct, curve)
			})
		}
	}
}

// A valve that opens gradually leaves the resting level with no slope at all, which hides the
// first instants in the noise.
func TestDistanceWithAValveThatOpensGradually(t *testing.T) {
	testenv.Long(t)
	curves := map[string]func(x float64) float64{
		"unequal lags":   func(x float64) float64 { return (4*math.Exp(-x) - math.Exp(-4*x)) / 3 },
		"steady opening": func(x float64) float64 { u := min(x, 0.8); return math.Exp(-u*u/1.6 - (x - u)) },
		"smoothstep":     func(x float64) float64 { u := min(x/2, 1); return 1 - u*u*(3-2*u) },
	}
	for name, curve := range curves {
		for rateHz, limitPct := range map[float64]float64{100: 0.1, 10: 0.1} {
			t.Run(fmt.Sprintf("%s at %g Hz", name, rateHz), func(t *testing.T) {
				t.Parallel()
				checkPipeTrigger(t, rateHz, limitPct, curve)
			})
		}
	}
}

// A hose whose lag is less than half a sample may leave the very samples of a later application.
func TestDistanceBehindAShortHose(t *testing.T) {
	for rateHz, limitPct := range map[float64]float64{100: 0.1, 10: 0.3} {
		t.Run(fmt.Sprintf("at %g Hz", rateHz), func(t *testing.T) {
			t.Parallel()
			checkPipeTrigger(t, rateHz, limitPct, func(x float64) float64 { return (20*math.Exp(-x) - math.Exp(-20*x)) / 19 })
		})
	}
}

func TestFillingTime(t *testing.T) {
	testenv.Long(t)
	// Each gives the share of the final pressure at x filling times after first air: 0.95 at 1.
	curves := map[string]func(x float64) float64{
		"exponential": func(x float64) float64 { return 1 - math.Pow(20, -x) },
		"straight":    func(x float64) float64 { return min(1, 0.95*x) },
		"inshot":      func(x float64) float64 { return min(1, 4*x, 0.15+0.8*x) },
		"sine":        func(x float64) float64 { return math.Sin(min(x*math.Asin(0.95), math.Pi/2)) },
	}
	for name, curve := range curves {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var filling, equivalent, final worst
			for seed := range uint64(stopsPerCase) {
				wagon, journey := variedStop(seed)
				signals := signalsOf(journey.Signals(100, statedNoise, seed, usualChannels...))
				reshape(&signals[2], journey.Truths[0].TriggerS+wagon.CylinderDelayS, seed, func(sinceS float64) float64 { return 3.8 * curve(sinceS/wagon.FillingTimeS) })
				stop := onlyStop(t, signals, analysis.Options{})
				// The simulated force still follows the old curve, so only the filling is judged here.
				if checkOf(stop, analysis.CheckFilling).Outcome != analysis.Confirmed {
					t.Fatalf("seed %d: %+v", seed, stop.Findings)
				}
				filling.see(float64(*stop.FillingTimeS) - wagon.FillingTimeS)
				equivalent.see(float64(*stop.EquivalentTimeS) - wagon.CylinderDelayS - wagon.FillingTimeS/2)
				final.see(float64(*stop.CylinderBar) - 3.8)
			}
			filling.check(t, "filling time error in s", 0.15)
			equivalent.check(t, "equivalent time error in s", 0.1)
			final.check(t, "final pressure error in bar", 0.02)
		})
	}
}

// The simulator is not the only witness: this stop has a closed form.
func TestConstantDecelerationAfterADelay(t *testing.T) {
	const mps, mps2, delayS, triggerS = 120 / 3.6, 0.9, 2.0, 5.004
	speed := analysis.Signal{Channel: sensors.Speed}
	for i := range 5000 {
		timeS := float64(i) / 100
		speed.TimeS = append(speed.TimeS, timeS)
		speed.Values = append(speed.Values, 3.6*min(mps, max(0, mps-mps2*(timeS-triggerS-delayS))))
	}
	stop := onlyStop(t, []analysis.Signal{speed}, analysis.Options{TriggerS: new(analysis.Seconds(triggerS))})
	near(t, "distance", float64(stop.DistanceM), mps*delayS+mps*mps/(2*mps2), 0.001)
	near(t, "duration", float64(stop.DurationS), delayS+mps/mps2, 0.001)
	near(t, "speed", float64(stop.SpeedKmh), 120, 1e-6)
}

func near[T ~float64](t testing.TB, what string, got T, want, within float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= within) {
		t.Errorf("%s = %.6f; want %.6f ± %g", what, float64(got), want, within)
	}
}
