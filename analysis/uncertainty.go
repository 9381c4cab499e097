package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// CoverageFactor is k, by which a standard uncertainty is expanded.
const CoverageFactor = 2

// Accuracy is the limit ± a of each error that all runs have in common. Nil is a limit that is not stated.
type Accuracy struct {
	// These four are the instruments': a share of the reading, and an offset.
	SpeedPct    *float64 `toml:"-" json:"speed_pct"`
	SpeedKmh    *float64 `toml:"-" json:"speed_kmh"`
	DistancePct *float64 `toml:"-" json:"distance_pct"`
	DistanceM   *float64 `toml:"-" json:"distance_m"`

	TriggerS         *float64 `toml:"trigger_s" json:"trigger_s"`
	GradientPermille *float64 `toml:"gradient_permille" json:"gradient_permille"`
	MassPct          *float64 `toml:"mass_pct" json:"mass_pct"`
	FillingTimeS     *float64 `toml:"filling_time_s" json:"filling_time_s"`
	// Annex S lets these three be conventional values, so a budget can stand without them.
	EquivalentTimeS *float64 `toml:"equivalent_time_s" json:"equivalent_time_s"`
	Efficiency      *float64 `toml:"efficiency" json:"efficiency"`
	Rho             *float64 `toml:"rho" json:"rho"`
}

// ErrorSource is an input quantity of the measurement.
type ErrorSource string

// The sources of error. The first two are evaluated from the runs (type A), the others from stated limits (type B).
const (
	RunScatter          ErrorSource = "scatter"
	FillingScatter      ErrorSource = "filling-scatter"
	SpeedScaleError     ErrorSource = "speed-scale"
	SpeedOffsetError    ErrorSource = "speed-offset"
	DistanceScaleError  ErrorSource = "distance-scale"
	DistanceOffsetError ErrorSource = "distance-offset"
	TriggerError        ErrorSource = "trigger-timing"
	GradientError       ErrorSource = "gradient"
	FillingTimeError    ErrorSource = "filling-time"
	MassError           ErrorSource = "mass"
	EquivalentTimeError ErrorSource = "equivalent-time"
	EfficiencyError     ErrorSource = "efficiency"
	RhoError            ErrorSource = "rho"
)

// Budget is the uncertainty of one result, after the GUM (JCGM 100:2008).
type Budget struct {
	// Quantity is "corrected_mean_m" or "lambda_pct" of a series, or "lambda_pct" or "braked_mass_t"
	// of a load state. Load is empty for a series' own; for a load state, Series is the deciding one.
	Quantity string `json:"quantity"`
	Series   string `json:"series"`
	Load     string `json:"load,omitempty"`
	// Value is what the tests give, also where a calculated braked mass stands in its place.
	Value float64 `json:"value"`
	// Terms are in the order of their size.
	Terms []BudgetTerm `json:"terms"`
	// Lacking are the sources whose limit is needed and not stated, and Exact those that are taken as exact for want of one.
	Lacking []ErrorSource `json:"lacking"`
	Exact   []ErrorSource `json:"taken_as_exact"`
	// The rest is nil while a source is lacking: a part of the uncertainty would pass for the whole.
	Standard *float64 `json:"standard"`
	Expanded *float64 `json:"expanded"`
	// CoveragePct is the probability that k = 2 gives, which is well below 95 % where the scatter of few runs dominates.
	CoveragePct *Percent `json:"coverage_pct"`
}

// BudgetTerm is what one source contributes.
type BudgetTerm struct {
	Source ErrorSource `json:"source"`
	Unit   string      `json:"unit"`
	// A term has a Limit, with a rectangular distribution, or else comes from a number of Runs.
	Limit *float64 `json:"limit"`
	Runs  int      `json:"runs,omitempty"`
	// Standard is in Unit. Contribution is |Sensitivity| · Standard, in the unit of the result.
	Standard     float64 `json:"standard"`
	Sensitivity  float64 `json:"sensitivity"`
	Contribution float64 `json:"contribution"`
	// SharePct is its part of the variance of all the terms.
	SharePct Percent `json:"share_pct"`
}

// Uncertainty returns the budgets of each series that has a final mean, then of each load state that has a result.
func (r Result) Uncertainty(a Accuracy) []Budget {
	budgets := []Budget{}
	models := map[string]errorModel{}
	for i, s := range r.Series {
		if s.CorrectedMeanM == nil || s.Provisional {
			continue
		}
		m := newErrorModel(r.Inputs, r.Inputs.Series[i], s)
		models[s.ID] = m
		budgets = append(budgets, m.budget(Budget{Quantity: "corrected_mean_m"}, a, m.distanceM))
		if s.LambdaPct != nil {
			budgets = append(budgets, m.budget(Budget{Quantity: "lambda_pct"}, a, m.lambdaPct))
		}
	}
	for _, l := range r.Loads {
		m, decided := models[l.DecidingSeries]
		if !decided || l.BrakedMassT == nil {
			continue
		}
		brakedMassT := func(e smallError) float64 { return m.brakedMassT(l, e) }
		lambdaPct := func(e smallError) float64 { return 100 * brakedMassT(e) / m.massT(e) }
		budgets = append(budgets, m.budget(Budget{Quantity: "lambda_pct", Load: l.ID}, a, lambdaPct), m.budget(Budget{Quantity: "braked_mass_t", Load: l.ID}, a, brakedMassT))
	}
	return budgets
}

// statedLimit is a source of type B. It is settled if it, or the other part of its instrument's accuracy, is stated.
type statedLimit struct {
	source             ErrorSource
	unit               string
	limit              *float64
	settled, mayBeLeft bool
}

func (a Accuracy) limits() []statedLimit {
	speed, distance := a.SpeedPct != nil || a.SpeedKmh != nil, a.DistancePct != nil || a.DistanceM != nil
	return []statedLimit{
		{source: SpeedScaleError, unit: "%", limit: a.SpeedPct, settled: speed},
		{source: SpeedOffsetError, unit: "km/h", limit: a.SpeedKmh, settled: speed},
		{source: DistanceScaleError, unit: "%", limit: a.DistancePct, settled: distance},
		{source: DistanceOffsetError, unit: "m", limit: a.DistanceM, settled: distance},
		{source: TriggerError, unit: "s", limit: a.TriggerS},
		{source: GradientError, unit: "‰", limit: a.GradientPermille},
		{source: FillingTimeError, unit: "s", limit: a.FillingTimeS},
		{source: MassError, unit: "%", limit: a.MassPct},
		{source: EquivalentTimeError, unit: "s", limit: a.EquivalentTimeS, mayBeLeft: true},
		{source: EfficiencyError, limit: a.Efficiency, mayBeLeft: true},
		{source: RhoError, limit: a.Rho, mayBeLeft: true},
	}
}

// budget is the law of propagation for independent inputs (GUM 5.1.2). A limit a gives u = a/√3
// (4.3.7). It is the same error in every run, so only the scatter shrinks with their number.
func (m errorModel) budget(b Budget, a Accuracy, result func(smallError) float64) Budget {
	b.Series, b.Value = m.result.ID, result(smallError{})
	b.Terms, b.Lacking, b.Exact = []BudgetTerm{}, []ErrorSource{}, []ErrorSource{}
	sensitivity := func(source ErrorSource) (float64, bool) {
		const step, rounding = 1e-4, 1e-7
		c := (result(smallError{source, step}) - result(smallError{source, -step})) / (2 * step)
		return c, math.Abs(c) > rounding
	}
	add := func(term BudgetTerm, c float64) {
		term.Sensitivity, term.Contribution = c, math.Abs(c)*term.Standard
		b.Terms = append(b.Terms, term)
	}
	for _, term := range m.scatter() {
		if c, matters := sensitivity(term.Source); matters {
			add(term, c)
		}
	}
	for _, l := range a.limits() {
		switch c, matters := sensitivity(l.source); {
		case !matters:
		case l.limit != nil:
			add(BudgetTerm{Source: l.source, Unit: l.unit, Limit: l.limit, Standard: *l.limit / math.Sqrt(3)}, c)
		case l.settled:
		case l.mayBeLeft:
			b.Exact = append(b.Exact, l.source)
		default:
			b.Lacking = append(b.Lacking, l.source)
		}
	}
	b.combine()
	return b
}

func (b *Budget) combine() {
	var variance, perFreedom float64
	for _, t := range b.Terms {
		if variance += t.Contribution * t.Contribution; t.Runs > 1 {
			perFreedom += math.Pow(t.Contribution, 4) / float64(t.Runs-1)
		}
	}
	for i, t := range b.Terms {
		if variance > 0 {
			b.Terms[i].SharePct = Percent(100 * t.Contribution * t.Contribution / variance)
		}
	}
	slices.SortStableFunc(b.Terms, func(x, y BudgetTerm) int {
		// Terms that are equal but for rounding keep their order on every processor.
		return int(math.Round(1e6 * float64(y.SharePct-x.SharePct)))
	})
	if len(b.Lacking) > 0 {
		return
	}
	// The effective degrees of freedom are Welch and Satterthwaite's (G.4.1). At 10000, t is normal.
	freedom := 1e4
	if perFreedom > 0 {
		freedom = min(freedom, variance*variance/perFreedom)
	}
	b.Standard, b.Expanded = new(math.Sqrt(variance)), new(CoverageFactor*math.Sqrt(variance))
	b.CoveragePct = new(Percent(100 * (2*distuv.StudentsT{Sigma: 1, Nu: freedom}.CDF(CoverageFactor) - 1)))
}
