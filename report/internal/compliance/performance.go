package compliance

import (
	"cmp"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/digits"
)

// Performance returns the figures that the verdicts rest on, so that a reader can follow each
// from its series' mean. A train has them with no requirement too.
func Performance(r analysis.Result, l words.Language) []Table {
	tables := filled(inService(r, l), dry(r, l), coefficients(r, l), bands(r, l), risks(r, l))
	if r.Compliance == nil {
		return tables
	}
	for _, requirement := range r.Compliance.Requirements {
		tables = append(tables, figureTables(r, l, l.Render(requirement.Said), requirement.Figures)...)
	}
	return tables
}

// UnderSAM says whether a series' dry and degraded figures are of interest.
func UnderSAM(r analysis.Result, series int) bool {
	s := r.Series[series]
	if s.Performance == nil || s.Watered {
		return false
	}
	for _, j := range Lines(r) {
		switch j.Quantity {
		case analysis.Distance, analysis.Lambda, analysis.FillingTime, analysis.MeanAdhesion:
		default:
			if j.Series == s.ID {
				return true
			}
		}
	}
	return r.Inputs.Series[series].IsTrain() || feedsFigures(r, s.ID)
}

// judged prints a figure that a line may judge, with the decimals that keep it on its side of each limit.
func judged[T ~float64](r analysis.Result, l words.Language, value *T, usual int) string {
	if value == nil {
		return None
	}
	return fixed(l, *value, digits.Judged(r, *value, usual))
}

// Lines returns those of every requirement.
func Lines(r analysis.Result) (lines []analysis.Judgement) {
	if r.Compliance != nil {
		for _, requirement := range r.Compliance.Requirements {
			lines = append(lines, requirement.Lines...)
		}
	}
	return lines
}

func inService(r analysis.Result, l words.Language) Table {
	t := Table{
		Title:   l.Text("Each series in service, after the P10 correction (S.1.3.1)"),
		Columns: columns(l, 1, "Series", "Corrected mean (m)", "λ in the test (%)", "F_test (kN)", "F_corr (kN)", "λ in service (%)", "Distance in service (m)"),
	}
	for _, s := range r.Series {
		if p := s.Performance; p != nil && p.P10 != nil {
			t.add(s.ID, optional(l, s.CorrectedMeanM, 1), optional(l, s.LambdaPct, 1), fixed(l, p.P10.ForceTestKn, 2), fixed(l, p.P10.ForceCorrectedKn, 2),
				judged(r, l, p.LambdaPct, 1), judged(r, l, p.DistanceM, 1))
		}
	}
	return t
}

func dry(r analysis.Result, l words.Language) Table {
	t := Table{
		Title:   l.Text("Dry figures, with new wheels and the mean efficiency (SAM F005 5.2.2)"),
		Columns: columns(l, 1, "Series", "Mean (m)", "t_e (s)", "η_m / η_test", "d_test / d_new", "Distance, dry (m)", "a_e, dry (m/s²)", "Distance, humid (m)"),
	}
	for i, s := range r.Series {
		if !UnderSAM(r, i) {
			continue
		}
		p, efficiency, wheels := s.Performance, None, None
		if e := p.NewWheels; e != nil {
			efficiency, wheels = fixed(l, e.EfficiencyService/e.EfficiencyTest, 4), fixed(l, e.WheelRatio, 4)
		}
		humid := None
		if r.Inputs.Vehicle.Kind == analysis.Locomotive {
			humid = judged(r, l, p.HumidM, 1)
		}
		t.add(s.ID, optional(l, s.MeanM, 1), judged(r, l, p.EquivalentTimeS, 2), efficiency, wheels, judged(r, l, p.DryM, 1),
			judged(r, l, p.DryMps2, 3), humid)
	}
	if len(t.Rows) > 0 {
		t.Notes = []string{l.Text("The distance is the mean corrected by S.3.2.2 a, with no correction for the filling time. a_e = (V² − V_final²) / (2 · (s − V · t_e)).")}
	}
	return t
}

// Formula gives that of a coefficient A.
func Formula(l words.Language, a *analysis.Coefficient) string {
	if a.At4Pct != nil {
		return l.Text("A = max(1 + √(AE4² + H²), (1 + AE1) · (1 + H))")
	}
	return l.Text("A = 1 + √(AE1² + H²)")
}

func coefficients(r analysis.Result, l words.Language) Table {
	t := Table{
		Title:   l.Text("Coefficient A for poor adhesion and humidity (SAM F005 Annex 1)"),
		Columns: columns(l, 2, "Series", "Clause", "AE1 (%)", "AE4 (%)", "H (%)", "A", "Distance with A (m)", "a_e with A (m/s²)"),
	}
	for i, s := range r.Series {
		if !UnderSAM(r, i) || s.Performance.Coefficient == nil {
			continue
		}
		p, four := s.Performance, None
		a := p.Coefficient
		if a.At4Pct != nil {
			four = fixed(l, a.At4Pct.Pct, 2)
		}
		t.add(s.ID, a.Clause, fixed(l, a.At1Pct.Pct, 2), four, fixed(l, a.HumidityPct, 2), fixed(l, a.A, 4),
			judged(r, l, p.DegradedM, 1), judged(r, l, p.DegradedMps2, 3))
		t.Notes = append(t.Notes, l.Textf("Series %s: %s; watered series: %s", s.ID, Formula(l, a), watered(l, a)))
	}
	if len(t.Rows) == 0 {
		return t
	}
	t.Notes = append(t.Notes, l.Textf("AE1 and AE4 are the lengthenings with 1 %% and 4 %% of detergent. H is the %g %% of friction lost in humidity, divided by √(braked axles / 2) except in an emergency of a main-line or freight train.",
		*r.Inputs.Requirements.HumidityLossPct))
	if axles := r.Inputs.Vehicle.BrakedAxles; axles != nil {
		t.Notes = append(t.Notes, l.Textf("Braked axles: %d.", *axles))
	}
	return t
}

func watered(l words.Language, a *analysis.Coefficient) string {
	if a.At4Pct == nil {
		return cmp.Or(a.At1Pct.Series, None)
	}
	return l.Textf("%s, %s", cmp.Or(a.At1Pct.Series, None), cmp.Or(a.At4Pct.Series, None))
}

func bands(r analysis.Result, l words.Language) Table {
	t := Table{
		Title:   l.Text("Deceleration by speed band, as tested, on level track"),
		Columns: columns(l, 1, "Series", "From (km/h)", "To (km/h)", "a_e (m/s²)", "Adhesion demanded (%)"),
	}
	for i, s := range r.Series {
		if !UnderSAM(r, i) {
			continue
		}
		for _, b := range s.Performance.Bands {
			t.add(s.ID, l.Textf("%g", b.FromKmh), l.Textf("%g", b.ToKmh), fixed(l, b.DecelerationMps2, 3),
				judged(r, l, b.AdhesionPct, 1))
		}
		if j := s.Performance.Jerk; j != nil {
			t.Notes = append(t.Notes, l.Textf("Series %s: the greatest jerk over 200 ms is between %.1f and %.1f m/s³.", s.ID,
				digits.Against(r, j.LeastMps3), digits.Against(r, j.MostMps3)))
		}
	}
	if len(t.Rows) > 0 {
		t.Notes = append(t.Notes, l.Text("The adhesion is a_e / g, shared evenly among the braked axles: a single axle may demand more."))
	}
	return t
}

func risks(r analysis.Result, l words.Language) Table {
	t := Table{
		Title:   l.Text("Chance of passing the signalling distance (SAM F005 Annex 3)"),
		Columns: columns(l, 1, "Series", "Mean with biases (m)", "Signalling distance (m)", "σ at the signal (m)", "Chance of overrun (%)"),
	}
	for _, j := range Lines(r) {
		if risk := j.Risk; risk != nil {
			t.add(j.Series, fixed(l, risk.MeanM, 1), fixed(l, risk.SignallingM, 0), fixed(l, risk.SigmaM, 1),
				judged(r, l, &risk.ProbabilityPct, 3))
		}
	}
	if s := r.Inputs.Requirements.Annex3; len(t.Rows) > 0 {
		t.Notes = []string{l.Textf("Stated bias of weighing: %g %%. Stated dispersions, each of %g σ: pressure %g %%, efficiency %g %%, friction %g %%, dynamic brake %g %%, t_e %g s, speed %g km/h, other %g %%.",
			*s.WeighingBiasPct, *s.Sigmas, *s.PressurePct, *s.EfficiencyPct, *s.FrictionPct, *s.DynamicBrakePct, *s.EquivalentTimeS, *s.SpeedKmh, *s.OtherPct)}
	}
	return t
}
