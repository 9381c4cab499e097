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
		fresh := now.figures[i]
		if old.text().String() == fresh.text().String() {
			continue
		}
		move := words.Say("%s from %s to %s", old.name, old.text(), fresh.text())
		movedPct := 100 * (fresh.value/old.value - 1)
		if old.mostPct > 0 && !math.IsNaN(movedPct) {
			move = words.Say("%s (%+.2f %%)", move, movedPct)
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

// subject is anything that a report gives a status: a run, a series, a load state or a requirement.
type subject struct {
	name, status words.Message
	// origin tells apart typed runs of one name.
	origin  string
	figures []quantity
}

func (s subject) is(other subject) bool { return s.name == other.name && s.origin == other.origin }

// quantity may move by mostPct, or freely if that is 0. Its value is NaN where it has none.
type quantity struct {
	name           words.Message
	unit           string
	value, mostPct float64
}

func quantityOf[T ~float64](name words.Message, value *T, unit string, mostPct float64) quantity {
	if value == nil {
		return quantity{name, unit, math.NaN(), mostPct}
	}
	return quantity{name, unit, float64(*value), mostPct}
}

func (q quantity) text() words.Message {
	if math.IsNaN(q.value) {
		return words.Say("none")
	}
	return words.Say("%.2f %s", q.value, q.unit)
}

func subjectsOf(r analysis.Result) (subjects []subject) {
	for _, load := range r.Loads {
		subjects = append(subjects, loadSubject(load))
	}
	for _, series := range r.Series {
		subjects = append(subjects, seriesSubject(series))
		for _, run := range series.Runs {
			subjects = append(subjects, runSubject(run))
		}
	}
	for _, run := range r.Unassigned {
		subjects = append(subjects, runSubject(run))
	}
	if r.Compliance != nil {
		for _, req := range r.Compliance.Requirements {
			name := words.Say("requirement %s", cmp.Or(req.Name, req.Source))
			subjects = append(subjects, subject{name: name, status: words.Code(req.Verdict)})
		}
	}
	return subjects
}

func loadSubject(l analysis.LoadResult) subject {
	status := words.Say("without a result")
	if l.Complete() {
		status = words.Say("complete")
	}
	return subject{name: words.Say("load state %s", l.ID), status: status, figures: []quantity{
		quantityOf(words.Say("λ"), l.LambdaPct, "%", mostFollowingPct),
		quantityOf(words.Say("braked mass"), l.BrakedMassT, "t", mostFollowingPct),
		quantityOf(words.Say("marked mass"), l.MarkedMassT, "t", 0),
	}}
}

func seriesSubject(s analysis.SeriesResult) subject {
	status := words.Code(s.Status)
	if s.Provisional {
		status = words.Say("%s provisionally", status)
	}
	return subject{name: words.Say("series %s", s.ID), status: status, figures: []quantity{
		quantityOf(words.Say("mean"), s.MeanM, "m", mostMovedPct),
		quantityOf(words.Say("σ"), s.SigmaM, "m", 0),
		quantityOf(words.Say("corrected mean"), s.CorrectedMeanM, "m", mostMovedPct),
		quantityOf(words.Say("λ"), s.LambdaPct, "%", mostFollowingPct),
	}}
}

func runSubject(r analysis.RunResult) subject {
	s := subject{name: words.Say("run %s", words.Short(r.ID, 60)), origin: r.Origin, status: words.Code(r.Status)}
	mostPct := mostMovedPct
	switch {
	case r.Status == analysis.Discarded:
		// It is no test, so its distance is no result.
		mostPct = 0
	case r.Series != "":
		s.status = words.Say("%s in series %s", s.status, r.Series)
	}
	s.figures = []quantity{
		quantityOf(words.Say("speed"), r.SpeedKmh, "km/h", 0),
		quantityOf(words.Say("distance"), r.DistanceM, "m", mostPct),
		quantityOf(words.Say("corrected distance"), r.CorrectedM, "m", mostPct),
		quantityOf(words.Say("t_s"), r.FillingTimeS, "s", 0),
		quantityOf(words.Say("t_e"), r.EquivalentTimeS, "s", 0),
	}
	return s
}
