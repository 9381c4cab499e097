package input

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/internal/words"
)

var (
	// wellFormed allows blanks after the sign, and between groups of three digits.
	wellFormed = regexp.MustCompile(`^[-+]? *((\d+|[1-9]\d{0,2}( \d{3})+)([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$`)
	// eitherWay matches 1,234 and 1.234, which are thousands to some and decimals to others.
	eitherWay = regexp.MustCompile(`^[-+]? *[1-9]\d{0,2}[.,]\d{3}$`)
)

// Number reads what a person typed, with either decimal mark, and gives its digits with a point. Where a value
// may be in the thousands, it refuses 1,234 and 1.234. The example is for its errors.
func Number(typed, example string, mayBeThousands bool) (digits string, value float64, err error) {
	text := strings.TrimSpace(strings.Map(plainSign, typed))
	digits = strings.NewReplacer(" ", "", "+", "", ",", ".").Replace(text)
	value, err = strconv.ParseFloat(digits, 64)
	switch {
	case strings.Count(digits, ".") > 1:
		return "", 0, words.Errorf("%q has more than one mark; write it with no separator of thousands", typed)
	case err != nil || !wellFormed.MatchString(text):
		return "", 0, words.Errorf("%q cannot be read; expected a number such as %s, with a comma or a point",
			typed, example)
	case mayBeThousands && eitherWay.MatchString(text):
		return "", 0, words.Errorf("%q could be thousands or decimals; write %s for the first, or %s0 for the second",
			typed, strings.Replace(digits, ".", "", 1), digits)
	}
	return digits, value, nil
}

// plainSign undoes what word processors and tablets make of a minus and a blank.
func plainSign(r rune) rune {
	switch {
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case unicode.IsSpace(r):
		return ' '
	}
	return r
}
