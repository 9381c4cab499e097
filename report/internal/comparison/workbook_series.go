package comparison

import (
	"fmt"
	"math"

	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// seriesSheet is the calculation of a group.
type seriesSheet struct {
	book
	Section
	sheet *sheet.Sheet
	// samples has the cells of each, and differences those of each but the first.
	samples     []sampleCells
	differences []differenceCells
}

type sampleCells struct{ name, n, meanM, deviationM, lambdaPct, uncertaintyM, uncertaintyPct sheet.Ref }

type differenceCells struct{ metres, marginM, uncertaintyM, lambdaPct, uncertaintyPct, verdict sheet.Ref }

func (b book) runsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Runs"), b.Text("The valid runs, corrected as their means are (S.3.2.2)"),
		26, 7, 14, 11, 12, 14, 10, 10, 14, 14)
	across(s, sheet.Note, b.Text("s = t_e·V + factor·(s_corr − t_e·V) + (2 − t_s/2)·V, with V in m/s, and "+
		"factor = (F_test + W_m) / (F_corr + W_m). A dash stands for a correction that is not made."))
	return s
}

func (b book) seriesSheet(section Section, runs *sheet.Sheet) *seriesSheet {
	s := &seriesSheet{book: b, Section: section}
	s.sheet = b.newSheet(b.Textf("Series %s", section.Group.Samples[0].Series), section.Table.Title,
		26, 12, 13, 13, 12, 12, 11, 11, 11, 11, 11, 24)
	across(runs, sheet.Heading, section.Table.Title)
	headers := b.addHeaders(runs, "Campaign", "No.", "Run", "V_nom (km/h)", "Factor", "s_corr (m)", "t_e (s)",
		"t_s (s)", "Run's s (m)", "Corrected mean (m)")
	across(s.sheet, sheet.Heading, b.Text("Campaigns compared"))
	last := b.addHeaders(s.sheet, "Campaign", "No.", "n", "Corrected mean (m)", "Standard deviation (m)",
		"C", "D", "λ (%)", "U (m)", "U (%)", "Series")[10]
	last.Set(last.Cell().Over(2))
	for _, sample := range section.Group.Samples {
		s.addSample(sample, runs)
	}
	across(s.sheet, sheet.Note, b.Text("Framed cells are inputs, here and among the runs. Each U is as issued, "+
		"and does not follow an edit."))
	across(s.sheet, sheet.Heading, b.Text("Welch's test, 95 %"))
	b.addHeaders(s.sheet, "Campaign", "Δ (m)", "Standard error (m)", "t", "Degrees of freedom", "p",
		"Scatter (m)", "U (m)", "Beyond U", "Δλ (%)", "U (%)", "Verdict")
	for i, d := range section.Differences {
		s.addDifference(d, section.Group.Samples[i+1], s.samples[i+1])
	}
	b.addRemarks(s.sheet, section.Remarks)
	s.addChart(b.Text("The runs and their means"), sheet.Chart{
		XTitle: b.Text("Number of the campaign"), X: headers[1], Ys: headers[8:], LastRow: runs.Rows(),
		Most: float64(len(b.c.Sources) + 1),
	}, runSpan(section.Group))
	s.addSpread()
	return s
}

func (s *seriesSheet) addSample(sample compare.Sample, runs *sheet.Sheet) {
	var finals []sheet.Ref
	place := issued(new(float64(sample.Index+1)), 0)
	for _, run := range sample.Runs {
		row := runs.Add(label(sample.Name), place, label(run.ID), input(&sample.Plan.SpeedKmh, sheet.AllDigits),
			input(&sample.Factor, 4), input(&run.CorrectedM, 2),
			input(run.EquivalentTimeS, 2), input(run.FillingTimeS, 2), blank)
		v, formula := row[3].String()+"/3.6", row[5].String()
		if run.EquivalentTimeS != nil {
			formula = fmt.Sprintf("%[1]s*%[2]s+%[3]s*(%[4]s-%[1]s*%[2]s)", row[6], v, row[4], row[5])
		}
		if run.FillingTimeS != nil {
			formula += fmt.Sprintf("+(2-%s/2)*%s", row[7], v)
		}
		row[8].Set(live(&run.FinalM, 2, "%s", formula).As(sheet.Result))
		finals = append(finals, row[8])
	}
	all := finals[0].To(finals[len(finals)-1])
	c, d := nothing, nothing
	if curve := sample.Result.Curve; curve != nil {
		c, d = input(&curve.C, sheet.AllDigits), input(&curve.D, sheet.AllDigits)
	}
	row := s.sheet.Add(label(sample.Name), place, live(new(float64(len(finals))), 0, "COUNT(%s)", all),
		live(&sample.MeanM, 1, "AVERAGE(%s)", all).As(sheet.Result), live(&sample.DeviationM, 2, "STDEV(%s)", all),
		c, d, blank, input(sample.UncertaintyM, 1), input(sample.UncertaintyPct, 1), label(sample.Series).Over(2))
	row[7].Set(live(sample.LambdaPct, 1, "%s/%s-%s", row[5], row[3], row[6]).As(sheet.Result))
	for _, final := range finals {
		final.Column++
		final.Set(copyOf(row[3]))
	}
	s.samples = append(s.samples, sampleCells{row[0], row[2], row[3], row[4], row[7], row[8], row[9]})
}

// addDifference takes p and the critical t from the beta distribution, since a spreadsheet's own
// functions of t cut the degrees of freedom to a whole number.
func (s *seriesSheet) addDifference(d compare.Difference, sample compare.Sample, own sampleCells) {
	reference, first := s.samples[0], s.Group.Samples[0]
	variance := func(c sampleCells) string { return fmt.Sprintf("(%s^2/%s)", c.deviationM, c.n) }
	ofMean := func(of compare.Sample) float64 { return float64(of.DeviationM) / math.Sqrt(float64(len(of.Runs))) }
	v1, v2 := variance(reference), variance(own)
	row := s.sheet.Add(label(d.Name),
		live(&d.DifferenceM, decidingDecimals(d), "%s-%s", own.meanM, reference.meanM).As(sheet.Result),
		live(new(math.Hypot(ofMean(first), ofMean(sample))), 2, "SQRT(%s+%s)", v1, v2),
		nothing, nothing, nothing, blank, blank, nothing, blank, blank, blank)
	metres, standardError, t, freedom, p, margin, uncertainty := row[1], row[2], row[3], row[4], row[5], row[6], row[7]
	ifScattered := func(at sheet.Ref, cell sheet.Cell, otherwise, format string, args ...any) {
		cell.Formula = fmt.Sprintf("IF(%s<1E-7,%s,%s)", standardError, otherwise, fmt.Sprintf(format, args...))
		at.Set(cell)
	}
	tCell, freedomCell, pCell := nothing, nothing, nothing
	if w := d.Welch; w != nil {
		tCell, freedomCell, pCell = issued(&w.T, 2), issued(&w.Freedom, 2), issued(&w.P, 4)
	}
	none := sheet.Quote(dash)
	ifScattered(t, tCell, none, "%s/%s", metres, standardError)
	ifScattered(freedom, freedomCell, none, "%s^4/(%s^2/(%s-1)+%s^2/(%s-1))", standardError, v1, reference.n, v2, own.n)
	ifScattered(p, pCell, none, "BETADIST(%[1]s/(%[1]s+%[2]s^2),%[1]s/2,0.5)", freedom, t)
	ifScattered(margin, issued(&d.MarginM, decidingDecimals(d)), "0", "%s*SQRT(%[2]s/BETAINV(0.05,%[2]s/2,0.5)-%[2]s)",
		standardError, freedom)
	uncertainty.Set(live(d.UncertaintyM, decidingDecimals(d), "SQRT(%s^2+%s^2)", reference.uncertaintyM,
		own.uncertaintyM))
	if d.BeyondUncertainty != nil {
		row[8].Set(s.yesOrNo(*d.BeyondUncertainty, exceeds(metres, uncertainty)))
	}
	row[9].Set(live(d.DifferencePct, 1, "%s-%s", own.lambdaPct, reference.lambdaPct).As(sheet.Result))
	row[10].Set(live(d.UncertaintyPct, 1, "SQRT(%s^2+%s^2)", reference.uncertaintyPct, own.uncertaintyPct))
	row[11].Set(sheet.Cell{
		Value: s.Render(outcome(d)), Role: sheet.Result, Room: s.Render(shorter),
		Formula: fmt.Sprintf("IF(%s,IF(%s>0,%s,%s),%s)", exceeds(metres, margin), metres,
			sheet.Quote(s.Render(longer)), sheet.Quote(s.Render(shorter)), sheet.Quote(s.Render(within))),
	})
	s.differences = append(s.differences, differenceCells{metres, margin, uncertainty, row[9], row[10], row[11]})
}

func exceeds(value, limit sheet.Ref) string { return fmt.Sprintf("ABS(%s)>MAX(%s,1E-6)", value, limit) }

func (b book) yesOrNo(holds bool, condition string) sheet.Cell {
	answers := map[bool]string{true: b.Text("yes"), false: b.Text("no")}
	return sheet.Cell{
		Value: answers[holds], Right: true,
		Formula: fmt.Sprintf("IF(%s,%s,%s)", condition, sheet.Quote(answers[true]), sheet.Quote(answers[false])),
	}
}

// summarise shows the results on the first sheet.
func (s *seriesSheet) summarise(summary *sheet.Sheet) {
	summary.Add(sheet.Cell{Value: s.Table.Title, Role: sheet.Heading, Span: len(summary.Widths), Link: s.sheet})
	addTexts(summary, sheet.Header, s.Table.Headers)
	for i, c := range s.samples {
		cells := []sheet.Cell{
			c.name.Cell(), copyOf(c.n), copyOf(c.meanM), blank, blank, blank, copyOf(c.lambdaPct), blank, blank,
			label(s.Text("reference")),
		}
		if i > 0 {
			d := s.differences[i-1]
			cells[3], cells[4], cells[5] = copyOf(d.metres).As(sheet.Result), copyOf(d.marginM), copyOf(d.uncertaintyM)
			cells[7], cells[8] = copyOf(d.lambdaPct).As(sheet.Result), copyOf(d.uncertaintyPct)
			cells[9] = copyOf(d.verdict).As(sheet.Result)
		}
		summary.Add(cells...)
	}
	s.addRemarks(summary, s.Remarks)
	for _, sentence := range s.Overview {
		across(summary, sheet.Note, s.Textf("As issued: %s", sentence))
	}
}
