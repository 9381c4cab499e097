package analysis

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/units"
	"gonum.org/v1/gonum/stat/distuv"
)

// Study holds the bias and the dispersions of a safety study (SAM F005 Annex 3). Each must be
// stated, if only as 0. The other biases of A3.2 are the coefficient A and the new wheels.
type Study struct {
	// WeighingBiasPct lengthens the distance (A3.2-1).
	WeighingBiasPct *Percent `toml:"weighing_bias_pct" json:"weighing_bias_pct"`
	// Sigmas is how many standard deviations each dispersion stands for (A3.4-2).
	Sigmas *float64 `toml:"sigmas" json:"sigmas"`
	// These four are shares of the whole train's retarding force (A3.3-1, -2, -4 and -6).
	PressurePct     *Percent `toml:"pressure_pct" json:"pressure_pct"`
	EfficiencyPct   *Percent `toml:"efficiency_pct" json:"efficiency_pct"`
	FrictionPct     *Percent `toml:"friction_pct" json:"friction_pct"`
	DynamicBrakePct *Percent `toml:"dynamic_brake_pct" json:"dynamic_brake_pct"`
	// These are of t_e (A3.3-3), the initial speed (A3.3-5) and the distance (A3.3-7).
	EquivalentTimeS *Seconds `toml:"equivalent_time_s" json:"equivalent_time_s"`
	SpeedKmh        *KmH     `toml:"speed_kmh" json:"speed_kmh"`
	OtherPct        *Percent `toml:"other_pct" json:"other_pct"`
}

// Risk is the chance that an emergency stop passes the signalling distance.
type Risk struct {
	SignallingM Metres `json:"signalling_m"`
	// MeanM is the degraded distance with the bias.
	MeanM Metres `json:"mean_m"`
	// SigmaM is the standard deviation of a stop that ends at the signal.
	SigmaM         Metres  `json:"sigma_m"`
	ProbabilityPct Percent `json:"probability_pct"`
}

// mostOverrunPct is the share of stops that Annex 3 allows to pass the signalling distance.
const mostOverrunPct = 1

func (s Study) check(k *checker, at string) {
	stated(k, at+"weighing_bias_pct", s.WeighingBiasPct)
	stated(k, at+"sigmas", s.Sigmas)
	stated(k, at+"pressure_pct", s.PressurePct)
	stated(k, at+"efficiency_pct", s.EfficiencyPct)
	stated(k, at+"friction_pct", s.FrictionPct)
	stated(k, at+"dynamic_brake_pct", s.DynamicBrakePct)
	stated(k, at+"equivalent_time_s", s.EquivalentTimeS)
	stated(k, at+"speed_kmh", s.SpeedKmh)
	stated(k, at+"other_pct", s.OtherPct)
}

// risk takes the dispersions as independent and normal. Each is turned into metres for a stop
// that ends at the signal, L, and not for the mean stop: the distance goes as 1/F, and the slope at
// the mean would understate its long tail. With b = V·t_e:
//
//	σ² = ((L − b)·σ_F)² + (V·σ_t)² + ((t_e + 2·(L − b)·V / (V² − V_final²))·σ_V)² + (L·σ_other)²
func (s Study) risk(g *rating, signalling Metres) Risk {
	r := Risk{SignallingM: signalling, MeanM: *g.DegradedM * Metres(1+*s.WeighingBiasPct/100)}
	v, braked := units.Mps(g.plan.SpeedKmh), g.brakedM(signalling)
	var squares float64
	for _, metres := range []float64{
		braked * float64(*s.PressurePct) / 100,
		braked * float64(*s.EfficiencyPct) / 100,
		braked * float64(*s.FrictionPct) / 100,
		braked * float64(*s.DynamicBrakePct) / 100,
		v * float64(*s.EquivalentTimeS),
		(float64(*g.EquivalentTimeS) + 2*braked*v/squaresApart(g.plan.SpeedKmh, g.plan.FinalSpeedKmh)) * units.Mps(*s.SpeedKmh),
		float64(signalling) * float64(*s.OtherPct) / 100,
	} {
		squares += metres * metres
	}
	r.SigmaM = max(tolerance, Metres(math.Sqrt(squares) / *s.Sigmas))
	r.ProbabilityPct = Percent(100 * distuv.UnitNormal.CDF(float64((r.MeanM-signalling)/r.SigmaM)))
	return r
}
