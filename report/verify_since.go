package report

import (
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// since says what has been recorded after the report was made. Later runs can overturn its
// result, so that a reader must be told of each, and of what the campaign now gives.
func (v *verifier) since(derived campaign.Derivation) {
	then, now := derived.Evaluation, derived.Now
	if derived.SinceBytes == 0 {
		return
	}
	if now == nil {
		v.later("recording went on after the report was made, and added %d bytes to the journal; "+
			"slipbrake evaluate says why their runs cannot be listed", derived.SinceBytes)
		return
	}
	runs := slices.DeleteFunc(now.Runs(), func(run analysis.RunResult) bool {
		_, reported := then.Run(now.Key(run.Run))
		return reported || run.Stop == nil
	})
	v.later("recording went on after the report was made, and added %d bytes to the journal (runs: %d)",
		derived.SinceBytes, len(runs))
	for _, run := range runs {
		s, at := runSubject(run), time.Unix(int64(run.Stop.TriggerS), 0).UTC().Format(time.DateTime)
		v.later("%s was recorded at %s UTC: %.1f m from %.1f km/h, %s",
			s.name, at, run.Stop.DistanceM, run.Stop.SpeedKmh, s.status)
	}
	v.amendedSince(then, now)
	present := subjectsOf(now.Result)
	for _, was := range subjectsOf(then.Result) {
		if i := slices.IndexFunc(present, was.is); i >= 0 {
			v.movedSince(was, present[i])
		}
	}
}

func (v *verifier) later(format string, args ...any) {
	v.Since = append(v.Since, v.language.Render(words.Say(format, args...)))
}

// amendedSince fails a report one of whose runs has been corrected, as that would with no further recording.
func (v *verifier) amendedSince(then, now *campaign.Evaluation) {
	// A crew notes these of a run while the next is under way.
	routine := []string{campaign.FieldWind, campaign.FieldRail, campaign.FieldNote, campaign.FieldWheelTemperature}
	added := now.Amendments[min(len(then.Amendments), len(now.Amendments)):]
	if len(added) > 0 {
		v.later("amendments that were added: %d", len(added))
	}
	for _, a := range added {
		if _, reported := then.Run(a.Run); reported && !slices.Contains(routine, a.Field) {
			v.problem("run %s is in the report, and its %s was amended since, at %s UTC; make the report again",
				a.Run, a.Field, a.Time.UTC().Format(time.DateTime))
		}
	}
}

func (v *verifier) movedSince(was, now subject) {
	if was.status != now.status {
		v.later("%s was %s, and is now %s", was.name, was.status, now.status)
	}
	var moves []words.Message
	for i, old := range was.figures {
		if move, _, moved := old.movedTo(now.figures[i]); moved {
			moves = append(moves, move)
		}
	}
	if len(moves) > 0 {
		v.later("%s: %s", was.name, words.Join(moves, ", "))
	}
}
