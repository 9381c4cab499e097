package campaign

import (
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// recordedEnd is the standstill of a run of the journal.
type recordedEnd struct {
	run string
	at  time.Time
}

func (f *Folder) recordedEnds() (ends []recordedEnd, err error) {
	saved, err := f.SavedRuns()
	for _, run := range saved {
		if run.Import == "" {
			ends = append(ends, recordedEnd{run.ID, time.UnixMilli(int64(run.StandstillS * 1e3))})
		}
	}
	return ends, err
}

// Cover puts values on a recorded run that was made before they were set, as far as [Carried.MayCover] allows.
func (f *Folder) Cover(run string, values ...Carried) error {
	for _, c := range values {
		if err := c.check(); err != nil {
			return err
		}
	}
	return f.amendRecorded(time.Minute, func(end recordedEnd, earlier []Amendment) (added []Amendment) {
		for _, c := range values {
			if end.run == run && c.MayCover(run, earlier) {
				last, _ := lastOf(earlier, run, c.Field)
				added = append(added, c.amendment(run, last.New))
			}
		}
		return added
	})
}

// carryOver gives each recorded run what held at its standstill, unless it has or had a value.
func (f *Folder) carryOver(wait time.Duration) error {
	all, err := f.Carried()
	if len(all) == 0 {
		return err
	}
	return f.amendRecorded(wait, func(end recordedEnd, earlier []Amendment) (added []Amendment) {
		for _, field := range []string{FieldWind, FieldRail} {
			_, amended := lastOf(earlier, end.run, field)
			if c := carriedAt(all, field, end.at); !amended && c.HoldsOn(end.at) {
				added = append(added, c.amendment(end.run, ""))
			}
		}
		return added
	})
}

func carriedAt(all []Carried, field string, at time.Time) Carried {
	for _, c := range slices.Backward(all) {
		if c.Field == field && !c.Since.After(at) {
			return c
		}
	}
	return Carried{}
}

// amendRecorded chooses under the lock on amending, so that no entry of a person's can come between.
// It evaluates nothing: these fields change no figure.
func (f *Folder) amendRecorded(wait time.Duration, choose func(recordedEnd, []Amendment) []Amendment) error {
	unlock, err := store.Lock(f.dir, amendLock, wait)
	if err != nil {
		return err
	}
	defer unlock()
	earlier, content, err := f.readAmendments()
	if err != nil {
		return err
	}
	ends, err := f.recordedEnds()
	if err != nil {
		return err
	}
	var added []Amendment
	for _, end := range ends {
		added = append(added, choose(end, earlier)...)
	}
	if len(added) == 0 {
		return nil
	}
	return f.writeAmendments(content, added)
}

// carryBriefly comes before a verdict, which waits for no other amendment. What it misses, carry makes good.
func (r *Recorder) carryBriefly() { _ = r.folder.carryOver(200 * time.Millisecond) }

func (r *Recorder) carry() {
	if err := r.folder.carryOver(time.Minute); err != nil {
		r.problem(words.Errorf("The wind and rail could not be put on the run's record: %w", err))
	}
}
