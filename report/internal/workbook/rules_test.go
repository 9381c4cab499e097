package workbook_test

import (
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
)

func TestFormulasTakeTheirConstantsFromTheResult(t *testing.T) {
	t.Parallel()
	e := fixture.Example(analysis.P10Bgu).Evaluate(t)
	e.Rules = analysis.Rules{
		SpeedWindowKmh: 7, GradientFactor: 3.111, LeastValidRuns: 2, LeastValidPct: 66, MostScatterPct: 2.5,
		MostExtremeSigmas: 1.77, LongestCorrectableS: 5.5, MostP10Efficiency: 0.88, GravityMps2: 9.5,
	}
	e.Series[0].GradientLimit.Permille = 9
	b := open(t, written(t, e))
	sheet := "Series " + e.Series[0].ID
	b.wantNumber(place{sheet, "Limit of |V_meas − V_nom|", "Value"}, 7, 0)
	b.wantNumber(place{sheet, "Limit of the gradient", "Value"}, 9, 0)
	for p, want := range map[place]string{
		{sheet, e.Series[0].Runs[0].ID, "Corrected"}:                     "3.111*",
		{sheet, "At least 4 valid tests", "Value"}:                       ">=2,",
		{sheet, "At least 70 % valid", "Value"}:                          ">=66-1E-9",
		{sheet, "Criterion 1", "Value"}:                                  "<=2.5+",
		{sheet, "Limit of the deviation", "Value"}:                       "1.77*",
		{sheet, "Mean corrected for filling time", "Value"}:              "<=5.5+",
		{"Load states", "Efficiency in the test, η_test", "Value"}:       ",0.88)",
		{"Load states", "Braked mass after the P10 correction", "Value"}: "/9.5",
	} {
		cell, _ := b.find(p)
		formula, err := b.GetCellFormula(p.sheet, cell)
		if err != nil || !strings.Contains(formula, want) {
			t.Errorf("%q is %s (%v); want %s in it", p, formula, err, want)
		}
	}
}
