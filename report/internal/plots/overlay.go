package plots

import (
	"gonum.org/v1/plot"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// overlay draws the recorded runs of a series over each other, as measured: the whole stop, and
// the filling of the cylinders.
func (b *builder) overlay(s analysis.SeriesResult) {
	var traces []*trace.View
	var distances, speeds, pressures span
	times := span{-1, 8}
	isCylinder := func(c trace.Channel) bool { return c.Kind == "cylinder_bar" }
	for _, run := range tests(s) {
		t := b.traces.Of(run)
		if t == nil {
			continue
		}
		traces = append(traces, t)
		distances, speeds, pressures = valuesOf(distances, t.Travelled), valuesOf(speeds, t.Speed), valuesOf(pressures, t.Select(isCylinder)...)
		if filling := run.Stop.FillingTimeS; filling != nil {
			times = times.with(1.5 * float64(*filling))
		}
	}
	if len(traces) == 0 {
		return
	}
	f := b.newFigure("overlay-"+s.ID, b.Textf("Series %s: the recorded runs, as measured", short(s.ID)), b.seriesCaption(s))
	speed := b.newPanel(b.Text("Distance from the trigger (m)"), distances.padded(0.03), b.Text("Speed (km/h)"), speeds.padded(0.04))
	cylinder := b.newPanel(b.Text("Time from the trigger (s)"), times, b.Text("Cylinder pressure (bar)"), pressures.padded(0.04))
	speed.Add(grid(speed))
	cylinder.Add(grid(cylinder))
	var speedGlyphs, cylinderGlyphs []plot.Plotter
	for i, t := range traces {
		// Each run carries its glyph at an instant of its own, where the others' do not hide it.
		share := 0.2 + 0.65*(float64(i)+0.5)/float64(len(traces))
		speed.Add(curve(t.Speed, t.Travelled.Across, nthLine(i)))
		speedGlyphs = append(speedGlyphs, glyphOn(t.Speed, t.Travelled.Across, share*float64(t.Run.Stop.DurationS), i))
		for _, c := range t.Select(isCylinder) {
			cylinder.Add(curve(c, byTime, nthLine(i)))
			cylinderGlyphs = append(cylinderGlyphs, glyphOn(c, byTime, share*times.most, i))
		}
		label := b.Textf("%s: %s, %.1f m", words.Short(t.Run.ID, 28), b.Term(string(t.Run.Status)), t.Run.Stop.DistanceM)
		if !t.Run.Stop.Usable {
			label = b.Textf("%s: %s, not usable", words.Short(t.Run.ID, 28), b.Term(string(t.Run.Status)))
		}
		f.legend = append(f.legend, entry{label: label, line: nthLine(i), glyph: nthGlyph(i)})
	}
	speed.Add(speedGlyphs...)
	cylinder.Add(cylinderGlyphs...)
	if f.panels = [][]*plot.Plot{{speed}}; len(cylinderGlyphs) > 0 {
		f.panels[0] = append(f.panels[0], cylinder)
	}
}

// glyphOn puts the nth glyph on a channel's first sample from an instant on.
func glyphOn(c trace.Channel, x abscissa, fromS float64, n int) layer {
	return func(a area) {
		for i, timeS := range c.TimeS {
			if timeS >= fromS {
				a.DrawGlyph(nthGlyph(n), a.at(x(timeS), c.Values[i]))
				return
			}
		}
	}
}
