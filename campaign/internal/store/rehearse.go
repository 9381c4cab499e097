package store

import (
	"errors"
	"slices"

	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Rehearse is [Store.Sync] for settings that are only being tried. The runs and traces that it would save
// are held in memory, where [Store.Trace] finds them, so nothing is written and no lock is waited for.
func (s *Store) Rehearse() (runs []Run, damage []words.Message, err error) {
	takes, damage, err := s.Takes()
	if err != nil {
		return nil, nil, err
	}
	if IsRecording(s.Dir) && len(takes) > 0 {
		takes = takes[:len(takes)-1]
	}
	known := s.index()
	runs, err = s.Runs()
	if err != nil {
		return nil, nil, err
	}
	if err := s.holdStale(runs); err != nil {
		return nil, nil, err
	}
	for _, take := range takes {
		was, is := known.Takes[take.Number], take.searchedAs(runs)
		outdated := was.Derivation != is.Derivation || was.Settings != is.Settings
		if !outdated && was.Bytes == is.Bytes && was.Runs == is.Runs {
			continue
		}
		runs, err = s.searchInMemory(take, runs, &known)
		if err != nil {
			return nil, nil, err
		}
	}
	return runs, damage, nil
}

func (s *Store) holdStale(runs []Run) error {
	stale := slices.DeleteFunc(slices.Clone(runs), func(run Run) bool {
		_, fresh := s.freshTrace(run)
		return fresh
	})
	for i, run := range stale {
		if slices.ContainsFunc(stale[:i], run.sameSource) {
			continue
		}
		along := slices.DeleteFunc(slices.Clone(stale), func(other Run) bool { return !run.sameSource(other) })
		// A source that is gone or refused concerns its own runs alone, whose findings say so.
		err := s.Derive(along, s.hold)
		if err != nil && !errors.Is(err, ErrNoSource) && !errors.Is(err, ErrRefused) {
			return err
		}
	}
	return nil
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
