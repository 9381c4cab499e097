package descent

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/units"
)

func duty(t *testing.T, c Case) Duty {
	t.Helper()
	d, err := c.Duty()
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 0.000501) {
		t.Errorf("%s is %v; want %v", what, got, want)
	}
}

func TestTheReferenceCase(t *testing.T) {
	s := duty(t, Case{Line: "TSI", MassT: 22.5, Wheels: 2, LambdaPct: new(units.Percent(120))}).Slopes[0]
	near(t, "the power", s.PowerKw, 45.065)
	near(t, "the time", s.DurationMin, 34.286)
	near(t, "the energy", s.EnergyMJ, 92.705)
	near(t, "the constant power", ReferenceKw, 45.065)
	near(t, "the constant time", ReferenceMin, 34.286)
}

func modane() Case {
	return Case{Line: Modane, Category: "me100", DynamicBrake: true, MassT: 90, Wheels: 8}
}

func TestModane(t *testing.T) {
	c := modane()
	c.Rho, c.Stop = new(1.04), func(int, Slope) *units.Metres { return new(units.Metres(450)) }
	s := duty(t, c).Slopes
	near(t, "the first power", s[0].PowerKw, 45.984)
	near(t, "the first time", s[0].DurationMin, 14)
	near(t, "the second power", s[1].PowerKw, 34.335)
	near(t, "the second time", s[1].DurationMin, 9.429)
	near(t, "the stop", *s[1].StopMJ, 3.404)
}

func TestAStopIsPredictedOnTheSteepestFall(t *testing.T) {
	// With ρ = 1.962, 40 ‰ pull with 0.2 m/s²: 40.4 m in 2 s, and then 20.4² / 1.6.
	s := Slope{SpeedKmh: 72, FallPermille: 35, SteepestPermille: 40}
	near(t, "the stop", float64(*s.StopWith(1, 2, 1.962)), 300.5)
	if s.StopWith(0.2, 2, 1.962) != nil {
		t.Error("a brake that only balances the fall stops nothing")
	}
}

func TestABetterBrakedVehicleTakesMore(t *testing.T) {
	c := modane()
	c.LambdaPct = new(units.Percent(90))
	near(t, "the power at 90 against 60 %", duty(t, c).Slopes[0].PowerKw, 1.5*45.984375)
	c.TrainLengthM = new(units.Metres(751))
	near(t, "k against 73 %", duty(t, c).K, 90.0/73)
	c.LambdaPct = new(units.Percent(50))
	near(t, "k of a weak vehicle", duty(t, c).K, 1)
	c.Category, c.LambdaPct = "V200", new(units.Percent(162))
	near(t, "k against 135 %", duty(t, c).K, 1.2)
}

func TestResistanceRelievesTheBrakeAndNeverDrivesIt(t *testing.T) {
	c := modane()
	c.Resistance = func(v units.KmH) units.KiloNewtons { return units.KiloNewtons(v / 4) }
	s := duty(t, c).Slopes
	near(t, "the first force", float64(s[0].ForceKn), 22.0725-15)
	near(t, "the second power", s[1].PowerKw, 0)
}

func TestTheSpeeds(t *testing.T) {
	// Modane, Porté-Puymorens and Capvern; with the dynamic brake, and then without.
	for names, want := range map[string]string{
		"V120 V140 V160":    "[80 95][50][100 100] [80 95][50][50 80]",
		"V200 MV160 E20N":   "[80 95][][] [80 95][][]",
		"ME100 ME120 ME140": "[60 70][40][50 70] [40 70][35][35 40]",
		"MA100":             "[50 70][40][50 60] [40 70][35][35 40]",
		"MA90":              "[50 60][40][40 50] [40 60][35][35 40]",
		"MA80":              "[40 50][40][40 40] [40 50][35][35 40]",

		"E32C E30C E20C aut-220":                          "[90 100][][100 100] [90 100][][100 100]",
		"B16C T16C E16C T14C E14C E14F T12C":              "[90 100][60][100 100] [90 100][60][100 100]",
		"E16N E14N E14P E14Q E14R T14N E12N aut-140-1100": "[80 95][50][100 100] [80 95][50][100 100]",
		"aut-160 aut-140-900":                             "[][][100 100] [][][100 100]",
		"E12Q tram-train":                                 "[][][] [][][]",
	} {
		for name := range strings.FieldsSeq(names) {
			got := speedsOn(name, true) + " " + speedsOn(name, false)
			if got != want {
				t.Errorf("%s: got %s; want %s", name, got, want)
			}
		}
	}
}

func speedsOn(category string, dynamic bool) (all string) {
	for _, line := range []string{"Modane", "Porté-Puymorens", "capvern"} {
		d, _ := Case{Line: line, Category: category, DynamicBrake: dynamic, MassT: 50, Wheels: 8}.Duty()
		var speeds []units.KmH
		for _, s := range d.Slopes {
			speeds = append(speeds, s.SpeedKmh)
		}
		all += fmt.Sprint(speeds)
	}
	return all
}

func TestAHeavyPassengerTrainAtCapvern(t *testing.T) {
	for _, c := range []struct {
		Case
		want units.KmH
	}{
		{Case{MassT: 50, TrainMassT: new(units.Tonnes(850)), DynamicBrake: true}, 100},
		{Case{MassT: 50, TrainMassT: new(units.Tonnes(851)), DynamicBrake: true}, 70},
		{Case{MassT: 50, TrainMassT: new(units.Tonnes(851))}, 70},
		{Case{MassT: 900, DynamicBrake: true}, 70},
	} {
		c.Line, c.Category, c.Wheels = Capvern, "V160", 8
		if got := duty(t, c.Case).Slopes[1].SpeedKmh; got != c.want {
			t.Errorf("%+v: %g km/h", c, got)
		}
	}
}

func TestTheTypeTestIsTheLowerOnABoundary(t *testing.T) {
	powers := map[units.Millimetres]float64{679: 0, 680: 38, 760: 38, 761: 42.5, 840: 42.5, 841: 50, 1000: 50, 1001: 0}
	for mm, want := range powers {
		if got, isListed := TypeTestKw(mm); got != want || isListed != (want > 0) {
			t.Errorf("%g mm: %g kW", mm, got)
		}
	}
}
