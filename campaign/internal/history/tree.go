// Package history remembers what a campaign's settings were when its runs arose, and tells how they differ now.
package history

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Tree is settings under the keys of their file, with the types that JSON gives back. The entries of a list
// at its top lie under their names, so that removing one does not seem to change those that follow.
// A tree is never changed once it is made.
type Tree = map[string]any

// place is the key of an entry's index in its list.
const place = "#"

// titles has the key that names an entry, for each list at the top.
var titles = map[string]string{"load": "id", "series": "id", "logger": "id", "instrument": "channel", "limit": "source"}

// Title returns the key that names the entries of a list, or "" for what is no such list.
func Title(list string) string { return titles[list] }

// TreeOf describes a struct with toml tags. It leaves out what was not given.
func TreeOf(settings any) Tree {
	tree, _ := valueOf(reflect.ValueOf(settings)).(Tree)
	for list, title := range titles {
		entries, isList := tree[list].([]any)
		if isList {
			tree[list] = named(entries, title)
		}
	}
	return tree
}

func named(entries []any, title string) Tree {
	byName, counts := Tree{}, map[string]int{}
	for i, entry := range entries {
		table, _ := entry.(Tree)
		name, _ := table[title].(string)
		counts[name]++
		if counts[name] > 1 {
			name += fmt.Sprintf(" (%d)", counts[name])
		}
		byName[name] = with(table, []string{place}, float64(i))
	}
	return byName
}

// NameAt returns the name of the entry that has an index in a list.
func NameAt(tree Tree, list, index string) string {
	entries, _ := tree[list].(Tree)
	for name, entry := range entries {
		if fmt.Sprint(At(entry, place)) == index {
			return name
		}
	}
	return index
}

// Plain gives any value of the settings the types of a tree.
func Plain(value any) any { return valueOf(reflect.ValueOf(value)) }

func valueOf(v reflect.Value) any {
	switch kind := v.Kind(); {
	case !v.IsValid():
		return nil
	case kind == reflect.Pointer, kind == reflect.Interface:
		return valueOf(v.Elem())
	case v.CanFloat():
		return v.Float()
	case v.CanInt():
		return float64(v.Int())
	case v.CanUint():
		return float64(v.Uint())
	case kind == reflect.Bool:
		return v.Bool()
	case kind == reflect.Slice, kind == reflect.Array:
		list := make([]any, v.Len())
		for i := range list {
			list[i] = valueOf(v.Index(i))
		}
		return list
	case kind == reflect.Map:
		table := Tree{}
		for key, inner := range v.Seq2() {
			table[key.String()] = valueOf(inner)
		}
		return table
	case kind == reflect.Struct:
		return structOf(v)
	}
	return v.String()
}

func structOf(v reflect.Value) any {
	if date, isDate := v.Interface().(interface{ MarshalText() ([]byte, error) }); isDate {
		text, _ := date.MarshalText() // a date always has one
		return string(text)
	}
	table := Tree{}
	for i := range v.NumField() {
		field, inner := v.Type().Field(i), v.Field(i)
		name, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		switch {
		case !field.IsExported() || inner.IsZero():
		// A logger's Options are the keys of its protocol.
		case field.Anonymous && name == "", field.Name == "Options":
			further, _ := valueOf(inner).(Tree)
			maps.Copy(table, further)
		case name != "-" && name != "":
			table[name] = valueOf(inner)
		}
	}
	return table
}

// ForFile returns a tree as the TOML of the settings has it. Each text passes through typed, with its path.
func ForFile(tree Tree, typed func(path []string, text string) any) Tree {
	file := forFile(tree, nil, typed).(Tree)
	for list := range titles {
		byName, isList := file[list].(Tree)
		if !isList {
			continue
		}
		var entries []any
		for _, name := range slices.Sorted(maps.Keys(byName)) {
			entries = append(entries, byName[name])
		}
		index := func(entry any) int64 { i, _ := At(entry, place).(int64); return i }
		slices.SortStableFunc(entries, func(a, b any) int { return cmp.Compare(index(a), index(b)) })
		for i, entry := range entries {
			entries[i] = with(entry, []string{place}, nil)
		}
		file[list] = entries
	}
	return file
}

func forFile(value any, path []string, typed func([]string, string) any) any {
	const largestExact = 1 << 53
	switch v := value.(type) {
	case Tree:
		table := Tree{}
		for key, inner := range v {
			table[key] = forFile(inner, below(path, key), typed)
		}
		return table
	case []any:
		list := make([]any, len(v))
		for i, inner := range v {
			list[i] = forFile(inner, below(path, strconv.Itoa(i)), typed)
		}
		return list
	case string:
		return typed(path, v)
	case float64:
		if v == math.Trunc(v) && math.Abs(v) < largestExact {
			return int64(v)
		}
	}
	return value
}
