package plots

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// abscissa places an instant on the horizontal axis.
type abscissa func(timeS float64) float64

func byTime(timeS float64) float64 { return timeS }

// curve draws a channel, with no line across a gap.
func curve(c trace.Channel, x abscissa, style draw.LineStyle) layer {
	return func(a area) {
		var piece []vg.Point
		for i, timeS := range c.TimeS {
			piece = append(piece, a.at(x(timeS), c.Values[i]))
			if i+1 < len(c.TimeS) && !c.GapBefore(i+1) {
				continue
			}
			if len(piece) == 1 {
				a.DrawGlyph(draw.GlyphStyle{Color: style.Color, Radius: style.Width, Shape: draw.CircleGlyph{}}, piece[0])
			} else {
				a.StrokeLines(style, a.ClipLinesXY(thin(piece))...)
			}
			piece = nil
		}
	}
}

// thin leaves out the points that lie within half a line's width of the line through the others
// (Ramer–Douglas–Peucker). Spikes stay, while noise too small to see no longer fills in the dashes.
func thin(points []vg.Point) []vg.Point {
	const withinPt = 0.6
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

func valuesOf(s span, channels ...trace.Channel) span {
	for _, c := range channels {
		s = s.with(c.Values...)
	}
	return s
}
