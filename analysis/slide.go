package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// AdhesionUsed is the mean use of adhesion in the stops of a series (TSI WAG 4.2.4.3.4).
type AdhesionUsed struct {
	Series string `json:"series"`
	// MeanM is after S.3.2.1 only, and DecelerationMps2 is its a_e.
	MeanM            Metres  `json:"mean_m"`
	EquivalentTimeS  Seconds `json:"equivalent_time_s"`
	DecelerationMps2 float64 `json:"deceleration_mps2"`
	// AdhesionPct is τ. Above LimitPct the wagon needs slide protection.
	AdhesionPct Percent `json:"adhesion_pct"`
	LimitPct    Percent `json:"limit_pct"`
}

// slideProtection is met if the wagon has it, or if every emergency stop on dry rail keeps
//
//	τ = a_e / g · axles / braked axles        a_e = V² / (2 (s − V·t_e))
//
// within 0.12 for P10 blocks, and within 0.11 for K or LL blocks or discs.
func (a *assessor) slideProtection() {
	v := a.c.Vehicle
	l := limit{clause: "4.2.4.3.4"}.on(MeanAdhesion, AtMost, 11)
	if _, castIron := kCurves[v.Brake]; castIron {
		l.value = 12
	}
	if a.unassessed(l, v.lacksWagon()) {
		return
	}
	series := a.standing(func(s Series) bool { return s.isDryEmergency() && s.IsolatedBrakes == "" })
	for _, g := range series {
		a.adhesionUsed(g, l)
	}
	a.Findings.Add(Assumption, "reading-mean-adhesion", "our reading: the use of adhesion is the mean over a stop as "+
		"tested, with the distance of S.3.2.1 and the measured t_e, and the greatest of all emergency series on dry "+
		"rail with no brake isolated")
	a.noteNeedOfProtection()
	if v.SlideProtection != nil && *v.SlideProtection {
		a.Lines = nil
		a.fitted(l.clause, slideProtection, true)
		return
	}
	// The empty wagon demands most, and a train's deceleration is not its own.
	if !slices.ContainsFunc(series, func(g *rating) bool {
		return a.c.Loads[a.c.loadIndex(g.plan.Load)].State == Empty && !g.plan.IsTrain()
	}) {
		a.open("", l, missing("load-state-missing",
			`the empty wagon demands most adhesion: a slip series of a [[load]] with state = "empty" is needed`))
	}
}

func (a *assessor) adhesionUsed(g *rating, l limit) {
	v := a.c.Vehicle
	j := a.openSeries(g, l, slices.Concat(a.lacking(g, EquivalentTime), v.lacksAxles(), v.lacksBrakedAxles()))
	if has(j.Findings, Missing) {
		return
	}
	braked := g.brakedM(*g.result.MeanM)
	if braked <= 0 {
		j.Findings = g.impossibleTime()
		return
	}
	used := AdhesionUsed{
		Series: g.plan.ID, MeanM: *g.result.MeanM, EquivalentTimeS: *g.EquivalentTimeS, LimitPct: Percent(l.value),
		DecelerationMps2: squaresApart(g.plan.SpeedKmh, g.plan.FinalSpeedKmh) / (2 * braked),
	}
	used.AdhesionPct = Percent(100 * used.DecelerationMps2 / gravityMps2 * float64(*v.Axles) / float64(*v.BrakedAxles))
	a.Figures.Adhesions = append(a.Figures.Adhesions, used)
	if v.SlideProtection == nil && !atMost(used.AdhesionPct, used.LimitPct) {
		j.Findings.Add(Missing, "slide-protection-unknown",
			"it is not known whether the wagon has slide protection: under [vehicle] give slide_protection")
	}
	j.compare(new(float64(used.AdhesionPct)))
}

func (a *assessor) noteNeedOfProtection() {
	var most AdhesionUsed
	for _, used := range a.Figures.Adhesions {
		if used.AdhesionPct > most.AdhesionPct {
			most = used
		}
	}
	if !atMost(most.AdhesionPct, most.LimitPct) {
		a.Findings.Add(Note, "slide-protection-required",
			"slide protection is required: series %s uses %.2f %% of adhesion, above the %g %% of this brake",
			most.Series, words.Against(most.AdhesionPct, most.LimitPct), most.LimitPct)
	}
}
