package dossier

import "github.com/slipbrake/slipbrake/analysis"

const dash = "–"

// asGiven, as a number of decimals, shows a value as it was typed.
const asGiven = -1

func fixed[T ~float64 | ~int](t Texts, value T, decimals int) string {
	if decimals == asGiven {
		return t.Textf("%.10g", float64(value))
	}
	return t.Textf("%.*f", decimals, float64(value))
}

// Line is a quantity of a calculation, with its clause and how it was obtained.
type Line struct {
	Label  string `json:"label"`
	Value  string `json:"value"`
	Unit   string `json:"unit"`
	Clause string `json:"clause"`
	How    string `json:"how"`
	Remark string `json:"remark"`
	// IsResult marks a line that a reader looks for, and Alarm one whose value says that something is amiss.
	IsResult bool `json:"is_result"`
	Alarm    bool `json:"alarm"`
}

func (l *Line) amiss(value string) { l.Value, l.Alarm = value, true }

// SeriesCalculation goes from a series' runs to its λ.
func (t Texts) SeriesCalculation(s analysis.SeriesResult, plan analysis.Series) []Line {
	c := calculation{Texts: t}
	c.criteria(s)
	if s.Status == analysis.Accepted {
		c.corrections(s, plan)
	}
	return c.lines
}

// LoadCalculation goes from the least λ to the mass to mark. It is empty while there is no least λ.
func (t Texts) LoadCalculation(l analysis.LoadResult, load analysis.Load) []Line {
	c := calculation{Texts: t}
	if l.TestLambdaPct != nil {
		c.conclude(l, load)
	}
	return c.lines
}

type calculation struct {
	Texts
	lines []Line
}

func (c *calculation) last() *Line { return &c.lines[len(c.lines)-1] }

// line translates all but the value and the unit.
func (c *calculation) line(label, value, unit, clause, how string) *Line {
	c.lines = append(c.lines, Line{Label: c.Text(label), Value: value, Unit: unit, Clause: c.Text(clause), How: c.Text(how)})
	return c.last()
}

func (c *calculation) result(label, value, unit, clause, how string) {
	c.line(label, value, unit, clause, how).IsResult = true
}

func (c *calculation) check(label string, met bool, clause, how string) {
	line := c.line(label, c.Text("met"), "", clause, how)
	if !met {
		line.amiss(c.Text("NOT MET"))
	}
}
