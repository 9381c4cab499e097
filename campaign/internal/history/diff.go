package history

import (
	"maps"
	"reflect"
	"slices"
	"strconv"
)

// Difference is one value that two trees disagree on, or a whole entry that only one has.
type Difference struct {
	Path []string
	// Old and New are nil where there is no value.
	Old, New any
}

// IsEntry says that a path leads to a whole entry of a list.
func IsEntry(path []string) bool { return len(path) == 2 && Title(path[0]) != "" }

// Compare returns the differences in the order of their paths.
func Compare(old, now Tree) []Difference { return compare(nil, old, now, true) }

// Leaves returns a difference as that of each single value in it.
func (d Difference) Leaves() []Difference { return compare(d.Path, d.Old, d.New, false) }

func compare(path []string, old, now any, entriesWhole bool) (all []Difference) {
	oldTable, wasTable := old.(Tree)
	table, isTable := now.(Tree)
	oldList, list := tablesOf(old), tablesOf(now)
	switch {
	case reflect.DeepEqual(old, now):
	case entriesWhole && IsEntry(path) && wasTable != isTable:
		return []Difference{{path, old, now}}
	case wasTable || isTable:
		keys := slices.AppendSeq(slices.Collect(maps.Keys(oldTable)), maps.Keys(table))
		slices.Sort(keys)
		for _, key := range slices.Compact(keys) {
			if key != place {
				all = append(all, compare(below(path, key), oldTable[key], table[key], entriesWhole)...)
			}
		}
	case len(oldList)+len(list) > 0 && (len(oldList) == len(list) || !entriesWhole):
		for i := range max(len(oldList), len(list)) {
			index := strconv.Itoa(i)
			all = append(all, compare(below(path, index), At(old, index), At(now, index), entriesWhole)...)
		}
	default:
		return []Difference{{path, old, now}}
	}
	return all
}

// tablesOf returns a list if it holds tables.
func tablesOf(value any) []any {
	list, _ := value.([]any)
	if _, holdsTables := At(list, "0").(Tree); !holdsTables {
		return nil
	}
	return list
}

func below(path []string, key string) []string { return append(slices.Clip(path), key) }

// At returns the value that a path leads to, or nil.
func At(value any, path ...string) any {
	for _, key := range path {
		switch v := value.(type) {
		case Tree:
			value = v[key]
		case []any:
			i, err := strconv.Atoi(key)
			if err != nil || i < 0 || i >= len(v) {
				return nil
			}
			value = v[i]
		default:
			return nil
		}
	}
	return value
}

// Bare returns a value without what only a tree needs.
func Bare(value any) any {
	if At(value, place) == nil {
		return value
	}
	return with(value, []string{place}, nil)
}

// With returns a tree that has another value at a path. Nil removes it, and any table that is left empty.
func With(tree Tree, path []string, value any) Tree {
	changed, _ := with(tree, path, value).(Tree)
	return changed
}

func with(parent any, path []string, value any) any {
	if len(path) == 0 {
		return value
	}
	child := with(At(parent, path[0]), path[1:], value)
	list, isList := parent.([]any)
	i, err := strconv.Atoi(path[0])
	if isList && err == nil && i >= 0 {
		list = slices.Clone(list)
		switch {
		case i < len(list) && child == nil:
			return slices.Delete(list, i, i+1)
		case i < len(list):
			list[i] = child
		case child != nil:
			list = append(list, child)
		}
		return list
	}
	was, _ := parent.(Tree)
	table := Tree{}
	maps.Copy(table, was)
	table[path[0]] = child
	if child != nil {
		return table
	}
	delete(table, path[0])
	if len(table) == 0 || len(table) == 1 && table[place] != nil {
		return nil
	}
	return table
}
