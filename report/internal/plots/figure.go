package plots

import (
	"image/color"
	"strings"
	"sync"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	figureWidth       = 10 * vg.Inch
	usualPanelsHeight = 4.9 * vg.Inch
	margin, leading   = vg.Length(12), vg.Length(14)
	sampleWidth       = vg.Length(28)
)

// Figure is a title, a grid of panels and a legend.
type Figure struct {
	// Name is fit for a file, and has no extension.
	Name string

	stamp, title, footer string
	captions             []string
	panels               [][]*plot.Plot
	panelsHeight         vg.Length
	legend               []entry
	// drawing is held while the panels are drawn, since gonum/plot writes to them.
	drawing sync.Mutex
}

// entry is one item of a legend. What it does not use is zero.
type entry struct {
	label string
	line  draw.LineStyle
	glyph draw.GlyphStyle
	fill  color.Color
}

// Size is what the figure needs: its height grows with its captions and legend.
func (f *Figure) Size() (width, height vg.Length) {
	_, legendRows := f.placeLegend()
	lines := len(f.headLines()) + legendRows + 1
	return figureWidth, 4*margin + vg.Length(lines)*leading + f.panelsHeight
}

// Draw draws the figure on a canvas of its Size. For another size, scale the canvas.
func (f *Figure) Draw(canvas vg.Canvas) {
	f.drawing.Lock()
	defer f.drawing.Unlock()
	width, height := f.Size()
	c := draw.Crop(draw.NewCanvas(canvas, width, height), margin, -margin, margin, -margin)
	for _, line := range f.headLines() {
		c.Max.Y -= leading
		c.FillText(line.style, vg.Point{X: c.Min.X, Y: c.Max.Y}, line.text)
	}
	c.Max.Y -= margin

	panels := c
	panels.Min.Y = c.Max.Y - f.panelsHeight
	tiles := draw.Tiles{Rows: len(f.panels), Cols: len(f.panels[0]), PadX: 14, PadY: 8}
	for r, row := range plot.Align(f.panels, tiles, panels) {
		for i, tile := range row {
			f.panels[r][i].Draw(tile)
		}
	}

	places, _ := f.placeLegend()
	for i, e := range f.legend {
		e.draw(c, vg.Point{X: c.Min.X + places[i].X, Y: panels.Min.Y - margin - places[i].Y})
	}
	c.FillText(lettering(8, grey), c.Min, f.footer)
}

type headLine struct {
	text  string
	style text.Style
}

func (f *Figure) headLines() (lines []headLine) {
	add := func(content string, style text.Style) {
		for _, line := range wrap(content, style, figureWidth-2*margin) {
			lines = append(lines, headLine{line, style})
		}
	}
	add(f.stamp, bold(lettering(10, caution)))
	add(f.title, bold(lettering(12, ink)))
	for _, caption := range f.captions {
		add(caption, lettering(10, ink))
	}
	return lines
}

func wrap(content string, style text.Style, width vg.Length) (lines []string) {
	for word := range strings.FieldsSeq(content) {
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// placeLegend sets the entries in as many equal columns as fit. Y counts downwards.
func (f *Figure) placeLegend() (places []vg.Point, rows int) {
	var width vg.Length
	for _, e := range f.legend {
		width = max(width, sampleWidth+lettering(9, ink).Width(e.label)+22)
	}
	for i := range f.legend {
		columns := max(1, int((figureWidth-2*margin)/width))
		rows = i/columns + 1
		places = append(places, vg.Point{X: vg.Length(i%columns) * width, Y: vg.Length(i/columns)*leading + leading/4})
	}
	return places, rows
}

func (e entry) draw(c draw.Canvas, at vg.Point) {
	if e.fill != nil {
		fillBox(c, e.fill, at.X, at.Y-4, at.X+sampleWidth, at.Y+4)
	}
	if e.line.Width > 0 {
		c.StrokeLine2(e.line, at.X, at.Y, at.X+sampleWidth, at.Y)
	}
	c.DrawGlyphNoClip(e.glyph, vg.Point{X: at.X + sampleWidth/2, Y: at.Y})
	c.FillText(lettering(9, ink), vg.Point{X: at.X + sampleWidth + 5, Y: at.Y - 3}, e.label)
}
