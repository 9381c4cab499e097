package tomledit

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// style is how values are written.
type style struct{ asciiOnly bool }

// leadingKeys say what a table is about, so they come first.
var leadingKeys = []string{"format", "id", "name", "channel", "kind", "load", "port", "baud", "protocol", "url"}

func keysOf(table Table) []string {
	rank := func(key string) uint { return uint(slices.Index(leadingKeys, key)) }
	return slices.SortedFunc(maps.Keys(table), func(a, b string) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
	})
}

func nextIndex(list any) string {
	entries, _ := list.([]any)
	return strconv.Itoa(len(entries))
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

func (s style) key(keys []string) string {
	written := slices.Clone(keys)
	for i, key := range keys {
		if !bareKey.MatchString(key) {
			written[i] = s.quoted(key)
		}
	}
	return strings.Join(written, ".")
}

// spread moves a table that holds just one other into the key, as in channels.pipe_bar = { scale = 2 }.
func spread(keys []string, value any) ([]string, any) {
	table, _ := value.(Table)
	if inner := keysOf(table); len(inner) == 1 && isTable(table[inner[0]]) {
		return spread(below(keys, inner[0]), table[inner[0]])
	}
	return keys, value
}

func (s style) pair(keys []string, value any) string {
	keys, value = spread(keys, value)
	return s.key(keys) + " = " + s.format(value)
}

func (s style) format(value any) string {
	var parts []string
	switch v := value.(type) {
	case string:
		return s.quoted(v)
	case float64:
		return formatFloat(v)
	case time.Time:
		return v.Format(time.RFC3339Nano)
	case []any:
		for _, entry := range v {
			parts = append(parts, s.format(entry))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case Table:
		for _, key := range keysOf(v) {
			parts = append(parts, s.pair([]string{key}, v[key]))
		}
		return "{ " + strings.Join(parts, ", ") + " }"
	}
	return fmt.Sprint(value)
}

func formatFloat(number float64) string {
	if size := math.Abs(number); size != 0 && !(size >= 1e-7 && size < 1e15) {
		return strings.ToLower(strconv.FormatFloat(number, 'e', -1, 64))
	}
	text := strconv.FormatFloat(number, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

func (s style) needsEscape(r rune) bool {
	return !unicode.IsGraphic(r) || s.asciiOnly && r > unicode.MaxASCII
}

var escapes = map[rune]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\r': `\r`, '\t': `\t`}

func (s style) quoted(text string) string {
	out := []byte{'"'}
	for _, r := range text {
		switch {
		case escapes[r] != "":
			out = append(out, escapes[r]...)
		case !s.needsEscape(r):
			out = append(out, string(r)...)
		case r > math.MaxUint16:
			out = fmt.Appendf(out, `\U%08X`, r)
		default:
			out = fmt.Appendf(out, `\u%04X`, r)
		}
	}
	return string(out) + `"`
}

// literal writes a text in single quotes, if they can hold it.
func (s style) literal(value any) (written string, fits bool) {
	text, isText := value.(string)
	return "'" + text + "'", isText && !strings.Contains(text, "'") && !strings.ContainsFunc(text, s.needsEscape)
}
