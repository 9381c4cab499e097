package workbook

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/hold"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
	"github.com/slipbrake/slipbrake/report/internal/sheet"
)

// balanceBlock is one case of holding at rest.
type balanceBlock struct {
	*furtherBlock
	analysis.Balance
	forces []sheet.Ref
	// grip is the most that the rail takes from an axle on the level.
	weight, wind, grip sheet.Ref
}

func (p *furtherBlock) balance(from analysis.Balance) {
	in, g := p.in.further, p.e.Rules.GravityMps2
	b := balanceBlock{furtherBlock: p, Balance: from, forces: in.lineForces}
	if b.Parked {
		b.forces = in.parkingForces
	}
	p.section(p.Textf("%s: %s", b.Clause, compliance.HeldLoad(p.Language, from)))
	b.weight = p.line("Weight", live(float64(b.MassT)*g, 1, "%s*%g", p.massOf(b.Load), g), "kN", "", "m · g")
	value := live(b.Adhesion*b.weight.Number()/in.axles.Number(), 3, "%s*%s/%s", in.adhesion, b.weight, in.axles)
	b.grip = p.line("Adhesion limit of an axle on the level", value, "kN", "", "τ · m · g / axles")
	b.wind = b.windForce()
	b.onGradient()
	b.steepest()
}

func (b balanceBlock) windForce() sheet.Ref {
	const label = "Force of the wind"
	switch {
	case b.GradientPermille == nil:
		return b.line(label, number(b.WindKn, 0), "kN", b.Clause, "None is prescribed")
	case b.WindLoad == "":
		return b.line(label, copyOf(b.in.further.wind), "kN", b.Clause, "From the Inputs sheet")
	}
	value := live(b.WindKn, 2, "%s*%d^2", b.in.loads[b.WindLoad].resistance[2], hold.WindKmh)
	return b.line(label, value, "kN", b.Clause, "c · 100²")
}

// gradient is the one that the case prescribes. That of parking has a least value.
func (b balanceBlock) gradient() sheet.Ref {
	const label = "Gradient, i"
	switch {
	case b.GradientPermille == nil:
		return b.line(label, number(0, 0), "‰", b.Clause, "None is prescribed")
	case !b.Parked:
		return b.line(label, copyOf(b.in.further.route), "‰", b.Clause, "From the Inputs sheet")
	}
	value := live(*b.GradientPermille, sheet.AllDigits, "MAX(%g,%s)", b.LeastPermille, b.in.further.siding)
	return b.wordedLine(b.Text(label), value, "‰", b.Clause,
		b.Textf("The steepest siding, and at least %g ‰", b.LeastPermille))
}

func (b balanceBlock) onGradient() {
	gradient := b.gradient()
	decimals, ratioDecimals, _ := compliance.BalanceDecimals(b.Balance)
	grip := fmt.Sprintf("%s*COS(ATAN(%s/1000))", b.grip, gradient)
	value := live(b.grip.Number()*math.Cos(math.Atan(gradient.Number()/1000)), 3, "%s", grip)
	formula := b.held(b.line("Adhesion limit of an axle on that gradient", value, "kN", "",
		"That on the level · cos θ, with θ = atan(i / 1000)"))
	how := b.Text("The sum of the axles' forces, each up to that limit")
	if b.IsolatedAxles > 0 {
		how = b.Textf("%s; %s", how, b.Text("less the bogie that holds most"))
	}
	if b.ScotchesKn > 0 {
		formula += "+" + b.in.further.scotches.String()
		how = b.Textf("%s; %s", how, b.Text("plus the scotches"))
	}
	held := b.wordedLine(b.Text("Force that holds"), live(b.HeldKn, decimals, "%s", formula).As(sheet.Result), "kN",
		b.Clause, how)
	if b.NeededKn == nil {
		return
	}
	value = live(*b.NeededKn, decimals, "%s*SIN(ATAN(%s/1000))+%s", b.weight, gradient, b.wind)
	needed := b.line("Force that is needed", value.As(sheet.Result), "kN", b.Clause, "m · g · sin θ + the wind")
	b.all.held[b.Clause], b.all.needed[b.Clause] = held, needed
	if b.Ratio != nil {
		b.line("Held / needed", live(*b.Ratio, ratioDecimals, "%s/%s", held, needed), "", b.Clause, "")
	}
}

// held is the formula of what the axles hold when the rail takes so much from each. min(F, G) = (F + G − |F − G|) / 2.
func (b balanceBlock) held(grip sheet.Ref) string {
	sum := func(axles []sheet.Ref) string {
		return fmt.Sprintf("SUMPRODUCT(%s+%s-ABS(%[1]s-%[2]s))/2", axles[0].To(axles[len(axles)-1]), grip)
	}
	if b.IsolatedAxles == 0 {
		return sum(b.forces)
	}
	var bogies []string
	for axles := range slices.Chunk(b.forces, b.IsolatedAxles) {
		bogies = append(bogies, sum(axles))
	}
	return fmt.Sprintf("%s-MAX(%s)", sum(b.forces), strings.Join(bogies, ","))
}

// heldKn is the value of held.
func (b balanceBlock) heldKn(gripKn float64) float64 {
	var all, most float64
	for axles := range slices.Chunk(b.forces, max(1, b.IsolatedAxles)) {
		var bogie float64
		for _, axle := range axles {
			bogie += min(axle.Number(), gripKn)
		}
		all, most = all+bogie, max(most, bogie)
	}
	if b.IsolatedAxles == 0 {
		return all
	}
	return all - most
}

// steepest solves held = needed by substitution. With τ ≤ 0.12, each step leaves 1.5 % of the error at most.
func (b balanceBlock) steepest() {
	const steps = 5
	grip := b.grip
	spare := func() (float64, string) {
		value := (b.heldKn(grip.Number()) - b.wind.Number()) / b.weight.Number()
		return max(0, value), fmt.Sprintf("(%s-%s)/%s", b.held(grip), b.wind, b.weight)
	}
	for step := range steps {
		sine, formula := spare()
		value := live(b.grip.Number()*math.Sqrt(1-sine*sine), 6, "%s*SQRT(1-MAX(0,%s)^2)", b.grip, formula)
		grip = b.wordedLine(b.Textf("That limit on the steepest gradient, step %d", step+1), value, "kN", "", "")
	}
	sine, formula := spare()
	at := b.line("sin θ of the steepest gradient", live(sine, 6, "MAX(0,%s)", formula), "", "", "(held − wind) / (m · g)")
	value := orNone(b.SteepestPermille, b.Text("none"), "IF(%s-%s>=-%s,1000*TAN(ASIN(%s)),%s)",
		b.held(b.grip), b.wind, toleranceText, at)
	_, _, value.Decimals = compliance.BalanceDecimals(b.Balance)
	b.wordedLine(b.Text("Steepest gradient that is held"), value.As(sheet.Result), "‰", b.Clause,
		b.Textf("Without scotches; as issued, set by: %s", compliance.LimitedBy(b.Language, b.Balance)))
}
