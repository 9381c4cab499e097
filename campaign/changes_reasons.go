package campaign

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/history"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Reason is why a person changed a setting.
type Reason struct {
	Time   time.Time `json:"time"`
	Author string    `json:"author"`
	Text   string    `json:"reason"`
	// Afterwards says that it was not given with the change.
	Afterwards bool `json:"afterwards"`
}

// steps returns each single value that a change is made of, from each of its old ones.
func (c Change) steps() (all []history.Difference) {
	for _, old := range c.Olds() {
		all = append(all, history.Difference{Path: c.Path, Old: old.Value, New: c.New}.Leaves()...)
	}
	return all
}

// findReasons lets a reason count only for the values that it was given for.
func (b *basis) findReasons(c *Change, edits []Edit) {
	used := make([]bool, len(edits))
	for _, step := range c.steps() {
		if !b.follow(step, edits, used) {
			c.LacksReason = true
		}
	}
	c.Reasons = []Reason{}
	for i, edit := range edits {
		switch {
		case !used[i]:
		case edit.Reason == "":
			c.unasked = true
		default:
			c.Reasons = append(c.Reasons, Reason{edit.Time, edit.Author, edit.Reason, edit.Afterwards})
		}
	}
	// A logger that has gone is read as it was recorded. Any correction that goes with it is a change of its own.
	if c.Path[0] == "logger" && history.IsEntry(c.Path) {
		c.LacksReason = false
	}
}

// follow marks the edits that lead from a step's old value or to its new one, and says whether they go all the way.
func (b *basis) follow(step history.Difference, edits []Edit, used []bool) bool {
	value := step.Old
	for i, edit := range edits {
		for _, key := range edit.Keys {
			path := b.pathOf(edit, key)
			old, now := history.Plain(key.Old), history.Plain(key.New)
			switch {
			case renames(path, key, step):
				value, used[i] = step.New, true
			case !isPathOf(step.Path, path):
			case isSame(path, old, value) || isSame(path, old, step.Old):
				value, used[i] = now, true
			case isSame(path, now, step.New):
				used[i] = true
			}
		}
	}
	return isSame(step.Path, value, step.New)
}

// isPathOf passes over the number that tells entries of one name apart, which an edit does not have.
func isPathOf(step, edited []string) bool {
	if len(step) > 2 && len(edited) > 2 && strings.HasPrefix(step[1], edited[1]+" (") {
		return step[0] == edited[0] && slices.Equal(step[2:], edited[2:])
	}
	return slices.Equal(step, edited)
}

// renames says that a key gave an entry another name, so that the one seems to have gone and the other come.
func renames(path []string, key EditedKey, step history.Difference) bool {
	if len(path) != 3 || path[0] != step.Path[0] || path[2] != history.Title(path[0]) {
		return false
	}
	old, _ := key.Old.(string)
	now, _ := key.New.(string)
	return old != "" && now != "" && (step.New == nil && old == step.Path[1] || step.Old == nil && now == step.Path[1])
}

// Explain puts on record why some of an evaluation's changes were made. The reason holds for just their values.
func (f *Folder) Explain(reason, author string, changes ...Change) error {
	edit := Edit{Reason: strings.TrimSpace(reason), Author: author, Afterwards: true}
	if edit.Reason == "" {
		return words.Errorf("the reason is missing; every amendment needs one")
	}
	for _, c := range changes {
		for _, step := range c.steps() {
			edit.Keys = append(edit.Keys, EditedKey{Path: step.Path, Old: step.Old, New: step.New})
		}
	}
	unlock, err := store.Lock(f.dir, settingsLock, time.Minute)
	if err != nil {
		return err
	}
	defer unlock()
	_, err = addEdit(filepath.Join(f.dir, store.EditsFile), edit)
	return err
}
