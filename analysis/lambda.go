package analysis

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Curve is one line of Table S1: λ = C/s − D. The table's second formula misprints λ as S.
type Curve struct {
	SpeedKmh KmH     `json:"speed_kmh"`
	C        float64 `json:"c"`
	D        float64 `json:"d"`
	// LeastPct and MostPct stand in for the ends of the curve in Figure S1, which was not
	// available. Beyond them a λ carries a warning.
	LeastPct Percent `json:"-"`
	MostPct  Percent `json:"-"`
	// Train marks one of [TrainCurves] instead.
	Train bool `json:"second_hand_train_curve"`
}

// Curves returns Table S1, for a wagon taken in isolation.
func Curves() []Curve {
	return []Curve{
		{100, 52840, 10, 50, 130, false},
		{120, 83634, 19, 40, 240, false},
		{140, 119179, 19, 40, 240, false},
		{160, 161280, 19, 40, 240, false},
	}
}

// CurveAt returns the line of Table S1 for a nominal speed, if it has one.
func CurveAt(speed KmH) (Curve, bool) { return curveAmong(Curves(), speed) }

func curveAmong(curves []Curve, speed KmH) (Curve, bool) {
	for _, curve := range curves {
		if curve.SpeedKmh == speed {
			return curve, true
		}
	}
	return Curve{}, false
}

// Lambda returns the braked mass percentage for a braking distance.
func (c Curve) Lambda(distance Metres) Percent { return Percent(c.C/float64(distance) - c.D) }

// Distance returns the braking distance for a braked mass percentage.
func (c Curve) Distance(lambda Percent) Metres { return Metres(c.C / (float64(lambda) + c.D)) }

// curveFor returns the curve that assesses a series, or the reason why none does.
func curveFor(series Series) (curve Curve, whyNot Message) {
	curve, listed := CurveAt(series.SpeedKmh)
	switch {
	case series.IsTrain():
		return trainCurveFor(series)
	case series.inPositionG():
		return curve, words.Say("position G is not assessed, and takes the braked mass of position P (S.2)")
	case !listed:
		return curve, words.Say("Table S1 has curves for 100, 120, 140 and 160 km/h only")
	}
	return curve, whyNot
}

// readLambda reads an accepted series' λ from its curve.
func (s *SeriesResult) readLambda(series Series) {
	curve, whyNot := curveFor(series)
	if !whyNot.IsZero() {
		s.Findings.Add(Note, "no-curve", "this series has no λ: %s", whyNot)
		return
	}
	if *s.CorrectedMeanM <= 0 || curve.Lambda(*s.CorrectedMeanM) <= 0 {
		s.Findings.Add(Missing, "distance-impossible", "a corrected mean of %.1f m gives no λ: check the distances and their unit", *s.CorrectedMeanM)
		return
	}
	s.LambdaPct, s.Curve = new(curve.read(*s.CorrectedMeanM, &s.Findings)), &curve
}

// read returns the λ of a distance, and says what qualifies it.
func (c Curve) read(distance Metres, found *Findings) Percent {
	lambda := c.Lambda(distance)
	if c.Train {
		noteSecondHand(found)
	} else if !atLeast(lambda, c.LeastPct) || !atMost(lambda, c.MostPct) {
		found.Add(Warning, "lambda-off-curve", "λ = %.1f %% is outside %g–%g %%: check in Figure S1 that the curve for %g km/h reaches it",
			words.Against(lambda, c.LeastPct, c.MostPct), c.LeastPct, c.MostPct, c.SpeedKmh)
	}
	return lambda
}

func noteSecondHand(found *Findings) {
	found.Add(Assumption, "curve-second-hand", "λ is read from a train curve of EN 16834 that is known only second-hand, and not from Table S1: check it against that standard")
}

// Reading is a point of a curve, for a distance or a λ that comes from no test.
type Reading struct {
	SpeedKmh    KmH      `json:"speed_kmh"`
	DistanceM   Metres   `json:"distance_m"`
	LambdaPct   Percent  `json:"lambda_pct"`
	BrakedMassT *Tonnes  `json:"braked_mass_t"`
	Curve       Curve    `json:"curve"`
	Findings    Findings `json:"findings"`
}

// Read returns the point at a distance, with its braked mass if the mass is given. An impossible
// value gives an [*InputError].
func (c Curve) Read(distance Metres, mass *Tonnes) (Reading, error) {
	var k checker
	// No railway brake has a λ beyond these.
	within(&k, "distance", &distance, Metres(math.Floor(float64(c.Distance(500)))), Metres(math.Ceil(float64(c.Distance(5)))), "700")
	within(&k, "mass_t", mass, 1, 10000, "58")
	r := Reading{SpeedKmh: c.SpeedKmh, DistanceM: distance, Curve: c, Findings: Findings{}}
	if r.LambdaPct = c.read(distance, &r.Findings); mass != nil {
		r.BrakedMassT = new(Tonnes(r.LambdaPct) * *mass / 100)
	}
	return r, k.err()
}
