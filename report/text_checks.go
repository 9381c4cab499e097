package report

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
)

// gravestFirst are the states of a check, and stateWords what the terminal calls them.
var (
	gravestFirst = []analysis.Outcome{analysis.Contradicted, evidence.Overruled, analysis.Confirmed, analysis.NotPossible}
	stateWords   = map[analysis.Outcome]string{
		analysis.Contradicted: "CONTRADICTED",
		evidence.Overruled:    "OVERRULED",
		analysis.Confirmed:    "confirmed",
		analysis.NotPossible:  "not possible",
	}
)

// checksInBrief is one line, such as "confirmed: application, clocks; not possible: speed".
func checksInBrief(stop *analysis.Stop) string {
	if stop == nil {
		return "none, as typed results have no recording"
	}
	var parts []string
	for _, state := range gravestFirst {
		var codes []string
		for _, c := range stop.Checks {
			if evidence.State(c) == state {
				codes = append(codes, string(c.Code))
			}
		}
		if len(codes) > 0 {
			parts = append(parts, stateWords[state]+": "+strings.Join(codes, ", "))
		}
	}
	return strings.Join(parts, "; ")
}

// checks has a line for the runs whose checks came out alike, then each cure once.
func (p *page) checks(runs []analysis.RunResult) {
	var alike grouped
	for _, run := range runs {
		if run.Status != analysis.Discarded {
			alike.add(run.ID, checksInBrief(run.Stop))
		}
	}
	for _, text := range alike.texts {
		p.line("  checks of run %s: %s", strings.Join(alike.ids[text], ", "), text)
	}
	recorded, _ := evidence.Tests(runs)
	for _, gap := range evidence.Gaps(recorded) {
		p.line("  %s", gap.Sentence())
	}
}

// stopChecks gives each check of a stop a line. It does not repeat a finding, or the cure of an earlier stop.
func (p *page) stopChecks(stop analysis.Stop, earlier []analysis.Stop) {
	for _, c := range stop.Checks {
		same := func(other analysis.Check) bool { return other.Code == c.Code && other.Message == c.Message }
		told := func(s analysis.Stop) bool { return slices.ContainsFunc(s.Checks, same) }
		message := c.Message
		switch {
		case evidence.Said(stop, c):
			message = "see below"
		case c.Outcome == analysis.NotPossible && slices.ContainsFunc(earlier, told):
			message = "as above"
		}
		p.line("  check %-11s  %-12s  %s", c.Code, stateWords[evidence.State(c)], message)
	}
}

func (p *page) waivers(e *campaign.Evaluation) {
	for _, w := range evidence.Waivers(e) {
		p.line("  %s", w.Sentence())
	}
}
