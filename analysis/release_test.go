package analysis_test

import (
	"math"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// slowings are full service applications from 200 km/h, each at one deceleration from 1 s after the
// pipe begins to fall. Each is released at 150 km/h, and the train gathers speed again.
func slowings(mps2 ...float64) []analysis.Signal {
	const stepS = 0.02
	signals := []analysis.Signal{{Channel: sensors.Speed}, {Channel: sensors.Pipe}}
	add := func(forS float64, at func(s float64) (kmh, bar float64)) {
		for i := range int(forS / stepS) {
			kmh, bar := at(float64(i) * stepS)
			for k, value := range []float64{kmh, bar} {
				signals[k].TimeS, signals[k].Values = append(signals[k].TimeS, float64(len(signals[k].TimeS))*stepS), append(signals[k].Values, value)
			}
		}
	}
	for _, a := range mps2 {
		add(20, func(float64) (float64, float64) { return 200, 5 })
		add(1+50/3.6/a, func(s float64) (float64, float64) { return 200 - 3.6*a*max(0, s-1), 3.4 + 1.6*math.Exp(-s) })
		add(55, func(s float64) (float64, float64) { return 150 + max(0, s-5), 5 - 1.6*math.Exp(-s/2) })
	}
	return signals
}

func TestEachBrakingThatIsReleasedOnTheMoveIsFound(t *testing.T) {
	mps2 := []float64{0.7, 1, 0.8}
	tests, err := analysis.Measure(slowings(mps2...), analysis.Options{Profile: true, Braking: analysis.FullService, FinalKmh: 160})
	if err != nil || len(tests) != len(mps2) {
		t.Fatalf("got %+v, %v; want three", tests, err)
	}
	for i, stop := range tests {
		if !stop.Usable {
			t.Fatalf("test %d: %v", i+1, stop.Findings)
		}
		near(t, "the slowing distance", stop.Profile.Slowing.DistanceM, 200/3.6+(200*200-160*160)/3.6/3.6/2/mps2[i], 0.3)
	}
	// Taken for a stop, the same braking is an aborted run.
	if stop := onlyStop(t, slowings(0.8), analysis.Options{}); stop.Usable || !slices.Contains(codes(stop.Findings), "released-early") {
		t.Errorf("got %+v", stop)
	}
}

func TestASlowingDistanceNeedsNoStandstill(t *testing.T) {
	signals := slowings(1)
	for i, s := range signals {
		signals[i].TimeS, signals[i].Values = s.TimeS[:1700], s.Values[:1700]
	}
	if stop := onlyStop(t, signals, analysis.Options{Profile: true, FinalKmh: 160}); !stop.Usable {
		t.Errorf("a recording that ends at 153 km/h gives %v", stop.Findings)
	}
}

func TestATriggerThatLetsGoCountsFromItsFirstEdge(t *testing.T) {
	for _, channels := range [][]string{{sensors.Speed, sensors.Trigger}, {sensors.Speed, sensors.Trigger, sensors.Cylinder}} {
		b := newBench(1, 100, channels...)
		b.set(sensors.Trigger, 0.3, 0.9, 0)
		stop := onlyStop(t, b.signals, analysis.Options{})
		if near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.3); !slices.Contains(codes(stop.Findings), "trigger-repeated") {
			t.Errorf("%q give %v", channels, stop.Findings)
		}
	}
	// Here the cylinder shows that the first pulse applied nothing.
	b := newBench(1, 100, sensors.Speed, sensors.Trigger, sensors.Cylinder)
	b.set(sensors.Trigger, -2, -1.7, 1)
	near(t, "distance", onlyStop(t, b.signals, analysis.Options{}).DistanceM, b.truth.DistanceM, 0.3)
}

func TestAnEarlierPulseIsDoubtedUnlessAPressureClearsIt(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 120, CoastS: 30, Flying: true})
	for _, c := range []struct {
		beforeS float64
		other   []string
		doubted bool
	}{{8, nil, true}, {25, nil, false}, {8, []string{sensors.Cylinder}, false}} {
		signals := signalsOf(journey.Signals(100, statedNoise, 1, append([]string{sensors.Trigger, sensors.Speed}, c.other...)...))
		for i, timeS := range signals[0].TimeS {
			if math.Abs(journey.Truths[0].TriggerS-c.beforeS-timeS) < 0.5 {
				signals[0].Values[i] = 1
			}
		}
		stop := onlyStop(t, signals, analysis.Options{})
		if near(t, "distance", stop.DistanceM, journey.Truths[0].DistanceM, 0.3); slices.Contains(codes(stop.Findings), "release-unknown") != c.doubted {
			t.Errorf("%+v gives %v", c, stop.Findings)
		}
	}
}

func TestALateSwitchIsHeldAgainstTheCylindersDelay(t *testing.T) {
	b := newBench(1, 100, sensors.Speed, sensors.Trigger, sensors.Cylinder)
	options := analysis.Options{CylinderDelayS: onlyStop(t, b.signals, analysis.Options{}).CylinderDelayS}
	if stop := onlyStop(t, b.signals, options); len(stop.Findings) > 0 {
		t.Errorf("a timely switch gives %v", stop.Findings)
	}
	b.set(sensors.Trigger, 0, 0.2, 0)
	if stop := onlyStop(t, b.signals, options); stop.Usable || !slices.Contains(codes(stop.Findings), "trigger-late") {
		t.Errorf("a switch that is 0.2 s late gives %v", stop.Findings)
	}
}
