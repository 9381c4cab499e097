// Package estimate has three classic formulas for the stop of a train, second-hand from a braking handbook.
// They give no verdict. Its quantities are those of package analysis.
package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// Train is a train that brakes. Its gradient is positive uphill, where the handbook's is positive downhill.
type Train struct {
	SpeedKmh         units.KmH
	LambdaPct        units.Percent
	GradientPermille units.Permille
}

// Stop is an estimate.
type Stop struct {
	DistanceM units.Metres
	Findings  finding.Findings
}

type point struct {
	kmh units.KmH
	phi float64
}

// phiSteps has 1000·φ up to each speed, and phiPoints at each speed.
var (
	phiSteps = []point{
		{71, 61}, {76, 62}, {88, 63}, {98, 64}, {104, 65}, {109, 66}, {112, 67}, {116, 68}, {119, 69}, {123, 70},
		{126, 71}, {133, 72}, {140, 73},
	}
	phiPoints = []point{{140, 73}, {150, 74.2}, {160, 75.5}, {170, 77.5}, {180, 79}, {190, 81}, {200, 83}}
)

func phiAt(speed units.KmH) float64 {
	reaches := func(p point) bool { return speed <= p.kmh }
	if i := slices.IndexFunc(phiSteps, reaches); i >= 0 {
		return phiSteps[i].phi / 1000
	}
	i := slices.IndexFunc(phiPoints, reaches)
	below, above := phiPoints[i-1], phiPoints[i]
	return (below.phi + (above.phi-below.phi)*float64((speed-below.kmh)/(above.kmh-below.kmh))) / 1000
}

// Pedelucq is for a passenger train with cast-iron blocks, from 70 to 200 km/h:
//
//	s = φ·V² / (1.09375·λ/100 + 0.127 + 0.235·i·φ)
func (t Train) Pedelucq() (Stop, error) {
	if err := t.check(input.Range{Least: 70, Most: 200, Example: "140"}, input.LambdaPct); err != nil {
		return Stop{}, err
	}
	phi := phiAt(t.SpeedKmh)
	s, err := t.stop(phi, 1.09375*float64(t.LambdaPct)/100+0.127+0.235*float64(t.GradientPermille)*phi)
	s.Findings.Add(finding.Note, "pedelucq-scope", "Pedelucq's formula is for passenger trains with cast-iron blocks")
	s.Findings.Add(finding.Assumption, "reading-fraction",
		"our reading: λ enters as a fraction, as the formula's numbers need, though the source calls it a percentage")
	if t.SpeedKmh > phiPoints[0].kmh {
		s.Findings.Add(finding.Assumption, "reading-interpolated", "our reading: above 140 km/h, φ is interpolated")
	}
	return s, err
}

// freightFactor is the 4.24 of both formulas for freight trains.
const freightFactor = 4.24

// Maison (1910) is for a freight train, with f = 0.10, less 0.00133 for each ‰ of fall beyond 15:
//
//	s = 4.24·V² / (10·λ·f + i + 3 + 0.0006·V²)
func (t Train) Maison() (Stop, error) {
	if err := t.check(input.Range{Least: 1, Most: units.MostSpeedKmh, Example: "80"}, input.LambdaPct); err != nil {
		return Stop{}, err
	}
	i, v := float64(t.GradientPermille), float64(t.SpeedKmh)
	f := 0.10 - 0.00133*max(0, -i-15)
	// The air's share fades with the speed, and so stops no train that the rest cannot.
	standing := 10*float64(t.LambdaPct)*f + i + 3
	if standing <= 0 {
		return t.stop(freightFactor, standing)
	}
	s, err := t.stop(freightFactor, standing+0.0006*v*v)
	s.Findings.Add(finding.Warning, "maison-short",
		"Maison's formula, for freight trains, has no build-up time, and so its distance comes out too short")
	return s, err
}

// Coefficients are Sauthoff's. The source has Ψ and C_i at 40 and 80 km/h, and C_e for 40 to 80 and for 100 to 120
// axles. Elsewhere they must be given: nothing is interpolated.
type Coefficients struct {
	Axles       *int
	Psi, Ci, Ce *float64
}

// Sauthoff (1961) is for a freight train with λ from 40 to 90, from 40 to 100 km/h:
//
//	s = 4.24·V² / (5.1·Ψ·√(λ·C_e − 5) + i·C_i)
func (t Train) Sauthoff(c Coefficients) (Stop, error) {
	err := t.check(input.Range{Least: 40, Most: 100, Example: "80"}, input.Range{Least: 40, Most: 90, Example: "60"})
	if err = cmp.Or(err, c.complete(t)); err != nil {
		return Stop{}, err
	}
	retarding := 5.1 * *c.Psi * math.Sqrt(float64(t.LambdaPct)**c.Ce-5)
	if t.GradientPermille != 0 {
		retarding += float64(t.GradientPermille) * *c.Ci
	}
	s, err := t.stop(freightFactor, retarding)
	s.Findings.Add(finding.Note, "sauthoff-scope",
		"Sauthoff's formula is for freight trains; it is taken with Ψ = %g and C_e = %g", *c.Psi, *c.Ce)
	s.Findings.Add(finding.Assumption, "reading-root",
		"our reading: the root, whose extent is lost in the source, covers λ·C_e − 5")
	return s, err
}

// complete takes from the source those that are not given. C_i does not count on the level.
func (c *Coefficients) complete(t Train) error {
	switch t.SpeedKmh {
	case 40:
		c.Psi, c.Ci = cmp.Or(c.Psi, new(0.85)), cmp.Or(c.Ci, new(0.66))
	case 80:
		c.Psi, c.Ci = cmp.Or(c.Psi, new(1.02)), cmp.Or(c.Ci, new(0.74))
	}
	switch axles := *cmp.Or(c.Axles, new(0)); {
	case axles >= 40 && axles <= 80:
		c.Ce = cmp.Or(c.Ce, new(1.06))
	case axles >= 100 && axles <= 120:
		c.Ce = cmp.Or(c.Ce, new(0.95))
	}
	const bySpeed = "is missing; the source has it only at 40 and 80 km/h, and nothing is interpolated"
	switch {
	case c.Psi == nil:
		return input.Refuse("psi", bySpeed)
	case c.Ci == nil && t.GradientPermille != 0:
		return input.Refuse("c_i", bySpeed)
	case c.Ce == nil && c.Axles == nil:
		return input.Refuse("axles", "is missing; give it, such as %s", "60")
	case c.Ce == nil:
		return input.Refuse("c_e", "is missing; the source has it only for 40 to 80 and for 100 to 120 axles, "+
			"and nothing is interpolated")
	}
	near1 := func(example string) input.Range { return input.Range{Least: 0.2, Most: 2, Example: example} }
	return cmp.Or(
		input.Optional("axles", c.Axles, input.Axles),
		input.Optional("psi", c.Psi, near1("1.02")),
		input.Optional("c_i", c.Ci, near1("0.74")),
		input.Optional("c_e", c.Ce, near1("1.06")),
	)
}

// stop is factor·V²/retarding.
func (t Train) stop(factor, retarding float64) (s Stop, err error) {
	if retarding <= units.Tolerance {
		return s, input.Refuse("gradient_permille",
			"is %g, a fall on which this formula does not stop a train of λ = %g %%", t.GradientPermille, t.LambdaPct)
	}
	s.DistanceM = units.Metres(factor * float64(t.SpeedKmh*t.SpeedKmh) / retarding)
	s.Findings.Add(finding.Note, "second-hand",
		"this is an estimate and no verdict; the formula and its tables are second-hand, from a handbook, "+
			"and not for operating a train")
	return s, nil
}

func (t Train) check(speeds, lambdas input.Range) error {
	return cmp.Or(
		input.Within("speed", t.SpeedKmh, speeds),
		input.Within("lambda_pct", t.LambdaPct, lambdas),
		input.Within("gradient_permille", t.GradientPermille, input.Range{Least: -200, Most: 200, Example: "-10"}),
	)
}
