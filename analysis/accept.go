package analysis

import (
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// The figures of S.3.1.2.
const (
	leastValidRuns             = 4
	leastRunsToReject          = 5
	runsToInterrupt            = 10
	scatterLimitPct    Percent = 3
	extremeLimitSigmas         = 1.95
	leastValidPct      Percent = 70
)

// meanAndSigma returns the mean and σ_n, which divides by n and not by n − 1.
func meanAndSigma(distances []Metres) (mean, sigma Metres) {
	mean = units.Mean(distances)
	var squares Metres
	for _, s := range distances {
		squares += (s - mean) * (s - mean)
	}
	return mean, Metres(math.Sqrt(float64(squares) / float64(len(distances))))
}

// checkCriteria applies criteria 1 and 2, and returns the index of the extreme value s_e.
// Of two that are equally far it is the shorter, whose loss cannot flatter the brake.
func checkCriteria(distances []Metres) (Criteria, int) {
	mean, sigma := meanAndSigma(distances)
	extreme := slices.Index(distances, slices.Min(distances))
	if longest := slices.Max(distances); !atMost(longest-mean, mean-distances[extreme]) {
		extreme = slices.Index(distances, longest)
	}
	c := Criteria{
		ScatterPct:    Percent(100 * sigma / mean),
		ExtremeM:      abs(distances[extreme] - mean),
		ExtremeLimitM: extremeLimitSigmas * sigma,
	}
	c.ScatterMet = atMost(c.ScatterPct, scatterLimitPct)
	c.ExtremeMet = atMost(c.ExtremeM, c.ExtremeLimitM)
	return c, extreme
}

func shareOf(valid, performed int) Share {
	pct := 100 * Percent(valid) / Percent(performed)
	return Share{ValidPct: pct, Met: atLeast(pct, leastValidPct)}
}

// procedure is the state of a series under S.3.1.2, between two runs.
type procedure struct {
	// kept holds the corrected distances of the valid runs.
	kept      []Metres
	performed int
	// met says that the criteria stand met, and criteria are those last checked.
	met      bool
	criteria Criteria
	// undecidable says that a run is incomplete. It may yet turn out valid, so nothing is final.
	undecidable bool
	// watered replaces the criteria, the share of valid runs and the interruption by the four
	// valid runs of SAM F005 A1.1.
	watered bool
}

// enter takes a valid run. It returns the place, among those kept and this one, of the run that
// criterion 2 rejects, or −1.
func (p *procedure) enter(corrected Metres) (rejected int) {
	p.kept, p.performed, p.met = append(slices.Clip(p.kept), corrected), p.performed+1, false
	if len(p.kept) < leastValidRuns || p.watered {
		return -1
	}
	p.criteria, rejected = checkCriteria(p.kept)
	p.met = p.criteria.ScatterMet && p.criteria.ExtremeMet
	if p.criteria.ExtremeMet || len(p.kept) < leastRunsToReject {
		return -1
	}
	p.kept = slices.Delete(p.kept, rejected, rejected+1)
	return rejected
}

func (p *procedure) status() SeriesStatus {
	switch {
	case p.undecidable:
	case p.watered && len(p.kept) >= leastValidRuns:
		return Accepted
	case p.watered:
	case p.met && shareOf(len(p.kept), p.performed).Met:
		return Accepted
	case !p.met && p.performed >= runsToInterrupt:
		return Interrupted
	}
	return MoreRunsNeeded
}

// accept takes the series' runs in the order made through the procedure.
func (s *SeriesResult) accept() {
	p := procedure{watered: s.Watered}
	for i := range s.Runs {
		run := &s.Runs[i]
		if p.status() == Interrupted && run.Status != Discarded {
			run.give(AfterInterruption, words.Say("made after the series was interrupted: it needs a new series"))
		}
		if run.Status == Valid {
			rejected := p.enter(*run.CorrectedM)
			s.noteStep(i, rejected)
			if s.AwaitingRun = rejected >= 0; s.AwaitingRun {
				outlier := withStatus(s.Runs, Valid)[rejected]
				places := decimals.Apart(p.criteria.ExtremeM, p.criteria.ExtremeLimitM, 1)
				outlier.give(Outlier, words.Say(
					"after run %s it was %.*f m from the mean of %d runs, beyond 1.95 σ = %.*f m (S.3.1.2 criterion 2)",
					run.ID, places, p.criteria.ExtremeM, len(p.kept)+1, places, p.criteria.ExtremeLimitM))
			}
		} else if run.Status.Performed() {
			p.performed, p.undecidable = p.performed+1, p.undecidable || run.Status == Incomplete
		}
	}
	s.Status, s.Performed, s.Valid, s.Next = p.status(), p.performed, len(p.kept), p.advise()
	s.summarise()
}

// noteStep keeps the criteria after a valid run, before any run is marked as rejected.
func (s *SeriesResult) noteStep(after, rejected int) {
	kept := withStatus(s.Runs[:after+1], Valid)
	if len(kept) < leastValidRuns || s.Watered {
		return
	}
	distances := correctedDistances(kept)
	criteria, extreme := checkCriteria(distances)
	step := Step{After: after, FurthestM: distances[extreme], Criteria: criteria}
	step.MeanM, step.SigmaM = meanAndSigma(distances)
	for i := range s.Runs {
		if rejected >= 0 && &s.Runs[i] == kept[rejected] {
			step.Rejected = &i
		}
	}
	s.Steps = append(s.Steps, step)
}

// summarise states the figures of the runs that are left, and why they are not accepted.
func (s *SeriesResult) summarise() {
	distances := correctedDistances(withStatus(s.Runs, Valid))
	if len(distances) > 0 {
		mean, sigma := meanAndSigma(distances)
		s.MeanM, s.SigmaM = &mean, &sigma
	}
	s.EnoughValid = len(distances) >= leastValidRuns
	if s.Performed > 0 && !s.Watered {
		s.Share = new(shareOf(s.Valid, s.Performed))
	}
	if s.EnoughValid && !s.Watered {
		criteria, _ := checkCriteria(distances)
		s.Criteria = &criteria
	}
	switch s.Status {
	case Interrupted:
		s.explain(words.Say(
			"after %d tests %s: the braking system must be checked, and further runs need a new series (S.3.1.2)",
			s.Performed, s.obstacle()))
	case MoreRunsNeeded:
		s.explain(s.obstacle())
	case Accepted:
	}
}

func (s *SeriesResult) obstacle() Message {
	var incomplete []string
	for _, run := range withStatus(s.Runs, Incomplete) {
		incomplete = append(incomplete, run.ID)
	}
	switch {
	case len(incomplete) > 0:
		return words.Say("an input is missing for run %s", strings.Join(incomplete, ", "))
	case s.Criteria == nil:
		return words.Say("%d of the %d valid runs needed have been made", s.Valid, leastValidRuns)
	case s.AwaitingRun:
		return words.Say("an outlier was rejected, and no valid run has been made since")
	case !s.Criteria.ScatterMet:
		return words.Say("σ is %.*f %% of the mean, above the 3 %% of criterion 1",
			decimals.Beside(s.Criteria.ScatterPct, 2, scatterLimitPct), s.Criteria.ScatterPct)
	}
	return words.Say("only %d of the %d tests performed are valid, below 70 %%", s.Valid, s.Performed)
}

func withStatus(runs []RunResult, status RunStatus) []*RunResult {
	var with []*RunResult
	for i := range runs {
		if runs[i].Status == status {
			with = append(with, &runs[i])
		}
	}
	return with
}

func correctedDistances(runs []*RunResult) []Metres {
	distances := make([]Metres, len(runs))
	for i, run := range runs {
		distances[i] = *run.CorrectedM
	}
	return distances
}
