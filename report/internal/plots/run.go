package plots

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

var (
	triggerLine    = draw.LineStyle{Color: ink, Width: 0.8}
	standstillLine = draw.LineStyle{Color: ink, Width: 0.8, Dashes: []vg.Length{4, 2}}
)

// axis is one of the two ways to lay a run out.
type axis struct {
	label      string
	span       span
	place      abscissa
	standstill float64
}

func (b *builder) axes(t *trace.View) [2]axis {
	durationS, distanceM := float64(t.Run.Stop.DurationS), float64(t.Run.Stop.DistanceM)
	return [2]axis{
		{b.Text("Time from the trigger (s)"), span{t.FromS, t.ToS}.with(durationS).padded(0.03), byTime, durationS},
		// Standstill is marked at the distance that was reported, so that a curve that ends elsewhere shows.
		{b.Text("Distance from the trigger (m)"), valuesOf(span{}.with(distanceM), t.Travelled).padded(0.04), t.Travelled.Across, distanceM},
	}
}

// run draws speed and pressures against time and against distance.
func (b *builder) run(t *trace.View) {
	f := b.newFigure("run-"+t.Run.ID, b.runTitle(t), b.runCaptions(t)...)
	b.addRow(f, t, b.Text("Speed (km/h)"), span{}, t.Select(trace.Channel.IsSpeed), true)
	if pressures := t.Select(trace.Channel.IsPressure); len(pressures) > 0 {
		b.addRow(f, t, b.Text("Pressure (bar)"), span{}, pressures, true)
	}
	if t.Run.Stop.FillingTimeS != nil {
		f.legend = append(f.legend, entry{label: b.Text("t_s: first air to 95 %"), fill: shade})
	}
}

// otherChannels draws what else was recorded, such as wheel temperatures, with a row for each
// kind. The distance and the trigger are in every figure already, as an axis and a mark.
func (b *builder) otherChannels(t *trace.View) {
	const rowHeight, mostRows = 2.1 * vg.Inch, 3
	var kinds []string
	for _, c := range t.Channels {
		if !c.IsSpeed() && !c.IsPressure() && c.Kind != "distance_m" && c.Kind != "trigger" && !slices.Contains(kinds, c.Kind) {
			kinds = append(kinds, c.Kind)
		}
	}
	for kinds := range slices.Chunk(kinds, mostRows) {
		f := b.newFigure("channels-"+t.Run.ID, b.runTitle(t), b.Text("The other channels that were recorded."))
		f.panelsHeight = vg.Length(len(kinds))*rowHeight + 2*leading
		for _, kind := range kinds {
			b.addRow(f, t, words.Short(kind, 26), emptySpan(), t.Select(func(c trace.Channel) bool { return c.Kind == kind }), false)
		}
		f.legend = append(f.legend, entry{label: b.Text("trigger"), line: triggerLine}, entry{label: b.endName(t), line: standstillLine})
	}
}

func (b *builder) runTitle(t *trace.View) string {
	if t.Run.Series == "" {
		return b.Textf("Run %s, in no series: %s", short(t.Run.ID), b.Term(string(t.Run.Status)))
	}
	return b.Textf("Run %s of series %s: %s", short(t.Run.ID), short(t.Run.Series), b.Term(string(t.Run.Status)))
}

func (b *builder) runCaptions(t *trace.View) []string {
	stop := t.Run.Stop
	captions := []string{b.Textf("Measured: %.1f m from %.1f km/h, in %.1f s. Trigger found from: %s.",
		stop.DistanceM, stop.SpeedKmh, stop.DurationS, b.Term(string(stop.TriggerSource)))}
	if !stop.Usable {
		captions = append(captions, b.Text("These figures are ESTIMATES: the recording is not usable."))
	}
	if t.Run.Reason != "" {
		captions = append(captions, b.Textf("Why: %s", words.Short(b.Render(t.Run.Why()), 400)))
	}
	return captions
}

// addRow adds channels against time and, beside it, against distance. The last row names the
// axes. Only beside a falling speed is it known where the marks' names have room.
func (b *builder) addRow(f *Figure, t *trace.View, label string, y span, channels []trace.Channel, braking bool) {
	first, y := len(f.panels) == 0, valuesOf(y, channels...).padded(0.05)
	var row []*plot.Plot
	for column, x := range b.axes(t) {
		p := b.newPanel(x.label, x.span, label, y)
		if !first {
			f.panels[len(f.panels)-1][column].X.Label.Text = ""
		}
		if braking {
			p.Add(b.filling(t, x, first))
		}
		p.Add(grid(p), b.marks(t, x, first && braking))
		for i, c := range channels {
			p.Add(curve(c, x.place, nthLine(len(f.legend)+i)))
		}
		row = append(row, p)
	}
	for _, c := range channels {
		f.legend = append(f.legend, entry{label: short(c.Name), line: nthLine(len(f.legend))})
	}
	f.panels = append(f.panels, row)
}

// endName does not call it standstill where the recording may have ended before that.
func (b *builder) endName(t *trace.View) string {
	if t.Run.Stop.Usable {
		return b.Text("standstill")
	}
	return b.Text("estimated end")
}

func (b *builder) marks(t *trace.View, x axis, named bool) layer {
	return func(a area) {
		a.upright(triggerLine, 0)
		a.upright(standstillLine, x.standstill)
		if named {
			a.uprightLabel(a.x(0)-2, false, b.Text("trigger"))
			a.uprightLabel(a.x(x.standstill)-2, true, b.endName(t))
		}
	}
}

// filling shades t_s, which starts at first air and not at the trigger.
func (b *builder) filling(t *trace.View, x axis, named bool) layer {
	return func(a area) {
		stop := t.Run.Stop
		if stop.CylinderDelayS == nil || stop.FillingTimeS == nil {
			return
		}
		from, to := x.place(float64(*stop.CylinderDelayS)), x.place(float64(*stop.CylinderDelayS+*stop.FillingTimeS))
		fillBox(a.Canvas, shade, max(a.x(from), a.Min.X), a.Min.Y, min(a.x(to), a.Max.X), a.Max.Y)
		a.upright(draw.LineStyle{Color: grey, Width: 0.6, Dashes: []vg.Length{1, 2}}, to)
		if named {
			a.FillText(lettering(9, ink), vg.Point{X: a.x(to) + 3, Y: a.Min.Y + 12}, b.Textf("t_s = %.2f s", *stop.FillingTimeS))
		}
	}
}
