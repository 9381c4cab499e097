package campaign

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

// carriedFile is in the StateDir, since the first release refuses an amendment of a field that it does not know.
// What enters a result is the ordinary amendment that each run gets from it.
const carriedFile = "carried.json"

// Carried is a wind or a state of the rail that the crew has set. Each run that is recorded from then on gets
// it as an amendment, until another is set or the day ends in this computer's time zone.
type Carried struct {
	// Field is FieldWind or FieldRail. An empty Value ends the one before.
	Field string `json:"field"`
	Value string `json:"value"`
	// Since is on the journal's clock.
	Since  time.Time `json:"since"`
	Author string    `json:"author"`
}

// HoldsOn says whether it is of the same day as a moment.
func (c Carried) HoldsOn(at time.Time) bool {
	return c.Value != "" && c.Since.Local().Format(time.DateOnly) == at.Local().Format(time.DateOnly)
}

// MayCover says whether it can be put on a run: that has another value or none, and nobody has entered one for it.
func (c Carried) MayCover(run string, amendments []Amendment) bool {
	last, amended := lastOf(amendments, run, c.Field)
	return c.Value != "" && (!amended || last.Said.SameKind(c.reason()) && last.New != c.Value)
}

// reason has numbers alone for values, so that all such reasons are of the same kind.
func (c Carried) reason() words.Message {
	hour, minute, _ := c.Since.UTC().Clock()
	return words.Say("carried over from what the crew set at %02d:%02d UTC", hour, minute)
}

func (c Carried) amendment(run, old string) Amendment {
	return Amendment{
		Time: time.Now().UTC().Truncate(time.Second), Author: c.Author, Run: run, Field: c.Field,
		Old: old, New: c.Value, Reason: c.reason().String(), Said: c.reason(),
	}
}

func (c Carried) check() error {
	if c.Field != FieldWind && c.Field != FieldRail {
		return words.Errorf("only the wind and the rail carry over, and not %q", c.Field)
	}
	return c.amendment("", "").check()
}

func lastOf(amendments []Amendment, run, field string) (Amendment, bool) {
	for _, a := range slices.Backward(amendments) {
		if a.Run == run && a.Field == field {
			return a, true
		}
	}
	return Amendment{}, false
}

func (f *Folder) carriedPath() string { return filepath.Join(f.dir, StateDir, carriedFile) }

// Carried returns all that the crew has set, in the order set.
func (f *Folder) Carried() (all []Carried, err error) {
	data, err := atomicfile.Read(f.carriedPath())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	damaged := func(c Carried) bool { return c.check() != nil }
	if json.Unmarshal(data, &all) != nil || slices.ContainsFunc(all, damaged) {
		return nil, errCarriedDamaged
	}
	return all, nil
}

var errCarriedDamaged = words.Errorf("the wind and rail that were set cannot be read; set them again")

// Carry sets a value for the runs to come. It fills in an empty Author.
func (f *Folder) Carry(c Carried) error {
	c.Author = cmp.Or(strings.TrimSpace(c.Author), loginName())
	if err := c.check(); err != nil {
		return err
	}
	unlock, err := store.Lock(f.dir, amendLock, time.Minute)
	if err != nil {
		return err
	}
	defer unlock()
	all, err := f.Carried()
	if err != nil && !errors.Is(err, errCarriedDamaged) {
		return err
	}
	ends, err := f.recordedEnds()
	if err != nil {
		return err
	}
	// A clock that is behind the journal must not reach back to earlier runs.
	for _, end := range ends {
		if !c.Since.After(end.at) {
			c.Since = end.at.Add(time.Millisecond)
		}
	}
	data, err := json.MarshalIndent(append(all, c), "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(f.carriedPath(), data)
}
