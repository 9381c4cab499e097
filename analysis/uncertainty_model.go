package analysis

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
	"gonum.org/v1/gonum/stat"
)

// smallError says by how much the true value of one source exceeds the one used, in its unit.
type smallError struct {
	source ErrorSource
	size   float64
}

func (e smallError) of(source ErrorSource) float64 {
	if source == e.source {
		return e.size
	}
	return 0
}

// errorModel is the measurement function of one accepted series (GUM 4.1.1): its results, had the
// inputs been slightly other. The decisions of the evaluation stay as they were, since a run on a
// limit would otherwise make the function jump.
type errorModel struct {
	rigging Rigging
	load    Load
	plan    Series
	result  SeriesResult
	valid   []*RunResult
}

func newErrorModel(c Campaign, plan Series, result SeriesResult) errorModel {
	m := errorModel{rigging: c.Rigging, plan: plan, result: result, valid: withStatus(result.Runs, Valid)}
	if i := c.loadIndex(plan.Load); i >= 0 {
		m.load = c.Loads[i]
	}
	return m
}

// scatter is the experimental standard deviation of each mean (GUM 4.2.3), which divides by n − 1.
func (m errorModel) scatter() []BudgetTerm {
	var distancesM, fillingsS []float64
	for _, run := range m.valid {
		if distancesM = append(distancesM, float64(*run.CorrectedM)); run.FillingTimeS != nil {
			fillingsS = append(fillingsS, float64(*run.FillingTimeS))
		}
	}
	ofMean := func(source ErrorSource, unit string, values []float64) BudgetTerm {
		return BudgetTerm{Source: source, Unit: unit, Runs: len(values), Standard: stat.StdDev(values, nil) / math.Sqrt(float64(len(values)))}
	}
	terms := []BudgetTerm{ofMean(RunScatter, "m", distancesM)}
	if m.plan.FillingTimeS == nil && len(fillingsS) > 1 {
		terms = append(terms, ofMean(FillingScatter, "s", fillingsS))
	}
	return terms
}

func (m errorModel) massT(e smallError) float64 {
	return float64(m.load.MassT) * (1 + e.of(MassError)/100)
}

func (m errorModel) rho(e smallError) float64 {
	if m.load.Rho == nil && m.load.RotatingMassT != nil {
		return 1 + float64(*m.load.RotatingMassT)/m.massT(e) + e.of(RhoError)
	}
	return m.result.Rho + e.of(RhoError)
}

// trueRun applies the errors to a run. Where one instrument gave both speed and distance, its error is in both.
func (m errorModel) trueRun(run Run, e smallError) Run {
	kmh, finalKmh, metres := float64(*run.SpeedKmh), float64(m.plan.FinalSpeedKmh), float64(*run.DistanceM)
	speedShare, speedOffsetKmh := e.of(SpeedScaleError)/100, e.of(SpeedOffsetError)
	distanceErrorM := metres*e.of(DistanceScaleError)/100 + e.of(DistanceOffsetError)
	switch stop := run.Stop; {
	case stop == nil:
	case stop.SpeedIsDerived():
		speedShare, speedOffsetKmh = e.of(DistanceScaleError)/100, 0
	case stop.DistanceSource == "speed":
		durationS := float64(stop.DurationS)
		if finalKmh > 0 {
			durationS = 2 * metres * kmhPerMps / (kmh + finalKmh)
		}
		distanceErrorM = metres*speedShare + speedOffsetKmh/kmhPerMps*durationS
	}
	if finalKmh > 0 {
		finalKmh += finalKmh*speedShare + speedOffsetKmh
	}
	// Before a late trigger the vehicle ran on at its initial speed.
	distanceErrorM += e.of(TriggerError) * kmh / kmhPerMps
	run.SpeedKmh, run.FinalSpeedKmh, run.DistanceM = new(KmH(kmh+kmh*speedShare+speedOffsetKmh)), new(KmH(finalKmh)), new(Metres(metres+distanceErrorM))
	run.GradientPermille = new(*run.GradientPermille + Permille(e.of(GradientError)))
	return run
}

// distanceM is the corrected mean: S.3.2.1, then S.3.2.2 a and b.
func (m errorModel) distanceM(e smallError) float64 {
	meanM, fillingErrorS := e.of(RunScatter), e.of(FillingTimeError)+e.of(FillingScatter)
	for _, run := range m.valid {
		// A valid run has its inputs, and is a stop by a wide margin.
		actual := m.trueRun(run.Run, e)
		corrected, _ := actual.Corrected(m.plan.SpeedKmh, m.rho(e))
		// A slowing distance that truly ended at another speed is brought to the series' final speed.
		toFinal := squaresApart(m.plan.SpeedKmh, m.plan.FinalSpeedKmh) / squaresApart(m.plan.SpeedKmh, *actual.FinalSpeedKmh)
		meanM += float64(corrected) * toFinal / float64(len(m.valid))
	}
	if m.result.Efficiency != nil {
		meanM = m.atServiceEfficiency(meanM, fillingErrorS, e)
	}
	if f := m.result.Filling; f != nil && f.Applied {
		meanM += (2 - (float64(f.FillingTimeS)+fillingErrorS)/2) * units.Mps(m.plan.SpeedKmh)
	}
	return meanM
}

func (m errorModel) atServiceEfficiency(meanM, fillingErrorS float64, e smallError) float64 {
	c, v := m.result.Efficiency, units.Mps(m.plan.SpeedKmh)
	ratio := c.EfficiencyService / (c.EfficiencyTest + e.of(EfficiencyError)) * c.WheelRatio
	if c.EquivalentTimeS == nil {
		return meanM / ratio // with no t_e, the whole stop is taken to depend on the force, which errs on the high side
	}
	buildUpS := float64(*c.EquivalentTimeS) + e.of(EquivalentTimeError)
	switch c.EquivalentTimeSource {
	case "runs": // it counts from the trigger, and holds half the filling
		buildUpS += e.of(TriggerError) + fillingErrorS/2
	case "delay":
		buildUpS += fillingErrorS / 2
	}
	brakedM, resistanceKn, forceKn := meanM-v*buildUpS, float64(c.ResistanceKn), float64(*c.ForceTestKn)
	if m.plan.BrakingForceKn == nil {
		forceKn = m.rho(e)*m.massT(e)*squaresApart(m.plan.SpeedKmh, m.plan.FinalSpeedKmh)/(2*brakedM) - resistanceKn
	}
	return v*buildUpS + (forceKn+resistanceKn)/(forceKn*ratio+resistanceKn)*brakedM
}

func (m errorModel) lambdaPct(e smallError) float64 {
	return float64(m.result.Curve.Lambda(Metres(m.distanceM(e))))
}

// brakedMassT is that of a load state which this series decides. The P10 correction moves along
// the tangent of its curve, which is exact for the small steps that a sensitivity takes.
func (m errorModel) brakedMassT(l LoadResult, e smallError) float64 {
	testedT := m.lambdaPct(e) * m.massT(e) / 100
	p := l.P10
	if p == nil {
		return testedT
	}
	a := p.Coefficients
	tonnesPerKn := func(force KiloNewtons) float64 {
		f := float64(force)
		return float64(p.Holders) * (a[0] + f*(2*a[1]+f*(3*a[2]+f*4*a[3]))) / 9.81
	}
	efficiency := p.EfficiencyTest
	if given, _ := m.rigging.testEfficiency(Message{}, new(Findings)); atMost(given, efficiency) { // one that was cut to 0.91 stays there
		efficiency += e.of(EfficiencyError)
	}
	forceKn := float64(p.ForceTestKn) + (testedT-float64(*l.TestBrakedMassT))/tonnesPerKn(p.ForceTestKn)
	return float64(p.BrakedMassT) + (forceKn*p.EfficiencyService/efficiency-float64(p.ForceCorrectedKn))*tonnesPerKn(p.ForceCorrectedKn)
}
