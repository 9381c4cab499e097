package report

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/advice"
	"github.com/slipbrake/slipbrake/report/internal/evidence"
)

// Remarks are the sentences that [Text] puts beside the figures, for a program that lays those out in its own way.
type Remarks struct {
	// Next says, by series, what it needs. Remaining lists what is still to be tested.
	Next      map[string][]string
	Remaining []string
	// Checks are by a run's key. A typed run has none.
	Checks map[string][]CheckRemark
	// Gaps say, by series, what could not be checked.
	Gaps map[string][]string
	// Waivers name the runs that count by a person's decision.
	Waivers []string
}

// CheckRemark is how a check came out.
type CheckRemark struct {
	Code analysis.CheckCode `json:"code"`
	// State is the check's outcome, or "overruled".
	State analysis.Outcome `json:"state"`
	// Message is empty where a finding of the stop says the same.
	Message string `json:"message"`
}

// RemarksOn words them in a language: "en", "fr" or "de".
func RemarksOn(e *campaign.Evaluation, language string) (Remarks, error) {
	lang, err := forScreen(language)
	if err != nil {
		return Remarks{}, err
	}
	r := Remarks{
		Next: map[string][]string{}, Remaining: lang.RenderAll(advice.Remaining(e.Result)),
		Checks: map[string][]CheckRemark{}, Gaps: map[string][]string{},
	}
	for _, run := range e.Runs() {
		if run.Stop != nil && len(run.Stop.Checks) > 0 {
			r.Checks[e.Key(run.Run)] = checkRemarks(*run.Stop, lang)
		}
	}
	for _, series := range e.Series {
		r.Next[series.ID] = lang.RenderAll(advice.Next(series))
		recorded, _ := evidence.Tests(series.Runs)
		for _, gap := range evidence.Gaps(recorded) {
			r.Gaps[series.ID] = append(r.Gaps[series.ID], lang.Render(gap.Sentence()))
		}
	}
	for _, w := range evidence.Waivers(e) {
		r.Waivers = append(r.Waivers, lang.Render(w.Sentence()))
	}
	return r, nil
}

func checkRemarks(stop analysis.Stop, lang words.Language) (all []CheckRemark) {
	for _, c := range stop.Checks {
		remark := CheckRemark{Code: c.Code, State: evidence.State(c)}
		if !evidence.Said(stop, c) {
			remark.Message = lang.Render(c.Words())
		}
		all = append(all, remark)
	}
	return all
}
