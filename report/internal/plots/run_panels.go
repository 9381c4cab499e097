package plots

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// timePanel spans the whole of a run, and holds the values of y and those of the channels.
func timePanel(t *trace.View, title string, y Span, channels ...trace.Channel) *Panel {
	durationS := float64(t.Run.Stop.DurationS)
	p := &Panel{Title: title, X: Span{t.FromS, t.ToS}.With(durationS).Padded(0.01), Y: valuesOf(y, channels...).Padded(0.07)}
	p.Add(marks(durationS))
	return p
}

// addCurves draws each channel in a line of its own, the first on top. Where those of a kind are more
// than lines can tell apart, they share one.
func (b *builder) addCurves(p *Panel, channels []trace.Channel, name func(trace.Channel) string) {
	const mostOfAKind = 4
	var curves []Layer
	lines := map[string]draw.LineStyle{}
	for i, c := range channels {
		key, label := c.Name, words.Short(name(c), 32)
		if variant := c.Variant(b.Language); i > 0 && channels[i-1].Kind == c.Kind && variant != "" {
			label = words.Short(variant, 32)
		}
		alike := len(slices.DeleteFunc(slices.Clone(channels), func(other trace.Channel) bool { return other.Kind != c.Kind }))
		if alike > mostOfAKind {
			key, label = c.Kind, b.Textf("%s, %d channels", words.Short(c.Quantity(b.Language), 32), alike)
		}
		if _, known := lines[key]; !known {
			lines[key] = NthLine(place(channels, len(lines)))
			if label != "" {
				p.Legend = append(p.Legend, Entry{Label: label, Line: lines[key]})
			}
		}
		curves = append(curves, Curve(c, byTime, lines[key]))
	}
	for _, curve := range slices.Backward(curves) {
		p.Add(curve)
	}
}

// place is the number of a channel's line, after so many others. A brake pipe, which comes first, changes
// places with the cylinder after it, so that this has the solid line whether there is a pipe or not.
func place(channels []trace.Channel, others int) int {
	if others < 2 && isPipe(channels[0]) {
		return 1 - others
	}
	return others
}

func (b *builder) title(c trace.Channel) string { return c.Title(b.Language) }

func (b *builder) speedPanel(t *trace.View) *Panel {
	others := t.Select(func(c trace.Channel) bool { return c.IsSpeed() && c.Name != t.Speed.Name })
	speeds := append([]trace.Channel{t.Speed}, others...)
	p := timePanel(t, b.Text("Speed (km/h)"), Span{}, speeds...)
	p.Share = 1.25
	b.addCurves(p, speeds, func(c trace.Channel) string {
		if len(speeds) == 1 {
			return c.Variant(b.Language)
		}
		return b.title(c)
	})
	return p
}

// decelerationSpan leaves out what is beyond any vehicle, since one lost fix would flatten the rest.
func decelerationSpan(c trace.Channel) Span {
	const leastMps2, mostMps2 = -3, 15
	y := valuesOf(Span{}, c)
	return Span{max(y.Least, leastMps2), min(y.Most, mostMps2)}
}

func (b *builder) decelerationPanel(t *trace.View) *Panel {
	stop, y := t.Run.Stop, decelerationSpan(t.Deceleration)
	p := timePanel(t, b.Text("Deceleration (m/s²)"), y)
	p.Legend = []Entry{{Label: b.Textf("smoothed over %g s", t.SmoothedS), Line: NthLine(0)}}
	p.Add(Curve(t.Deceleration, byTime, NthLine(0)))
	if stop.DecelerationMps2 != nil && stop.EquivalentTimeS != nil {
		mps2, line := *stop.DecelerationMps2, NthLine(1)
		p.Y = y.With(mps2).Padded(0.07)
		p.Legend = append(p.Legend, Entry{Label: b.Textf("a_e = %.3f m/s²", mps2), Line: line})
		p.Add(Layer(func(a Area) {
			ends := []vg.Point{a.At(float64(*stop.EquivalentTimeS), mps2), a.At(float64(stop.DurationS), mps2)}
			a.StrokeLines(line, a.ClipLinesXY(ends)...)
		}))
	}
	return p
}

func (b *builder) pressurePanel(t *trace.View, pressures []trace.Channel) *Panel {
	p := timePanel(t, b.Text("Pressure (bar)"), Span{}, pressures...)
	b.addCurves(p, pressures, b.title)
	return p
}

// distancePanel marks standstill at the distance that was reported, so that a curve that ends elsewhere shows.
func (b *builder) distancePanel(t *trace.View) *Panel {
	distanceM := float64(t.Run.Stop.DistanceM)
	p := &Panel{
		Title: b.Text("Speed (km/h)"), XLabel: b.Text("Distance from the trigger (m)"),
		X: valuesOf(Span{}.With(distanceM), t.Travelled.Between(-1, t.ToS)).Padded(0.04),
		Y: valuesOf(Span{}, t.Speed).Padded(0.07),
	}
	p.Add(marks(distanceM), Curve(t.Speed, t.Travelled.Across, NthLine(0)))
	return p
}

// applicationPanel shades t_s, which starts at first air and not at the trigger.
func (b *builder) applicationPanel(t *trace.View, pressures []trace.Channel) *Panel {
	stop := t.Run.Stop
	p := &Panel{
		Title: b.Text("Pressure (bar)"), XLabel: b.Text("Time from the trigger (s)"),
		X: Span{-1, t.ApplicationS()}, Y: valuesOf(Span{}, pressures...).Padded(0.07),
	}
	var legend []Entry
	if stop.CylinderDelayS != nil && stop.FillingTimeS != nil {
		fromS, toS := float64(*stop.CylinderDelayS), float64(*stop.CylinderDelayS+*stop.FillingTimeS)
		legend = []Entry{{Label: b.Textf("t_s = %.2f s", *stop.FillingTimeS), Fill: shade}}
		p.Add(Layer(func(a Area) {
			fillBox(a.Canvas, shade, max(a.X(fromS), a.Min.X), a.Min.Y, min(a.X(toS), a.Max.X), a.Max.Y)
		}))
	}
	p.Add(marks(float64(stop.DurationS)))
	b.addCurves(p, pressures, b.title)
	p.Legend = legend // the lines are named in the panel beside it
	return p
}

// onsetPanel shows the application by the speed, where there is no pressure to show it.
func (b *builder) onsetPanel(t *trace.View) *Panel {
	x := Span{-1, min(t.ApplicationS(), max(1, float64(t.Run.Stop.DurationS)/4))}
	p := &Panel{
		Title: b.Text("Speed at the application (km/h)"), XLabel: b.Text("Time from the trigger (s)"), X: x,
		Y: valuesOf(EmptySpan(), t.Speed.Between(x.Least, x.Most)).Padded(0.1),
	}
	p.Add(marks(float64(t.Run.Stop.DurationS)), Curve(t.Speed, byTime, NthLine(0)))
	return p
}

// differencePanel shows what the check of the speed rests on. It spans at least the 0.5 % by which
// sources may differ, so that a difference of no account looks small.
func (b *builder) differencePanel(t *trace.View) *Panel {
	const allowedShare = 0.005
	allowedM := allowedShare * float64(t.Run.Stop.DistanceM)
	p := timePanel(t, b.Text("Other sources less the measured distance (m)"), Span{-allowedM, allowedM}, t.Differences...)
	b.addCurves(p, t.Differences, b.title)
	return p
}

// chosenPanels has one for each kind.
func (b *builder) chosenPanels(t *trace.View) (panels []*Panel) {
	for rest := slices.Clone(t.Chosen); len(rest) > 0; {
		first := rest[0]
		alike := slices.DeleteFunc(slices.Clone(rest), func(c trace.Channel) bool { return c.Kind != first.Kind })
		rest = slices.DeleteFunc(rest, func(c trace.Channel) bool { return c.Kind == first.Kind })
		p := timePanel(t, first.WithUnit(short(first.Quantity(b.Language))), EmptySpan(), alike...)
		p.Share = 0.8
		b.addCurves(p, alike, func(c trace.Channel) string {
			if len(alike) == 1 {
				return c.Variant(b.Language)
			}
			return cmp.Or(c.Variant(b.Language), c.Quantity(b.Language))
		})
		panels = append(panels, p)
	}
	return panels
}
