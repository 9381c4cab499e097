package plots_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/fixture"
	"github.com/slipbrake/slipbrake/report/internal/plots"
)

func TestThePredictionIsDrawnBesideTheRuns(t *testing.T) {
	t.Parallel()
	d := fixture.Accepted(t)
	// 1 m/s² from 120 km/h, with 4 s of filling, is 66.7 + 555.6 − 0.7 m, and 0.2 m more for Δt.
	d.Loads[0].Brakes = []analysis.BrakeUnit{{Name: "all", ForceKn: new(analysis.KiloNewtons(58 * 1.04)), DelayS: new(analysis.Seconds), FillingTimeS: new(analysis.Seconds(5))}}
	all := figures(d.Evaluate(t))
	i := slices.IndexFunc(all, func(f *plots.Figure) bool { return f.Name == "prediction-laden-120" })
	if i < 0 {
		t.Fatal("there is no figure of the prediction")
	}
	var texts []string
	drawn := draw(all[i])
	for _, text := range drawn.texts {
		texts = append(texts, text.String)
	}
	for _, want := range []string{"4 s filling): 621.7 m", "The valid runs, as measured", "Measured, corrected to service"} {
		if !strings.Contains(strings.Join(texts, "\n"), want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	var curves int
	for _, path := range drawn.strokes {
		if len(path) > 8 {
			curves++
		}
	}
	if curves < 5 {
		t.Errorf("there are %d curves; want the prediction and at least four runs", curves)
	}
}
