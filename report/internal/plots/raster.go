package plots

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 170

// raster is gonum/plot's canvas, but shapes each letter only once: that took longer than all the lines.
type raster struct {
	*vgimg.Canvas
	picture *image.RGBA
	colour  color.Color
	// depth counts the pushes. Only within one is the canvas ever moved or turned.
	depth int
}

// sparePixels holds the memory of pictures that have been written.
var sparePixels = sync.Pool{New: func() any { return new([]byte) }}

// withPicture draws the figure, and lends the picture to a function.
func (f *Figure) withPicture(use func(*image.RGBA) error) error {
	width, height := f.Size()
	bounds := image.Rect(0, 0, int(math.Round(width.Dots(dotsPerInch))), int(math.Round(height.Dots(dotsPerInch))))
	pixels, size := sparePixels.Get().(*[]byte), 4*bounds.Dx()*bounds.Dy()
	defer sparePixels.Put(pixels)
	if len(*pixels) < size {
		*pixels = make([]byte, size)
	}
	picture := &image.RGBA{Pix: (*pixels)[:size], Stride: 4 * bounds.Dx(), Rect: bounds}
	pen := gg.NewContextForRGBA(picture)
	pen.SetLineCapButt()
	pen.SetLineJoinBevel()
	pen.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(picture, pen), vgimg.UseDPI(dotsPerInch))
	f.Draw(&raster{Canvas: canvas, picture: picture})
	return use(picture)
}

func (r *raster) Push() {
	r.depth++
	r.Canvas.Push()
}

func (r *raster) Pop() {
	r.depth--
	r.Canvas.Pop()
}

func (r *raster) SetColor(colour color.Color) {
	r.colour = colour
	r.Canvas.SetColor(colour)
}

func (r *raster) FillString(face font.Face, at vg.Point, line string) {
	if r.depth > 0 || r.colour == nil {
		r.Canvas.FillString(face, at, line)
		return
	}
	paint, y := image.NewUniform(r.colour), r.picture.Rect.Dy()-int(math.Round(at.Y.Dots(dotsPerInch)))
	for _, letter := range line {
		x, part := math.Modf(max(0, at.X.Dots(dotsPerInch)))
		mask := shapeOf(face, letter, int(part*phases))
		draw.DrawMask(r.picture, mask.Rect.Add(image.Pt(int(x), y)), paint, image.Point{}, mask, mask.Rect.Min, draw.Over)
		at.X += advance(face.Font, letter)
	}
}

// phases is the number of places within a pixel at which a letter can begin.
const phases = 4

type shapeKey struct {
	font   font.Font
	letter rune
	phase  int
}

var letterShapes sync.Map

// shapeOf returns a letter whose baseline begins at the origin.
func shapeOf(face font.Face, letter rune, phase int) *image.Alpha {
	key := shapeKey{face.Font, letter, phase}
	if known, found := letterShapes.Load(key); found {
		return known.(*image.Alpha)
	}
	shaper := face.FontFace(dotsPerInch)
	defer shaper.Close()
	bounds, mask, from, _, _ := shaper.Glyph(fixed.Point26_6{X: fixed.I(phase) / phases}, letter)
	shape := image.NewAlpha(bounds)
	if mask != nil {
		draw.Draw(shape, bounds, mask, from, draw.Src)
	}
	letterShapes.Store(key, shape)
	return shape
}
