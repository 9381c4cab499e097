package calculating

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/calc"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Answer is a [calc.Answer].
type Answer struct {
	Title       words.Message     `json:"title"`
	Headline    words.Message     `json:"headline"`
	Verdict     analysis.Verdict  `json:"verdict"`
	Provisional bool              `json:"provisional"`
	Figures     []Figure          `json:"figures"`
	Table       [][]words.Message `json:"table"`
	Conditions  []Condition       `json:"conditions"`
	Plot        *Plot             `json:"plot"`
	Findings    analysis.Findings `json:"findings"`
}

// Figure is a [calc.Figure].
type Figure struct {
	Label words.Message `json:"label"`
	Value words.Message `json:"value"`
}

// Condition is a [calc.Condition].
type Condition struct {
	Met  bool          `json:"met"`
	Said words.Message `json:"said"`
}

// Plot is a [calc.Plot].
type Plot struct {
	Title  words.Message `json:"title"`
	XLabel words.Message `json:"x_label"`
	YLabel words.Message `json:"y_label"`
	Curves []Curve       `json:"curves"`
	Window *Window       `json:"window"`
}

// Curve is a [calc.Curve].
type Curve struct {
	Label   words.Message `json:"label"`
	Points  [][2]float64  `json:"points"`
	IsLimit bool          `json:"is_limit"`
}

// Window is a [calc.Window].
type Window struct {
	Label words.Message `json:"label"`
	From  float64       `json:"from"`
	To    float64       `json:"to"`
}

func answerOf(a calc.Answer) *Answer {
	sent := &Answer{
		Title: a.Title, Headline: a.Headline, Verdict: a.Verdict, Provisional: a.Provisional,
		Table: a.Table, Findings: a.Findings,
	}
	for _, f := range a.Figures {
		sent.Figures = append(sent.Figures, Figure{f.Label, f.Value})
	}
	for _, c := range a.Conditions {
		sent.Conditions = append(sent.Conditions, Condition{c.Met, c.Said})
	}
	if p := a.Plot; p != nil {
		sent.Plot = &Plot{Title: p.Title, XLabel: p.XLabel, YLabel: p.YLabel, Window: (*Window)(p.Window)}
		for _, c := range p.Curves {
			sent.Plot.Curves = append(sent.Plot.Curves, Curve(c))
		}
	}
	return sent
}
