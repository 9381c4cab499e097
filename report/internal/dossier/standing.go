package dossier

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
)

// Standing is the [Texts.Verdict], which speaks of the results alone, with what keeps their report from being signed.
func (t Texts) Standing() (text string, well bool) {
	text, well = t.Verdict()
	missing := len(t.e.Dossier.Missing)
	if !well || missing == 0 {
		return text, well
	}
	return text + " " + t.Textf("But the REPORT IS NOT READY TO SIGN. Particulars that it lacks: %d.", missing), false
}

// Assumed names in brief each value that was used without being given. It is empty if there is none.
func (t Texts) Assumed() string {
	brief := map[string]string{
		"direction-assumed":          t.Text("the DIRECTION of travel, and so the sign of the gradient"),
		"rho-assumed":                t.Text("the coefficient of rotating masses ρ"),
		"resistance-assumed":         t.Text("no running resistance"),
		"equivalent-time-from-delay": t.Text("t_e from the stated delay"),
	}
	var named, others []string
	for _, f := range t.Findings() {
		switch name, isNamed := brief[f.Code]; {
		case f.Level != analysis.Assumption || slices.Contains(named, name) || slices.Contains(others, f.Code):
		case isNamed:
			named = append(named, name)
		default:
			others = append(others, f.Code)
		}
	}
	var sentences []string
	if len(named) > 0 {
		sentences = append(sentences, t.Textf("Assumed: %s.", strings.Join(named, t.Text("; "))))
	}
	if len(others) > 0 {
		sentences = append(sentences, t.Textf("Other assumptions: %d.", len(others)))
	}
	return strings.Join(sentences, " ")
}
