package compare

import (
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/slipbrake/slipbrake/analysis"
)

const (
	leastCampaigns = 3
	daysPerYear    = 365.25
)

// Spread is that of the campaigns' results, of which each counts once.
type Spread struct {
	Campaigns int     `json:"campaigns"`
	MeanM     Summary `json:"corrected_mean_m"`
	// LambdaPct is nil for series that have no λ.
	LambdaPct *Summary `json:"lambda_pct"`
}

// Summary describes some values, in their unit. Its Deviation divides by n − 1.
type Summary struct {
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"`
	Least     float64 `json:"least"`
	Most      float64 `json:"most"`
}

// Trend is the least-squares line through the corrected means, against the first day of each campaign.
type Trend struct {
	// The line runs from FromM on FirstDay to ToM on LastDay, which is Years later.
	FirstDay string          `json:"first_day"`
	LastDay  string          `json:"last_day"`
	Years    float64         `json:"years"`
	FromM    analysis.Metres `json:"from_m"`
	ToM      analysis.Metres `json:"to_m"`

	SlopeMPerYear float64 `json:"slope_m_per_year"`
	// Significant says that the slope exceeds MarginMPerYear, the half width of its 95 % interval. That comes
	// from the scatter of the campaigns about the line, but is never less than the scatter of their runs gives.
	MarginMPerYear   float64  `json:"margin_m_per_year"`
	Significant      bool     `json:"significant"`
	LambdaPctPerYear *float64 `json:"lambda_pct_per_year"`
}

func (g *Group) summarise() {
	var counted []*Sample
	for i, sample := range g.Samples {
		g.Samples[i].Repeats = slices.ContainsFunc(counted, func(s *Sample) bool { return sharedRuns(*s, sample) > 0 })
		switch {
		case !g.Samples[i].Repeats:
			counted = append(counted, &g.Samples[i])
		case len(g.Samples) >= leastCampaigns:
			g.Findings.Add(analysis.Note, "counted-once",
				"%s has runs of an earlier campaign of the list, and so enters no spread or trend", sample.Name)
		}
	}
	if len(counted) < leastCampaigns {
		return
	}
	var meansM, lambdasPct []float64
	for _, sample := range counted {
		meansM = append(meansM, float64(sample.MeanM))
		if sample.LambdaPct != nil {
			lambdasPct = append(lambdasPct, float64(*sample.LambdaPct))
		}
	}
	g.Spread = &Spread{Campaigns: len(counted), MeanM: summaryOf(meansM)}
	if len(lambdasPct) == len(counted) {
		g.Spread.LambdaPct = new(summaryOf(lambdasPct))
	}
	g.fit(counted, meansM, lambdasPct)
}

func summaryOf(values []float64) Summary {
	mean, deviation := stat.MeanStdDev(values, nil)
	return Summary{mean, deviation, slices.Min(values), slices.Max(values)}
}

// fit takes no order for granted: without every date, there is no trend.
func (g *Group) fit(samples []*Sample, meansM, lambdasPct []float64) {
	var days []time.Time
	var undated []string
	for _, sample := range samples {
		days = append(days, sample.day)
		if sample.day.IsZero() {
			undated = append(undated, sample.Name)
		}
	}
	from, to := slices.MinFunc(days, time.Time.Compare), slices.MaxFunc(days, time.Time.Compare)
	switch {
	case len(undated) > 0:
		g.Findings.Add(analysis.Note, "trend-undated",
			"there is no trend, since the first day of the tests is not known for: %s", strings.Join(undated, ", "))
		return
	case from.Equal(to):
		g.Findings.Add(analysis.Note, "trend-one-day", "there is no trend, since all the campaigns began on one day")
		return
	}
	years := make([]float64, len(days))
	for i, day := range days {
		years[i] = float64(day.Unix()-from.Unix()) / (24 * 3600 * daysPerYear)
		samples[i].Years = years[i]
	}
	fromM, slope := stat.LinearRegression(years, meansM, nil, false)
	t := &Trend{
		FirstDay: from.Format(time.DateOnly), LastDay: to.Format(time.DateOnly), Years: slices.Max(years),
		FromM: analysis.Metres(fromM), SlopeMPerYear: slope,
		MarginMPerYear: max(slopeMargin(years, meansM, fromM, slope), runsMargin(years, samples)),
	}
	t.ToM = analysis.Metres(fromM + slope*t.Years)
	t.Significant = math.Abs(slope) > max(t.MarginMPerYear, roundingM)
	if g.Spread.LambdaPct != nil {
		_, perYear := stat.LinearRegression(years, lambdasPct, nil, false)
		t.LambdaPctPerYear = &perYear
	}
	g.Trend = t
}

// slopeMargin is t · √(Σ residual² / (n − 2) / Σ (x − x̄)²).
func slopeMargin(xs, ys []float64, intercept, slope float64) float64 {
	var residuals float64
	for i, x := range xs {
		residual := ys[i] - intercept - slope*x
		residuals += residual * residual
	}
	n := float64(len(xs))
	return criticalT(n-2) * math.Sqrt(residuals/(n-2)/(stat.Variance(xs, nil)*(n-1)))
}

// runsMargin is t · √(Σ (x − x̄)² · s²/n) / Σ (x − x̄)², with Σ (n − 1) degrees of freedom. Three means may
// lie on a line by chance, and would then seem to fix its slope far more closely than their runs can.
func runsMargin(xs []float64, samples []*Sample) float64 {
	var variance, squares, freedom float64
	mean := stat.Mean(xs, nil)
	for i, sample := range samples {
		square, n := (xs[i]-mean)*(xs[i]-mean), float64(len(sample.Runs))
		variance += square * float64(sample.DeviationM*sample.DeviationM) / n
		squares += square
		freedom += n - 1
	}
	return criticalT(freedom) * math.Sqrt(variance) / squares
}
