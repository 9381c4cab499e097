package compare

import (
	"math"

	"github.com/slipbrake/slipbrake/analysis"
)

// Difference is a series of another campaign less its like in the reference.
type Difference struct {
	Party
	// Load is the reference's name for the load state.
	Load            string       `json:"load"`
	SpeedKmh        analysis.KmH `json:"speed_kmh"`
	Series          string       `json:"series"`
	ReferenceSeries string       `json:"reference_series"`

	MeanM          analysis.Metres `json:"corrected_mean_m"`
	ReferenceMeanM analysis.Metres `json:"reference_corrected_mean_m"`
	DifferenceM    analysis.Metres `json:"difference_m"`
	// CorrectionsM is the part of it that comes from S.3.2.2, and not from the distances as tested.
	CorrectionsM analysis.Metres `json:"corrections_m"`

	// A λ is read from the series' curve, before any P10 correction. A series with no curve has none.
	LambdaPct          *analysis.Percent `json:"lambda_pct"`
	ReferenceLambdaPct *analysis.Percent `json:"reference_lambda_pct"`
	DifferencePct      *analysis.Percent `json:"lambda_difference_pct"`

	// Significant says that the difference exceeds MarginM, the most that the runs' scatter explains at 95 %.
	// It holds for λ too, which follows from the distance. Welch is nil where no run differs from its mean.
	Significant bool            `json:"significant"`
	MarginM     analysis.Metres `json:"margin_m"`
	Welch       *Welch          `json:"welch"`

	// Each uncertainty is the root of the sum of the squares of the two expanded ones, and nil unless both are known.
	UncertaintyM      *float64 `json:"uncertainty_m"`
	UncertaintyPct    *float64 `json:"lambda_uncertainty_pct"`
	BeyondUncertainty *bool    `json:"beyond_uncertainty"`

	// Qualified says that a warning among the Findings keeps the difference from being taken as that of the brakes.
	Qualified bool              `json:"qualified"`
	Findings  analysis.Findings `json:"findings"`
}

func differ(reference, other Sample) Difference {
	d := Difference{
		Party: other.Party, Load: reference.Plan.Load, SpeedKmh: reference.Plan.SpeedKmh,
		Series: other.Series, ReferenceSeries: reference.Series,
		MeanM: other.MeanM, ReferenceMeanM: reference.MeanM, DifferenceM: other.MeanM - reference.MeanM,
		LambdaPct: other.LambdaPct, ReferenceLambdaPct: reference.LambdaPct,
		DifferencePct:  less(other.LambdaPct, reference.LambdaPct),
		UncertaintyM:   combined(reference.UncertaintyM, other.UncertaintyM),
		UncertaintyPct: combined(reference.UncertaintyPct, other.UncertaintyPct),
		Findings:       analysis.Findings{},
	}
	d.CorrectionsM = d.DifferenceM - (*other.Result.MeanM - *reference.Result.MeanM)
	test, marginM := welch(float64(d.DifferenceM),
		float64(reference.DeviationM), len(reference.Runs), float64(other.DeviationM), len(other.Runs))
	sizeM := math.Abs(float64(d.DifferenceM))
	d.Welch, d.MarginM, d.Significant = test, analysis.Metres(marginM), sizeM > max(marginM, roundingM)
	if d.UncertaintyM != nil {
		d.BeyondUncertainty = new(sizeM > max(*d.UncertaintyM, roundingM))
	}
	d.qualify(reference, other)
	d.Qualified = len(d.Findings.Of(analysis.Warning)) > 0
	return d
}

func less[T ~float64](value, reference *T) *T {
	if value == nil || reference == nil {
		return nil
	}
	return new(*value - *reference)
}

// combined takes the errors of two campaigns as independent (GUM 5.1.2). A part would pass for the whole.
func combined(a, b *float64) *float64 {
	if a == nil || b == nil {
		return nil
	}
	return new(math.Hypot(*a, *b))
}

// LoadDifference is the final result of a load state less the reference's: each is the least over its
// speeds, after any P10 correction.
type LoadDifference struct {
	Party
	// Load is the reference's name for the load state, and OwnLoad the other campaign's.
	Load    string `json:"load"`
	OwnLoad string `json:"own_load"`
	// A figure is nil while its load state has no result.
	LambdaPct            *analysis.Percent `json:"lambda_pct"`
	ReferenceLambdaPct   *analysis.Percent `json:"reference_lambda_pct"`
	DifferencePct        *analysis.Percent `json:"lambda_difference_pct"`
	UncertaintyPct       *float64          `json:"lambda_uncertainty_pct"`
	BrakedMassT          *analysis.Tonnes  `json:"braked_mass_t"`
	ReferenceBrakedMassT *analysis.Tonnes  `json:"reference_braked_mass_t"`
	DifferenceT          *analysis.Tonnes  `json:"braked_mass_difference_t"`
	UncertaintyT         *float64          `json:"braked_mass_uncertainty_t"`
}

func (m matching) loadDifferences() (all []LoadDifference) {
	for _, reference := range m.reference.Result.Loads {
		id, paired := m.loads[reference.ID]
		other, found := first(m.other.Result.Loads, func(l analysis.LoadResult) bool { return l.ID == id })
		if !paired || !found {
			continue
		}
		uncertainty := func(quantity string) *float64 {
			return combined(m.reference.ofLoad(quantity, reference), m.other.ofLoad(quantity, other))
		}
		all = append(all, LoadDifference{
			Party: m.other.party, Load: reference.ID, OwnLoad: id,
			LambdaPct: other.LambdaPct, ReferenceLambdaPct: reference.LambdaPct,
			DifferencePct: less(other.LambdaPct, reference.LambdaPct), UncertaintyPct: uncertainty("lambda_pct"),
			BrakedMassT: other.BrakedMassT, ReferenceBrakedMassT: reference.BrakedMassT,
			DifferenceT: less(other.BrakedMassT, reference.BrakedMassT), UncertaintyT: uncertainty("braked_mass_t"),
		})
	}
	return all
}

// ofLoad is nil where a calculated braked mass stands (S.1.3), since the budget is that of the tests.
func (s *side) ofLoad(quantity string, load analysis.LoadResult) *float64 {
	const roundingT = 1e-6
	testedT := s.budget("braked_mass_t", "", load.ID).Value
	if load.BrakedMassT == nil || math.Abs(testedT-float64(*load.BrakedMassT)) > roundingT {
		return nil
	}
	return s.expanded(quantity, "", load.ID)
}
