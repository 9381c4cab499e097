// Package descent works out the thermal duty of a brake that holds a train's speed down a long slope (TSI WAG
// 4.2.4.3.3; SAM F005 5.3, 7.4.3, 8.2.3). Neither text has a temperature model, so it gives no verdict. Its
// quantities are those of package analysis.
package descent

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// The reference case gives ReferenceKw to a wheel of an axle of 22.5 t, for ReferenceMin.
const (
	ReferenceKw  = 22.5 / 2 * units.GravityMps2 * 21 / 1000 * referenceKmh / units.KmhPerMps
	ReferenceMin = 60.0 * 40 / referenceKmh
)

// TypeTestMin is how long a wheel's type test lasts, at 60 km/h (TSI WAG Table C.4).
const TypeTestMin = 45

// TypeTestKw is the power of that test. On a boundary it is the lower. It is false outside 680 to 1000 mm.
func TypeTestKw(diameter units.Millimetres) (float64, bool) {
	switch {
	case diameter > 840 && diameter <= 1000:
		return 50, true
	case diameter > 760 && diameter <= 840:
		return 42.5, true
	case diameter >= 680 && diameter <= 760:
		return 38, true
	}
	return 0, false
}

// Case is a vehicle on a line. What is a pointer or a function may be left out, and a finding says what that means.
type Case struct {
	// Line is one of [Lines], and Category one of [Categories]. The TSI's line needs no category.
	Line, Category string
	// DynamicBrake says that the train has one at work. It chooses the speeds, and takes none of the duty.
	DynamicBrake bool
	MassT        units.Tonnes
	// Wheels counts the braked wheels or discs.
	Wheels int
	// LambdaPct is the vehicle's, and TrainLengthM chooses the percentage that its train needs. They give k.
	LambdaPct    *units.Percent
	TrainLengthM *units.Metres
	// TrainMassT matters to a passenger train at Capvern.
	TrainMassT *units.Tonnes
	// Resistance is W(V), of the whole vehicle.
	Resistance func(units.KmH) units.KiloNewtons
	// Stop gives the distance of an emergency stop from a slope's speed on its steepest fall, or nil. It needs Rho.
	// The slopes are numbered from 0.
	Stop func(number int, s Slope) *units.Metres
	Rho  *float64
}

// Slope is a part of a line, with the duty of one wheel or disc on it. Its falls are positive.
type Slope struct {
	FallPermille     units.Permille    `json:"fall_permille"`
	SteepestPermille units.Permille    `json:"steepest_permille"`
	LengthKm         float64           `json:"length_km"`
	SpeedKmh         units.KmH         `json:"speed_kmh"`
	ResistanceKn     units.KiloNewtons `json:"resistance_kn"`
	// ForceKn is that of the whole vehicle.
	ForceKn     units.KiloNewtons `json:"force_kn"`
	PowerKw     float64           `json:"power_kw"`
	DurationMin float64           `json:"duration_min"`
	EnergyMJ    float64           `json:"energy_mj"`
	// StopMJ is what an emergency stop of StopM adds at the slope's end.
	StopM  *units.Metres `json:"stop_m"`
	StopMJ *float64      `json:"stop_energy_mj"`
}

// Duty is what a descent asks of a brake.
type Duty struct {
	// Line and Category are as the tables spell them.
	Line, Category string
	// K is how much more than its share the vehicle brakes. RequiredPct is nil where K is 1 for lack of it.
	K           float64
	RequiredPct *units.Percent
	Slopes      []Slope
	Findings    finding.Findings
}

// Duty works out, for each slope of mean fall i and length L, held at V on n wheels,
//
//	F = k · max(0, m·g·i/1000 − W(V))        P = F·v/n        t = 60·L/V        E = F·L/n
func (c Case) Duty() (Duty, error) {
	d, err := c.begin()
	if err != nil {
		return Duty{}, err
	}
	speeds, err := c.speeds(&d)
	if err != nil {
		return Duty{}, err
	}
	if err := cmp.Or(c.share(&d), c.hold(&d, speeds)); err != nil {
		return Duty{}, err
	}
	if err := c.stop(&d); err != nil {
		return Duty{}, err
	}
	d.Findings.Add(finding.Note, "duty-no-verdict",
		"this is a duty and no verdict, as neither text has a temperature model; "+
			"the wheels or discs share it evenly, and a dynamic brake takes none of it")
	return d, nil
}

func (c Case) begin() (Duty, error) {
	line, err := input.Choose("line", c.Line, Lines())
	d := Duty{Line: line, K: 1, Slopes: slices.Clone(profiles[line])}
	if err == nil && (line != TSI || c.Category != "") {
		d.Category, err = input.Choose("category", c.Category, Categories())
	}
	return d, cmp.Or(
		err,
		input.Within("mass_t", c.MassT, input.MassT),
		input.Within("wheels", c.Wheels, input.Range{Least: 1, Most: 4000, Example: "8"}),
		input.Optional("lambda_pct", c.LambdaPct, input.LambdaPct),
		input.Optional("length_m", c.TrainLengthM, input.LengthM),
		input.Optional("train_mass_t", c.TrainMassT,
			input.Range{Least: float64(c.MassT), Most: input.MassT.Most, Example: "900"}),
		input.Optional("rho", c.Rho, input.Rho),
	)
}

// share finds k = max(1, λ / the percentage that the train needs), for SAM F005 7.1 to 7.3.
func (c Case) share(d *Duty) error {
	least, isHauled := brakesheet.RequiredPct(d.Category, 0)
	switch {
	case d.Line == TSI:
		d.Findings.Add(finding.Assumption, "reading-k-reference",
			"our reading: k = 1 in the reference case of TSI WAG, which is at 70 km/h for every train")
		return nil
	case !isHauled:
		d.Findings.Add(finding.Assumption, "reading-k-unit",
			"our reading: k = 1, as no braked mass percentage is required of a multiple unit")
		return nil
	case c.LambdaPct == nil:
		d.Findings.Add(finding.Assumption, "reading-k-no-lambda",
			"our reading: without a λ, k = 1; a vehicle that is better braked than its train takes more than this")
		return nil
	case c.TrainLengthM == nil:
		d.RequiredPct = &least
		d.Findings.Add(finding.Note, "length-absent",
			"the train's length is not given, so k takes the category's least percentage, which gives the greatest duty")
	default:
		required, isAdmitted := brakesheet.RequiredPct(d.Category, *c.TrainLengthM)
		if !isAdmitted {
			return input.Refuse("length_m", "is %g m, longer than a train of %s may be", *c.TrainLengthM, d.Category)
		}
		d.RequiredPct = &required
	}
	d.K = max(1, float64(*c.LambdaPct / *d.RequiredPct))
	d.Findings.Add(finding.Assumption, "reading-k",
		"our reading of SAM F005 7.1 to 7.3: k = max(1, λ / %g %%), where the percentage of %s is second-hand, "+
			"and not for operating a train", *d.RequiredPct, d.Category)
	return nil
}

func (c Case) hold(d *Duty, speeds []units.KmH) error {
	if c.Resistance == nil {
		d.Findings.Add(finding.Note, "resistance-absent", "no running resistance is given, so none relieves the brake")
	}
	for i := range d.Slopes {
		s := &d.Slopes[i]
		s.SpeedKmh = speeds[i]
		if c.Resistance != nil {
			s.ResistanceKn = c.Resistance(s.SpeedKmh)
		}
		if err := input.Within("resistance_kn", s.ResistanceKn, input.Range{Most: 1000, Example: "2"}); err != nil {
			return err
		}
		force := d.K * max(0, c.pull(s.FallPermille)-float64(s.ResistanceKn))
		s.ForceKn = units.KiloNewtons(force)
		s.PowerKw = force * units.Mps(s.SpeedKmh) / float64(c.Wheels)
		s.DurationMin = 60 * s.LengthKm / float64(s.SpeedKmh)
		s.EnergyMJ = force * s.LengthKm / float64(c.Wheels)
	}
	return nil
}

// pull is the weight along a fall, in kN.
func (c Case) pull(fall units.Permille) float64 {
	return float64(c.MassT) * units.GravityMps2 * float64(fall) / 1000
}
