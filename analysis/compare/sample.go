package compare

import (
	"cmp"
	"math"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// roundingM is the most that the arithmetic leaves of a distance that is 0.
const roundingM = 1e-6

// Sample is the valid runs of an accepted series, on the scale of its corrected mean.
type Sample struct {
	Party
	Series string `json:"series"`
	// Plan and Result are the series as its campaign has it.
	Plan   analysis.Series       `json:"-"`
	Result analysis.SeriesResult `json:"-"`
	Runs   []Run                 `json:"runs"`
	// Factor is (F_test + W_m) / (F_corr + W_m) of S.3.2.2 a, and 1 where that is not made.
	Factor float64 `json:"efficiency_factor"`
	// MeanM is the corrected mean, which is that of the Runs. DeviationM divides by n − 1.
	MeanM      analysis.Metres   `json:"corrected_mean_m"`
	DeviationM analysis.Metres   `json:"deviation_m"`
	LambdaPct  *analysis.Percent `json:"lambda_pct"`
	// The uncertainties are expanded, and nil while a budget lacks a source.
	UncertaintyM   *float64 `json:"uncertainty_m"`
	UncertaintyPct *float64 `json:"lambda_uncertainty_pct"`
	// Repeats says that an earlier sample of its group has the same runs, so that it enters no spread or trend.
	Repeats bool `json:"repeats"`
	// Years count from the first day of its group's trend, if it enters one.
	Years float64 `json:"-"`

	day  time.Time
	load analysis.Load
	// p10Efficiency is η_test, where S.1.3.1 corrects for it only after the series' λ.
	p10Efficiency *float64
}

// Run is a valid run, taken through S.3.2.2 as its series' mean is, with V in m/s:
//
//	s_final = t_e·V + Factor·(s_corr − t_e·V) + (2 − t_s/2)·V
//
// Where the series takes the mean t_e or t_s of its runs, each run has its own. Their scatter is
// then in that of s_final, as it is in the corrected mean.
type Run struct {
	ID         string          `json:"id"`
	CorrectedM analysis.Metres `json:"corrected_m"`
	// Each time is nil where its correction is not made.
	EquivalentTimeS *analysis.Seconds `json:"equivalent_time_s"`
	FillingTimeS    *analysis.Seconds `json:"filling_time_s"`
	FinalM          analysis.Metres   `json:"final_m"`
}

func reason(code string, said words.Message) *analysis.Finding {
	return new(finding.New(analysis.Note, code, said))
}

// sample returns why not, if a series cannot be compared.
func (s *side) sample(series analysis.SeriesResult) (Sample, *analysis.Finding) {
	inputs := s.Result.Inputs
	plan, planned := first(inputs.Series, func(p analysis.Series) bool { return p.ID == series.ID })
	load, loaded := first(inputs.Loads, func(l analysis.Load) bool { return l.ID == plan.Load })
	switch {
	case series.Status == analysis.Interrupted:
		return Sample{}, reason("interrupted", words.Say("it was interrupted, and so has no corrected mean (S.3.1.2)"))
	case series.Status != analysis.Accepted || series.CorrectedMeanM == nil || series.MeanM == nil:
		return Sample{}, reason("not-accepted",
			words.Say("it is not accepted yet, and so has no corrected mean (valid runs: %d)", series.Valid))
	case !planned || !loaded:
		return Sample{}, reason("no-load", words.Say("it belongs to no load state"))
	}
	sample := Sample{
		Party: s.party, Series: series.ID, Plan: plan, Result: series, day: s.Day, load: load,
		MeanM: *series.CorrectedMeanM, LambdaPct: series.LambdaPct,
		UncertaintyM:   s.expanded("corrected_mean_m", series.ID, ""),
		UncertaintyPct: s.expanded("lambda_pct", series.ID, ""),
	}
	loadResult, _ := first(s.Result.Loads, func(l analysis.LoadResult) bool { return l.ID == load.ID })
	if loadResult.P10 != nil && !plan.IsTrain() {
		sample.p10Efficiency = &loadResult.P10.EfficiencyTest
	}
	sample.correctRuns()
	meanM, deviationM := stat.MeanStdDev(sample.finalsM(), nil)
	if len(sample.Runs) < 2 || !(math.Abs(meanM-float64(sample.MeanM)) <= roundingM) {
		return Sample{}, reason("inconsistent",
			words.Say("its valid runs do not give its corrected mean; make its report again"))
	}
	if deviationM > roundingM {
		sample.DeviationM = analysis.Metres(deviationM)
	}
	return sample, nil
}

// budget is that of a series or, with an empty series, of a load state.
func (s *side) budget(quantity, series, load string) analysis.Budget {
	budget, _ := first(s.Budgets, func(b analysis.Budget) bool {
		return b.Quantity == quantity && b.Load == load && (load != "" || b.Series == series)
	})
	return budget
}

func (s *side) expanded(quantity, series, load string) *float64 {
	return s.budget(quantity, series, load).Expanded
}

func (s *Sample) valid() (runs []analysis.RunResult) {
	for _, run := range s.Result.Runs {
		if run.Status == analysis.Valid && run.CorrectedM != nil {
			runs = append(runs, run)
		}
	}
	return runs
}

func (s *Sample) correctRuns() {
	efficiency, v := s.Result.Efficiency, units.Mps(s.Plan.SpeedKmh)
	s.Factor = 1
	scaled := efficiency != nil && efficiency.EquivalentTimeS != nil &&
		efficiency.ForceTestKn != nil && efficiency.ForceCorrectedKn != nil
	if scaled {
		resistanceKn := efficiency.ResistanceKn
		s.Factor = float64((*efficiency.ForceTestKn + resistanceKn) / (*efficiency.ForceCorrectedKn + resistanceKn))
	}
	for _, valid := range s.valid() {
		run := Run{ID: valid.ID, CorrectedM: *valid.CorrectedM, FinalM: *valid.CorrectedM}
		if scaled {
			run.EquivalentTimeS = new(s.equivalentTimeS(valid.Run))
			buildUpM := analysis.Metres(v * float64(*run.EquivalentTimeS))
			run.FinalM = buildUpM + analysis.Metres(s.Factor)*(run.FinalM-buildUpM)
		}
		if s.isFilled() {
			run.FillingTimeS = new(s.Result.Filling.FillingTimeS + s.slowerS(valid.Run))
			run.FinalM += analysis.Metres((2 - float64(*run.FillingTimeS)/2) * v)
		}
		s.Runs = append(s.Runs, run)
	}
}

// isFilled says that S.3.2.2 b was applied.
func (s *Sample) isFilled() bool { return s.Result.Filling != nil && s.Result.Filling.Applied }

// slowerS is by how much a run's t_s exceeds the mean of the runs, where the series takes that mean.
func (s *Sample) slowerS(run analysis.Run) analysis.Seconds {
	if s.Plan.FillingTimeS != nil || run.FillingTimeS == nil {
		return 0
	}
	var timesS []analysis.Seconds
	for _, other := range s.valid() {
		if other.FillingTimeS != nil {
			timesS = append(timesS, *other.FillingTimeS)
		}
	}
	return *run.FillingTimeS - units.Mean(timesS)
}

func (s *Sample) equivalentTimeS(run analysis.Run) analysis.Seconds {
	ofSeriesS := s.Result.Efficiency.EquivalentTimeS
	switch s.Result.Efficiency.EquivalentTimeSource {
	case "runs":
		return *cmp.Or(run.EquivalentTimeS, ofSeriesS)
	case "delay":
		return *ofSeriesS + s.slowerS(run)/2
	}
	return *ofSeriesS
}

func (s *Sample) finalsM() (all []float64) {
	for _, run := range s.Runs {
		all = append(all, float64(run.FinalM))
	}
	return all
}
