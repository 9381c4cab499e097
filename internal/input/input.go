// Package input checks the values that a calculation is given, and names the one at fault.
package input

import (
	"strings"
	"unicode"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Error names a value that a calculation cannot take.
type Error struct {
	// Key is the value's name in JSON, such as "mass_t". Said reads on from it.
	Key  string
	Said words.Message
}

// Refuse returns an [*Error].
func Refuse(key, format string, args ...any) error {
	return &Error{Key: key, Said: words.Say(format, args...)}
}

func (e *Error) Error() string { return e.Message().String() }

// Message is the error for any language.
func (e *Error) Message() words.Message { return words.Say("%s %s", e.Key, e.Said) }

// Range is what a value may be, both ends included, with an example as it would be typed.
type Range struct {
	Least, Most float64
	Example     string
}

// The ranges that several calculations share. They catch a wrong unit and a slipped decimal mark.
var (
	MassT     = Range{1, 20000, "90"}
	LambdaPct = Range{5, 500, "100"}
	Rho       = Range{1, 2, "1.04"}
	Axles     = Range{1, 1000, "4"}
	LengthM   = Range{1, 5000, "600"}
)

// Within refuses a value outside its range. NaN is outside every range.
func Within[T ~float64 | ~int](key string, value T, r Range) error {
	if float64(value) >= r.Least && float64(value) <= r.Most {
		return nil
	}
	return Refuse(key, "is %g; expected %g to %g, such as %s", float64(value), r.Least, r.Most, r.Example)
}

// Optional is [Within] for a value that may be left out.
func Optional[T ~float64 | ~int](key string, value *T, r Range) error {
	if value == nil {
		return nil
	}
	return Within(key, *value, r)
}

// Choose returns the name that was meant, whatever the case, spaces and hyphens. The name of a
// category's requirements, such as "sam-f005-aut-160", means the category.
func Choose(key, given string, names []string) (string, error) {
	for _, name := range names {
		if Same(name, given) {
			return name, nil
		}
	}
	listed := strings.Join(names, ", ")
	if strings.TrimSpace(given) == "" {
		return "", Refuse(key, "is missing; expected one of %s", listed)
	}
	return "", Refuse(key, "is %q; expected one of %s", given, listed)
}

// Same says whether two spellings are of one name.
func Same(a, b string) bool { return fold(a) == fold(b) }

func fold(name string) string {
	letters := strings.Map(func(r rune) rune {
		switch {
		case r == 'é':
			return 'e'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return r
		}
		return -1
	}, strings.ToLower(name))
	return strings.TrimPrefix(letters, "samf005")
}
