package calc

import (
	"cmp"
	"errors"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func trainForm() Form {
	return Form{
		Name: "train", Title: words.Say("French brake sheet (second-hand, not for operating a train)"),
		Fields: []Field{
			field(File, "table", words.Say("Vehicles, from the front"), "", "train.csv").required(),
			categoryField(brakesheet.Categories()).required(), lengthField.required(),
			field(Switch, "long_locomotive", words.Say("Braked as a long locomotive"), "", ""),
			field(Switch, "stop_and_drift", words.Say("Line with stop and drift braking"), "", ""),
			field(Number, "fall_permille", words.Say("Fall of the line"), "‰", "10"),
			field(Number, "rise_permille", words.Say("Rise of the line"), "‰", "10"),
			field(Number, "speed", words.Say("Speed of an MA80 on such a line"), "km/h", "60"),
		},
		fill: (*job).offerCategory, solve: solveTrain,
	}
}

func solveTrain(j *job) error {
	list, err := j.readVehicles()
	if err != nil {
		return err
	}
	sheet, err := brakesheet.Train{
		Category: valueOf[string](j, "category"), LengthM: number[units.Metres](j, "length_m"), Vehicles: list.vehicles,
		LongLocomotive: valueOf[bool](j, "long_locomotive"), StopAndDrift: valueOf[bool](j, "stop_and_drift"),
		FallPermille: optional[units.Permille](j, "fall_permille"),
		RisePermille: optional[units.Permille](j, "rise_permille"),
		SpeedKmh:     optional[units.KmH](j, "speed"),
	}.Sheet()
	if fault, isFault := errors.AsType[*brakesheet.VehicleError](err); isFault {
		return list.Errorf(list.lines[fault.Index], "%w", fault.Cause)
	}
	if err != nil {
		return err
	}
	j.Findings, j.Simulated = append(sheet.Findings, j.Findings...), j.Simulated || list.Simulated
	for _, note := range list.Notes {
		j.Findings.Add(analysis.Warning, "table", "%s", note)
	}
	j.showSheet(sheet)
	return nil
}

func (j *job) showSheet(s brakesheet.Sheet) {
	for _, c := range s.Conditions {
		j.require(c.Met, c.Code, c.Said)
	}
	switch {
	case s.RequiredT == nil:
		j.Verdict, j.Headline = analysis.NotAdmitted, words.Say("The train is not admitted as %s", s.Category)
	case s.Met():
		j.Headline = words.Say("The brake sheet of %s is met", s.Category)
	default:
		j.Headline = words.Say("The brake sheet of %s is not met", s.Category)
	}
	j.Data = map[string]any{
		"category": s.Category, "mass_t": s.MassT, "hauled_mass_t": s.HauledT, "braked_mass_t": s.BrakedMassT,
		"required_pct": s.RequiredPct, "required_t": s.RequiredT, "drift": s.Drift, "vehicles": s.Entries,
	}
	j.figure(words.Say("Mass of the train"), amount(&s.MassT, 1, "t"))
	j.figure(words.Say("Hauled mass"), amount(&s.HauledT, 1, "t"))
	if s.RequiredT == nil {
		j.figure(words.Say("Braked mass"), amount(&s.BrakedMassT, 1, "t"))
	} else {
		j.figure(words.Say("Braked mass"), withUnit(words.Say("%.1f", words.Against(s.BrakedMassT, *s.RequiredT)), "t"))
		j.figure(words.Say("Percentage required"), amount(s.RequiredPct, 0, "%"))
		j.figure(words.Say("Braked mass required"), amount(s.RequiredT, 0, "t"))
	}
	j.Table = [][]words.Message{
		{words.Say("vehicle"), words.Say("mass t"), words.Say("braked mass t"), words.Say("counts as")},
	}
	for _, e := range s.Entries {
		name := words.Verbatim(words.Short(e.Name, 40))
		j.Table = append(j.Table, []words.Message{name, shown(float64(e.MassT)), shown(float64(e.BrakedMassT)), e.Basis})
	}
}

// fillVehicle gives a vehicle that is named as a load state what its row leaves empty.
func (j *job) fillVehicle(v *brakesheet.Vehicle) error {
	if j.request.Campaign == nil {
		return nil
	}
	for _, l := range j.loads() {
		switch {
		case l.plan.ID != v.Name || v.BrakedMassT != nil || v.IsLocomotive():
			continue
		case l.result.MarkedMassT == nil:
			return words.Errorf("%s has no braked mass to mark yet", l.place())
		case v.MassT != 0 && units.Abs(v.MassT-units.Tonnes(*ofOne(&l.plan.MassT, l))) > 0.5:
			return words.Errorf("%s was tested at another mass; give the braked mass too, or leave out the mass", l.place())
		}
		v.MassT, v.BrakedMassT = cmp.Or(v.MassT, units.Tonnes(*ofOne(&l.plan.MassT, l))), l.result.MarkedMassT
		said := words.Say("a vehicle named %s is one of that load state: %.6g t, with %g t of braked mass to mark",
			v.Name, v.MassT, *v.BrakedMassT)
		if !slices.ContainsFunc(j.Findings, func(f analysis.Finding) bool { return f.Message == said.String() }) {
			j.note("vehicle-held", "%s", said)
		}
	}
	return nil
}
