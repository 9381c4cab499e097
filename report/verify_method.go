package report

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// This file holds the check of a report that an earlier method made, whose values cannot be derived exactly.

const (
	// mostMovedPct is how far a distance may move with the method, and the report still stand.
	mostMovedPct = 0.3
	// mostFollowingPct is more than that can move a λ = C/s − D, or a braked mass.
	mostFollowingPct = 1.0
)

// issuedMethod returns the method that results.json names. That of a file which cannot be read is
// taken to be the present one, whose check says what is wrong with it.
func issuedMethod(results []byte) int {
	var issued struct {
		Method int `json:"method"`
	}
	if json.Unmarshal(results, &issued) != nil {
		return analysis.Method
	}
	return cmp.Or(issued.Method, 1)
}

// resultsOfEarlierMethod passes if no status has changed, and no distance has moved by more than mostMovedPct.
func (v *verifier) resultsOfEarlierMethod(derived campaign.Derivation, found []difference) {
	var issued analysis.Result
	if err := json.Unmarshal(v.content(resultsFile), &issued); err != nil {
		v.problem("%s cannot be compared with the raw data: %v", resultsFile, err)
		return
	}
	v.differ(slices.DeleteFunc(found, func(d difference) bool { return !d.isDeclared() }))
	for _, load := range issued.Loads {
		if !markedAsBraked(load) {
			v.problem("%s has a marked mass for load state %s that is not its braked mass", resultsFile, load.ID)
		}
	}
	unaltered := len(v.Problems)

	v.Problems = append(v.Problems, v.language.RenderAll(derived.Said)...)
	was, now := subjectsOf(issued), subjectsOf(derived.Evaluation.Result)
	for _, s := range was {
		if i := slices.IndexFunc(now, s.is); i >= 0 {
			v.compare(s, now[i])
		} else {
			v.problem("%s was %s, and is no longer there", s.name, s.status)
		}
	}
	for _, s := range now {
		if !slices.ContainsFunc(was, s.is) {
			v.problem("%s is not in the report, and is now %s", s.name, s.status)
		}
	}
	v.MethodDiffers = unaltered == 0 && len(v.Problems) > 0
	v.confirm(0, "the report is of method %d, and method %d changes no status and moves no distance by more than %g %%",
		v.method, analysis.Method, mostMovedPct)
}

// isDeclared says that the value was given by a person, so that no method can move it.
func (d difference) isDeclared() bool {
	declared := []string{"inputs", "amendments", "dossier.report", "dossier.conditions", "dossier.instruments"}
	return slices.ContainsFunc(declared, func(prefix string) bool { return strings.HasPrefix(d.path, prefix) })
}

// markedAsBraked stands in for a limit on the marked mass, which the least move can take to the next tonne.
func markedAsBraked(load analysis.LoadResult) bool {
	if load.MarkedMassT == nil || load.BrakedMassT == nil || load.Wagons == nil {
		return load.MarkedMassT == nil
	}
	lostT := float64(*load.BrakedMassT)/float64(*load.Wagons) - float64(*load.MarkedMassT)
	return lostT > -1e-6 && lostT < 1
}

func (v *verifier) compare(was, now subject) {
	if was.status != now.status {
		v.problem("%s was %s, and is now %s", was.name, was.status, now.status)
	}
	var moves []words.Message
	for i, old := range was.figures {
		move, movedPct, moved := old.movedTo(now.figures[i])
		if !moved {
			continue
		}
		moves = append(moves, move)
		// A figure that comes or goes with a status needs no word of its own.
		cameOrWent := math.IsNaN(movedPct) && was.status == now.status
		if old.mostPct > 0 && (math.Abs(movedPct) > old.mostPct || cameOrWent) {
			v.problem("%s: %s, which is more than %g %%", was.name, move, old.mostPct)
		}
	}
	if len(moves) > 0 {
		v.Moved = append(v.Moved, v.language.Textf("%s: %s", was.name, words.Join(moves, ", ")))
	}
}
