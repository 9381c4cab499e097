package plots

import (
	"image/color"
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
	style := draw.GlyphStyle{Color: caution, Radius: 3, Shape: heavy{shapes[max(0, slices.Index(statuses, status))]}}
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
	runs, y := tests(s), EmptySpan()
	for _, run := range runs {
		if run.CorrectedM != nil {
			y = y.With(float64(*run.CorrectedM))
		}
	}
	if y == EmptySpan() {
		return
	}
	f := b.newFigure("distances-"+s.ID, b.Textf("Series %s: distances corrected to %g km/h on level track", short(s.ID), s.SpeedKmh), b.seriesCaption(s))
	var band Layer = func(Area) {}
	bandTopM := y.Least
	if s.MeanM != nil {
		mean, half := float64(*s.MeanM), b.e.Rules.MostExtremeSigmas*float64(*s.SigmaM)
		if s.Watered { // criterion 2 does not apply
			half = 0
		}
		meanLine, edge := draw.LineStyle{Color: ink, Width: 0.7}, draw.LineStyle{Color: grey, Width: 0.5, Dashes: dashes[1]}
		y, bandTopM = y.With(mean-half, mean+half), mean+half
		band = func(a Area) {
			fillBox(a.Canvas, shade, a.Min.X, a.Y(mean-half), a.Max.X, a.Y(mean+half))
			a.Level(edge, mean-half)
			a.Level(edge, mean+half)
			a.Level(meanLine, mean)
		}
		f.Legend = append(f.Legend, Entry{Label: b.Textf("mean of the valid runs: %.1f m", mean), Line: meanLine})
		if !s.Watered {
			f.Legend = append(f.Legend, Entry{Label: b.Textf("mean ± 1.95 σ: ± %.1f m", half), Line: edge, Fill: shade})
		}
	}
	for _, status := range statuses {
		if slices.ContainsFunc(runs, func(r analysis.RunResult) bool { return r.Status == status && r.CorrectedM != nil }) {
			f.Legend = append(f.Legend, Entry{Label: b.Term(string(status)), Glyph: statusGlyph(status)})
		}
	}
	p := &Panel{
		Title: b.Text("Corrected distance (m)"), XLabel: b.Text("Run, in the order made"),
		X: Span{-0.6, float64(len(runs)) - 0.4}, Y: y.Padded(0.22), XTicks: runTicks(runs),
	}
	p.Add(band, b.runPoints(runs, bandTopM))
	f.show(105+p.tickHeight(figureWidth), p)
	f.FileOnly = len(runs) == 1
}

// runTicks puts the IDs on the axis, or as many as there is room for.
func runTicks(runs []analysis.RunResult) (ticks []plot.Tick) {
	const most = 50
	for i := 0; i < len(runs); i += (len(runs) + most - 1) / most {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: words.Short(runs[i].ID, 22)})
	}
	return ticks
}

func (b *builder) runPoints(runs []analysis.RunResult, bandTopM float64) Layer {
	return func(a Area) {
		value := Lettering(smallPt, ink)
		value.XAlign = draw.XCenter
		for i, run := range runs {
			if run.CorrectedM == nil {
				if a.X(1)-a.X(0) > leading {
					a.uprightLabel(a.X(float64(i))-1.5, b.Term(string(run.Status)))
				}
				continue
			}
			at, label := a.At(float64(i), float64(*run.CorrectedM)), b.Textf("%.1f", *run.CorrectedM)
			if half := value.Width(label)/2 + 1; 2*half < a.X(1)-a.X(0) {
				// A narrow band has no room for a value between its lines.
				base := at.Y
				if edge := a.Y(bandTopM) - 2; edge > base && edge < base+11 {
					base = edge
				}
				fillBox(a.Canvas, color.White, at.X-half, base+4, at.X+half, base+11)
				a.FillText(value, vg.Point{X: at.X, Y: base + 5}, label)
			}
			a.DrawGlyph(statusGlyph(run.Status), at)
		}
	}
}
