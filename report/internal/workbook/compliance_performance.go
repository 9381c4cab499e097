package workbook

import (
	"fmt"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/digits"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// judgedFigure identifies a figure that a line can judge.
type judgedFigure struct {
	series   string
	quantity analysis.Quantity
	// narrowed is the band of a deceleration, the signalling distance of an overrun, or the bound of a jerk.
	narrowed [2]float64
}

func figureOf(j analysis.Judgement) judgedFigure {
	f := judgedFigure{series: j.Series, quantity: j.Quantity}
	switch {
	case j.Band != nil:
		f.narrowed = [2]float64{float64(j.Band.FromKmh), float64(j.Band.ToKmh)}
	case j.Risk != nil:
		f.narrowed[0] = float64(j.Risk.SignallingM)
	case j.Quantity == analysis.JerkRate:
		f.narrowed[0] = *j.Value
	}
	return f
}

// performanceSheet takes each series from its mean to the figures that are judged.
type performanceSheet struct {
	// sheet is nil if no series has such figures.
	sheet *sheet.Sheet
	cells map[judgedFigure]sheet.Ref
	// coefficients has the A of each series.
	coefficients map[string]sheet.Ref
	checks       []liveChecks

	diameterNew, brakedAxles, humidityLoss sheet.Ref
	study                                  studyCells
}

// performanceBlock is the calculation of one series.
type performanceBlock struct {
	calculation
	*analysis.Performance
	all    *performanceSheet
	series *seriesSheet

	mean, speed, squares, buildUp sheet.Ref
}

func (b *builder) performanceSheet() *performanceSheet {
	p := &performanceSheet{cells: map[judgedFigure]sheet.Ref{}, coefficients: map[string]sheet.Ref{}}
	var banner sheet.Ref
	for i, series := range b.series {
		if series.result.Performance == nil || series.result.Watered && !b.isJudged(series.result.ID) {
			continue
		}
		block := performanceBlock{calculation: calculation{builder: b, sheet: p.sheet, spans: []int{2}}, Performance: series.result.Performance, all: p, series: series}
		if p.sheet == nil {
			p.sheet = b.newSheet(b.Text("Performance"), b.Text("The figures that are judged, series by series"), 14, 32, 13, 7, 13, 13, 50)
			p.sheet.Portrait, block.sheet = true, p.sheet
			banner = across(p.sheet, sheet.Banner, "")
			p.sheet.FrozenRows = p.sheet.Rows()
			block.given()
		}
		block.section(b.Textf("Series %s", series.result.ID))
		block.times()
		block.inService()
		if compliance.UnderSAM(b.e.Result, i) {
			block.underSAM()
		}
		block.fromTraces(compliance.UnderSAM(b.e.Result, i))
		checks := block.addLiveChecks("The decisions on the sheet of the series hold", calm(series.checks.holds))
		p.checks = append(p.checks, checks)
	}
	if p.sheet != nil {
		banner.Set(b.liveBanner(p.checks...))
	}
	return p
}

func (b *builder) isJudged(series string) bool { return len(b.linesOf(series)) > 0 }

// linesOf returns the lines that have a value from a series.
func (b *builder) linesOf(series string) (lines []analysis.Judgement) {
	for _, j := range compliance.Lines(b.e.Result) {
		if j.Series == series && j.Value != nil {
			lines = append(lines, j)
		}
	}
	return lines
}

// givenLine adds an input by its key, if the campaign has it.
func givenLine[T numeric](c *calculation, label string, value *T, unit, clause, key string) sheet.Ref {
	if value == nil {
		return sheet.Ref{}
	}
	return c.wordedLine(c.Text(label), input(*value), unit, clause, c.Language.Name(key))
}

// given adds the inputs that only this sheet reads.
func (p *performanceBlock) given() {
	c := p.e.Inputs
	if c.Vehicle.BrakedAxles == nil && c.Requirements.HumidityLossPct == nil && (c.Wheels.DiameterNewMm == nil || c.Vehicle.Brake != analysis.Disc) {
		return
	}
	p.section(p.Text("Inputs"))
	p.all.diameterNew = givenLine(&p.calculation, "Wheel diameter when new, d_new", c.Wheels.DiameterNewMm, "mm", "SAM 5.2.2", "diameter_new_mm")
	if axles := p.in.further.brakedAxles; axles.Exists() {
		p.all.brakedAxles = p.line("Braked axles, n", copyOf(axles), "", "A1.2, A1.3", "From the Inputs sheet")
	}
	p.all.humidityLoss = givenLine(&p.calculation, "Friction lost in humidity", c.Requirements.HumidityLossPct, "%", "A1.2, A1.3", "humidity_loss_pct")
	p.givenStudy(c.Requirements.Annex3)
}

func (p *performanceBlock) keep(q analysis.Quantity, at sheet.Ref) sheet.Ref {
	cell := at.Cell()
	if cell.Decimals != sheet.AllDigits {
		cell.Decimals = digits.Judged(p.e.Result, at.Number(), cell.Decimals)
		at.Set(cell)
	}
	p.all.cells[judgedFigure{series: p.series.result.ID, quantity: q}] = at
	return at
}

func (p *performanceBlock) cell(q analysis.Quantity) sheet.Ref {
	return p.all.cells[judgedFigure{series: p.series.result.ID, quantity: q}]
}

// shared adds a value of the series. Where the sheet of the series has it as an input, that cell
// stays the one to edit.
func (p *performanceBlock) shared(label string, value float64, unit, clause string) sheet.Ref {
	const valueColumn = 5
	on := p.series.sheet
	for row := 1; row <= on.Rows(); row++ {
		if name := (sheet.Ref{Sheet: on, Column: 1, Row: row}); name.Cell().Value == p.Text(label) {
			if at := (sheet.Ref{Sheet: on, Column: valueColumn, Row: row}); at.Cell().Role == sheet.Input && at.Number() == value {
				return p.line(label, copyOf(at), unit, clause, "From the sheet of the series")
			}
		}
	}
	return p.line(label, input(value), unit, clause, "Given, or assumed as the findings of the series say")
}

func (p *performanceBlock) time(label, clause string, value analysis.Seconds, given *analysis.Seconds, column int) sheet.Ref {
	if given != nil {
		return p.shared(label, float64(value), "s", clause)
	}
	return p.line(label, live(value, 2, "AVERAGEIF(%s,1,%s)", p.series.column(inMeanColumn), p.series.column(column)), "s", clause, "The mean over the valid runs")
}

func (p *performanceBlock) times() {
	plan := p.series.plan
	if p.FillingTimeS != nil {
		p.keep(analysis.FillingTime, p.time("Filling time, t_s", fillingClause, *p.FillingTimeS, plan.FillingTimeS, fillingColumn))
	}
	if p.EquivalentTimeS != nil {
		p.buildUp = p.keep(analysis.EquivalentTime, p.time("Equivalent build-up time, t_e", efficiencyClause, *p.EquivalentTimeS, plan.EquivalentTimeS, equivalentColumn))
	}
}

// inService is the distance and λ under Annex S.
func (p *performanceBlock) inService() {
	const from = "From the sheet of the series"
	s := p.series
	switch {
	case p.DistanceM == nil:
		return
	case p.P10 == nil:
		p.keep(analysis.Distance, p.line("Distance in service", copyOf(s.correctedMean).As(sheet.Result), "m", "S.3.2.2", from))
		if p.LambdaPct != nil {
			p.keep(analysis.Lambda, p.line("λ in service", copyOf(s.lambda).As(sheet.Result), "%", "S.1.3", from))
		}
		return
	}
	mass := p.in.loads[s.result.Load].mass
	tested := p.line("Braked mass in the test", live(float64(*s.result.LambdaPct)*mass.Number()/100, 2, "%s*%s/100", s.lambda, mass), "t", "S.1.3", "λ of the series · m / 100")
	block := loadBlock{calculation: p.calculation, result: analysis.LoadResult{P10: p.P10}}
	corrected := block.correctP10(tested)
	p.calculation = block.calculation
	lambda := p.keep(analysis.Lambda, p.line("λ in service", live(*p.LambdaPct, 1, "100*%s/%s", corrected, mass).As(sheet.Result), "%", "S.1.3.1", "100 · that braked mass / m"))
	p.keep(analysis.Distance, p.line("Distance in service", live(*p.DistanceM, 1, "%g/(%s+%g)", s.result.Curve.C, lambda, s.result.Curve.D).As(sheet.Result), "m", "Table S1", "C / (λ + D)"))
}

// underSAM goes from the mean to the dry, the humid and the degraded figures.
func (p *performanceBlock) underSAM() {
	s := p.series
	p.mean = p.line("Mean distance, s", copyOf(s.mean), "m", "A1.1", "From the sheet of the series")
	v, final := float64(s.plan.SpeedKmh)/3.6, float64(s.plan.FinalSpeedKmh)/3.6
	p.speed = p.line("Nominal speed, V", live(v, 3, "%s/3.6", s.nominal), "m/s", "S.3.2.2", "V_nom / 3.6")
	p.squares = p.wordedLine("V² − V_final²", live(v*v-final*final, 1, "%s^2-(%g/3.6)^2", p.speed, s.plan.FinalSpeedKmh), "m²/s²", "", p.Textf("The series ends at %g km/h", s.plan.FinalSpeedKmh))
	if p.DryM == nil {
		return
	}
	dry := p.keep(analysis.DryDistance, p.newWheels())
	p.deceleration("a_e, dry", analysis.DryDeceleration, p.DryMps2, dry)
	if p.HumidM != nil && (p.e.Inputs.Vehicle.Kind == analysis.Locomotive || p.judges(analysis.HumidDistance)) {
		p.keep(analysis.HumidDistance, p.line("Distance, humid", live(*p.HumidM, 1, "%s*(1+MAX(0,%s)/100)", dry, p.all.humidityLoss).As(sheet.Result), "m", "SAM 7.1.2", "The dry distance · (1 + friction lost)"))
	}
	if p.Coefficient != nil {
		a := p.coefficient()
		p.all.coefficients[s.result.ID] = a
		degraded := p.line("Distance with A", live(*p.DegradedM, 1, "%s*%s", dry, a).As(sheet.Result), "m",
			p.Coefficient.Clause, "The dry distance · A")
		p.deceleration("a_e with A", analysis.DegradedDeceleration, p.DegradedMps2, p.keep(analysis.DegradedDistance, degraded))
		p.risks(degraded)
	}
}

func (p *performanceBlock) judges(q analysis.Quantity) bool {
	for _, j := range p.linesOf(p.series.result.ID) {
		if j.Quantity == q {
			return true
		}
	}
	return false
}

// braked is s − V·t_e.
func (p *performanceBlock) braked(distance sheet.Ref) string {
	return fmt.Sprintf("(%s-%s*%s)", distance, p.speed, p.buildUp)
}

func (p *performanceBlock) deceleration(label string, q analysis.Quantity, value *float64, distance sheet.Ref) {
	if value != nil {
		p.keep(q, p.line(label, live(*value, 3, "%s/(2*%s)", p.squares, p.braked(distance)).As(sheet.Result), "m/s²", "SAM 4.2", "(V² − V_final²) / (2 · (that distance − V · t_e))"))
	}
}

// newWheels is S.3.2.2 a, with the new diameter in place of the half-worn one.
func (p *performanceBlock) newWheels() sheet.Ref {
	const label, clause = "Distance, dry", "SAM 5.2.2"
	e, s := p.NewWheels, p.series
	formula := fmt.Sprintf("%g/%s", e.EfficiencyService, p.in.efficiencyTest)
	if !p.e.TakesP10Correction {
		formula = fmt.Sprintf("%s/%s", p.in.efficiencyService, p.in.efficiencyTest)
	}
	if p.e.Inputs.Vehicle.Brake == analysis.Disc {
		formula += fmt.Sprintf("*%s/%s", p.in.diameterTest, p.all.diameterNew)
	}
	ratio := p.line("Ratio of the forces", live(e.EfficiencyService/e.EfficiencyTest*e.WheelRatio, 4, "%s", formula), "", clause, "η_m / η_test, and for discs · d_test / d_new")
	if e.EquivalentTimeS == nil {
		return p.line(label, live(e.MeanM, 1, "IF(ABS(%s-1)<=%s,%s,NA())", ratio, toleranceText, p.mean).As(sheet.Result), "m", clause,
			"The force does not change, so neither does the mean. Any other ratio would need t_e")
	}
	if !p.buildUp.Exists() {
		p.buildUp = p.line("Equivalent build-up time, t_e", live(*e.EquivalentTimeS, 2, "%s+%s/2", p.in.cylinderDelay, p.cell(analysis.FillingTime)), "s", clause, "Assumed: the delay to first air + t_s / 2")
	}
	resistance := p.shared("Running resistance, W_m", float64(e.ResistanceKn), "kN", clause)
	const forceLabel = "Braking force in the test, F_test"
	var force sheet.Ref
	if s.plan.BrakingForceKn != nil {
		force = p.shared(forceLabel, float64(*e.ForceTestKn), "kN", clause)
	} else {
		force = p.line(forceLabel, live(*e.ForceTestKn, 2, "%s*%s*%s/(2*%s)-%s", s.rho, p.in.loads[s.result.Load].mass, p.squares, p.braked(p.mean), resistance), "kN", clause,
			"ρ · m · (V² − V_final²) / (2 · (s − V · t_e)) − W_m")
	}
	return p.line(label, live(e.MeanM, 1, "%s*%s+(%s+%s)/(%[3]s*%[5]s+%[4]s)*%[6]s", p.buildUp, p.speed, force, resistance, ratio, p.braked(p.mean)).As(sheet.Result), "m", clause,
		"t_e · V + (F_test + W_m) / (F_test · ratio + W_m) · (s − V · t_e)")
}

// fromTraces adds what comes from the recordings, which no edit changes.
func (p *performanceBlock) fromTraces(withBands bool) {
	const how = "From the recordings of the valid runs"
	if withBands {
		for _, b := range p.Bands {
			p.wordedLine(p.Textf("a_e as tested, %g–%g km/h", b.FromKmh, b.ToKmh), number(b.DecelerationMps2, 3), "m/s²", "", p.Text(how))
		}
	}
	if p.AdhesionPct != nil && (withBands || p.isJudged(p.series.result.ID)) {
		p.keep(analysis.Adhesion, p.line("Adhesion demanded", number(*p.AdhesionPct, 1), "%", "SAM 5.2.2", "The greatest a_e of a band / g · axles / braked axles"))
	}
	if j := p.Jerk; j != nil && (withBands || p.judges(analysis.JerkRate)) {
		for i, bound := range []float64{j.LeastMps3, j.MostMps3} {
			label := []string{"Jerk over 200 ms, at least", "Jerk over 200 ms, at most"}[i]
			p.all.cells[judgedFigure{p.series.result.ID, analysis.JerkRate, [2]float64{bound}}] = p.line(label,
				number(bound, digits.Judged(p.e.Result, bound, 2)), "m/s³", "SAM 5.2.2", how)
		}
	}
	for _, j := range p.linesOf(p.series.result.ID) {
		if j.Band == nil || p.all.cells[figureOf(j)].Exists() {
			continue
		}
		distance := p.cell(analysis.DryDistance)
		if j.Quantity == analysis.DegradedDeceleration {
			distance = p.cell(analysis.DegradedDistance)
		}
		tested := p.wordedLine(p.Textf("a_e as tested, %g–%g km/h", j.Band.FromKmh, j.Band.ToKmh), number(j.Band.DecelerationMps2, 3), "m/s²", "", p.Text(how))
		p.all.cells[figureOf(j)] = p.wordedLine(compliance.Figure(p.Language, j), live(*j.Value, compliance.Decimals(j),
			"%s*%s/%s", tested, p.braked(p.mean), p.braked(distance)).As(sheet.Result), "m/s²", "",
			p.Text("That as tested, lowered in the same ratio as the a_e of the whole stop"))
	}
}
