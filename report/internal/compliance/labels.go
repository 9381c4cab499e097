package compliance

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Summary is the verdict on all the requirements, in one sentence.
func Summary(l words.Language, c *analysis.Compliance) string {
	counts := map[analysis.Verdict]int{}
	for _, requirement := range c.Requirements {
		for _, j := range requirement.Lines {
			counts[j.Verdict]++
		}
	}
	met, failed, open := counts[analysis.Met], counts[analysis.NotMet]+counts[analysis.NotAdmitted], counts[analysis.NotAssessed]+counts[analysis.Reserved]
	switch c.Verdict {
	case analysis.Met:
		return l.Textf("Every requirement named is met. Lines judged: %d.", met)
	case analysis.NotMet, analysis.NotAdmitted:
		return l.Textf("The requirements are NOT MET. Lines met: %d; not met or not admitted: %d; not assessed or reserved: %d.", met, failed, open)
	}
	return l.Textf("The requirements are NOT SHOWN TO BE MET. Lines met: %d; not assessed or reserved: %d.", met, open)
}

// Title names a requirement with its verdict. A user's own source stays as they wrote it.
func Title(l words.Language, r analysis.Requirement) string {
	if r.Name == "" {
		return l.Textf("%s: %s", r.Source, Verdict(l, r.Verdict))
	}
	return l.Textf("%s: %s", r.Said.Or(r.Source), Verdict(l, r.Verdict))
}

// Clause is where a line's limit is set. That of a user's own limit stays as they wrote it.
func Clause(l words.Language, own bool, j analysis.Judgement) string {
	if own || j.Clause[0] <= '9' {
		return cmp.Or(j.Clause, None)
	}
	return l.Text(j.Clause)
}

// Verdict words a verdict. All but a pass are in capitals.
func Verdict(l words.Language, v analysis.Verdict) string {
	return l.Text(map[analysis.Verdict]string{
		analysis.Met: "met", analysis.NotMet: "NOT MET", analysis.NotAssessed: "NOT ASSESSED",
		analysis.Reserved: "RESERVED", analysis.NotAdmitted: "NOT ADMITTED",
	}[v])
}

// Sign is the symbol that stands before a limit.
func Sign(b analysis.Bound) string {
	return map[analysis.Bound]string{analysis.AtLeast: "≥", analysis.AtMost: "≤", analysis.Below: "<"}[b]
}

var quantities = map[analysis.Quantity]string{
	analysis.Distance:             "Distance in service",
	analysis.Lambda:               "λ in service",
	analysis.BrakedMass:           "Braked mass",
	analysis.FillingTime:          "Filling time",
	analysis.EquivalentTime:       "Build-up time t_e",
	analysis.DryDistance:          "Distance, dry",
	analysis.HumidDistance:        "Distance, humid",
	analysis.DegradedDistance:     "Distance with A",
	analysis.DryDeceleration:      "a_e, dry",
	analysis.DegradedDeceleration: "a_e with A",
	analysis.Adhesion:             "Adhesion demanded",
	analysis.JerkRate:             "Jerk over 200 ms",
	analysis.Overrun:              "Chance of overrun",
	analysis.Composition:          "Row of the table",

	analysis.MeanDistance:      "Mean distance",
	analysis.MeanAdhesion:      "Mean use of adhesion, τ",
	analysis.ChangeoverChoices: "Whole tonnes in the changeover window",
	analysis.ChangeoverMass:    "Changeover mass, m_c",
	analysis.AxleLoad:          "Mass on an axle",
	analysis.AxleBrakedMass:    "Braked mass on an axle",
	analysis.HeldForce:         "Force that holds",
	analysis.Fitted:            "Wheel slide protection",
	analysis.Bogies:            "Bogies",
	analysis.TrackBrakeBogies:  "Bogies with track brakes",
	analysis.Power:             "Power on a wheel or disc",
	analysis.StopEnergy:        "Energy of the emergency stop",
	analysis.AllowedSpeed:      "Speed allowed",
}

// Figure says what a line judges.
func Figure(l words.Language, j analysis.Judgement) string {
	name := l.Text(quantities[j.Quantity])
	switch {
	case slices.Contains(setting.Fitted.ChoiceValues(), j.Item):
		return l.Render(setting.Fitted.ChoiceLabel(j.Item))
	case j.Against != "":
		return l.Textf("%s, against series %s", name, j.Against)
	case j.Band != nil:
		return l.Textf("%s, %g–%g km/h", name, j.Band.FromKmh, j.Band.ToKmh)
	case j.Risk != nil:
		return l.Textf("%s, %g m", name, j.Risk.SignallingM)
	case j.Axle != nil && *j.Limit != j.Axle.Tabled:
		return l.Textf("%s, limit at %g kN an axle", name, j.Axle.ForceKn)
	}
	return name
}

// Stop says how the vehicle was braked.
func Stop(l words.Language, j analysis.Judgement) string {
	if j.SpeedKmh == 0 {
		return None
	}
	return l.Textf(map[analysis.Braking]string{
		analysis.Emergency: "emergency, %g–%g km/h", analysis.FullService: "full service, %g–%g km/h", analysis.DirectBrake: "direct brake, %g–%g km/h",
	}[j.Braking], j.SpeedKmh, j.FinalSpeedKmh)
}

// Subject names a line's series, or else its load state.
func Subject(l words.Language, j analysis.Judgement) string {
	if j.Series == "" && j.Load != "" {
		return l.Textf("load state %s", j.Load)
	}
	if j.Quantity == analysis.HeldForce && j.Value != nil {
		return l.Text("tare")
	}
	return cmp.Or(j.Series, None)
}
