package workbook

import (
	"fmt"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/isolated"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// dutyCells are what the slopes of a descent share.
type dutyCells struct {
	load      loadCells
	k, wheels sheet.Ref
}

func (p *furtherBlock) descent(d analysis.Descent) {
	title := p.Textf("Load state %s", d.Load)
	if d.Category != "" {
		title = p.Textf("%s, %s", title, compliance.Train(p.Language, d))
	}
	p.section(title)
	in := dutyCells{load: p.in.loads[d.Load]}
	p.line("Mass, m", copyOf(in.load.mass), "t", "", "From the Inputs sheet")
	if p.e.Inputs.Vehicle.Brake == analysis.Disc {
		in.wheels = p.line("Braked wheels or discs, n", copyOf(p.in.further.discs), "", "", "From the Inputs sheet")
	} else {
		in.wheels = p.line("Braked wheels or discs, n", live(d.Wheels, 0, "2*%s", p.in.further.brakedAxles), "", "",
			"Two for each braked axle")
	}
	in.k = p.shareOfDuty(d)
	for _, s := range d.Slopes {
		p.slope(s, in)
	}
}

func (p *furtherBlock) shareOfDuty(d analysis.Descent) sheet.Ref {
	const label, clause = "Share of the duty, k", "7.1–7.3"
	if d.RequiredPct == nil {
		return p.line(label, number(d.K, 2), "", "", "As the findings say")
	}
	lambda := p.loadUsed(d.Load).lambda
	if d.LambdaSeries != "" {
		lambda = p.figure(d.LambdaSeries, analysis.Lambda)
	}
	return p.wordedLine(p.Text(label), live(d.K, 3, "MAX(1,%s/%g)", lambda, *d.RequiredPct), "", clause,
		p.Textf("λ / %g %%, and at least 1", *d.RequiredPct))
}

func (p *furtherBlock) slope(s analysis.Slope, in dutyCells) {
	g := p.e.Rules.GravityMps2
	p.section(p.Textf("A fall of %g ‰ over %g km, at most %g ‰", s.FallPermille, s.LengthKm, s.SteepestPermille))
	speed := p.line("Speed that is held, V", number(s.SpeedKmh, 0), "km/h", "", "")
	value := number(s.ResistanceKn, 2)
	if w := in.load.resistance; w != nil {
		value = live(s.ResistanceKn, 2, "%s+%s*%s+%s*%[3]s^2", w[0], w[1], speed, w[2])
	}
	resistance := p.line("Running resistance, W", value, "kN", "", "a + b · V + c · V², where it is given")
	value = live(s.ForceKn, 2, "%s*MAX(0,%s*%g*%g/1000-%s)", in.k, in.load.mass, g, s.FallPermille, resistance)
	force := p.line("Braking force, F", value, "kN", "", "k · (m · g · i / 1000 − W), and at least 0")
	p.line("Power on a wheel or disc", live(s.PowerKw, 1, "%s*%s/3.6/%s", force, speed, in.wheels).As(sheet.Result), "kW",
		"", "F · V / n")
	p.line("Time on the slope", live(s.DurationMin, 1, "60*%g/%s", s.LengthKm, speed), "min", "", "60 · L / V")
	p.line("Energy on a wheel or disc",
		live(s.EnergyMJ, 1, "%s*%g/%s", force, s.LengthKm, in.wheels).As(sheet.Result), "MJ",
		"", "F · L / n")
	if s.StopM == nil {
		return
	}
	p.seriesUsed(s.StopSeries)
	gamma := p.gamma(s.SteepestPermille, in.load.rho)
	value = live(*s.StopM, 0, "%s/3.6*%s+%s*%[2]s^2/2+(%[1]s/3.6+%[3]s*%[2]s)^2/(2*(%[4]s-%[3]s))",
		speed, p.figure(s.StopSeries, analysis.EquivalentTime), gamma, p.figure(s.StopSeries, analysis.DryDeceleration))
	stop := p.wordedLine(p.Text("Emergency stop on the steepest fall, s"), value, "m", "SAM 5.3",
		p.Textf("V · t_e + γ · t_e² / 2 + (V + γ · t_e)² / (2 · (a_e − γ)), with series %s", s.StopSeries))
	value = live(*s.StopMJ, 2, "%s*(%s*%s*(%s/3.6)^2/2+%[3]s*%[5]g*%[6]s*%[7]g/1000)/(1000*%[8]s)",
		in.k, in.load.rho, in.load.mass, speed, g, stop, s.SteepestPermille, in.wheels)
	p.line("Energy of the emergency stop", value.As(sheet.Result), "MJ", "SAM 5.3",
		"k · (ρ · m · V² / 2 + m · g · s · i_max / 1000) / (1000 · n)")
}

func (p *furtherBlock) gamma(fall analysis.Permille, rho sheet.Ref) sheet.Ref {
	g := p.e.Rules.GravityMps2
	value := live(g*float64(fall)/(1000*rho.Number()), 4, "%g*%g/(1000*%s)", g, fall, rho)
	return p.line("Acceleration on the fall, γ", value, "m/s²", "", "g · i / (1000 · ρ)")
}

func (p *furtherBlock) isolatedSpeed(s analysis.IsolatedSpeed) {
	const clause, from = "SAM 8.2.2.1", "From the Performance sheet"
	series := p.seriesUsed(s.Series)
	p.section(p.Textf("Series %s, as %s on lines for %g km/h: %g m, and a fall of %g ‰",
		s.Series, s.Category, s.LineKmh, s.SignallingM, s.FallPermille))
	value, how := number(s.RemainingShare, 0), "The series was made with its isolation"
	if series.plan.IsolatedBrakes == "" {
		value, how = copyOf(p.in.further.shares[s.RemainingShare]), "From the Inputs sheet"
	}
	share := p.line("Remaining share, f", value, "", clause, how)
	dry := p.line("a_e, dry", copyOf(p.figure(s.Series, analysis.DryDeceleration)), "m/s²", clause, from)
	buildUp := p.line("Equivalent build-up time, t_e", copyOf(p.figure(s.Series, analysis.EquivalentTime)), "s",
		clause, from)
	a := p.line("Coefficient A", copyOf(p.all.performance.coefficients[s.Series]), "", clause, from)
	gamma := p.gamma(s.FallPermille, series.rho)
	value = live(s.LevelM, 1, "%s*(%g/3.6*%s+(%[2]g/3.6)^2/(2*%[4]s*%[5]s))", a, s.TopKmh, buildUp, share, dry)
	p.wordedLine(p.Textf("Distance from %g km/h on the level", s.TopKmh), value, "m", clause,
		p.Text("A · (V · t_e + V² / (2 · f · a_e))"))
	solved := func(label string, speed *analysis.KmH, pull string) sheet.Ref {
		net := fmt.Sprintf("(%s*%s-%s)", share, dry, pull)
		root := fmt.Sprintf("3.6*(SQRT(%s*%s*%s*%s^2+2*%[1]s*%[5]g/%[6]s)-%[2]s*%[3]s*%[4]s)",
			net, share, dry, buildUp, s.SignallingM, a)
		cell := orNone(speed, p.Text("none"), "IF(%s>%s,IF(%s>0,%[3]s,%[4]s),%[4]s)", net, toleranceText, root)
		if speed != nil {
			cell.Decimals = compliance.SpeedDecimals(*speed)
		}
		return p.line(label, cell, "km/h", clause, "The V from which the stop ends at the signal")
	}
	solved("Speed on the level", s.LevelKmh, "0")
	fall := solved("Speed on the fall", s.FallKmh, gamma.String())
	value = orNone(s.AllowedKmh, p.Text("NO SPEED"),
		"IF(N(%s)+%s>=%d,MIN(%g,%[3]d*ROUNDDOWN((%[1]s+%[2]s)/%[3]d,0)),%[5]s)",
		fall, toleranceText, isolated.StepKmh, s.TopKmh)
	p.line("Speed allowed", value.As(sheet.Result), "km/h", clause,
		"That on the fall, rounded down to 5 km/h, and at most the top speed")
}

// orNone is a formula whose value may not exist. The word that says so is the format's last argument.
func orNone[T numeric](value *T, none, format string, args ...any) sheet.Cell {
	cell := sheet.Cell{Value: none, Formula: fmt.Sprintf(format, append(args, sheet.Quote(none))...)}
	if value != nil {
		cell.Value = float64(*value)
	}
	return cell
}
