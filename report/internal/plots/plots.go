// Package plots draws the figures of a report, on any canvas of gonum/plot. Whatever a colour
// says, a dash, a shape or a label says too.
package plots

import (
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/dossier"
	"github.com/slipbrake/slipbrake/report/internal/names"
	"github.com/slipbrake/slipbrake/report/internal/trace"
)

// builder holds what the figures share.
type builder struct {
	words.Language
	e       *campaign.Evaluation
	traces  trace.Set
	names   *names.Set
	figures []*Figure
}

// All returns the assessment graph, then the figures of each series, the predictions, and those of each run.
func All(e *campaign.Evaluation, traces trace.Set, l words.Language) []*Figure {
	b := &builder{Language: l, e: e, traces: traces, names: names.Files()}
	b.assessment()
	for _, series := range e.Series {
		b.distances(series)
		b.overlay(series)
	}
	b.predictions()
	for _, t := range traces {
		b.run(t)
		b.otherChannels(t)
	}
	return b.figures
}

func (b *builder) newFigure(name, title string, captions ...string) *Figure {
	f := &Figure{Name: b.names.Take(name), title: title, captions: captions, panelsHeight: usualPanelsHeight}
	f.footer = b.Textf("Campaign %s", short(b.e.Inputs.ID))
	f.stamp = dossier.Of(b.e, b.Language).Stamp()
	b.figures = append(b.figures, f)
	return f
}

func short(id string) string { return words.Short(id, 44) }
