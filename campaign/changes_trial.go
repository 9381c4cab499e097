package campaign

import (
	"errors"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
)

// evaluateBefore evaluates the campaign with some changes taken back. Each run is measured as it arose.
// What the whole campaign has just one of takes its earliest value.
func (b *basis) evaluateBefore(undone []Change) (*Evaluation, error) {
	tree := b.now
	for _, c := range undone {
		if isOfSettings(c) && c.Path[0] != "logger" {
			tree = history.With(tree, c.Path, c.was[c.Runs[0]])
		}
	}
	settings, err := settingsOf(tree, b.settings.ID)
	if err != nil {
		return nil, err
	}
	amendments := b.evaluation.Amendments
	g := newGathering(settings.Campaign, amendments)
	if err := b.restoreProfile(g, undone); err != nil {
		return nil, err
	}
	if err := g.addTyped(b.typedBefore(undone)); err != nil {
		return nil, err
	}
	measured, err := b.measureBefore(undone, g.changes)
	if err != nil {
		return nil, err
	}
	g.addSaved(b.saved, measured, amendments)
	b.keepGradients(g, undone)
	before, err := g.judge(amendments)
	if err == nil {
		before.Declare(settings.Declared)
	}
	return before, err
}

func isOfSettings(c Change) bool { return c.Path[0] != rowsPath && c.Path[0] != orderPath }

// restoreProfile reads an earlier file only if its content was never kept.
func (b *basis) restoreProfile(g *gathering, undone []Change) error {
	i := slices.IndexFunc(undone, func(c Change) bool {
		return slices.Equal(c.Path, heightsPath) || slices.Equal(c.Path, []string{"track", "profile"})
	})
	if i < 0 {
		g.Track.Heights = b.heights
		return nil
	}
	first := slices.IndexFunc(b.pasts, func(p past) bool { return p.key == undone[i].Runs[0] })
	sum, _ := history.At(b.pasts[first].settings, heightsPath...).(string)
	g.Track.Heights = b.record.Profiles[sum]
	if g.Track.Heights != nil {
		return nil
	}
	err := g.readTrack(b.folder.dir)
	if err == nil && sum != "" && sum != history.Sum(g.Track.Heights) {
		return store.ErrNoSource
	}
	return err
}

// keepGradients spares the runs that were made after the track was described anew.
func (b *basis) keepGradients(g *gathering, undone []Change) {
	ofTrack := slices.DeleteFunc(slices.Clone(undone), func(c Change) bool {
		last := c.Path[len(c.Path)-1]
		return c.Path[0] != "track" && (c.Path[0] != "series" || last != "start_m" && last != "direction")
	})
	if len(ofTrack) == 0 {
		return
	}
	now := map[string]*analysis.Permille{}
	for _, run := range b.evaluation.Runs() {
		now[b.evaluation.Key(run.Run)] = run.GradientPermille
	}
	for i, run := range g.Runs {
		if run.GradientPermille == nil && !bearOn(ofTrack, g.key(run)) {
			g.Runs[i].GradientPermille = now[g.key(run)]
		}
	}
}

// measureBefore measures together the runs that share their take and their old values.
func (b *basis) measureBefore(undone []Change, amended map[string]changes) ([]savedRun, error) {
	measured := slices.Clone(b.measured)
	groups, trees := map[string][]int{}, map[string]history.Tree{}
	for i, run := range b.saved {
		tree, differs := b.treeBefore(run, undone)
		if differs {
			name := history.Sum([]any{run.Take, tree})
			groups[name], trees[name] = append(groups[name], i), tree
		}
	}
	var failure error
	for name, group := range groups {
		failure = errors.Join(failure, b.measureWith(trees[name], group, amended, measured))
	}
	return measured, failure
}

func (b *basis) treeBefore(run store.Run, undone []Change) (tree history.Tree, differs bool) {
	tree = history.With(b.now, []string{"logger"}, loggersTree(b.takes[run.Take].Loggers))
	for _, c := range undone {
		old, bears := c.was[run.ID]
		isGoneLogger := c.Path[0] == "logger" && history.IsEntry(c.Path)
		if bears && !isGoneLogger {
			tree, differs = history.With(tree, c.Path, old), true
		}
	}
	return tree, differs
}

// measureWith replaces some of the measured runs, which are of one take or of none.
func (b *basis) measureWith(tree history.Tree, group []int, amended map[string]changes, measured []savedRun) error {
	settings, err := settingsOf(tree, b.settings.ID)
	if err != nil {
		return err
	}
	s := b.folder.storeWith(settings)
	if pipeline.Fingerprint(s.Loggers) == pipeline.Fingerprint(b.takes[b.saved[group[0]].Take].Loggers) {
		// The samples are the same, and so mostly is the measurement, which the folder has kept.
		s.Loggers = b.store.Loggers
		return forEach(len(group), func(k int) (err error) {
			run := b.saved[group[k]]
			trace := func() (store.Trace, error) { return b.store.Trace(run, b.saved) }
			measured[group[k]], err = b.folder.measureSaved(s, run, trace, amended[run.ID])
			return err
		})
	}
	var runs []store.Run
	places := map[string]int{}
	for _, i := range group {
		runs, places[b.saved[i].ID] = append(runs, b.saved[i]), i
	}
	var failure error
	err = s.Derive(runs, func(run store.Run, derived store.Trace) {
		trace := func() (store.Trace, error) { return derived, nil }
		one, err := b.folder.measureSaved(s, run, trace, amended[run.ID])
		measured[places[run.ID]], failure = one, errors.Join(failure, err)
	})
	return errors.Join(err, failure)
}
