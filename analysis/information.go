package analysis

import (
	"fmt"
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

// EachResult visits the chief figures, under names that have no language. One that does not exist is nil.
func (info Information) EachResult(visit func(name string, q Quantity, value *float64)) {
	for _, j := range info.Lines {
		if j.Value != nil {
			visit(j.Series+" "+j.Hazard, j.Quantity, j.Value)
		}
	}
	for _, d := range info.Figures.Descents {
		for _, s := range d.Slopes {
			name := strings.TrimSpace(fmt.Sprintf("%s %g ‰ %g km/h", d.Category, s.FallPermille, s.SpeedKmh))
			visit(name, Power, &s.PowerKw)
			visit(name, StopEnergy, s.StopMJ)
		}
	}
	for _, b := range info.Figures.Balances {
		visit(b.Load, HeldForce, (*float64)(&b.HeldKn))
		visit(b.Load, SteepestHeld, (*float64)(b.SteepestPermille))
	}
	for _, s := range info.Figures.Speeds {
		name := fmt.Sprintf("%s %s %g km/h f=%g", s.Series, s.Category, s.LineKmh, s.RemainingShare)
		visit(name, AllowedSpeed, (*float64)(s.AllowedKmh))
	}
}
