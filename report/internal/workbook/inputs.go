package workbook

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// inputCells are the cells of the Inputs sheet that formulas read. One whose value was not
// given, and is not needed, does not exist.
type inputCells struct {
	holders, wagons, cylinderDelay, gradient sheet.Ref
	efficiencyTest, efficiencyService        sheet.Ref
	diameterTest, diameterHalfWorn           sheet.Ref
	loads                                    map[string]loadCells
	further                                  furtherInputs
	// curves is the range of Table S1: speed, C and D.
	curves string
}

type loadCells struct {
	mass, rho, calculatedMass sheet.Ref
	// resistance has a, b and c, or is nil.
	resistance []sheet.Ref
}

type inputsSheet struct {
	*builder
	table
}

func (b *builder) inputsSheet() *sheet.Sheet {
	s := inputsSheet{builder: b}
	s.sheet = b.newSheet(b.Text("Inputs"), b.Text("Inputs"), 44, 26, 9, 44)
	s.sheet.Portrait = true
	s.table = b.newTable(s.sheet, nil, "Quantity", "Value", "Unit", "Where it comes from")
	s.sheet.FrozenRows = s.sheet.Rows()
	s.fact("Campaign", b.e.Inputs.ID, "id")
	if len(b.e.Loads) > 0 {
		s.vehicle()
		s.rigging()
		s.track()
	}
	s.in.loads = map[string]loadCells{}
	for i, load := range b.e.Loads {
		s.load(b.e.Inputs.Loads[i], load.Rho)
	}
	s.holding()
	s.equipment()
	s.tableS1()
	s.profile()
	return s.sheet
}

func (s inputsSheet) heading(heading string) { across(s.sheet, sheet.Heading, heading) }

// row adds a quantity. Its source is a key of campaign.toml, or a sentence already translated.
func (s inputsSheet) row(label string, value sheet.Cell, unit, source string) sheet.Ref {
	return s.wordedRow(s.Text(label), value, unit, source)
}

func (s inputsSheet) wordedRow(label string, value sheet.Cell, unit, source string) sheet.Ref {
	value.Right = true
	return s.add(text(label), value, text(unit), text(s.Language.Name(source)))[1]
}

func (s inputsSheet) fact(label, value, key string) {
	if value == "" {
		value = s.Text("not given")
	}
	s.row(label, text(value), "", key)
}

func (s inputsSheet) flag(label string, set bool, key string) {
	if set {
		s.fact(label, s.Text("yes"), key)
	} else {
		s.fact(label, s.Text("no"), key)
	}
}

// given adds an optional number. Only one that a formula may read has the role of an input.
func given[T numeric](s inputsSheet, role sheet.Role, label string, value *T, unit, key string) sheet.Ref {
	if value == nil {
		s.row(label, text(s.Text("not given")), unit, key)
		return sheet.Ref{}
	}
	return s.row(label, input(*value).As(role), unit, key)
}

// inputIf is the role of a value that only some campaigns use.
func inputIf(used bool) sheet.Role {
	if used {
		return sheet.Input
	}
	return sheet.Plain
}

func conventional(r analysis.Rigging) bool { return r.Conventional == nil || *r.Conventional }

func (s inputsSheet) vehicle() {
	v := s.e.Inputs.Vehicle
	s.heading(s.Text("Vehicle"))
	s.fact("Name", v.Name, "[vehicle] name")
	s.fact("Kind", s.Term(string(v.Kind)), "[vehicle] kind")
	given(s, sheet.Plain, "Top speed", &v.MaxSpeedKmh, "km/h", "[vehicle] max_speed_kmh")
	s.fact("Brake", s.Term(string(v.Brake)), "[vehicle] brake")
	s.fact("Load device", s.Term(string(v.LoadDevice)), "[vehicle] load_device")
	s.in.holders = given(s, inputIf(s.e.TakesP10Correction), "Block holders", v.BlockHolders, "", "[vehicle] block_holders")
	given(s, sheet.Plain, "Vehicles slipped together", v.Vehicles, "", "[vehicle] vehicles")
	s.flag("A set that cannot be split", v.Inseparable, "[vehicle] inseparable")
	s.in.wagons = given(s, sheet.Input, "Wagons that share the braked mass", s.e.Loads[0].Wagons, "",
		s.Text("The vehicles slipped together; a single vehicle, or a set that cannot be split, is one"))
	fromDelay := slices.ContainsFunc(s.e.Series, timeFromDelay)
	s.in.cylinderDelay = given(s, inputIf(fromDelay), "Delay from the application to first air", v.CylinderDelayS, "s", "[vehicle] cylinder_delay_s")
	given(s, sheet.Plain, "Delay from the application to the pipe sensor", v.PipeDelayS, "s", "[vehicle] pipe_delay_s")
	s.counts()
}

func (s inputsSheet) rigging() {
	const label = "Efficiency in the test, η_test"
	r, w := s.e.Inputs.Rigging, s.e.Inputs.Wheels
	s.heading(s.Text("Rigging and wheels"))
	s.flag("Conventional rigging", conventional(r), "[rigging] conventional")
	s.flag("New wagon", r.New, "[rigging] new")
	static := given(s, inputIf(r.EfficiencyTest == nil), "Static efficiency, η_stat", r.EfficiencyStatic, "", "[rigging] efficiency_static")
	derived := r.EfficiencyTest == nil && s.e.EfficiencyTest != nil
	switch {
	case derived && static.Exists():
		value := live(*s.e.EfficiencyTest, 3, "IF(%s>=%g-%s,(1+%[1]s)/2,NA())",
			static, s.e.Rules.LeastStaticEfficiency, toleranceText)
		s.in.efficiencyTest = s.row(label, value, "",
			s.Text("Assumed: (1 + η_stat) / 2, for η_stat of 0.6 or more (S.1.3.1 a)"))
	case derived:
		s.in.efficiencyTest = s.row(label, input(*s.e.EfficiencyTest), "", s.Text("Assumed: a new wagon with conventional rigging (S.1.3.1 a)"))
	default:
		s.in.efficiencyTest = given(s, sheet.Input, label, r.EfficiencyTest, "", "[rigging] efficiency_test")
	}
	s.in.efficiencyService = given(s, inputIf(!s.e.TakesP10Correction), "Efficiency in service, η_m", r.EfficiencyService, "", "[rigging] efficiency_service")
	discs := inputIf(s.e.Inputs.Vehicle.Brake == analysis.Disc)
	s.in.diameterTest = given(s, discs, "Wheel diameter in the test, d_test", w.DiameterTestMm, "mm", "[wheels] diameter_test_mm")
	s.in.diameterHalfWorn = given(s, discs, "Wheel diameter half worn, d_m", w.DiameterHalfWornMm, "mm", "[wheels] diameter_half_worn_mm")
}

func (s inputsSheet) track() {
	t := s.e.Inputs.Track
	s.heading(s.Text("Track"))
	s.flag("Declared straight", t.Straight, "[track] straight")
	s.in.gradient = given(s, sheet.Input, "Gradient, positive uphill", t.GradientPermille, "mm/m", "[track] gradient_permille")
	s.fact("Profile", t.Profile, "[track] profile")
}

func (s inputsSheet) load(load analysis.Load, rho float64) {
	const label = "Coefficient of rotating masses, ρ"
	s.heading(s.Textf("Load state %s", load.ID))
	s.fact("Condition under S.1.3.1.2", s.Term(string(load.State)), "[[load]] state")
	given(s, sheet.Plain, "Top speed with this load", load.MaxSpeedKmh, "km/h", "[[load]] max_speed_kmh")
	cells := loadCells{mass: s.row("Mass, m", input(load.MassT), "t", "[[load]] mass_t")}
	switch {
	case load.Rho != nil:
		cells.rho = s.row(label, input(rho), "", "[[load]] rho")
	case load.RotatingMassT != nil:
		rotating := s.row("Equivalent rotating mass, m_r", input(*load.RotatingMassT), "t", "[[load]] rotating_mass_t")
		cells.rho = s.row(label, live(rho, 4, "1+%s/%s", rotating, cells.mass), "", "1 + m_r / m (S.3.2.1)")
	default:
		cells.rho = s.row(label, input(rho), "", s.Text("Assumed: neither rho nor rotating_mass_t is given"))
	}
	cells.calculatedMass = given(s, sheet.Input, "Braked mass calculated under S.1.2.1", load.CalculatedBrakedMassT, "t", "[[load]] calculated_braked_mass_t")
	cells.resistance = s.resistance(load.Resistance)
	s.in.loads[load.ID] = cells
}

func (s inputsSheet) tableS1() {
	s.heading(s.Text("Table S1: λ = C / s − D"))
	t := s.newTable(s.sheet, nil, "Nominal speed (km/h)", "C", "D")
	var rows [][]sheet.Ref
	for _, curve := range analysis.Curves() {
		rows = append(rows, t.add(number(curve.SpeedKmh, 0), number(curve.C, 0), number(curve.D, 0)))
	}
	s.in.curves = rows[0][0].To(rows[len(rows)-1][2])
}

func (s inputsSheet) profile() {
	heights := s.e.Inputs.Track.Heights
	if len(heights) == 0 {
		return
	}
	s.heading(s.Text("Track profile"))
	t := s.newTable(s.sheet, nil, "Position (m)", "Height (m)")
	for _, h := range heights {
		t.add(number(h.PositionM, 1), number(h.HeightM, 3))
	}
}
