package calc

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/descent"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func descentForm() Form {
	return Form{
		Name: "descent", Title: words.Say("Thermal duty on a descent (TSI WAG 4.2.4.3.3; SAM F005 5.3)"),
		Fields: []Field{
			loadField, massField,
			field(Count, "wheels", words.Say("Braked wheels or discs"), "", "8").required(),
			choice("line", words.Say("Descent"), descent.Lines()...).required(),
			categoryField(descent.Categories()),
			field(Switch, "dynamic_brake", words.Say("The train has a dynamic brake at work"), "", ""),
			lambdaField, lengthField,
			field(Number, "train_mass_t", words.Say("Mass of the train"), "t", "900"),
			field(Number, "resistance_kn", words.Say("Running resistance"), "kN", "2"),
			field(Numbers, "stop_m", words.Say("Emergency stop on each slope"), "m", "400,450"),
			rhoField,
			field(Number, "wheel_mm", words.Say("Nominal wheel diameter"), "mm", "920"),
		},
		fill: fillDescent, solve: solveDescent,
	}
}

func solveDescent(j *job) error {
	duty, err := descent.Case{
		Line: valueOf[string](j, "line"), Category: valueOf[string](j, "category"),
		DynamicBrake: valueOf[bool](j, "dynamic_brake"),
		MassT:        number[units.Tonnes](j, "mass_t"), Wheels: number[int](j, "wheels"),
		LambdaPct: optional[units.Percent](j, "lambda_pct"), Rho: optional[float64](j, "rho"),
		TrainLengthM: optional[units.Metres](j, "length_m"), TrainMassT: optional[units.Tonnes](j, "train_mass_t"),
		Resistance: j.resistance(), Stop: j.stop,
	}.Duty()
	if err != nil {
		return err
	}
	if stops := len(valueOf[[]float64](j, "stop_m")); stops > 0 && stops != len(duty.Slopes) {
		return input.Refuse("stop_m", "has %d distances for %d slopes; give one for each, with a point for decimals",
			stops, len(duty.Slopes))
	}
	j.Findings = append(duty.Findings, j.Findings...)
	j.warnOfCommas("stop_m")
	if duty.Line == descent.TSI {
		j.unused("category", "dynamic_brake", "lambda_pct", "length_m", "train_mass_t", "stop_m", "rho")
	}
	j.showDuty(duty)
	return j.showTypeTest()
}

func (j *job) showDuty(duty descent.Duty) {
	j.Table = [][]words.Message{{
		words.Say("slope"), words.Say("fall ‰"), words.Verbatim("km"), words.Say("km/h"), words.Verbatim("kW"),
		words.Verbatim("min"), words.Verbatim("MJ"), words.Say("stop m"), words.Say("stop MJ"),
	}}
	power := Curve{Label: words.Say("this vehicle")}
	var mostKw, minutes, energyMJ float64
	var hasStop bool
	for i, s := range duty.Slopes {
		j.Table = append(j.Table, []words.Message{
			words.Say("%d", i+1), amount(&s.FallPermille, 0, ""), amount(&s.LengthKm, 0, ""), amount(&s.SpeedKmh, 0, ""),
			amount(&s.PowerKw, 1, ""), amount(&s.DurationMin, 1, ""), amount(&s.EnergyMJ, 1, ""),
			amount(s.StopM, 0, ""), amount(s.StopMJ, 2, ""),
		})
		power.Points = append(power.Points, [2]float64{minutes, s.PowerKw}, [2]float64{minutes + s.DurationMin, s.PowerKw})
		mostKw, minutes, energyMJ = max(mostKw, s.PowerKw), minutes+s.DurationMin, energyMJ+s.EnergyMJ
		hasStop = hasStop || s.StopM != nil
	}
	if !hasStop {
		for i, row := range j.Table {
			j.Table[i] = row[:len(row)-2]
		}
	}
	j.Headline = words.Say("Each wheel or disc takes up to %.1f kW, and %.1f MJ in %.1f min", mostKw, energyMJ, minutes)
	j.Data = map[string]any{
		"line": duty.Line, "k": duty.K, "required_pct": duty.RequiredPct, "slopes": duty.Slopes,
		"reference_kw": descent.ReferenceKw, "reference_min": descent.ReferenceMin, "type_test_kw": nil,
	}
	reference := words.Say("Reference case of TSI WAG, 22.5 t on an axle")
	j.figure(words.Say("Factor k for a better braked vehicle"), amount(&duty.K, 3, ""))
	j.figure(reference, words.Say("%.1f kW for %.1f min", descent.ReferenceKw, descent.ReferenceMin))
	j.Plot = &Plot{
		Title:  words.Say("Power of a wheel or disc over the descent"),
		XLabel: withUnit(words.Say("Time"), "(min)"), YLabel: withUnit(words.Say("Power"), "(kW)"),
		Curves: []Curve{power, level(reference, descent.ReferenceKw, 0, descent.ReferenceMin)},
	}
}

func (j *job) showTypeTest() error {
	diameter := optional[units.Millimetres](j, "wheel_mm")
	if diameter == nil {
		j.note("wheel-absent", "no wheel diameter is given; the type test of TSI WAG Table C.4 lasts 45 min, "+
			"at 50 kW for wheels over 840 to 1000 mm, 42.5 kW over 760 to 840 mm, and 38 kW from 680 to 760 mm")
		return nil
	}
	if err := input.Within("wheel_mm", *diameter, input.Range{Least: 200, Most: 2000, Example: "920"}); err != nil {
		return err
	}
	kw, isListed := descent.TypeTestKw(*diameter)
	if !isListed {
		j.note("wheel-unlisted", "TSI WAG Table C.4 has type tests for wheels of 680 to 1000 mm only")
		return nil
	}
	if above, _ := descent.TypeTestKw(*diameter + 0.001); above > kw {
		j.Findings.Add(analysis.Assumption, "reading-lower-test",
			"our reading: a wheel on a boundary of TSI WAG Table C.4 has the lower type test")
	}
	label := words.Say("Type test of the wheel (TSI WAG Table C.4)")
	j.Data["type_test_kw"] = kw
	j.figure(label, words.Say("%.1f kW for %.1f min", kw, float64(descent.TypeTestMin)))
	j.Plot.Curves = append(j.Plot.Curves, level(label, kw, 0, descent.TypeTestMin))
	return nil
}
