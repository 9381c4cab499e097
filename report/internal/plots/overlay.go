package plots

import (
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// overlay draws the recorded runs of a series over each other, as measured: the whole stop, and
// the filling of the cylinders.
func (b *builder) overlay(s analysis.SeriesResult) {
	var traces []*trace.View
	var distances, speeds, pressures Span
	times := Span{Least: -1}
	for _, run := range tests(s) {
		if t := b.traces.Of(run); t != nil {
			traces, times = append(traces, t), times.With(t.ApplicationS())
			distances, speeds = valuesOf(distances, t.Travelled.Between(-1, t.ToS)), valuesOf(speeds, t.Speed)
			pressures = valuesOf(pressures, t.Select(isCylinder)...)
		}
	}
	if len(traces) == 0 {
		return
	}
	f := b.newFigure("overlay-"+s.ID, b.Textf("Series %s: the recorded runs, as measured", short(s.ID)))
	f.FileOnly = len(traces) == 1
	speed := &Panel{
		Title: b.Text("Speed (km/h)"), XLabel: b.Text("Distance from the trigger (m)"),
		X: distances.Padded(0.03), Y: speeds.Padded(0.04),
	}
	cylinder := &Panel{
		Title: b.Text("Cylinder pressure (bar)"), XLabel: b.Text("Time from the trigger (s)"),
		X: times, Y: pressures.Padded(0.04),
	}
	lines := b.nameEach
	if len(traces) > mostNamedRuns {
		lines = b.nameByStatus
	}
	for i, line := range lines(f, traces) {
		t := traces[i]
		speed.Add(Curve(t.Speed, t.Travelled.Across, line))
		for _, c := range t.Select(isCylinder) {
			cylinder.Add(Curve(c.Between(times.Least-1, times.Most+1), byTime, line))
		}
	}
	if len(traces) <= mostNamedRuns {
		addGlyphs(speed, cylinder, traces)
	}
	f.show(130, speed)
	if len(cylinder.layers) > 0 {
		f.show(130, cylinder)
	}
}

// mostNamedRuns is as many as lines and glyphs can tell apart.
const mostNamedRuns = 12

func isCylinder(c trace.Channel) bool { return c.Kind == "cylinder_bar" }

// nameEach gives each run a line of its own, and an entry in the legend.
func (b *builder) nameEach(f *Figure, traces []*trace.View) (lines []draw.LineStyle) {
	for i, t := range traces {
		id, status := words.Short(t.Run.ID, 28), b.Term(string(t.Run.Status))
		label := b.Textf("%s: %s, %.1f m", id, status, t.Run.Stop.DistanceM)
		if !t.Run.Stop.Usable {
			label = b.Textf("%s: %s, not usable", id, status)
		}
		lines = append(lines, NthLine(i))
		f.Legend = append(f.Legend, Entry{Label: label, Line: NthLine(i), Glyph: NthGlyph(i)})
	}
	return lines
}

// nameByStatus gives the runs of one status one thin line.
func (b *builder) nameByStatus(f *Figure, traces []*trace.View) (lines []draw.LineStyle) {
	lineOf := func(status analysis.RunStatus) draw.LineStyle {
		line := NthLine(max(0, slices.Index(statuses, status)))
		line.Width /= 2
		return line
	}
	counts := map[analysis.RunStatus]int{}
	for _, t := range traces {
		lines = append(lines, lineOf(t.Run.Status))
		counts[t.Run.Status]++
	}
	for _, status := range statuses {
		if counts[status] > 0 {
			label := b.Textf("%s (%d)", b.Term(string(status)), counts[status])
			f.Legend = append(f.Legend, Entry{Label: label, Line: lineOf(status)})
		}
	}
	return lines
}

// addGlyphs gives each run its glyph at an instant of its own, where the others' do not hide it.
func addGlyphs(speed, cylinder *Panel, traces []*trace.View) {
	for i, t := range traces {
		share := 0.2 + 0.65*(float64(i)+0.5)/float64(len(traces))
		speed.Add(glyphOn(t.Speed, t.Travelled.Across, share*float64(t.Run.Stop.DurationS), i))
		for _, c := range t.Select(isCylinder) {
			cylinder.Add(glyphOn(c, byTime, share*cylinder.X.Most, i))
		}
	}
}

// glyphOn puts the nth glyph on a channel's first sample from an instant on.
func glyphOn(c trace.Channel, x abscissa, fromS float64, n int) Layer {
	return func(a Area) {
		for i, timeS := range c.TimeS {
			if timeS >= fromS {
				a.DrawGlyph(NthGlyph(n), a.At(x(timeS), c.Values[i]))
				return
			}
		}
	}
}
