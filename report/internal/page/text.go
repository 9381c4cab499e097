package page

import (
	"image/color"
	"strconv"
)

// lines returns a block for each line of a text.
func lines(s style, text string, above float64) (blocks []block) {
	for _, line := range s.wrap(text, width) {
		blocks = append(blocks, block{above: above, height: s.leading(), draw: func(p *pen, y float64) { p.text(s, left, y, line) }})
		above = 0
	}
	return blocks
}

// flow lets blocks run over pages, but keeps a few together.
func (d *Document) flow(blocks []block) {
	const few = 6
	switch {
	case len(blocks) == 0:
	case len(blocks) <= few && d.leading:
		d.waiting = append(d.waiting, blocks...)
	case len(blocks) <= few:
		d.add(blocks...)
	default:
		d.add(blocks[:2]...)
		for _, b := range blocks[2:] {
			d.add(b)
		}
	}
}

// Lead keeps the short texts that write adds on the page of what follows them.
func (d *Document) Lead(write func()) {
	d.leading = true
	write()
	d.leading = false
}

// Headline is the document's title, and what it is about.
func (d *Document) Headline(text, about string) {
	d.waiting = append(d.waiting, d.bookmark(text, sectionLevel))
	d.add(append(lines(title, text, 0), lines(style{regularFace, 11, navy}, about, 1)...)...)
}

// Section begins the next numbered section.
func (d *Document) Section(text string) {
	number := len(d.sections)
	d.sections, text = append(d.sections, place{}), numbered(number, text)
	mark := d.bookmark(text, sectionLevel)
	mark.above, mark.placed = 16, func(at place) { d.sections[number] = at }
	d.waiting = append(d.waiting, mark)
	d.waiting = append(d.waiting, lines(heading, text, 0)...)
}

func numbered(index int, text string) string { return strconv.Itoa(index+1) + "\u00a0\u00a0" + text }

// Heading begins a part of a section. It must be a few lines at most.
func (d *Document) Heading(text string) {
	mark := d.bookmark(text, headingLevel)
	mark.above = 10
	d.waiting = append(append(d.waiting, mark), lines(minor, text, 0)...)
}

// Contents lists the sections that will follow, with their pages.
func (d *Document) Contents(sections []string) {
	var blocks []block
	for i, text := range sections {
		blocks = append(blocks, block{above: 2, height: body.leading(), draw: func(p *pen, y float64) {
			at, link := d.sections[i], p.AddLink()
			number := strconv.Itoa(at.page)
			p.text(body, left, y, body.fitted(numbered(i, text), width-30))
			p.text(body, right-body.width(number), y, number)
			p.line(calmPaper, left, y+body.leading()+1, right, y+body.leading()+1)
			p.SetLink(link, at.y, at.page)
			p.Link(left, y, width, body.leading(), link)
		}})
	}
	d.add(blocks...)
}

// Paragraph adds running text. Like the other kinds of text, it adds nothing if it is empty.
func (d *Document) Paragraph(text string) { d.flow(lines(body, text, 5)) }

// Note adds small print.
func (d *Document) Note(text string) { d.flow(lines(small, text, 4)) }

// Banner adds a text that must not be missed.
func (d *Document) Banner(text string) { d.banner(navy, calmPaper, text) }

// Caution adds a text that limits a result.
func (d *Document) Caution(text string) { d.banner(rust, cautionPaper, text) }

func (d *Document) banner(ink, paper color.Color, text string) {
	const padding = 4
	s := style{boldFace, 9, ink}
	wrapped := s.wrap(text, width-4*padding)
	blocks := make([]block, len(wrapped))
	for i, line := range wrapped {
		var over float64
		b := &blocks[i]
		if b.height = s.leading(); i == 0 {
			b.above, b.height, over = 6, b.height+padding, padding
		}
		if i == len(wrapped)-1 {
			b.height += padding
		}
		b.draw = func(p *pen, y float64) {
			const overlap = 0.3 // which keeps viewers from showing a seam
			p.box(paper, left, y, width, b.height+overlap)
			p.box(ink, left, y, 2.5, b.height+overlap)
			p.text(s, left+2*padding, y+over, line)
		}
	}
	d.flow(blocks)
}

// Signature leaves room to write above each caption.
func (d *Document) Signature(captions ...string) {
	const room, gap = 30, 18
	each := (width + gap) / float64(len(captions))
	wrapped, most := make([][]string, len(captions)), 0
	for i, caption := range captions {
		wrapped[i] = small.wrap(caption, each-gap)
		most = max(most, len(wrapped[i]))
	}
	d.add(block{above: 4, height: room + float64(most)*small.leading(), draw: func(p *pen, y float64) {
		for i := range captions {
			x := left + float64(i)*each
			p.line(ink, x, y+room-2, x+each-gap, y+room-2)
			for n, line := range wrapped[i] {
				p.text(small, x, y+room+float64(n)*small.leading(), line)
			}
		}
	}})
}
