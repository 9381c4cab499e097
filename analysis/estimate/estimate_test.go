package estimate

import (
	"math"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/units"
)

func sauthoff(c Coefficients) func(Train) (Stop, error) {
	return func(t Train) (Stop, error) { return t.Sauthoff(c) }
}

func axles(n int) func(Train) (Stop, error) { return sauthoff(Coefficients{Axles: &n}) }

func TestTheExamples(t *testing.T) {
	for _, c := range []struct {
		formula func(Train) (Stop, error)
		train   Train
		want    units.Metres
	}{
		{Train.Pedelucq, Train{140, 120, -10}, 1128.44},
		{Train.Pedelucq, Train{200, 110, 0}, 2496.01},
		{Train.Maison, Train{80, 47, 0}, 504.01},
		{Train.Maison, Train{60, 50, -20}, 479.47},
		{axles(60), Train{80, 60, -10}, 836.97},
		// 6784 / (5.1 · 0.85 · √33 + 6.6)
		{axles(120), Train{40, 40, 10}, 215.35},
		// 15264 / (5.1 · √49)
		{sauthoff(Coefficients{Psi: new(1.0), Ce: new(1.0)}), Train{60, 54, 0}, 427.56},
	} {
		if s, err := c.formula(c.train); err != nil || units.Abs(s.DistanceM-c.want) > 0.005 {
			t.Errorf("%+v: %g m, %v; want %g m", c.train, s.DistanceM, err, c.want)
		}
	}
}

func TestPedelucqAgainstTheTrainCurves(t *testing.T) {
	for speed, want := range map[units.KmH]float64{
		100: -5.41, 120: 0.56, 140: -0.15, 150: -0.01, 160: -0.01, 180: 2.53, 200: 5.53,
	} {
		curve, _ := analysis.TrainCurveAt(speed)
		s, _ := Train{SpeedKmh: speed, LambdaPct: 100}.Pedelucq()
		if got := 100 * float64(s.DistanceM/curve.Distance(100)-1); math.Abs(got-want) > 0.005 {
			t.Errorf("%g km/h: %.3f %%; want %g %%", speed, got, want)
		}
	}
}

func TestPhiAtBothEndsOfEachPrintedRow(t *testing.T) {
	from := []units.KmH{70, 72, 77, 89, 99, 105, 110, 113, 117, 120, 124, 127, 134, 141}
	want := map[units.KmH]float64{71.5: 62, 145: 73.6, 170: 77.5, 190: 81, 195: 82}
	for i := range from[1:] {
		want[from[i]], want[from[i+1]-1] = float64(61+i), float64(61+i)
	}
	for speed, phi := range want {
		if got := 1000 * phiAt(speed); math.Abs(got-phi) > 1e-9 {
			t.Errorf("%g km/h: %g; want %g", speed, got, phi)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		formula func(Train) (Stop, error)
		train   Train
		want    string
	}{
		{Train.Pedelucq, Train{69.9, 100, 0}, "speed is 69.9; expected 70 to 200"},
		{Train.Pedelucq, Train{units.KmH(math.NaN()), 100, 0}, "speed is NaN"},
		{Train.Pedelucq, Train{140, 1.2, 0}, "lambda_pct is 1.2"},
		{Train.Pedelucq, Train{140, 30, -40}, "does not stop"},
		{Train.Maison, Train{80, 20, -22}, "does not stop"},
		{axles(60), Train{80, 40, -50}, "does not stop"},
		{axles(60), Train{80, 91, 0}, "expected 40 to 90"},
		{axles(60), Train{101, 60, 0}, "expected 40 to 100"},
		{axles(60), Train{60, 60, 0}, "psi is missing"},
		{axles(81), Train{80, 60, 0}, "c_e is missing"},
		{sauthoff(Coefficients{}), Train{80, 60, 0}, "axles is missing"},
		{sauthoff(Coefficients{Psi: new(1.0), Ce: new(1.0)}), Train{60, 60, -5}, "c_i is missing"},
	} {
		if _, err := c.formula(c.train); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v; want %s", c.train, err, c.want)
		}
	}
}
