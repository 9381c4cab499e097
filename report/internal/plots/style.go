package plots

import (
	"image/color"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	ink     = color.Gray{Y: 0x1A}
	grey    = color.Gray{Y: 0x60}
	faint   = color.Gray{Y: 0xE2}
	shade   = color.RGBA{0xE3, 0xEE, 0xF7, 0xFF}
	caution = color.RGBA{0xB0, 0x3A, 0x00, 0xFF}

	// colours are from Okabe and Ito's set, which colour-blind readers can tell apart.
	colours = []color.Color{
		color.RGBA{0x00, 0x72, 0xB2, 0xFF}, color.RGBA{0xD5, 0x5E, 0x00, 0xFF}, color.RGBA{0x00, 0x9E, 0x73, 0xFF},
		color.RGBA{0xCC, 0x79, 0xA7, 0xFF}, color.RGBA{0xE6, 0x9F, 0x00, 0xFF}, color.RGBA{0x56, 0xB4, 0xE9, 0xFF}, ink,
	}
	dashes = [][]vg.Length{nil, {7, 3}, {1.5, 2}, {8, 2, 1.5, 2}, {3, 3}}
	shapes = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{},
		draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.CrossGlyph{}, draw.PlusGlyph{},
	}
)

func nthLine(n int) draw.LineStyle {
	return draw.LineStyle{Color: colours[n%len(colours)], Width: 1.2, Dashes: dashes[n%len(dashes)]}
}

func nthGlyph(n int) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colours[n%len(colours)], Radius: 3.5, Shape: heavy{shapes[n%len(shapes)]}}
}

// heavy draws a glyph with a thicker outline than gonum/plot's hairline, which is lost in print.
type heavy struct{ draw.GlyphDrawer }

func (h heavy) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	h.GlyphDrawer.DrawGlyph(&draw.Canvas{Canvas: heavyPen{c.Canvas}, Rectangle: c.Rectangle}, style, at)
}

type heavyPen struct{ vg.Canvas }

func (p heavyPen) SetLineWidth(vg.Length) { p.Canvas.SetLineWidth(1.3) }

// lettering is aligned to the left, on its baseline.
func lettering(sizePt vg.Length, colour color.Color) text.Style {
	return text.Style{Color: colour, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: sizePt}, Handler: plot.DefaultTextHandler}
}

func bold(style text.Style) text.Style {
	style.Font.Weight = xfont.WeightBold
	return style
}

func fillBox(c draw.Canvas, fill color.Color, x0, y0, x1, y1 vg.Length) {
	c.SetColor(fill)
	c.Fill(vg.Rectangle{Min: vg.Point{X: x0, Y: y0}, Max: vg.Point{X: x1, Y: y1}}.Path())
}
