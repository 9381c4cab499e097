package calc

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
)

func brakedMassForm() Form {
	return Form{
		Name: "braked-mass", Title: words.Say("Braked mass of P10 blocks, by the factor k (Annex S, S.1.2.1)"),
		Fields: []Field{
			loadField,
			choice("blocks", words.Say("Type of block"), string(analysis.P10Bg), string(analysis.P10Bgu)).required(),
			field(Count, "holders", words.Say("Block holders"), "", "16").required(),
			field(Number, "force_kn", words.Say("Force F_dyn on each holder"), "kN", "25"),
			field(Number, "total_force_kn", words.Say("Force ΣF_dyn on all holders"), "kN", "400"),
			field(Count, "cylinders", words.Say("Cylinders"), "", "1"),
			field(Number, "cylinder_force_kn", words.Say("Force F_t of the cylinder"), "kN", "45"),
			field(Number, "pressure_bar", words.Say("Cylinder pressure"), "bar", "3.8"),
			field(Number, "area_cm2", words.Say("Piston area"), "cm²", "707"),
			field(Number, "cylinder_efficiency", words.Say("Efficiency of the cylinder"), "", "0.98"),
			field(Number, "spring_kn", words.Say("Recoil of cylinder and rigging"), "kN", "1.5"),
			field(Number, "ratio", words.Say("Total ratio i"), "", "11"),
			field(Number, "ratio_after_central", words.Say("Ratio i* after the central rigging"), "", "8"),
			field(Number, "adjuster_kn", words.Say("Force F_R of the slack adjuster"), "kN", "2"),
			field(Number, "efficiency", words.Say("Mean efficiency η_dyn"), "", "0.83"),
			field(Number, "mass_t", words.Say("Mass"), "t", "58"),
			field(Number, "tested_t", words.Say("Braked mass from tests"), "t", "56.6"),
			field(Number, "max_speed_kmh", words.Say("Top speed"), "km/h", "120"),
			field(Number, "wheel_mm", words.Say("Nominal wheel diameter"), "mm", "920"),
			field(Switch, "both_sides", words.Say("Wheels braked on both sides"), "", ""),
		},
		fill: fillBrakedMass, solve: solveBrakedMass,
	}
}

func fillBrakedMass(j *job) {
	if !j.has("load") || j.pickLoad() == nil {
		return
	}
	c := j.request.Campaign.Inputs
	j.offerMass(j.load)
	offerNumber(j, "wheel_mm", c.Wheels.DiameterNewMm, vehiclePlace())
	if c.Vehicle.Brake != "" {
		j.offer("blocks", string(c.Vehicle.Brake), vehiclePlace())
	}
}

func solveBrakedMass(j *job) error {
	kn := func(key string) *analysis.KiloNewtons { return optional[analysis.KiloNewtons](j, key) }
	brake := analysis.BlockBrake{
		Blocks: analysis.Brake(valueOf[string](j, "blocks")), Holders: number[int](j, "holders"),
		HolderForceKn: kn("force_kn"), TotalForceKn: kn("total_force_kn"),
		MaxSpeedKmh: optional[analysis.KmH](j, "max_speed_kmh"), WheelMm: optional[analysis.Millimetres](j, "wheel_mm"),
		MassT: optional[analysis.Tonnes](j, "mass_t"), TestedT: optional[analysis.Tonnes](j, "tested_t"),
	}
	if j.has("both_sides") {
		brake.BothSides = new(valueOf[bool](j, "both_sides"))
	}
	rigging := analysis.Linkage{
		Cylinders: optional[int](j, "cylinders"), CylinderForceKn: kn("cylinder_force_kn"),
		PressureBar: optional[analysis.Bar](j, "pressure_bar"), AreaCm2: optional[float64](j, "area_cm2"),
		CylinderEfficiency: optional[float64](j, "cylinder_efficiency"), SpringKn: kn("spring_kn"),
		Ratio: optional[float64](j, "ratio"), RatioAfterCentral: optional[float64](j, "ratio_after_central"),
		AdjusterKn: kn("adjuster_kn"), Efficiency: optional[float64](j, "efficiency"),
	}
	if rigging != (analysis.Linkage{}) {
		brake.Rigging = &rigging
	}
	m, err := brake.Calculate()
	if err != nil {
		return byField(err)
	}
	j.showBrakedMass(m)
	return nil
}

func (j *job) showBrakedMass(m analysis.CalculatedMass) {
	j.Findings, j.Headline = m.Findings, words.Say("Braked mass %.1f t", m.BrakedMassT)
	if m.LambdaPct != nil {
		j.Headline = words.Say("Braked mass %.1f t, λ = %.1f %%", m.BrakedMassT, *m.LambdaPct)
	}
	if m.CylinderForceKn != nil {
		j.figure(words.Say("Force F_t of the cylinder"), amount(m.CylinderForceKn, 3, "kN"))
	}
	j.figure(words.Say("Force ΣF_dyn on all holders"), amount(&m.TotalForceKn, 3, "kN"))
	j.figure(words.Say("Force F_dyn on each holder"), amount(&m.HolderForceKn, 3, "kN"))
	j.figure(words.Say("Factor k (equation S2)"), amount(&m.K, 4, ""))
	j.figure(words.Say("Calculated braked mass (equation S1)"), amount(&m.CalculatedT, 3, "t"))
}
