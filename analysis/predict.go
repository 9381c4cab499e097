package analysis

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	// usualStepS is Δt. S.4.1 takes the forces at the start of a step, which delays the build-up
	// by Δt/2: 0.17 m at 120 km/h.
	usualStepS Seconds = 0.01
	// stageKmh is the width of a stage of S.4.2, unless a table or a cut-off divides it.
	stageKmh KmH = 10
	// curveStepS is the interval between the points that are kept of a predicted stop.
	curveStepS Seconds = 0.5
	// longestStopS ends the calculation for a brake that barely outweighs its gradient.
	longestStopS Seconds = 900
)

// PredictedStop is one stop, calculated in both of the ways of S.4.
type PredictedStop struct {
	SpeedKmh         KmH      `json:"speed_kmh"`
	FinalSpeedKmh    KmH      `json:"final_speed_kmh"`
	GradientPermille Permille `json:"gradient_permille"`
	// DistanceM, DurationS and Curve are calculated step by step (S.4.1).
	StepS     Seconds      `json:"step_s"`
	DistanceM Metres       `json:"distance_m"`
	DurationS Seconds      `json:"duration_s"`
	Curve     []CurvePoint `json:"curve"`
	// StagesM is calculated by stages (S.4.2), with the brakes' t_e weighted by their initial force.
	EquivalentTimeS Seconds `json:"equivalent_time_s"`
	StagesM         Metres  `json:"stages_m"`
	Stages          []Stage `json:"stages"`
}

// CurvePoint is an instant of a predicted stop, counted from the application.
type CurvePoint struct {
	TimeS     Seconds `json:"time_s"`
	SpeedKmh  KmH     `json:"speed_kmh"`
	DistanceM Metres  `json:"distance_m"`
}

// Stage is one speed interval of S.4.2, with its mean forces. ResistanceKn includes the gradient's.
type Stage struct {
	FromKmh          KmH         `json:"from_kmh"`
	ToKmh            KmH         `json:"to_kmh"`
	BrakeKn          KiloNewtons `json:"brake_kn"`
	ResistanceKn     KiloNewtons `json:"resistance_kn"`
	DecelerationMps2 float64     `json:"deceleration_mps2"`
	DistanceM        Metres      `json:"distance_m"`
}

// model is a vehicle on a track, ready to be stopped.
type model struct {
	Equipment
	massT    Tonnes
	rho      float64
	gradient Permille
	stepS    Seconds
}

// retarding is W: the running resistance, and the share of the weight that acts along the track.
func (m model) retarding(speed KmH) KiloNewtons {
	return m.Resistance.force(speed) + KiloNewtons(float64(m.massT)*gravityMps2*float64(m.gradient)/1000)
}

// deceleration is steps 1 and 2 of S.4.1: a = (ΣF + W) / m_e.
func (m model) deceleration(force KiloNewtons) float64 {
	return float64(force) / (m.rho * float64(m.massT))
}

func (m model) stop(from, to KmH) (PredictedStop, error) {
	p := PredictedStop{SpeedKmh: from, FinalSpeedKmh: to, GradientPermille: m.gradient, StepS: m.stepS}
	if !m.byStages(&p) || !m.stepByStep(&p) {
		return p, words.Errorf("the brakes do not slow the vehicle from %g to %g km/h on %g mm/m: check the forces, cut_off_kmh and the gradient", from, to, m.gradient)
	}
	return p, nil
}

// stepByStep is S.4.1. The last step is cut short where it reaches the final speed.
func (m model) stepByStep(p *PredictedStop) bool {
	at := CurvePoint{SpeedKmh: p.SpeedKmh}
	for i := 1; at.SpeedKmh > p.FinalSpeedKmh; i++ {
		if at.TimeS > longestStopS {
			return false
		}
		if atLeast(at.TimeS, Seconds(len(p.Curve))*curveStepS) {
			p.Curve = append(p.Curve, at)
		}
		force := m.retarding(at.SpeedKmh)
		for _, b := range m.Brakes {
			force += KiloNewtons(b.share(at.TimeS)) * b.force(at.SpeedKmh)
		}
		lossKmh := KmH(m.deceleration(force) * float64(m.stepS) * kmhPerMps)
		next := CurvePoint{TimeS: Seconds(i) * m.stepS, SpeedKmh: at.SpeedKmh - lossKmh} // step 3
		if next.SpeedKmh < p.FinalSpeedKmh {
			next = CurvePoint{TimeS: at.TimeS + m.stepS*Seconds((at.SpeedKmh-p.FinalSpeedKmh)/lossKmh), SpeedKmh: p.FinalSpeedKmh}
		}
		meanMps := units.Mps(at.SpeedKmh+next.SpeedKmh) / 2                          // step 4
		next.DistanceM = at.DistanceM + Metres(meanMps*float64(next.TimeS-at.TimeS)) // steps 5 and 6
		at = next
	}
	p.Curve, p.DistanceM, p.DurationS = append(p.Curve, at), at.DistanceM, at.TimeS
	return true
}

// byStages is S.4.2: s = t_e·V_0 + Σ (V_i² − V_i+1²) / (2·a_mi).
func (m model) byStages(p *PredictedStop) bool {
	var initial KiloNewtons
	for _, b := range m.Brakes {
		initial += b.force(p.SpeedKmh)
		p.EquivalentTimeS += Seconds(b.force(p.SpeedKmh)) * b.equivalentTime()
	}
	if initial <= 0 {
		return false
	}
	p.EquivalentTimeS /= Seconds(initial)
	p.StagesM = Metres(float64(p.EquivalentTimeS) * units.Mps(p.SpeedKmh))
	edges := m.stageEdges(p.SpeedKmh, p.FinalSpeedKmh)
	for i := 1; i < len(edges); i++ {
		s := Stage{FromKmh: edges[i-1], ToKmh: edges[i]}
		// Within a stage each force is a straight line, so its mean is that at the middle.
		middle := (s.FromKmh + s.ToKmh) / 2
		for _, b := range m.Brakes {
			s.BrakeKn += b.force(middle)
		}
		s.ResistanceKn = m.retarding(middle)
		if s.DecelerationMps2 = m.deceleration(s.BrakeKn + s.ResistanceKn); s.DecelerationMps2 <= 0 {
			return false
		}
		s.DistanceM = Metres(squaresApart(s.FromKmh, s.ToKmh) / (2 * s.DecelerationMps2))
		p.Stages, p.StagesM = append(p.Stages, s), p.StagesM+s.DistanceM
	}
	return true
}

// stageEdges returns the speeds that bound the stages, the highest first.
func (m model) stageEdges(from, to KmH) []KmH {
	var edges []KmH
	for edge := stageKmh * KmH(math.Floor(float64(from/stageKmh))); edge > to; edge -= stageKmh {
		edges = append(edges, edge)
	}
	for _, b := range m.Brakes {
		edges = append(append(edges, b.CutOffKmh), b.speeds()...)
	}
	edges = append(slices.DeleteFunc(edges, func(edge KmH) bool { return edge > from || edge < to }), from, to)
	slices.Sort(edges)
	slices.Reverse(edges)
	return slices.Compact(edges)
}
