package analysis_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/testenv"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// bench is a simulated stop to be damaged. Its methods take times from the true trigger.
type bench struct {
	signals []analysis.Signal
	truth   sim.Truth
	rateHz  float64
}

const everyChannel = ""

func newBench(seed uint64, rateHz float64, channels ...string) *bench {
	_, journey := variedStop(seed)
	return &bench{signalsOf(journey.Signals(rateHz, statedNoise, seed, channels...)), journey.Truths[0], rateHz}
}

// edit replaces the values of a span. NaN removes a sample.
func (b *bench) edit(channel string, fromS, toS float64, value func(sinceS, old float64) float64) {
	for i, s := range b.signals {
		if channel != everyChannel && s.Channel != channel {
			continue
		}
		var times, values []float64
		for k, timeS := range s.TimeS {
			v := s.Values[k]
			if sinceS := timeS - b.truth.TriggerS; sinceS >= fromS && sinceS < toS {
				v = value(sinceS-fromS, v)
			}
			if !math.IsNaN(v) {
				times, values = append(times, timeS), append(values, v)
			}
		}
		b.signals[i].TimeS, b.signals[i].Values = times, values
	}
}

func (b *bench) set(channel string, fromS, toS, value float64) {
	b.edit(channel, fromS, toS, func(_, _ float64) float64 { return value })
}

func (b *bench) cut(channel string, fromS, toS float64) { b.set(channel, fromS, toS, math.NaN()) }

func (b *bench) freeze(fromS, toS float64) { b.hold(sensors.Speed, fromS, toS) }

func (b *bench) hold(channel string, fromS, toS float64) {
	frozen := math.NaN()
	b.edit(channel, fromS, toS, func(_, old float64) float64 {
		if math.IsNaN(frozen) {
			frozen = old
		}
		return frozen
	})
}

func (b *bench) slide(atS, forS, depthKmh float64) {
	b.edit(sensors.Speed, atS, atS+forS, func(sinceS, old float64) float64 { return old - depthKmh*math.Sin(math.Pi*sinceS/forS) })
}

// lose removes a span, and closes the gap in the time as a logger that counts its rows would.
func (b *bench) lose(fromS, forS float64) {
	b.cut(everyChannel, fromS, fromS+forS)
	for _, s := range b.signals {
		for k := range s.TimeS {
			if s.TimeS[k] > b.truth.TriggerS+fromS {
				s.TimeS[k] -= forS
			}
		}
	}
}

// renewEvery repeats each value of a channel for some rows.
func (b *bench) renewEvery(channel string, rows int) {
	row, held := 0, 0.0
	b.edit(channel, -always, always, func(_, old float64) float64 {
		if row%rows == 0 {
			held = old
		}
		row++
		return held
	})
}

const always = 1e6

var damages = []struct {
	name   string
	damage func(*bench)
	// usable says that the stop must be measured through; otherwise it must be refused.
	usable bool
	code   string
}{
	{"cut short", func(b *bench) { b.cut(everyChannel, 20, always) }, false, "no-standstill"},
	{"cut half a second before rest", func(b *bench) { b.cut(everyChannel, b.truth.StandstillS-b.truth.TriggerS-0.5, always) }, false, "no-standstill"},
	{"begun after the trigger", func(b *bench) { b.cut(everyChannel, -always, 0.4) }, false, "no-trigger"},
	{"begun long after the trigger", func(b *bench) { b.cut(everyChannel, -always, 8) }, false, "no-trigger"},
	{"speed begun after the trigger", func(b *bench) { b.cut(sensors.Speed, -always, 0.6) }, false, "starts-late"},
	{"gap over the trigger", func(b *bench) { b.cut(everyChannel, -0.4, 0.4) }, false, "trigger-coarse"},
	{"long gap", func(b *bench) { b.cut(sensors.Speed, 10, 11.5) }, false, "speed-gap"},
	{"gap over the standstill", func(b *bench) {
		b.cut(sensors.Speed, b.truth.StandstillS-b.truth.TriggerS-3, b.truth.StandstillS-b.truth.TriggerS+1)
	}, false, "speed-gap"},
	{"fix lost for 3 s and reported as 0", func(b *bench) { b.set(sensors.Speed, 12, 15, 0) }, false, "speed-gap"},
	{"fix lost for good and reported as 0", func(b *bench) { b.set(sensors.Speed, 20, always, 0) }, false, "speed-step"},
	{"frozen speed", func(b *bench) { b.freeze(10, 12) }, false, "speed-frozen"},
	{"speed frozen to the end", func(b *bench) { b.freeze(20, always) }, false, "no-standstill"},
	{"deep slide", func(b *bench) { b.slide(10, 2, 25) }, false, "wheel-slide"},
	{"shallow long slide", func(b *bench) { b.slide(10, 5, 6) }, false, "wheel-slide"},
	{"slide as the brake bites", func(b *bench) { b.slide(2, 3, 12) }, false, "wheel-slide"},
	{"wheel locked to the end", func(b *bench) {
		b.edit(sensors.Speed, 15, always, func(sinceS, old float64) float64 { return max(0, old-45*sinceS) })
	}, false, "wheel-slide"},
	{"cylinder released early", func(b *bench) {
		b.edit(sensors.Cylinder, 15, always, func(sinceS, old float64) float64 { return old * math.Exp(-sinceS/3) })
	}, false, "released-early"},
	{"pipe recharged early", func(b *bench) {
		b.edit(sensors.Pipe, 15, always, func(sinceS, _ float64) float64 { return 5 * (1 - math.Exp(-sinceS)) })
	}, false, "released-early"},
	{"brake already on", func(b *bench) {
		b.edit(sensors.Cylinder, -always, always, func(_, old float64) float64 { return max(old, 1.2) })
	}, false, "brake-not-released"},
	{"pipe not charged", func(b *bench) {
		b.edit(sensors.Pipe, -always, always, func(_, old float64) float64 { return 0.8 * old })
	}, false, "pipe-not-charged"},
	{"pressures in kPa under the name of bar", func(b *bench) {
		b.edit(sensors.Pipe, -always, always, func(_, old float64) float64 { return 100 * old })
	}, false, "pipe-not-charged"},
	{"pipe sensor dead at 0", func(b *bench) { b.set(sensors.Pipe, -always, always, 0) }, false, "cylinder-delay-missing"},
	{"pipe sensor stuck at 5", func(b *bench) { b.set(sensors.Pipe, -always, always, 5) }, false, "cylinder-delay-missing"},
	{"pipe sensor dies after the application", func(b *bench) {
		b.set(sensors.Pipe, -always, 2, 5)
		b.set(sensors.Pipe, 2, always, 0)
	}, false, "trigger-late"},
	{"pipe sensor dies during the haul", func(b *bench) { b.set(sensors.Pipe, -2, always, 0) }, false, "pipe-dead"},
	{"logger frozen over the trigger", func(b *bench) {
		for _, channel := range usualChannels {
			b.hold(channel, -0.3, 0.6)
		}
	}, false, "trigger-frozen"},
	{"pressures frozen until the pipe is empty", func(b *bench) {
		b.hold(sensors.Pipe, -0.5, 2.5)
		b.hold(sensors.Cylinder, -0.5, 2.5)
	}, false, "trigger-frozen"},
	{"quiet pressures frozen over the trigger", func(b *bench) {
		b.set(sensors.Pipe, -always, 0.55, 5)
		b.set(sensors.Cylinder, -always, 0.55, 0)
	}, false, "trigger-frozen"},
	{"pressures renewed twice a second", func(b *bench) {
		b.renewEvery(sensors.Pipe, int(b.rateHz/2))
		b.renewEvery(sensors.Cylinder, int(b.rateHz/2))
	}, false, "trigger-coarse"},
	{"slight slide that lasts", func(b *bench) {
		b.edit(sensors.Speed, 8, 22, func(sinceS, old float64) float64 { return old * (1 - 0.04*min(1, 2*sinceS, 2*(14-sinceS))) })
	}, false, "wheel-slide"},
	{"speed with an offset below 0", func(b *bench) {
		b.edit(sensors.Speed, -always, always, func(_, old float64) float64 { return old - 1 })
	}, false, "speed-offset"},
	{"rows lost with no gap in the time", func(b *bench) { b.lose(10, 0.7) }, false, "speed-step"},

	{"cylinder sensor dead", func(b *bench) { b.set(sensors.Cylinder, -always, always, 0) }, true, "cylinder-flat"},
	{"cylinder frozen as it becomes full", func(b *bench) { b.hold(sensors.Cylinder, 2.5, 5.8) }, true, "filling-time-unknown"},
	{"pipe renewed five times a second", func(b *bench) { b.renewEvery(sensors.Pipe, int(b.rateHz/5)) }, true, "pressure-held"},
	{"speed spike down", func(b *bench) { b.set(sensors.Speed, 10, 10+1/b.rateHz, 30) }, true, "spike"},
	{"speed spike up", func(b *bench) { b.set(sensors.Speed, 0, 1/b.rateHz, 400) }, true, "spike"},
	{"pipe spike before the trigger", func(b *bench) { b.set(sensors.Pipe, -1, -1+1/b.rateHz, 0) }, true, "spike"},
	{"cylinder spike", func(b *bench) { b.set(sensors.Cylinder, 2, 2+1/b.rateHz, 9) }, true, "spike"},
	{"fix lost briefly and reported as 0", func(b *bench) { b.set(sensors.Speed, 12, 12.5, 0) }, true, "speed-dropout"},
	{"short gap", func(b *bench) { b.cut(everyChannel, 10, 10.7) }, true, "speed-bridged"},
	{"gap in the speed over the trigger", func(b *bench) { b.cut(sensors.Speed, -0.3, 0.3) }, true, "speed-bridged"},
	{"zero offset", func(b *bench) {
		b.edit(sensors.Cylinder, -always, always, func(_, old float64) float64 { return old + 0.2 })
	}, true, "zero-offset"},
	{"overcharged pipe", func(b *bench) {
		b.edit(sensors.Pipe, -always, always, func(_, old float64) float64 { return old * 5.4 / 5 })
	}, true, "pipe-overcharged"},
	{"repeated rows", func(b *bench) {
		for i, s := range b.signals {
			k := len(s.TimeS) / 2
			b.signals[i].TimeS, b.signals[i].Values = slices.Insert(s.TimeS, k, s.TimeS[k]), slices.Insert(s.Values, k, s.Values[k])
		}
	}, true, "repeated-rows"},
	{"speed cut to 0 below 3.5 km/h", func(b *bench) {
		b.edit(sensors.Speed, 0, always, func(_, old float64) float64 { return old * math.Floor(min(1, old/3.5)) })
	}, true, ""},
	{"speed in whole km/h", func(b *bench) {
		b.edit(sensors.Speed, -always, always, func(_, old float64) float64 { return math.Round(old) })
	}, true, ""},
	{"pressures in tenths of a bar", func(b *bench) {
		for _, channel := range []string{sensors.Pipe, sensors.Cylinder} {
			b.edit(channel, -always, always, func(_, old float64) float64 { return math.Round(old*10) / 10 })
		}
	}, true, ""},
	{"rocking after rest", func(b *bench) {
		b.edit(sensors.Speed, b.truth.StandstillS-b.truth.TriggerS, always, func(sinceS, _ float64) float64 { return math.Abs(2 * math.Sin(6*sinceS) * math.Exp(-sinceS)) })
	}, true, ""},
	{"negative speed", func(b *bench) {
		b.edit(sensors.Speed, -always, always, func(_, old float64) float64 { return -old })
	}, true, ""},
}

func TestDamagedRecordingsGiveNoConfidentWrongDistance(t *testing.T) {
	testenv.Long(t)
	for _, c := range damages {
		for _, rateHz := range []float64{10, 100} {
			t.Run(fmt.Sprintf("%s at %g Hz", c.name, rateHz), func(t *testing.T) {
				t.Parallel()
				for seed := range uint64(6) {
					b := newBench(seed, rateHz, usualChannels...)
					c.damage(b)
					stop := onlyStop(t, b.signals, analysis.Options{})
					if stop.Usable != c.usable || !stop.Emergency || c.code != "" && !slices.Contains(codes(stop.Findings), c.code) {
						t.Fatalf("seed %d: usable: %t, emergency: %t, findings %v; want %t with %s", seed, stop.Usable, stop.Emergency, stop.Findings, c.usable, c.code)
					}
					if c.usable {
						near(t, "distance", stop.DistanceM, b.truth.DistanceM, 0.003*b.truth.DistanceM)
					}
				}
			})
		}
	}
}

// Whatever is done to the speed from some point on, a usable stop is never 0.5 % short.
func TestNoSlideOrDropoutPassesAsAShortStop(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 5))
	usable := 0
	for seed := range uint64(300) {
		b := newBench(seed, []float64{1, 5, 10, 20}[seed%4], sensors.Speed)
		atS, forS := 1+random.Float64()*30, 0.2+random.Float64()*4
		switch seed % 3 {
		case 0:
			b.slide(atS, forS, random.Float64()*15)
		case 1:
			b.set(sensors.Speed, atS, atS+forS*random.Float64()*4, 0)
		case 2:
			b.freeze(atS, atS+forS)
		}
		stops, err := analysis.Measure(b.signals, analysis.Options{TriggerS: new(analysis.Seconds(b.truth.TriggerS))})
		if err != nil {
			t.Fatal(err)
		}
		if stops[0].Usable {
			usable++
			near(t, fmt.Sprintf("seed %d: distance", seed), stops[0].DistanceM, b.truth.DistanceM, 0.005*b.truth.DistanceM)
		}
	}
	if usable < 30 || usable > 270 {
		t.Errorf("%d of 300 were usable, so one side was hardly tested", usable)
	}
}

// Braking by hand bends the speed as a slide does, but a receiver has no wheel to slide.
func TestUnevenBrakingIsOnlyBelievedOfAReceiver(t *testing.T) {
	for _, c := range []struct {
		companion string
		depthKmh  float64
		usable    bool
		code      string
	}{{"satellites", 5, true, "uneven-braking"}, {"satellites", 20, false, "wheel-slide"}, {"wheel_degc", 5, false, "wheel-slide"}} {
		b := newBench(1, 20, sensors.Speed)
		b.slide(10, 5, c.depthKmh)
		b.signals = append(b.signals, analysis.Signal{Logger: b.signals[0].Logger, Channel: c.companion, TimeS: []float64{0}, Values: []float64{12}})
		stop := onlyStop(t, b.signals, analysis.Options{TriggerS: new(analysis.Seconds(b.truth.TriggerS))})
		if stop.Usable != c.usable || !slices.Contains(codes(stop.Findings), c.code) {
			t.Errorf("%+v gave usable: %t with %v", c, stop.Usable, stop.Findings)
		}
	}
}

func TestPressuresFromAnotherClockAreHeldAgainstTheSpeed(t *testing.T) {
	testenv.Long(t)
	t.Parallel()
	for seed := range uint64(24) {
		journey := sim.Laden([]sim.Friction{sim.CastIron, sim.Composite}[seed%2]).Drive(sim.Stop{SpeedKmh: 98 + 2*float64(seed), CoastS: 15, Flying: true})
		for _, c := range []struct {
			aheadS          float64
			usable, doubted bool
		}{{0, true, false}, {0.3, true, false}, {-0.6, false, true}, {-1.5, false, true}, {1.2, false, true}, {6, false, true}} {
			signals := signalsOf(journey.Signals([]float64{10, 20, 100}[seed%3], statedNoise, seed, sensors.Speed))
			for _, s := range signalsOf(journey.Signals(20, statedNoise, 2, sensors.Pipe, sensors.Cylinder)) {
				s.Logger, s.TimeS = "pressures", slices.Clone(s.TimeS)
				for i := range s.TimeS {
					s.TimeS[i] -= c.aheadS
				}
				signals = append(signals, s)
			}
			stop := onlyStop(t, signals, analysis.Options{})
			doubted := slices.ContainsFunc(codes(stop.Findings), func(code string) bool { return code == "clocks-disagree" || code == "already-braking" })
			if stop.Usable != c.usable || doubted != c.doubted {
				t.Errorf("seed %d, %g s ahead: usable: %t with %v", seed, c.aheadS, stop.Usable, stop.Findings)
			}
		}
	}
}
