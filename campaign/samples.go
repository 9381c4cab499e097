package campaign

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Samples returns a function that gives the samples of a run, or nil if it has none. It takes them from
// Traces if those are loaded. Otherwise it reads the campaign's folder and keeps nothing, so that any
// number of runs fit in memory. Several goroutines may call it at once.
func (e *Evaluation) Samples() (func(runID string) ([]analysis.Signal, error), error) {
	if e.Traces != nil || e.dir == "" {
		return func(id string) ([]analysis.Signal, error) { return e.Traces[id], nil }, nil
	}
	s, err := (&Folder{dir: e.dir}).store()
	if err != nil {
		return nil, err
	}
	saved, _, err := s.Sync()
	if err != nil {
		return nil, err
	}
	return func(id string) ([]analysis.Signal, error) {
		i := slices.IndexFunc(saved, func(run store.Run) bool { return run.ID == id })
		if i < 0 {
			return nil, nil
		}
		trace, err := s.Trace(saved[i], saved)
		if err != nil && !hasNoTrace(err) { // the run's finding says so
			return nil, words.Errorf("run %s: %w", id, err)
		}
		return trace.Signals, nil
	}, nil
}
