package plots

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	ink     = color.Gray{Y: 0x1A}
	grey    = color.Gray{Y: 0x60}
	faint   = color.Gray{Y: 0xD8}
	shade   = color.RGBA{0xD9, 0xE7, 0xF3, 0xFF}
	caution = color.RGBA{0xB0, 0x3A, 0x00, 0xFF}

	// colours are from Okabe and Ito's set, which colour-blind readers can tell apart. The pale
	// ones are darkened, so as not to fade in a grey print.
	colours = []color.Color{
		color.RGBA{0x00, 0x72, 0xB2, 0xFF}, color.RGBA{0xD5, 0x5E, 0x00, 0xFF}, color.RGBA{0x00, 0x9E, 0x73, 0xFF},
		color.RGBA{0xB0, 0x55, 0x8A, 0xFF}, color.RGBA{0xA8, 0x74, 0x00, 0xFF}, color.RGBA{0x3D, 0x94, 0xC6, 0xFF}, ink,
	}
	dashes = [][]vg.Length{nil, {4.5, 2}, {1, 1.4}, {5.5, 1.5, 1, 1.5}, {2.2, 2.2}}
	shapes = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{},
		draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.CrossGlyph{}, draw.PlusGlyph{},
	}
)

// NthLine differs from its neighbours in its dashes as well as its colour.
func NthLine(n int) draw.LineStyle {
	return draw.LineStyle{Color: colours[n%len(colours)], Width: 0.95, Dashes: dashes[n%len(dashes)]}
}

// NthGlyph has the colour of [NthLine], and a shape of its own.
func NthGlyph(n int) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colours[n%len(colours)], Radius: 2.4, Shape: heavy{shapes[n%len(shapes)]}}
}

// heavy draws a glyph with a thicker outline than gonum/plot's hairline, which is lost in print.
type heavy struct{ draw.GlyphDrawer }

func (h heavy) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	h.GlyphDrawer.DrawGlyph(&draw.Canvas{Canvas: heavyPen{c.Canvas}, Rectangle: c.Rectangle}, style, at)
}

type heavyPen struct{ vg.Canvas }

func (p heavyPen) SetLineWidth(vg.Length) { p.Canvas.SetLineWidth(0.9) }

func fillBox(c draw.Canvas, fill color.Color, x0, y0, x1, y1 vg.Length) {
	c.SetColor(fill)
	c.Fill(vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}.Path())
}
