// Package page sets text, tables and figures on A4 pages, and saves them as a PDF with fpdf. It
// sees to what a document needs whatever it says: nothing cut off, embedded fonts, fixed bytes.
//
// Lengths are in points, from the top left corner of the page.
package page

import (
	"bytes"
	"image/color"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	paperWidth, paperHeight = 595.28, 841.89
	left, right             = 56.0, paperWidth - 42
	width                   = right - left
	top, bottom             = 70.0, paperHeight - 54
)

// Document is filled from the top. Its pages are drawn at the end, when their number is known.
type Document struct {
	Title, Program string
	// Language is that of the captions' numbers, and of the file's properties.
	Language words.Language
	// Date is that of the file's properties.
	Date time.Time
	// Header and Stamp are on every page, as is what Footer returns, on the left and on the right.
	Header, Stamp string
	Footer        func(page, pages int) (string, string)
	// Logo, if any, is in the header of every page but the first.
	Logo *Picture

	pages [][]func(*pen)
	y     float64
	// waiting are headings, which go on the page of whatever follows them.
	waiting []block
	leading bool
	// sections are the page and the height of each numbered heading.
	sections []place
	// tables and figures count those that have a caption.
	tables, figures int
	pictures        []*Picture
	// outline has the level of the last bookmark, and of those that it is under.
	outline []int
}

type place struct {
	page int
	y    float64
}

// block is a stretch of a page that is not split. Its space above is dropped at the top of a page.
type block struct {
	above, height float64
	draw          func(p *pen, y float64)
	placed        func(place)
}

// NewPage makes what follows begin a page.
func (d *Document) NewPage() { d.y = bottom }

// Pages counts those that have been begun.
func (d *Document) Pages() int { return len(d.pages) }

// room is what is left on the page below the waiting headings.
func (d *Document) room() float64 {
	room := bottom - d.y
	for _, b := range d.waiting {
		room -= b.above + b.height
	}
	return room
}

// add puts blocks on one page, with the waiting headings.
func (d *Document) add(blocks ...block) {
	d.waiting = append(d.waiting, blocks...)
	if len(d.pages) == 0 || d.room() < 0 {
		d.pages, d.y = append(d.pages, nil), top
	}
	last := len(d.pages) - 1
	for _, b := range d.waiting {
		if d.y > top {
			d.y += b.above
		}
		y := d.y
		if d.pages[last] = append(d.pages[last], func(p *pen) { b.draw(p, y) }); b.placed != nil {
			b.placed(place{last + 1, y})
		}
		d.y += b.height
	}
	d.waiting = nil
}

// Bytes returns the PDF. The same document gives the same bytes.
func (d *Document) Bytes() ([]byte, error) {
	d.add()
	f := fpdf.New("P", "pt", "A4", "")
	f.SetCatalogSort(true)
	f.SetAutoPageBreak(false, 0)
	f.SetTitle(property(d.Title), true)
	f.SetCreator(property(d.Program), true)
	f.SetLang(d.Language.Code())
	f.SetCreationDate(d.Date)
	f.SetModificationDate(d.Date)
	for _, face := range faces() {
		// fpdf writes into the bytes that it is given.
		f.AddUTF8FontFromBytes(face.name, "", bytes.Clone(face.ttf))
	}
	for i, drawings := range d.pages {
		f.AddPage()
		p := &pen{Fpdf: f}
		d.frame(p, i+1)
		for _, draw := range drawings {
			draw(p)
		}
	}
	var file bytes.Buffer
	if err := f.Output(&file); err != nil {
		return nil, words.Errorf("making the PDF: %w", err)
	}
	return file.Bytes(), nil
}

func (d *Document) frame(p *pen, page int) {
	const headerY, footerY = 32, bottom + 16
	headerWidth := width
	if d.Logo != nil && page > 1 {
		w, h := d.Logo.within(90, 22)
		p.picture(d.Logo, right-w, headerY+22-h, w, h)
		headerWidth -= w + 8
	}
	p.text(small, left, headerY, small.fitted(d.Header, headerWidth))
	p.text(alarm, left, headerY+12, alarm.fitted(d.Stamp, headerWidth))
	p.line(rule, left, headerY+26, right, headerY+26)
	p.line(rule, left, footerY-4, right, footerY-4)
	program, number := d.Footer(page, len(d.pages))
	number = printable(number)
	p.text(small, left, footerY, small.fitted(program, width-small.width(number)-12))
	p.text(small, right-small.width(number), footerY, number)
}

// pen draws on the current page.
type pen struct {
	*fpdf.Fpdf
	face *face
	size float64
}

func rgb(c color.Color) (int, int, int) {
	r, g, b, _ := c.RGBA()
	return int(r >> 8), int(g >> 8), int(b >> 8)
}

// text draws a line whose top is at y.
func (p *pen) text(s style, x, y float64, line string) { p.onBaseline(s, x, y+s.size, line) }

// write draws a text that has no subscript.
func (p *pen) write(s style, x, y float64, text string) {
	if text == "" {
		return
	}
	p.use(s)
	p.SetTextColor(rgb(s.ink))
	p.Text(x, y, text)
}

func (p *pen) use(s style) {
	if face := faces()[s.face]; face != p.face || s.size != p.size {
		p.face, p.size = face, s.size
		p.SetFont(face.name, "", s.size)
	}
}

func (p *pen) line(ink color.Color, x0, y0, x1, y1 float64) {
	p.SetDrawColor(rgb(ink))
	p.SetLineWidth(0.5)
	p.Line(x0, y0, x1, y1)
}

func (p *pen) box(paper color.Color, x, y, w, h float64) {
	p.SetFillColor(rgb(paper))
	p.Rect(x, y, w, h, "F")
}
