package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Evaluate applies Annex S to a campaign, and judges it by its requirements.
// It fails only if the campaign is not well formed.
func Evaluate(c Campaign) (Result, error) {
	if err := c.Check(); err != nil {
		return Result{}, err
	}
	predictions := c.calculateMasses()
	r := newResult(c)
	for _, load := range c.Loads {
		r.Loads = append(r.Loads, newLoadResult(c, load))
	}
	for _, series := range c.Series {
		r.Series = append(r.Series, judgeSeries(c, series, r.Loads[c.loadIndex(series.Load)].Rho))
	}
	r.concludeSeries(func(s Series) Load { return c.Loads[c.loadIndex(s.Load)] })
	r.unassigned(c)
	r.Complete = true
	for i, load := range c.Loads {
		r.Loads[i].conclude(c, load, r.Series)
		r.Complete = r.Complete && r.Loads[i].Complete()
	}
	checkProgramme(c, &r.Findings)
	r.judge(r.rateSeries())
	for _, p := range predictions {
		p.predictStops(&r)
		r.Predictions = append(r.Predictions, p)
	}
	return r, nil
}

// EvaluateRuns judges runs as one series, with no vehicle. Its λ is provisional, since the
// rigging efficiency cannot be corrected. A nil rho takes the default.
func EvaluateRuns(id string, runs []Run, nominal KmH, rho *float64) (Result, error) {
	if !(nominal > 0 && nominal <= mostSpeedKmh) {
		return Result{}, words.Errorf("the nominal speed is %g; expected km/h, such as 120", nominal)
	}
	if rho != nil && !(*rho >= 1 && *rho <= mostRho) {
		return Result{}, words.Errorf("ρ is %g; expected 1 + m_r/m, from 1 to %g, such as 1.04", *rho, mostRho)
	}
	series, load := Series{ID: id, SpeedKmh: nominal}, Load{Rho: rho}
	c := Campaign{ID: id, Loads: []Load{}, Series: []Series{series}, Runs: slices.Clone(runs)}
	for i := range c.Runs {
		c.Runs[i].Series = id
	}
	r := newResult(c)
	r.Series = append(r.Series, judgeSeries(c, series, load.rho("", &r.Findings)))
	r.concludeSeries(func(Series) Load { return load })
	return r, nil
}

func newResult(c Campaign) Result {
	return Result{
		Method: Method, Inputs: c, Rules: rules(),
		EfficiencyTest: c.Rigging.knownEfficiency(), TakesP10Correction: c.takesP10Correction(),
		Series: []SeriesResult{}, Loads: []LoadResult{}, Unassigned: []RunResult{}, Findings: Findings{},
	}
}

// judgeSeries gives each run of a series its status, and takes them through S.3.1.2.
func judgeSeries(c Campaign, series Series, rho float64) SeriesResult {
	s := SeriesResult{ID: series.ID, Load: series.Load, SpeedKmh: series.SpeedKmh, Rho: rho, Watered: series.IsWatered(), Findings: Findings{}, Runs: []RunResult{}}
	s.GradientLimit = series.gradientLimit()
	s.EfficiencyDue, s.FillingDue = c.correctionsDue(series)
	for _, run := range c.Runs {
		if run.Series == series.ID {
			s.Runs = append(s.Runs, judgeRun(run, series, c.Track, rho))
		}
	}
	if series.GradientException != "" {
		s.Findings.Add(Note, "gradient-exception", "gradients up to 5 mm/m are allowed as an exception (S.3.2.1 a): %s", series.GradientException)
	}
	s.accept()
	s.compareFillingTimes(series)
	s.checkDirections()
	s.checkConditions()
	if s.Watered {
		s.checkWatering()
	}
	return s
}

// concludeSeries does what needs the runs of every series, and then gives each accepted one its λ.
func (r *Result) concludeSeries(loadOf func(Series) Load) {
	r.holdRepeats()
	r.warnOfJudgements()
	for i, series := range r.Inputs.Series {
		if s := &r.Series[i]; s.Status == Accepted {
			s.correctMean(r.Inputs, series, loadOf(series))
			s.readLambda(series)
		}
	}
}
