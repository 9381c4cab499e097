package setup

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/tomledit"
	"github.com/slipbrake/slipbrake/internal/words"
)

// The page marks each entry of a list, so that it is known again whatever is removed before it or typed in it.
const (
	// fromMark is its index in the saved list. A new entry has none.
	fromMark = "@from"
	// nameMark is what references in the draft call it: its saved name, or a token.
	nameMark = "@name"
	dateMark = "date"
)

// place is where a value stands in the draft, and in the file. It has no place in the file inside a new entry.
type place struct {
	draft string
	file  []string
	isNew bool
}

func (p place) below(inDraft, inFile string) place {
	return place{setting.Join(p.draft, inDraft), slices.Concat(p.file, []string{inFile}), p.isNew}
}

// reader turns a draft into the values that it means, and the changes that lead there.
type reader struct {
	draft    setting.Values
	lang     words.Language
	changes  []tomledit.Change
	problems []problem
}

func (r *reader) change(at place, value any) {
	if !at.isNew {
		r.changes = append(r.changes, tomledit.Change{Path: at.file, Value: value})
	}
}

// table removes keys last, since a table that is empty for a moment would go, and its comments with it.
func (r *reader) table(k setting.Key, typed, saved setting.Values, at place) setting.Values {
	values, keys := setting.Values{}, k.InForce(typed, r.draft)
	if k.Kind == setting.Named {
		keys = nil
		for _, name := range slices.Sorted(maps.Keys(typed)) {
			keys = append(keys, setting.Key{Name: name, Kind: setting.Table, Keys: k.Keys})
		}
	}
	for _, key := range keys {
		value := r.value(key, typed[key.Name], saved[key.Name], at.below(key.Name, key.Name))
		if value != nil {
			values[key.Name] = value
		}
	}
	for _, name := range slices.Sorted(maps.Keys(saved)) {
		isKnown := slices.ContainsFunc(keys, func(key setting.Key) bool { return key.Name == name })
		switch {
		case !isKnown && typed[name] != nil:
			values[name] = saved[name]
			said := words.Say("This is no setting that slipbrake knows here. Remove it.")
			r.problems = append(r.problems, problem{Path: setting.Join(at.draft, name), Message: said})
		case values[name] == nil:
			r.change(at.below(name, name), nil)
		}
	}
	return values
}

// value returns nil for one that is left out. Its caller removes that.
func (r *reader) value(k setting.Key, typed, saved any, at place) any {
	table, isTable := typed.(setting.Values)
	list, isList := typed.([]any)
	switch {
	case isTable && (k.Kind == setting.Table || k.Kind == setting.Named):
		return r.innerTable(k, table, saved, at)
	case isList && k.Kind == setting.Tables:
		return r.entries(k, list, saved, at)
	}
	value, err := r.read(k, typed, saved)
	if err != nil {
		isTyped := !tomledit.Equal(typed, saved) && k.Keys == nil
		r.problems = append(r.problems, problem{Path: at.draft, Message: words.Of(err), Blocks: isTyped})
		return saved
	}
	// 16.0 equals 16, but does not serve as a count.
	if value != nil && (!tomledit.Equal(value, saved) || k.Kind == setting.Whole && value != saved) {
		r.change(at, value)
	}
	return value
}

func (r *reader) innerTable(k setting.Key, typed setting.Values, saved any, at place) any {
	savedTable, wasTable := saved.(setting.Values)
	inner := at
	inner.isNew = at.isNew || !wasTable
	before := len(r.changes)
	values := r.table(k, typed, savedTable, inner)
	wasEmpty := wasTable && len(savedTable) == 0
	// A text that the file has as "" shows as an empty field, and so cannot be emptied further.
	isBlank := !slices.ContainsFunc(slices.Collect(maps.Values(values)), func(value any) bool { return value != "" })
	switch {
	case len(values) == 0 && !wasEmpty, isBlank && k.IsAllOrNothing():
		r.changes = r.changes[:before]
		return nil
	case !wasTable:
		r.change(at, values)
	}
	return values
}

// entries changes those that stay, then appends, then removes from the end, so that each index holds when it is used.
func (r *reader) entries(k setting.Key, typed []any, saved any, at place) any {
	savedList, _ := saved.([]any)
	var all, added []any
	kept := map[int]bool{}
	for i, one := range typed {
		entry, _ := one.(setting.Values)
		number, wasSaved := entry[fromMark].(float64)
		from := strconv.Itoa(int(number))
		old, _ := tomledit.At(savedList, []string{from}).(setting.Values)
		inner := at.below(strconv.Itoa(i), from)
		if !wasSaved || old == nil {
			old, inner.isNew = nil, true
		}
		before := len(r.changes)
		values := r.table(k, entry, old, inner)
		all = append(all, values)
		switch {
		case len(values) == 0:
			r.changes = r.changes[:before]
		case inner.isNew:
			added = append(added, values)
		default:
			kept[int(number)] = true
		}
	}
	if len(all) == 0 && (savedList == nil || len(savedList) > 0) {
		return nil
	}
	for n, values := range added {
		r.change(at.below("", strconv.Itoa(len(savedList)+n)), values)
	}
	for i := range slices.Backward(savedList) {
		if !kept[i] {
			r.change(at.below("", strconv.Itoa(i)), nil)
		}
	}
	return append([]any{}, all...)
}

// referred returns the name that an entry now has, so that a reference follows a renaming.
func (r *reader) referred(list, mark string) string {
	entries, _ := r.draft[list].([]any)
	for _, one := range entries {
		entry, _ := one.(setting.Values)
		if entry[nameMark] != mark {
			continue
		}
		name, _ := entry["id"].(string)
		if name == mark {
			return name
		}
		return strings.TrimSpace(name)
	}
	return mark
}
