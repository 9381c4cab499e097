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
	distances, speeds := Span{0, float64(c.InService.DistanceM)}, Span{final, float64(s.SpeedKmh)}
	var layers []plot.Plotter

	runLine, runEnd := draw.LineStyle{Color: grey, Width: 0.4}, draw.GlyphStyle{Color: grey, Radius: 2.2, Shape: heavy{draw.CrossGlyph{}}}
	runs := Entry{Label: b.Text("The valid runs, as measured"), Glyph: runEnd}
	for _, run := range s.Runs {
		if run.Status != analysis.Valid {
			continue
		}
		if t := b.traces.Of(run); t != nil {
			layers, runs.Line = append(layers, Curve(t.Speed, t.Travelled.Across, runLine)), runLine
		}
		distances, speeds = distances.With(float64(*run.DistanceM)), speeds.With(float64(*run.SpeedKmh))
		layers = append(layers, Layer(func(a Area) { a.DrawGlyph(runEnd, a.At(float64(*run.DistanceM), final)) }))
	}
	if len(layers) > 0 {
		f.Legend = append(f.Legend, runs)
	}
	if tested := c.AsTested; tested != nil {
		distances, layers = distances.With(float64(tested.DistanceM)), append(layers, predicted(*tested, NthLine(1)))
		f.Legend = append(f.Legend, Entry{Label: b.Textf("Predicted at the efficiency of the test: %.1f m", tested.DistanceM), Line: NthLine(1)})
	}
	layers = append(layers, predicted(c.InService, NthLine(0)))
	f.Legend = append(f.Legend, Entry{Label: b.Textf("Predicted in service (%s): %.1f m", compliance.Conditions(b.Language, c), c.InService.DistanceM), Line: NthLine(0)})
	if c.MeasuredM != nil {
		mark := draw.GlyphStyle{Color: ink, Radius: 3.2, Shape: heavy{draw.RingGlyph{}}}
		distances = distances.With(float64(*c.MeasuredM))
		layers = append(layers, Layer(func(a Area) { a.DrawGlyph(mark, a.At(float64(*c.MeasuredM), final)) }))
		f.Legend = append(f.Legend, Entry{Label: b.Textf("Measured, corrected to service: %.1f m (%+.1f %%)", *c.MeasuredM, *c.DifferencePct), Glyph: mark})
	}
	p := &Panel{
		Title: b.Text("Speed (km/h)"), XLabel: b.Text("Distance from the trigger (m)"),
		X: distances.Padded(0.03), Y: speeds.Padded(0.04),
	}
	p.Add(layers...)
	f.show(165, p)
}

func predicted(stop analysis.PredictedStop, style draw.LineStyle) Layer {
	style.Width = 1.2
	return func(a Area) {
		points := make([]vg.Point, len(stop.Curve))
		for i, at := range stop.Curve {
			points[i] = a.At(float64(at.DistanceM), float64(at.SpeedKmh))
		}
		a.StrokeLines(style, a.ClipLinesXY(points)...)
	}
}
