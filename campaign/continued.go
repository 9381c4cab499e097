package campaign

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/internal/words"
)

func hasFinding(stop analysis.Stop, code string) bool {
	return slices.ContainsFunc(stop.Findings, func(f analysis.Finding) bool { return f.Code == code })
}

// discardIfContinued keeps one stop from counting twice when its recording broke off and began
// again, in a new take or in the logger's next file.
func discardIfContinued(run *analysis.Run, earlier []analysis.Run) {
	if run.Stop.TriggerSource != analysis.FromSpeed && !hasFinding(*run.Stop, "starts-late") {
		return
	}
	for _, last := range slices.Backward(earlier) {
		if last.Source != run.Source || !hasFinding(*last.Stop, "no-standstill") {
			continue
		}
		if store.Continues(*run.Stop, *last.Stop, run.Source == "recorded") {
			run.Grounds = words.Say("it is the rest of run %s, whose recording broke off", last.ID)
			run.Discarded = run.Grounds.String()
			return
		}
	}
}
