package workbook

import (
	"fmt"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// loadBlock is the calculation of one load state. Only the cells that it has reached exist.
type loadBlock struct {
	calculation
	result analysis.LoadResult

	mass, lambda, brakedMass, markedMass sheet.Ref
	// decisions are the live checks that the result depends on.
	decisions []condition
	checks    liveChecks
}

func (b *builder) loadsSheet() *sheet.Sheet {
	s := b.newSheet(b.Text("Load states"), b.Text("λ and braked mass of each load state"), 16, 32, 15, 8, 15, 13, 44)
	s.Portrait = true
	banner := across(s, sheet.Banner, "")
	s.FrozenRows = s.Rows()
	var checks []liveChecks
	for _, result := range b.e.Loads {
		l := &loadBlock{result: result, calculation: calculation{builder: b, sheet: s, spans: []int{2}}}
		l.section(b.Textf("Load state %s", result.ID))
		l.mass = l.line("Mass, m", copyOf(b.in.loads[result.ID].mass), "t", "S.1.3", "From the Inputs sheet")
		l.conclude(l.seriesLambdas())
		l.findings(result.Findings)
		l.checks = l.addLiveChecks(
			"The decisions of every series of this load state hold, and the calculation still has a result",
			l.decisions...)
		b.loads, checks = append(b.loads, l), append(checks, l.checks)
	}
	banner.Set(b.liveBanner(checks...))
	return s
}

// seriesLambdas lists the series of the load state, and returns the range of each final λ. Those come last.
func (l *loadBlock) seriesLambdas() (lambdas string) {
	var final []*seriesSheet
	for _, s := range l.series {
		r := s.result
		if r.Load != l.result.ID {
			continue
		}
		l.decisions = append(l.decisions, calm(s.checks.holds))
		label := l.lambdaLabel(r)
		switch {
		case r.Status != analysis.Accepted:
			l.wordedLine(label, dash(), "%", "S.3.1.2", l.Textf("Left out: %s", l.Term(string(r.Status))))
		case s.lambda.Exists() && s.plan.IsTrain():
			l.wordedLine(label, copyOf(s.lambda), "%", "EN 16834", l.Text("From a train curve: it gives no braked mass"))
		case !s.lambda.Exists():
			l.wordedLine(label, dash(), "%", "Table S1", l.Text("The series has no λ: its sheet says why"))
		case r.Provisional:
			l.wordedLine(label, copyOf(s.lambda).As(sheet.Caution), "%", "Table S1", l.Text("PROVISIONAL: a mandatory correction could not be made"))
		default:
			final = append(final, s)
		}
	}
	var cells []sheet.Ref
	for _, s := range final {
		how := l.Text("From the sheet of the series")
		cells = append(cells, l.wordedLine(l.lambdaLabel(s.result), copyOf(s.lambda), "%", "Table S1", how))
	}
	if len(cells) == 0 {
		return ""
	}
	return cells[0].To(cells[len(cells)-1])
}

func (l *loadBlock) lambdaLabel(r analysis.SeriesResult) string {
	return l.Textf("λ of series %s, at %g km/h", r.ID, r.SpeedKmh)
}

// conclude goes from the least λ to the mass to mark (S.1.3).
func (l *loadBlock) conclude(lambdas string) {
	r := l.result
	var braked sheet.Ref
	if r.TestLambdaPct != nil {
		lambda := live(*r.TestLambdaPct, digits.Judged(l.e.Result, *r.TestLambdaPct, 1), "MIN(%s)", lambdas)
		least := l.wordedLine(l.Text("Least λ"), lambda, "%", "S.1.3.1.2",
			l.Textf("The least of the above; as issued, that of series %s", r.DecidingSeries))
		mass := live(*r.TestBrakedMassT, digits.Mass(l.e.Result, r, *r.TestBrakedMassT, 2), "%s*%s/100", least, l.mass)
		braked = l.line("Braked mass in the test", mass, "t", "S.1.3", "Least λ · m / 100")
	}
	if r.TrainTests {
		return // its findings say so
	}
	if r.BrakedMassT == nil {
		across(l.sheet, sheet.Caution, l.Text("This load state has NO λ AND NO BRAKED MASS. The findings below say what is missing."))
		return
	}
	how := "That in the test: each series has been corrected already"
	if r.P10 != nil {
		braked, how = l.correctP10(braked), "The braked mass after the P10 correction"
	}
	formula := braked.String()
	if calculated := l.in.loads[r.ID].calculatedMass; calculated.Exists() {
		limit := l.line("Braked mass calculated under S.1.2.1", copyOf(calculated), "t", "S.1.3", "From the Inputs sheet")
		formula, how = fmt.Sprintf("MIN(%s,%s)", braked, limit), "The lesser of the tested and the calculated braked mass"
	}
	decimals := digits.Mass(l.e.Result, r, *r.BrakedMassT, 1)
	l.brakedMass = l.line("Braked mass, B", live(*r.BrakedMassT, decimals, "%s", formula).As(sheet.Result), "t", "S.1.3, S.2", how)
	l.lambda = l.line("Braked mass percentage, λ", live(*r.LambdaPct, digits.Lambda(l.e.Result, r), "100*%s/%s", l.brakedMass, l.mass).As(sheet.Result),
		"%", "S.1.3, S.2", "100 · B / m, in positions P and G")
	l.decisions = append(l.decisions, when(true, "%s>0", l.lambda))
	const label = "Mass to mark on each wagon"
	if r.MarkedMassT == nil {
		l.line(label, text(l.Text("NOT KNOWN")).As(sheet.Caution), "t", "S.1.3.1.2", "The vehicles slipped together are not counted: under [vehicle] give vehicles")
		return
	}
	wagons := l.line("Wagons that share the braked mass", copyOf(l.in.wagons), "", "S.1.3.1.2", "From the Inputs sheet")
	l.markedMass = l.line(label, live(*r.MarkedMassT, 0, "ROUNDDOWN(%s/%s+%s,0)", l.brakedMass, wagons, toleranceText).As(sheet.Result), "t", "S.1.1",
		"B / wagons, rounded down to a whole tonne")
}
