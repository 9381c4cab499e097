package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Span is the range of an axis.
type Span struct{ Least, Most float64 }

// EmptySpan holds no value yet. The zero Span holds 0.
func EmptySpan() Span { return Span{math.Inf(1), math.Inf(-1)} }

// With widens the span to hold some values.
func (s Span) With(values ...float64) Span {
	// A sensor's error code can be the largest number there is, and no axis could hold its margin.
	const farthest = 1e100
	for _, v := range values {
		if !math.IsNaN(v) {
			v = min(max(v, -farthest), farthest)
			s.Least, s.Most = min(s.Least, v), max(s.Most, v)
		}
	}
	return s
}

// Padded adds a share at each end, and gives a constant some room.
func (s Span) Padded(share float64) Span {
	switch size := math.Abs(s.Most); {
	case s.Least > s.Most:
		return Span{0, 1}
	case s.Most-s.Least <= 1e-9*max(1, size):
		return Span{s.Least - max(1, size/100), s.Most + max(1, size/100)}
	}
	pad := share * (s.Most - s.Least)
	return Span{s.Least - pad, s.Most + pad}
}

// ticks are at multiples of 1, 2 or 5, and as close as they may be on an axis of some length. There are at least two.
func (s Span) ticks(l words.Language, length, apart vg.Length) (ticks []plot.Tick) {
	leastStep := (s.Most - s.Least) / max(2, float64(length/apart))
	step := math.Pow(10, math.Floor(math.Log10(leastStep)))
	for _, factor := range []float64{2, 2.5, 2} {
		if wider := step * factor; step < leastStep && math.Floor(s.Most/wider) > math.Ceil(s.Least/wider) {
			step = wider
		} else {
			break
		}
	}
	decimals := int(max(0, -math.Floor(math.Log10(step)+1e-9)))
	for k := int64(math.Ceil(s.Least / step)); float64(k)*step <= s.Most; k++ {
		tick := plot.Tick{Value: float64(k) * step}
		tick.Label = l.Textf("%.*f", decimals, tick.Value)
		if math.Abs(tick.Value) >= 1e9 {
			tick.Label = l.Textf("%.4g", tick.Value)
		}
		ticks = append(ticks, tick)
	}
	return ticks
}
