package campaign

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func (e *Evaluation) warnOfChanges() {
	if e.basis.record.Damaged {
		e.Findings.Add(analysis.Warning, "snapshots-damaged", "the record of the settings under which the runs arose "+
			"cannot be read in full, so changes may be missing from the report; restore %s from a copy", SnapshotsFile)
	}
	var lacking []words.Message
	for _, c := range e.Changes {
		if c.LacksReason {
			lacking = append(lacking, c.InBrief())
		}
	}
	const mostNamed = 5
	if more := len(lacking) - mostNamed; more > 0 {
		lacking = append(lacking[:mostNamed], words.Say("further ones: %d", more))
	}
	if len(lacking) > 0 {
		e.Findings.Add(analysis.Warning, "change-lacks-reason", "changed since the runs, with no reason on record: %s. "+
			"Give the reason with slipbrake amend DIR --settings --reason TEXT", words.Join(lacking, "; "))
	}
}

// warnOfMovedTriggers is for runs whose settings were not kept. Their first figures still show a changed delay.
func (e *Evaluation) warnOfMovedTriggers() {
	// Two methods differ by less on when a pressure began to move.
	const withinS, withinMethodsS = 0.005, 0.05
	b := e.basis
	var moved []string
	var mostS analysis.Seconds
	for i, saved := range b.saved {
		stop := b.measured[i].Stop
		isDelayed := stop.TriggerSource == analysis.FromCylinder && b.settings.Vehicle.CylinderDelayS != nil ||
			stop.TriggerSource == analysis.FromPipe && b.settings.Vehicle.PipeDelayS != nil
		isExplained := slices.ContainsFunc(e.Changes, func(c Change) bool {
			return (c.Path[0] == "logger" || isDelay(c.Path)) && bearOn([]Change{c}, saved.ID)
		})
		if b.pasts[len(b.typed)+i].certain || !isDelayed || isExplained || saved.IsReread() || saved.First.TriggerS == 0 {
			continue
		}
		byS := stop.TriggerS - saved.First.TriggerS
		if units.Abs(byS) > withinMethodsS || saved.Method() == analysis.Method && units.Abs(byS) > withinS {
			moved = append(moved, saved.ID)
			if units.Abs(byS) > units.Abs(mostS) {
				mostS = byS
			}
		}
	}
	if len(moved) > 0 {
		e.Findings.Add(analysis.Warning, "trigger-moved", "the trigger of %s has moved by up to %+.2f s since it was first "+
			"measured, so the vehicle's delay may have been given or changed since; its old value is not on record",
			strings.Join(moved, ", "), mostS)
	}
}

func isDelay(path []string) bool {
	return len(path) == 2 && path[0] == "vehicle" && (path[1] == "cylinder_delay_s" || path[1] == "pipe_delay_s")
}
