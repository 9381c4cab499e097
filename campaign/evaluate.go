package campaign

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Evaluate applies Annex S to the folder as it stands. It first finds the runs of a recording that
// was cut off, and reprocesses those whose calibration has changed.
func (f *Folder) Evaluate() (*Evaluation, error) {
	amendments, err := f.Amendments()
	if err != nil {
		return nil, err
	}
	return f.evaluate(amendments)
}

// EvaluateTable judges a table of typed results as one series from a nominal speed. Maps are as for [Source].
func EvaluateTable(path string, maps []string, nominal analysis.KmH, rho *float64) (*Evaluation, error) {
	runs, notes, err := readTypedRuns(path, maps, false)
	if err != nil {
		return nil, err
	}
	name := filepath.Base(path)
	result, err := analysis.EvaluateRuns(strings.TrimSuffix(name, filepath.Ext(name)), runs, nominal, rho)
	if err != nil {
		return nil, err
	}
	result.Findings = append(result.Findings, readingNotes(notes)...)
	if len(result.Repeats) > 0 {
		result.Findings.Add(analysis.Note, "table-not-amendable", "a bare table takes no amendments: "+
			"to state that two rows are two stops, put it in a campaign folder as runs.csv")
	}
	return &Evaluation{Result: result}, nil
}

func readingNotes(notes []words.Message) (all analysis.Findings) {
	for _, note := range notes {
		all = append(all, finding.New(analysis.Note, "reading", note))
	}
	return all
}

// gathering is an evaluation's inputs, as they are put together.
type gathering struct {
	analysis.Campaign
	changes   map[string]changes
	moves     []Amendment
	typedKeys map[string]string
	clocked   map[string]bool
	finder
}

// finder collects findings.
type finder struct{ found analysis.Findings }

func (f *finder) warn(code, format string, args ...any) {
	f.found.Add(analysis.Warning, code, format, args...)
}

func (f *Folder) evaluate(amendments []Amendment) (*Evaluation, error) {
	settings, err := f.Settings()
	if err != nil {
		return nil, err
	}
	return f.evaluateIn(f.storeWith(settings), settings, amendments)
}

// evaluateIn makes the store follow the amendments, which need not be on record yet.
func (f *Folder) evaluateIn(s *store.Store, settings Settings, amendments []Amendment) (*Evaluation, error) {
	e, err := f.evaluateBy(s.Sync, s, settings, amendments)
	if err != nil {
		return nil, err
	}
	// A folder that cannot be written to has the same result.
	_ = f.remember(settings, e.basis.unseen)
	e.inputs, err = inputsOf(f.dir, settings)
	return e, err
}

// listing gives a store's runs, and the damage to its journal.
type listing func() ([]store.Run, []words.Message, error)

func newGathering(c analysis.Campaign, amendments []Amendment) *gathering {
	return &gathering{
		Campaign: c, changes: changesByRun(amendments), moves: placings(amendments),
		typedKeys: map[string]string{}, clocked: map[string]bool{},
	}
}

func (f *Folder) evaluateBy(
	list listing, s *store.Store, settings Settings, amendments []Amendment, unsaved ...analysis.Run,
) (*Evaluation, error) {
	s.Rereadings = func() (store.Rereadings, error) { return rereadingsOf(amendments), nil }
	g := newGathering(s.Campaign, amendments)
	if err := g.readTrack(f.dir); err != nil {
		return nil, err
	}
	typed, err := g.readTyped(f.dir)
	if err != nil {
		return nil, err
	}
	b := &basis{folder: f, store: s, settings: settings, heights: g.Track.Heights, typed: slices.Concat(typed, unsaved)}
	if err := g.addTyped(b.typed); err != nil {
		return nil, err
	}
	b.saved, b.measured, err = f.measureAll(list, s, g)
	if err != nil {
		return nil, err
	}
	g.addSaved(b.saved, b.measured, amendments)
	edits := g.readEdits(f.dir)
	e, err := g.judge(amendments)
	if err != nil {
		return nil, err
	}
	e.dir, e.Edits, e.basis = f.dir, weighty(edits), b
	e.sortAmendments()
	e.findChanges(edits)
	e.Declare(settings.Declared)
	b.evaluation = e
	return e, nil
}

// judge applies the method to all that has been gathered.
func (g *gathering) judge(amendments []Amendment) (*Evaluation, error) {
	g.checkRuns()
	g.readDistinct(amendments)
	result, err := analysis.Evaluate(g.Campaign)
	if err != nil {
		return nil, err
	}
	result.Findings = append(result.Findings, g.found...)
	return &Evaluation{Result: result, Amendments: amendments, typedKeys: g.typedKeys, clocked: g.clocked}, nil
}

func (g *gathering) readTrack(dir string) error {
	if g.Track.Profile == "" {
		return nil
	}
	name := filepath.FromSlash(strings.ReplaceAll(g.Track.Profile, `\`, "/"))
	if _, err := os.Stat(filepath.Join(dir, name)); err != nil || !filepath.IsLocal(name) {
		return words.Errorf("%s: the track profile %q is not in the campaign's folder; put it there, so that it travels with the campaign",
			filepath.Join(dir, store.SettingsFile), g.Track.Profile)
	}
	heights, notes, err := readProfile(filepath.Join(dir, name))
	g.Track.Heights, g.found = heights, append(g.found, readingNotes(notes)...)
	return err
}

func (g *gathering) readTyped(dir string) (runs []analysis.Run, err error) {
	var notes []words.Message
	name, err := typedFileIn(dir)
	if name != "" {
		runs, notes, err = readTypedRuns(filepath.Join(dir, name), nil, true)
	}
	g.found = append(g.found, readingNotes(notes)...)
	return runs, err
}

func typedKey(run analysis.Run) string { return run.Series + "/" + run.ID }

func (g *gathering) addTyped(runs []analysis.Run) error {
	for _, run := range runs {
		key := typedKey(run)
		g.typedKeys[run.Origin] = key
		g.take(key, &run)
		if err := checkSeries(g.Campaign, run.Series); err != nil && run.Discarded == "" {
			return words.Errorf("%s: %w", run.Place, err)
		}
		g.Runs = append(g.Runs, run)
	}
	return nil
}

// take applies a run's amendments, and ticks them off.
func (g *gathering) take(key string, run *analysis.Run) {
	g.changes[key].apply(run)
	delete(g.changes, key)
}

func (g *gathering) checkRuns() {
	for _, key := range slices.Sorted(maps.Keys(g.changes)) {
		g.warn("amendment-orphaned", "there are amendments to run %s, which is no longer in the campaign", key)
	}
	for _, series := range g.Series {
		g.warnOfMixedOrder(series.ID)
	}
}
