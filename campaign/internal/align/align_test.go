package align

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

const startNs = 1_780_000_000_000_000_000

// link is a logger and its cable. Each frame's one reading is the true time of its measurement.
type link struct {
	rateHz, bunchS, jitterS, latencyS float64
	// clock is nil for a logger without one; delay adds to a frame's arrival, and drops it if NaN.
	clock, delay func(trueS float64) float64
}

type outcome struct {
	sent, placed int
	worstS       float64
	lastNs       int64
	risen        bool
	troubles     map[Trouble]int
}

func (o *outcome) Place(timeNs int64, frame sensors.Frame) {
	o.placed++
	o.risen, o.lastNs = o.risen && timeNs > o.lastNs, timeNs
	o.worstS = max(o.worstS, math.Abs(float64(timeNs-startNs)/1e9-frame.Readings[0].Value))
}

func (o *outcome) Doubt(_ int64, trouble Trouble) { o.troubles[trouble]++ }

func (l link) run(seed uint64) *outcome {
	random := rand.New(rand.NewPCG(seed, 0))
	o := &outcome{risen: true, troubles: map[Trouble]int{}}
	a := New(o, startNs, l.latencyS)
	var arrivedS, advancedS float64
	phaseS := random.Float64()
	for trueS := phaseS; trueS < 150; trueS += 1 / l.rateHz {
		atS := trueS + l.latencyS + l.jitterS*random.ExpFloat64()
		if l.delay != nil {
			if atS += l.delay(trueS); math.IsNaN(atS) {
				continue
			}
		}
		if l.bunchS > 0 {
			atS = math.Ceil(atS/l.bunchS) * l.bunchS
		}
		for arrivedS = max(arrivedS, atS); advancedS+0.1 < arrivedS; advancedS += 0.1 {
			a.Advance(startNs + int64(advancedS*1e9))
		}
		frame := sensors.Frame{ArrivedNs: startNs + int64(arrivedS*1e9), Readings: []sensors.Reading{{Channel: "truth", Value: trueS}}}
		if l.clock != nil {
			frame.ClockS, frame.HasClock = l.clock(trueS), true
		}
		o.sent++
		a.Add(frame)
	}
	a.Flush()
	return o
}

func drifting(ppm float64) func(float64) float64 {
	return func(trueS float64) float64 { return 1.7e9 + trueS*(1+ppm/1e6) }
}

func between(fromS, toS float64, inside, outside func(float64) float64) func(float64) float64 {
	return func(trueS float64) float64 {
		if trueS >= fromS && trueS < toS {
			return inside(trueS)
		}
		return outside(trueS)
	}
}

func always(value float64) func(float64) float64 { return func(float64) float64 { return value } }

func until(endS float64) func(float64) float64 {
	return func(trueS float64) float64 { return endS - trueS }
}

func TestSamplesGetTheirTrueTimes(t *testing.T) {
	exact := drifting(0)
	for _, c := range []struct {
		name    string
		link    link
		withinS float64
		// trouble is the only kind that may be reported, and must be.
		trouble Trouble
		lost    int
	}{
		{"steady", link{rateHz: 100, clock: exact}, 0.00001, "", 0},
		{"latency", link{rateHz: 10, latencyS: 0.08, jitterS: 0.001, clock: drifting(30)}, 0.001, "", 0},
		{"USB bunching", link{rateHz: 100, bunchS: 0.016, jitterS: 0.0005, clock: drifting(-80)}, 0.003, "", 0},
		{"bunching at 10 Hz", link{rateHz: 10, bunchS: 0.016, jitterS: 0.0005, clock: drifting(50)}, 0.006, "", 0},
		{"a resonator 0.5 % fast", link{rateHz: 100, bunchS: 0.016, clock: drifting(5000)}, 0.008, "", 0},
		{"a resonator 0.5 % slow", link{rateHz: 100, bunchS: 0.016, clock: drifting(-5000)}, 0.008, "", 0},
		{"a busy computer", link{rateHz: 100, jitterS: 0.01, clock: drifting(50)}, 0.008, "", 0},
		{"a stall of 5 s", link{rateHz: 100, clock: drifting(50), delay: between(40, 45, until(45), always(0))}, 0.001, "", 0},
		{"a backlog at the start", link{rateHz: 100, clock: drifting(50), delay: between(0, 6, until(6), always(0))}, 0.001, "", 0},
		{"a gap", link{rateHz: 100, clock: drifting(50), delay: between(40, 50, always(math.NaN()), always(0))}, 0.001, "", 0},
		{"a restart", link{rateHz: 100, bunchS: 0.016, clock: between(70, 200, func(s float64) float64 { return s - 70 }, exact)}, 0.003, Restarted, 0},
		{"a jump ahead", link{rateHz: 100, clock: between(70, 200, func(s float64) float64 { return exact(s) + 18 }, exact)}, 0.001, Restarted, 0},
		{"a damaged time", link{rateHz: 100, clock: between(70, 70.01, always(3e9), exact)}, 0.001, Stray, 1},
		{"no clock", link{rateHz: 100, bunchS: 0.016}, 0.016, "", 0},
		{"no clock at 1 Hz", link{rateHz: 1, latencyS: 0.1}, 0.00001, "", 0},
		{"a clock in milliseconds", link{rateHz: 100, clock: func(s float64) float64 { return 1000 * s }}, 0.001, OffPace, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			var worstS float64
			for seed := range uint64(8) {
				o := c.link.run(seed)
				worstS = max(worstS, o.worstS)
				if o.worstS > c.withinS || !o.risen || o.sent-o.placed != c.lost {
					t.Errorf("seed %d: %d of %d placed, rising: %t, up to %.4f s out; want %g s", seed, o.placed, o.sent, o.risen, o.worstS, c.withinS)
				}
				if c.trouble == "" && len(o.troubles) > 0 || c.trouble != "" && (len(o.troubles) != 1 || o.troubles[c.trouble] == 0) {
					t.Errorf("seed %d: troubles %v; want %q", seed, o.troubles, c.trouble)
				}
			}
			t.Logf("up to %.2f ms out", 1000*worstS)
		})
	}
}

func TestTimesThatCannotBeTrustedAreFlagged(t *testing.T) {
	for name, c := range map[string]struct {
		link    link
		trouble Trouble
	}{
		"5 % fast":                  {link{rateHz: 100, clock: drifting(50000)}, OffPace},
		"5 % slow":                  {link{rateHz: 100, clock: drifting(-50000)}, OffPace},
		"a clock that lost 0.1 s":   {link{rateHz: 100, clock: drifting(0), delay: between(70, 200, always(0.1), always(0))}, Unsettled},
		"a delay that ends":         {link{rateHz: 100, clock: drifting(0), delay: between(0, 70, always(0.1), always(0))}, Unsettled},
		"a clock that stands still": {link{rateHz: 100, clock: always(7)}, OffPace},
	} {
		if o := c.link.run(1); o.troubles[c.trouble] == 0 || !o.risen || o.placed != o.sent {
			t.Errorf("%s: troubles %v, rising: %t, %d of %d placed; want %s", name, o.troubles, o.risen, o.placed, o.sent, c.trouble)
		}
	}
}
