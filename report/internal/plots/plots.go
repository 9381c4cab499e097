// Package plots draws the figures of a report, on any canvas of gonum/plot. Whatever a colour
// says, a dash, a shape or a label says too.
package plots

import (
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/names"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// builder holds what the figures share.
type builder struct {
	words.Language
	e      *campaign.Evaluation
	traces trace.Set
	// lacking are the chosen channels that no run has.
	lacking []string
	stamp   string
	names   *names.Set
	figures []*Figure
}

// All returns the assessment graph, then the figures of each series, the predictions, and those of each run.
func All(e *campaign.Evaluation, traces trace.Set, l words.Language) []*Figure {
	b := &builder{
		Language: l, e: e, traces: traces, lacking: traces.Lacks(e.Dossier.Report.PlotChannels),
		stamp: dossier.Of(e, l).Stamp(), names: names.Files(),
	}
	b.assessment()
	for _, series := range e.Series {
		b.distances(series)
		b.overlay(series)
	}
	b.predictions()
	for _, t := range traces {
		b.run(t)
	}
	return b.figures
}

func (b *builder) newFigure(name, title string, notes ...string) *Figure {
	f := &Figure{
		Name: b.names.Take(name), Title: title, Notes: notes, Language: b.Language,
		Stamp: b.stamp, Footer: b.Textf("Campaign %s", short(b.e.Inputs.ID)),
	}
	b.figures = append(b.figures, f)
	return f
}

// show sets panels side by side.
func (f *Figure) show(height vg.Length, panels ...*Panel) {
	f.PanelsHeight = height
	for _, p := range panels {
		f.Columns = append(f.Columns, Column{Panels: []*Panel{p}})
	}
}

// Titles names channels of the settings for people.
func Titles(channels []string, l words.Language) string {
	titles := make([]string, len(channels))
	for i, name := range channels {
		titles[i] = short(trace.Named(name).Title(l))
	}
	return strings.Join(titles, ", ")
}

func short(id string) string { return words.Short(id, 44) }
