package plots

import (
	"cmp"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/internal/words"
)

// A figure is drawn at the size at which it is printed: as wide as the text of an A4 page.
const (
	figureWidth, usualPanelsHeight = vg.Length(496), vg.Length(210)
	margin, leading, columnGap     = vg.Length(10), vg.Length(9.5), vg.Length(12)
)

// Figure is columns of panels, with a legend and notes below. Several goroutines may draw it at once.
type Figure struct {
	// Name is fit for a file, and has no extension.
	Name string
	// Title, Stamp and Footer frame the figure in a file of its own. A document has a caption instead.
	Title, Stamp, Footer string
	Notes                []string
	Language             words.Language
	Columns              []Column
	// PanelsHeight takes in the panels' titles and axes. It has a usual value.
	PanelsHeight vg.Length
	Legend       []Entry
	// FileOnly says that it would add nothing to a document which has the other figures.
	FileOnly bool
}

// Bare is a figure without its title, stamp and footer.
type Bare struct{ f *Figure }

// Bare returns the figure as a document shows it.
func (f *Figure) Bare() Bare { return Bare{f} }

// Size is what the figure needs: its height grows with its legend and notes.
func (b Bare) Size() (width, height vg.Length) {
	_, legendLines := flow(b.f.Legend, 0, figureWidth, false)
	return figureWidth, b.panelsHeight() + vg.Length(legendLines+len(b.noteLines()))*leading
}

func (b Bare) panelsHeight() vg.Length { return cmp.Or(b.f.PanelsHeight, usualPanelsHeight) }

func (b Bare) noteLines() (lines []string) {
	for _, note := range b.f.Notes {
		lines = append(lines, wrap(note, noteStyle)...)
	}
	return lines
}

// Draw draws the figure on a canvas of its Size. For another size, scale the canvas.
func (b Bare) Draw(canvas vg.Canvas) {
	width, height := b.Size()
	b.draw(draw.NewCanvas(canvas, width, height))
}

func (b Bare) draw(c draw.Canvas) {
	f, panels := b.f, c
	panels.Min.Y = c.Max.Y - b.panelsHeight()
	var shares float64
	for _, column := range f.Columns {
		shares += cmp.Or(column.Share, 1)
	}
	free := figureWidth - vg.Length(len(f.Columns)-1)*columnGap
	for _, column := range f.Columns {
		panels.Max.X = panels.Min.X + free*vg.Length(cmp.Or(column.Share, 1)/shares)
		column.draw(panels, f.Language)
		panels.Min.X = panels.Max.X + columnGap
	}
	at := vg.Point{X: c.Min.X, Y: panels.Min.Y - smallPt}
	places, lines := flow(f.Legend, 0, figureWidth, false)
	for i, e := range f.Legend {
		e.draw(c, at.Add(places[i]), figureWidth)
	}
	at.Y -= vg.Length(lines) * leading
	for _, line := range b.noteLines() {
		c.FillText(noteStyle, at, line)
		at.Y -= leading
	}
}

const headLeading = vg.Length(12)

// Size is what the whole figure needs.
func (f *Figure) Size() (width, height vg.Length) {
	width, height = f.Bare().Size()
	return width + 2*margin, height + 3*margin + vg.Length(len(f.headLines()))*headLeading + leading
}

// Draw draws the whole figure on a canvas of its Size.
func (f *Figure) Draw(canvas vg.Canvas) {
	width, height := f.Size()
	c := draw.Crop(draw.NewCanvas(canvas, width, height), margin, -margin, margin, -margin)
	for _, line := range f.headLines() {
		c.Max.Y -= headLeading
		c.FillText(line.style, vg.Point{X: c.Min.X, Y: c.Max.Y + 3}, line.text)
	}
	c.Max.Y -= margin / 2
	f.Bare().draw(c)
	c.FillText(Lettering(smallPt, grey), c.Min, f.Footer)
}

type headLine struct {
	text  string
	style text.Style
}

func (f *Figure) headLines() (lines []headLine) {
	for _, head := range []headLine{{f.Stamp, bold(Lettering(8, caution))}, {f.Title, bold(Lettering(9.5, ink))}} {
		for _, line := range wrap(head.text, head.style) {
			lines = append(lines, headLine{line, head.style})
		}
	}
	return lines
}
