package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

// assessment draws the curves of Table S1, with each series' result and each load state's λ.
func (b *builder) assessment() {
	if len(b.e.Loads) > 0 && !slices.ContainsFunc(b.e.Loads, func(l analysis.LoadResult) bool { return !l.TrainTests }) {
		return // Table S1 is not for trains
	}
	f := b.newFigure("assessment", b.Text("Assessment graph: λ = C / s − D (Table S1)"))
	results := slices.DeleteFunc(slices.Clone(b.e.Series), func(s analysis.SeriesResult) bool { return s.LambdaPct == nil || s.Curve.Train })
	f.FileOnly = len(results) == 0
	if len(results) == 0 {
		f.Notes = []string{b.Text("No series has a λ yet.")}
	} else {
		f.Notes = []string{b.Text("Each series is marked at its corrected mean distance, before any P10 correction.")}
	}

	x, y := Span{200, 1800}, Span{30, 255}
	for i, s := range results {
		x, y = x.With(0.9*float64(*s.CorrectedMeanM), 1.1*float64(*s.CorrectedMeanM)), y.With(float64(*s.LambdaPct)-10, float64(*s.LambdaPct)+10)
		meanM, lambdaPct := digits.Against(b.e.Result, *s.CorrectedMeanM), digits.Against(b.e.Result, *s.LambdaPct)
		label := b.Textf("%d  %s: %.1f m, λ = %.1f %%", i+1, short(s.ID), meanM, lambdaPct)
		if s.Provisional {
			label = b.Textf("%d  %s: %.1f m, λ = %.1f %%, PROVISIONAL", i+1, short(s.ID), meanM, lambdaPct)
		}
		f.Legend = append(f.Legend, Entry{Label: label, Glyph: resultGlyph(s)})
	}
	var loads []Layer
	for i, load := range b.e.Loads {
		if load.LambdaPct == nil {
			f.Legend = append(f.Legend, Entry{Label: b.Textf("Load state %s: no result", short(load.ID))})
			continue
		}
		style := NthLine(i + 1)
		y, loads = y.With(float64(*load.LambdaPct)-10), append(loads, func(a Area) { a.Level(style, float64(*load.LambdaPct)) })
		label := b.Textf("Load state %s: λ = %.1f %%, B = %.1f t",
			short(load.ID), digits.Against(b.e.Result, *load.LambdaPct), digits.MassAgainst(b.e.Result, load))
		f.Legend = append(f.Legend, Entry{Label: label, Line: style})
	}
	p := &Panel{Title: b.Text("Braked mass percentage λ (%)"), XLabel: b.Text("Braking distance s (m)"), X: x, Y: y}
	p.Add(Layer(b.tableS1))
	for _, line := range loads {
		p.Add(line)
	}
	p.Add(b.resultPoints(results))
	f.show(215, p)
}

// tableS1 draws each curve over the range in which a λ carries no warning.
func (b *builder) tableS1(a Area) {
	for _, c := range analysis.Curves() {
		var points []vg.Point
		for lambda := c.MostPct; lambda >= c.LeastPct; lambda-- {
			points = append(points, a.At(float64(c.Distance(lambda)), float64(lambda)))
		}
		a.StrokeLines(draw.LineStyle{Color: grey, Width: 0.7}, a.ClipLinesXY(points)...)
		name := Lettering(smallPt, ink)
		name.XAlign = draw.XCenter
		a.FillText(name, points[0].Add(vg.Point{X: -4, Y: 2}), b.Textf("%g km/h", c.SpeedKmh))
	}
}

func resultGlyph(s analysis.SeriesResult) draw.GlyphStyle {
	if s.Provisional {
		return draw.GlyphStyle{Color: caution, Radius: 2.8, Shape: heavy{draw.RingGlyph{}}}
	}
	return draw.GlyphStyle{Color: colours[0], Radius: 2.4, Shape: draw.CircleGlyph{}}
}

// resultPoints numbers each result, and moves a number along until it is clear of the others.
func (b *builder) resultPoints(results []analysis.SeriesResult) Layer {
	return func(a Area) {
		var taken []vg.Point
		for i, s := range results {
			at := a.At(float64(*s.CorrectedMeanM), float64(*s.LambdaPct))
			label := at.Add(vg.Point{X: 6, Y: 4})
			for slices.ContainsFunc(taken, func(other vg.Point) bool { return squaredDistance(label, other, other) < 10*10 }) {
				label = label.Add(vg.Point{X: 3, Y: 2})
			}
			taken = append(taken, label)
			a.StrokeLine2(draw.LineStyle{Color: grey, Width: 0.4}, at.X, at.Y, label.X, label.Y)
			a.DrawGlyph(resultGlyph(s), at)
			a.FillText(bold(Lettering(smallPt, ink)), label.Add(vg.Point{X: 1, Y: -1}), b.Textf("%d", i+1))
		}
	}
}
