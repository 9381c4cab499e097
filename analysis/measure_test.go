package analysis_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func TestASwitchIsTimedMidwayBetweenItsSamples(t *testing.T) {
	for name, wiring := range map[string]func(*bench){
		"closing": func(*bench) {},
		"opening": func(b *bench) {
			b.edit(sensors.Trigger, -always, always, func(_, old float64) float64 { return 24 * (1 - old) })
		},
		"pulse":  func(b *bench) { b.set(sensors.Trigger, 0.3, always, 0) },
		"bounce": func(b *bench) { b.set(sensors.Trigger, 0.01, 0.04, 0) },
		"spike":  func(b *bench) { b.set(sensors.Trigger, -1.5, -1.49, 1) },
	} {
		b := newBench(1, 100, sensors.Speed, sensors.Pipe, sensors.Trigger)
		times := b.signals[2].TimeS
		after, _ := slices.BinarySearch(times, b.truth.TriggerS)
		wiring(b)
		stop := onlyStop(t, b.signals, analysis.Options{})
		near(t, name, stop.TriggerS, (times[after-1]+times[after])/2, 1e-9)
		if stop.TriggerSource != analysis.FromSwitch || len(stop.Findings) > 0 {
			t.Errorf("%s: %+v", name, stop)
		}
	}
}

func TestALoggersOwnEventTimeComesFirst(t *testing.T) {
	b := newBench(2, 2, sensors.Speed, sensors.Trigger)
	b.signals = append(b.signals, analysis.Signal{Channel: sensors.EventAge, TimeS: []float64{b.truth.TriggerS + 0.6}, Values: []float64{0.6}})
	stop := onlyStop(t, b.signals, analysis.Options{})
	near(t, "trigger", stop.TriggerS, b.truth.TriggerS, 1e-9)
	if stop.TriggerSource != analysis.FromEvent || !stop.Usable {
		t.Errorf("%+v", stop)
	}
	wantCodes(t, onlyStop(t, b.signals[:2], analysis.Options{}).Findings, "trigger-coarse")
}

func TestTheLeastRig(t *testing.T) {
	for seed := range uint64(10) {
		wagon, _ := variedStop(seed)
		b := newBench(seed, 100, sensors.Speed, sensors.Distance, sensors.Cylinder)
		early := onlyStop(t, b.signals, analysis.Options{})
		if early.Usable || !early.Emergency || len(early.Findings.Of(analysis.Missing)) != 1 || len(early.Findings.Of(analysis.Fault)) != 0 {
			t.Fatalf("with no delay: %+v", early)
		}
		stop := onlyStop(t, b.signals, analysis.Options{CylinderDelayS: new(analysis.Seconds(wagon.CylinderDelayS))})
		if !stop.Usable || stop.TriggerSource != analysis.FromCylinder {
			t.Fatalf("%+v", stop)
		}
		near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.0005*b.truth.DistanceM)
	}
}

func TestAPipeSensorInATrainNeedsItsDelay(t *testing.T) {
	b := newBench(3, 100, sensors.Speed, sensors.Pipe)
	for i := range b.signals[1].TimeS {
		b.signals[1].TimeS[i] += 0.8
	}
	wantCodes(t, onlyStop(t, b.signals, analysis.Options{Train: true}).Findings, "pipe-delay-missing")
	stop := onlyStop(t, b.signals, analysis.Options{Train: true, PipeDelayS: new(analysis.Seconds(0.8))})
	near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.2)
}

func TestATriggerGivenTooLateIsRefused(t *testing.T) {
	for _, channels := range [][]string{usualChannels, {sensors.Speed}} {
		b := newBench(4, 100, channels...)
		if stop := onlyStop(t, b.signals, analysis.Options{TriggerS: new(analysis.Seconds(b.truth.TriggerS + 3))}); stop.Usable {
			t.Errorf("with %v: %+v", channels, stop)
		}
		if _, err := analysis.Measure(b.signals, analysis.Options{TriggerS: new(analysis.Seconds(b.truth.StandstillS + 1))}); err == nil {
			t.Error("a trigger at rest was taken")
		}
	}
}

func TestSpeedAloneGivesOnlyAnEstimate(t *testing.T) {
	b := newBench(5, 10, sensors.Speed)
	stop := onlyStop(t, b.signals, analysis.Options{})
	wantCodes(t, stop.Findings, "no-trigger")
	near(t, "trigger", stop.TriggerS, b.truth.TriggerS+1, 1)
	if _, err := analysis.Measure(newBench(5, 10, sensors.Pipe).signals, analysis.Options{}); !errors.Is(err, analysis.ErrNoSpeed) {
		t.Errorf("with no speed: %v", err)
	}
}

func TestADistanceThatIsResetAtTheTrigger(t *testing.T) {
	b := newBench(7, 100, sensors.Speed, sensors.Distance, sensors.Pipe)
	b.edit(sensors.Distance, -always, 0.02, func(_, old float64) float64 { return old + 5000 })
	stop := onlyStop(t, b.signals, analysis.Options{})
	near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.2)
	wantCodes(t, stop.Findings, "distance-source")
}

func TestDistanceWithNoSpeedChannel(t *testing.T) {
	for seed := range uint64(6) {
		b := newBench(seed, 100, sensors.Distance, sensors.Pipe)
		// A wheel of 920 mm with 100 pulses a turn.
		b.edit(sensors.Distance, -always, always, func(_, old float64) float64 { return math.Floor(old/0.0289) * 0.0289 })
		stop := onlyStop(t, b.signals, analysis.Options{})
		near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.2)
		near(t, "speed", stop.SpeedKmh, b.truth.SpeedKmh, 0.1)
		wantCodes(t, stop.Findings, "speed-derived")
	}
}

func TestASlowSpeedLoggedAtAFastRate(t *testing.T) {
	b := newBench(8, 100, usualChannels...)
	speed := b.signals[0].Values
	for i := range speed {
		speed[i] = speed[i-i%20]
	}
	stop := onlyStop(t, b.signals, analysis.Options{})
	near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.4)
	wantCodes(t, stop.Findings, "speed-held")
}

func TestSpeedAtOneHertz(t *testing.T) {
	for seed := range uint64(20) {
		b := newBench(seed, 50, usualChannels...)
		b.signals[0] = newBench(seed, 1, sensors.Speed).signals[0]
		stop := onlyStop(t, b.signals, analysis.Options{})
		near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.0015*b.truth.DistanceM)
		wantCodes(t, stop.Findings)
	}
}

func TestSeveralStopsAndAServiceStop(t *testing.T) {
	journey := sim.Laden(sim.CastIron).Drive(sim.Stop{SpeedKmh: 121, CoastS: 3}, sim.Stop{SpeedKmh: 118, Service: true}, sim.Stop{SpeedKmh: 100, CoastS: 1})
	signals := signalsOf(journey.Signals(50, statedNoise, 1, usualChannels...))
	stops, err := analysis.Measure(signals, analysis.Options{})
	if err != nil || len(stops) != 3 {
		t.Fatalf("%d stops, %v", len(stops), err)
	}
	for i, stop := range stops {
		near(t, "distance", stop.DistanceM, journey.Truths[i].DistanceM, 0.001*journey.Truths[i].DistanceM)
		near(t, "speed", stop.SpeedKmh, journey.Truths[i].SpeedKmh, 0.08)
		if stop.Emergency != (i != 1) || !stop.Usable {
			t.Errorf("stop %d: %+v", i+1, stop)
		}
	}

	stops, err = analysis.Measure(signals, analysis.Options{FromKmh: new(analysis.KmH(105))})
	if err != nil || len(stops) != 2 {
		t.Fatalf("from 105 km/h: %d stops, %v", len(stops), err)
	}
	for i, stop := range stops {
		at := journey.At(float64(stop.TriggerS))
		near(t, "true speed at the crossing", at.SpeedKmh, 105, 0.1)
		near(t, "distance", stop.DistanceM, journey.At(journey.Truths[i].StandstillS+1).DistanceM-at.DistanceM, 0.1)
		wantCodes(t, stop.Findings, "from-speed")
	}
}

func TestFillingTimeIsTheMeanOverTheCylinders(t *testing.T) {
	wagon, _ := variedStop(9)
	b := newBench(9, 100, sensors.Speed, sensors.Pipe, sensors.Cylinder, sensors.Cylinder+".2")
	reshape(&b.signals[3], b.truth.TriggerS+wagon.CylinderDelayS, 9, func(sinceS float64) float64 { return 3.8 * min(1, 0.95*sinceS/6) })
	near(t, "filling time", *onlyStop(t, b.signals, analysis.Options{}).FillingTimeS, (wagon.FillingTimeS+6)/2, 0.1)
}

func TestFillingTimeInPositionG(t *testing.T) {
	wagon := sim.Laden(sim.Composite)
	wagon.FillingTimeS = 20
	journey := wagon.Drive(sim.Stop{SpeedKmh: 120, CoastS: 4, Flying: true})
	stop := onlyStop(t, signalsOf(journey.Signals(100, statedNoise, 1, usualChannels...)), analysis.Options{})
	near(t, "filling time", *stop.FillingTimeS, 20, 0.6)

	// From a low speed the wagon stands before its cylinder is full.
	journey = wagon.Drive(sim.Stop{SpeedKmh: 25, CoastS: 4, Flying: true})
	stop = onlyStop(t, signalsOf(journey.Signals(100, statedNoise, 1, usualChannels...)), analysis.Options{})
	wantCodes(t, stop.Findings, "filling-time-unknown")
}

func TestAnySignalsGiveFiniteFigures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var signals []analysis.Signal
		for channel, most := range []float64{130, 900, 5, 4, 1, 0.5} {
			s := analysis.Signal{Channel: []string{sensors.Speed, sensors.Distance, sensors.Pipe, sensors.Cylinder, sensors.Trigger, sensors.EventAge}[channel]}
			var timeS float64
			for range rapid.IntRange(0, 6).Draw(t, "stretches") {
				value, stepS := most*float64(rapid.IntRange(0, 4).Draw(t, "value"))/4, rapid.SampledFrom([]float64{0, 0.1, 0.1, 1, 12}).Draw(t, "step")
				for range rapid.IntRange(1, 12).Draw(t, "samples") {
					timeS += stepS
					s.TimeS, s.Values = append(s.TimeS, timeS), append(s.Values, value)
				}
			}
			signals = append(signals, s)
		}
		stops, _ := analysis.Measure(signals, analysis.Options{})
		for _, stop := range stops {
			sum := float64(stop.TriggerS+stop.DurationS) + float64(stop.SpeedKmh) + float64(stop.DistanceM)
			if stop.FillingTimeS != nil {
				sum += float64(*stop.EquivalentTimeS) + float64(*stop.CylinderBar)
			}
			if math.IsNaN(sum) || math.IsInf(sum, 0) || stop.DistanceM < 0 {
				t.Fatalf("%+v", stop)
			}
		}
	})
}

func BenchmarkMeasure(b *testing.B) {
	signals := newBench(1, 100, usualChannels...).signals
	for b.Loop() {
		onlyStop(b, signals, analysis.Options{})
	}
}
