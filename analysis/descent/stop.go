package descent

import (
	"github.com/slipbrake/slipbrake/internal/finding"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
)

// StopWith predicts the emergency stop at a slope's end from a measured a_e and t_e, or nil if there is none:
//
//	s = v·t_e + γ·t_e²/2 + (v + γ·t_e)² / (2 (a_e − γ))        γ = g·i_max / (1000·ρ)
func (s Slope) StopWith(decelerationMps2 float64, equivalentTime units.Seconds, rho float64) *units.Metres {
	v, te := units.Mps(s.SpeedKmh), float64(equivalentTime)
	gamma := units.GravityMps2 * float64(s.SteepestPermille) / (1000 * rho)
	if decelerationMps2-gamma <= units.Tolerance {
		return nil
	}
	braked := v + gamma*te
	return new(units.Metres((v+braked)/2*te + braked*braked/(2*(decelerationMps2-gamma))))
}

// stop adds the emergency stop of SAM F005 5.3, over s on the slope's steepest fall:
//
//	E_stop = k · (ρ·m·v²/2 + m·g·s·i_max/1000) / (1000·n)
func (c Case) stop(d *Duty) error {
	if d.Line == TSI {
		return nil
	}
	stops := 0
	for i := range d.Slopes {
		s := &d.Slopes[i]
		if c.Stop != nil {
			s.StopM = c.Stop(i, *s)
		}
		if s.StopM == nil {
			continue
		}
		if err := input.Within("stop_m", *s.StopM, input.Range{Least: 2, Most: 10000, Example: "450"}); err != nil {
			return err
		}
		if c.Rho == nil {
			return input.Refuse("rho", "is missing; give it, such as %s", input.Rho.Example)
		}
		v := units.Mps(s.SpeedKmh)
		kJ := *c.Rho*float64(c.MassT)*v*v/2 + c.pull(s.SteepestPermille)*float64(*s.StopM)
		s.StopMJ = new(d.K * kJ / (1000 * float64(c.Wheels)))
		stops++
	}
	if stops > 0 {
		d.Findings.Add(finding.Assumption, "reading-stop",
			"our reading: the worst moment for the emergency stop of SAM F005 5.3 is the end of each slope, "+
				"on its steepest fall")
	}
	if stops < len(d.Slopes) {
		d.Findings.Add(finding.Note, "stop-absent",
			"SAM F005 5.3 adds an emergency stop; it is left out where its distance is neither given nor predicted")
	}
	return nil
}
