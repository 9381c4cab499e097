package analysis

import (
	"cmp"
	"fmt"
	"slices"
)

// nominalFillingS is the filling time that S.1.2.2 and S.3.2.2 b refer every brake to.
const nominalFillingS Seconds = 4

// Design is a vehicle to calculate stops for, with no test.
type Design struct {
	Name          string   `toml:"name" json:"name"`
	MassT         Tonnes   `toml:"mass_t" json:"mass_t"`
	Rho           *float64 `toml:"rho" json:"rho"`
	RotatingMassT *Tonnes  `toml:"rotating_mass_t" json:"rotating_mass_t"`
	// MaxSpeedKmh asks for the λ of S.1.2.2, and gives the initial speeds unless SpeedsKmh does.
	MaxSpeedKmh      *KmH      `toml:"max_speed_kmh" json:"max_speed_kmh"`
	SpeedsKmh        []KmH     `toml:"speeds_kmh" json:"speeds_kmh"`
	FinalSpeedKmh    KmH       `toml:"final_speed_kmh" json:"final_speed_kmh"`
	GradientPermille *Permille `toml:"gradient_permille" json:"gradient_permille"`
	// StepS is Δt of S.4.1.
	StepS *Seconds `toml:"step_s" json:"step_s"`
	Equipment
}

// Calculation is the stops of a [Design].
type Calculation struct {
	Rho   float64         `json:"rho"`
	Stops []PredictedStop `json:"stops"`
	Predetermination
	Findings Findings `json:"findings"`
	Inputs   Design   `json:"inputs"`
}

// Predetermination is S.1.2.2: the λ that the tests should give. It is never the mass to mark.
type Predetermination struct {
	Speeds      []PredeterminedSpeed `json:"predetermined"`
	LambdaPct   *Percent             `json:"lambda_pct"`
	BrakedMassT *Tonnes              `json:"braked_mass_t"`
}

// PredeterminedSpeed is a stop on level track with a filling time of 4 s and the lowest friction.
type PredeterminedSpeed struct {
	PredictedStop
	// Materials are those that give the longest distance, one for each friction brake.
	Materials []string `json:"materials"`
	LambdaPct Percent  `json:"lambda_pct"`
}

// Calculate applies S.4 and, given a top speed, S.1.2.2. An ill-formed value gives an [*InputError].
func (d Design) Calculate() (Calculation, error) {
	c := Calculation{Inputs: d, Findings: Findings{}, Predetermination: Predetermination{Speeds: []PredeterminedSpeed{}}}
	if err := d.check(); err != nil {
		return c, err
	}
	c.Rho = Load{MassT: d.MassT, Rho: d.Rho, RotatingMassT: d.RotatingMassT}.rho("", &c.Findings)
	m := model{d.Equipment, d.MassT, c.Rho, *d.GradientPermille, *cmp.Or(d.StepS, new(usualStepS))}
	m.noteResistance(&c.Findings)
	for _, speed := range d.speeds() {
		stop, err := m.stop(speed, d.FinalSpeedKmh)
		if err != nil {
			return c, err
		}
		c.Stops = append(c.Stops, stop)
	}
	if *d.GradientPermille < 0 {
		c.Findings.Add(Note, "stages-downhill", "S.4.2 holds the speed steady during t_e, so on a falling gradient its distance is the shorter: rely on S.4.1")
	}
	if d.MaxSpeedKmh == nil {
		c.Findings.Add(Note, "no-top-speed", "there is no predetermined λ (S.1.2.2): give max_speed_kmh")
	} else {
		c.Predetermination = m.predetermine(*d.MaxSpeedKmh, &c.Findings)
	}
	return c, nil
}

func (d Design) speeds() []KmH {
	if len(d.SpeedsKmh) > 0 || d.MaxSpeedKmh == nil {
		return d.SpeedsKmh
	}
	return requiredSpeeds(*d.MaxSpeedKmh)
}

func (d Design) check() error {
	k := checker{root: "load.0."}
	Load{MassT: d.MassT, Rho: d.Rho, RotatingMassT: d.RotatingMassT}.checkMass(&k, "")
	within(&k, "max_speed_kmh", d.MaxSpeedKmh, 20, mostSpeedKmh, "120")
	k.require(len(d.speeds()) > 0, "speeds_kmh", "is missing; give the initial speeds, such as [100, 120], or else max_speed_kmh")
	top := KmH(0)
	for _, speed := range d.speeds() {
		within(&k, "speeds_kmh", &speed, 5, mostSpeedKmh, "120")
		within(&k, "final_speed_kmh", &d.FinalSpeedKmh, 0, speed-1, "0")
		top = max(top, speed)
	}
	if d.MaxSpeedKmh != nil {
		top = max(top, slices.Max(requiredSpeeds(*d.MaxSpeedKmh)))
	}
	present(&k, "gradient_permille", d.GradientPermille, -100, 100, "0")
	within(&k, "step_s", d.StepS, 0.0001, 1, "0.01") // S.4.1: Δt ≤ 1 s
	k.require(len(d.Brakes) > 0, "brake", "is missing; add a [[brake]] with its name, force and build-up time")
	d.Equipment.check(&k, "", top)
	for i, b := range d.Brakes {
		k.require(!b.byFriction() || len(b.Materials) > 0, fmt.Sprintf("brake.%d.material", i), "is missing; add a [[brake.material]] with its name and friction")
	}
	return k.err()
}

func (m model) noteResistance(found *Findings) {
	if m.Resistance == nil {
		found.Add(Assumption, "no-resistance", "the calculation takes the running resistance as 0, since none is described")
	}
}

// predetermine is S.1.2.2. The description is at the mean efficiency already.
func (m model) predetermine(top KmH, found *Findings) Predetermination {
	none := Predetermination{Speeds: []PredeterminedSpeed{}}
	m, known := m.withNominalFilling()
	switch {
	case top > 160:
		found.Add(Note, "no-predetermination", "there is no predetermined λ: S.1.2.2 ends at 160 km/h")
		return none
	case !known:
		found.Add(Note, "no-predetermination", "there is no predetermined λ: S.1.2.2 fixes the filling time at 4 s, so each brake needs delay_s and filling_time_s in place of equivalent_time_s")
		return none
	}
	m.gradient = 0
	p := Predetermination{}
	for _, speed := range requiredSpeeds(top) {
		s, err := m.withLowestFriction(speed)
		curve, _ := CurveAt(speed)
		if err != nil || curve.Lambda(s.DistanceM) <= 0 {
			found.Add(Warning, "no-predetermination", "there is no predetermined λ: the stop from %g km/h is beyond the end of its curve", speed)
			return none
		}
		s.LambdaPct = curve.read(s.DistanceM, found)
		if p.Speeds = append(p.Speeds, s); p.LambdaPct == nil || s.LambdaPct < *p.LambdaPct {
			p.LambdaPct, p.BrakedMassT = &s.LambdaPct, new(Tonnes(s.LambdaPct)*m.massT/100)
		}
	}
	found.Add(Note, "predetermined-only", "a predetermined λ serves the design: the mass to mark comes from tests (S.1.2.2)")
	return p
}

// withNominalFilling gives every brake a filling time of 4 s, if each has a filling time to replace.
func (m model) withNominalFilling() (model, bool) {
	nominal := m
	nominal.Brakes = slices.Clone(m.Brakes)
	for i, b := range m.Brakes {
		if b.FillingTimeS == nil {
			return m, false
		}
		nominal.Brakes[i].FillingTimeS = new(nominalFillingS)
	}
	return nominal, true
}

// withLowestFriction gives each brake in turn the material with which the stop is longest.
func (m model) withLowestFriction(speed KmH) (PredeterminedSpeed, error) {
	longest, err := m.stop(speed, 0)
	materials := []string{}
	m.Brakes = slices.Clone(m.Brakes)
	for i, b := range slices.Clone(m.Brakes) {
		lowest := b.Materials
		for k := 1; k < len(b.Materials) && err == nil; k++ {
			var stop PredictedStop
			m.Brakes[i].Materials = b.Materials[k:]
			if stop, err = m.stop(speed, 0); stop.DistanceM > longest.DistanceM {
				longest, lowest = stop, b.Materials[k:]
			}
		}
		if m.Brakes[i].Materials = lowest; len(lowest) > 0 {
			materials = append(materials, lowest[0].Name)
		}
	}
	return PredeterminedSpeed{PredictedStop: longest, Materials: materials}, err
}
