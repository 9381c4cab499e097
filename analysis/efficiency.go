package analysis

// The rigging efficiencies of S.1.3.1.
const (
	newRiggingEfficiency  = 0.91
	p10ServiceEfficiency  = 0.83
	leastStaticEfficiency = 0.6
)

// testEfficiency returns η_test (S.1.3.1 a), or adds a Missing finding that begins with purpose.
func (r Rigging) testEfficiency(purpose Message, found *Findings) (float64, bool) {
	switch {
	case r.EfficiencyTest != nil:
		return *r.EfficiencyTest, true
	case r.EfficiencyStatic != nil && atLeast(*r.EfficiencyStatic, leastStaticEfficiency):
		eta := (1 + *r.EfficiencyStatic) / 2
		found.Add(Assumption, "efficiency-from-static", "η_test is taken as (1 + η_stat) / 2 = %.3f (S.1.3.1 a)", eta)
		return eta, true
	case r.EfficiencyStatic != nil:
		found.Add(Missing, "efficiency-missing", "%s cannot be made: efficiency_static is %g, and S.1.3.1 a allows no value below 0.6; measure efficiency_test",
			purpose, *r.EfficiencyStatic)
	case r.New && r.conventional():
		found.Add(Assumption, "efficiency-new", "η_test is taken as 0.91, for a new wagon with conventional rigging (S.1.3.1 a)")
		return newRiggingEfficiency, true
	default:
		found.Add(Missing, "efficiency-missing", "%s cannot be made: under [rigging] give efficiency_test, efficiency_static or, for a new wagon with conventional rigging, new = true", purpose)
	}
	return 0, false
}

// knownEfficiency is η_test, or nil. The corrections that need it say why it is lacking.
func (r Rigging) knownEfficiency() *float64 {
	eta, known := r.testEfficiency(Message{}, &Findings{})
	if !known {
		return nil
	}
	return &eta
}
