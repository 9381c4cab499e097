package analysis

import "slices"

// Prediction is what the description of a load state's brake gives, beside what was measured.
type Prediction struct {
	Load string `json:"load"`
	// Calculated is S.1.2.1, for a wagon that meets its conditions.
	Calculated *CalculatedMass `json:"calculated"`
	Predetermination
	Series   []Comparison `json:"series"`
	Findings Findings     `json:"findings"`
}

// Comparison is the predicted stop of a series, from its nominal speed on level track.
type Comparison struct {
	Series string `json:"series"`
	// InService is under the conditions that the series' mean is corrected to: the mean efficiency
	// and, if NominalFilling, a filling time of 4 s.
	InService      PredictedStop `json:"in_service"`
	NominalFilling bool          `json:"nominal_filling"`
	// AsTested is with the rigging at its efficiency in the test, where the description has a rigging.
	AsTested *PredictedStop `json:"as_tested"`
	// MeasuredM is the series' distance in service, and DifferencePct its excess over the predicted.
	MeasuredM     *Metres  `json:"measured_m"`
	DifferencePct *Percent `json:"difference_pct"`
}

// calculateMasses starts the prediction of each load state that describes its brake. A braked mass
// from S.1.2.1 becomes the load's calculated one, which S.1.3 holds against the tests.
func (c *Campaign) calculateMasses() (predictions []Prediction) {
	c.Loads = slices.Clone(c.Loads)
	for i, load := range c.Loads {
		if len(load.Brakes) == 0 {
			continue
		}
		p := Prediction{Load: load.ID, Findings: Findings{}, Series: []Comparison{}, Predetermination: Predetermination{Speeds: []PredeterminedSpeed{}}}
		c.checkMeanEfficiency(load, &p.Findings)
		switch p.Calculated = c.calculateMass(load, &p.Findings); {
		case p.Calculated == nil:
		case load.CalculatedBrakedMassT == nil:
			c.Loads[i].CalculatedBrakedMassT = &p.Calculated.CalculatedT
			p.Findings.Add(Note, "calculated-mass-derived", "calculated_braked_mass_t is not given, and is taken as the %.2f t that S.1.2.1 gives for the described brake", p.Calculated.CalculatedT)
		case abs(*load.CalculatedBrakedMassT-p.Calculated.CalculatedT) > 0.05:
			p.Findings.Add(Warning, "calculated-mass-differs", "calculated_braked_mass_t is %g t and is the one used, but S.1.2.1 gives %.2f t for the described brake", *load.CalculatedBrakedMassT, p.Calculated.CalculatedT)
		}
		predictions = append(predictions, p)
	}
	return predictions
}

// checkMeanEfficiency warns of a description that is not at the efficiency which the tests are corrected to.
func (c Campaign) checkMeanEfficiency(load Load, found *Findings) {
	service := c.Rigging.EfficiencyService
	if c.takesP10Correction() {
		service = new(p10ServiceEfficiency)
	}
	for _, b := range load.Brakes {
		if b.Rigging != nil && service != nil && *b.Rigging.Efficiency != *service {
			found.Add(Warning, "efficiency-differs", "brake %s is described with an efficiency of %g, and the tests are corrected to %g: both should be the mean in service", b.Name, *b.Rigging.Efficiency, *service)
		}
	}
}

func (c Campaign) calculateMass(load Load, found *Findings) *CalculatedMass {
	v, b := c.Vehicle, load.Brakes[0]
	if _, castIron := kCurves[v.Brake]; !castIron || !v.isWagon() {
		return nil
	}
	switch {
	case len(load.Brakes) > 1 || b.ActsOn != "tread":
		found.Add(Warning, "not-calculated", "no braked mass is calculated: S.1.2.1 needs the blocks described as one brake, by their normal force or rigging")
		return nil
	case v.BlockHolders == nil || c.Wheels.DiameterNewMm == nil || c.Wheels.BrakedBothSides == nil:
		found.Add(Warning, "not-calculated", "no braked mass is calculated: S.1.2.1 needs block_holders under [vehicle], and diameter_new_mm and braked_both_sides under [wheels]")
		return nil
	}
	mass, err := BlockBrake{
		Blocks: v.Brake, Holders: *v.BlockHolders, TotalForceKn: b.NormalForceKn, Rigging: b.Rigging,
		MaxSpeedKmh: &v.MaxSpeedKmh, WheelMm: c.Wheels.DiameterNewMm, BothSides: c.Wheels.BrakedBothSides, MassT: &load.MassT,
	}.Calculate()
	if err != nil {
		found.Add(Note, "not-calculated", "no braked mass is calculated: %v", err)
		return nil
	}
	*found = append(*found, mass.Findings...)
	return &mass
}

// predictStops applies S.4 to each series that the description stands for, and S.1.2.2 to the load state.
func (p *Prediction) predictStops(r *Result) {
	c := r.Inputs
	i := c.loadIndex(p.Load)
	load := c.Loads[i]
	if !load.givesStops() {
		p.Findings.Add(Note, "no-material", "no stop is predicted: give each friction brake a material with its friction")
		return
	}
	m := model{Equipment: load.Equipment, massT: load.MassT, rho: r.Loads[i].Rho, stepS: usualStepS}
	m.noteResistance(&p.Findings)
	if c.Vehicle.Brake == Disc {
		p.Findings.Add(Note, "half-worn-wheels", "the measured distance is corrected to half-worn wheels, so the description is taken to be for those too")
	}
	if !r.Loads[i].TrainTests {
		p.Predetermination = m.predetermine(c.topSpeed(load), &p.Findings)
	}
	for k, series := range c.Series {
		if series.Load != load.ID || !series.describedStop() {
			continue
		}
		comparison, err := m.compare(c.Rigging, series, r.Series[k])
		if err != nil {
			p.Findings.Add(Warning, "not-predicted", "series %s has no prediction: %v", series.ID, err)
			continue
		}
		p.Series = append(p.Series, comparison)
	}
}

// describedStop says whether the series makes the stop that an [Equipment] describes.
func (s Series) describedStop() bool {
	return s.braking() == Emergency && !s.IsWatered() && !s.inPositionG() && s.IsolatedBrakes == ""
}

func (m model) compare(rigging Rigging, series Series, result SeriesResult) (c Comparison, err error) {
	c.Series = series.ID
	inService := m
	if !series.IsTrain() && (result.Filling == nil || result.Filling.Applied) {
		inService, c.NominalFilling = m.withNominalFilling()
	}
	if c.InService, err = inService.stop(series.SpeedKmh, series.FinalSpeedKmh); err != nil {
		return c, err
	}
	if p := result.Performance; p != nil && p.DistanceM != nil {
		c.MeasuredM, c.DifferencePct = p.DistanceM, new(Percent(100*(*p.DistanceM/c.InService.DistanceM-1)))
	}
	efficiency, known := rigging.testEfficiency(Message{}, new(Findings))
	if !known || !slices.ContainsFunc(m.Brakes, func(b BrakeUnit) bool { return b.Rigging != nil }) {
		return c, nil
	}
	m.Brakes = slices.Clone(m.Brakes)
	for i, b := range m.Brakes {
		if b.Rigging != nil {
			m.Brakes[i].Rigging = new(*b.Rigging)
			m.Brakes[i].Rigging.Efficiency = &efficiency
		}
	}
	asTested, err := m.stop(series.SpeedKmh, series.FinalSpeedKmh)
	c.AsTested = &asTested
	return c, err
}
