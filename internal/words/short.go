package words

import (
	"strings"
	"unicode"
)

// Short makes a user's text fit a label: one line of at most limit characters. It keeps both ends,
// since long names tend to differ in their last characters.
func Short(text string, limit int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text))
	if len(runes) <= limit {
		return string(runes)
	}
	tail := (limit - 1) / 2
	return string(runes[:limit-1-tail]) + "…" + string(runes[len(runes)-tail:])
}
