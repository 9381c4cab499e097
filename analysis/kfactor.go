package analysis

import (
	"cmp"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Linkage is a brake cylinder with its rigging (S.1.2.1).
type Linkage struct {
	// Cylinders is how many of these the vehicle has; one when nil.
	Cylinders *int `toml:"cylinders" json:"cylinders,omitempty"`
	// CylinderForceKn is F_t, net of the recoil. The next four give it otherwise.
	CylinderForceKn    *KiloNewtons `toml:"cylinder_force_kn" json:"cylinder_force_kn,omitempty"`
	PressureBar        *Bar         `toml:"pressure_bar" json:"pressure_bar,omitempty"`
	AreaCm2            *float64     `toml:"area_cm2" json:"area_cm2,omitempty"`
	CylinderEfficiency *float64     `toml:"cylinder_efficiency" json:"cylinder_efficiency,omitempty"`
	SpringKn           *KiloNewtons `toml:"spring_kn" json:"spring_kn,omitempty"`
	// Ratio is i, RatioAfterCentral i*, AdjusterKn F_R and Efficiency η_dyn.
	Ratio             *float64     `toml:"ratio" json:"ratio"`
	RatioAfterCentral *float64     `toml:"ratio_after_central" json:"ratio_after_central"`
	AdjusterKn        *KiloNewtons `toml:"adjuster_kn" json:"adjuster_kn"`
	Efficiency        *float64     `toml:"efficiency" json:"efficiency"`
}

// cylinderForce is F_t. One bar on one cm² is 0.01 kN.
func (l Linkage) cylinderForce() KiloNewtons {
	if l.CylinderForceKn != nil {
		return *l.CylinderForceKn
	}
	return KiloNewtons(float64(*l.PressureBar)**l.AreaCm2/100**l.CylinderEfficiency) - *l.SpringKn
}

// normalForce is ΣF_dyn = (F_t·i − i*·F_R)·η_dyn, for each cylinder.
func (l Linkage) normalForce() KiloNewtons {
	each := (float64(l.cylinderForce())**l.Ratio - *l.RatioAfterCentral*float64(*l.AdjusterKn)) * *l.Efficiency
	if l.Cylinders != nil {
		each *= float64(*l.Cylinders)
	}
	return KiloNewtons(each)
}

func (l Linkage) check(k *checker, at string) {
	inRange(k, at+"cylinders", l.Cylinders)
	if l.CylinderForceKn != nil {
		inRange(k, at+"cylinder_force_kn", l.CylinderForceKn)
		k.require(l.PressureBar == nil && l.AreaCm2 == nil && l.CylinderEfficiency == nil && l.SpringKn == nil, at+"cylinder_force_kn",
			"is given with the cylinder's pressure, area, efficiency or spring; keep either it or those four")
	} else {
		stated(k, at+"pressure_bar", l.PressureBar)
		stated(k, at+"area_cm2", l.AreaCm2)
		stated(k, at+"cylinder_efficiency", l.CylinderEfficiency)
		stated(k, at+"spring_kn", l.SpringKn)
	}
	stated(k, at+"ratio", l.Ratio)
	stated(k, at+"ratio_after_central", l.RatioAfterCentral)
	stated(k, at+"adjuster_kn", l.AdjusterKn)
	stated(k, at+"efficiency", l.Efficiency)
	if k.first == nil {
		k.require(l.normalForce() > 0, at+"ratio", "leaves no force once the spring and the adjuster are deducted; check the values and their units")
	}
}

// BlockBrake is a wagon whose braked mass may be calculated (S.1.2.1).
type BlockBrake struct {
	Blocks  Brake `json:"blocks"`
	Holders int   `json:"block_holders"`
	// One of these three gives the force: on each holder, on all, or from the rigging.
	HolderForceKn *KiloNewtons `json:"force_kn,omitempty"`
	TotalForceKn  *KiloNewtons `json:"total_force_kn,omitempty"`
	Rigging       *Linkage     `json:"rigging,omitempty"`
	// A condition of S.1.2.1 that is nil cannot be checked, and is reported as assumed.
	MaxSpeedKmh *KmH         `json:"max_speed_kmh"`
	WheelMm     *Millimetres `json:"wheel_mm"`
	BothSides   *bool        `json:"braked_both_sides"`
	// MassT gives λ, and TestedT is a braked mass from tests, for the rule of S.1.3.
	MassT   *Tonnes `json:"mass_t"`
	TestedT *Tonnes `json:"tested_t,omitempty"`
}

// CalculatedMass is the result of S.1.2.1.
type CalculatedMass struct {
	CylinderForceKn *KiloNewtons `json:"cylinder_force_kn"`
	TotalForceKn    KiloNewtons  `json:"total_force_kn"`
	HolderForceKn   KiloNewtons  `json:"force_kn"`
	// Coefficients are a0 to a3 of equation S2.
	Coefficients [4]float64 `json:"k_coefficients"`
	K            float64    `json:"k"`
	CalculatedT  Tonnes     `json:"calculated_t"`
	// BrakedMassT is CalculatedT, or a tested value that is lower (S.1.3).
	BrakedMassT Tonnes     `json:"braked_mass_t"`
	LambdaPct   *Percent   `json:"lambda_pct"`
	Findings    Findings   `json:"findings"`
	Inputs      BlockBrake `json:"inputs"`
}

// Calculate applies equations S1 and S2. It refuses a wagon outside the conditions of S.1.2.1,
// and names the one that fails. An ill-formed value gives an [*InputError].
func (b BlockBrake) Calculate() (CalculatedMass, error) {
	m := CalculatedMass{Inputs: b, Findings: Findings{}}
	if err := b.check(); err != nil {
		return m, err
	}
	switch {
	case b.Rigging != nil:
		m.CylinderForceKn, m.TotalForceKn = new(b.Rigging.cylinderForce()), b.Rigging.normalForce()
	case b.TotalForceKn != nil:
		m.TotalForceKn = *b.TotalForceKn
	default:
		m.TotalForceKn = *b.HolderForceKn * KiloNewtons(b.Holders)
	}
	m.HolderForceKn = m.TotalForceKn / KiloNewtons(b.Holders)
	if err := b.conditions(m.HolderForceKn, &m.Findings); err != nil {
		return m, err
	}
	curve := kCurves[b.Blocks]
	m.Coefficients, m.K, m.CalculatedT = curve.a, curve.factor(m.HolderForceKn), Tonnes(b.Holders)*curve.brakedMass(m.HolderForceKn)
	if m.BrakedMassT = m.CalculatedT; b.TestedT != nil {
		m.BrakedMassT = governingMass(*b.TestedT, m.CalculatedT, &m.Findings)
	}
	if b.MassT != nil {
		m.LambdaPct = new(Percent(100 * m.BrakedMassT / *b.MassT))
	}
	return m, nil
}

func (b BlockBrake) check() error {
	k := checker{root: "load.0.brake.0.rigging."}
	oneOf(&k, "blocks", b.Blocks, P10Bg, P10Bgu, K, LL, Disc)
	within(&k, "holders", &b.Holders, 1, 2000, "16")
	force := cmp.Or(b.HolderForceKn, b.TotalForceKn)
	k.require((force == nil) != (b.Rigging == nil) && (b.HolderForceKn == nil || b.TotalForceKn == nil), "force_kn",
		"is missing or given twice; give one of the force on each holder, the total force, and the rigging")
	if b.Rigging != nil {
		b.Rigging.check(&k, "")
	}
	within(&k, "max_speed_kmh", b.MaxSpeedKmh, 20, mostSpeedKmh, "120")
	within(&k, "mass_t", b.MassT, 1, 10000, "58")
	within(&k, "tested_t", b.TestedT, 1, 10000, "56.6")
	return k.err()
}

// conditions holds the wagon against the list in S.1.2.1.
func (b BlockBrake) conditions(force KiloNewtons, found *Findings) error {
	curve, castIron := kCurves[b.Blocks]
	switch {
	case !castIron:
		return words.Errorf("S.1.2.1 holds for P10 cast-iron blocks of type Bg or Bgu, and this brake is %s: its braked mass comes from tests", b.Blocks)
	case b.MaxSpeedKmh != nil && *b.MaxSpeedKmh > 140:
		return words.Errorf("S.1.2.1 holds up to 120 km/h, and by S.1.2.2 up to 140 km/h, and this wagon's top speed is %g km/h: its braked mass comes from tests", *b.MaxSpeedKmh)
	case b.WheelMm != nil && !(*b.WheelMm >= 920 && *b.WheelMm <= 1000):
		return words.Errorf("S.1.2.1 holds for wheels of 920 to 1000 mm, and these are of %g mm: the braked mass comes from tests", *b.WheelMm)
	case b.BothSides != nil && !*b.BothSides:
		return words.Errorf("S.1.2.1 holds for wheels that are braked on both sides, and these are not: the braked mass comes from tests")
	case b.Rigging != nil && !atMost(*b.Rigging.Efficiency, newRiggingEfficiency):
		return words.Errorf("S.1.2.1 allows a mean efficiency of up to 0.91, and this rigging's is %g: give the mean between two maintenance visits", *b.Rigging.Efficiency)
	case !atLeast(force, curve.leastKn) || !atMost(force, curve.mostKn):
		return words.Errorf("S.1.2.1 holds for %g to %g kN on each holder of %s blocks, and this force is %.2f kN: "+
			"check it and the number of holders",
			curve.leastKn, curve.mostKn, b.Blocks, words.Against(force, curve.leastKn, curve.mostKn))
	}
	if b.MaxSpeedKmh == nil {
		found.Add(Assumption, "top-speed-assumed", "the top speed is taken to be at most 120 km/h, as S.1.2.1 requires")
	} else if *b.MaxSpeedKmh > 120 {
		found.Add(Note, "serves-140", "the braked mass calculated for 120 km/h may also be used for 140 km/h (S.1.2.2)")
	}
	if b.WheelMm == nil {
		found.Add(Assumption, "wheel-diameter-assumed", "the wheels are taken to be of 920 to 1000 mm, as S.1.2.1 requires")
	}
	if b.BothSides == nil {
		found.Add(Assumption, "both-sides-assumed", "the wheels are taken to be braked on both sides, as S.1.2.1 requires")
	}
	return nil
}

// governingMass is the rule of S.1.3 between a tested and a calculated braked mass.
func governingMass(tested, calculated Tonnes, found *Findings) Tonnes {
	shown, against := words.Apart(tested, calculated)
	if atLeast(tested, calculated) {
		found.Add(Note, "calculated-mass-stands",
			"the tests give %.1f t, no less than the calculated %.1f t, which therefore stands (S.1.3)", shown, against)
		return calculated
	}
	found.Add(Warning, "below-calculated-mass",
		"the tests give %.1f t, less than the calculated %.1f t: the reason must be determined (S.1.3)", shown, against)
	return tested
}
