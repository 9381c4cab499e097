package calc

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/words"
)

// loadState is a campaign's, as planned and as it came out.
type loadState struct {
	plan   analysis.Load
	result analysis.LoadResult
}

// series is a campaign's, as planned and as it came out.
type series struct {
	plan   analysis.Series
	result analysis.SeriesResult
}

func (l loadState) place() words.Message { return words.Say("load %s", l.plan.ID) }

func (s series) place() words.Message { return words.Say("series %s", s.plan.ID) }

func vehiclePlace() words.Message { return words.Say("the vehicle's description") }

func (j *job) loads() (all []loadState) {
	for i, result := range j.request.Campaign.Loads {
		all = append(all, loadState{j.request.Campaign.Inputs.Loads[i], result})
	}
	return all
}

func (j *job) allSeries() (all []series) {
	for i, result := range j.request.Campaign.Series {
		all = append(all, series{j.request.Campaign.Inputs.Series[i], result})
	}
	return all
}

// offer gives a field the campaign's value, and says whether it was taken. A typed one stands, and is remarked on.
func (j *job) offer(key string, value any, source words.Message) (isTaken bool) {
	typed, isTyped := j.inputs[key]
	if !isTyped {
		j.set(key, value, source)
		return true
	}
	if held := withUnit(shown(value), typed.Unit); held.String() != typed.Shown.String() {
		j.note("typed-over", "“%s” is taken as given, %s, and not as the campaign has it, %s (%s)",
			typed.Label, typed.Shown, held, source)
	}
	return false
}

func offerNumber[T ~float64 | ~int](j *job, key string, value *T, source words.Message) (isTaken bool) {
	return value != nil && j.offer(key, float64(*value), source)
}

// pick returns the one that a field names, or the only one there is.
func pick[T any](j *job, key string, among []T, id func(T) string) *T {
	var ids []string
	for _, one := range among {
		ids = append(ids, id(one))
	}
	named := valueOf[string](j, key)
	switch i := slices.Index(ids, named); {
	case i >= 0:
		return &among[i]
	case named != "" && len(ids) == 0:
		j.refuse(input.Refuse(key, "is %q, and the campaign has none", named))
	case named != "":
		j.refuse(input.Refuse(key, "is %q; expected one of %s", named, words.List(ids, ", ")))
	case len(ids) == 1:
		j.set(key, ids[0], words.Say("the only one that fits"))
		return &among[0]
	case len(ids) > 1:
		j.refuse(input.Refuse(key, "is missing; expected one of %s", words.List(ids, ", ")))
	}
	return nil
}

func (j *job) pickLoad() *loadState {
	j.load = pick(j, "load", j.loads(), func(l loadState) string { return l.plan.ID })
	return j.load
}

// pickSeries also takes its load state. A series that is named need not fit, so that the caller can say why not.
func (j *job) pickSeries(fits func(series) bool) *series {
	if j.has("load") && j.pickLoad() == nil {
		return nil
	}
	among := slices.DeleteFunc(j.allSeries(), func(s series) bool {
		return j.load != nil && s.plan.Load != j.load.plan.ID || !j.has("series") && !fits(s)
	})
	s := pick(j, "series", among, func(s series) string { return s.plan.ID })
	if s != nil {
		j.offer("load", s.plan.Load, s.place())
		j.pickLoad()
	}
	return s
}

// offerMass is that of all the vehicles tested together, as are the campaign's axles and forces.
func (j *job) offerMass(l *loadState) {
	together := j.request.Campaign.Inputs.Vehicle.Vehicles
	if offerNumber(j, "mass_t", &l.plan.MassT, l.place()) && together != nil && *together > 1 {
		j.note("tested-together",
			"the mass is that of %d vehicles tested together, so wheels, axles and forces are those of them all", *together)
	}
}

func (j *job) offerRho(l *loadState) {
	source := l.place()
	if l.plan.Rho == nil && l.plan.RotatingMassT == nil {
		source = words.Say("%s, where it is assumed", source)
	}
	j.offer("rho", l.result.Rho, source)
}

// offerLambda gives the load state's final λ or, until it has one, the least of its series so far.
func (j *job) offerLambda(l *loadState) { j.offerLambdaBy(l, slices.MinFunc) }

// extremeOf is [slices.MinFunc] or [slices.MaxFunc].
type extremeOf[T any] func([]T, func(a, b T) int) T

func (j *job) offerLambdaBy(l *loadState, extreme extremeOf[series]) {
	if l.result.LambdaPct != nil {
		offerNumber(j, "lambda_pct", l.result.LambdaPct, l.place())
		return
	}
	usual := slices.DeleteFunc(j.allSeries(), func(s series) bool {
		return s.plan.Load != l.plan.ID || !s.isEmergency() || s.lambda() == nil
	})
	if len(usual) == 0 {
		j.lacks["lambda_pct"] = words.Say("%s has no λ yet", l.place())
		return
	}
	chosen := extreme(usual, func(a, b series) int { return cmp.Compare(*a.lambda(), *b.lambda()) })
	j.offerSeriesLambda(&chosen, !l.result.Complete())
}

func (j *job) offerSeriesLambda(s *series, isEarly bool) {
	isRaw := j.request.Campaign.TakesP10Correction && !s.plan.IsTrain() && s.lambda() == s.result.LambdaPct
	source := s.place()
	if isRaw {
		source = words.Say("%s, before the P10 correction", source)
	}
	if s.lambda() == nil {
		j.lacks["lambda_pct"] = words.Say("%s has no λ yet", s.place())
	}
	if offerNumber(j, "lambda_pct", s.lambda(), source) && (isEarly || isRaw || s.result.Provisional) {
		j.provisional("lambda_pct")
	}
}

func (j *job) provisional(key string) {
	in := j.inputs[key]
	j.Provisional = true
	j.Findings.Add(analysis.Warning, "provisional", "“%s” is provisional (%s), and so is this answer", in.Label, in.Source)
}

func (s series) lambda() *analysis.Percent {
	if p := s.result.Performance; p != nil && p.LambdaPct != nil {
		return p.LambdaPct
	}
	return s.result.LambdaPct
}

func (s series) isDryStop() bool { return !s.plan.IsWatered() && s.plan.FinalSpeedKmh == 0 }

func (s series) isEmergency() bool {
	return s.isDryStop() && !s.plan.BrakeFailure && (s.plan.Braking == "" || s.plan.Braking == analysis.Emergency)
}

// offerCategory gives the category that the campaign is judged as, if that is one alone.
func (j *job) offerCategory() {
	f, _ := j.field("category")
	var applied []string
	for _, name := range j.request.Campaign.Inputs.Requirements.Apply {
		if category, err := input.Choose("", name, f.Choices); err == nil {
			applied = append(applied, category)
		}
	}
	if len(applied) == 1 {
		j.offer("category", applied[0], words.Say("its requirements"))
	}
}
