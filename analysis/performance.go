package analysis

import (
	"cmp"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/internal/units"
)

// Performance holds the figures of an accepted series that requirements are judged on. One that
// cannot be worked out is nil, and each line that needs it says why.
type Performance struct {
	FillingTimeS    *Seconds `json:"filling_time_s"`
	EquivalentTimeS *Seconds `json:"equivalent_time_s"`

	// DistanceM and LambdaPct are in service under Annex S: the corrected mean, which for P10
	// blocks is taken on through S.1.3.1 a–d and back along the curve.
	P10       *P10Correction `json:"p10_correction"`
	DistanceM *Metres        `json:"distance_m"`
	LambdaPct *Percent       `json:"lambda_pct"`

	// DryM is the distance under SAM F005 5.2.2: by S.3.2.2 a at the mean efficiency and with new
	// wheels, and with the filling time as measured. DryMps2 is its a_e.
	NewWheels *EfficiencyCorrection `json:"new_wheels"`
	DryM      *Metres               `json:"dry_distance_m"`
	DryMps2   *float64              `json:"dry_deceleration_mps2"`
	// HumidM allows for humidity alone (7.1.2).
	HumidM *Metres `json:"humid_distance_m"`
	// DegradedM is DryM times the coefficient A, and DegradedMps2 its a_e.
	Coefficient  *Coefficient `json:"coefficient"`
	DegradedM    *Metres      `json:"degraded_distance_m"`
	DegradedMps2 *float64     `json:"degraded_deceleration_mps2"`

	// Bands, AdhesionPct (the greatest of theirs) and Jerk need a recording of every valid run.
	Bands       []Band   `json:"bands"`
	AdhesionPct *Percent `json:"adhesion_pct"`
	Jerk        *Jerk    `json:"jerk"`
}

// Band is a range of speed, with its a_e as tested, on level track and as the mean of the valid runs.
type Band struct {
	FromKmh          KmH     `json:"from_kmh"`
	ToKmh            KmH     `json:"to_kmh"`
	DecelerationMps2 float64 `json:"deceleration_mps2"`
	// AdhesionPct is a_e / g shared evenly among the braked axles. The running resistance is left in.
	AdhesionPct *Percent `json:"adhesion_pct"`
}

// rating is a series with its performance, and with what each missing figure lacks.
type rating struct {
	*Performance
	plan   Series
	result *SeriesResult
	lacks  map[Quantity]Findings
	// notes qualify the figures that take the coefficient A.
	notes Findings
}

// rateSeries gives a rating for each series, and a performance to each accepted one that has a use for it.
func (r *Result) rateSeries() []*rating {
	c := r.Inputs
	ratings := make([]*rating, len(c.Series))
	for i, plan := range c.Series {
		s, load := &r.Series[i], c.Loads[c.loadIndex(plan.Load)]
		ratings[i] = &rating{plan: plan, result: s, lacks: map[Quantity]Findings{}}
		if s.Status == Accepted && (c.judges() || plan.IsTrain() || len(load.Brakes) > 0) {
			ratings[i].rate(c, load)
		}
	}
	for _, g := range ratings {
		if g.Performance != nil && g.DryM != nil {
			g.degrade(c, ratings)
		}
	}
	return ratings
}

func (g *rating) lack(found Findings, quantities ...Quantity) {
	for _, q := range quantities {
		g.lacks[q] = append(g.lacks[q], found.Of(Missing)...)
	}
}

func missing(code, format string, args ...any) (found Findings) {
	found.Add(Missing, code, format, args...)
	return found
}

func (g *rating) rate(c Campaign, load Load) {
	g.Performance = &Performance{Bands: []Band{}}
	g.result.Performance = g.Performance
	// The series has made its own findings about these means already.
	s := *g.result
	s.Findings = nil
	if g.FillingTimeS, _ = s.givenOrMean(g.plan.FillingTimeS, Message{}, func(r Run) *Seconds { return r.FillingTimeS }); g.FillingTimeS == nil {
		g.lack(missing("filling-time-missing", "the filling time is not known: give filling_time_s for the series or its runs, or record cylinder_bar"), FillingTime)
	}
	if g.EquivalentTimeS, _ = s.givenOrMean(g.plan.EquivalentTimeS, Message{}, func(r Run) *Seconds { return r.EquivalentTimeS }); g.EquivalentTimeS == nil {
		g.lack(missing("equivalent-time-missing", "t_e is not known: give equivalent_time_s for the series or its runs, or record cylinder_bar"),
			EquivalentTime, DryDeceleration, DegradedDeceleration, Adhesion, Overrun)
	}
	g.inService(c, load)
	g.fromTraces(c)

	sam := []Quantity{DryDistance, HumidDistance, DegradedDistance, DryDeceleration, DegradedDeceleration, Overrun}
	switch {
	case g.plan.IsWatered():
		g.lack(missing("watered", "this figure is worked out from a series on dry rail"), sam...)
	case c.Vehicle.Brake == Disc && (c.Wheels.DiameterNewMm == nil || c.Wheels.DiameterTestMm == nil):
		g.lack(missing("new-wheels-missing", "SAM F005 5.2.2 calls for new wheels: under [wheels] give diameter_test_mm and diameter_new_mm"), sam...)
	default:
		c.Wheels.DiameterHalfWornMm = c.Wheels.DiameterNewMm
		if g.NewWheels = s.correctEfficiency(c, g.plan, load, g.FillingTimeS); g.NewWheels == nil {
			g.lack(s.Findings, sam...)
			return
		}
		g.DryM, g.DryMps2 = &g.NewWheels.MeanM, g.deceleration(g.NewWheels.MeanM)
	}
}

// inService finds the distance and λ under Annex S. The series' own are before any P10 correction,
// and would flatter the brake.
func (g *rating) inService(c Campaign, load Load) {
	s, found := g.result, Findings{}
	switch {
	case s.Provisional:
		found = s.Findings
	case !c.takesP10Correction() || g.plan.IsTrain():
		if g.DistanceM, g.LambdaPct = s.CorrectedMeanM, s.LambdaPct; s.LambdaPct == nil {
			g.lack(missing("no-curve", "no curve gives this series a λ"), Lambda)
		}
	case s.LambdaPct == nil:
		found = missing("no-curve", "the P10 correction (S.1.3.1) goes through λ, and no curve gives this series one")
	default:
		if p10 := p10Inputs(c, &found); p10 != nil && p10.solve(c.Vehicle.Brake, Tonnes(*s.LambdaPct)*load.MassT/100, &found) {
			g.P10, g.LambdaPct = p10, new(Percent(100*p10.BrakedMassT/load.MassT))
			g.DistanceM = new(s.Curve.Distance(*g.LambdaPct))
		}
	}
	g.lack(found, Distance, Lambda)
}

// brakedM is what is left of a distance after the build-up, s − V·t_e.
func (g *rating) brakedM(distance Metres) float64 {
	return float64(distance) - units.Mps(g.plan.SpeedKmh)*float64(*g.EquivalentTimeS)
}

// deceleration is a_e = (V² − V_final²) / (2·(s − V·t_e)).
func (g *rating) deceleration(distance Metres) *float64 {
	if g.EquivalentTimeS == nil {
		return nil
	}
	if g.brakedM(distance) <= 0 {
		g.lack(g.impossibleTime(), DryDeceleration, DegradedDeceleration)
		return nil
	}
	return new(squaresApart(g.plan.SpeedKmh, g.plan.FinalSpeedKmh) / (2 * g.brakedM(distance)))
}

func (g *rating) impossibleTime() Findings {
	return missing("equivalent-time-impossible",
		"t_e = %.2f s leaves nothing of the distance to the brake: check equivalent_time_s", *g.EquivalentTimeS)
}

// bandKmh is the width of the bands that every series is given. The first is wider, so that the
// brake is established by its end.
const bandKmh KmH = 20

func (g *rating) fromTraces(c Campaign) {
	runs := withStatus(g.result.Runs, Valid)
	if slices.ContainsFunc(runs, func(r *RunResult) bool { return r.Stop == nil || r.Stop.Profile == nil }) {
		g.lack(missing("traces-missing", "this figure needs a recording of every valid run of the series"), Adhesion, JerkRate)
		return
	}
	g.Jerk = &Jerk{}
	for _, run := range runs {
		j := run.Stop.Profile.Jerk
		if j == nil {
			g.Jerk = nil
			g.lack(missing("jerk-unknown", "the speed of run %s cannot show a jerk over 200 ms: that needs 20 samples a second or more, with no gap or spike", run.ID), JerkRate)
			break
		}
		g.Jerk = &Jerk{LeastMps3: max(g.Jerk.LeastMps3, j.LeastMps3), MostMps3: max(g.Jerk.MostMps3, j.MostMps3)}
	}
	for from := g.plan.SpeedKmh; from > g.plan.FinalSpeedKmh; {
		to := max(g.plan.FinalSpeedKmh, bandKmh*KmH(math.Floor(float64(from/bandKmh))-1))
		if band := g.band(c, from, to); band != nil {
			g.Bands = append(g.Bands, *band)
			if band.AdhesionPct != nil && (g.AdhesionPct == nil || *band.AdhesionPct > *g.AdhesionPct) {
				g.AdhesionPct = band.AdhesionPct
			}
		}
		from = to
	}
	if c.Vehicle.Axles == nil || c.Vehicle.BrakedAxles == nil {
		g.lack(missing("axles-missing", "the adhesion cannot be worked out: under [vehicle] give axles and braked_axles"), Adhesion)
	}
}

// band returns nil unless every valid run has a mark at each end. From the nominal speed, a band
// begins at the run's own speed, once t_e has passed.
func (g *rating) band(c Campaign, from, to KmH) *Band {
	var each []float64
	for _, run := range withStatus(g.result.Runs, Valid) {
		start, end := run.mark(from), run.mark(to)
		if te := cmp.Or(g.plan.EquivalentTimeS, run.EquivalentTimeS, g.EquivalentTimeS); from == g.plan.SpeedKmh && te != nil {
			start = &Mark{SpeedKmh: *run.SpeedKmh, DistanceM: Metres(units.Mps(*run.SpeedKmh) * float64(*te))}
		} else if from == g.plan.SpeedKmh {
			return nil
		}
		if start == nil || end == nil || end.DistanceM <= start.DistanceM {
			return nil
		}
		slope := gravityMps2 * float64(run.gradientBetween(c.Track, start.DistanceM, end.DistanceM)) / 1000 / g.result.Rho
		each = append(each, squaresApart(start.SpeedKmh, to)/(2*float64(end.DistanceM-start.DistanceM))-slope)
	}
	b := &Band{FromKmh: from, ToKmh: to, DecelerationMps2: units.Mean(each)}
	if v := c.Vehicle; v.Axles != nil && v.BrakedAxles != nil {
		b.AdhesionPct = new(Percent(100 * b.DecelerationMps2 / gravityMps2 * float64(*v.Axles) / float64(*v.BrakedAxles)))
	}
	return b
}

func (r *RunResult) mark(speed KmH) *Mark {
	if r.Stop == nil || r.Stop.Profile == nil {
		return nil
	}
	p := r.Stop.Profile
	if i := slices.IndexFunc(p.Marks, func(m Mark) bool { return m.SpeedKmh == speed }); i >= 0 {
		return &p.Marks[i]
	} else if p.Slowing != nil && p.Slowing.SpeedKmh == speed {
		return p.Slowing
	}
	return nil
}

// gradientBetween is that under a part of the run where a track profile tells it, and else the run's mean.
func (r *RunResult) gradientBetween(track Track, fromM, toM Metres) Permille {
	if r.GradientSource == "profile" {
		part := Run{StartM: new(*r.StartM + fromM), Direction: r.Direction, DistanceM: new(toM - fromM)}
		if r.Direction == Decreasing {
			part.StartM = new(*r.StartM - fromM)
		}
		if gradient, _, err := track.gradient(part); err == nil {
			return gradient
		}
	}
	return *r.GradientPermille
}
