package sensors

import (
	"encoding/json"
	"iter"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// keyField is a key of a protocol that the first release gave a field of Logger. Stored journals, and
// the hashes that mark saved traces, spell these keys so. The list never grows.
type keyField struct {
	key     string
	pointer any
}

func (l *Logger) keyFields() []keyField {
	return []keyField{
		{"columns", &l.Columns}, {"separator", &l.Separator}, {"prefix", &l.Prefix},
		{"trigger_edge", &l.TriggerEdge}, {"float_order", &l.FloatOrder}, {"rate_hz", &l.RateHz},
		{"registers", &l.Registers}, {"timeout_ms", &l.TimeoutMs},
		{"model", &l.Model}, {"inputs", &l.Inputs}, {"frequency_range_hz", &l.FrequencyRangeHz},
	}
}

// field returns where a key is kept, unless that is in Options.
func (l *Logger) field(key string) (reflect.Value, bool) {
	for _, f := range l.keyFields() {
		if f.key == key {
			return reflect.ValueOf(f.pointer).Elem(), true
		}
	}
	return reflect.Value{}, false
}

// Keys lists the keys that are set, apart from those that every logger has.
func (l Logger) Keys() (keys []string) {
	for _, f := range l.keyFields() {
		if isSet(reflect.ValueOf(f.pointer).Elem()) {
			keys = append(keys, f.key)
		}
	}
	return append(keys, slices.Sorted(maps.Keys(l.Options))...)
}

// With returns the logger with the given Settings of a protocol's package in place of those it had.
func (l Logger) With(settings any) Logger {
	options := map[string]any{}
	maps.Copy(options, l.Options)
	for key, value := range keysOf(reflect.Indirect(reflect.ValueOf(settings))) {
		field, hasField := l.field(key)
		switch {
		case hasField:
			field.Set(value)
		case isSet(value):
			options[key] = value.Interface()
		default:
			delete(options, key)
		}
	}
	l.Options = nil
	if len(options) > 0 {
		l.Options = options
	}
	return l
}

// SettingsOf returns a logger's keys as the Settings of a protocol's package. It checks only their types.
func SettingsOf[Settings any](l Logger) (Settings, error) {
	var settings Settings
	for key, into := range keysOf(reflect.ValueOf(&settings).Elem()) {
		field, hasField := l.field(key)
		if hasField {
			into.Set(field)
			continue
		}
		// An option has the types of campaign.toml or of a journal, and JSON converts both.
		data, err := json.Marshal(l.Options[key])
		if err == nil {
			err = json.Unmarshal(data, into.Addr().Interface())
		}
		if err != nil {
			return settings, words.Errorf("%s: %w", key, err)
		}
	}
	return settings, nil
}

// keysOf yields the fields of a protocol's Settings by their keys.
func keysOf(settings reflect.Value) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		for field, value := range settings.Fields() {
			key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
			if key != "" && !yield(key, value) {
				return
			}
		}
	}
}

func isSet(value reflect.Value) bool {
	return !value.IsZero() && (value.Kind() != reflect.Slice || value.Len() > 0)
}
