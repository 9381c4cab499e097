package align

import (
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

// cable plays a 100 Hz logger, whose one reading is the true time, into an aligner.
type cable struct {
	*Aligner
	clocked bool
}

func (c cable) open(atS float64) { c.Opened(startNs + int64(atS*1e9)) }

// send delivers the samples of a span, none before heldUntilS.
func (c cable) send(fromS, toS, heldUntilS float64) {
	for i := int(100 * fromS); i < int(100*toS); i++ {
		trueS := float64(i) / 100
		frame := sensors.Frame{
			ArrivedNs: startNs + int64(max(trueS, heldUntilS)*1e9), ClockS: 500 + trueS, HasClock: c.clocked,
			Readings: []sensors.Reading{{Channel: "truth", Value: trueS}},
		}
		if i%10 == 0 {
			c.Advance(frame.ArrivedNs)
		}
		c.Add(frame)
	}
}

func TestABacklogAtAnOpeningIsNeverTakenForThePresent(t *testing.T) {
	for name, c := range map[string]struct {
		play func(cable)
		// placed is the least for a logger with no clock and with one. The former may lose 0.1 s more.
		placed [2]int
	}{
		"none":            {func(c cable) { c.open(30); c.send(30, 40, 0) }, [2]int{1000, 1000}},
		"a full buffer":   {func(c cable) { c.open(30); c.send(0, 8, 30.01); c.send(30, 40, 30.01) }, [2]int{990, 1000}},
		"an unbroken one": {func(c cable) { c.open(30); c.send(25, 40, 30.01) }, [2]int{990, 1500}},
		"on reopening": {func(c cable) {
			c.open(0)
			c.send(0, 10, 0)
			c.open(15)
			c.send(10, 12, 15.01)
			c.send(15, 20, 15.01)
		}, [2]int{1490, 1700}},
		"after a long absence": {func(c cable) {
			c.open(0)
			c.send(0, 10, 0)
			c.open(70)
			c.send(10, 12, 70.01)
			c.send(70, 75, 70.01)
		}, [2]int{1490, 1500}},
	} {
		for i, clocked := range []bool{false, true} {
			o := &outcome{risen: true, troubles: map[Trouble]int{}}
			a := New(o, startNs, 0)
			c.play(cable{a, clocked})
			a.Flush()
			delete(o.troubles, Stale)
			if o.worstS > 0.002 || o.placed < c.placed[i] || o.placed > c.placed[i]+10 || len(o.troubles) > 0 {
				t.Errorf("%s, clocked %t: %d placed, up to %.3f s out, with %v; want %d",
					name, clocked, o.placed, o.worstS, o.troubles, c.placed[i])
			}
		}
	}
}

func TestASlowLoggersBacklogIsToldFromItsBursts(t *testing.T) {
	for burst, want := range map[int]int{1: 9, 5: 50} {
		o := &outcome{troubles: map[Trouble]int{}}
		a := New(o, startNs, 0)
		a.Opened(startNs)
		for tenth := range 100 {
			nowNs := startNs + int64(tenth)*1e8
			a.Advance(nowNs)
			for i := range 5 {
				if tenth == 0 || tenth%10 == 0 && i < burst {
					a.Add(sensors.Frame{ArrivedNs: nowNs, Readings: []sensors.Reading{{Channel: "truth"}}})
				}
			}
		}
		a.Flush()
		if o.placed != want {
			t.Errorf("with %d frames each second after 5 at the opening, %d were placed; want %d", burst, o.placed, want)
		}
	}
}
