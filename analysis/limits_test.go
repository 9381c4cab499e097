package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

// The expected limits are typed from the tables a second time, and in another shape than the code's.

// limitsOf prints the first requirement of a campaign that has no runs. Each stop is E (emergency),
// S (service) or D (direct) with its speeds, followed by its limits.
func limitsOf(t *testing.T, c analysis.Campaign) string {
	t.Helper()
	letters := map[analysis.Quantity]string{
		analysis.Distance: "s", analysis.Lambda: "λ", analysis.DryDistance: "dry", analysis.HumidDistance: "humid", analysis.DegradedDistance: "s",
		analysis.EquivalentTime: "t", analysis.DegradedDeceleration: "a", analysis.DryDeceleration: "nominal",
	}
	signs := map[analysis.Bound]string{analysis.AtLeast: "≥", analysis.AtMost: "≤", analysis.Below: "<"}
	var parts []string
	var last string
	for _, j := range evaluate(t, c).Compliance.Requirements[0].Lines {
		if j.Verdict == analysis.Met {
			t.Errorf("%+v is met with no run", j)
		}
		if j.Limit == nil {
			parts = append(parts, string(j.Verdict))
			continue
		}
		stop := strings.TrimSuffix(fmt.Sprintf("%.1s%g-%g", strings.ToUpper(string(j.Braking)), j.SpeedKmh, j.FinalSpeedKmh), "-0")
		if stop != last && j.SpeedKmh > 0 {
			parts, last = append(parts, stop), stop
		}
		limit := fmt.Sprintf("%s%s%.4g", letters[j.Quantity], signs[j.Bound], *j.Limit)
		if j.Band != nil {
			limit += fmt.Sprintf("(to %g)", j.Band.ToKmh)
		}
		parts = append(parts, limit)
	}
	return strings.Join(parts, " ")
}

func TestTables9To11(t *testing.T) {
	const (
		aut160, aut1300, aut1000 = " S160 s<1400 nominal≥0.93", " S140 s<1300 nominal≥0.93", " S120 s<1000 nominal≥0.83"
		rer1100                  = " S140 s<1100 nominal≥0.9 S120 s<810 nominal≥0.9"
		rer740                   = " S120 s<740 nominal≥0.93"
		rer1000                  = " S140 s<1000 nominal≥0.93" + rer740
		rer900                   = " S140 s<900 nominal≥1.05 S120 s<670 nominal≥1.05"
		aut220                   = " S220-160 s<1400 nominal≥1.05 S160 s≤1320 nominal≥1.05"
		aut200                   = " S200-160 s<1220 nominal≥0.79 S160 s≤1320 nominal≥0.98"
	)
	for _, row := range []struct {
		name        string
		least, most int
		want        string
	}{
		{"aut-160", 2, 3, "E160 s≤1160 t≤3 a≥0.9" + aut160},
		{"aut-160", 4, 5, "E160 s≤1200 t≤3 a≥0.87" + aut160},
		{"aut-160", 6, 7, "E160 s≤1230 t≤3 a≥0.85" + aut160},
		{"aut-160", 8, 30, "E160 s≤1250 t≤3 a≥0.83" + aut160},
		{"aut-140-1300", 2, 3, "E140 s≤1080 t≤3 a≥0.74" + aut1300},
		{"aut-140-1300", 4, 5, "E140 s≤1100 t≤3 a≥0.72" + aut1300},
		{"aut-140-1300", 6, 7, "E140 s≤1140 t≤3 a≥0.7" + aut1300},
		{"aut-140-1300", 8, 30, "E140 s≤1160 t≤3 a≥0.69" + aut1300},
		{"aut-140-1100", 2, 3, "not-admitted"},
		{"aut-140-1100", 4, 5, "E140 s≤940 t≤2 a≥0.84 E120 s≤690 t≤2 a≥0.84 E60 s≤170 t≤2 a≥0.89" + rer1100},
		{"aut-140-1100", 6, 7, "E140 s≤960 t≤2 a≥0.82 E120 s≤710 t≤2 a≥0.82 E60 s≤175 t≤2 a≥0.87" + rer1100},
		{"aut-140-1100", 8, 30, "E140 s≤980 t≤2 a≥0.8 E120 s≤720 t≤2 a≥0.8 E60 s≤178 t≤2 a≥0.85" + rer1100},
		{"aut-140-1000", 2, 3, "not-admitted"},
		{"aut-140-1000", 4, 5, "E140 s≤855 t≤1.5 a≥0.92 E120 s≤630 t≤1.5 a≥0.92" + rer1000},
		{"aut-140-1000", 6, 7, "E140 s≤880 t≤1.5 a≥0.9 E120 s≤650 t≤1.5 a≥0.9" + rer1000},
		{"aut-140-1000", 8, 30, "E140 s≤890 t≤1.5 a≥0.88 E120 s≤660 t≤1.5 a≥0.88" + rer1000},
		{"aut-120-740", 2, 3, "not-admitted"},
		{"aut-120-740", 4, 5, "E120 s≤630 t≤1.5 a≥0.92" + rer740},
		{"aut-120-740", 6, 7, "E120 s≤650 t≤1.5 a≥0.9" + rer740},
		{"aut-120-740", 8, 30, "E120 s≤660 t≤1.5 a≥0.88" + rer740},
		{"aut-140-900", 2, 3, "not-admitted"},
		{"aut-140-900", 4, 5, "E140 s≤770 t≤1.5 a≥1.03 E120 s≤570 t≤1.5 a≥1.03" + rer900},
		{"aut-140-900", 6, 7, "E140 s≤790 t≤1.5 a≥1 E120 s≤580 t≤1.5 a≥1" + rer900},
		{"aut-140-900", 8, 30, "E140 s≤800 t≤1.5 a≥0.98 E120 s≤590 t≤1.5 a≥0.98" + rer900},
		{"aut-120-1000", 2, 3, "E120 s≤830 t≤3 a≥0.71" + aut1000},
		{"aut-120-1000", 4, 5, "E120 s≤855 t≤3 a≥0.69" + aut1000},
		{"aut-120-1000", 6, 7, "E120 s≤880 t≤3 a≥0.67" + aut1000},
		{"aut-120-1000", 8, 30, "E120 s≤890 t≤3 a≥0.66" + aut1000},
		{"tram-train", 2, 30, "E100 s≤300 t≤0.85 a≥1.35 a≥1.19(to 70) E70 s≤130 t≤0.85 a≥1.57 S100 s<520 nominal≥1 nominal≥0.86(to 70) S70 s<230 nominal≥1.21"},
		{"aut-220", 2, 5, "not-admitted"},
		{"aut-220", 6, 12, "E230 s≤2200 t≤3 a≥0.98 a≥0.98(to 170) E170 s≤1230 t≤3 a≥0.98" + aut220},
		{"aut-220", 13, 30, "E230 s≤2260 t≤3 a≥0.96 a≥0.96(to 170) E170 s≤1260 t≤3 a≥0.96" + aut220},
		{"aut-200", 2, 3, "not-admitted"},
		{"aut-200", 4, 7, "E210 s≤2080 t≤3 a≥0.86 a≥0.86(to 170) E200 s≤1860 t≤3 a≥0.88 E170 s≤1200 t≤3 a≥1" + aut200},
		{"aut-200", 8, 30, "E210 s≤2180 t≤3 a≥0.81 a≥0.81(to 170) E200 s≤1940 t≤3 a≥0.83 E170 s≤1250 t≤3 a≥0.95" + aut200},
	} {
		for _, bogies := range []int{row.least, row.most} {
			c := unit("sam-f005-" + row.name)
			c.Vehicle.Bogies, c.Requirements.Service = &bogies, analysis.Suburban
			if got := limitsOf(t, c); got != row.want {
				t.Errorf("%s with %d bogies:\n got %s\nwant %s", row.name, bogies, got, row.want)
			}
		}
	}
}

func TestTablesA21AndA22(t *testing.T) {
	// s_u with 1 to 7 vehicles, and then beyond the length. R is reserved, and – no row.
	for _, row := range []struct {
		name              string
		kmh, lengthM, sms int
		su                string
	}{
		{"v160", 160, 450, 1400, "R R R R 1250 1250 1270 1300"},
		{"v140", 140, 450, 1300, "R R 1140 1160 1160 1160 1180 1200"},
		{"v120", 120, 450, 1000, "R R 880 890 890 890 910 920"},
		{"mv160", 160, 550, 1400, "R R R R 1250 1250 1270 1300"},
		{"me140", 140, 550, 1300, "– R 1140 1160 1160 1160 1180 1200"},
		{"me120", 120, 550, 1100, "– R 965 980 980 980 1000 1030"},
		{"me100", 100, 550, 1000, "– 855 880 890 890 890 910 920"},
		{"hlp120", 120, 550, 1100, "humid≤920 940 965 980 – – – –"},
		{"hlp100", 100, 550, 1000, "humid≤830 855 880 890 – – – –"},
		{"ma100", 100, 550, 1150, "– 1020 1020 1020 1020 1020 1040 1060"},
		{"ma90", 90, 550, 1000, "– 900 900 900 900 900 910 950"},
		{"ma80", 80, 550, 850, "– 760 760 760 760 760 770 800"},
	} {
		for i, su := range strings.Fields(row.su) {
			c := unit("sam-f005-" + row.name)
			c.Vehicle.Vehicles, c.Vehicle.LengthM = new(i+1), new(analysis.Metres(row.lengthM+i/7))
			want := fmt.Sprintf("E%d s≤%s S%[1]d s<%[3]d", row.kmh, su, row.sms)
			switch want = strings.Replace(want, "s≤humid", "humid", 1); su {
			case "–":
				want = "not-assessed"
			case "R":
				want = fmt.Sprintf("reserved S%d s<%d", row.kmh, row.sms)
			}
			if got := limitsOf(t, c); got != want {
				t.Errorf("%s with %d vehicles:\n got %s\nwant %s", row.name, i+1, got, want)
			}
		}
	}
	const typeB = "E200 s≤2030 E170 s≤1340 S200-160 s<1320 E160 s≤1190 S160 s≤1400"
	for vehicles, want := range map[int]string{4: "not-assessed", 5: typeB, 6: typeB, 7: "E200 s≤1940 E170 s≤1250 S200-160 s<1220 E160 s≤1110 S160 s≤1320"} {
		c := unit("sam-f005-v200")
		if c.Vehicle.Vehicles = &vehicles; limitsOf(t, c) != want {
			t.Errorf("V200 with %d vehicles:\n got %s\nwant %s", vehicles, limitsOf(t, c), want)
		}
	}
}

func TestLocomotiveLimits(t *testing.T) {
	for _, row := range [][3]string{
		{"locomotive-passenger-200", "", "E200 dry≤1940"},
		{"locomotive-passenger-160", "", "E160 dry≤1250"},
		{"locomotive-freight-160", "", "E160 dry≤1250"},
		{"locomotive-140", "", "E140 dry≤1140"},
		{"locomotive-passenger-120", "", "E120 dry≤880"},
		{"locomotive-freight-120", "", "E120 dry≤940"},
		{"locomotive-freight-100", "", "E100 dry≤855"},
		{"light-engine-100", "", "E100 humid≤830 D30 humid≤60 not-assessed"},
		{"light-engine-100", "shunting", "E100 humid≤830 D30 humid≤60"},
		{"light-engine-100", "service", "E100 humid≤830 D30 humid≤60 D100 humid≤1000"},
		{"light-engine-100", "emergency", "E100 humid≤830 D30 humid≤60 D100 humid≤830"},
		{"light-engine-120", "service", "E120 humid≤920 D30 humid≤60 D120 humid≤1100"},
		{"light-engine-120", "emergency", "E120 humid≤920 D30 humid≤60 D120 humid≤920"},
	} {
		c := unit("sam-f005-" + row[0])
		if got := limitsOf(t, c); got != "not-assessed" {
			t.Errorf("a multiple unit is judged as a locomotive: %s", got)
		}
		if c.Vehicle.Kind, c.Requirements.DirectBrake = analysis.Locomotive, row[1]; limitsOf(t, c) != row[2] {
			t.Errorf("%s:\n got %s\nwant %s", row[0], limitsOf(t, c), row[2])
		}
	}
}

// tabledWagon has four axles, and a load state of each kind.
func tabledWagon(brake analysis.Brake, loadedT analysis.Tonnes, apply ...string) analysis.Campaign {
	c := wagon(brake)
	c.Series, c.Runs, c.Requirements.Apply, c.Vehicle.Axles, c.Vehicle.LoadDevice = nil, nil, apply, new(4), analysis.VariableLoad
	if slices.Contains(apply, "tsi-wag-s1") {
		c.Vehicle.LoadDevice = analysis.EmptyLoaded
	}
	c.Loads = []analysis.Load{{ID: "empty", State: analysis.Empty, MassT: 22}, {ID: "between", State: analysis.Transition, MassT: 40}, {ID: "laden", State: analysis.Loaded, MassT: loadedT}}
	return c
}

func TestTablesC3And4(t *testing.T) {
	const (
		empty100 = "E100 s≤480 λ≥100 s≥390 λ≤125"
		empty120 = "E120 s≤700 λ≥100 s≥580 λ≤125"
		s1Rest   = " E100 s≤810 λ≥55 s≥390 λ≤125 s≤700 λ≥65 s≥480 λ≤100"
	)
	for _, row := range []struct {
		c    analysis.Campaign
		want string
	}{
		{tabledWagon(analysis.K, 60, "tsi-wag-s1"), "E100 s≤700 λ≥65 s≥390 λ≤125 " + empty120 + s1Rest},
		{tabledWagon(analysis.LL, 60, "tsi-wag-s1"), "E100 s≤700 λ≥65 s≥390 λ≤130 E120 s≤700 λ≥100 s≥580 λ≤130" + s1Rest},
		{tabledWagon(analysis.P10Bg, 60, "tsi-wag-s2"), empty100 + " " + empty120 + " E100 s≤700 λ≥65 s≥480 λ≤100"},
		// 16.5 kN on 22.5 t is 0.7333 m/s²: 55.6 + 526.1 m.
		{tabledWagon(analysis.K, 90, "tsi-wag-s2"), empty100 + " " + empty120 + " E100 s≤700 λ≥65 s≥581.6 λ≤80.85"},
		{tabledWagon(analysis.K, 72, "tsi-wag-ss"), empty100 + " " + empty120 + " s≤700 λ≥100 λ≤125"},
		// 16 kN on 20 t is 0.8 m/s²: 66.7 + 694.4 m.
		{tabledWagon(analysis.K, 80, "tsi-wag-ss"), empty100 + " " + empty120 + " s≤761.1 λ≥90.88 λ≤125"},
		{tabledWagon(analysis.K, 60, "sam-f005-wagon-100", "tsi-wag-s2"), empty100 + " s≤700 λ≥65 s≥480 λ≤100"},
		{tabledWagon(analysis.K, 72, "sam-f005-wagon-120", "tsi-wag-s2"), empty120 + " E100 λ≥100 λ≥100 λ≥100"},
		{tabledWagon(analysis.K, 72, "sam-f005-wagon-140", "tsi-wag-s2"), empty120 + strings.Repeat(" E100 λ≥100 E140 λ≥100", 3)},
		// The last line asks for a load state of 18 t an axle.
		{tabledWagon(analysis.K, 90, "sam-f005-wagon-120", "tsi-wag-s2"), empty120 + " E100 λ≥100 λ≥100 λ≥100"},
		{tabledWagon(analysis.K, 72, "sam-f005-wagon-160"), "λ≥130 λ≥130 λ≥130"},
		{tabledWagon(analysis.K, 72, "sam-f005-wagon-200"), "reserved"},
	} {
		if got := limitsOf(t, row.c); got != row.want {
			t.Errorf("%v at %g t:\n got %s\nwant %s", row.c.Requirements.Apply, row.c.Loads[2].MassT, got, row.want)
		}
	}
}

// Table C.3 gives each distance again as a deceleration, with t_e = 2 s.
func TestTableC3AgreesWithItsDecelerations(t *testing.T) {
	tabled := map[[2]float64]float64{{100, 700}: 0.60, {100, 390}: 1.15, {100, 810}: 0.51, {100, 480}: 0.91, {120, 700}: 0.88, {120, 580}: 1.08}
	for _, j := range evaluate(t, tabledWagon(analysis.K, 60, "tsi-wag-s1")).Compliance.Requirements[0].Lines {
		if v := float64(j.SpeedKmh) / 3.6; j.Quantity == analysis.Distance {
			near(t, "deceleration", v*v/(2*(*j.Limit-2*v)), tabled[[2]float64{float64(j.SpeedKmh), *j.Limit}], 0.005)
		}
	}
}

func TestAWagonFor160MustBeTestedForIt(t *testing.T) {
	c := tabledWagon(analysis.K, 72, "sam-f005-wagon-160")
	for _, line := range evaluate(t, c).Compliance.Requirements[0].Lines {
		wantUnassessed(t, line, "top-speed-lower")
	}
}
