package analysis_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/sensors"
)

func checkOf(stop analysis.Stop, code analysis.CheckCode) analysis.Check {
	return stop.Checks[slices.IndexFunc(stop.Checks, func(c analysis.Check) bool { return c.Code == code })]
}

// scaled returns a stop with a speed and a distance, of which one reads wrong by a factor.
func scaled(channel string, factor float64) *bench {
	b := newBench(6, 100, sensors.Speed, sensors.Distance, sensors.Pipe, sensors.Cylinder)
	b.edit(channel, -always, always, func(_, old float64) float64 { return factor * old })
	return b
}

func TestEachRigConfirmsWhatItCanAndNamesWhatItLacks(t *testing.T) {
	t.Parallel()
	for channels, lacking := range map[string]string{
		"speed_kmh distance_m pipe_bar cylinder_bar trigger": "",
		"speed_kmh pipe_bar cylinder_bar":                    "speed",
		"speed_kmh cylinder_bar trigger":                     "application speed",
		"speed_kmh distance_m trigger":                       "application released clocks motion filling",
	} {
		b := newBench(3, 100, strings.Fields(channels)...)
		stop := onlyStop(t, b.signals, analysis.Options{})
		var open, foreseen []string
		for _, c := range stop.Checks {
			if c.Outcome == analysis.NotPossible && c.Needs != "" {
				open = append(open, string(c.Code))
			} else if c.Outcome != analysis.Confirmed || c.WithinPct == nil {
				t.Errorf("with %s: %+v", channels, c)
			}
		}
		for _, c := range analysis.Uncheckable(strings.Fields(channels)) {
			foreseen = append(foreseen, string(c.Code))
		}
		if len(stop.Checks) != 6 || strings.Join(open, " ") != lacking || !slices.Equal(open, foreseen) {
			t.Errorf("with %s, %v are open and %v were foreseen; want %q", channels, open, foreseen, lacking)
		}
	}
}

func TestOfTwoSourcesThatAgreeTheLongerIsTaken(t *testing.T) {
	t.Parallel()
	for factor, want := range map[float64]string{0.996: "speed", 1.004: "distance"} {
		b := scaled(sensors.Distance, factor)
		stop := onlyStop(t, b.signals, analysis.Options{})
		near(t, want, stop.DistanceM, max(1, factor)*b.truth.DistanceM, 0.2)
		if stop.DistanceSource != want || !stop.Usable || checkOf(stop, analysis.CheckSpeed).Outcome != analysis.Confirmed {
			t.Errorf("%+v", stop)
		}
	}
}

func TestTwoSourcesThatDisagreeGiveNoRunUntilOneIsTrusted(t *testing.T) {
	t.Parallel()
	for wrong, right := range map[string]string{sensors.Speed: sensors.Distance, sensors.Distance: sensors.Speed} {
		for _, factor := range []float64{0.98, 0.994, 1.006, 1.02} {
			b := scaled(wrong, factor)
			stop := onlyStop(t, b.signals, analysis.Options{})
			if stop.Usable || checkOf(stop, analysis.CheckSpeed).Outcome != analysis.Contradicted {
				t.Errorf("%s times %g: %v", wrong, factor, stop.Findings)
			}
			stop = onlyStop(t, b.signals, analysis.Options{Trust: right})
			near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.3)
			near(t, "speed", stop.SpeedKmh, b.truth.SpeedKmh, 0.1)
			if !stop.Usable || !slices.Contains(codes(stop.Findings), "source-trusted") {
				t.Errorf("%s times %g, trusting %s: %v", wrong, factor, right, stop.Findings)
			}
		}
	}
	_, err := analysis.Measure(scaled(sensors.Speed, 1).signals, analysis.Options{Trust: "radar"})
	if err == nil || !strings.Contains(err.Error(), "speed_kmh, distance_m") {
		t.Errorf("an unknown source gives %v", err)
	}
}

func TestOverrulingLiftsOneCheckAndNoOther(t *testing.T) {
	t.Parallel()
	b := scaled(sensors.Distance, 0.98)
	stop := onlyStop(t, b.signals, analysis.Options{Overrule: analysis.CheckSpeed})
	check := checkOf(stop, analysis.CheckSpeed)
	if !stop.Usable || !check.Overruled || check.Outcome != analysis.Contradicted {
		t.Errorf("overruled: %+v", stop)
	}
	if onlyStop(t, b.signals, analysis.Options{Overrule: analysis.CheckMotion}).Usable {
		t.Error("overruling another check made the stop usable")
	}
	b = newBench(1, 20, usualChannels...)
	b.cut(everyChannel, 20, always)
	if onlyStop(t, b.signals, analysis.Options{Overrule: analysis.CheckMotion}).Usable {
		t.Error("a stop with no end was made usable")
	}
}

// coastAt makes the speed before the trigger that of a vehicle which slows at some rate.
func (b *bench) coastAt(mps2 float64) {
	b.edit(sensors.Speed, -always, 0, func(sinceS, _ float64) float64 { return b.truth.SpeedKmh + 3.6*mps2*(always-sinceS) })
}

func TestTheMassTellsAirResistanceFromABrakeThatDrags(t *testing.T) {
	t.Parallel()
	// At 120 km/h, 8 m² of drag area take 5.3 kN: 0.24 m/s² of 22 t, and 0.06 m/s² of 90 t.
	for massT, wantUsable := range map[float64]bool{22: true, 90: false, 0: false} {
		b := newBench(1, 20, usualChannels...)
		b.coastAt(0.24)
		stop := onlyStop(t, b.signals, analysis.Options{MassT: massT})
		if contradicted := checkOf(stop, analysis.CheckReleased).Outcome == analysis.Contradicted; contradicted == wantUsable {
			t.Errorf("with %g t: %v", massT, stop.Findings)
		}
	}
}

// received returns a stop as a receiver on a meridian at the equator gives it.
func received(speedFactor, speedLagS float64) *bench {
	const metresPerDegree = 110574
	_, journey := variedStop(1)
	b := &bench{signals: signalsOf(journey.Signals(20, statedNoise, 1, sensors.Speed, sensors.Distance, sensors.Pipe)), truth: journey.Truths[0]}
	speed, north := &b.signals[0], &b.signals[1]
	speed.TimeS, north.Channel = slices.Clone(speed.TimeS), "latitude_deg"
	for i := range speed.TimeS {
		speed.TimeS[i], speed.Values[i] = speed.TimeS[i]+speedLagS, speed.Values[i]*speedFactor
		north.Values[i] /= metresPerDegree
	}
	for channel, value := range map[string]float64{"longitude_deg": 0, "satellites": 12} {
		values := slices.Repeat([]float64{value}, len(north.TimeS))
		b.signals = append(b.signals, analysis.Signal{Logger: north.Logger, Channel: channel, TimeS: north.TimeS, Values: values})
	}
	return b
}

func TestPositionsWitnessTheSpeed(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		factor, lagS float64
		want         analysis.Outcome
		code         string
	}{
		{1, 0, analysis.Confirmed, ""},
		{0.985, 0, analysis.Contradicted, "distance-disagrees"},
		{1.013, 0, analysis.Contradicted, "distance-disagrees"},
		{1, 0.25, analysis.NotPossible, "speed-lags"},
	} {
		stop := onlyStop(t, received(c.factor, c.lagS).signals, analysis.Options{})
		if checkOf(stop, analysis.CheckSpeed).Outcome != c.want || strings.Join(codes(stop.Findings), " ") != c.code {
			t.Errorf("%+v gives %+v with %v", c, checkOf(stop, analysis.CheckSpeed), stop.Findings)
		}
	}
}

func TestTheRecordersOwnWheelSpeedIsNoSecondSource(t *testing.T) {
	t.Parallel()
	for factor, wantUsable := range map[float64]bool{1: true, 1.01: false} {
		b := newBench(0, 100, sensors.Speed, sensors.Distance, sensors.Pipe)
		counter := b.signals[1]
		wheel := analysis.Signal{Logger: counter.Logger, Channel: "speed_kmh.wheel", TimeS: counter.TimeS[25:]}
		for i := range wheel.TimeS {
			wheel.Values = append(wheel.Values, factor*3.6*(counter.Values[i+25]-counter.Values[i])/0.25)
		}
		if stop := onlyStop(t, append(b.signals, wheel), analysis.Options{}); stop.Usable != wantUsable {
			t.Errorf("a wheel speed of %g times the counter's slope gives %v", factor, stop.Findings)
		}
	}
}

func TestWhatCannotBeToldApartIsNotConfirmed(t *testing.T) {
	t.Parallel()
	second := func(b *bench, channel string, secondsLater func(sinceS float64) float64) {
		i := slices.IndexFunc(b.signals, func(s analysis.Signal) bool { return s.Channel == channel })
		other := b.signals[i]
		other.Channel, other.TimeS = channel+".2", slices.Clone(other.TimeS)
		for k, timeS := range other.TimeS {
			other.TimeS[k] += secondsLater(max(0, timeS-b.truth.TriggerS))
		}
		b.signals = append(b.signals, other)
	}
	for name, c := range map[string]struct {
		check  analysis.CheckCode
		change func(*bench)
	}{
		"a copy of the speed": {analysis.CheckSpeed, func(b *bench) {
			second(b, sensors.Speed, func(float64) float64 { return 0 })
		}},
		"a second speed that ends half way": {analysis.CheckSpeed, func(b *bench) {
			second(b, sensors.Speed, func(float64) float64 { return 0.001 })
			b.cut(sensors.Speed+".2", 12, always)
		}},
		"an offset, or air": {analysis.CheckReleased, func(b *bench) {
			b.edit(sensors.Cylinder, -always, always, func(_, old float64) float64 { return old + 0.35 })
		}},
		"a slower cylinder, or a damped gauge": {analysis.CheckFilling, func(b *bench) {
			second(b, sensors.Cylinder, func(sinceS float64) float64 { return 0.2 * sinceS })
		}},
	} {
		b := newBench(3, 100, usualChannels...)
		c.change(b)
		stop := onlyStop(t, b.signals, analysis.Options{})
		if check := checkOf(stop, c.check); check.Outcome != analysis.NotPossible || !stop.Usable {
			t.Errorf("%s: %+v, with %v", name, check, stop.Findings)
		}
	}
}

func TestASpeedThatReadsHighAtRestIsNamed(t *testing.T) {
	t.Parallel()
	b := newBench(3, 100, usualChannels...)
	b.edit(sensors.Speed, -always, always, func(_, old float64) float64 { return old + 1.5 })
	wantCodes(t, onlyStop(t, b.signals, analysis.Options{}).Findings, "speed-offset")
}

// An empty wagon in position G takes over 6 s from its in-shot to 0.6 bar.
func TestFirstAirOfASlowAndLightFilling(t *testing.T) {
	t.Parallel()
	const delayS, inshotBar, fullBar, risingS = 0.2, 0.2, 1.5, 24
	b := newBench(3, 20, usualChannels...)
	random := rand.New(rand.NewPCG(1, 0))
	b.edit(sensors.Cylinder, -always, always, func(sinceS, _ float64) float64 {
		share := func(overS float64) float64 { return min(max(sinceS-always-delayS, 0)/overS, 1) }
		return inshotBar*share(0.3) + (fullBar-inshotBar)*share(risingS) + 0.015*random.NormFloat64()
	})
	stop := onlyStop(t, b.signals, analysis.Options{})
	near(t, "final pressure", *stop.CylinderBar, fullBar, 0.03)
	if stop.CylinderDelayS == nil {
		t.Fatal(stop.Findings)
	}
	near(t, "delay", *stop.CylinderDelayS, delayS, 0.2)
}
