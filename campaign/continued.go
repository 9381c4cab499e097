package campaign

import (
	"fmt"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
)

// longestBreakS is too short to stop, haul the vehicle to speed and brake again.
const longestBreakS = 60

// discardIfContinued keeps one stop from counting twice when its recording broke off and began again.
func discardIfContinued(run *analysis.Run, earlier []analysis.Run) {
	if len(earlier) == 0 || run.Source != "recorded" || run.Stop.TriggerSource != analysis.FromSpeed {
		return
	}
	last := earlier[len(earlier)-1]
	if last.Source == "recorded" && run.Stop.SpeedKmh < last.Stop.SpeedKmh && run.Stop.TriggerS-last.Stop.StandstillS() < longestBreakS &&
		slices.ContainsFunc(last.Stop.Findings, func(f analysis.Finding) bool { return f.Code == "no-standstill" }) {
		run.Discarded = fmt.Sprintf("it is the rest of run %s, whose recording broke off", last.ID)
	}
}
