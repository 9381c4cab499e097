package analysis

import (
	"math"
	"slices"
)

// The values of ρ "where no exact value is known" (S.3.2.1).
const (
	locomotiveRho = 1.15
	coachRho      = 1.04
)

// newLoadResult starts a load state's result with what is known before any run.
func newLoadResult(c Campaign, load Load) LoadResult {
	l := LoadResult{ID: load.ID, MassT: load.MassT, Findings: Findings{}, RequiredSpeedsKmh: []KmH{}, TrainTests: c.testedAsTrain(load)}
	if !l.TrainTests {
		l.Wagons, l.RequiredSpeedsKmh = c.Vehicle.markedWagons(), requiredSpeeds(c.topSpeed(load))
	}
	l.Rho = load.rho(c.Vehicle.Kind, &l.Findings)
	return l
}

// rho is ρ = 1 + m_r/m (S.3.2.1).
func (l Load) rho(kind VehicleKind, found *Findings) float64 {
	switch {
	case l.Rho != nil:
		return *l.Rho
	case l.RotatingMassT != nil:
		return 1 + float64(*l.RotatingMassT/l.MassT)
	case kind == Locomotive:
		found.Add(Assumption, "rho-assumed", "ρ is taken as 1.15, the value of S.3.2.1 for locomotives")
		return locomotiveRho
	case kind == Coach:
		found.Add(Assumption, "rho-assumed", "ρ is taken as 1.04, the value of S.3.2.1 for coaches")
	default:
		found.Add(Assumption, "rho-assumed", "ρ is taken as 1.04: S.3.2.1 gives that for coaches, and no value for this vehicle")
	}
	return coachRho
}

// conclude derives λ and the braked mass from the load state's series (S.1.3), unless a Missing
// finding stands in the way.
func (l *LoadResult) conclude(c Campaign, load Load, series []SeriesResult) {
	if l.TrainTests {
		l.concludeTrain(c, series)
		return
	}
	deciding := l.leastLambda(c, series)
	var p10 *P10Correction
	if c.takesP10Correction() {
		p10 = p10Inputs(c, &l.Findings)
	}
	if has(l.Findings, Missing) {
		return
	}
	mass := Tonnes(*deciding.LambdaPct) * l.MassT / 100
	l.DecidingSeries, l.TestLambdaPct, l.TestBrakedMassT = deciding.ID, deciding.LambdaPct, new(mass)
	if p10 != nil {
		if !p10.solve(c.Vehicle.Brake, mass, &l.Findings) {
			return
		}
		l.P10, mass = p10, p10.BrakedMassT
	}
	if load.CalculatedBrakedMassT != nil {
		mass = governingMass(mass, *load.CalculatedBrakedMassT, &l.Findings)
	}
	l.BrakedMassT, l.LambdaPct = &mass, new(Percent(100*mass/l.MassT))
	if l.Wagons != nil {
		l.MarkedMassT = new(Tonnes(math.Floor(float64(mass)/float64(*l.Wagons) + tolerance)))
	}
}

// leastLambda returns the accepted series with the least λ (S.1.3.1.2, S.1.3.2), and adds a
// Missing finding for each required speed that has none.
func (l *LoadResult) leastLambda(c Campaign, all []SeriesResult) *SeriesResult {
	var least *SeriesResult
	var covered []KmH
	for i := range all {
		s := &all[i]
		if s.Load != l.ID || !c.Series[i].givesBrakedMass() {
			continue
		}
		switch {
		case s.Status == Interrupted:
			l.Findings.Add(Warning, "series-interrupted", "series %s was interrupted, and does not enter the result (S.3.1.2)", s.ID)
			continue
		case s.Status != Accepted:
			continue
		case s.Provisional || s.LambdaPct == nil:
			l.Findings.Add(Missing, "series-provisional", "series %s has no final λ: %s", s.ID, joined(s.Findings.Of(Missing)))
		case least == nil || *s.LambdaPct < *least.LambdaPct:
			least = s
		}
		covered = append(covered, s.SpeedKmh)
	}
	for _, speed := range l.RequiredSpeedsKmh {
		if !slices.Contains(covered, speed) {
			l.Findings.Add(Missing, "speed-missing", "an accepted slip series at %g km/h in position P is still needed (%s)", speed, clauseRequiring(speed))
		}
	}
	for _, s := range all {
		wanted := slices.Contains(l.RequiredSpeedsKmh, s.SpeedKmh) && !slices.Contains(covered, s.SpeedKmh)
		if s.Load == l.ID && s.Status == MoreRunsNeeded && s.Performed > 0 && !wanted {
			l.Findings.Add(Warning, "series-unfinished", "series %s is unfinished, and does not enter the result", s.ID)
		}
	}
	return least
}
