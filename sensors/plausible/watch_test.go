package plausible

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

// bench feeds a watch with a cylinder's pressure at 100 Hz.
type bench struct {
	Watch
	nowNs int64
}

// play returns how many values were kept, and after how many there was a fault.
func (b *bench) play(seconds int, value func() float64) (kept, faulty int) {
	for range 100 * seconds {
		b.nowNs += 1e7
		frame := sensors.Frame{Readings: []sensors.Reading{{Channel: sensors.Cylinder, Value: value()}}}
		b.Screen(b.nowNs, &frame)
		b.Check(b.nowNs, frame.Readings)
		kept += len(frame.Readings)
		faulty += min(1, len(b.Faults(b.nowNs)))
	}
	return kept, faulty
}

func (b *bench) want(t *testing.T, when string, faulty bool) {
	t.Helper()
	if faults := b.Faults(b.nowNs); (len(faults) > 0) != faulty {
		t.Errorf("%s, the faults are %v", when, faults)
	}
}

func steady(value float64) func() float64 { return func() float64 { return value } }

func noisy(value float64) func() float64 {
	random := rand.New(rand.NewPCG(1, 1))
	return func() float64 { return float64(float32(value + 0.004*random.NormFloat64())) }
}

func reordered(order func(uint32) uint32, value func() float64) func() float64 {
	return func() float64 {
		for {
			// A decoder leaves out what is not finite.
			raw := float64(math.Float32frombits(order(math.Float32bits(float32(value())))))
			if !math.IsNaN(raw) && !math.IsInf(raw, 0) {
				return raw
			}
		}
	}
}

func TestAWrongByteOrderGivesNoValueAndLastsThroughZero(t *testing.T) {
	swapWords := func(word uint32) uint32 { return bits.RotateLeft32(word, 16) }
	for _, order := range []func(uint32) uint32{bits.ReverseBytes32, swapWords} {
		for _, value := range []func() float64{steady(3.8), steady(5), noisy(3.8), noisy(0)} {
			var b bench
			if kept, faulty := b.play(60, reordered(order, value)); kept > 10 || faulty < 5995 {
				t.Errorf("near %.1f bar, %d of 6000 values were kept, and %d had a fault", value(), kept, faulty)
			}
			b.play(60, steady(0))
			b.want(t, "at 0 bar", true)
			b.play(6, noisy(0))
			b.want(t, "in the right order", false)
		}
	}
}

func TestAWrongUnitIsKeptAndLastsThroughARelease(t *testing.T) {
	var b bench
	if kept, faulty := b.play(5, noisy(380)); kept != 500 || faulty != 500 {
		t.Errorf("%d of 500 values were kept, and %d had a fault", kept, faulty)
	}
	kPa := 380.0
	b.play(60, func() float64 { kPa *= 0.998; return kPa })
	b.want(t, "after the release", true)
	b.play(6, noisy(3.8))
	b.want(t, "in bar", false)
}

func TestAGlitchCostsOneValue(t *testing.T) {
	var b bench
	next := math.SmallestNonzeroFloat32
	kept, faulty := b.play(10, func() (value float64) {
		value, next = next, 3.8
		return value
	})
	if kept != 999 || faulty != 500 {
		t.Errorf("%d of 1000 values were kept, and %d had a fault", kept, faulty)
	}
}

func TestNoValueIsLeftOutInSilenceLongAfterAFault(t *testing.T) {
	var b bench
	b.play(1, steady(3e-41))
	b.play(60, steady(0))
	for range 20 {
		b.nowNs += 1e7
		frame := sensors.Frame{Readings: []sensors.Reading{{Channel: sensors.Cylinder, Value: 3.8}}}
		if spoilt := b.Screen(b.nowNs, &frame); spoilt == (len(frame.Readings) == 1) {
			t.Fatalf("%d values were kept, and the frame counts as spoilt: %t", len(frame.Readings), spoilt)
		}
	}
}

func TestASoundSensorAtZeroHasNoFault(t *testing.T) {
	filtered := float32(5)
	fading := func() float64 { filtered *= 0.9; return float64(filtered) }
	// The last two are what rounding leaves of 0 in 32 and in 64 bits.
	for _, value := range []func() float64{noisy(0), steady(0), fading, steady(0x1p-24), steady(-4.4e-16)} {
		var b bench
		if kept, faulty := b.play(3600, value); kept != 360_000 || faulty > 0 {
			t.Errorf("%d of 360000 values were kept, and %d had a fault", kept, faulty)
		}
	}
}
