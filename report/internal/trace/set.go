package trace

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Set is the traces of a campaign, in the order of its series.
type Set []*View

// Measured returns the runs that may have samples, in a series or not.
func Measured(e *campaign.Evaluation) []analysis.RunResult {
	// A typed run may share its ID with a recorded one.
	return slices.DeleteFunc(e.Runs(), func(run analysis.RunResult) bool { return run.Stop == nil })
}

// New prepares one run, and keeps its grid in the spool, or in memory if that is nil. There is no view
// of a run without samples of its speed or distance.
func New(
	e *campaign.Evaluation, run analysis.RunResult, signals []analysis.Signal, l words.Language, spool *Spool,
) (*View, error) {
	t := prepare(run, signals, l)
	if t == nil {
		return nil, nil
	}
	err := t.resample(spool)
	t.thin(e.Dossier.Report.PlotChannels)
	return t, err
}

// All prepares the runs of an evaluation whose traces are loaded.
func All(e *campaign.Evaluation, l words.Language) (all Set) {
	for _, run := range Measured(e) {
		// Only a spool can fail.
		if t, _ := New(e, run, e.Traces[run.ID], l, nil); t != nil {
			all = append(all, t)
		}
	}
	return all
}

// Of returns a run's trace, or nil.
func (s Set) Of(run analysis.RunResult) *View {
	for _, t := range s {
		if t.Run.Stop == run.Stop && t.Run.ID == run.ID {
			return t
		}
	}
	return nil
}

// answersTo says whether a laboratory means this channel by a name. A kind means all its channels.
func (c Channel) answersTo(name string) bool {
	name = strings.TrimSpace(name)
	if logger, rest, named := strings.Cut(name, "/"); named && strings.EqualFold(logger, c.source) {
		name = rest
	}
	return strings.EqualFold(name, c.Kind) || strings.EqualFold(name, c.Kind+"."+c.Suffix)
}

// Lacks returns those of the names that no run has a channel for.
func (s Set) Lacks(names []string) (lacking []string) {
	for _, name := range names {
		has := func(t *View) bool {
			return slices.ContainsFunc(t.Channels, func(c Channel) bool { return c.answersTo(name) })
		}
		if !slices.ContainsFunc(s, has) && !slices.Contains(lacking, name) {
			lacking = append(lacking, name)
		}
	}
	return lacking
}

// Further names the channels that are plotted only if they are chosen.
func (s Set) Further() (kinds []string) {
	for _, t := range s {
		for _, c := range t.Channels {
			if !c.IsSpeed() && !c.IsPressure() && !slices.Contains(kinds, c.Kind) {
				kinds = append(kinds, c.Kind)
			}
		}
	}
	slices.Sort(kinds)
	return kinds
}
