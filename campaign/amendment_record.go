package campaign

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

// storedAmendment is a line of the record.
type storedAmendment struct {
	Amendment
	Stored analysis.Message `json:"reason_message,omitzero"`
	// AsRead is the run of a Rereading.
	AsRead *store.Run `json:"as_read,omitempty"`
}

// releasedReason matches those that the first release wrote by itself.
var releasedReason = regexp.MustCompile(`^((entered|chosen|zeroed) in the console|standing test from \d+ s to \d+ s)$`)

func (a Amendment) stored() storedAmendment {
	a.Kind = ""
	stored := storedAmendment{Amendment: a, Stored: a.Said}
	if a.Said.IsZero() && releasedReason.MatchString(a.Reason) {
		// A person chose the same words, which stay theirs.
		stored.Stored = words.Verbatim(a.Reason)
	}
	if a.Rereading != nil {
		stored.AsRead = &a.Rereading.run
	}
	return stored
}

func (a storedAmendment) check() error {
	if a.Field == FieldReading && (a.Rereading == nil || a.AsRead == nil || !a.AsRead.IsKnown()) {
		return words.Errorf("the reading is damaged, or comes from a newer slipbrake; restore the line from a copy")
	}
	return a.Amendment.check()
}

func (a storedAmendment) amendment() Amendment {
	a.Kind = ""
	switch {
	case !a.Stored.IsZero():
		a.Said = a.Stored
	case releasedReason.MatchString(a.Reason):
		a.Said = words.Released(a.Reason)
	}
	if a.Field == FieldReading {
		a.Rereading.run = *a.AsRead
	}
	return a.Amendment
}

// Amendments returns the campaign's record of them, in the order made.
func (f *Folder) Amendments() ([]Amendment, error) {
	all, _, err := f.readAmendments()
	return all, err
}

func (f *Folder) readAmendments() (all []Amendment, content []byte, err error) {
	path := filepath.Join(f.dir, store.AmendmentsFile)
	content, err = atomicfile.Read(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, err
	}
	if content, _, err = text.Decode(content); err != nil {
		return nil, nil, words.Errorf("%s: %w; restore it from a copy", path, err)
	}
	for i, line := range bytes.Split(content, []byte("\n")) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var a storedAmendment
		if err := json.Unmarshal(line, &a); err != nil {
			return nil, nil, words.Errorf("%s line %d: the line is damaged (%w); restore it from a copy, or delete the line and amend again", path, i+1, err)
		}
		if err := a.check(); err != nil {
			return nil, nil, words.Errorf("%s line %d: %w", path, i+1, err)
		}
		all = append(all, a.amendment())
	}
	return all, content, nil
}

// writeAmendments adds to the record, whose content was read under the lock on amending.
func (f *Folder) writeAmendments(content []byte, added []Amendment) error {
	if content = bytes.TrimSpace(content); len(content) > 0 {
		content = append(content, '\n')
	}
	for _, a := range added {
		line, err := json.Marshal(a.stored())
		if err != nil {
			return err
		}
		content = append(append(content, line...), '\n')
	}
	return atomicfile.Write(filepath.Join(f.dir, store.AmendmentsFile), content)
}
