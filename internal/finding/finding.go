// Package finding is what a reader of a result must know beside its figures.
package finding

import "github.com/slipbrake/slipbrake/internal/words"

// Finding is something that a reader of a result must know. Code is stable, for programs.
type Finding struct {
	Code    string `json:"code"`
	Level   Level  `json:"level"`
	Message string `json:"message"`
	// Said is Message for any language.
	Said words.Message `json:"-"`
}

// New returns a finding.
func New(level Level, code string, said words.Message) Finding {
	return Finding{Code: code, Level: level, Message: said.String(), Said: said}
}

// Words returns what the finding says, also if another program made it.
func (f Finding) Words() words.Message { return f.Said.Or(f.Message) }

// Level says what a finding means for the result that carries it.
type Level string

// The levels of a finding.
const (
	// Note explains a result and does not weaken it.
	Note Level = "note"
	// Assumption names a value that was used without being given.
	Assumption Level = "assumption"
	// Warning asks for a person's judgement.
	Warning Level = "warning"
	// Missing names an input or a test that is still needed.
	Missing Level = "missing"
	// Fault says why a recording cannot support its distance.
	Fault Level = "fault"
)

// Findings is a list of findings, in the order found.
type Findings []Finding

// Add records a finding.
func (f *Findings) Add(level Level, code, format string, args ...any) {
	*f = append(*f, New(level, code, words.Say(format, args...)))
}

// Of returns the findings of one level.
func (f Findings) Of(level Level) Findings {
	var of Findings
	for _, finding := range f {
		if finding.Level == level {
			of = append(of, finding)
		}
	}
	return of
}
