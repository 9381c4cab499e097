package campaign

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
)

// Evaluation is a campaign's result, with the evidence that a report shows beside it.
type Evaluation struct {
	analysis.Result
	// Amendments are in the order made.
	Amendments []Amendment `json:"amendments"`
	// Edits are the savings of the settings that needed a reason, in the order made.
	Edits []Edit `json:"edits,omitempty"`
	// Changes are the settings and typed results that differ from what they were when the runs arose.
	// [Evaluation.Audit] adds their effects.
	Changes []Change `json:"-"`
	Dossier Dossier  `json:"dossier,omitzero"`
	// Traces holds the samples of each run that has a recording, by run ID, once
	// [Folder.LoadTraces] has read them.
	Traces map[string][]analysis.Signal `json:"-"`

	// typedKeys gives SERIES/RUN for the Origin of each typed run.
	typedKeys map[string]string
	// clocked has the runs whose date gives their place in the order.
	clocked map[string]bool
	// inputs are the files in dir that it was derived from.
	dir    string
	inputs []store.Input
	// basis is nil unless it is a folder's.
	basis *basis
}

// Runs returns every run: those of each series in turn, then those in none.
func (e *Evaluation) Runs() []analysis.RunResult {
	var runs []analysis.RunResult
	for _, series := range e.Series {
		runs = append(runs, series.Runs...)
	}
	return append(runs, e.Unassigned...)
}

// Key returns what amendments call a run.
func (e *Evaluation) Key(run analysis.Run) string {
	if key, typed := e.typedKeys[run.Origin]; typed {
		return key
	}
	return run.ID
}

// MayRepeat returns the keys of the runs that may be the same stop as the one with this key.
func (e *Evaluation) MayRepeat(key string) (keys []string) {
	keyOf := func(name analysis.RunName) string { return e.Key(analysis.Run{ID: name.ID, Origin: name.Origin}) }
	for _, pair := range e.Repeats {
		for i, name := range pair {
			if keyOf(name) == key {
				keys = append(keys, keyOf(pair[1-i]))
			}
		}
	}
	return keys
}

// Run returns the run that has a Key.
func (e *Evaluation) Run(key string) (analysis.RunResult, bool) {
	for _, run := range e.Runs() {
		if e.Key(run.Run) == key {
			return run, true
		}
	}
	return analysis.RunResult{}, false
}
