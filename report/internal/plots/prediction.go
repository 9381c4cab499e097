package plots

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
)

// predictions adds a figure for each series that has a predicted stop, and returns those it added.
func (b *builder) predictions() []*Figure {
	before := len(b.figures)
	for _, p := range b.e.Predictions {
		for _, c := range p.Series {
			b.prediction(c, b.e.Series[slices.IndexFunc(b.e.Series, func(s analysis.SeriesResult) bool { return s.ID == c.Series })])
		}
	}
	return b.figures[before:]
}

// prediction draws speed against distance: the valid runs as measured, and the stop as predicted.
func (b *builder) prediction(c analysis.Comparison, s analysis.SeriesResult) {
	f := b.newFigure("prediction-"+s.ID, b.Textf("Series %s: predicted and measured", short(s.ID)),
		b.Textf("The prediction is step by step (S.4.1), from %g km/h on level track. The runs are as measured, from their own speeds and on their own gradients.", s.SpeedKmh))
	final := float64(c.InService.FinalSpeedKmh)
	distances, speeds := span{0, float64(c.InService.DistanceM)}, span{final, float64(s.SpeedKmh)}
	var layers []plot.Plotter

	runLine, runEnd := draw.LineStyle{Color: grey, Width: 0.6}, draw.GlyphStyle{Color: grey, Radius: 3, Shape: heavy{draw.CrossGlyph{}}}
	runs := entry{label: b.Text("The valid runs, as measured"), glyph: runEnd}
	for _, run := range s.Runs {
		if run.Status != analysis.Valid {
			continue
		}
		if t := b.traces.Of(run); t != nil {
			layers, runs.line = append(layers, curve(t.Speed, t.Travelled.Across, runLine)), runLine
		}
		distances, speeds = distances.with(float64(*run.DistanceM)), speeds.with(float64(*run.SpeedKmh))
		layers = append(layers, layer(func(a area) { a.DrawGlyph(runEnd, a.at(float64(*run.DistanceM), final)) }))
	}
	if len(layers) > 0 {
		f.legend = append(f.legend, runs)
	}
	if tested := c.AsTested; tested != nil {
		distances, layers = distances.with(float64(tested.DistanceM)), append(layers, predicted(*tested, nthLine(1)))
		f.legend = append(f.legend, entry{label: b.Textf("Predicted at the efficiency of the test: %.1f m", tested.DistanceM), line: nthLine(1)})
	}
	layers = append(layers, predicted(c.InService, nthLine(0)))
	f.legend = append(f.legend, entry{label: b.Textf("Predicted in service (%s): %.1f m", compliance.Conditions(b.Language, c), c.InService.DistanceM), line: nthLine(0)})
	if c.MeasuredM != nil {
		mark := draw.GlyphStyle{Color: ink, Radius: 4.5, Shape: heavy{draw.RingGlyph{}}}
		distances = distances.with(float64(*c.MeasuredM))
		layers = append(layers, layer(func(a area) { a.DrawGlyph(mark, a.at(float64(*c.MeasuredM), final)) }))
		f.legend = append(f.legend, entry{label: b.Textf("Measured, corrected to service: %.1f m (%+.1f %%)", *c.MeasuredM, *c.DifferencePct), glyph: mark})
	}
	p := b.newPanel(b.Text("Distance from the trigger (m)"), distances.padded(0.03), b.Text("Speed (km/h)"), speeds.padded(0.04))
	p.Add(grid(p))
	p.Add(layers...)
	f.panels = [][]*plot.Plot{{p}}
}

func predicted(stop analysis.PredictedStop, style draw.LineStyle) layer {
	return func(a area) {
		points := make([]vg.Point, len(stop.Curve))
		for i, at := range stop.Curve {
			points[i] = a.at(float64(at.DistanceM), float64(at.SpeedKmh))
		}
		style.Width = 1.6
		a.StrokeLines(style, a.ClipLinesXY(points)...)
	}
}
