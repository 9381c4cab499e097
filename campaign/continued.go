package campaign

import (
	"fmt"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
)

// longestBreakS is too short to stop, haul the vehicle to speed and brake again.
const longestBreakS = 60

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
		// Another logger may have kept the application, and so given both parts the same trigger.
		goesOn := run.Stop.TriggerS > last.Stop.TriggerS-1 && run.Stop.StandstillS() > last.Stop.StandstillS()
		breakS := run.Stop.TriggerS - last.Stop.StandstillS()
		follows := breakS < longestBreakS && (run.Source == "recorded" || breakS > -1)
		if goesOn && follows && run.Stop.SpeedKmh < last.Stop.SpeedKmh {
			run.Discarded = fmt.Sprintf("it is the rest of run %s, whose recording broke off", last.ID)
			return
		}
	}
}
