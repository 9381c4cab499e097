package calc

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Answer is a calculation's result, in words for any language. Whoever shows it shows all its Findings.
type Answer struct {
	Title, Headline words.Message
	// Verdict is empty for a calculation that gives none.
	Verdict analysis.Verdict
	Figures []Figure
	// Table has a row of headings, and then one for each slope, vehicle or line. It may be empty.
	Table      [][]words.Message
	Conditions []Condition
	Plot       *Plot
	// Inputs are in the form's order.
	Inputs   []Input
	Findings analysis.Findings
	// Simulated says that the campaign or the table is, and Provisional that a value from the campaign is not final.
	Simulated, Provisional bool
	// Data has the results unrounded, by their names in JSON.
	Data map[string]any
}

// IsNo says that the calculation was made, and that its answer is no.
func (a Answer) IsNo() bool { return a.Verdict != "" && a.Verdict != analysis.Met }

// Figure is a result. Its Value is rounded, and has its unit.
type Figure struct{ Label, Value words.Message }

// Condition is a rule that the verdict rests on. Code is stable, for programs.
type Condition struct {
	Code string
	Met  bool
	Said words.Message
}

// Input is a value that the calculation was given.
type Input struct {
	Field
	// Value is a float64, a []float64, a string or a bool. Shown is so for people, with the unit.
	Value any
	Shown words.Message
	// Source is its place in the campaign, and empty for a typed value.
	Source words.Message
}

// Plot is a chart of lines.
type Plot struct {
	Title, XLabel, YLabel words.Message
	Curves                []Curve
	// Window is a stretch of x to shade.
	Window *Window
}

// Curve is points to join, each x and y. Their x never falls, but may stand still at a step.
type Curve struct {
	Label  words.Message
	Points [][2]float64
	// IsLimit marks a limit or a reference, against a result.
	IsLimit bool
}

// Window is a stretch of a plot's x.
type Window struct {
	Label    words.Message
	From, To float64
}

func level(label words.Message, y, from, to float64) Curve {
	return Curve{Label: label, Points: [][2]float64{{from, y}, {to, y}}, IsLimit: true}
}

func (a *Answer) figure(label, value words.Message) {
	a.Figures = append(a.Figures, Figure{label, value})
}

// require adds a condition, and lets it bear on the verdict.
func (a *Answer) require(met bool, code string, said words.Message) {
	a.Conditions = append(a.Conditions, Condition{code, met, said})
	a.judge(met)
}

func (a *Answer) judge(met bool) {
	if !met {
		a.Verdict = analysis.NotMet
	} else if a.Verdict == "" {
		a.Verdict = analysis.Met
	}
}

// amount is a value that may not exist, with its unit if it has one.
func amount[T ~float64](value *T, decimals int, unit string) words.Message {
	if value == nil {
		return words.Verbatim("–")
	}
	return withUnit(words.Say("%.*f", decimals, *value), unit)
}

func withUnit(value words.Message, unit string) words.Message {
	if unit == "" {
		return value
	}
	return words.Say("%s %s", value, unit)
}
