package analysis

import (
	"fmt"
	"iter"
	"strings"
)

// Information is what a name of [Requirements.Apply] gives where its text sets no limit. It has no verdict, and
// never passes or fails a campaign.
type Information struct {
	// Name is as in [Requirements.Apply]. It is empty for the list of the names that were not applied.
	Name   string `json:"name"`
	Source string `json:"source"`
	// Said is Source for any language.
	Said    Message `json:"-"`
	Figures Figures `json:"figures,omitzero"`
	// Lines are [Reached] or [NotReached] for a hazard, and [NotAssessed] for whatever lacks an input.
	Lines    []Judgement `json:"lines"`
	Findings Findings    `json:"findings"`
}

// These class a failure against a hazard of SAM F005 10.1. They occur only in [Information], and neither is a pass.
const (
	Reached    Verdict = "reached"
	NotReached Verdict = "not-reached"
)

// Figures are what a name of [Requirements.Apply] works out beyond the [Performance] of each series.
type Figures struct {
	Adhesions  []AdhesionUsed    `json:"adhesions,omitempty"`
	Changeover *ChangeoverWindow `json:"changeover,omitempty"`
	Descents   []Descent         `json:"descents,omitempty"`
	Balances   []Balance         `json:"balances,omitempty"`
	Speeds     []IsolatedSpeed   `json:"speeds,omitempty"`
}

// InformationFigures yields each result among the [Information], under a name that is the same in every language.
func (r Result) InformationFigures() iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		wanted := true
		for _, info := range r.Information {
			info.eachFigure(func(value *float64, parts ...any) {
				name := strings.Join(strings.Fields(info.Name+" "+fmt.Sprintln(parts...)), " ")
				wanted = wanted && (value == nil || yield(name, *value))
			})
		}
	}
}

func (info Information) eachFigure(visit func(value *float64, name ...any)) {
	for _, j := range info.Lines {
		visit(j.Value, j.Series, j.Hazard, j.Quantity)
	}
	for i, d := range info.Figures.Descents {
		for n, s := range d.Slopes {
			visit(&s.PowerKw, d.Category, fmt.Sprintf("%d.%d", i+1, n+1), "power_kw")
			visit(s.StopMJ, d.Category, fmt.Sprintf("%d.%d", i+1, n+1), "stop_energy_mj")
		}
	}
	for _, h := range info.Figures.Balances {
		visit((*float64)(&h.HeldKn), h.Load, HeldForce)
		visit((*float64)(h.NeededKn), h.Load, "needed_kn")
		visit((*float64)(h.SteepestPermille), h.Load, "steepest_permille")
	}
	for _, s := range info.Figures.Speeds {
		visit((*float64)(s.AllowedKmh), s.Series, s.Category, s.LineKmh, s.RemainingShare, AllowedSpeed)
	}
}
