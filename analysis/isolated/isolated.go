// Package isolated finds the speed that a train may run with brakes isolated (SAM F005 8.2.2.1): the highest from
// which it stops within the signalling distance of Table 1. Its quantities are those of package analysis.
package isolated

import (
	"cmp"
	"math"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// StepKmh is what the allowed speed is rounded down to.
const StepKmh = 5

// Train is a train in full service braking.
type Train struct {
	// DecelerationMps2 is a_e and EquivalentTimeS is t_e, on dry rail and on the level.
	DecelerationMps2 float64
	EquivalentTimeS  units.Seconds
	// CoefficientA is that of Annex 1, for poor adhesion and humidity.
	CoefficientA float64
	// RemainingShare is f, the share of the retarding force that is left. It is 1 if a_e was measured with the isolation.
	RemainingShare float64
	Rho            float64
}

// Speeds are those from which a train stops within S. One that does not exist is nil.
type Speeds struct {
	// LevelKmh and FallKmh are neither rounded nor capped.
	LevelKmh, FallKmh *units.KmH
	// AllowedKmh is FallKmh, rounded down and capped at the category's speed.
	AllowedKmh *units.KmH
	// LevelM is the distance from the category's speed on the level.
	LevelM   units.Metres
	Findings finding.Findings
}

// Speeds solves s = S on the level and on the row's steepest fall i, where
//
//	s = A · (v·t_e + γ·t_e²/2 + (v + γ·t_e)² / (2 (f·a_e − γ)))        γ = g·i / (1000·ρ)
func (t Train) Speeds(row Row) (Speeds, error) {
	if err := t.check(); err != nil {
		return Speeds{}, err
	}
	v, te := units.Mps(row.TopKmh), float64(t.EquivalentTimeS)
	s := Speeds{
		LevelKmh: t.speed(row.DistanceM, 0),
		FallKmh:  t.speed(row.DistanceM, row.FallPermille),
		LevelM:   units.Metres(t.CoefficientA * (v*te + v*v/(2*t.RemainingShare*t.DecelerationMps2))),
	}
	if s.FallKmh != nil && units.AtLeast(*s.FallKmh, StepKmh) {
		s.AllowedKmh = new(min(units.Floor(*s.FallKmh, StepKmh), row.TopKmh))
	}
	s.Findings.Add(finding.Assumption, "reading-isolated-formula",
		"our reading: SAM F005 8.2.2.1 gives no formula, so the stop is a full service one of t_e and then f·a_e, "+
			"lengthened by A, and the speed is rounded down to 5 km/h")
	s.Findings.Add(finding.Assumption, "reading-isolated-fall",
		"our reading: the steepest fall is held against the signalling distance of the level, "+
			"which errs on the safe side and governs")
	return s, nil
}

// speed solves the quadratic in v + γ·t_e, the speed at which the brake takes hold.
func (t Train) speed(within units.Metres, fall units.Permille) *units.KmH {
	gamma := units.GravityMps2 * float64(fall) / (1000 * t.Rho)
	net, te := t.RemainingShare*t.DecelerationMps2-gamma, float64(t.EquivalentTimeS)
	if net <= units.Tolerance {
		return nil
	}
	braked := math.Sqrt(net*(net+gamma)*te*te+2*net*float64(within)/t.CoefficientA) - net*te
	if braked <= gamma*te {
		return nil
	}
	return new(units.KmH((braked - gamma*te) * units.KmhPerMps))
}

func (t Train) check() error {
	return cmp.Or(
		input.Within("deceleration_mps2", t.DecelerationMps2, input.Range{Least: 0.01, Most: 4, Example: "1.1"}),
		input.Within("equivalent_time_s", t.EquivalentTimeS, input.Range{Most: 45, Example: "2"}),
		input.Within("coefficient_a", t.CoefficientA, input.Range{Least: 1, Most: 5, Example: "1.15"}),
		input.Within("remaining_share", t.RemainingShare, input.Range{Least: 0.01, Most: 1, Example: "0.75"}),
		input.Within("rho", t.Rho, input.Rho),
	)
}
