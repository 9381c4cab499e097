package analysis_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// serviceStop has t_e = 2 s and A = 1.15.
func serviceStop(c *analysis.Campaign, isolated string, deceleration float64) {
	trainSeries(c, analysis.Series{
		ID: "s" + isolated, SpeedKmh: 160, Braking: analysis.FullService, EquivalentTimeS: seconds(2),
		AdhesionLengtheningPct: new(analysis.Percent(15)), IsolatedBrakes: isolated, BrakeFailure: isolated != "",
	}, 88.8889+halfSquare/deceleration)
}

func TestAnIsolationCountsOnce(t *testing.T) {
	c := unit("sam-f005-isolated-speed", "sam-f005-aut-160")
	c.Loads[0].Rho = new(1.08)
	wantLacking(t, informed(t, c).Lines, "series-missing")
	serviceStop(&c, "", 1.1)
	wantLacking(t, informed(t, c).Lines, "isolation-missing")
	serviceStop(&c, "bogie 2", 0.75*1.1)
	c.Requirements.RemainingShares = []float64{0.75}
	speeds := informed(t, c).Figures.Speeds
	if len(speeds) != 2 || speeds[0].RemainingShare != 0.75 || speeds[1].RemainingShare != 1 {
		t.Fatalf("the speeds are %+v", speeds)
	}
	for _, s := range speeds {
		near(t, "distance", s.LevelM, 1478.95, 0.005)
		near(t, "level", *s.LevelKmh, 155.52, 0.005)
		near(t, "fall", *s.FallKmh, 148.24, 0.005)
		near(t, "allowed", *s.AllowedKmh, 145, 0)
	}
	c.Requirements.RemainingShares = []float64{0.05}
	if s := informed(t, c).Figures.Speeds[0]; s.AllowedKmh != nil {
		t.Errorf("a brake that is weaker than the fall allows %g km/h", *s.AllowedKmh)
	}
	for code, change := range map[string]change{
		"outside-range":          func(c *analysis.Campaign) { c.Requirements.Apply[1] = "sam-f005-aut-200" },
		"category-missing":       func(c *analysis.Campaign) { c.Requirements.Apply[1] = "filling-time" },
		"watered-series-missing": func(c *analysis.Campaign) { c.Series[0].AdhesionLengtheningPct = nil },
		"series-missing":         func(c *analysis.Campaign) { c.Series[0].Braking = analysis.Emergency },
	} {
		c = unit("sam-f005-isolated-speed", "sam-f005-aut-160")
		c.Requirements.RemainingShares = []float64{0.75}
		serviceStop(&c, "", 1.1)
		change(&c)
		wantLacking(t, informed(t, c).Lines, code)
	}
}

// failedStop has t_e = 1.8 s and A = 1.1.
func failedStop(c *analysis.Campaign, speed analysis.KmH, metres float64) {
	trainSeries(c, analysis.Series{
		ID: "failed", SpeedKmh: speed, EquivalentTimeS: seconds(1.8), AdhesionLengtheningPct: new(analysis.Percent(10)),
		IsolatedBrakes: "bogie 2", BrakeFailure: true,
	}, metres)
}

func TestEachHazardBeginsAtItsThreshold(t *testing.T) {
	for _, row := range []struct {
		category, hazard string
		vehicles         int
		speed            analysis.KmH
		dryM             float64
	}{
		{"aut-160", "ER1", 3, 160, 1400 / 1.1}, {"aut-140-1100", "ER1", 3, 120, 810 / 1.1},
		{"me120", "ER1", 9, 120, 1100 / 1.1}, {"ma80", "ER1", 9, 80, 850 / 1.1},
		{"v200", "ER2", 7, 200, 1.12 * 1940 / 1.1}, {"v200", "ER2", 5, 170, 1.12 * 1340 / 1.1},
		{"v200", "ER1", 7, 160, 1400 / 1.1},
		// V²/2 is 1543.21 m²/s² at 200 km/h, where 1.8 s is 100 m. Table 10 has 0.88 m/s².
		{"aut-200", "ER2", 3, 200, (100 + 1543.21/(0.88*0.88)) / 1.1},
		{"light-engine-100", "ER3", 1, 100, 1250}, {"light-engine-120", "ER3", 1, 120, 1350},
		{"light-engine-100", "ER1", 1, 100, 1000 / 1.1}, {"light-engine-120", "ER1", 1, 120, 1100 / 1.1},
	} {
		for extraM, want := range map[float64]analysis.Verdict{-0.01: analysis.NotReached, 0.01: analysis.Reached} {
			c := unit("sam-f005-hazards", "sam-f005-"+row.category)
			c.Vehicle.Vehicles = &row.vehicles
			if row.vehicles == 1 {
				c.Vehicle.Kind = analysis.Locomotive
			}
			failedStop(&c, row.speed, row.dryM+extraM)
			lines := slices.DeleteFunc(informed(t, c).Lines, func(j analysis.Judgement) bool {
				// A light engine comes under two hazards.
				return row.vehicles == 1 && j.Hazard != row.hazard
			})
			if len(lines) != 1 || lines[0].Hazard != row.hazard || lines[0].Verdict != want {
				t.Errorf("%+v with %g m more has %+v", row, extraM, lines)
			}
		}
	}
}

func TestAFailureNeitherFailsACampaignNorStandsInForATest(t *testing.T) {
	c := aut160()
	c.Requirements.Apply = append(c.Requirements.Apply, "sam-f005-hazards")
	wantLacking(t, informed(t, c).Lines, "series-missing")
	failedStop(&c, 160, 1500)
	r := evaluate(t, c)
	wantFinding(t, r.Compliance.Requirements[0].Findings, "failure-left-out")
	if !r.Passed() || r.Information[0].Lines[0].Verdict != analysis.Reached {
		t.Errorf("the campaign is %s with %+v", r.Compliance.Verdict, r.Information[0].Lines)
	}
	c = unit("sam-f005-aut-160", "sam-f005-hazards")
	failedStop(&c, 160, 900)
	wantLacking(t, first(t, c).Lines[:1], "series-missing")
	c = unit("sam-f005-aut-160", "sam-f005-hazards")
	failedStop(&c, 120, 900)
	wantLacking(t, informed(t, c).Lines, "no-row")
}

func TestEmergencyIsHeldAgainstEveryServiceSeriesLikeIt(t *testing.T) {
	c := aut160()
	c.Requirements.Apply = []string{"sam-f005-emergency-service"}
	trainSeries(&c, analysis.Series{ID: "isolated", SpeedKmh: 160, IsolatedBrakes: "bogie 2"}, 1200)
	trainSeries(&c, analysis.Series{ID: "again", SpeedKmh: 160, Braking: analysis.FullService}, 899)
	var got []string
	for _, j := range first(t, c).Lines {
		got = append(got, j.Series+" "+j.Against+" "+string(j.Verdict))
	}
	if want := []string{"e s met", "e again not-met", "e1 s1 met"}; !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
	c.Runs = c.Runs[:len(c.Runs)-1]
	wantLacking(t, first(t, c).Lines, "series-not-accepted")
	wantLacking(t, first(t, unit("sam-f005-emergency-service")).Lines, "series-missing")
}

// Each unit has discs and slide protection. The letters are its verdict with 2 to 14 bogies: X is not admitted,
// R reserved, M met and ? not assessed.
func TestTable7(t *testing.T) {
	const suburban = "140-1100 140-1000 140-900 120-740"
	for _, row := range []struct {
		categories  string
		trackBrakes int
		fitted      string
		margin      *bool
		want        string
	}{
		{"220", 0, "ep-brake locked-axle-detection", nil, "XXXXRRRRRRRMM"},
		{"220", 0, "ep-brake", nil, "XXXXRRRRRRRRR"},
		{"200", 2, "ep-brake strong-track-brakes", nil, "XXRRMMMMMMMMM"},
		{"200", 2, "none", nil, "XXRRRRMMMMMRR"},
		{"200", 1, "blocks strong-track-brakes", nil, "XXRRRRMMMMMRR"},
		{"160", 2, "", nil, "RRMMMM???????"},
		{"160", 1, "", nil, "RR???????????"},
		{"160", 1, "ep-brake", nil, "RRRRRRMMMMMMM"},
		{"140-1300", 1, "blocks", nil, "MRMMMMMMMMMMM"},
		{"140-1300", 1, "none", nil, "MRRRRRMMMMMMM"},
		{"140-1300", 2, "none", nil, "MMMMMMMMMMMMM"},
		{suburban, 4, "end-track-brakes combined-trailers", new(false), "XXRRMMMMMMMMM"},
		{suburban, 4, "end-track-brakes combined-trailers", new(true), "XXRRRMMMMMMMM"},
		{suburban, 4, "end-track-brakes", nil, "XXRR?MRRRRRMM"},
		{suburban, 0, "strong-blocks combined-trailers", new(false), "XXRRRRMMMMMMM"},
		{suburban, 0, "strong-blocks combined-trailers", new(true), "XXRRRRRRRRRMM"},
		{suburban, 1, "blocks combined-trailers", new(false), "XXRRRRRRRRRMM"},
		{"120-1000", 1, "none", nil, "MRRRMMMMMMMMM"},
		{"120-1000", 0, "blocks", nil, "MMMMMMMMMMMMM"},
	} {
		letters := map[analysis.Verdict]string{
			analysis.NotAdmitted: "X", analysis.Reserved: "R", analysis.Met: "M", analysis.NotAssessed: "?",
		}
		for category := range strings.FieldsSeq(row.categories) {
			var got strings.Builder
			for bogies := 2; bogies <= 14; bogies++ {
				c := unit("sam-f005-equipment", "sam-f005-aut-"+category)
				c.Vehicle.Bogies, c.Vehicle.SlideProtection = &bogies, new(true)
				c.Requirements.Table7 = analysis.Table7{
					TrackBrakeBogies: new(min(bogies, row.trackBrakes)), Fitted: strings.Fields(row.fitted),
					AvailabilityMargin: row.margin,
				}
				got.WriteString(letters[first(t, c).Verdict])
			}
			if got.String() != row.want {
				t.Errorf("AUT %s with %d and %q is %s; want %s", category, row.trackBrakes, row.fitted, &got, row.want)
			}
		}
	}
}

func TestWhatIsNotAppliedIsNamedAsFarAsItConcernsTheVehicle(t *testing.T) {
	s1, s2 := freight("tsi-wag-s1", "tsi-wag-parking"), freight("tsi-wag-s2", "sam-f005-wagon-100")
	coach := unit("sam-f005-jerk")
	s1.Vehicle.LoadDevice, s2.Vehicle.LoadDevice = analysis.EmptyLoaded, analysis.VariableLoad
	coach.Vehicle.Kind = analysis.Coach
	s1.Loads, s2.Loads = coach.Loads, coach.Loads
	for want, c := range map[string]analysis.Campaign{
		"slide-protection changeover axle-loads descent":                                   s1,
		"slide-protection axle-loads descent parking modane":                               s2,
		"modane immobilisation parking isolated-speed hazards emergency-service equipment": unit("sam-f005-aut-160"),
		"modane immobilisation parking hazards emergency-service equipment":                unit("sam-f005-aut-200"),
		"modane coach-lambda": coach,
		"":                    unit("filling-time"),
	} {
		var names []string
		for _, info := range evaluate(t, c).Information {
			for _, f := range info.Findings {
				if f.Code == "not-applied" {
					names = append(names, strings.Split(f.Message, `"`)[1])
				}
			}
		}
		if got := strings.NewReplacer("tsi-wag-", "", "sam-f005-", "").Replace(strings.Join(names, " ")); got != want {
			t.Errorf("%q leaves out %q; want %q", c.Requirements.Apply, got, want)
		}
	}
}

func TestFurtherSettingsAreChecked(t *testing.T) {
	for key, change := range map[string]change{
		"tare_t":            func(c *analysis.Campaign) { c.Vehicle.TareT = new(analysis.Tonnes(22)) },
		"changeover_mass_t": func(c *analysis.Campaign) { c.Vehicle.ChangeoverMassT = new(analysis.Tonnes(47)) },
		"adhesion":          func(c *analysis.Campaign) { c.Requirements.Holding.Adhesion = new(0.15) },
		"parking_forces_kn": func(c *analysis.Campaign) {
			c.Requirements.Holding.ParkingForcesKn = make([]analysis.KiloNewtons, 5)
		},
		"line_forces_kn": func(c *analysis.Campaign) {
			c.Requirements.Holding.LineForcesKn = []analysis.KiloNewtons{20000}
		},
		"route_permille": func(c *analysis.Campaign) {
			c.Requirements.Holding.RoutePermille = new(analysis.Permille(-35))
		},
		"remaining_shares":   func(c *analysis.Campaign) { c.Requirements.RemainingShares = []float64{75} },
		"descent_categories": func(c *analysis.Campaign) { c.Requirements.DescentCategories = []string{"ME110"} },
		"fitted":             func(c *analysis.Campaign) { c.Requirements.Table7.Fitted = []string{"none", "blocks"} },
		"brake_failure":      func(c *analysis.Campaign) { c.Series[0].BrakeFailure = true },
	} {
		c := handBraked()
		change(&c)
		if refusal, is := errors.AsType[*analysis.InputError](c.Check()); !is || !strings.HasSuffix(refusal.Key, key) {
			t.Errorf("a bad %s gives %v", key, c.Check())
		}
	}
}
