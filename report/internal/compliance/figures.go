package compliance

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/isolated"
	"github.com/slipbrake/slipbrake/internal/decimals"
	"github.com/slipbrake/slipbrake/internal/words"
)

// figureTables returns what one name of the requirements has worked out, under its title.
func figureTables(r analysis.Result, l words.Language, title string, f analysis.Figures) []Table {
	tables := []Table{
		adhesions(r, l, f.Adhesions), changeover(l, f.Changeover), descents(l, f.Descents),
		balances(l, f.Balances), speeds(l, f.Speeds),
	}
	tables = filled(slices.DeleteFunc(tables, func(t Table) bool { return len(t.Rows) == 0 })...)
	for i := range tables {
		tables[i].Title = title
	}
	return tables
}

func adhesions(r analysis.Result, l words.Language, all []analysis.AdhesionUsed) Table {
	t := Table{Columns: columns(l, 1, "Series", "Mean (m)", "t_e (s)", "a_e (m/s²)", "τ (%)", "Needed above (%)")}
	for _, used := range all {
		t.add(used.Series, fixed(l, used.MeanM, 1), fixed(l, used.EquivalentTimeS, 2), fixed(l, used.DecelerationMps2, 3),
			fixed(l, used.AdhesionPct, AdhesionDecimals(used)), fixed(l, used.LimitPct, 0))
	}
	if v := r.Inputs.Vehicle; len(all) > 0 {
		t.Notes = []string{l.Textf("τ = a_e / g · axles / braked axles, with %d of %d axles braked.",
			*v.BrakedAxles, *v.Axles)}
	}
	return t
}

// AdhesionDecimals show on which side of its limit τ lies.
func AdhesionDecimals(used analysis.AdhesionUsed) int {
	return decimals.Beside(used.AdhesionPct, 2, used.LimitPct)
}

// WindowDecimals show between which whole tonnes an end of the changeover window lies.
func WindowDecimals(end analysis.Tonnes) int {
	return decimals.Beside(float64(end), 2, math.Round(float64(end)))
}

func changeover(l words.Language, w *analysis.ChangeoverWindow) Table {
	if w == nil {
		return Table{}
	}
	t := Table{Columns: columns(l, 0,
		"Tare (t)", "Greatest mass (t)", "B_e (t)", "B_l (t)", "Least m_c (t)", "Greatest m_c (t)")}
	t.add(fixed(l, w.TareT, 2), fixed(l, w.MaxMassT, 2), fixed(l, w.EmptyBrakedT, 0), fixed(l, w.LoadedBrakedT, 0),
		fixed(l, w.LeastT, WindowDecimals(w.LeastT)), fixed(l, w.MostT, WindowDecimals(w.MostT)))
	t.Notes = []string{l.Text("For one wagon: 100 · B_l / 125 ≤ m_c ≤ 100 · B_e / 55, between the tare and the " +
		"greatest mass. B_e is marked for the transition load, and B_l for the loaded wagon.")}
	return t
}

// Train names the train that a descent is worked out for.
func Train(l words.Language, d analysis.Descent) string {
	switch {
	case d.DynamicBrake == nil:
		return cmp.Or(d.Category, None)
	case *d.DynamicBrake:
		return l.Textf("%s with a dynamic brake", d.Category)
	}
	return l.Textf("%s without a dynamic brake", d.Category)
}

func descents(l words.Language, all []analysis.Descent) Table {
	t := Table{Columns: columns(l, 1, "Train", "Fall (‰)", "Length (km)", "Speed (km/h)", "k",
		"Power (kW)", "Time (min)", "Energy (MJ)", "Stop (m)", "E_stop (MJ)")}
	for _, d := range all {
		for _, s := range d.Slopes {
			t.add(Train(l, d), fixed(l, s.FallPermille, 0), fixed(l, s.LengthKm, 0), fixed(l, s.SpeedKmh, 0), fixed(l, d.K, 2),
				fixed(l, s.PowerKw, 1), fixed(l, s.DurationMin, 1), fixed(l, s.EnergyMJ, 1),
				optional(l, s.StopM, 0), optional(l, s.StopMJ, 2))
		}
		for _, note := range descentNotes(l, d) {
			if !slices.Contains(t.Notes, note) {
				t.Notes = append(t.Notes, note)
			}
		}
	}
	return t
}

// descentNotes give what a reader needs beyond the table to work the power out again.
func descentNotes(l words.Language, d analysis.Descent) []string {
	notes := []string{
		l.Textf("For each of %d braked wheels or discs, in load state %s of %g t, which has the greatest duty.",
			d.Wheels, d.Load, d.MassT),
	}
	for _, s := range d.Slopes {
		if s.ResistanceKn > 0 {
			notes = append(notes,
				l.Textf("At %g km/h, a running resistance of %.2f kN relieves the brake.", s.SpeedKmh, s.ResistanceKn))
		}
	}
	return notes
}

// LimitedBy says what sets the steepest gradient.
func LimitedBy(l words.Language, b analysis.Balance) string {
	switch {
	case b.ByBrake && b.ByAdhesion:
		return l.Text("brake and adhesion")
	case b.ByAdhesion:
		return l.Text("adhesion")
	}
	return l.Text("the brake")
}

// HeldLoad names the load of a balance.
func HeldLoad(l words.Language, b analysis.Balance) string { return cmp.Or(b.Load, l.Text("tare")) }

// BalanceDecimals show whether the forces, their ratio and the steepest gradient reach what is needed.
func BalanceDecimals(b analysis.Balance) (forces, ratio, steepest int) {
	forces, ratio, steepest = 1, 2, 1
	if b.NeededKn != nil {
		forces = decimals.Apart(b.HeldKn, *b.NeededKn, forces)
	}
	if b.Ratio != nil {
		ratio = decimals.Beside(*b.Ratio, ratio, 1)
	}
	if b.SteepestPermille != nil && b.GradientPermille != nil {
		steepest = decimals.Beside(*b.SteepestPermille, steepest, *b.GradientPermille)
	}
	return forces, ratio, steepest
}

func balances(l words.Language, all []analysis.Balance) Table {
	t := Table{Columns: columns(l, 2, "Clause", "Load state", "Mass (t)", "Gradient (‰)", "Wind (kN)",
		"Held (kN)", "Needed (kN)", "Held / needed", "Steepest held (‰)", "Set by")}
	t.Columns[len(t.Columns)-1].Figures = false
	for _, b := range all {
		forces, ratio, places := BalanceDecimals(b)
		gradient, wind, steepest := None, None, l.Text("none")
		if b.GradientPermille != nil {
			gradient, wind = l.Textf("%g", *b.GradientPermille), fixed(l, b.WindKn, 1)
		}
		if b.SteepestPermille != nil {
			steepest = fixed(l, *b.SteepestPermille, places)
		}
		t.add(b.Clause, HeldLoad(l, b), l.Textf("%g", b.MassT), gradient, wind, fixed(l, b.HeldKn, forces),
			optional(l, b.NeededKn, forces), optional(l, b.Ratio, ratio), steepest, LimitedBy(l, b))
		if b.ScotchesKn > 0 {
			t.Notes = append(t.Notes, l.Textf("%s: scotches give %g kN of what is held; the steepest gradient is without them.",
				b.Clause, b.ScotchesKn))
		}
	}
	return t
}

// SpeedDecimals show which step of 5 km/h a speed reaches.
func SpeedDecimals(speed analysis.KmH) int {
	return decimals.Beside(float64(speed), 1, isolated.StepKmh*math.Round(float64(speed)/isolated.StepKmh))
}

func speeds(l words.Language, all []analysis.IsolatedSpeed) Table {
	t := Table{Columns: columns(l, 2, "Series", "Category", "Line (km/h)", "S (m)", "Fall (‰)", "f",
		"On the level (km/h)", "On the fall (km/h)", "Allowed (km/h)")}
	speed := func(kmh *analysis.KmH) string {
		if kmh == nil {
			return l.Text("none")
		}
		return fixed(l, *kmh, SpeedDecimals(*kmh))
	}
	for _, s := range all {
		allowed := l.Text("NO SPEED")
		if s.AllowedKmh != nil {
			allowed = l.Textf("%g", *s.AllowedKmh)
		}
		t.add(s.Series, s.Category, fixed(l, s.LineKmh, 0), fixed(l, s.SignallingM, 0), fixed(l, s.FallPermille, 0),
			l.Textf("%g", s.RemainingShare), speed(s.LevelKmh), speed(s.FallKmh), allowed)
		t.Rows[len(t.Rows)-1].Alarm = s.AllowedKmh == nil
	}
	t.Notes = []string{l.Text("S is the signalling distance of Table 1, and f the share of the retarding force that " +
		"remains: 1 for a series that was made with its isolation.")}
	return t
}
