package store

import (
	"slices"

	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Rehearse is [Store.Sync] for loggers' settings that are only being tried. The runs and traces that
// they change are held in memory, where [Store.Trace] finds them, so nothing is written and no lock is taken.
func (s *Store) Rehearse() (runs []Run, damage []words.Message, err error) {
	takes, damage, err := s.Takes()
	if err != nil {
		return nil, nil, err
	}
	isRecording, known := IsRecording(s.Dir), s.index()
	runs, err = s.asSaved()
	if err != nil {
		return nil, nil, err
	}
	for i, take := range takes {
		isGrowing := isRecording && i == len(takes)-1
		if !isGrowing && known.Takes[take.Number].Settings == take.trace().Settings {
			continue
		}
		stale := slices.DeleteFunc(slices.Clone(runs), func(run Run) bool { return !s.isStaleIn(take, run) })
		if err := s.Derive(stale, s.hold); err != nil {
			return nil, nil, err
		}
		if isGrowing {
			continue
		}
		runs, err = s.searchInMemory(take, runs, &known)
		if err != nil {
			return nil, nil, err
		}
	}
	runs, err = s.withRereadings(runs)
	return runs, damage, err
}

func (s *Store) isStaleIn(take Take, run Run) bool {
	if run.Take != take.Number {
		return false
	}
	_, fresh := s.freshTrace(run)
	return !fresh
}

// searchInMemory adds the stops that only the new settings bring to light, as a corrected unit of speed may.
func (s *Store) searchInMemory(take Take, runs []Run, known *index) ([]Run, error) {
	finder, err := pipeline.NewFinder(take.Header, take.Loggers, func(span pipeline.Span) {
		run, trace := take.newRun(span)
		if !slices.ContainsFunc(runs, run.isInTake) {
			s.name(&run, trace.Signals, known)
			s.hold(run, trace)
			runs = append(runs, run)
		}
	})
	if err != nil {
		return nil, words.Errorf("take %d of the journal: %w", take.Number, err)
	}
	err = take.Replay(finder.Add)
	finder.Flush()
	return runs, err
}
