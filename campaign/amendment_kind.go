package campaign

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
)

// AmendmentKind keeps what a crew enters as a matter of course apart from what corrects a result.
type AmendmentKind string

// The kinds of amendment.
const (
	// Routine moves no figure and no status, as a wind or a note does.
	Routine AmendmentKind = "routine"
	// FirstValue gives what a figure needs and had lacked: a run's gradient or place, or a sensor's zero.
	FirstValue AmendmentKind = "first-value"
	// Correction replaces what a figure or a status rested on.
	Correction AmendmentKind = "correction"
	// StandingResult is a time of a standing test.
	StandingResult AmendmentKind = "standing-result"
)

// KindOf says what one of the evaluation's amendments is.
func (e *Evaluation) KindOf(a Amendment) AmendmentKind {
	switch a.Field {
	case FieldStandingFilling, FieldStandingRelease:
		return StandingResult
	case FieldWind, FieldRail, FieldWheelTemperature, FieldNote, FieldCurrentSeries:
		return Routine
	case FieldZero:
		return FirstValue
	case FieldGradient:
		if a.Old == "" && !e.hadValue(a) {
			return FirstValue
		}
	case FieldStart, FieldDirection:
		return e.kindOfPlace(a)
	}
	return Correction
}

// hadValue finds a value that was withdrawn before this one was given.
func (e *Evaluation) hadValue(a Amendment) bool {
	first := slices.IndexFunc(e.Amendments, func(other Amendment) bool {
		return other.Run == a.Run && other.Field == a.Field
	})
	return first >= 0 && e.Amendments[first].New != a.New
}

// kindOfPlace asks what the place decides, which is the gradient alone (S.3.2.1).
func (e *Evaluation) kindOfPlace(a Amendment) AmendmentKind {
	run, _ := e.Run(a.Run)
	track := e.Inputs.Track
	isReversed := func(direction string) bool { return direction == string(analysis.Decreasing) }
	switch {
	case run.GradientSource == "run" || a.Old == a.New:
		return Routine
	case len(track.Heights) > 0 && a.Old == "" && !e.hadValue(a):
		return FirstValue
	case len(track.Heights) > 0:
		return Correction
	case track.GradientPermille != nil && *track.GradientPermille != 0 && isReversed(a.Old) != isReversed(a.New):
		return Correction
	}
	return Routine
}

func (e *Evaluation) sortAmendments() {
	e.Amendments = slices.Clone(e.Amendments)
	for i, a := range e.Amendments {
		e.Amendments[i].Kind = e.KindOf(a)
	}
}

// Corrected says whether a person corrected the run with this key, by an amendment or in its typed row.
func (e *Evaluation) Corrected(key string) bool {
	return slices.ContainsFunc(e.Amendments, func(a Amendment) bool {
		return a.Run == key && e.KindOf(a) == Correction
	}) || slices.ContainsFunc(e.Changes, func(c Change) bool {
		return c.Path[0] == rowsPath && c.Path[1] == key
	})
}
