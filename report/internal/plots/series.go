package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// statuses are in the order of their glyphs; a valid run has the first.
var statuses = []analysis.RunStatus{
	analysis.Valid, analysis.Outlier, analysis.OffSpeed, analysis.TooSteep, analysis.Invalid, analysis.Incomplete, analysis.AfterInterruption,
}

// statusGlyph is solid only for a run in the mean.
func statusGlyph(status analysis.RunStatus) draw.GlyphStyle {
	shapes := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.CrossGlyph{}, draw.TriangleGlyph{}, draw.SquareGlyph{}, draw.PlusGlyph{}, draw.RingGlyph{}, diamondGlyph{}}
	style := draw.GlyphStyle{Color: caution, Radius: 4.5, Shape: heavy{shapes[max(0, slices.Index(statuses, status))]}}
	if status == analysis.Valid {
		style.Color = colours[0]
	}
	return style
}

type diamondGlyph struct{}

func (diamondGlyph) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	across, up := vg.Point{X: style.Radius}, vg.Point{Y: style.Radius}
	c.StrokeLines(draw.LineStyle{Color: style.Color, Width: 1}, []vg.Point{at.Add(up), at.Add(across), at.Sub(up), at.Sub(across), at.Add(up)})
}

// tests leaves out the stops that were no tests.
func tests(s analysis.SeriesResult) []analysis.RunResult {
	return slices.DeleteFunc(slices.Clone(s.Runs), func(r analysis.RunResult) bool { return r.Status == analysis.Discarded })
}

func (b *builder) seriesCaption(s analysis.SeriesResult) string {
	if s.Status == analysis.Accepted && s.Watered {
		return b.Text("ACCEPTED under SAM F005 A1.1.")
	} else if s.Status == analysis.Accepted {
		return b.Textf("Accepted under S.3.1.2, with %d of %d tests valid.", s.Valid, s.Performed)
	}
	return b.Textf("NOT ACCEPTED (%s): %s.", b.Term(string(s.Status)), words.Short(b.Render(s.Why()), 400))
}

// distances draws the corrected distances in the order made, with the mean and the band of criterion 2.
func (b *builder) distances(s analysis.SeriesResult) {
	runs, y := tests(s), emptySpan()
	for _, run := range runs {
		if run.CorrectedM != nil {
			y = y.with(float64(*run.CorrectedM))
		}
	}
	if y == emptySpan() {
		return
	}
	f := b.newFigure("distances-"+s.ID, b.Textf("Series %s: distances corrected to %g km/h on level track", short(s.ID), s.SpeedKmh), b.seriesCaption(s))
	var band layer = func(area) {}
	if s.MeanM != nil {
		mean, half := float64(*s.MeanM), b.e.Rules.MostExtremeSigmas*float64(*s.SigmaM)
		if s.Watered { // criterion 2 does not apply
			half = 0
		}
		meanLine, edge := draw.LineStyle{Color: ink, Width: 1}, draw.LineStyle{Color: grey, Width: 0.8, Dashes: dashes[1]}
		y = y.with(mean-half, mean+half)
		band = func(a area) {
			fillBox(a.Canvas, shade, a.Min.X, a.y(mean-half), a.Max.X, a.y(mean+half))
			a.level(edge, mean-half)
			a.level(edge, mean+half)
			a.level(meanLine, mean)
		}
		f.legend = append(f.legend, entry{label: b.Textf("mean of the valid runs: %.1f m", mean), line: meanLine})
		if !s.Watered {
			f.legend = append(f.legend, entry{label: b.Textf("mean ± 1.95 σ: ± %.1f m", half), line: edge, fill: shade})
		}
	}
	for _, status := range statuses {
		if slices.ContainsFunc(runs, func(r analysis.RunResult) bool { return r.Status == status && r.CorrectedM != nil }) {
			f.legend = append(f.legend, entry{label: b.Term(string(status)), glyph: statusGlyph(status)})
		}
	}
	p := b.newPanel(b.Text("Run, in the order made"), span{-0.6, float64(len(runs)) - 0.4}, b.Text("Corrected distance (m)"), y.padded(0.12))
	nameRuns(p, runs)
	p.Add(grid(p), band, b.runPoints(runs))
	f.panels = [][]*plot.Plot{{p}}
}

// nameRuns puts the IDs on the axis, upright if they would touch.
func nameRuns(p *plot.Plot, runs []analysis.RunResult) {
	var ticks plot.ConstantTicks
	for i, run := range runs {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: words.Short(run.ID, 22)})
		if p.X.Tick.Label.Width(ticks[i].Label) > 0.8*figureWidth/vg.Length(len(runs)) {
			p.X.Tick.Label.Rotation, p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = math.Pi/2, draw.XRight, draw.YCenter
		}
	}
	p.X.Tick.Marker = ticks
}

func (b *builder) runPoints(runs []analysis.RunResult) layer {
	return func(a area) {
		value := lettering(9, ink)
		value.XAlign = draw.XCenter
		for i, run := range runs {
			if run.CorrectedM == nil {
				a.uprightLabel(a.x(float64(i))-1, false, b.Textf("%s: no corrected distance", b.Term(string(run.Status))))
				continue
			}
			at, label := a.at(float64(i), float64(*run.CorrectedM)), b.Textf("%.1f", *run.CorrectedM)
			if half := value.Width(label)/2 + 1; 2*half < a.x(1)-a.x(0) {
				fillBox(a.Canvas, color.White, at.X-half, at.Y+6, at.X+half, at.Y+16)
				a.FillText(value, vg.Point{X: at.X, Y: at.Y + 6}, label)
			}
			a.DrawGlyph(statusGlyph(run.Status), at)
		}
	}
}
