package workbook_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	samples "github.com/slipbrake/slipbrake/sample-runs"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

func sampleNamed(t *testing.T, name string) *campaign.Evaluation {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, samples.Campaigns); err != nil {
		t.Fatal(err)
	}
	folder, err := campaign.Open(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	e, err := folder.Evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// everyQuantity is a recorded train with a limit of the user's on each figure, and a slowing series.
func everyQuantity(t *testing.T) *campaign.Evaluation {
	t.Helper()
	d := fixture.Wagon(analysis.P10Bgu)
	d.Vehicle.Axles, d.Vehicle.BrakedAxles, d.Vehicle.PipeDelayS, d.Track.GradientPermille = new(4), new(4), new(analysis.Seconds), new(analysis.Permille(0.5))
	d.Requirements = sampleNamed(t, "multiple-unit").Inputs.Requirements
	d.Requirements.Apply, d.Requirements.Service = nil, analysis.Freight
	d.Requirements.Holding = analysis.Holding{}
	stated := new(analysis.Percent(10))
	d.Series = []analysis.Series{
		{ID: "stop", Load: "laden", SpeedKmh: 60, Test: "train", ResistanceKn: new(analysis.KiloNewtons(2)), AdhesionLengtheningPct: stated},
		{ID: "slowing", Load: "laden", SpeedKmh: 120, FinalSpeedKmh: 80, Test: "train", EquivalentTimeS: new(analysis.Seconds(2))},
		{ID: "watered", Load: "laden", SpeedKmh: 120, FinalSpeedKmh: 80, Test: "train", Rail: "watered", DetergentPct: 1},
	}
	for i := range 4 {
		signals, _ := fixture.Signals(sim.Stop{SpeedKmh: 60 + float64(i)/2}, 20, uint64(i))
		run := d.Record(t, fmt.Sprint("R", i+1), "stop", signals)
		stops, err := analysis.Measure(signals, d.Options("stop"))
		if err != nil {
			t.Fatal(err)
		}
		run.Stop.Profile = stops[0].Profile
		d.Type("slowing", 121, 470+float64(i), 1)
		d.Type("watered", 119, 480+40*float64(i*i), -1)
	}
	limit := func(series string, q analysis.Quantity, band ...analysis.KmH) {
		d.Limits = append(d.Limits, analysis.Limit{Source: "=own", Series: series, Quantity: q, AtMost: new(500.0), BandKmh: band})
	}
	for _, q := range []analysis.Quantity{
		analysis.Distance, analysis.FillingTime, analysis.EquivalentTime, analysis.DryDistance, analysis.HumidDistance, analysis.DegradedDistance,
		analysis.DryDeceleration, analysis.DegradedDeceleration, analysis.Adhesion, analysis.JerkRate, analysis.Overrun, analysis.Lambda,
	} {
		for _, series := range d.Series {
			if limit(series.ID, q); q == analysis.Overrun {
				d.Limits[len(d.Limits)-1].SignallingM = new(analysis.Metres(720))
			}
		}
	}
	limit("stop", analysis.DryDeceleration, 60, 30)
	limit("stop", analysis.DegradedDeceleration, 40, 10)
	return d.Evaluate(t)
}

func TestLibreOfficeRecalculatesTheVerdicts(t *testing.T) {
	t.Parallel()
	unit, distance := sampleNamed(t, "multiple-unit"), place{"Compliance", "Distance with A", "Value"}
	trials := []trial{
		{"wagon", sampleNamed(t, "wagon"), nil, sameValues},
		{"multiple unit", unit, nil, sameValues},
		{"every quantity", everyQuantity(t), nil, sameValues},
		// H doubles to 12 %, so that A is (1 + AE1) · 1.12 in place of (1 + AE1) · 1.06.
		{"more friction lost", unit, map[place]any{{"Performance", "Friction lost in humidity", "Value"}: 24}, func(_, b book) {
			b.wantNumber(distance, *unit.Compliance.Requirements[0].Lines[0].Value*1.12/1.06, 1e-6)
			b.wantSays("Compliance", edited)
		}},
		{"larger wheels", unit, map[place]any{{"Performance", "Wheel diameter when new, d_new", "Value"}: 920}, func(_, b book) {
			b.wantText(place{"Compliance", "Distance with A", "Verdict"}, "NOT MET")
			b.wantSays("Compliance", broken)
		}},
	}
	recalculate(t, trials)
}

func TestEachSampleHasItsComplianceSheet(t *testing.T) {
	t.Parallel()
	for name, limit := range map[string]struct {
		figure string
		value  float64
	}{"wagon": {"Distance in service", 700}, "multiple-unit": {"Distance with A", 1200}} {
		b := open(t, written(t, sampleNamed(t, name)))
		b.wantSays("Compliance", "SIMULATED DATA", "Every requirement named is met")
		b.wantSays("Prediction", "Predicted step by step", "Measured, in service")
		cell, _ := b.find(place{"Compliance", limit.figure, "Margin"})
		if formula, _ := b.GetCellFormula("Compliance", cell); formula == "" {
			t.Errorf("the margin of %s is no formula", name)
		}
		_, value := b.find(place{"Compliance", limit.figure, "Value"})
		var metres float64
		if _, err := fmt.Sscan(value, &metres); err != nil {
			t.Fatal(err)
		}
		b.wantNumber(place{"Compliance", limit.figure, "Margin"}, limit.value-metres, 1e-9)
	}
}
