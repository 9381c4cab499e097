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

// warnOfMovedImports shows that a run's own file, which says how its recording is read, was edited by hand.
func (e *Evaluation) warnOfMovedImports() {
	// Builds of one method differ by far less.
	const withinShare = 0.001
	b := e.basis
	amended := changesByRun(e.Amendments)
	var moved []string
	for i, saved := range b.saved {
		if saved.Take != 0 || saved.IsReread() || saved.Method() != analysis.Method {
			continue
		}
		first, stop := saved.First, b.measured[i].Stop
		isExplained := slices.ContainsFunc(e.Changes, func(c Change) bool {
			return (c.Path[0] == "vehicle" || c.Path[0] == "series") && bearOn([]Change{c}, saved.ID)
		})
		for field := range amended[saved.ID] {
			isExplained = isExplained || slices.Contains([]string{FieldTrigger, FieldTrust, FieldOverrule, FieldSeries}, field)
		}
		// A trigger that has moved has its own warning, where the settings are not on record.
		isDelayed := !b.pasts[len(b.typed)+i].certain && stop.TriggerS != first.TriggerS &&
			(b.settings.Vehicle.CylinderDelayS != nil || b.settings.Vehicle.PipeDelayS != nil)
		if isExplained || isDelayed || first.DistanceM == 0 || stop.DistanceM == 0 {
			continue
		}
		if units.Abs(stop.DistanceM-first.DistanceM) > withinShare*first.DistanceM ||
			units.Abs(stop.SpeedKmh-first.SpeedKmh) > withinShare*first.SpeedKmh {
			moved = append(moved, words.Short(saved.ID, 40))
		}
	}
	if len(moved) > 0 {
		e.Findings.Add(analysis.Warning, "import-moved", "the speed or distance of %s is no longer what was measured "+
			"on import, and nothing on record says why; restore the campaign's runs from a copy", strings.Join(moved, ", "))
	}
}

func isDelay(path []string) bool {
	return len(path) == 2 && path[0] == "vehicle" && (path[1] == "cylinder_delay_s" || path[1] == "pipe_delay_s")
}
