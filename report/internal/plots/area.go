package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Area is the inside of a panel. X and Y place a value in it.
type Area struct {
	draw.Canvas
	X, Y func(float64) vg.Length
}

// areaOf keeps a value that is far beyond its axis near enough to be clipped exactly.
func areaOf(c draw.Canvas, p *plot.Plot) Area {
	place := func(axis *plot.Axis, from, length vg.Length) func(float64) vg.Length {
		const farthest = 1e6
		least, size := axis.Min, axis.Max-axis.Min
		return func(value float64) vg.Length {
			return from + length*vg.Length(min(max((value-least)/size, -farthest), farthest))
		}
	}
	return Area{c, place(&p.X, c.Min.X, c.Size().X), place(&p.Y, c.Min.Y, c.Size().Y)}
}

// At places a point.
func (a Area) At(x, y float64) vg.Point { return vg.Point{X: a.X(x), Y: a.Y(y)} }

// Layer draws in a panel.
type Layer func(Area)

// Plot makes a layer a [plot.Plotter].
func (l Layer) Plot(c draw.Canvas, p *plot.Plot) { l(areaOf(c, p)) }

// Upright draws a line from the foot of the panel to its head.
func (a Area) Upright(style draw.LineStyle, x float64) {
	if a.ContainsX(a.X(x)) {
		a.StrokeLine2(style, a.X(x), a.Min.Y, a.X(x), a.Max.Y)
	}
}

// Level draws a line across the panel.
func (a Area) Level(style draw.LineStyle, y float64) {
	if a.ContainsY(a.Y(y)) {
		a.StrokeLine2(style, a.Min.X, a.Y(y), a.Max.X, a.Y(y))
	}
}

// uprightLabel reads upwards from the foot of the panel, with its baseline at x.
func (a Area) uprightLabel(x vg.Length, label string) {
	style := tickStyle
	style.Rotation = math.Pi / 2
	a.FillText(style, vg.Point{X: x, Y: a.Min.Y + 3}, fitted(label, style, a.Size().Y-6))
}
