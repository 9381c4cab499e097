// Package names makes sheet and file names from users' IDs, which may hold anything.
package names

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Set hands out names that differ from each other in more than letter case, as Excel and the
// file systems of Windows and macOS demand.
type Set struct {
	limit int
	// marks are allowed beside letters and digits, and numbering sets a repeated name apart.
	marks, numbering string
	taken            map[string]bool
}

// Sheets returns a set of sheet names, which need no escaping in a formula.
func Sheets() *Set {
	return &Set{limit: 31, marks: " -_.()…", numbering: " (%d)", taken: map[string]bool{}}
}

// Files returns a set of file names without their extension. The caller starts each with a word
// of its own, which keeps it clear of hidden files and of Windows' device names.
func Files() *Set {
	return &Set{limit: 60, marks: "-_", numbering: "-%d", taken: map[string]bool{}}
}

// Take returns the free name that is nearest to the wanted one.
func (s *Set) Take(wanted string) string {
	wanted = norm.NFC.String(wanted)
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(s.numbering, n) {
		name := strings.TrimSpace(strings.Map(s.allowed, words.Short(wanted, s.limit-len(suffix)))) + suffix
		if key := cases.Fold().String(strings.ToUpper(name)); !s.taken[key] {
			s.taken[key] = true
			return name
		}
	}
}

func (s *Set) allowed(r rune) rune {
	// Excel counts a character beyond U+FFFF twice.
	if r <= 0xFFFF && (unicode.IsLetter(r) || unicode.IsDigit(r)) || strings.ContainsRune(s.marks, r) {
		return r
	}
	return '_'
}
