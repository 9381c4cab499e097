package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// span is the range of an axis.
type span struct{ least, most float64 }

func emptySpan() span { return span{math.Inf(1), math.Inf(-1)} }

func (s span) with(values ...float64) span {
	// A sensor's error code can be the largest number there is, and no axis could hold its margin.
	const farthest = 1e100
	for _, v := range values {
		v = min(max(v, -farthest), farthest)
		s.least, s.most = min(s.least, v), max(s.most, v)
	}
	return s
}

// padded adds a share at each end, and gives a constant some room.
func (s span) padded(share float64) span {
	switch size := math.Abs(s.most); {
	case s.least > s.most:
		return span{0, 1}
	case s.most-s.least <= 1e-9*max(1, size):
		return span{s.least - max(1, size/100), s.most + max(1, size/100)}
	}
	pad := share * (s.most - s.least)
	return span{s.least - pad, s.most + pad}
}

// ticks are at most ten, at multiples of 1, 2 or 5.
func (b *builder) ticks(s span) plot.ConstantTicks {
	power := math.Floor(math.Log10((s.most - s.least) / 9))
	step := math.Pow(10, power)
	for _, factor := range []float64{2, 2.5, 2} {
		if (s.most-s.least)/step > 9 {
			step *= factor
		}
	}
	decimals := int(max(0, -math.Floor(math.Log10(step)+1e-9)))
	var ticks plot.ConstantTicks
	for k := int64(math.Ceil(s.least / step)); float64(k)*step <= s.most; k++ {
		tick := plot.Tick{Value: float64(k) * step}
		if tick.Label = b.Textf("%.*f", decimals, tick.Value); math.Abs(tick.Value) >= 1e9 {
			tick.Label = b.Textf("%.4g", tick.Value)
		}
		ticks = append(ticks, tick)
	}
	return ticks
}

func (b *builder) newPanel(xLabel string, x span, yLabel string, y span) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	set := func(axis *plot.Axis, label string, s span) {
		axis.Min, axis.Max, axis.Padding, axis.Tick.Marker = s.least, s.most, 0, b.ticks(s)
		axis.Label.Text, axis.Label.Padding, axis.Tick.Length = label, 3, 4
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = lettering(10, ink).Font, lettering(9, ink).Font
	}
	set(&p.X, xLabel, x)
	set(&p.Y, yLabel, y)
	return p
}

// area is the inside of a panel.
type area struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

func (a area) at(x, y float64) vg.Point { return vg.Point{X: a.x(x), Y: a.y(y)} }

// layer draws in a panel, over the layers before it.
type layer func(area)

func (l layer) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	l(area{c, x, y})
}

func grid(p *plot.Plot) layer {
	return func(a area) {
		style := draw.LineStyle{Color: faint, Width: 0.5}
		for _, tick := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
			a.upright(style, tick.Value)
		}
		for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
			a.level(style, tick.Value)
		}
	}
}

func (a area) upright(style draw.LineStyle, x float64) {
	if a.ContainsX(a.x(x)) {
		a.StrokeLine2(style, a.x(x), a.Min.Y, a.x(x), a.Max.Y)
	}
}

func (a area) level(style draw.LineStyle, y float64) {
	a.StrokeLine2(style, a.Min.X, a.y(y), a.Max.X, a.y(y))
}

// uprightLabel reads upwards, with its baseline at x: from the foot of the panel, or up to its head.
func (a area) uprightLabel(x vg.Length, atHead bool, label string) {
	style, y := lettering(9, ink), a.Min.Y+4
	if style.Rotation = math.Pi / 2; atHead {
		style.XAlign, y = draw.XRight, a.Max.Y-4
	}
	a.FillText(style, vg.Point{X: x, Y: y}, label)
}
