package page

import (
	"bytes"
	"image"
	"image/draw"
	"slices"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"github.com/slipbrake/slipbrake/internal/picture"
)

// Picture is one that a document holds, once, however often it is drawn.
type Picture struct {
	data   []byte
	format picture.Format
	// storedPx is widthPx and a white margin, which is never shown.
	widthPx, heightPx, storedPx int
}

// Embed takes in a picture.
func (d *Document) Embed(from picture.Picture) (p *Picture, err error) {
	p = &Picture{widthPx: from.Rect.Dx(), heightPx: from.Rect.Dy(), storedPx: from.Rect.Dx()}
	// fpdf writes pictures of one width in any order, which would change the bytes of the file.
	for slices.ContainsFunc(d.pictures, func(other *Picture) bool { return other.storedPx == p.storedPx }) {
		p.storedPx++
	}
	wider := image.NewRGBA(image.Rect(0, 0, p.storedPx, p.heightPx))
	draw.Draw(wider, wider.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(wider, from.Rect, from.RGBA, image.Point{}, draw.Src)
	from.RGBA = wider
	p.data, p.format, err = from.Encode()
	d.pictures = append(d.pictures, p)
	return p, err
}

// within is the largest size in a box. A picture that is nil has none.
func (p *Picture) within(mostWidth, mostHeight float64) (w, h float64) {
	if p == nil {
		return 0, 0
	}
	scale := min(mostWidth/float64(p.widthPx), mostHeight/float64(p.heightPx))
	return scale * float64(p.widthPx), scale * float64(p.heightPx)
}

func (p *pen) picture(of *Picture, x, y, w, h float64) {
	if of == nil {
		return
	}
	name, options := strconv.Itoa(of.storedPx), fpdf.ImageOptions{ImageType: string(of.format)}
	p.RegisterImageOptionsReader(name, options, bytes.NewReader(of.data))
	p.ClipRect(x, y, w, h, false)
	p.ImageOptions(name, x, y, w*float64(of.storedPx)/float64(of.widthPx), h, false, options, 0, "")
	p.ClipEnd()
}

// Letterhead adds a logo on the left and a mark on the right. Either may be nil.
func (d *Document) Letterhead(logo, mark *Picture) {
	const highest, below = 50, 10
	logoWidth, logoHeight := logo.within(0.5*width, highest)
	markWidth, markHeight := mark.within(0.35*width, highest)
	height := max(logoHeight, markHeight)
	if height == 0 {
		return
	}
	d.add(block{height: height + below, draw: func(p *pen, y float64) {
		p.picture(logo, left, y+(height-logoHeight)/2, logoWidth, logoHeight)
		p.picture(mark, right-markWidth, y+(height-markHeight)/2, markWidth, markHeight)
	}})
}

// Photograph adds a numbered figure, of which two fit a page.
func (d *Document) Photograph(photo *Picture, caption string) {
	const above, highest, together = 8, 290, 4
	w, h := photo.within(width, highest)
	blocks := append([]block{{above: above, height: h + 2, draw: func(p *pen, y float64) {
		p.picture(photo, left, y, w, h)
	}}}, d.figureCaption(caption)...)
	kept := min(len(blocks), together)
	d.Bookmark(caption)
	d.add(blocks[:kept]...)
	d.flow(blocks[kept:])
}
