package picture

import (
	"image"
	"image/draw"
)

const bytesPerPixel = 4

// shrunk lays a picture on white, and averages squares of pixels. It works a row at a time, since the smooth scalers of
// x/image/draw take hundreds of megabytes for a photograph.
func shrunk(from image.Image, longestPx int) *image.RGBA {
	bounds := from.Bounds()
	width, height := bounds.Dx(), bounds.Dy()
	side := divideUp(max(width, height), longestPx)
	to := image.NewRGBA(image.Rect(0, 0, divideUp(width, side), divideUp(height, side)))
	row, sums := image.NewRGBA(image.Rect(0, 0, width, 1)), make([]int64, to.Stride)
	for y := range to.Rect.Dy() {
		clear(sums)
		rows := min(side, height-y*side)
		for n := range rows {
			draw.Draw(row, row.Rect, from, bounds.Min.Add(image.Pt(0, y*side+n)), draw.Src)
			addOnWhite(sums, row.Pix, side)
		}
		for i, sum := range sums {
			count := int64(rows * min(side, width-i/bytesPerPixel*side))
			to.Pix[y*to.Stride+i] = uint8((sum + count/2) / count)
		}
	}
	return to
}

// addOnWhite takes pixels whose colours are multiplied by their opacity.
func addOnWhite(sums []int64, pixels []uint8, side int) {
	for x := range len(pixels) / bytesPerPixel {
		pixel, sum := pixels[x*bytesPerPixel:][:bytesPerPixel], sums[x/side*bytesPerPixel:][:bytesPerPixel]
		paper := int64(0xFF - pixel[3])
		for i, value := range pixel {
			sum[i] += int64(value) + paper
		}
	}
}

func divideUp(a, b int) int { return (a + b - 1) / b }
