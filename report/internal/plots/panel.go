package plots

import (
	"cmp"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Panel is a frame with two axes, in which any plotter of gonum/plot can draw.
type Panel struct {
	// Title names the vertical axis. It stands above the panel, with the Legend to its right.
	Title  string
	Legend []Entry
	// XLabel is empty where the panel below has the same axis, and names it.
	XLabel string
	X, Y   Span
	// XTicks, if set, replace round numbers.
	XTicks []plot.Tick
	// Share is its height beside the other panels of its column, where 0 means 1.
	Share  float64
	layers []plot.Plotter
}

// Add draws over what was added before.
func (p *Panel) Add(layers ...plot.Plotter) { p.layers = append(p.layers, layers...) }

// Column is a stack of panels. Share is its width beside the other columns, where 0 means 1.
type Column struct {
	Panels []*Panel
	Share  float64
}

const (
	tickLength, panelGap = vg.Length(2.5), vg.Length(3)
	xTicksApart          = vg.Length(27)
	yTicksApart          = vg.Length(10.5)
)

// draw gives the panels one left edge, so that those with one axis can be read together.
func (c Column) draw(canvas draw.Canvas, l words.Language) {
	width, free := canvas.Size().X, canvas.Size().Y
	var shares float64
	for _, p := range c.Panels {
		free, shares = free-p.headHeight(width)-p.footHeight(width), shares+cmp.Or(p.Share, 1)
	}
	heights, yTicks := make([]vg.Length, len(c.Panels)), make([][]plot.Tick, len(c.Panels))
	indent := vg.Length(13)
	for i, p := range c.Panels {
		heights[i] = max(leading, free*vg.Length(cmp.Or(p.Share, 1)/shares))
		yTicks[i] = p.Y.ticks(l, heights[i], max(yTicksApart, heights[i]/11))
		for _, tick := range yTicks[i] {
			indent = max(indent, tickStyle.Width(tick.Label))
		}
	}
	for i, p := range c.Panels {
		p.drawHead(canvas)
		inside := canvas
		inside.Min.X += indent + 2*tickLength
		inside.Max.Y -= p.headHeight(width)
		inside.Min.Y = inside.Max.Y - heights[i]
		p.draw(inside, l, yTicks[i], width)
		canvas.Max.Y = inside.Min.Y - p.footHeight(width)
	}
}

func (p *Panel) placeLegend(width vg.Length) (places []vg.Point, lines int) {
	return flow(p.Legend, titleStyle.Width(p.Title)+entryGap, width, true)
}

func (p *Panel) headHeight(width vg.Length) vg.Length {
	_, lines := p.placeLegend(width)
	return vg.Length(max(1, lines))*leading + 2.6
}

func (p *Panel) drawHead(c draw.Canvas) {
	corner := vg.Point{X: c.Min.X, Y: c.Max.Y - leading + 1.5}
	c.FillText(titleStyle, corner, fitted(p.Title, titleStyle, c.Size().X))
	places, _ := p.placeLegend(c.Size().X)
	for i, e := range p.Legend {
		e.draw(c, corner.Add(places[i]), c.Size().X)
	}
}

// tickHeight is more than a line where the names on the axis would touch, and so stand upright.
func (p *Panel) tickHeight(width vg.Length) vg.Length {
	var widest vg.Length
	for _, tick := range p.XTicks {
		widest = max(widest, tickStyle.Width(tick.Label))
	}
	if widest*vg.Length(len(p.XTicks)) > 0.8*width {
		return max(widest, leading) + 1
	}
	return leading
}

func (p *Panel) footHeight(width vg.Length) vg.Length {
	if p.XLabel == "" {
		return panelGap
	}
	return tickLength + p.tickHeight(width) + leading + panelGap
}

func (p *Panel) draw(inside draw.Canvas, l words.Language, yTicks []plot.Tick, columnWidth vg.Length) {
	scales := &plot.Plot{
		X: plot.Axis{Min: p.X.Least, Max: p.X.Most, Scale: plot.LinearScale{}},
		Y: plot.Axis{Min: p.Y.Least, Max: p.Y.Most, Scale: plot.LinearScale{}},
	}
	a, xTicks := areaOf(inside, scales), p.XTicks
	if xTicks == nil {
		xTicks = p.X.ticks(l, inside.Size().X, xTicksApart)
	}
	var grid, frame vg.Path
	add := func(path *vg.Path, x0, y0, x1, y1 vg.Length) {
		path.Move(vg.Point{X: x0, Y: y0})
		path.Line(vg.Point{X: x1, Y: y1})
	}
	for _, tick := range xTicks {
		x := a.X(tick.Value)
		add(&grid, x, a.Min.Y, x, a.Max.Y)
		add(&frame, x, a.Min.Y, x, a.Min.Y-tickLength)
	}
	beside := tickStyle
	beside.XAlign, beside.YAlign = draw.XRight, draw.YCenter
	for _, tick := range yTicks {
		y := a.Y(tick.Value)
		add(&grid, a.Min.X, y, a.Max.X, y)
		add(&frame, a.Min.X, y, a.Min.X-tickLength, y)
		a.FillText(beside, vg.Point{X: a.Min.X - tickLength - 1.5, Y: y}, tick.Label)
	}
	a.SetLineStyle(draw.LineStyle{Color: faint, Width: 0.35})
	a.Stroke(grid)
	for _, layer := range p.layers {
		layer.Plot(inside, scales)
	}
	a.SetLineStyle(draw.LineStyle{Color: grey, Width: 0.5})
	a.Stroke(append(frame, inside.Path()...))
	if p.XLabel != "" {
		p.drawFoot(a, xTicks, p.tickHeight(columnWidth))
	}
}

func (p *Panel) drawFoot(a Area, ticks []plot.Tick, tickHeight vg.Length) {
	below, y := tickStyle, a.Min.Y-tickLength-1.5
	below.XAlign, below.YAlign = draw.XCenter, draw.YTop
	name := below
	if tickHeight > leading {
		below.Rotation, below.XAlign, below.YAlign = math.Pi/2, draw.XRight, draw.YCenter
	}
	for _, tick := range ticks {
		x := a.X(tick.Value)
		if below.Rotation == 0 {
			x = min(x, a.Max.X-below.Width(tick.Label)/2)
		}
		a.FillText(below, vg.Point{X: x, Y: y}, tick.Label)
	}
	a.FillText(name, vg.Point{X: a.Center().X, Y: y - tickHeight}, p.XLabel)
}
