package dossier

import (
	"regexp"

	"github.com/slipbrake/slipbrake/analysis"
)

// givenByProgram are the other reasons for striking out or discarding a run that no person wrote.
var givenByProgram = regexp.MustCompile(`^marked as (invalid|discarded|not valid), with no reason given$|^it is the rest of run R\d+, whose recording broke off$`)

// Reason renders why a run is not valid. A reason that a person gave stays as they wrote it.
func (t Texts) Reason(c analysis.Campaign, run analysis.RunResult) string {
	automatic := run.Stop != nil && run.Reason == c.NotATest(*run.Stop) || givenByProgram.MatchString(run.Reason)
	if !automatic && (run.Reason == run.Invalid || run.Reason == run.Discarded) {
		return run.Reason
	}
	return t.Messages(run.Reason)
}
