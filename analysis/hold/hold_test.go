package hold

import (
	"math"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/units"
)

type kN = []units.KiloNewtons

func on(t *testing.T, v Vehicle, gradient units.Permille) Balance {
	t.Helper()
	b, err := v.On(gradient)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func near[T ~float64](t *testing.T, what string, got, want, within T) {
	t.Helper()
	if !units.AtMost(units.Abs(got-want), within) {
		t.Errorf("%s is %v; want %v", what, got, want)
	}
}

func TestTheExamples(t *testing.T) {
	empty := Vehicle{MassT: 22, Axles: 4, ForcesKn: kN{20, 20}}
	b := on(t, empty, 60)
	near(t, "the steepest at 22 t", *b.SteepestPermille, 60, 1e-9)
	if !b.Holds || !b.ByAdhesion || b.ByBrake || on(t, empty, 60.001).Holds {
		t.Errorf("adhesion should hold just 60 ‰: %+v", b)
	}

	empty.WindKn = 1.5
	for _, gradient := range []units.Permille{5, -5} {
		b = on(t, empty, gradient)
		near(t, "the steepest in wind", *b.SteepestPermille, 53.04, 0.005)
		near(t, "held", b.HeldKn, 12.949, 0.0005)
		near(t, "needed", b.NeededKn, 2.579, 0.0005)
	}

	b = on(t, Vehicle{MassT: 90, Axles: 4, ForcesKn: kN{20, 20}}, 50)
	near(t, "the steepest at 90 t", *b.SteepestPermille, 45.35, 0.005)
	if b.Holds || !b.ByBrake || b.ByAdhesion {
		t.Errorf("the brake should limit, and fail on 50 ‰: %+v", b)
	}
}

func TestTheLevel(t *testing.T) {
	calm := on(t, Vehicle{MassT: 22, Axles: 4, ForcesKn: kN{1}}, 0)
	if !calm.Holds || calm.Ratio != nil {
		t.Errorf("nothing is needed in a calm: %+v", calm)
	}
	blown := on(t, Vehicle{MassT: 22, Axles: 4, ForcesKn: kN{1}, WindKn: 2}, 0)
	if blown.Holds || blown.SteepestPermille != nil || *blown.Ratio != 0.5 {
		t.Errorf("the wind should move it: %+v", blown)
	}
}

func TestEachAxleMeetsItsOwnLimit(t *testing.T) {
	// 10 t on an axle grip with 0.08 · 98.1 = 7.848 kN.
	b := on(t, Vehicle{MassT: 40, Axles: 4, ForcesKn: kN{20, 5}, Adhesion: new(0.08)}, 0)
	near(t, "held", b.HeldKn, 12.848, 1e-9)
	if !b.ByBrake || !b.ByAdhesion {
		t.Errorf("each should limit one axle: %+v", b)
	}
}

func TestTheIsolatedBogieIsThatWhichHoldsMost(t *testing.T) {
	// An axle grips with 11.772 kN, so the 30 kN of the first bogie hold less than the 16 kN of the second.
	v := Vehicle{MassT: 40, Axles: 4, ForcesKn: kN{30, 0, 8, 8}, IsolatedAxles: 2}
	near(t, "held", on(t, v, 0).HeldKn, 11.772, 1e-9)
	v.ForcesKn = kN{8, 5, 30}
	near(t, "held with no bogies known", on(t, v, 0).HeldKn, 5, 1e-9)
}

func TestRefusals(t *testing.T) {
	for want, v := range map[string]Vehicle{
		"mass_t is -22":                     {MassT: -22, Axles: 4, ForcesKn: kN{20}},
		"axles is 0":                        {MassT: 22, ForcesKn: kN{20}},
		"axle_force_kn has 0 forces":        {MassT: 22, Axles: 4},
		"axle_force_kn has 3 forces for 2":  {MassT: 22, Axles: 2, ForcesKn: kN{20, 20, 5}},
		"axle_force_kn is +Inf":             {MassT: 22, Axles: 2, ForcesKn: kN{units.KiloNewtons(math.Inf(1))}},
		"adhesion is 0.15; expected 0.01 t": {MassT: 22, Axles: 2, ForcesKn: kN{20}, Adhesion: new(0.15)},
		"wind_kn is -1":                     {MassT: 22, Axles: 2, ForcesKn: kN{20}, WindKn: -1},
	} {
		if _, err := v.On(5); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}
