package compare_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
)

// before are the reference's distances, unless a test has its own.
var before = []float64{700, 704, 697, 702}

func plus(metres float64) (all []float64) {
	for _, one := range before {
		all = append(all, one+metres)
	}
	return all
}

// wagon has one series, which no correction moves: its runs are from 120 km/h on level track,
// with a filling time of 4 s and the efficiency of service.
func wagon(id string, distancesM []float64) *analysis.Campaign {
	c := &analysis.Campaign{
		ID:      id,
		Vehicle: analysis.Vehicle{Kind: analysis.BogieWagon, MaxSpeedKmh: 120, Brake: analysis.K},
		Rigging: analysis.Rigging{EfficiencyTest: new(0.83), EfficiencyService: new(0.83)},
		Loads:   []analysis.Load{{ID: "laden", MassT: 58, Rho: new(1.04)}},
	}
	addSeries(c, analysis.Series{ID: "laden-120"}, distancesM)
	return c
}

func addSeries(c *analysis.Campaign, s analysis.Series, distancesM []float64) {
	if s.Load == "" {
		s.Load = c.Loads[0].ID
	}
	if s.SpeedKmh == 0 {
		s.SpeedKmh = 120
	}
	s.EquivalentTimeS = new(analysis.Seconds(2.2))
	s.BrakingForceKn, s.ResistanceKn = new(analysis.KiloNewtons(76)), new(analysis.KiloNewtons(3))
	c.Series = append(c.Series, s)
	for _, metres := range distancesM {
		id := fmt.Sprint(len(c.Runs) + 1)
		c.Runs = append(c.Runs, analysis.Run{
			ID: id, Origin: id, Series: s.ID, SpeedKmh: &s.SpeedKmh, DistanceM: new(analysis.Metres(metres)),
			GradientPermille: new(analysis.Permille(0)), FillingTimeS: new(analysis.Seconds(4)),
		})
	}
}

func fill(c *analysis.Campaign, timesS ...analysis.Seconds) *analysis.Campaign {
	c.Rigging.EfficiencyTest = new(0.91)
	for i := range c.Runs {
		c.Runs[i].FillingTimeS = &timesS[i%len(timesS)]
	}
	return c
}

func evaluated(t testing.TB, c *analysis.Campaign) compare.Campaign {
	t.Helper()
	result, err := analysis.Evaluate(*c)
	if err != nil {
		t.Fatal(err)
	}
	return compare.Campaign{Name: c.ID, Result: result, Budgets: result.Uncertainty(analysis.Accuracy{})}
}

func against(t testing.TB, reference *analysis.Campaign, others ...*analysis.Campaign) compare.Result {
	t.Helper()
	var all []compare.Campaign
	for _, other := range others {
		all = append(all, evaluated(t, other))
	}
	return compare.Against(evaluated(t, reference), all...)
}

func only(t testing.TB, r compare.Result) compare.Difference {
	t.Helper()
	if len(r.Series) != 1 {
		t.Fatalf("%d differences; unmatched: %+v", len(r.Series), r.Unmatched)
	}
	return r.Series[0]
}

func near[T ~float64](t testing.TB, name string, got T, want float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= 1e-7*max(1, math.Abs(want))) {
		t.Errorf("%s is %v; want %v", name, got, want)
	}
}

func hasCodes(t testing.TB, findings analysis.Findings, want ...string) {
	t.Helper()
	var got []string
	for _, f := range findings {
		got = append(got, f.Code)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the findings are %q; want %q", got, want)
	}
}

// The figures are those of SciPy 1.18.1: stats.ttest_ind(other, reference, equal_var=False), and its
// confidence_interval. For the last two, each run was first taken through S.3.2.2 by hand.
func TestWelchsTestIsThatOfSciPy(t *testing.T) {
	for _, c := range []struct {
		name                           string
		reference, other               *analysis.Campaign
		t, freedom, p, marginM, metres float64
	}{
		{"five runs against four", wagon("a", before), wagon("b", []float64{716, 725, 709, 721, 730}),
			4.96128808268113, 5.270068295341986, 0.003670209963397085, 9.924219942261544, 19.45},
		{"within the scatter", wagon("a", before), wagon("b", []float64{706, 699, 711, 703}),
			1.3620104492139977, 4.864689965751482, 0.2328683543199154, 7.612972475647492, 4},
		{"one series with no scatter", wagon("a", before), wagon("b", []float64{706, 706, 706, 706}),
			3.51631710477147, 3, 0.03902030417166911, 4.751517739986459, 5.25},
		{"significant only if the degrees of freedom are not rounded down",
			wagon("a", []float64{700, 701, 699, 700.5, 699.5, 700}), wagon("b", []float64{708, 716, 702, 713}),
			3.1667919774704854, 3.053306956471295, 0.049395615526780824, 9.702129519685663, 9.75},
		{"scaled by the efficiency, and shifted by the filling time",
			fill(wagon("a", before), 4.4), fill(wagon("b", plus(6.5)), 4.6),
			1.6332546075136636, 6, 0.15353462005032914, 5.64392436622941, 3.767183305475214},
		{"each run with its own filling time",
			fill(wagon("a", before), 4.2, 4.4, 4.1, 4.3),
			fill(wagon("b", []float64{706, 699, 711, 703}), 4.0, 4.3, 4.2, 4.1),
			1.8125949939158021, 3.1826537194035205, 0.16225381831826308, 10.26211397623505, 6.036215367471982},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := only(t, against(t, c.reference, c.other))
			near(t, "t", d.Welch.T, c.t)
			near(t, "the degrees of freedom", d.Welch.Freedom, c.freedom)
			near(t, "p", d.Welch.P, c.p)
			near(t, "the margin", d.MarginM, c.marginM)
			near(t, "the difference", d.DifferenceM, c.metres)
			// Table S1 at 120 km/h.
			near(t, "Δλ", *d.DifferencePct, 83634/float64(d.MeanM)-83634/float64(d.ReferenceMeanM))
			back := only(t, against(t, c.other, c.reference))
			if d.Significant != (c.p < 0.05) || back.Significant != d.Significant ||
				back.DifferenceM != -d.DifferenceM {
				t.Errorf("got %+v, and the other way round %+v", d, back)
			}
			hasCodes(t, d.Findings)
		})
	}
}

func TestOnlyValidRunsCount(t *testing.T) {
	other := wagon("b", []float64{716, 725, 709, 790, 721, 730, 650, 640})
	other.Runs[6].Invalid, other.Runs[7].Discarded = "wet rail", "bedding-in"
	r := against(t, wagon("a", before), other)
	near(t, "t", only(t, r).Welch.T, 4.96128808268113)
	if statuses := r.Groups[0].Samples[1].Result.Runs; statuses[3].Status != analysis.Outlier {
		t.Errorf("the run of 790 m is %s", statuses[3].Status)
	}
}

func TestTheRunsGiveTheCorrectedMeanWhereverItsTimesComeFrom(t *testing.T) {
	for name, change := range map[string]func(*analysis.Campaign){
		"t_s of the series": func(c *analysis.Campaign) { c.Series[0].FillingTimeS = new(analysis.Seconds(4.8)) },
		"t_s of some runs":  func(c *analysis.Campaign) { c.Runs[1].FillingTimeS = nil },
		"an odd t_s":        func(c *analysis.Campaign) { c.Runs[1].FillingTimeS = new(analysis.Seconds(5.9)) },
		"no force":          func(c *analysis.Campaign) { c.Series[0].BrakingForceKn = nil },
		"t_e from the delay": func(c *analysis.Campaign) {
			c.Series[0].EquivalentTimeS, c.Vehicle.CylinderDelayS = nil, new(analysis.Seconds(0.25))
		},
		"t_e of some runs": func(c *analysis.Campaign) {
			c.Series[0].EquivalentTimeS = nil
			c.Runs[0].EquivalentTimeS = new(analysis.Seconds(2.1))
			c.Runs[2].EquivalentTimeS = new(analysis.Seconds(2.6))
		},
	} {
		other := fill(wagon("b", plus(9)), 4.2, 4.4, 4.1, 4.3)
		change(other)
		r := against(t, wagon("a", before), other)
		if len(r.Series) != 1 || r.Series[0].Qualified {
			t.Errorf("%s: %+v", name, r)
		}
	}
	altered := evaluated(t, wagon("b", plus(9)))
	*altered.Result.Series[0].CorrectedMeanM -= 9
	r := compare.Against(evaluated(t, wagon("a", before)), altered)
	if len(r.Series) != 0 || r.Unmatched[1].Code != "inconsistent" {
		t.Errorf("a mean that is not that of its runs: %+v", r)
	}
}

func TestWithNoScatterThereIsNoTest(t *testing.T) {
	flat := func(id string, metres float64) *analysis.Campaign {
		c := fill(wagon(id, slices.Repeat([]float64{metres}, 5)), 4.3)
		for i := range c.Runs {
			c.Runs[i].ID += id
		}
		return c
	}
	for metres, significant := range map[float64]bool{700.1: false, 701.1: true} {
		d := only(t, against(t, flat("a", 700.1), flat("b", metres)))
		if d.Welch != nil || d.Significant != significant || !d.Qualified {
			t.Errorf("%v m: %+v", metres, d)
		}
		hasCodes(t, d.Findings, "no-scatter")
	}
}

func TestTheUncertaintyIsWholeOrAbsent(t *testing.T) {
	a, b := evaluated(t, wagon("a", before)), evaluated(t, wagon("b", plus(6)))
	a.Budgets[0].Expanded, a.Budgets[1].Expanded = new(6.0), new(1.2)
	if d := only(t, compare.Against(a, b)); d.UncertaintyM != nil || d.UncertaintyPct != nil ||
		d.BeyondUncertainty != nil {
		t.Errorf("with one budget incomplete: %+v", d)
	}
	b.Budgets[0].Expanded, b.Budgets[1].Expanded = new(8.0), new(0.5)
	d := only(t, compare.Against(a, b))
	near(t, "U", *d.UncertaintyM, 10)
	near(t, "U of λ", *d.UncertaintyPct, 1.3)
	if !d.Significant || *d.BeyondUncertainty {
		t.Errorf("6 m is beyond the scatter, and within 10 m: %+v", d)
	}
}

func p10(id string, distancesM []float64, efficiency float64) *analysis.Campaign {
	c := wagon(id, distancesM)
	c.Vehicle.Brake, c.Vehicle.BlockHolders = analysis.P10Bgu, new(16)
	c.Rigging = analysis.Rigging{EfficiencyTest: &efficiency}
	addSeries(c, analysis.Series{ID: "laden-100", SpeedKmh: 100}, []float64{460, 462, 459, 463 + efficiency})
	return c
}

func TestWhatIsNoDifferenceOfTheBrakesHasAWarning(t *testing.T) {
	heavier, lacking, alsoLacking := wagon("b", plus(9)), wagon("a", before), wagon("b", plus(9))
	heavier.Loads[0].MassT = 62
	lacking.Rigging, alsoLacking.Rigging = analysis.Rigging{}, analysis.Rigging{}
	for code, pair := range map[string][2]*analysis.Campaign{
		"same-runs":              {wagon("a", before), fill(wagon("a", before), 4)},
		"provisional":            {lacking, alsoLacking},
		"corrected-unalike":      {p10("a", before, 0.91), fill(wagon("b", plus(1)), 4)},
		"efficiency-uncorrected": {p10("a", before, 0.91), p10("b", plus(1), 0.85)},
		"filling-unalike":        {wagon("a", before), fill(wagon("b", plus(9)), 6.5)},
		"mass-differs":           {wagon("a", before), heavier},
	} {
		d := against(t, pair[0], pair[1]).Series[0]
		hasCodes(t, d.Findings, code)
		if !d.Qualified {
			t.Errorf("%s does not qualify the difference", code)
		}
		if code == "corrected-unalike" {
			near(t, "the corrections' part", d.CorrectionsM, float64(d.DifferenceM)-1)
		}
	}
}

func TestLoadStatesAreComparedOnTheirFinalResults(t *testing.T) {
	a, b := evaluated(t, p10("a", before, 0.91)), evaluated(t, p10("b", before, 0.83))
	for i := range a.Budgets {
		a.Budgets[i].Expanded, b.Budgets[i].Expanded = new(3.0), new(4.0)
	}
	r := compare.Against(a, b)
	load := r.Loads[0]
	// At 0.83 S.1.3.1 corrects nothing, so the curve's λ stands. At 0.91 the same distances give less.
	near(t, "λ", *load.LambdaPct, min(83634/700.75-19, 52840/((460+462+459+463.83)/4)-10))
	if *r.Series[0].DifferencePct != 0 || *load.DifferencePct < 4 || *load.UncertaintyT != 5 {
		t.Errorf("got %+v and %+v", r.Series[0], load)
	}
	*b.Result.Loads[0].BrakedMassT -= 2
	if load := compare.Against(a, b).Loads[0]; load.UncertaintyT != nil || load.UncertaintyPct != nil {
		t.Errorf("a calculated braked mass has the tests' uncertainty: %+v", load)
	}
}

func dated(t *testing.T, days ...string) compare.Group {
	var all []compare.Campaign
	for i, day := range days {
		c := evaluated(t, wagon(fmt.Sprint("wagon-", i), plus([]float64{0, -12, 11, -7, 0}[i])))
		c.Day, _ = time.Parse(time.DateOnly, day)
		all = append(all, c)
	}
	return compare.Against(all[0], all[1:]...).Groups[0]
}

// The figures are those of SciPy's stats.linregress. The campaigns are not in the order of their dates,
// and the last is the first again.
func TestSpreadAndTrendAreThoseOfSciPy(t *testing.T) {
	g := dated(t, "2026-06-01", "2024-05-06", "2027-09-13", "2025-04-22", "2026-06-01")
	hasCodes(t, g.Findings, "counted-once")
	near(t, "the deviation", g.Spread.MeanM.Deviation, 9.966610925150702)
	near(t, "the mean", g.Spread.MeanM.Mean, 698.75)
	near(t, "the least λ", g.Spread.LambdaPct.Least, 83634/711.75-19)
	near(t, "the slope", g.Trend.SlopeMPerYear, 6.85308612285626)
	near(t, "the start", g.Trend.FromM, 687.81133002156)
	near(t, "the margin", g.Trend.MarginMPerYear, 2.357875019247756)
	near(t, "the slope of λ", *g.Trend.LambdaPctPerYear, -1.169361902164176)
	if g.Spread.Campaigns != 4 || !g.Trend.Significant || g.Trend.FirstDay != "2024-05-06" {
		t.Errorf("got %+v and %+v", g.Spread, g.Trend)
	}
}

func TestNoOrderIsAssumed(t *testing.T) {
	for code, days := range map[string][]string{
		"trend-undated": {"2024-05-06", "", "2026-06-01", "2027-01-01"},
		"trend-one-day": {"2024-05-06", "2024-05-06", "2024-05-06"},
	} {
		g := dated(t, days...)
		hasCodes(t, g.Findings, code)
		if g.Spread == nil || g.Trend != nil {
			t.Errorf("%s: %+v", code, g)
		}
	}
	if g := dated(t, "2024-05-06", "2026-06-01"); g.Spread != nil || g.Trend != nil {
		t.Errorf("two campaigns: %+v", g)
	}
}

func TestMeansThatLieOnALineByChanceAreNoTrend(t *testing.T) {
	var all []compare.Campaign
	for i := range 3 {
		c := evaluated(t, wagon(fmt.Sprint(i), plus(float64(i))))
		c.Day = time.Date(2020, 1, 1, 6*i, 0, 0, 0, time.UTC).AddDate(0, 0, 365*i)
		all = append(all, c)
	}
	trend := compare.Against(all[0], all[1:]...).Groups[0].Trend
	// The runs' variance is 26.75 / 3, and Student's t for 9 degrees of freedom is 2.262157163.
	near(t, "the margin", trend.MarginMPerYear, 2.262157163*math.Sqrt(2*26.75/3/4)/2)
	near(t, "the slope", trend.SlopeMPerYear, 1)
	if trend.Significant {
		t.Error("1 m a year is significant")
	}
}
