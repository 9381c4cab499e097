package calc

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/hold"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func holdForm() Form {
	return Form{
		Name: "hold", Title: words.Say("Holding at rest (TSI WAG 4.2.4.3.2.2; SAM F005 9)"),
		Fields: []Field{
			loadField, choice("forces", words.Say("Forces of the campaign"), parkingBrake, lineBrake),
			massField, axlesField.required(),
			field(Numbers, "axle_force_kn", words.Say("Static force at the rail of each braked axle"), "kN", "20,20").required(),
			field(Number, "gradient_permille", words.Say("Gradient"), "‰", "5").required(),
			field(Number, "wind_kn", words.Say("Force of the wind"), "kN", "1.5"),
			field(Number, "adhesion", words.Say("Adhesion τ"), "", "0.08"),
			field(Count, "isolated_axles", words.Say("Axles of an isolated bogie"), "", "2"),
		},
		fill: fillHold, solve: solveHold,
	}
}

func solveHold(j *job) error {
	v := hold.Vehicle{
		MassT: number[units.Tonnes](j, "mass_t"), Axles: number[int](j, "axles"),
		WindKn: number[units.KiloNewtons](j, "wind_kn"), Adhesion: optional[float64](j, "adhesion"),
		IsolatedAxles: number[int](j, "isolated_axles"),
	}
	for _, force := range valueOf[[]float64](j, "axle_force_kn") {
		v.ForcesKn = append(v.ForcesKn, units.KiloNewtons(force))
	}
	gradient := number[units.Permille](j, "gradient_permille")
	b, err := v.On(gradient)
	if err != nil {
		return err
	}
	j.Findings = b.Findings
	j.warnOfCommas("axle_force_kn")
	if !j.has("wind_kn") {
		j.note("wind-absent", "no wind is given, so there is none, as in TSI WAG; SAM F005 9 asks for one of 100 km/h")
	}
	if !j.has("isolated_axles") {
		j.note("bogie-absent", "no bogie is isolated; to park a powered vehicle, SAM F005 9.2.2 isolates one")
	}
	if v.Adhesion == nil && units.Abs(gradient) > hold.SoapedAbovePermille {
		j.Findings.Add(analysis.Warning, "soaped-rail",
			"above 60 ‰, SAM F005 9.1.2.1 asks for soaped rail, whose τ must be given; this answer does not serve for it")
	}
	j.showBalance(b, units.Abs(gradient))
	return nil
}

func (j *job) showBalance(b hold.Balance, gradient units.Permille) {
	j.judge(b.Holds)
	j.Headline = words.Say("The vehicle is not held on %g ‰", gradient)
	if b.Holds {
		j.Headline = words.Say("The vehicle is held on %g ‰", gradient)
	}
	code, limit := "brake", words.Say("the brake")
	if b.ByBrake && b.ByAdhesion {
		code, limit = "both", words.Say("the brake on some axles, and adhesion on others")
	} else if b.ByAdhesion {
		code, limit = "adhesion", words.Say("adhesion")
	}
	j.Data = map[string]any{
		"held_kn": b.HeldKn, "needed_kn": b.NeededKn, "ratio": b.Ratio,
		"steepest_permille": b.SteepestPermille, "limited_by": code,
	}
	held, needed := words.Apart(b.HeldKn, b.NeededKn)
	j.figure(words.Say("Force that holds"), words.Say("%.2f kN", held))
	j.figure(words.Say("Force that is needed"), words.Say("%.2f kN", needed))
	if b.Ratio != nil {
		j.figure(words.Say("Held over needed, at least 1"), words.Say("%.2f", words.Against(*b.Ratio, 1)))
	}
	steepest := words.Say("none: the wind moves it on the level")
	if b.SteepestPermille != nil {
		steepest = words.Say("%.2f ‰", words.Against(*b.SteepestPermille, gradient))
	}
	j.figure(words.Say("Steepest gradient that is held"), steepest)
	j.figure(words.Say("Limited by"), limit)
}
