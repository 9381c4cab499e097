package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/words"
)

type (
	// Finding is something that a reader of a result must know: a Code that is stable, for programs,
	// a Level and a Message.
	Finding = finding.Finding
	// Findings is a list of findings, in the order found.
	Findings = finding.Findings
	// Message is a text of the program's, for any language. Its String is the English.
	Message = words.Message
	// Level says what a finding means for the result that carries it.
	Level = finding.Level
)

// The levels of a finding.
const (
	// Note explains a result and does not weaken it.
	Note = finding.Note
	// Assumption names a value that was used without being given.
	Assumption = finding.Assumption
	// Warning asks for a person's judgement.
	Warning = finding.Warning
	// Missing names an input or a test that is still needed.
	Missing = finding.Missing
	// Fault says why a recording cannot support its distance.
	Fault = finding.Fault
)

func has(found Findings, level Level) bool { return len(found.Of(level)) > 0 }

func hasCode(found Findings, code string) bool {
	return slices.ContainsFunc(found, func(f Finding) bool { return f.Code == code })
}

func joined(found Findings) Message {
	all := make([]Message, len(found))
	for i, f := range found {
		all[i] = f.Words()
	}
	return words.Join(all, "; ")
}
