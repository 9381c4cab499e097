package analysis_test

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
)

func kn(value float64) *analysis.KiloNewtons { return new(analysis.KiloNewtons(value)) }

func seconds(value float64) *analysis.Seconds { return new(analysis.Seconds(value)) }

// pfaffRigging is the wagon of R. Pfaff's RailwayBrakeCalculation.
func pfaffRigging() *analysis.Linkage {
	return &analysis.Linkage{
		PressureBar: new(analysis.Bar(3.8)), AreaCm2: new(1295.0), CylinderEfficiency: new(0.98), SpringKn: kn(1.5),
		Ratio: new(0.515 / 0.325 * 8), RatioAfterCentral: new(8.0), AdjusterKn: kn(2), Efficiency: new(0.83),
	}
}

func calculated(t *testing.T, b analysis.BlockBrake) analysis.CalculatedMass {
	t.Helper()
	m, err := b.Calculate()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// The limits of UIC 544-1, as TrainDy's source quotes them.
func TestBrakedMassAtTheEndsOfEachCurve(t *testing.T) {
	for _, c := range []struct {
		blocks       analysis.Brake
		force, wantT float64
	}{{analysis.P10Bg, 5, 0.966}, {analysis.P10Bg, 40, 3.661}, {analysis.P10Bgu, 5, 0.968}, {analysis.P10Bgu, 55, 4.608}} {
		m := calculated(t, analysis.BlockBrake{Blocks: c.blocks, Holders: 1, HolderForceKn: kn(c.force)})
		near(t, string(c.blocks), m.BrakedMassT, c.wantT, 0.0005)
		wantCodes(t, m.Findings, "top-speed-assumed", "wheel-diameter-assumed", "both-sides-assumed")
	}
}

func TestBlockForceFromTheRigging(t *testing.T) {
	b := analysis.BlockBrake{Blocks: analysis.P10Bgu, Holders: 16, Rigging: pfaffRigging()}
	m := calculated(t, b)
	near(t, "ΣF_dyn", m.TotalForceKn, 478.362, 0.0005)
	near(t, "F_dyn", m.HolderForceKn, 29.898, 0.0005)
	b.Holders, b.Rigging.Cylinders = 32, new(2)
	near(t, "two such wagons", calculated(t, b).BrakedMassT, 2*float64(m.BrakedMassT), 1e-9)
}

func TestEachConditionOfTheFactorKIsNamed(t *testing.T) {
	for want, change := range map[string]func(*analysis.BlockBrake){
		"this brake is K":        func(b *analysis.BlockBrake) { b.Blocks = analysis.K },
		"top speed is 141":       func(b *analysis.BlockBrake) { b.MaxSpeedKmh = new(analysis.KmH(141)) },
		"these are of 919 mm":    func(b *analysis.BlockBrake) { b.WheelMm = new(analysis.Millimetres(919)) },
		"these are of 1001 mm":   func(b *analysis.BlockBrake) { b.WheelMm = new(analysis.Millimetres(1001)) },
		"braked on both sides":   func(b *analysis.BlockBrake) { b.BothSides = new(false) },
		"up to 0.91":             func(b *analysis.BlockBrake) { b.Rigging.Efficiency = new(0.92) },
		"5 to 55 kN":             func(b *analysis.BlockBrake) { b.Holders = 8 },
		"5 to 40 kN":             func(b *analysis.BlockBrake) { b.Blocks, b.Holders = analysis.P10Bg, 96 },
		"spring_kn is missing":   func(b *analysis.BlockBrake) { b.Rigging.SpringKn = nil },
		"area_cm2 is 0.1295":     func(b *analysis.BlockBrake) { b.Rigging.AreaCm2 = new(0.1295) },
		"missing or given twice": func(b *analysis.BlockBrake) { b.HolderForceKn = kn(30) },
	} {
		b := analysis.BlockBrake{Blocks: analysis.P10Bgu, Holders: 16, Rigging: pfaffRigging()}
		change(&b)
		if _, err := b.Calculate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

func TestTheLesserOfTestedAndCalculatedStands(t *testing.T) {
	b := analysis.BlockBrake{
		Blocks: analysis.P10Bgu, Holders: 10, HolderForceKn: kn(55),
		MaxSpeedKmh: new(analysis.KmH(140)), WheelMm: new(analysis.Millimetres(920)), BothSides: new(true), TestedT: new(analysis.Tonnes(50)),
	}
	m := calculated(t, b)
	near(t, "with a higher test", m.BrakedMassT, 46.08, 0.005)
	wantCodes(t, m.Findings, "serves-140", "calculated-mass-stands")
	b.TestedT = new(analysis.Tonnes(45))
	m = calculated(t, b)
	near(t, "with a lower test", m.BrakedMassT, 45, 0)
	wantCodes(t, m.Findings, "serves-140", "below-calculated-mass")
}
