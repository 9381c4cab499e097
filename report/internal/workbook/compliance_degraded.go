package workbook

import (
	"fmt"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// coefficient is A of SAM F005 Annex 1.
func (p *performanceBlock) coefficient() sheet.Ref {
	const label = "Lengthening in humidity, H"
	a := p.Coefficient
	one := p.lengthening("Lengthening with 1 % of detergent, AE1", a.At1Pct)
	var four, humidity sheet.Ref
	if a.At4Pct != nil {
		four = p.lengthening("Lengthening with 4 % of detergent, AE4", *a.At4Pct)
	}
	if a.Shared {
		humidity = p.line(label, live(a.HumidityPct, 2, "MAX(0,%s)/SQRT(%s/2)", p.all.humidityLoss, p.all.brakedAxles), "%", a.Clause, "The friction lost / √(n / 2)")
	} else {
		humidity = p.line(label, live(a.HumidityPct, 2, "MAX(0,%s)", p.all.humidityLoss), "%", a.Clause, "The friction lost")
	}
	value := live(a.A, 4, "1+SQRT(%s^2+%s^2)/100", one, humidity)
	if a.At4Pct != nil {
		value = live(a.A, 4, "MAX(1+SQRT(%s^2+%s^2)/100,(1+%s/100)*(1+%[2]s/100))", four, humidity, one)
	}
	return p.wordedLine(p.Text("Coefficient A"), value, "", a.Clause, compliance.Formula(p.Language, a))
}

func (p *performanceBlock) lengthening(label string, l analysis.Lengthening) sheet.Ref {
	clause := p.Coefficient.Clause
	switch watered := p.seriesNamed(l.Series); {
	case watered != nil:
		return p.wordedLine(p.Text(label), live(l.Pct, 2, "MAX(0,100*(%s/%s-1))", watered.mean, p.mean), "%", clause, p.Textf("The excess of the mean of series %s over s", l.Series))
	case p.series.plan.AdhesionLengtheningPct != nil:
		return p.line(label, input(l.Pct), "%", clause, "Given for the series")
	}
	return p.line(label, number(l.Pct, 0), "%", "SAM 5.2.2", "None, as the train demands little adhesion")
}

// studyCells are the inputs of Annex 3.
type studyCells struct {
	bias, sigmas, time, speed, other sheet.Ref
	forces                           []string
}

func (p *performanceBlock) givenStudy(s *analysis.Study) {
	if s == nil {
		return
	}
	c, cells := &p.calculation, &p.all.study
	cells.bias = givenLine(c, "Bias of weighing", s.WeighingBiasPct, "%", "A3.2-1", "weighing_bias_pct")
	cells.sigmas = givenLine(c, "Standard deviations in each dispersion", s.Sigmas, "", "A3.4-2", "sigmas")
	for _, at := range []sheet.Ref{
		givenLine(c, "Dispersion of the pressure", s.PressurePct, "%", "A3.3-1", "pressure_pct"),
		givenLine(c, "Dispersion of the efficiency", s.EfficiencyPct, "%", "A3.3-2", "efficiency_pct"),
		givenLine(c, "Dispersion of the friction", s.FrictionPct, "%", "A3.3-4", "friction_pct"),
		givenLine(c, "Dispersion of the dynamic brake", s.DynamicBrakePct, "%", "A3.3-6", "dynamic_brake_pct"),
	} {
		cells.forces = append(cells.forces, at.String())
	}
	cells.time = givenLine(c, "Dispersion of t_e", s.EquivalentTimeS, "s", "A3.3-3", "equivalent_time_s")
	cells.speed = givenLine(c, "Dispersion of the speed", s.SpeedKmh, "km/h", "A3.3-5", "speed_kmh")
	cells.other = givenLine(c, "Other dispersions of the distance", s.OtherPct, "%", "A3.3-7", "other_pct")
}

// risks is Annex 3, for each signalling distance that the series is held against.
func (p *performanceBlock) risks(degraded sheet.Ref) {
	in := p.all.study
	for _, j := range p.linesOf(p.series.result.ID) {
		if j.Risk == nil || p.all.cells[figureOf(j)].Exists() {
			continue
		}
		signal := p.line("Signalling distance, L", number(j.Risk.SignallingM, sheet.AllDigits), "m", "A3", "")
		mean := p.line("Mean with biases", live(j.Risk.MeanM, 1, "%s*(1+%s/100)", degraded, in.bias), "m", "A3.2", "The distance with A · (1 + bias of weighing)")
		squares := fmt.Sprintf("(%s/100)^2*SUMSQ(%s)+(%s*%s)^2+((%s+2*%[1]s*%[3]s/%[6]s)*%[7]s/3.6)^2+(%[8]s*%[9]s/100)^2",
			p.braked(signal), strings.Join(in.forces, ","), p.speed, in.time, p.buildUp, p.squares, in.speed, signal, in.other)
		sigma := p.line("Standard deviation at the signal, σ", live(j.Risk.SigmaM, 2, "MAX(%s,SQRT(%s)/%s)", toleranceText, squares, in.sigmas), "m", "A3.3",
			"The root of the sum of the squares of the dispersions, each in metres for a stop that ends at L")
		chance := live(j.Risk.ProbabilityPct, compliance.Decimals(j), "100*NORMSDIST((%s-%s)/%s)", mean, signal, sigma)
		p.all.cells[figureOf(j)] = p.line("Chance of overrun", chance.As(sheet.Result), "%", "A3",
			"The normal distribution beyond (L − mean) / σ")
	}
}
