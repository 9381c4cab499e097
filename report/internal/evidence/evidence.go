// Package evidence condenses the checks of many runs, alike for the terminal, the console and the report.
package evidence

import (
	"regexp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Overruled is the state of a contradicted check that the analyst has let pass.
const Overruled analysis.Outcome = "overruled"

// State is a check's outcome, or Overruled.
func State(c analysis.Check) analysis.Outcome {
	if c.Overruled {
		return Overruled
	}
	return c.Outcome
}

// Said says whether a finding of the stop already has the check's message.
func Said(stop analysis.Stop, c analysis.Check) bool {
	if c.Outcome != analysis.Contradicted {
		return false
	}
	return slices.ContainsFunc(stop.Findings, func(f analysis.Finding) bool {
		return strings.Contains(c.Message, f.Message)
	})
}

// Tests returns the runs that were not discarded: those with a recording, and the IDs of the typed ones.
func Tests(runs []analysis.RunResult) (recorded []analysis.RunResult, typed []string) {
	for _, run := range runs {
		switch {
		case run.Status == analysis.Discarded:
		case run.Stop == nil:
			typed = append(typed, run.ID)
		default:
			recorded = append(recorded, run)
		}
	}
	return recorded, typed
}

// Gap is a check that was not possible in some runs, for one cause.
type Gap struct {
	// Check is that of the first of Runs.
	analysis.Check
	Runs []string
	// Everywhere says that no recorded run is without it.
	Everywhere bool
	// Varies says that the other runs have other figures in the message.
	Varies bool
}

// Sentence words it for the terminal and the console.
func (g Gap) Sentence() words.Message {
	code, runs, cause := string(g.Code), strings.Join(g.Runs, ", "), g.Words()
	switch {
	case g.Everywhere && g.Varies:
		return words.Say("%s not checked in any run (figures of run %s): %s", code, g.Runs[0], cause)
	case g.Everywhere:
		return words.Say("%s not checked in any run: %s", code, cause)
	case g.Varies:
		return words.Say("%s not checked in run %s (figures of run %s): %s", code, runs, g.Runs[0], cause)
	}
	return words.Say("%s not checked in run %s: %s", code, runs, cause)
}

// figure matches a number that is not the suffix of a channel.
var figure = regexp.MustCompile(`(^|[\s(±])[-−]?\d+(\.\d+)?`)

// Gaps says once what could not be checked in recorded runs, in the order of the checks.
func Gaps(recorded []analysis.RunResult) (gaps []Gap) {
	cause := func(c analysis.Check) string { return string(c.Code) + figure.ReplaceAllString(c.Message, "$1") }
	var order []analysis.CheckCode
	for _, run := range recorded {
		for _, c := range run.Stop.Checks {
			order = append(order, c.Code)
			if c.Outcome != analysis.NotPossible {
				continue
			}
			i := slices.IndexFunc(gaps, func(g Gap) bool { return cause(g.Check) == cause(c) })
			if i < 0 {
				i, gaps = len(gaps), append(gaps, Gap{Check: c})
			}
			gap := &gaps[i]
			gap.Runs = append(gap.Runs, run.ID)
			gap.Everywhere = len(gap.Runs) == len(recorded)
			gap.Varies = gap.Varies || c.Message != gap.Message
		}
	}
	slices.SortStableFunc(gaps, func(a, b Gap) int { return slices.Index(order, a.Code) - slices.Index(order, b.Code) })
	return gaps
}
