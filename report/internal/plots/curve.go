package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// abscissa places an instant on the horizontal axis.
type abscissa func(timeS float64) float64

func byTime(timeS float64) float64 { return timeS }

// Curve draws a channel, with no line across a gap.
func Curve(c trace.Channel, x abscissa, style draw.LineStyle) Layer {
	return func(a Area) {
		piece := make([]vg.Point, 0, len(c.TimeS))
		for i, timeS := range c.TimeS {
			piece = append(piece, a.At(x(timeS), c.Values[i]))
			if i+1 < len(c.TimeS) && !c.GapBefore(i+1) {
				continue
			}
			if len(piece) == 1 {
				a.DrawGlyph(draw.GlyphStyle{Color: style.Color, Radius: style.Width, Shape: draw.CircleGlyph{}}, piece[0])
			} else {
				a.stroke(style, thin(piece))
			}
			piece = piece[:0]
		}
	}
}

// stroke clips a line only if it must, since that is slow.
func (a Area) stroke(style draw.LineStyle, line []vg.Point) {
	if slices.ContainsFunc(line, func(p vg.Point) bool { return !a.Contains(p) }) {
		a.StrokeLines(style, a.ClipLinesXY(line)...)
	} else {
		a.StrokeLines(style, line)
	}
}

// thin leaves out the points that lie within a fifth of a line's width of the line through the others
// (Ramer–Douglas–Peucker). Spikes stay, while noise too small to see no longer fills in the dashes.
func thin(points []vg.Point) []vg.Point {
	const withinPt = 0.2
	kept := points[:1:1]
	for from, ends := 0, []int{len(points) - 1}; len(ends) > 0; {
		to := ends[len(ends)-1]
		furthest, most := 0, withinPt*withinPt
		for i := from + 1; i < to; i++ {
			if off := squaredDistance(points[i], points[from], points[to]); off > most {
				furthest, most = i, off
			}
		}
		if furthest > 0 {
			ends = append(ends, furthest)
		} else {
			kept, from, ends = append(kept, points[to]), to, ends[:len(ends)-1]
		}
	}
	return kept
}

// squaredDistance is from a point to the segment between two others.
func squaredDistance(p, from, to vg.Point) float64 {
	along, off := to.Sub(from), p.Sub(from)
	if length := along.Dot(along); length > 0 {
		off = off.Sub(along.Scale(min(max(off.Dot(along)/length, 0), 1)))
	}
	return float64(off.Dot(off))
}

func valuesOf(s Span, channels ...trace.Channel) Span {
	for _, c := range channels {
		s = s.With(c.Values...)
	}
	return s
}
