package calc

import (
	"github.com/slipbrake/slipbrake/analysis/estimate"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

var formulas = []string{"pedelucq", "maison", "sauthoff"}

func estimateForm() Form {
	return Form{
		Name: "estimate", Title: words.Say("Classic estimate of a train's stop (second-hand)"),
		Fields: []Field{
			loadField, seriesField,
			choice("formula", words.Say("Formula"), formulas...).required(),
			field(Number, "speed", words.Say("Speed"), "km/h", "80").required(),
			lambdaField.required(),
			field(Number, "gradient_permille", words.Say("Gradient, positive uphill"), "‰", "-10"),
			field(Count, "axles", words.Say("Axles of the train (Sauthoff)"), "", "60"),
			field(Number, "psi", words.Say("Sauthoff's %s", "Ψ"), "", "1.02"),
			field(Number, "c_i", words.Say("Sauthoff's %s", "C_i"), "", "0.74"),
			field(Number, "c_e", words.Say("Sauthoff's %s", "C_e"), "", "1.06"),
		},
		fill: fillEstimate, solve: solveEstimate,
	}
}

func fillEstimate(j *job) {
	if j.has("series") {
		if s := j.pickSeries(nil); s != nil {
			offerNumber(j, "speed", &s.plan.SpeedKmh, s.place())
			j.offerSeriesLambda(s, false)
		}
	} else if l := j.pickLoad(); l != nil {
		j.offerLambda(l)
	}
	if !j.inputs["lambda_pct"].Source.IsZero() {
		j.note("lambda-of-train", "the λ that was tested is taken for that of the whole train")
	}
}

func solveEstimate(j *job) error {
	train := estimate.Train{
		SpeedKmh: number[units.KmH](j, "speed"), LambdaPct: number[units.Percent](j, "lambda_pct"),
		GradientPermille: number[units.Permille](j, "gradient_permille"),
	}
	formula, err := input.Choose("formula", valueOf[string](j, "formula"), formulas)
	var stop estimate.Stop
	switch formula {
	case "pedelucq":
		stop, err = train.Pedelucq()
	case "maison":
		stop, err = train.Maison()
	case "sauthoff":
		stop, err = train.Sauthoff(estimate.Coefficients{
			Axles: optional[int](j, "axles"),
			Psi:   optional[float64](j, "psi"), Ci: optional[float64](j, "c_i"), Ce: optional[float64](j, "c_e"),
		})
	}
	if err != nil {
		return err
	}
	j.Findings, j.Data = stop.Findings, map[string]any{"formula": formula, "distance_m": stop.DistanceM}
	if formula != "sauthoff" {
		j.unused("axles", "psi", "c_i", "c_e")
	}
	if !j.has("gradient_permille") {
		j.note("gradient-absent", "no gradient is given, so the stop is on the level")
	}
	switch i := train.GradientPermille; {
	case i < 0:
		j.Headline = words.Say("About %.0f m from %g km/h, down a fall of %g ‰", stop.DistanceM, train.SpeedKmh, -i)
	case i > 0:
		j.Headline = words.Say("About %.0f m from %g km/h, up a rise of %g ‰", stop.DistanceM, train.SpeedKmh, i)
	default:
		j.Headline = words.Say("About %.0f m from %g km/h, on the level", stop.DistanceM, train.SpeedKmh)
	}
	return nil
}
