package calculating

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/campaign/calc"
	"github.com/slipbrake/slipbrake/internal/words"
)

// headings name the columns of a train in words. An error may ask for one, so the reader must take each of them.
var headings = words.Glossary{
	"mass_t":          words.Say("Mass"),
	"braked_mass_t":   words.Say("Braked mass"),
	"empty_braked_t":  words.Say("Braked mass, empty position"),
	"loaded_braked_t": words.Say("Braked mass, loaded position"),
	"changeover_t":    words.Say("Changeover mass"),
	"braked_v_t":      words.Verbatim("V"),
	"braked_ve_t":     words.Verbatim("V+E"),
	"braked_m_t":      words.Verbatim("M"),
	"pipe_only":       words.Say("Pipe only"),
	"variable_load":   words.Say("Variable load"),
	"high_power":      words.Say("High power"),
}

// problem names the field by its label.
func (q Question) problem(lang words.Language, form calc.Form, p calc.Problem, known []calc.Input) Problem {
	i := slices.IndexFunc(form.Fields, func(f calc.Field) bool { return f.Key == p.Key })
	if i < 0 {
		return Problem{Said: calc.Refusal{p}.Message()}
	}
	f := form.Fields[i]
	isMissing := q.lacks(f) && !slices.ContainsFunc(known, func(in calc.Input) bool { return in.Key == f.Key })
	switch {
	case isMissing && (f.Kind == calc.File || f.Kind == calc.Numbers || f.Kind == calc.Choice):
		// The command's cure would list the choices that the field shows, or give an example that suits only a flag.
		p.Said = words.Say("“%s” is still needed", f.Label)
	case f.Kind == calc.File:
		p.Said = words.Verbatim(lang.Glossed(headings).Render(p.Said))
	case p.Whole:
	case strings.HasPrefix(p.Said.String(), `"`):
		// What was typed is the subject of this one.
		p.Said = words.Say("%s: %s", f.Label, p.Said)
	default:
		p.Said = words.Say("“%s” %s", f.Label, p.Said)
	}
	return Problem{Key: f.Key, Said: p.Said, Missing: isMissing}
}
