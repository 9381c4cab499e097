package report

import (
	"cmp"
	"math"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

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

// movedTo words a change, if it shows in the printed digits.
func (q quantity) movedTo(fresh quantity) (move words.Message, movedPct float64, moved bool) {
	move = words.Say("%s from %s to %s", q.name, q.text(), fresh.text())
	movedPct = 100 * (fresh.value/q.value - 1)
	if q.mostPct > 0 && !math.IsNaN(movedPct) {
		move = words.Say("%s (%+.2f %%)", move, movedPct)
	}
	return move, movedPct, q.text().String() != fresh.text().String()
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
