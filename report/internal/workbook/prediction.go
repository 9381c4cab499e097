package workbook

import (
	"fmt"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// predictionBlock is the prediction of one load state. S.4.1 has thousands of steps and is stored;
// S.4.2 is in formulas, and checks it.
type predictionBlock struct {
	calculation
	analysis.Prediction
	inputs loadCells
}

func (b *builder) predictionSheet(performance *performanceSheet) *sheet.Sheet {
	s := b.newSheet(b.Text("Prediction"), b.Text("The prediction, beside the tests"), 18, 28, 14, 13, 14, 13, 44)
	s.Portrait = true
	banner := across(s, sheet.Banner, "")
	s.FrozenRows = s.Rows()
	var checks []liveChecks
	for _, prediction := range b.e.Predictions {
		i := compliance.LoadIndex(b.e.Result, prediction.Load)
		p := predictionBlock{calculation{builder: b, sheet: s, spans: []int{2}}, prediction, b.in.loads[prediction.Load]}
		if p.Calculated != nil || p.LambdaPct != nil {
			p.section(b.Textf("Load state %s: calculated and tested braked mass", p.Load))
			p.factorK()
			p.predetermined()
			if tested := compliance.Tested(b.e.Loads[i]); tested != nil {
				p.line("Tested, after all corrections (S.1.3)", number(*tested, 1).As(sheet.Result), "t", "S.1.3", "As issued on the Load states sheet")
			}
		}
		for _, c := range p.Series {
			p.compare(c, performance.cells[judgedFigure{series: c.Series, quantity: analysis.Distance}])
		}
		p.description(compliance.Description(b.Language, b.e.Inputs.Loads[i]))
		p.findings(p.Findings)
		checks = append(checks, p.addLiveChecks("The decisions of the load state hold", calm(b.loads[i].checks.holds)))
	}
	banner.Set(b.liveBanner(checks...))
	return s
}

func (p *predictionBlock) factorK() {
	const clause = "S.1.2.1"
	m := p.Calculated
	if m == nil {
		return
	}
	total, how := number(m.TotalForceKn, 3), "As described below"
	if r := m.Inputs.Rigging; r != nil {
		cylinder := number(*m.CylinderForceKn, 3)
		if r.CylinderForceKn == nil {
			cylinder, how = live(*m.CylinderForceKn, 3, "%g*%g/100*%g-%g", *r.PressureBar, *r.AreaCm2, *r.CylinderEfficiency, *r.SpringKn), "Pressure · area · efficiency − spring, as described below"
		}
		formula := fmt.Sprintf("(%s*%g-%g*%g)*%g", p.line("Force at the cylinder, F_t", cylinder, "kN", clause, how), *r.Ratio, *r.RatioAfterCentral, *r.AdjusterKn, *r.Efficiency)
		if r.Cylinders != nil {
			formula += fmt.Sprintf("*%d", *r.Cylinders)
		}
		total, how = live(m.TotalForceKn, 3, "%s", formula), "(F_t · i − i* · F_R) · η_dyn, for each cylinder"
	}
	sum := p.line("Sum of the block forces, ΣF_dyn", total, "kN", clause, how)
	force := p.line("Force on a holder, F_dyn", live(m.HolderForceKn, 3, "%s/%s", sum, p.in.holders), "kN", clause, "ΣF_dyn / block holders")
	a := m.Coefficients
	k := p.line("Factor k", live(m.K, 4, "%g+(%g)*%[5]s+%[3]g*%[5]s^2+(%[4]G)*%[5]s^3", a[0], a[1], a[2], a[3], force), "", clause, "Equation S2")
	p.line("Calculated braked mass", live(m.CalculatedT, 1, "%s*%s/%g", k, sum, p.e.Rules.GravityMps2).As(sheet.Result), "t", clause, "k · ΣF_dyn / 9.81")
}

func (p *predictionBlock) predetermined() {
	const clause = "S.1.2.2"
	if p.LambdaPct == nil {
		return
	}
	var lambdas []string
	for _, s := range p.Speeds {
		curve, _ := analysis.CurveAt(s.SpeedKmh)
		distance := p.wordedLine(compliance.Predetermined(p.Language, s), number(s.DistanceM, 1), "m", clause, p.Textf("Step by step, with Δt = %g s", s.StepS))
		lambda := p.wordedLine(p.Textf("Predetermined λ at %g km/h", s.SpeedKmh), live(s.LambdaPct, 1, "%g/%s-%g", curve.C, distance, curve.D), "%", clause, p.Text("C / that distance − D"))
		lambdas = append(lambdas, lambda.String())
	}
	p.line("Predetermined braked mass", live(*p.BrakedMassT, 1, "MIN(%s)*%s/100", strings.Join(lambdas, ","), p.inputs.mass).As(sheet.Result), "t", clause, "Least λ · m / 100")
}

func (p *predictionBlock) compare(c analysis.Comparison, measured sheet.Ref) {
	stop := c.InService
	across(p.sheet, sheet.Heading, p.Textf("Series %s: the stages of S.4.2", c.Series))
	t := p.newTable(p.sheet, nil, "From (km/h)", "To (km/h)", "Brakes, ΣF (kN)", "Resistance, W (kN)", "a (m/s²)", "Δs (m)")
	var distances []sheet.Ref
	for _, s := range stop.Stages {
		row := t.add(number(s.FromKmh, sheet.AllDigits), number(s.ToKmh, sheet.AllDigits), number(s.BrakeKn, 2), number(s.ResistanceKn, 2), sheet.Cell{}, sheet.Cell{})
		row[4].Set(live(s.DecelerationMps2, 3, "(%s+%s)/(%s*%s)", row[2], row[3], p.inputs.rho, p.inputs.mass))
		row[5].Set(live(s.DistanceM, 2, "(%s^2-%s^2)/3.6^2/(2*%s)", row[0], row[1], row[4]))
		distances = append(distances, row[5])
	}
	p.section(p.Textf("Series %s: predicted and measured, on level track (%s)", c.Series, compliance.Conditions(p.Language, c)))
	buildUp := p.line("Equivalent build-up time, t_e", number(stop.EquivalentTimeS, 2), "s", "S.4.2", "Delay + half the filling time, weighted by each brake's initial force")
	p.line("Predicted by stages", live(stop.StagesM, 1, "%s*%g/3.6+SUM(%s)", buildUp, stop.SpeedKmh, distances[0].To(distances[len(distances)-1])), "m", "S.4.2", "t_e · V + Σ Δs")
	predicted := p.wordedLine(p.Text("Predicted step by step"), number(stop.DistanceM, 1).As(sheet.Result), "m", "S.4.1", p.Textf("Step by step, with Δt = %g s", stop.StepS))
	if c.MeasuredM != nil {
		measured = p.line("Measured, in service", copyOf(measured).As(sheet.Result), "m", "S.3.2.2", "From the Performance sheet")
		p.line("Difference", live(*c.DifferencePct, 1, "100*(%s/%s-1)", measured, predicted), "%", "", "The excess of the measured distance over that predicted step by step")
	}
}

func (p *predictionBlock) description(described compliance.Table) {
	across(p.sheet, sheet.Heading, described.Title)
	for _, row := range described.Rows {
		p.sheet.Add(text(row.Cells[0]).Over(2), text(row.Cells[1]).Over(len(p.sheet.Widths)-2))
	}
}
