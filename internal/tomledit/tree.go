package tomledit

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

// At returns the value that a path leads to, or nil.
func At(value any, path []string) any {
	for _, key := range path {
		switch v := value.(type) {
		case Table:
			value = v[key]
		case []any:
			i := indexOf(key)
			if i < 0 || i >= len(v) {
				return nil
			}
			value = v[i]
		default:
			return nil
		}
	}
	return value
}

// indexOf is -1 for a key that is no index.
func indexOf(key string) int {
	i, err := strconv.Atoi(key)
	if err != nil || i < 0 || strconv.Itoa(i) != key {
		return -1
	}
	return i
}

func below(path []string, keys ...string) []string { return slices.Concat(path, keys) }

func hasPrefix(path, prefix []string) bool {
	return len(path) >= len(prefix) && slices.Equal(path[:len(prefix)], prefix)
}

// Equal compares values. A whole number equals the same with a decimal point.
func Equal(a, b any) bool {
	switch v := a.(type) {
	case Table:
		other, alike := b.(Table)
		return alike && maps.EqualFunc(v, other, Equal)
	case []any:
		other, alike := b.([]any)
		return alike && slices.EqualFunc(v, other, Equal)
	case int64:
		return b == any(v) || b == any(float64(v))
	case float64:
		if whole, isWhole := b.(int64); isWhole {
			return v == float64(whole)
		}
		other, alike := b.(float64)
		return alike && (v == other || math.IsNaN(v) && math.IsNaN(other))
	case time.Time:
		other, alike := b.(time.Time)
		return alike && v.Equal(other)
	}
	return a == b
}

func equalTo(value any) func(any) bool { return func(other any) bool { return Equal(value, other) } }

func isTable(value any) bool {
	_, is := value.(Table)
	return is
}

func isNested(value any) bool {
	_, isList := value.([]any)
	return isList || isTable(value)
}

func isTableList(value any) bool {
	list, _ := value.([]any)
	return len(list) > 0 && !slices.ContainsFunc(list, func(entry any) bool { return !isTable(entry) })
}

func isEmpty(value any) bool { return Equal(value, Table{}) || Equal(value, []any{}) }

// pruned copies a value without the keys that hold nothing. An entry of a list keeps its place.
func pruned(value any) any {
	switch v := value.(type) {
	case Table:
		table := Table{}
		for key, inner := range v {
			table[key] = pruned(inner)
		}
		maps.DeleteFunc(table, func(_ string, inner any) bool { return inner == nil })
		value = table
	case []any:
		list := slices.Clone(v)
		for i, inner := range list {
			if !isEmpty(inner) {
				list[i] = pruned(inner)
			}
			if list[i] == nil && isTable(inner) {
				list[i] = Table{}
			}
		}
		value = list
	case int:
		return int64(v)
	}
	if isEmpty(value) {
		return nil
	}
	return value
}

// nested wraps a value in the tables and lists that lead to it.
func nested(path []string, value any) any {
	for _, key := range slices.Backward(path) {
		if key == "0" {
			value = []any{value}
		} else {
			value = Table{key: value}
		}
	}
	return value
}

// makeIn is what a change means, whatever the text.
func (c Change) makeIn(root Table) error {
	value := pruned(c.Value)
	if value == nil && At(root, c.Path) == nil {
		return nil
	}
	if _, fits := with(root, c.Path, value); !fits || len(c.Path) == 0 {
		return words.Errorf("there is no place for %q in the file; reload the page", strings.Join(c.Path, "."))
	}
	return nil
}

func with(parent any, path []string, value any) (changed any, fits bool) {
	if len(path) == 0 {
		return value, true
	}
	if parent == nil {
		return nested(path, value), !slices.ContainsFunc(path, func(key string) bool { return indexOf(key) > 0 })
	}
	child, fits := with(At(parent, path[:1]), path[1:], value)
	switch p := parent.(type) {
	case Table:
		p[path[0]] = child
		if child == nil || value == nil && isEmpty(child) {
			delete(p, path[0])
		}
		return p, fits
	case []any:
		i := indexOf(path[0])
		switch {
		case i < 0 || i > len(p):
			return p, false
		case i == len(p):
			return append(p, child), fits
		case child == nil:
			return slices.Delete(p, i, i+1), fits
		}
		p[i] = child
		return p, fits
	}
	return parent, false
}
