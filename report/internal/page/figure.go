package page

import (
	"image"
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Drawing is a figure of gonum/plot.
type Drawing interface {
	Size() (width, height vg.Length)
	Draw(vg.Canvas)
}

// Figure adds a drawing as lines and text, which stay sharp and can be searched, with a numbered caption
// below. It is as wide as the page, unless a little less lets two share one, or lets it end this one.
func (d *Document) Figure(drawing Drawing, caption string) {
	const above, leastShare = 8, 0.88
	below := d.figureCaption(caption)
	around := float64(above)
	for _, b := range below {
		around += b.above + b.height
	}
	w, h := drawing.Size()
	scale := min(width/w.Points(), (bottom-top-60-around)/h.Points())
	least := leastShare * scale
	for _, room := range []float64{(bottom - top) / 2, d.room() - 1} {
		if smaller := (room - around) / h.Points(); smaller < scale && smaller > least {
			scale = smaller
		}
	}
	drawn := block{above: above, height: scale * h.Points(), draw: func(p *pen, y float64) {
		drawing.Draw(&canvas{pen: p, canvasState: canvasState{
			matrix: matrix{scale, 0, 0, -scale, left, y + scale*h.Points()}, colour: color.Black, lineWidth: 1,
		}})
		p.SetDashPattern(nil, 0)
	}}
	d.add(append([]block{drawn}, below...)...)
}

// matrix takes (x, y) to (a·x + c·y + e, b·x + d·y + f) on the page.
type matrix struct{ a, b, c, d, e, f float64 }

func (m matrix) at(p vg.Point) (x, y float64) {
	return m.a*p.X.Points() + m.c*p.Y.Points() + m.e, m.b*p.X.Points() + m.d*p.Y.Points() + m.f
}

func (m matrix) scale() float64 { return math.Hypot(m.a, m.b) }

type canvasState struct {
	matrix
	colour    color.Color
	lineWidth vg.Length
	dashes    []vg.Length
}

// canvas draws with the document's own fonts. That of gonum/plot makes a file of its own, and loses Greek letters.
type canvas struct {
	pen *pen
	canvasState
	saved []canvasState
}

func (c *canvas) SetLineWidth(w vg.Length)                    { c.lineWidth = w }
func (c *canvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.dashes = dashes }
func (c *canvas) Translate(p vg.Point)                        { c.e, c.f = c.at(p) }
func (c *canvas) Scale(x, y float64)                          { c.a, c.b, c.c, c.d = c.a*x, c.b*x, c.c*y, c.d*y }
func (c *canvas) Push()                                       { c.saved = append(c.saved, c.canvasState) }

func (c *canvas) Pop() {
	last := len(c.saved) - 1
	c.canvasState, c.saved = c.saved[last], c.saved[:last]
}

func (c *canvas) SetColor(colour color.Color) {
	if c.colour = colour; colour == nil {
		c.colour = color.Black
	}
}

func (c *canvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.a, c.b, c.c, c.d = c.a*cos+c.c*sin, c.b*cos+c.d*sin, c.c*cos-c.a*sin, c.d*cos-c.b*sin
}

func (c *canvas) Stroke(path vg.Path) {
	if c.lineWidth <= 0 {
		return
	}
	dashes := make([]float64, len(c.dashes))
	for i, dash := range c.dashes {
		dashes[i] = dash.Points() * c.scale()
	}
	c.pen.SetDashPattern(dashes, 0)
	c.pen.SetLineWidth(c.lineWidth.Points() * c.scale())
	c.pen.SetDrawColor(rgb(c.colour))
	c.trace(path, "D")
}

func (c *canvas) Fill(path vg.Path) {
	c.pen.SetFillColor(rgb(c.colour))
	c.trace(path, "F")
}

func (c *canvas) trace(path vg.Path, paint string) {
	var begun bool
	to := func(p vg.Point, move bool) {
		if move || !begun {
			c.pen.MoveTo(c.at(p))
		} else {
			c.pen.LineTo(c.at(p))
		}
		begun = true
	}
	for _, part := range path {
		switch part.Type {
		case vg.ArcComp: // only glyphs have arcs, and are too small to show the corners
			const steps = 24
			for i := range steps + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/steps)
				to(part.Pos.Add(vg.Point{X: part.Radius * vg.Length(cos), Y: part.Radius * vg.Length(sin)}), false)
			}
		case vg.CloseComp:
			c.pen.ClosePath()
		case vg.CurveComp:
			c.pen.SetError(words.Errorf("a figure has a Bézier curve, which cannot be drawn"))
		default:
			to(part.Pos, part.Type == vg.MoveComp)
		}
	}
	if begun {
		c.pen.DrawPath(paint)
	}
}

func (c *canvas) FillString(f font.Face, at vg.Point, text string) {
	s := style{regularFace, f.Font.Size.Points() * c.scale(), c.colour}
	if f.Font.Weight == xfont.WeightBold {
		s.face = boldFace
	}
	// A character that is spelt out takes more room than the figure has left for it.
	if spelt := printable(text); spelt != text {
		s.size, text = s.size*min(1, f.Width(text).Points()*c.scale()/s.width(spelt)), spelt
	}
	x, y := c.at(at)
	degrees := math.Atan2(-c.b, c.a) * 180 / math.Pi
	if degrees == 0 {
		c.pen.onBaseline(s, x, y, text)
		return
	}
	c.pen.TransformBegin()
	c.pen.TransformRotate(degrees, x, y)
	c.pen.onBaseline(s, x, y, text)
	c.pen.TransformEnd()
	c.pen.face = nil // the font ends with the transformation
}

func (c *canvas) DrawImage(vg.Rectangle, image.Image) {
	c.pen.SetError(words.Errorf("a figure has a picture, which cannot be drawn"))
}
