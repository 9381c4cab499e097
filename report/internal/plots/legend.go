package plots

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const sampleWidth, sampleGap, entryGap = vg.Length(16), vg.Length(3), vg.Length(9)

// Entry is one item of a legend. What it does not use is zero.
type Entry struct {
	Label string
	Line  draw.LineStyle
	Glyph draw.GlyphStyle
	Fill  color.Color
	// upright turns the sample of the line, as a mark in time is drawn.
	upright bool
}

func (e Entry) sampleWidth() vg.Length {
	switch {
	case e.upright:
		return 2
	case e.Line.Width > 0:
		return sampleWidth
	case e.Fill != nil, e.Glyph.Shape != nil:
		return sampleWidth / 2
	}
	return 0
}

func (e Entry) width() vg.Length { return e.sampleWidth() + sampleGap + tickStyle.Width(e.Label) }

// flow sets entries in lines of a width, the first of which is indented. It gives where each baseline begins.
func flow(entries []Entry, indent, width vg.Length, toTheRight bool) (places []vg.Point, lines int) {
	at, first := vg.Point{X: indent}, 0
	endLine := func() {
		for ; toTheRight && first < len(places); first++ {
			places[first].X += max(0, width-at.X+entryGap)
		}
		at, lines = vg.Point{Y: at.Y - leading}, lines+1
	}
	for _, e := range entries {
		if at.X > 0 && at.X+e.width() > width {
			endLine()
		}
		places = append(places, at)
		at.X += e.width() + entryGap
	}
	if len(entries) > 0 {
		endLine()
	}
	return places, lines
}

func (e Entry) draw(c draw.Canvas, at vg.Point, most vg.Length) {
	const half = 3
	width, y := e.sampleWidth(), at.Y+smallPt*capHeight/2
	if e.Fill != nil {
		fillBox(c, e.Fill, at.X, y-half, at.X+width, y+half)
	}
	if e.upright {
		c.StrokeLine2(e.Line, at.X+width/2, y-half-1, at.X+width/2, y+half+1)
	} else if e.Line.Width > 0 {
		c.StrokeLine2(e.Line, at.X, y, at.X+width, y)
	}
	c.DrawGlyphNoClip(e.Glyph, vg.Point{X: at.X + width/2, Y: y})
	c.FillText(tickStyle, vg.Point{X: at.X + width + sampleGap, Y: at.Y}, fitted(e.Label, tickStyle, most-width-sampleGap))
}
