package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis/isolated"
)

// IsolatedSpeed is the speed that a series allows with brakes isolated, on one row of SAM F005 Table 1.
type IsolatedSpeed struct {
	Series   string `json:"series"`
	Category string `json:"category"`
	// TopKmh is the most that the category runs on lines for LineKmh.
	LineKmh      KmH      `json:"line_kmh"`
	TopKmh       KmH      `json:"top_kmh"`
	SignallingM  Metres   `json:"signalling_m"`
	FallPermille Permille `json:"fall_permille"`
	// RemainingShare is f. It is 1 for a series that was made with its isolation.
	RemainingShare float64 `json:"remaining_share"`
	// LevelM is the distance from TopKmh on the level.
	LevelM Metres `json:"level_m"`
	// AllowedKmh is FallKmh, rounded down and capped. A speed that does not exist is nil.
	LevelKmh   *KmH `json:"level_kmh"`
	FallKmh    *KmH `json:"fall_kmh"`
	AllowedKmh *KmH `json:"allowed_kmh"`
}

func (c Campaign) inTable1() bool {
	return slices.ContainsFunc(c.trainCategories(), func(category string) bool {
		_, err := isolated.Rows(category)
		return err == nil
	})
}

// isolatedSpeeds takes each full service stop that was made with an isolation as it is, and applies the stated
// shares to each that was made without. So no isolation counts twice.
func (a *assessor) isolatedSpeeds() {
	a.informs = true
	l, shares := limit{clause: "8.2.2.1", quantity: AllowedSpeed}, a.c.Requirements.RemainingShares
	rows := a.table1Rows(l)
	if len(rows) == 0 {
		return
	}
	stops := a.standing(func(s Series) bool {
		return s.braking() == FullService && !s.IsWatered() && s.FinalSpeedKmh == 0
	})
	for _, g := range stops {
		if g.plan.IsolatedBrakes != "" {
			a.speedsOf(g, l, rows, 1)
			a.noteIsolation(g.plan)
		} else if len(shares) > 0 {
			a.speedsOf(g, l, rows, shares...)
			a.Findings.Add(Assumption, "shares-stated", "a remaining share f below 1 is stated and not tested, "+
				"and t_e and A are taken not to change with it")
		}
	}
	hasIntact := slices.ContainsFunc(stops, func(g *rating) bool { return g.plan.IsolatedBrakes == "" })
	switch {
	case len(stops) == 0 || len(shares) > 0 && !hasIntact:
		a.open("", l, missing("series-missing",
			"a full service series to rest is needed, on dry rail and with no brake isolated"))
	case len(a.Lines)+len(a.Figures.Speeds) == 0:
		a.open("", l, missing("isolation-missing", "no isolation is described: under [requirements] give "+
			"remaining_shares, or make a full service series with isolated_brakes"))
	}
	if len(a.Figures.Speeds) > 0 {
		a.Findings.Add(Note, "lowest-governs", "of the speeds for one isolation on one kind of line, the lowest governs; "+
			"they serve the operating rules, and are no part of an authorisation (8.2.2)")
	}
}

func (a *assessor) table1Rows(l limit) (rows []isolated.Row) {
	categories := a.c.trainCategories()
	if len(categories) == 0 {
		a.open("", l, categoryNeeded())
	}
	for _, category := range categories {
		own, err := isolated.Rows(category)
		a.unassessed(l, refused(err))
		rows = append(rows, own...)
	}
	return rows
}

func (a *assessor) speedsOf(g *rating, l limit, rows []isolated.Row, shares ...float64) {
	if lacking := a.lacking(g, DryDeceleration, DegradedDistance); len(lacking) > 0 {
		a.openSeries(g, l, lacking)
		return
	}
	a.Findings = append(a.Findings, g.notes...)
	train := isolated.Train{
		DecelerationMps2: *g.DryMps2, EquivalentTimeS: *g.EquivalentTimeS, CoefficientA: g.Coefficient.A, Rho: g.result.Rho,
	}
	for _, train.RemainingShare = range shares {
		for _, row := range rows {
			row.TopKmh = min(row.TopKmh, a.c.topSpeed(a.c.Loads[a.c.loadIndex(g.plan.Load)]))
			s, err := train.Speeds(row)
			if err != nil {
				a.openSeries(g, l, refused(err))
				return
			}
			a.Figures.Speeds = append(a.Figures.Speeds, IsolatedSpeed{
				Series: g.plan.ID, Category: row.Category, LineKmh: row.LineKmh, TopKmh: row.TopKmh,
				SignallingM: row.DistanceM, FallPermille: row.FallPermille, RemainingShare: train.RemainingShare,
				LevelM: s.LevelM, LevelKmh: s.LevelKmh, FallKmh: s.FallKmh, AllowedKmh: s.AllowedKmh,
			})
			a.Findings = append(a.Findings, s.Findings...)
			if s.AllowedKmh != nil && *s.AllowedKmh > g.plan.SpeedKmh {
				a.Findings.Add(Warning, "speed-extrapolated",
					"series %s was made from %g km/h, and gives a higher speed: its a_e is not shown to hold there",
					g.plan.ID, g.plan.SpeedKmh)
			}
		}
	}
}

func (a *assessor) noteIsolation(s Series) {
	a.Findings.Add(Note, "isolated-brakes", "series %s was made with these brakes isolated: %s", s.ID, s.IsolatedBrakes)
}

func (c Campaign) hasServiceLimits() bool {
	return len(c.appliedUnits())+len(c.appliedHauled()) > 0 || c.applies(samName(v200))
}

// emergencyAgainstService holds each emergency series against every full service one that was made like it (5.2.2).
func (a *assessor) emergencyAgainstService() {
	l := limit{clause: "5.2.2", quantity: MeanDistance}
	for _, emergency := range a.standing(func(s Series) bool { return s.braking() == Emergency }) {
		like := emergency.plan
		like.Braking = FullService
		for _, service := range a.standing(like.repeats) {
			lacking, bounded := slices.Concat(a.lacking(emergency), a.lacking(service)), l
			if len(lacking) == 0 {
				bounded = l.on(MeanDistance, AtMost, float64(*service.result.MeanM))
			}
			j := a.openSeries(emergency, bounded, lacking)
			j.Against = service.plan.ID
			j.compare((*float64)(emergency.result.MeanM))
		}
	}
	if len(a.Lines) == 0 {
		a.open("", l, missing("series-missing", "an emergency and a full service series of the whole train are needed, "+
			"with the same load, speeds, position, rail and isolated brakes"))
	}
	a.Findings.Add(Assumption, "reading-observed",
		"our reading: the distances are the means after S.3.2.1, as tested and without the coefficient A")
}
