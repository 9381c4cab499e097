package campaign

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// This file says what of a recording the campaign has already.

func counts(e *Evaluation, id string) bool {
	run, evaluated := e.Run(id)
	return !evaluated || run.Status != analysis.Discarded
}

// readOtherwise lists the runs in force that came from the same file, and were never read in this way.
func (im importing) readOtherwise(saved []store.Run, e *Evaluation) (ids []string) {
	for _, run := range saved {
		wasReadSo := slices.ContainsFunc(run.Readings(), func(one store.Run) bool { return one.From(im.Files) })
		if run.Take == 0 && run.Files[0].SHA256 == im.Files[0].SHA256 && !wasReadSo && counts(e, run.ID) {
			ids = append(ids, run.ID)
		}
	}
	return ids
}

// stopOf returns a saved run as it is measured now, or nil.
func stopOf(e *Evaluation, saved store.Run) *analysis.Stop {
	run, _ := e.Run(saved.ID)
	return run.Stop
}

// noteRepeats says which of the new runs may be a stop that the campaign had before them.
func (f *Folder) noteRepeats(outcomes []Imported) error {
	e, err := f.Evaluate()
	if err != nil {
		return err
	}
	var told []string
	for i := range slices.Backward(outcomes) {
		outcome := &outcomes[i]
		for _, id := range outcome.Added {
			told = append(told, id)
			outcome.noteCutShort(e, id, told)
			for _, twin := range e.MayRepeat(id) {
				if slices.Contains(told, twin) {
					continue
				}
				outcome.note(words.Say(
					"run %s may be the same stop as run %s; if it is, discard one with amend --discard", id, twin))
			}
		}
	}
	return nil
}

// noteCutShort tells of a stop that is there twice, since its file was once copied while the logger wrote it.
// The part would count as an invalid run.
func (outcome *Imported) noteCutShort(e *Evaluation, id string, told []string) {
	run, _ := e.Run(id)
	for _, other := range e.Runs() {
		switch {
		case run.Stop == nil || other.Stop == nil || slices.Contains(told, other.ID):
		case !run.Status.Performed() || !other.Status.Performed():
		case isStartOf(*other.Stop, *run.Stop):
			outcome.note(cutShort(other.ID, id))
		case isStartOf(*run.Stop, *other.Stop):
			outcome.note(cutShort(id, other.ID))
		}
	}
}

func isStartOf(part, whole analysis.Stop) bool {
	const sameKmh = 0.1
	isCut := slices.ContainsFunc(part.Findings, func(f analysis.Finding) bool { return f.Code == "no-standstill" })
	return isCut && part.DistanceM < whole.DistanceM && units.Abs(part.SpeedKmh-whole.SpeedKmh) < sameKmh &&
		store.CopiedEnd(float64(part.TriggerS), float64(whole.TriggerS))
}

func cutShort(part, whole string) words.Message {
	return words.Say("run %s begins as run %s does, and is cut short; if they are one stop, "+
		"discard %[1]s with amend --discard, or it counts as an invalid run", part, whole)
}

// knownAt returns the index of the run that a stop is already, or −1. A file that was saved anew, or that has
// grown, has other bytes and the same stops.
func knownAt(found store.Run, saved []store.Run, e *Evaluation) int {
	return slices.IndexFunc(saved, func(run store.Run) bool {
		return isAgain(found, run, stopOf(e, run), e) || wasOnce(found, run, e)
	})
}

func isAgain(found, run store.Run, now *analysis.Stop, e *Evaluation) bool {
	return run.Is(found, now) || run.HasCopy(found, now) && counts(e, run.ID)
}

// wasOnce says that a stop is a run in one of the ways that it has been read.
func wasOnce(found, run store.Run, e *Evaluation) bool {
	return slices.ContainsFunc(run.Readings(), func(one store.Run) bool { return isAgain(found, one, nil, e) })
}

func (outcome *Imported) addKnown(run store.Run, isReadOtherwise bool) {
	outcome.Known = append(outcome.Known, run.ID)
	if isReadOtherwise {
		reading := fileReading(run.Files).String()
		outcome.note(words.Say("run %s has been read anew since, and stays as it is: %s", run.ID, reading))
	}
}

// noteReplaced tells that the runs of an undated file have lost their places by being imported anew.
func (outcome *Imported) noteReplaced(im importing, earlier []store.Run) {
	if im.Dated || len(outcome.Added) == 0 {
		return
	}
	i := slices.IndexFunc(earlier, func(run store.Run) bool {
		return run.SharesFile(im.found[0]) && !slices.Contains(outcome.Known, run.ID)
	})
	if i >= 0 {
		outcome.note(words.Say("this file was imported before as %s, and its new runs count as made last; "+
			"give them their places with amend --after, and next time use reread, which keeps them", earlier[i].ID))
	}
}

func (outcome *Imported) note(said words.Message) {
	outcome.Said = append(slices.Clip(outcome.Said), said)
	outcome.Notes = words.Strings(outcome.Said)
}
