package isolated

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/units"
)

var example = Train{DecelerationMps2: 1.1, EquivalentTimeS: 2, CoefficientA: 1.15, RemainingShare: 0.75, Rho: 1.08}

func speeds(t *testing.T, train Train, category string) Speeds {
	t.Helper()
	rows, err := Rows(category)
	if err != nil {
		t.Fatal(err)
	}
	s, err := train.Speeds(rows[0])
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTheExample(t *testing.T) {
	for _, spelling := range []string{"AUT 160", "aut-160", "Aut160", "sam-f005-aut-160"} {
		s := speeds(t, example, spelling)
		isNear := units.Abs(*s.LevelKmh-155.52) < 0.005 && units.Abs(*s.FallKmh-148.24) < 0.005
		if !isNear || units.Abs(s.LevelM-1478.95) > 0.005 || *s.AllowedKmh != 145 {
			t.Errorf("%g m; %g, %g and %g km/h", s.LevelM, *s.LevelKmh, *s.FallKmh, *s.AllowedKmh)
		}
	}
}

// The stop is stepped through time here, and so shares no algebra with the solution.
func TestAStopFromTheSpeedEndsAtTheSignal(t *testing.T) {
	for _, row := range table1 {
		s, _ := example.Speeds(row)
		const step = 0.001
		v, travelled := units.Mps(*s.FallKmh), 0.0
		for i := 0; v > 0; i++ {
			a := 9.81 * float64(row.FallPermille) / 1000 / 1.08
			if i >= 2000 {
				a -= 0.75 * 1.1
			}
			v, travelled = v+a*step, travelled+v*step+a*step*step/2
		}
		if units.Abs(1.15*travelled-float64(row.DistanceM)) > 0.01 {
			t.Errorf("%+v: stops after %g m", row, 1.15*travelled)
		}
	}
}

func TestTheSpeedIsCappedOrMissing(t *testing.T) {
	if s := speeds(t, example, "MA80"); *s.AllowedKmh != 80 {
		t.Errorf("%g km/h is not the category's", *s.AllowedKmh)
	}
	weak := example
	weak.RemainingShare = 0.06 // 0.066 m/s², against a pull of 0.073
	if s := speeds(t, weak, "V160"); s.AllowedKmh != nil || s.FallKmh != nil || s.LevelKmh == nil {
		t.Errorf("only the level should have a speed: %+v", s)
	}
}

func TestASpeedOnAStepIsKept(t *testing.T) {
	// From 90 km/h, 25² / (2 · 0.3125) is just the 1000 m of ME100.
	exact := Train{DecelerationMps2: 0.3125 + 0.0981, CoefficientA: 1, RemainingShare: 1, Rho: 1}
	if s := speeds(t, exact, "ME100"); *s.AllowedKmh != 90 {
		t.Errorf("got %g km/h", *s.AllowedKmh)
	}
}

func TestTable1(t *testing.T) {
	for want, names := range map[[3]float64]string{
		{160, 1400, 8}:  "v160 mv160 aut160 ar160",
		{140, 1300, 10}: "v140 me140 aut140-1300 ar140",
		{140, 1100, 10}: "aut140-1100", {140, 1000, 10}: "aut140-1000", {140, 900, 10}: "aut140-900",
		{120, 810, 13}: "aut140-1100", {120, 740, 13}: "aut140-1000 aut120-740", {120, 670, 13}: "aut140-900",
		{120, 1000, 13}: "v120 aut120-1000 ar120", {120, 1100, 10}: "me120",
		{100, 1150, 10}: "ma100", {100, 1000, 10}: "me100 hlp", {90, 1000, 10}: "ma90", {80, 850, 10}: "ma80",
		{100, 520, 10}: "tram-train", {70, 230, 13}: "tram-train",
	} {
		for name := range strings.FieldsSeq(names) {
			rows, _ := Rows(name)
			found := false
			for _, r := range rows {
				found = found || want == [3]float64{float64(r.LineKmh), float64(r.DistanceM), float64(r.FallPermille)}
			}
			if !found {
				t.Errorf("%s lacks %v", name, want)
			}
		}
	}
	for name, want := range map[string]string{"aut-200": "up to 160 km/h", "V200": "up to 160", "aut-140": "one of V160"} {
		if _, err := Rows(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
