package report

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
)

// gravestFirst are the states of a check, and stateWords what the terminal calls them.
var (
	gravestFirst = []analysis.Outcome{analysis.Contradicted, evidence.Overruled, analysis.Confirmed, analysis.NotPossible}
	stateWords   = map[analysis.Outcome]words.Message{
		analysis.Contradicted: words.Say("CONTRADICTED"),
		evidence.Overruled:    words.Say("OVERRULED"),
		analysis.Confirmed:    words.Say("confirmed"),
		analysis.NotPossible:  words.Say("not possible"),
	}
)

// checksInBrief is one line, such as "confirmed: application, clocks; not possible: speed".
func checksInBrief(stop *analysis.Stop) words.Message {
	if stop == nil {
		return words.Say("none, as typed results have no recording")
	}
	var parts []words.Message
	for _, state := range gravestFirst {
		var codes []words.Message
		for _, c := range stop.Checks {
			if evidence.State(c) == state {
				codes = append(codes, words.Code(c.Code))
			}
		}
		if len(codes) > 0 {
			parts = append(parts, words.Say("%s: %s", stateWords[state], words.Join(codes, ", ")))
		}
	}
	return words.Join(parts, "; ")
}

// checks has a line for the runs whose checks came out alike, then each cure once.
func (p *page) checks(runs []analysis.RunResult) {
	var alike grouped
	for _, run := range runs {
		if run.Status != analysis.Discarded {
			alike.add(run.ID, p.Render(checksInBrief(run.Stop)))
		}
	}
	for _, text := range alike.texts {
		p.item("checks of run %s: %s", strings.Join(alike.ids[text], ", "), text)
	}
	recorded, _ := evidence.Tests(runs)
	for _, gap := range evidence.Gaps(recorded) {
		p.item("%s", gap.Sentence())
	}
}

// stopChecks gives each check of a stop a line. It does not repeat a finding, or the cure of an earlier stop.
func (p *page) stopChecks(stop analysis.Stop, earlier []analysis.Stop) {
	for _, c := range stop.Checks {
		same := func(other analysis.Check) bool { return other.Code == c.Code && other.Message == c.Message }
		told := func(s analysis.Stop) bool { return slices.ContainsFunc(s.Checks, same) }
		message := c.Words()
		switch {
		case evidence.Said(stop, c):
			message = words.Say("see below")
		case c.Outcome == analysis.NotPossible && slices.ContainsFunc(earlier, told):
			message = words.Say("as above")
		}
		p.item("check %-11s  %-12s  %s", words.Code(c.Code), stateWords[evidence.State(c)], message)
	}
}

func (p *page) waivers(e *campaign.Evaluation) {
	for _, w := range evidence.Waivers(e) {
		p.item("%s", w.Sentence())
	}
}
