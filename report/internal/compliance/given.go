package compliance

import (
	"cmp"
	"reflect"
	"strings"

	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// given lists the values of one table of campaign.toml by their keys. It walks the fields, so that
// no input of a prediction can be missing from the report.
func given(l words.Language, table any) string {
	var pairs []string
	for field, value := range reflect.ValueOf(table).Fields() {
		key := field.Tag.Get("toml")
		if value.IsZero() || key == "name" {
			continue
		}
		if shown := plain(l, reflect.Indirect(value)); shown != "" {
			// A key ends in its unit, and its label does not.
			if l.Name(key) != key {
				shown = strings.TrimSpace(shown + " " + unitOf(loadKeys, key))
			}
			pairs = append(pairs, l.Textf("%s = %s", l.Name(key), shown))
		}
	}
	return strings.Join(pairs, "; ")
}

var loadKeys = setting.Campaign(nil, nil, nil).At("load")

// unitOf looks for a key in a table, and in those within it.
func unitOf(table setting.Key, name string) (unit string) {
	for _, key := range table.Keys {
		if key.Name == name {
			return key.Unit
		}
		unit = cmp.Or(unit, unitOf(key, name))
	}
	return unit
}

// plain is empty for a table within the table, which has a row of its own.
func plain(l words.Language, value reflect.Value) string {
	switch {
	case value.CanFloat():
		return l.Textf("%g", value.Float())
	case value.CanInt():
		return l.Textf("%d", value.Int())
	case value.Kind() == reflect.String:
		return l.Term(value.String())
	case value.Kind() == reflect.Slice && value.Len() > 0 && value.Index(0).CanFloat():
		var numbers []string
		for i := range value.Len() {
			numbers = append(numbers, plain(l, value.Index(i)))
		}
		return strings.Join(numbers, " / ")
	}
	return ""
}
