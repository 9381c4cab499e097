package strict

import (
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/slipbrake/slipbrake/internal/words"
)

// check holds a parsed value against the type that is to take it, so that errors speak of keys and not of Go.
func (d *Document) check(t reflect.Type, value any, path string) error {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	parts := strings.Split(path, ".")
	key := words.Verbatim(parts[len(parts)-1])
	if _, err := strconv.Atoi(key.String()); err == nil && len(parts) > 1 {
		key = words.Say("an entry of %s", parts[len(parts)-2])
	}
	if want := expected(t, value, key); !want.IsZero() {
		shown := words.Verbatim(fmt.Sprint(value))
		switch v := value.(type) {
		case string:
			shown = words.Verbatim(strconv.Quote(v))
		case map[string]any:
			shown = words.Say("a single table")
		case []any:
			shown = words.Say("a list")
		}
		return d.Errorf(path, "%s is %s; expected %s", key, shown, want)
	}
	switch v := value.(type) {
	case []any:
		for i, entry := range v {
			if err := d.check(t.Elem(), entry, join(path, strconv.Itoa(i))); err != nil {
				return err
			}
		}
	case map[string]any:
		return d.checkTable(t, v, path)
	}
	return nil
}

// expected says what a type takes, or nothing if the value is of that kind.
func expected(t reflect.Type, value any, key words.Message) words.Message {
	given := reflect.TypeOf(value).Kind()
	number, _ := value.(float64)
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[toml.LocalDate]():
		if reflect.TypeOf(value) != t {
			return words.Say("a date without quotes, such as 2026-06-30")
		}
	case kind == reflect.String && given != kind:
		return words.Say("text in quotes")
	case kind == reflect.Bool && given != kind:
		return words.Say("true or false, without quotes")
	case kind == reflect.Int && given != reflect.Int64:
		return words.Say("a whole number without quotes, such as 16")
	case kind == reflect.Float64 && (given != kind && given != reflect.Int64 || math.IsNaN(number) || math.IsInf(number, 0)):
		return words.Say("a number without quotes, such as 1.04")
	case kind == reflect.Slice && given != kind && t.Elem().Kind() == reflect.Struct:
		return words.Say("double brackets, as in [[%s]]", key)
	case kind == reflect.Slice && given != kind:
		return words.Say("a list in square brackets")
	case (kind == reflect.Struct || kind == reflect.Map) && given != reflect.Map:
		return words.Say("a table, as in [%s]", key)
	}
	return words.Message{}
}

func (d *Document) checkTable(t reflect.Type, table map[string]any, path string) error {
	fields, keys := d.admitted(t), sortedKeys(table)
	slices.SortStableFunc(keys, func(a, b string) int { return d.lines[join(path, a)] - d.lines[join(path, b)] })
	for _, key := range keys {
		field, known := fields[key]
		if t.Kind() == reflect.Map {
			field, known = t.Elem(), true
		}
		if !known {
			return d.Errorf(join(path, key), "%s is not a known key here; %s", key, d.suggest(key, sortedKeys(fields)))
		}
		if err := d.check(field, table[key], join(path, key)); err != nil {
			return err
		}
	}
	if d.widened[t] != nil {
		d.keepFurther(t, table, path)
	}
	return nil
}

// admitted returns the type of each key that a table may have.
func (d *Document) admitted(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	maps.Copy(fields, d.widened[t])
	maps.Copy(fields, fieldsOf(t))
	return fields
}

func (d *Document) keepFurther(t reflect.Type, table map[string]any, path string) {
	further := maps.Clone(table)
	for key := range fieldsOf(t) {
		delete(further, key)
	}
	if len(further) > 0 {
		d.further[path] = further
	}
}

func fieldsOf(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	if t.Kind() != reflect.Struct {
		return fields
	}
	for _, field := range reflect.VisibleFields(t) {
		if key, _, _ := strings.Cut(field.Tag.Get("toml"), ","); key != "" && key != "-" {
			fields[key] = field.Type
		}
	}
	return fields
}
