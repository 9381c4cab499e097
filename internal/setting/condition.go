package setting

import (
	"fmt"
	"slices"
	"strings"
)

// Values is a table of the file, as a parser gives it.
type Values = map[string]any

// Condition says when a key applies.
type Condition struct {
	// Key is another of the same table or, with a dot, one from the top, such as "vehicle.brake".
	Key string `json:"key"`
	// Is has the values of which it must have one. "" is none, "*" is any, and "*_bar" is a channel in that unit.
	Is []string `json:"is"`
}

// If makes a condition.
func If(key string, is ...string) *Condition { return &Condition{key, is} }

// Holds tests the condition in a table of a file. A nil condition always does.
func (c *Condition) Holds(table, file Values) bool {
	if c == nil {
		return true
	}
	value := table[c.Key]
	top, name, isFromTop := strings.Cut(c.Key, ".")
	if isFromTop {
		other, _ := file[top].(Values)
		value = other[name]
	}
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	return slices.ContainsFunc(list, func(one any) bool {
		return slices.ContainsFunc(c.Is, func(pattern string) bool { return matches(pattern, one) })
	})
}

func matches(pattern string, value any) bool {
	if value == nil || value == "" {
		return pattern == ""
	}
	text := fmt.Sprint(value)
	ending, isEnding := strings.CutPrefix(pattern, "*")
	kind, _, _ := strings.Cut(text, ".")
	return text == pattern || isEnding && strings.HasSuffix(kind, ending)
}

// InForce returns a table's keys with each name once: as it applies, or else as it is first described.
func (k Key) InForce(table, file Values) (keys []Key) {
	for _, child := range k.Keys {
		i := slices.IndexFunc(keys, func(other Key) bool { return other.Name == child.Name })
		switch {
		case i < 0:
			keys = append(keys, child)
		case child.When.Holds(table, file):
			keys[i] = child
		}
	}
	return keys
}
