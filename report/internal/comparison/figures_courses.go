package comparison

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/slipbrake/slipbrake/report/internal/plots"
)

func (p *painter) overTime(s Section) {
	trend := s.Group.Trend
	y := plots.EmptySpan().With(float64(trend.FromM), float64(trend.ToM), s.Group.Spread.MeanM.Least,
		s.Group.Spread.MeanM.Most)
	panel := &plots.Panel{
		Title: p.Text("Corrected mean (m)"), XLabel: p.Text("First day of the tests"),
		X: plots.EmptySpan().With(0, trend.Years).Padded(0.08), Y: y.Padded(0.12),
	}
	// A date takes about this share of the axis.
	const dateShare = 0.125
	byDate := func(a, b Dated) int { return cmp.Compare(a.Years, b.Years) }
	for _, point := range slices.SortedFunc(slices.Values(s.Dated), byDate) {
		if n := len(panel.XTicks); n == 0 || point.Years-panel.XTicks[n-1].Value > dateShare*trend.Years {
			panel.XTicks = append(panel.XTicks, plot.Tick{Value: point.Years, Label: point.Day})
		}
	}
	panel.Add(plots.Layer(func(a plots.Area) {
		stroke(a, faint, 0, float64(trend.FromM), trend.Years, float64(trend.ToM))
		for _, point := range s.Dated {
			a.DrawGlyph(plots.NthGlyph(point.Index), a.At(point.Years, float64(point.MeanM)))
		}
	}))
	f := p.add("trend", s, "Series %s: the corrected means over time", panel)
	f.PanelsHeight, f.Notes = 120, append(f.Notes, p.trend(*trend))
	for _, point := range s.Dated {
		f.Legend = append(f.Legend, plots.Entry{Label: p.numbered(point.Index), Glyph: plots.NthGlyph(point.Index)})
	}
	f.Legend = append(f.Legend, plots.Entry{Label: p.Text("line of least squares"), Line: faint})
}

func (p *painter) overlay(s Section) {
	panels := []*plots.Panel{laidOver(s.Overlays, func(o Overlay) Line { return o.Speed })}
	panels[0].Title, panels[0].XLabel = p.Text("Speed (km/h)"), p.Text("Distance from the trigger (m)")
	if slices.ContainsFunc(s.Overlays, func(o Overlay) bool { return len(o.Cylinder.X) > 0 }) {
		panels = append(panels, laidOver(s.Overlays, func(o Overlay) Line { return o.Cylinder }))
		panels[1].Title, panels[1].XLabel = p.Text("Cylinder pressure (bar)"), p.Text("Time from the trigger (s)")
	}
	f := p.add("runs", s, "Series %s: the valid runs that have a recording", panels...)
	f.Notes = []string{p.Text("As measured: each from its own speed, on its own gradient, and with no correction.")}
	for i, o := range s.Overlays {
		if i == 0 || o.Index != s.Overlays[i-1].Index {
			f.Legend = append(f.Legend, plots.Entry{Label: p.numbered(o.Index), Line: plots.NthLine(o.Index)})
		}
	}
}

func laidOver(overlays []Overlay, of func(Overlay) Line) *plots.Panel {
	x, y := plots.EmptySpan(), plots.EmptySpan().With(0)
	for _, o := range overlays {
		line := of(o)
		x = x.With(line.X...)
		for _, value := range line.Y {
			if value != nil {
				y = y.With(*value)
			}
		}
	}
	panel := &plots.Panel{X: x.Padded(0.03), Y: y.Padded(0.04)}
	panel.Add(plots.Layer(func(a plots.Area) {
		for _, o := range overlays {
			line, style := of(o), plots.NthLine(o.Index)
			style.Width = 0.9
			pieces := make([][]vg.Point, 1)
			for i, value := range line.Y {
				if last := len(pieces) - 1; value != nil {
					pieces[last] = append(pieces[last], a.At(line.X[i], *value))
				} else {
					pieces = append(pieces, nil)
				}
			}
			a.StrokeLines(style, pieces...)
		}
	}))
	return panel
}
