package report

import (
	"fmt"
	"io"
	"maps"
	"unicode/utf8"

	"github.com/slipbrake/slipbrake/campaign/calc"
	"github.com/slipbrake/slipbrake/internal/words"
)

// AnswerJSON writes an answer, unrounded, with all that qualifies it.
func AnswerJSON(w io.Writer, a calc.Answer) error {
	type condition struct {
		Code    string `json:"code"`
		Met     bool   `json:"met"`
		Message string `json:"message"`
	}
	inputs, sources, conditions := map[string]any{}, map[string]string{}, []condition{}
	for _, in := range a.Inputs {
		inputs[in.Key] = in.Value
		if !in.Source.IsZero() {
			sources[in.Key] = in.Source.String()
		}
	}
	for _, c := range a.Conditions {
		conditions = append(conditions, condition{c.Code, c.Met, c.Said.String()})
	}
	all := map[string]any{
		"answer": a.Headline.String(), "findings": a.Findings, "inputs": inputs, "from_campaign": sources,
		"simulated": a.Simulated, "provisional": a.Provisional,
	}
	if a.Verdict != "" {
		all["verdict"], all["conditions"] = a.Verdict, conditions
	}
	maps.Copy(all, a.Data)
	return writeCalculated(w, all)
}

// Answer writes one, with its inputs and all that qualifies it.
func (t Terminal) Answer(a calc.Answer) error {
	return t.write(func(p *page) { p.answer(a) })
}

func (p *page) answer(a calc.Answer) {
	p.line("%s", a.Title)
	p.simulated(a.Simulated)
	var given []calc.Figure
	for _, in := range a.Inputs {
		if !in.Source.IsZero() {
			in.Shown = words.Say("%s (from the campaign: %s)", in.Shown, in.Source)
		}
		given = append(given, calc.Figure{Label: in.Label, Value: in.Shown})
	}
	p.labelled(given)
	if len(a.Table) > 0 {
		p.gap()
		p.table(a.Table)
	}
	p.gap()
	p.line("%s", a.Headline)
	p.labelled(a.Figures)
	for _, c := range a.Conditions {
		p.item("%s: %s", met(c.Met), c.Said)
	}
	p.gap()
	p.findings(a.Findings)
}

func (p *page) labelled(figures []calc.Figure) {
	width := 0
	for _, f := range figures {
		width = max(width, utf8.RuneCountInString(p.Render(f.Label)))
	}
	for _, f := range figures {
		p.raw(fmt.Sprintf("  %-*s  %s", width, p.Render(f.Label), p.Render(f.Value)))
	}
}
