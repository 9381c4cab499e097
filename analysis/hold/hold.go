// Package hold balances the forces on a vehicle at rest (TSI WAG 4.2.4.3.2.2; SAM F005 9). Both texts leave the
// formula to EN 14531 or UIC 544-1, and this claims neither. Its quantities are those of package analysis.
package hold

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

const (
	// MostAdhesion is τ, which may only be lowered (TSI WAG 4.2.4.3.2.2).
	MostAdhesion = 0.12
	// WindKmh is the wind of SAM F005 9.1.2 and 9.2.2. Its force is c·WindKmh², with the c of the running resistance.
	WindKmh = 100
	// SoapedAbovePermille is where SAM F005 9.1.2.1 begins to ask for soaped rail, whose τ must be given.
	SoapedAbovePermille = 60
)

// Vehicle is a vehicle or a train at rest, with its mass spread evenly over its axles.
type Vehicle struct {
	MassT units.Tonnes
	Axles int
	// ForcesKn has the force at the rail of each braked axle, from the static friction with new wheels.
	ForcesKn []units.KiloNewtons
	// Adhesion is τ. Without it, τ is [MostAdhesion].
	Adhesion *float64
	// WindKn pushes downhill.
	WindKn units.KiloNewtons
	// IsolatedAxles, unless it is 0, isolates the bogie of so many axles that holds most. If ForcesKn has every
	// axle, 0 for one that is not braked, the bogies follow its order. Otherwise the strongest axles are taken.
	IsolatedAxles int
}

// Balance is what holds a vehicle against what would move it.
type Balance struct {
	HeldKn, NeededKn units.KiloNewtons
	// Ratio is held over needed, and nil where nothing is needed.
	Ratio *float64
	Holds bool
	// SteepestPermille is the steepest gradient that is held. It is nil if the wind moves the vehicle on the level.
	SteepestPermille *units.Permille
	// ByBrake and ByAdhesion say what limits the force of the axles on that gradient. Each may limit some.
	ByBrake, ByAdhesion bool
	Findings            finding.Findings
}

// On balances the vehicle on a gradient, whose sign does not matter. With θ = atan(i/1000):
//
//	held   = Σ over braked axles of min(F_brake, τ · m/axles · g·cos θ)
//	needed = m·g·sin θ + F_wind
func (v Vehicle) On(gradient units.Permille) (Balance, error) {
	if err := v.check(gradient); err != nil {
		return Balance{}, err
	}
	theta := math.Atan(math.Abs(float64(gradient)) / 1000)
	b := Balance{HeldKn: v.held(theta), NeededKn: v.needed(theta), Findings: v.findings()}
	b.Holds = units.AtLeast(b.HeldKn, b.NeededKn)
	if b.NeededKn > units.Tolerance {
		b.Ratio = new(float64(b.HeldKn / b.NeededKn))
	}
	steepest := v.steepest()
	if units.AtLeast(v.held(0), v.needed(0)) {
		b.SteepestPermille = new(units.Permille(1000 * math.Tan(steepest)))
	}
	for _, force := range v.working(steepest) {
		b.ByAdhesion = b.ByAdhesion || force >= v.grip(steepest)
		b.ByBrake = b.ByBrake || force > 0 && force < v.grip(steepest)
	}
	return b, nil
}

func (v Vehicle) weight() float64 { return float64(v.MassT) * units.GravityMps2 }

func (v Vehicle) tau() float64 { return *cmp.Or(v.Adhesion, new(MostAdhesion)) }

// grip is the most that the rail takes from one axle.
func (v Vehicle) grip(theta float64) units.KiloNewtons {
	return units.KiloNewtons(v.tau() * v.weight() / float64(v.Axles) * math.Cos(theta))
}

func (v Vehicle) needed(theta float64) units.KiloNewtons {
	return units.KiloNewtons(v.weight()*math.Sin(theta)) + v.WindKn
}

func (v Vehicle) held(theta float64) units.KiloNewtons { return sum(v.working(theta)) }

// working returns what each axle holds, but for those of the isolated bogie.
func (v Vehicle) working(theta float64) (forces []units.KiloNewtons) {
	for _, force := range v.ForcesKn {
		forces = append(forces, min(force, v.grip(theta)))
	}
	if v.IsolatedAxles == 0 {
		return forces
	}
	if !v.knowsBogies() {
		slices.Sort(forces)
		slices.Reverse(forces)
	}
	bogies := slices.Collect(slices.Chunk(forces, v.IsolatedAxles))
	clear(slices.MaxFunc(bogies, func(a, b []units.KiloNewtons) int { return cmp.Compare(sum(a), sum(b)) }))
	return forces
}

func (v Vehicle) knowsBogies() bool {
	return len(v.ForcesKn) == v.Axles && v.Axles%v.IsolatedAxles == 0
}

func sum(forces []units.KiloNewtons) (total units.KiloNewtons) {
	for _, force := range forces {
		total += force
	}
	return total
}

// steepest halves the interval, as held falls with θ and needed rises. No slope above τ can be held.
func (v Vehicle) steepest() (theta float64) {
	slides := math.Atan(v.tau())
	for range 64 {
		middle := (theta + slides) / 2
		if v.held(middle) >= v.needed(middle) {
			theta = middle
		} else {
			slides = middle
		}
	}
	return theta
}

func (v Vehicle) findings() (found finding.Findings) {
	found.Add(finding.Assumption, "reading-balance",
		"our reading: a plain balance of forces, with τ = %g, the mass spread evenly over the axles and no rolling "+
			"resistance; it claims neither EN 14531 nor UIC 544-1", v.tau())
	if v.IsolatedAxles > 0 {
		found.Add(finding.Assumption, "reading-isolated-bogie",
			"our reading: the isolated bogie is the one that holds most")
	}
	if v.IsolatedAxles > 0 && !v.knowsBogies() {
		found.Add(finding.Assumption, "strongest-axles",
			"the forces do not show which axles share a bogie, so the strongest are taken as isolated")
	}
	return found
}

func (v Vehicle) check(gradient units.Permille) error {
	err := cmp.Or(
		input.Within("mass_t", v.MassT, input.MassT),
		input.Within("axles", v.Axles, input.Axles),
		input.Within("gradient_permille", gradient, input.Range{Least: -200, Most: 200, Example: "5"}),
		input.Optional("adhesion", v.Adhesion, input.Range{Least: 0.01, Most: MostAdhesion, Example: "0.08"}),
		input.Within("wind_kn", v.WindKn, input.Range{Most: 1000, Example: "1.5"}),
		input.Within("isolated_axles", v.IsolatedAxles, input.Range{Most: float64(v.Axles), Example: "2"}),
	)
	for _, force := range v.ForcesKn {
		err = cmp.Or(err, input.Within("axle_force_kn", force, input.Range{Most: 500, Example: "20"}))
	}
	if err == nil && (len(v.ForcesKn) == 0 || len(v.ForcesKn) > v.Axles) {
		return input.Refuse("axle_force_kn",
			"has %d forces for %d axles; give one for each braked axle, with a point for decimals",
			len(v.ForcesKn), v.Axles)
	}
	return err
}
