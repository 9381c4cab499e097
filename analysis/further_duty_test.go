package analysis_test

import (
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

func TestTheReferenceDescentIsADutyAndNoVerdict(t *testing.T) {
	c := freight("tsi-wag-descent")
	slipped(&c, "empty", analysis.Empty, 22, 400)
	slipped(&c, "loaded", analysis.Loaded, 90, 600)
	s := informed(t, c).Figures.Descents[0].Slopes[0]
	near(t, "power", s.PowerKw, 45.065, 0.0005)
	near(t, "time", s.DurationMin, 34.286, 0.0005)
	near(t, "energy", s.EnergyMJ, 92.705, 0.00051)
	c.Vehicle.BrakedAxles = nil
	wantLacking(t, informed(t, c).Lines, "braked-axles-missing")
	if r := evaluate(t, c); r.Compliance != nil || !r.Passed() {
		t.Errorf("figures alone give the verdict %+v", r.Compliance)
	}
}

func modane(metres float64) analysis.Campaign {
	c := freight("sam-f005-modane")
	c.Requirements.DescentCategories = []string{"me100"}
	slipped(&c, "loaded", analysis.Loaded, 90, metres)
	return c
}

func TestModaneWithAndWithoutADynamicBrake(t *testing.T) {
	// 800 m is a λ of 56, below the 60 of ME100.
	both := informed(t, modane(800)).Figures.Descents
	near(t, "first power", both[0].Slopes[0].PowerKw, 45.984, 0.0005)
	near(t, "first time", both[0].Slopes[0].DurationMin, 14, 1e-9)
	near(t, "second power", both[0].Slopes[1].PowerKw, 34.335, 0.0005)
	near(t, "second time", both[0].Slopes[1].DurationMin, 9.429, 0.0005)
	if !*both[0].DynamicBrake || *both[1].DynamicBrake || both[1].Slopes[0].SpeedKmh != 40 {
		t.Errorf("the descents are %+v", both)
	}
	// 600.16 m is a λ of 78.04 and an a_e of 0.7084 m/s², which takes 450 m from 70 km/h on 24 ‰.
	d := informed(t, modane(600.16)).Figures.Descents[0]
	near(t, "k", d.K, 78.04/60, 0.0001)
	near(t, "stop", *d.Slopes[1].StopM, 450, 0.01)
	near(t, "its energy at k = 1", *d.Slopes[1].StopMJ/d.K, 3.404, 0.0005)
}

func TestADescentTakesTheLoadWithTheGreatestDuty(t *testing.T) {
	c := modane(800)
	braked(&c, analysis.MaxEnergy, 60, 60)
	if d := informed(t, c).Figures.Descents[0]; d.Load != "max-energy" {
		t.Errorf("60 t at k = 1.67 takes more than 90 t at k = 1, but the load is %s", d.Load)
	}
	for code, change := range map[string]change{
		"category-missing":        func(c *analysis.Campaign) { c.Requirements.DescentCategories = nil },
		"discs-missing":           func(c *analysis.Campaign) { c.Vehicle.Brake = analysis.Disc },
		"load-state-missing":      func(c *analysis.Campaign) { c.Loads[0].State = analysis.Empty },
		"load-without-result":     func(c *analysis.Campaign) { c.Series[0].FillingTimeS = nil },
		"equivalent-time-missing": func(c *analysis.Campaign) { c.Series[0].EquivalentTimeS = nil },
		"outside-range":           func(c *analysis.Campaign) { c.Requirements.DescentCategories = []string{"AUT 160"} },
	} {
		c = modane(800)
		change(&c)
		wantLacking(t, informed(t, c).Lines, code)
	}
}

// handBraked has 20 kN on two of its four axles.
func handBraked(apply ...string) analysis.Campaign {
	c := freight(apply...)
	slipped(&c, "empty", analysis.Empty, 22, 400)
	slipped(&c, "loaded", analysis.Loaded, 90, 600)
	forces := []analysis.KiloNewtons{20, 20}
	c.Requirements.Holding = analysis.Holding{
		ParkingForcesKn: forces, LineForcesKn: forces, WindKn: kn(1.5),
		SidingPermille: new(analysis.Permille(2)), RoutePermille: new(analysis.Permille(45)),
	}
	return c
}

func TestAWagonsParkingBrakeGetsFiguresAlone(t *testing.T) {
	all := informed(t, handBraked("tsi-wag-parking")).Figures.Balances
	near(t, "empty", *all[0].SteepestPermille, 60, 0.005)
	near(t, "loaded", *all[1].SteepestPermille, 45.35, 0.005)
	if !all[0].ByAdhesion || all[0].ByBrake || !all[1].ByBrake || all[1].ByAdhesion {
		t.Errorf("the limits are %+v", all)
	}
	c := handBraked("sam-f005-parking")
	c.Requirements.Holding.WindKn, c.Loads[1].Resistance = nil, &analysis.Resistance{CKnPerKmh2: 0.00015}
	b := informed(t, c).Figures.Balances[0]
	near(t, "in the wind", *b.SteepestPermille, 53.04, 0.005)
	near(t, "held", b.HeldKn, 12.949, 0.0005)
	near(t, "needed", *b.NeededKn, 2.579, 0.0005)
	if evaluate(t, c).Compliance != nil {
		t.Error("a hauled vehicle has a verdict under 9.2.2")
	}
}

func TestAPoweredVehicleParksWithABogieIsolated(t *testing.T) {
	c := handBraked("sam-f005-parking")
	c.Vehicle.Kind = analysis.MultipleUnit
	wantLacking(t, first(t, c).Lines, "bogies-missing")
	c.Vehicle.Bogies = new(2)
	wantLine(t, first(t, c).Lines[0], analysis.NotMet, 0)
	c.Requirements.Holding.ParkingForcesKn = []analysis.KiloNewtons{20, 20, 0, 5}
	wantLine(t, first(t, c).Lines[0], analysis.Met, 5)
	c.Requirements.Holding.SidingPermille = new(analysis.Permille(20))
	wantLine(t, first(t, c).Lines[0], analysis.NotMet, 5)
	c.Requirements.Apply, c.Requirements.Service = append(c.Requirements.Apply, "sam-f005-tram-train"), analysis.Suburban
	near(t, "a tram's gradient", *first(t, c).Figures.Balances[0].GradientPermille, 80, 0)
	c.Vehicle.Bogies = new(3)
	wantLacking(t, first(t, c).Lines, "bogies-uneven")
}

func TestHoldingOnTheLine(t *testing.T) {
	// On 45 ‰ with the wind, 90 t need 41.19 kN, and 22 t need 11.20 kN.
	c := handBraked("sam-f005-immobilisation")
	c.Requirements.Holding.ScotchesKn = kn(10)
	lines := first(t, c).Lines
	wantLine(t, lines[0], analysis.NotMet, 40)
	near(t, "needed", *lines[0].Limit, 41.19, 0.005)
	wantLine(t, lines[1], analysis.Met, 12.936+10)

	c.Requirements.Holding.RoutePermille = new(analysis.Permille(61))
	wantLacking(t, first(t, c).Lines, "adhesion-missing")
	c.Requirements.Holding.Adhesion = new(0.05)
	lines = first(t, c).Lines
	wantLine(t, lines[0], analysis.NotMet, 22.032)
	if len(lines) != 1 {
		t.Errorf("above 60 ‰ the empty vehicle with scotches has a line: %+v", lines)
	}
	for code, change := range map[string]change{
		"wind-missing":       func(c *analysis.Campaign) { c.Requirements.Holding.WindKn = nil },
		"forces-missing":     func(c *analysis.Campaign) { c.Requirements.Holding.LineForcesKn = nil },
		"gradient-missing":   func(c *analysis.Campaign) { c.Requirements.Holding.RoutePermille = nil },
		"tare-missing":       func(c *analysis.Campaign) { c.Loads[0].State = "" },
		"load-state-missing": func(c *analysis.Campaign) { c.Loads[1].State = "" },
		"axles-missing":      func(c *analysis.Campaign) { c.Vehicle.Axles = nil },
	} {
		c = handBraked("sam-f005-immobilisation")
		change(&c)
		wantLacking(t, first(t, c).Lines, code)
	}
}
