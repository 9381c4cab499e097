package calc

import (
	"errors"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
)

// AnnexForms lists the calculations of Annex S. Their commands have flags and JSON of their own, so they are not
// among [Forms].
func AnnexForms() []Form { return []Form{lambdaForm(), brakedMassForm()} }

// Run is [Run] for this form, whatever the request names.
func (f Form) Run(r Request) (Answer, error) { return newJob(f, r).run() }

func lambdaForm() Form {
	return Form{
		Name: "lambda", Title: words.Say("Braked mass percentage and braking distance (Annex S, Table S1)"),
		Fields: []Field{
			seriesField,
			field(Number, "speed", words.Say("Nominal speed"), "km/h", "120").required(),
			field(Number, "distance", words.Say("Corrected mean distance"), "m", "700"),
			lambdaField,
			field(Number, "mass_t", words.Say("Mass"), "t", "58"),
			field(Switch, "train", words.Say("Curves for a whole train"), "", ""),
		},
		fill: fillLambda, solve: solveLambda,
	}
}

func fillLambda(j *job) {
	if !j.has("series") {
		return
	}
	s := pick(j, "series", j.allSeries(), func(s series) string { return s.plan.ID })
	if s == nil {
		return
	}
	if s.result.Curve == nil {
		j.refuse(input.Refuse("series", "is %q, which has no λ from a curve; choose another", s.plan.ID))
		return
	}
	offerNumber(j, "speed", &s.plan.SpeedKmh, s.place())
	j.offer("train", s.result.Curve.Train, s.place())
	for _, l := range j.loads() {
		if l.plan.ID == s.plan.Load {
			j.offerMass(&l)
		}
	}
	source := s.place()
	isRaw := j.request.Campaign.TakesP10Correction && !s.plan.IsTrain()
	if isRaw {
		source = words.Say("%s, before the P10 correction", source)
	}
	isTaken := !j.has("lambda_pct") && offerNumber(j, "distance", s.result.CorrectedMeanM, source)
	if isTaken && (isRaw || s.result.Provisional) {
		j.provisional("distance")
	}
}

func solveLambda(j *job) error {
	curve, err := j.curve()
	if err != nil {
		return err
	}
	distance, lambda := number[analysis.Metres](j, "distance"), optional[analysis.Percent](j, "lambda_pct")
	if j.has("distance") == (lambda != nil) {
		return input.Refuse("distance", "or else λ is needed; give one of the two")
	}
	if err := input.Optional("lambda_pct", lambda, input.LambdaPct); err != nil {
		return err
	}
	if lambda != nil {
		distance = curve.Distance(*lambda)
	}
	r, err := curve.Read(distance, optional[analysis.Tonnes](j, "mass_t"))
	if err != nil {
		return byField(err)
	}
	j.Findings = r.Findings
	j.Headline = words.Say("λ = %.1f %% for %.1f m from %g km/h", r.LambdaPct, r.DistanceM, r.SpeedKmh)
	if r.BrakedMassT != nil {
		j.figure(words.Say("Braked mass"), amount(r.BrakedMassT, 1, "t"))
	}
	j.figure(words.Say("Formula"), words.Say("λ = %g / s − %g", curve.C, curve.D))
	if j.inputs["distance"].Source.IsZero() {
		j.note("uncorrected", "the distance is taken as it stands, with none of the corrections of S.3.2")
	}
	return nil
}

func (j *job) curve() (analysis.Curve, error) {
	curves, curveAt := analysis.Curves, analysis.CurveAt
	if valueOf[bool](j, "train") {
		curves, curveAt = analysis.TrainCurves, analysis.TrainCurveAt
	}
	speed := number[analysis.KmH](j, "speed")
	if curve, isListed := curveAt(speed); isListed {
		return curve, nil
	}
	var listed []words.Message
	for _, curve := range curves() {
		listed = append(listed, amount(&curve.SpeedKmh, 0, ""))
	}
	return analysis.Curve{}, input.Refuse("speed", "is %g; there are curves only for %s km/h",
		speed, words.Join(listed, ", "))
}

// byField blames the field that an error of package analysis names, if it names one.
func byField(err error) error {
	if problem, found := errors.AsType[*analysis.InputError](err); found {
		return &input.Error{Key: problem.Key, Said: problem.Said}
	}
	return err
}
