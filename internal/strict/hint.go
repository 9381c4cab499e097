package strict

import (
	"reflect"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/slipbrake/slipbrake/internal/words"
)

// suggest prefers the table in which the very key is known, since a key below the wrong heading is spelt right.
func (d *Document) suggest(key string, known []string) words.Message {
	heading, near := d.headingOf(key), closeTo(key, known)
	_, isAtTop := fieldsOf(d.root)[key]
	switch {
	case heading != "" && near != "":
		return words.Say("it belongs under %s, or did you mean %s?", heading, near)
	case heading != "":
		return words.Say("it belongs under %s", heading)
	case isAtTop:
		return words.Say("it belongs at the top of the file, before any table")
	case near != "":
		return words.Say("did you mean %s?", near)
	}
	return words.Say("remove it, or use one of %s", strings.Join(known, ", "))
}

// headingOf returns that of the first table which has a key, or "".
func (d *Document) headingOf(key string) string {
	top := fieldsOf(d.root)
	for _, table := range sortedKeys(top) {
		t, heading := top[table], "["+table+"]"
		for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
			if t.Kind() == reflect.Slice {
				heading = "[" + heading + "]"
			}
			t = t.Elem()
		}
		if _, there := d.admitted(t)[key]; there {
			return heading
		}
	}
	return ""
}

// closeTo returns the known key that is most like a given one, or "" if more than a third would have to change.
func closeTo(given string, known []string) (nearest string) {
	given = strings.ToLower(given)
	least := max(1, len(given)/3) + 1
	for _, key := range known {
		if apart := slipsBetween(given, key); apart < least {
			nearest, least = key, apart
		}
	}
	return nearest
}

func slipsBetween(given, key string) int {
	// A key without its unit is the commonest slip, and one with another unit is the next.
	if key == given || strings.HasPrefix(key, given+"_") {
		return 0
	}
	least := levenshtein.ComputeDistance(given, key)
	if withoutUnit(given) == withoutUnit(key) {
		least = min(least, 2)
	}
	for i := 1; i < len(given); i++ {
		swapped := given[:i-1] + given[i:i+1] + given[i-1:i] + given[i+1:]
		if swapped == key {
			return 1
		}
	}
	return least
}

func withoutUnit(key string) string {
	if end := strings.LastIndex(key, "_"); end > 0 {
		return key[:end]
	}
	return key
}
