package analysis

import (
	"cmp"
	"fmt"
	"slices"
)

// Equipment describes what retards a vehicle in an emergency stop, for the calculations of S.1.2
// and S.4. Forces are those of the whole vehicle, at the mean efficiency in service.
type Equipment struct {
	Brakes     []BrakeUnit `toml:"brake" json:"brakes,omitempty"`
	Resistance *Resistance `toml:"resistance" json:"resistance,omitempty"`
}

// Resistance is the running resistance W = a + b·V + c·V², with V in km/h.
type Resistance struct {
	AKn        KiloNewtons `toml:"a_kn" json:"a_kn"`
	BKnPerKmh  float64     `toml:"b_kn_per_kmh" json:"b_kn_per_kmh"`
	CKnPerKmh2 float64     `toml:"c_kn_per_kmh2" json:"c_kn_per_kmh2"`
}

// BrakeUnit is one brake. It has either a retarding force at the rail, or a normal force and a friction.
type BrakeUnit struct {
	Name string `toml:"name" json:"name"`
	// The force rises evenly over FillingTimeS, from DelayS after the application; or else at
	// once, at EquivalentTimeS.
	DelayS          *Seconds `toml:"delay_s" json:"delay_s,omitempty"`
	FillingTimeS    *Seconds `toml:"filling_time_s" json:"filling_time_s,omitempty"`
	EquivalentTimeS *Seconds `toml:"equivalent_time_s" json:"equivalent_time_s,omitempty"`
	// CutOffKmh is the speed below which the brake gives no force.
	CutOffKmh KmH `toml:"cut_off_kmh" json:"cut_off_kmh,omitempty"`

	// ForceKn is a constant retarding force, and ForcesKn one for each of SpeedsKmh.
	ForceKn   *KiloNewtons  `toml:"force_kn" json:"force_kn,omitempty"`
	SpeedsKmh []KmH         `toml:"speeds_kmh" json:"speeds_kmh,omitempty"`
	ForcesKn  []KiloNewtons `toml:"forces_kn" json:"forces_kn,omitempty"`

	// NormalForceKn is ΣF_dyn, unless Rigging gives it.
	NormalForceKn *KiloNewtons `toml:"normal_force_kn" json:"normal_force_kn,omitempty"`
	Rigging       *Linkage     `toml:"rigging" json:"rigging,omitempty"`
	// ActsOn is "tread" or "disc". A disc has a RadiusRatio: its friction radius over the wheel's.
	ActsOn      string   `toml:"acts_on" json:"acts_on,omitempty"`
	RadiusRatio *float64 `toml:"radius_ratio" json:"radius_ratio,omitempty"`
	// Materials are those that the vehicle may carry. The first is the one fitted.
	Materials []Material `toml:"material" json:"materials,omitempty"`
}

// Material has a constant mean Friction, or one of Frictions for each of SpeedsKmh.
type Material struct {
	Name      string    `toml:"name" json:"name"`
	Friction  *float64  `toml:"friction" json:"friction,omitempty"`
	SpeedsKmh []KmH     `toml:"speeds_kmh" json:"speeds_kmh,omitempty"`
	Frictions []float64 `toml:"frictions" json:"frictions,omitempty"`
}

func (b BrakeUnit) byFriction() bool { return b.NormalForceKn != nil || b.Rigging != nil }

func (b BrakeUnit) normalForce() KiloNewtons {
	if b.Rigging != nil {
		return b.Rigging.normalForce()
	}
	return *b.NormalForceKn
}

// force is the established retarding force at the rail.
func (b BrakeUnit) force(speed KmH) KiloNewtons {
	switch {
	case speed < b.CutOffKmh:
		return 0
	case !b.byFriction():
		return atSpeed(b.ForceKn, b.SpeedsKmh, b.ForcesKn, speed)
	}
	m := b.Materials[0]
	force := b.normalForce() * KiloNewtons(atSpeed(m.Friction, m.SpeedsKmh, m.Frictions, speed))
	if b.RadiusRatio != nil {
		force *= KiloNewtons(*b.RadiusRatio)
	}
	return force
}

// speeds are the points of the table that gives the force, if one does.
func (b BrakeUnit) speeds() []KmH {
	if len(b.Materials) > 0 {
		return b.Materials[0].SpeedsKmh
	}
	return b.SpeedsKmh
}

// share is how much of its force the brake has built up at a time after the application.
func (b BrakeUnit) share(since Seconds) float64 {
	start := *cmp.Or(b.DelayS, b.EquivalentTimeS)
	switch {
	case !atLeast(since, start):
		return 0
	case b.FillingTimeS == nil || since >= start+*b.FillingTimeS:
		return 1
	}
	return max(0, float64((since-start)/(*b.FillingTimeS)))
}

func (b BrakeUnit) equivalentTime() Seconds {
	if b.EquivalentTimeS != nil {
		return *b.EquivalentTimeS
	}
	return *b.DelayS + *b.FillingTimeS/2
}

func (r *Resistance) force(speed KmH) KiloNewtons {
	if r == nil {
		return 0
	}
	v := float64(speed)
	return r.AKn + KiloNewtons(v*(r.BKnPerKmh+v*r.CKnPerKmh2))
}

// atSpeed interpolates a table, and holds its end values: on a falling gradient the speed rises
// a little before the brake bites.
func atSpeed[T ~float64](constant *T, speeds []KmH, values []T, speed KmH) T {
	if constant != nil {
		return *constant
	}
	i, _ := slices.BinarySearch(speeds, speed)
	if i == 0 || i == len(speeds) {
		return values[max(0, i-1)]
	}
	return values[i-1] + (values[i]-values[i-1])*T((speed-speeds[i-1])/(speeds[i]-speeds[i-1]))
}

// givesStops is false while a friction brake has no material, as one described for S.1.2.1 alone.
func (e Equipment) givesStops() bool {
	return len(e.Brakes) > 0 && !slices.ContainsFunc(e.Brakes, func(b BrakeUnit) bool { return b.byFriction() && len(b.Materials) == 0 })
}

// check needs the highest speed that a stop is calculated from, since no table is extrapolated.
func (e Equipment) check(k *checker, at string, top KmH) {
	var names []string
	for i, b := range e.Brakes {
		at := fmt.Sprintf("%sbrake.%d.", at, i)
		k.require(b.Name != "" && !slices.Contains(names, b.Name), at+"name", `is missing or used twice; give each brake its own, such as "blocks"`)
		names = append(names, b.Name)
		inRange(k, at+"cut_off_kmh", &b.CutOffKmh)
		if b.byFriction() {
			b.checkFriction(k, at, top)
		} else {
			k.require(b.ActsOn == "" && b.RadiusRatio == nil && b.Materials == nil, at+"normal_force_kn", "is missing; a friction brake needs it, or else its rigging")
			checkTable(k, at, "force_kn", "forces_kn", b.ForceKn, b.SpeedsKmh, b.ForcesKn, [2]KmH{b.CutOffKmh, top})
		}
		if !b.byFriction() || len(b.Materials) > 0 {
			b.checkTimes(k, at)
		}
	}
	if r := e.Resistance; r != nil {
		inRange(k, at+"resistance.a_kn", &r.AKn)
		inRange(k, at+"resistance.b_kn_per_kmh", &r.BKnPerKmh)
		inRange(k, at+"resistance.c_kn_per_kmh2", &r.CKnPerKmh2)
	}
}

func (b BrakeUnit) checkTimes(k *checker, at string) {
	if b.EquivalentTimeS != nil {
		k.require(b.DelayS == nil && b.FillingTimeS == nil, at+"equivalent_time_s", "is given with delay_s or filling_time_s; keep either it or those two")
		inRange(k, at+"equivalent_time_s", b.EquivalentTimeS)
		return
	}
	stated(k, at+"delay_s", b.DelayS)
	stated(k, at+"filling_time_s", b.FillingTimeS)
}

func (b BrakeUnit) checkFriction(k *checker, at string, top KmH) {
	k.require(b.ForceKn == nil && b.ForcesKn == nil && b.SpeedsKmh == nil, at+"normal_force_kn", "or the rigging is given with a retarding force; keep one, and give a friction's speeds_kmh under its material")
	k.require(b.NormalForceKn == nil || b.Rigging == nil, at+"normal_force_kn", "and the rigging are both given; keep one")
	inRange(k, at+"normal_force_kn", b.NormalForceKn)
	if b.Rigging != nil {
		b.Rigging.check(k, at+"rigging.")
	}
	oneOf(k, at+"acts_on", b.ActsOn, k.described(at+"acts_on").ChoiceValues()...)
	if b.ActsOn == "disc" {
		stated(k, at+"radius_ratio", b.RadiusRatio)
	} else {
		k.require(b.RadiusRatio == nil, at+"radius_ratio", "is for discs only; remove it")
	}
	for i, m := range b.Materials {
		at := fmt.Sprintf("%smaterial.%d.", at, i)
		k.require(m.Name != "", at+"name", `is missing; give it, such as "P10"`)
		checkTable(k, at, "friction", "frictions", m.Friction, m.SpeedsKmh, m.Frictions, [2]KmH{b.CutOffKmh, top})
	}
}

// checkTable checks a quantity that is a constant, or a list with one value for each speed.
func checkTable[T ~float64](k *checker, at, one, many string, constant *T, speeds []KmH, values []T, covered [2]KmH) {
	if values == nil && speeds == nil {
		stated(k, at+one, constant)
		return
	}
	k.require(constant == nil, at+one, "is given with a list; keep one")
	k.require(len(values) == len(speeds) && len(values) > 1, at+many, "has %d values for %d speeds_kmh; give one for each, and at least two", len(values), len(speeds))
	for i := range values {
		inRange(k, at+many, &values[i])
	}
	if len(speeds) > 0 {
		k.require(slices.IsSorted(speeds) && len(slices.Compact(slices.Clone(speeds))) == len(speeds), at+"speeds_kmh", "is not in rising order; give each speed once, the lowest first")
		k.require(speeds[0] <= covered[0] && speeds[len(speeds)-1] >= covered[1], at+"speeds_kmh",
			"goes from %g to %g; it must cover %g to %g km/h, since nothing is extrapolated", speeds[0], speeds[len(speeds)-1], covered[0], covered[1])
	}
}
