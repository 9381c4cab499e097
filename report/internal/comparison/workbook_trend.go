package comparison

import (
	"fmt"
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// runSpan is the shortest and the longest of a group's runs.
func runSpan(g compare.Group) [2]float64 {
	var all []float64
	for _, sample := range g.Samples {
		for _, run := range sample.Runs {
			all = append(all, float64(run.FinalM))
		}
	}
	return [2]float64{slices.Min(all), slices.Max(all)}
}

// addChart draws points, on an axis that need not begin at 0.
func (s *seriesSheet) addChart(title string, chart sheet.Chart, spanM [2]float64) {
	const stepM = 10
	across(s.sheet, sheet.Heading, title)
	chart.At = sheet.Ref{Sheet: s.sheet, Column: 1, Row: s.sheet.Rows() + 1}
	chart.Columns, chart.YTitle, chart.Points = 8, s.Text("Corrected distance (m)"), true
	chart.YLeast, chart.YMost = new(stepM*math.Floor(spanM[0]/stepM-0.2)), new(stepM*math.Ceil(spanM[1]/stepM+0.2))
	s.sheet.Charts = append(s.sheet.Charts, chart)
	for range sheet.ChartRows {
		s.sheet.Add()
	}
}

func (s *seriesSheet) addSpread() {
	spread, trend := s.Group.Spread, s.Group.Trend
	if spread == nil {
		return
	}
	across(s.sheet, sheet.Heading, s.Text("Spread and trend"))
	headers := s.addHeaders(s.sheet, "Campaign", "First day", "Years after the first", "Corrected mean (m)", "λ (%)",
		"n", "Standard deviation (m)")
	var rows [][]sheet.Ref
	for i, sample := range s.Group.Samples {
		if sample.Repeats {
			continue
		}
		day, years := nothing, nothing
		if trend != nil {
			day, years = label(s.c.Sources[sample.Index].FirstDay.String()), input(&sample.Years, 3)
		}
		c := s.samples[i]
		rows = append(rows, s.sheet.Add(label(sample.Name), day, years,
			copyOf(c.meanM), copyOf(c.lambdaPct), copyOf(c.n), copyOf(c.deviationM)))
	}
	last := rows[len(rows)-1]
	column := func(i int) string { return rows[0][i].To(last[i]) }
	years, means, lambdas, counts, deviations := column(2), column(3), column(4), column(5), column(6)
	line := func(name string, metres, pct sheet.Cell) sheet.Ref {
		return s.sheet.Add(label(s.Text(name)).Over(3), metres.As(sheet.Result), pct.As(sheet.Result))[1]
	}
	summary := func(name, function string, of func(compare.Summary) float64) {
		pct := nothing
		if spread.LambdaPct != nil {
			pct = live(new(of(*spread.LambdaPct)), 1, "%s(%s)", function, lambdas)
		}
		line(name, live(new(of(spread.MeanM)), 1, "%s(%s)", function, means), pct)
	}
	summary("Mean of the campaigns", "AVERAGE", func(of compare.Summary) float64 { return of.Mean })
	summary("Standard deviation", "STDEV", func(of compare.Summary) float64 { return of.Deviation })
	summary("Least value", "MIN", func(of compare.Summary) float64 { return of.Least })
	summary("Greatest value", "MAX", func(of compare.Summary) float64 { return of.Most })
	if trend == nil {
		return
	}
	slope := line("Trend, in a year", live(&trend.SlopeMPerYear, 2, "SLOPE(%s,%s)", means, years),
		live(trend.LambdaPctPerYear, 2, "SLOPE(%s,%s)", lambdas, years))
	// Where the means lie on a line, rounding can leave a negative number under the root.
	ofMeans := fmt.Sprintf("TINV(0.05,COUNT(%[1]s)-2)*SQRT(MAX(0,DEVSQ(%[1]s)/DEVSQ(%[2]s)-%[3]s^2)/(COUNT(%[1]s)-2))",
		means, years, slope)
	ofRuns := fmt.Sprintf("TINV(0.05,SUM(%[1]s)-COUNT(%[1]s))*"+
		"SQRT(SUMPRODUCT((%[2]s-AVERAGE(%[2]s))^2*%[3]s^2/%[1]s))/DEVSQ(%[2]s)", counts, years, deviations)
	margin := line("Margin of the trend (95 %)", live(&trend.MarginMPerYear, 2, "MAX(%s,%s)", ofMeans, ofRuns), blank)
	line("The trend is significant", s.yesOrNo(trend.Significant, exceeds(slope, margin)), blank)
	s.addChart(s.Text("The corrected means over time"), sheet.Chart{
		XTitle: s.Text("Years after the first"), X: headers[2], Ys: headers[3:4], LastRow: last[0].Row,
		Most: math.Ceil(10.5*trend.Years) / 10,
	}, [2]float64{spread.MeanM.Least, spread.MeanM.Most})
}
