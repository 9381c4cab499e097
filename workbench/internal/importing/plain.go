package importing

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// The readers end a message with its cure, as a flag or a command. The page has a form for that, and shows the cause.

const flags = `--(?:map|scale|with|offset-s|trust|mass-t|cylinder-delay-s|` +
	`trigger-at|anew|discard|after|before|distinct-from)\b`

var (
	cure = regexp.MustCompile(flags + `|slipbrake (?:measure|reread|evaluate|import)\b`)
	// blamed is a flag that a message begins with, and bracketed one that it offers in passing.
	blamed    = regexp.MustCompile(`(^|: |^\s+)--(?:map|scale) (?:"[^"]*"|\S+?)[ \x{a0}\x{202f}]?: `)
	bracketed = regexp.MustCompile(` \([^()]*` + flags + `[^()]*\)`)
)

// withoutFlags cuts each line before the clause that names a flag.
func withoutFlags(text string) string {
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		line = bracketed.ReplaceAllString(blamed.ReplaceAllString(line, "$1"), "")
		if at := cure.FindStringIndex(line); at != nil {
			line = line[:clauseStart(line[:at[0]])]
		}
		line = strings.Trim(line, " \u00a0\u202f")
		if line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

func clauseStart(text string) int {
	for _, mark := range []string{"; ", ", ", ": "} {
		if at := strings.LastIndex(text, mark); at >= 0 {
			return at
		}
	}
	return 0
}

// plain words a message for the page, which knows a file by its name alone.
func (w *worker) plain(m words.Message) string {
	for _, sources := range w.Recordings {
		for _, source := range sources {
			m = m.Replace(filepath.Dir(source.Path)+string(filepath.Separator), "")
		}
	}
	return withoutFlags(w.lang.Render(m))
}

func (w *worker) plainAll(all []words.Message) (texts []string) {
	for _, m := range all {
		texts = append(texts, w.plain(m))
	}
	return texts
}
