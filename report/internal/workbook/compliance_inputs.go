package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/hold"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// furtherInputs are the cells of the Inputs sheet that only requirements read. Those that are not given do not exist.
type furtherInputs struct {
	axles, brakedAxles, bogies, discs, tare, changeover sheet.Ref
	trackBrakeBogies                                    sheet.Ref
	route, siding, wind, scotches, adhesion             sheet.Ref
	parkingForces, lineForces                           []sheet.Ref
	// shares are by their value as issued, and fitted by the item.
	shares map[float64]sheet.Ref
	fitted map[string]sheet.Ref
}

// ifGiven adds an input that most campaigns have no use for.
func ifGiven[T numeric](s inputsSheet, label string, value *T, unit, key string) sheet.Ref {
	if value == nil {
		return sheet.Ref{}
	}
	return given(s, sheet.Input, label, value, unit, key)
}

func (s inputsSheet) counts() {
	v, in := s.e.Inputs.Vehicle, &s.in.further
	in.axles = ifGiven(s, "Axles", v.Axles, "", "[vehicle] axles")
	in.brakedAxles = ifGiven(s, "Braked axles", v.BrakedAxles, "", "[vehicle] braked_axles")
	in.discs = ifGiven(s, "Brake discs", v.Discs, "", "[vehicle] discs")
	in.tare = ifGiven(s, "Mass when empty", v.TareT, "t", "[vehicle] tare_t")
	in.changeover = ifGiven(s, "Changeover mass, m_c", v.ChangeoverMassT, "t", "[vehicle] changeover_mass_t")
	if v.Bogies != nil {
		// The count chooses rows of tables, which no formula does again.
		in.bogies = given(s, sheet.Plain, "Bogies", v.Bogies, "", "[vehicle] bogies")
	}
}

// resistance returns a, b and c, if a descent or a wind may read them.
func (s inputsSheet) resistance(r *analysis.Resistance) []sheet.Ref {
	const key = "[[load]] resistance"
	if r == nil || !slices.ContainsFunc(allFigures(s.e.Result), func(f analysis.Figures) bool {
		return len(f.Descents)+len(f.Balances) > 0
	}) {
		return nil
	}
	return []sheet.Ref{
		s.row("Running resistance, a", input(r.AKn), "kN", key),
		s.row("Running resistance, b", input(r.BKnPerKmh), "kN/(km/h)", key),
		s.row("Running resistance, c", input(r.CKnPerKmh2), "kN/(km/h)²", key),
	}
}

func allFigures(r analysis.Result) (all []analysis.Figures) {
	for _, requirement := range requirementsOf(r) {
		all = append(all, requirement.Figures)
	}
	for _, info := range r.Information {
		all = append(all, info.Figures)
	}
	return all
}

func (s inputsSheet) holding() {
	const table = "[requirements.holding]"
	h, in := s.e.Inputs.Requirements.Holding, &s.in.further
	if len(h.ParkingForcesKn)+len(h.LineForcesKn) == 0 {
		return
	}
	s.heading(s.Text("Holding at rest"))
	axles := func(format string, forces []analysis.KiloNewtons, key string) (cells []sheet.Ref) {
		for i, force := range forces {
			cells = append(cells, s.wordedRow(s.Textf(format, i+1), input(force), "kN", key))
		}
		return cells
	}
	in.parkingForces = axles("Parking brake, axle %d", h.ParkingForcesKn, keyIn(table, "parking_forces_kn"))
	in.lineForces = axles("Holding on the line, axle %d", h.LineForcesKn, keyIn(table, "line_forces_kn"))
	in.route = ifGiven(s, "Steepest gradient of the route", h.RoutePermille, "mm/m", keyIn(table, "route_permille"))
	in.siding = ifGiven(s, "Steepest siding", h.SidingPermille, "mm/m", keyIn(table, "siding_permille"))
	in.wind = ifGiven(s, "Force of the wind", h.WindKn, "kN", keyIn(table, "wind_kn"))
	in.scotches = ifGiven(s, "Force of the scotches", h.ScotchesKn, "kN", keyIn(table, "scotches_kn"))
	in.adhesion = ifGiven(s, "Adhesion at rest, τ", cmp.Or(h.Adhesion, new(hold.MostAdhesion)), "",
		keyIn(table, "adhesion"))
}

func keyIn(table, key string) string { return strings.Join([]string{table, key}, " ") }

func (s inputsSheet) equipment() {
	r, in := s.e.Inputs.Requirements, &s.in.further
	items := slices.DeleteFunc(compliance.Lines(s.e.Result), func(j analysis.Judgement) bool {
		return j.Item == "" || j.Value == nil
	})
	if len(items)+len(r.RemainingShares) == 0 && r.Table7.TrackBrakeBogies == nil {
		return
	}
	s.heading(s.Text("Equipment and isolations"))
	in.trackBrakeBogies = ifGiven(s, "Bogies with track brakes", r.Table7.TrackBrakeBogies, "",
		keyIn("[requirements.table7]", "track_brake_bogies"))
	in.fitted, in.shares = map[string]sheet.Ref{}, map[float64]sheet.Ref{}
	for _, j := range items {
		if !in.fitted[j.Item].Exists() {
			in.fitted[j.Item] = s.wordedRow(compliance.Figure(s.Language, j), input(*j.Value), "",
				s.Text("1 if fitted, and else 0"))
		}
	}
	for _, share := range r.RemainingShares {
		in.shares[share] = s.row("Remaining share, f", input(share), "", keyIn("[requirements]", "remaining_shares"))
	}
}

func listOf(cells []sheet.Ref) string {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = cell.String()
	}
	return strings.Join(names, ",")
}
