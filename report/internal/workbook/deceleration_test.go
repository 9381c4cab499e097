package workbook_test

import (
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

func TestARunsDecelerationsFollowItsDistance(t *testing.T) {
	t.Parallel()
	d := fixture.Wagon(analysis.P10Bgu)
	d.Runs = []analysis.Run{{
		ID: "A", Series: d.Series[0].ID, SpeedKmh: new(analysis.KmH(108)), DistanceM: new(analysis.Metres(600)),
		EquivalentTimeS: new(analysis.Seconds(10.0 / 3)), Stop: &analysis.Stop{Usable: true, CylinderBar: new(analysis.Bar(3.75))},
	}}
	b := open(t, written(t, d.Evaluate(t)))
	mean, builtUp := place{series120, "A", "Mean deceleration"}, place{series120, "A", "Built-up deceleration"}
	b.wantNumber(place{series120, "A", "Cylinder"}, 3.75, 0)
	b.wantNumber(mean, 900.0/1200, 1e-9)
	b.wantNumber(builtUp, 900.0/1000, 1e-9)

	distance, _ := b.find(distanceOf("A"))
	if err := b.SetCellValue(series120, distance, 1000); err != nil {
		t.Fatal(err)
	}
	for at, want := range map[place]string{mean: "0.450", builtUp: "0.500"} {
		cell, _ := b.find(at)
		if got, err := b.CalcCellValue(series120, cell, excelize.Options{}); err != nil || got != want {
			t.Errorf("over 1000 m, %q is %q; want %s: %v", at, got, want, err)
		}
	}
}
