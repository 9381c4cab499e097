package campaign

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Peek is [Folder.Evaluate] for a folder that must stay as it is: it writes nothing, and waits for no recorder.
// The function that it returns reads the samples of one of the runs in the same way. It gives none for a run
// whose recording is gone.
func (f *Folder) Peek() (*Evaluation, func(id string) ([]analysis.Signal, error), error) {
	settings, err := f.Settings()
	if err != nil {
		return nil, nil, err
	}
	amendments, err := f.Amendments()
	if err != nil {
		return nil, nil, err
	}
	s := f.storeWith(settings)
	var saved []store.Run
	list := func() (runs []store.Run, damage []words.Message, err error) {
		saved, damage, err = s.Rehearse()
		return saved, damage, err
	}
	e, err := f.evaluateBy(list, s, settings, amendments)
	if err == nil {
		e.basis.peeking = true
	}
	return e, func(id string) ([]analysis.Signal, error) {
		i := slices.IndexFunc(saved, func(run store.Run) bool { return run.ID == id })
		if i < 0 {
			return nil, nil
		}
		trace, err := s.Trace(saved[i], saved)
		if hasNoTrace(err) {
			return nil, nil
		}
		return trace.Signals, err
	}, err
}
