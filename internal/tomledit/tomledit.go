// Package tomledit changes values in TOML that people write, and leaves the rest of the file as they wrote it.
package tomledit

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/text"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Table is a file's values, or a table among them.
type Table = map[string]any

// Change gives a key its value. A list's entry has its index in the path, and the next free index appends.
// Nil removes the key, and so does an empty table or list. One that a removal leaves empty goes too.
type Change struct {
	Path  []string
	Value any
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

func read(data []byte) (string, Table, error) {
	decoded, _, err := text.Decode(data)
	if err != nil {
		return "", nil, err
	}
	plain, values := lineEnds.Replace(string(decoded)), Table{}
	return plain, values, toml.Unmarshal([]byte(plain), &values)
}

// Values decodes a file in any usual encoding.
func Values(data []byte) (Table, error) {
	_, values, err := read(data)
	return values, err
}

// Apply makes changes one after the other, so a removal shifts the indexes of those that follow.
// It returns only a file that reads back as exactly the values that were meant.
func Apply(data []byte, changes ...Change) ([]byte, error) {
	plain, wanted, err := read(data)
	if err != nil {
		return nil, err
	}
	for _, change := range changes {
		if err := change.makeIn(wanted); err != nil {
			return nil, err
		}
	}
	if plain != "" && !strings.HasSuffix(plain, "\n") {
		plain += "\n"
	}
	// An old code page lacks most letters, which are then written as escapes.
	for _, style := range []style{{}, {asciiOnly: true}} {
		d := &document{style: style}
		d.load(plain)
		for _, change := range changes {
			d.change(change.Path, pruned(change.Value))
		}
		edited := text.Rewrite(data, d.text)
		if got, err := Values(edited); err == nil && Equal(got, wanted) {
			return edited, nil
		}
	}
	return nil, words.Errorf("this change cannot be made safely in the file as it is written; make it in a text editor")
}

func (d *document) change(path []string, value any) {
	switch old := At(d.values, path); {
	case value == nil:
		d.remove(path)
	case old != nil && !isNested(old) && !isNested(value) && old != value:
		// 16.0 equals 16, but does not serve as a count.
		d.replace(path, value)
	default:
		d.set(path, value)
	}
}

// set touches only what differs, so that a table which is given whole keeps its comments.
func (d *document) set(path []string, value any) {
	old := At(d.values, path)
	oldTable, wasTable := old.(Table)
	table, isTable := value.(Table)
	oldList, wasList := old.([]any)
	list, isList := value.([]any)
	switch {
	case Equal(old, value):
	case old == nil:
		d.insert(path, value)
	case wasTable && isTable:
		for _, key := range keysOf(table) {
			d.set(below(path, key), table[key])
		}
		for _, key := range slices.Sorted(maps.Keys(oldTable)) {
			if table[key] == nil {
				d.erase(below(path, key))
			}
		}
	case wasList && isList && isTableList(old) == isTableList(value):
		d.setList(path, oldList, list)
	default:
		d.replace(path, value)
	}
}

func (d *document) setList(path []string, old, list []any) {
	entry := func(i int) []string { return below(path, strconv.Itoa(i)) }
	surplus := len(old) - len(list)
	for i, value := range list {
		// An entry that has gone takes its own comments along, and not those of the last.
		for surplus > 0 && !Equal(old[i], value) && slices.ContainsFunc(old[i:i+surplus+1], equalTo(value)) {
			d.erase(entry(i))
			old, surplus = slices.Delete(slices.Clone(old), i, i+1), surplus-1
		}
		d.set(entry(i), value)
	}
	for range surplus {
		d.erase(entry(len(list)))
	}
}

func (d *document) replace(path []string, value any) {
	if e := d.last(at(path)); e != nil && !e.isHeading() {
		d.setValue(e, value)
		return
	}
	d.erase(path)
	d.insert(path, value)
}
