package compare

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/units"
)

// mostMassShare is how far apart two masses may be before the load alone is a likely cause of a difference.
const mostMassShare = 0.05

// qualify says where a difference is not, or not only, one of the brakes.
func (d *Difference) qualify(reference, other Sample) {
	warn := func(code, format string, args ...any) { d.Findings.Add(analysis.Warning, code, format, args...) }
	shared := sharedRuns(reference, other)
	switch {
	case shared > 0:
		warn("same-runs", "%d of its runs are also the reference's: this compares two evaluations, "+
			"and Welch's test, which needs separate runs, does not hold", shared)
	case d.Welch == nil:
		warn("no-scatter", "the runs of neither series scatter at all, so Welch's test cannot be made "+
			"and any difference counts as significant: check that they were not rounded or copied")
	}
	switch {
	case reference.Result.Provisional || other.Result.Provisional:
		warn("provisional", "the difference is provisional, since a correction of S.3.2.2 could not be made")
	case (reference.Result.Efficiency == nil) != (other.Result.Efficiency == nil):
		warn("corrected-unalike", "only one mean is corrected for the rigging's efficiency, since P10 blocks "+
			"have that done on the braked mass (S.1.3.1): %+.1f m of the difference comes from the corrections, "+
			"so judge by the λ of the load state", d.CorrectionsM)
	case reference.p10Efficiency != nil && other.p10Efficiency != nil &&
		*reference.p10Efficiency != *other.p10Efficiency:
		warn("efficiency-uncorrected", "the rigging's efficiency in the test was %.3f against %.3f, for which "+
			"the means of P10 blocks are not corrected (S.1.3.1): judge by the λ of the load state",
			*other.p10Efficiency, *reference.p10Efficiency)
	}
	if reference.isFilled() != other.isFilled() {
		warn("filling-unalike", "only one mean is corrected for the filling time, since the other's is above 6 s")
	}
	if math.Abs(float64(other.load.MassT-reference.load.MassT)) > mostMassShare*float64(reference.load.MassT) {
		warn("mass-differs", "the mass was %g t against %g t, for which no distance is corrected",
			other.load.MassT, reference.load.MassT)
	}
	if !sameName(other.load.ID, reference.load.ID) {
		d.Findings.Add(analysis.Note, "load-by-state", "its load state %s is taken as the reference's %s, "+
			"since both stand for the same condition", other.load.ID, reference.load.ID)
	}
}

// sharedRuns counts the runs that are in both samples. One or two may be alike by chance, and count as none.
func sharedRuns(a, b Sample) int {
	var count int
	others := b.valid()
	for _, run := range a.valid() {
		i := slices.IndexFunc(others, func(other analysis.RunResult) bool { return isSameStop(run.Run, other.Run) })
		if i >= 0 {
			count, others = count+1, slices.Delete(others, i, i+1)
		}
	}
	if count < 3 {
		return 0
	}
	return count
}

// isSameStop also knows a stop that was measured again by another method or calibration, if its recording has a date.
func isSameStop(a, b analysis.Run) bool {
	const year2000S, sameS = 946684800, 0.5
	if a.Stop != nil && b.Stop != nil && a.Stop.TriggerS > year2000S {
		return units.Abs(a.Stop.TriggerS-b.Stop.TriggerS) < sameS &&
			units.Abs(a.Stop.DurationS-b.Stop.DurationS) < sameS
	}
	return a.ID == b.ID && equal(a.SpeedKmh, b.SpeedKmh) && equal(a.DistanceM, b.DistanceM)
}

func equal[T comparable](a, b *T) bool { return a != nil && b != nil && *a == *b }
