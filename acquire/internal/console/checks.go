package console

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/evidence"
)

// checksView is what the page says of the checks.
type checksView struct {
	// Runs are by their key. A typed run has none.
	Runs map[string][]shownCheck `json:"runs"`
	// Gaps say, by series, what could not be checked.
	Gaps map[string][]string `json:"gaps"`
	// Waivers name the runs that count by a person's decision.
	Waivers []string `json:"waivers"`
}

type shownCheck struct {
	Code  analysis.CheckCode `json:"code"`
	State analysis.Outcome   `json:"state"`
	// Message is empty where a finding says the same.
	Message string `json:"message"`
}

func checksOf(e *campaign.Evaluation) checksView {
	v := checksView{Runs: map[string][]shownCheck{}, Gaps: map[string][]string{}, Waivers: []string{}}
	for _, run := range e.Runs() {
		if run.Stop == nil {
			continue
		}
		key := e.Key(run.Run)
		for _, c := range run.Stop.Checks {
			shown := shownCheck{c.Code, evidence.State(c), c.Message}
			if evidence.Said(*run.Stop, c) {
				shown.Message = ""
			}
			v.Runs[key] = append(v.Runs[key], shown)
		}
	}
	for _, series := range e.Series {
		recorded, _ := evidence.Tests(series.Runs)
		for _, gap := range evidence.Gaps(recorded) {
			v.Gaps[series.ID] = append(v.Gaps[series.ID], gap.String())
		}
	}
	for _, w := range evidence.Waivers(e) {
		v.Waivers = append(v.Waivers, w.String())
	}
	return v
}
