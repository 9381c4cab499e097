package comparison

import (
	"image/color"
	"slices"
	"strconv"
	"unicode/utf8"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/names"
	"github.com/slipbrake/slipbrake/report/internal/plots"
)

// FigurePrefix begins the name of each figure, and of none of a report's.
const FigurePrefix = "comparison-"

var (
	solid = draw.LineStyle{Color: color.Gray{Y: 0x1A}, Width: 1.2}
	faint = draw.LineStyle{Color: color.Gray{Y: 0x60}, Width: 0.8, Dashes: []vg.Length{4, 3}}
	shade = color.RGBA{0xC9, 0xDD, 0xEE, 0xFF}
)

type painter struct {
	writer
	text    Text
	names   *names.Set
	figures []*plots.Figure
}

// Figures returns the differences of each group, then any trend, and its recordings laid over each other.
func (c *Comparison) Figures(l words.Language) ([]*plots.Figure, error) {
	text, err := c.Illustrated(l)
	p := &painter{writer: writer{l, c}, text: text, names: names.Files()}
	for _, s := range text.Sections {
		p.differences(s)
		if s.Group.Trend != nil {
			p.overTime(s)
		}
		if len(s.Overlays) > 0 {
			p.overlay(s)
		}
	}
	return p.figures, err
}

func (p *painter) add(kind string, s Section, title string, panels ...*plots.Panel) *plots.Figure {
	series := s.Group.Samples[0].Series
	f := &plots.Figure{
		Name: p.names.Take(FigurePrefix + kind + "-" + series), Title: p.Textf(title, words.Short(series, 44)),
		Stamp: p.text.Stamp, Footer: p.heading(), Language: p.Language, PanelsHeight: 155,
	}
	if slices.ContainsFunc(s.Remarks, func(r Remark) bool { return r.Warning }) && kind != "runs" {
		f.Notes = []string{p.Text("A warning applies: see the table of this series.")}
	}
	for _, panel := range panels {
		f.Columns = append(f.Columns, plots.Column{Panels: []*plots.Panel{panel}})
	}
	p.figures = append(p.figures, f)
	return f
}

// numbered is a campaign as a legend has it. The end of a long name may be all that tells it apart.
func (p *painter) numbered(index int) string {
	const most = 40
	name := []rune(p.text.Names[index])
	if len(name) > most {
		name = append(append(name[:most/2:most/2], '…'), name[len(name)-most/2:]...)
	}
	return strconv.Itoa(index+1) + "  " + string(name)
}

// byCampaign has a place for each sample, under its name if all the names fit.
func (p *painter) byCampaign(s Section, title string, y plots.Span) *plots.Panel {
	const acrossRunes = 44
	samples := s.Group.Samples
	panel := &plots.Panel{
		Title: title, XLabel: p.Text("Campaign"),
		X: plots.EmptySpan().With(-0.6, float64(len(samples))-0.4), Y: y.Padded(0.08),
	}
	byNumber := slices.ContainsFunc(samples, func(sample compare.Sample) bool {
		return utf8.RuneCountInString(sample.Name) > acrossRunes/len(samples)
	})
	for i, sample := range samples {
		tick := plot.Tick{Value: float64(i), Label: sample.Name}
		if byNumber {
			tick.Label = strconv.Itoa(sample.Index + 1)
		}
		panel.XTicks = append(panel.XTicks, tick)
	}
	return panel
}

func stroke(a plots.Area, style draw.LineStyle, x0, y0, x1, y1 float64) {
	a.StrokeLines(style, []vg.Point{a.At(x0, y0), a.At(x1, y1)})
}

func (p *painter) differences(s Section) {
	runsM := runSpan(s.Group)
	runs := p.byCampaign(s, p.Text("The runs and their means (m)"), plots.EmptySpan().With(runsM[:]...))
	runs.Add(plots.Layer(func(a plots.Area) {
		a.Level(faint, float64(s.Group.Samples[0].MeanM))
		for i, sample := range s.Group.Samples {
			x := float64(i)
			stroke(a, solid, x-0.35, float64(sample.MeanM), x+0.35, float64(sample.MeanM))
			for n, run := range sample.Runs {
				aside := 0.5 * ((float64(n)+0.5)/float64(len(sample.Runs)) - 0.5)
				a.DrawGlyph(plots.NthGlyph(sample.Index), a.At(x+aside, float64(run.FinalM)))
			}
		}
	}))
	f := p.add("differences", s, "Series %s: the runs, and each difference from the reference", runs, p.intervals(s))
	for _, sample := range s.Group.Samples {
		f.Legend = append(f.Legend, plots.Entry{Label: p.numbered(sample.Index), Glyph: plots.NthGlyph(sample.Index)})
	}
	f.Legend = append(f.Legend, plots.Entry{Label: p.Text("Δ ± scatter (95 %)"), Fill: shade})
	f.Notes = append(f.Notes,
		p.Text("A difference is significant if its box stays clear of zero. A whisker is Δ ± U, where U is known."))
}

func (p *painter) intervals(s Section) *plots.Panel {
	y := plots.EmptySpan().With(0)
	for _, d := range s.Differences {
		metres, half := float64(d.DifferenceM), float64(d.MarginM)
		if d.UncertaintyM != nil {
			half = max(half, *d.UncertaintyM)
		}
		y = y.With(metres-half, metres+half)
	}
	panel := p.byCampaign(s, p.Text("Difference Δ (m)"), y)
	panel.Add(plots.Layer(func(a plots.Area) {
		for i, d := range s.Differences {
			x, metres, margin := float64(i+1), float64(d.DifferenceM), float64(d.MarginM)
			a.FillPolygon(shade, []vg.Point{
				a.At(x-0.22, metres-margin), a.At(x+0.22, metres-margin), a.At(x+0.22, metres+margin),
				a.At(x-0.22, metres+margin),
			})
			if u := d.UncertaintyM; u != nil {
				stroke(a, solid, x, metres-*u, x, metres+*u)
				stroke(a, solid, x-0.08, metres-*u, x+0.08, metres-*u)
				stroke(a, solid, x-0.08, metres+*u, x+0.08, metres+*u)
			}
			a.DrawGlyph(plots.NthGlyph(d.Index), a.At(x, metres))
		}
		a.Level(faint, 0)
		a.DrawGlyph(plots.NthGlyph(0), a.At(0, 0))
	}))
	return panel
}
