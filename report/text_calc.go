package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/report/internal/compliance"
)

// Calculated is the result of a calculation that needs no test.
type Calculated interface {
	analysis.Reading | analysis.CalculatedMass | analysis.Calculation
}

// CalcJSON writes a calculation, unrounded.
func CalcJSON[T Calculated](w io.Writer, result T) error { return writeCalculated(w, result) }

func writeCalculated(w io.Writer, result any) error {
	var fields, out bytes.Buffer
	encoder := json.NewEncoder(&fields)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(result); err != nil {
		return words.Errorf("writing the calculation as JSON: %w", err)
	}
	// A value of any type cannot be embedded beside the format.
	if err := json.Indent(&out, fmt.Appendf(nil, `{"format":%d,%s`, jsonFormat, fields.Bytes()[1:]), "", "  "); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}

// CalcText is [Terminal.Calculated] in English.
func CalcText[T Calculated](w io.Writer, result T) error { return Terminal{Out: w}.Calculated(result) }

// Calculated writes a calculation, of one of the types of [Calculated].
func (t Terminal) Calculated(result any) error {
	switch r := result.(type) {
	case analysis.Reading:
		return t.write(func(p *page) { p.reading(r) })
	case analysis.CalculatedMass:
		return t.write(func(p *page) { p.calculatedMass(r) })
	case analysis.Calculation:
		return t.write(func(p *page) { p.calculation(r) })
	}
	return errors.ErrUnsupported
}

func curveName(c *analysis.Curve) words.Message {
	if c.Train {
		return words.Say("train curve, second-hand")
	}
	return words.Say("Table S1")
}

func (p *page) reading(r analysis.Reading) {
	p.line("λ = %.1f %% for %.1f m from %g km/h", r.LambdaPct, r.DistanceM, r.SpeedKmh)
	p.item("λ = %g / s − %g (%s)", r.Curve.C, r.Curve.D, curveName(&r.Curve))
	if r.BrakedMassT != nil {
		p.item("braked mass %.1f t", *r.BrakedMassT)
	}
	p.item("the distance is taken as it stands, with none of the corrections of S.3.2")
	p.findings(r.Findings)
}

func (p *page) calculatedMass(m analysis.CalculatedMass) {
	if m.LambdaPct != nil {
		p.line("Braked mass %.1f t, λ = %.1f %%", m.BrakedMassT, *m.LambdaPct)
	} else {
		p.line("Braked mass %.1f t", m.BrakedMassT)
	}
	if m.CylinderForceKn != nil {
		p.item("F_t = %.3f kN at the cylinder", *m.CylinderForceKn)
	}
	p.item("ΣF_dyn = %.3f kN, or %.3f kN on each of %d holders of %s blocks", m.TotalForceKn, m.HolderForceKn, m.Inputs.Holders, m.Inputs.Blocks)
	p.item("k = %.4f (equation S2); k · ΣF_dyn / 9.81 = %.3f t (equation S1)", m.K, m.CalculatedT)
	p.findings(m.Findings)
}

func (p *page) calculation(c analysis.Calculation) {
	if c.Inputs.Name != "" {
		p.line("%s", c.Inputs.Name)
	}
	p.line("Calculated stops of %g t with ρ = %.4g, on %g mm/m; Δt = %g s", c.Inputs.MassT, c.Rho, *c.Inputs.GradientPermille, c.Stops[0].StepS)
	rows := [][]words.Message{{
		words.Say("km/h"), words.Say("step by step (S.4.1) m"), words.Say("by stages (S.4.2) m"),
		words.Say("time s"), words.Say("t_e s"),
	}}
	for _, s := range c.Stops {
		rows = append(rows, []words.Message{
			words.Say("%g–%g", s.SpeedKmh, s.FinalSpeedKmh),
			figure(&s.DistanceM, 1), figure(&s.StagesM, 1), figure(&s.DurationS, 1), figure(&s.EquivalentTimeS, 2),
		})
	}
	p.table(rows)
	if c.LambdaPct != nil {
		p.gap()
		p.line("Predetermined (S.1.2.2), on level track: λ = %.1f %%, braked mass %.1f t", *c.LambdaPct, *c.BrakedMassT)
	}
	for _, s := range c.Speeds {
		p.item("%s; %.1f m, λ = %.1f %%", compliance.Predetermined(p.Language, s), s.DistanceM, s.LambdaPct)
	}
	p.findings(c.Findings)
}
