package calc

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/analysis/descent"
	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

func fillDescent(j *job) {
	l, c := j.pickLoad(), j.request.Campaign.Inputs
	if l == nil {
		return
	}
	j.offerMass(l)
	if valueOf[string](j, "line") != descent.TSI {
		j.offerDescentCategory(c.Requirements.DescentCategories)
		j.offerRho(l)
		j.offerDutyLambda(l)
	}
	if c.Vehicle.Brake == analysis.Disc {
		offerNumber(j, "wheels", c.Vehicle.Discs, vehiclePlace())
		return
	}
	if axles := c.Vehicle.BrakedAxles; axles != nil {
		j.offer("wheels", float64(*axles*2), words.Say("two on each braked axle"))
	}
	offerNumber(j, "wheel_mm", c.Wheels.DiameterNewMm, vehiclePlace())
}

func (j *job) offerDescentCategory(stated []string) {
	if len(stated) == 0 {
		j.offerCategory()
	} else if name, err := input.Choose("", stated[0], descent.Categories()); err == nil && len(stated) == 1 {
		j.offer("category", name, words.Say("its requirements"))
	}
}

// offerDutyLambda takes the greatest of the series where the load state has no λ, as that gives the greatest duty.
func (j *job) offerDutyLambda(l *loadState) {
	if _, isHauled := brakesheet.RequiredPct(valueOf[string](j, "category"), 0); !isHauled {
		return
	}
	j.offerLambdaBy(l, slices.MaxFunc)
	if !j.has("lambda_pct") {
		j.Provisional = true
		j.Findings.Add(analysis.Warning, "provisional", "%s has no λ yet", l.place())
	}
}

// resistance is a typed constant, or else the load state's curve.
func (j *job) resistance() func(units.KmH) units.KiloNewtons {
	if j.has("resistance_kn") {
		return func(units.KmH) units.KiloNewtons { return number[units.KiloNewtons](j, "resistance_kn") }
	}
	if j.load == nil || j.load.plan.Resistance == nil {
		return nil
	}
	j.note("resistance-held", "the running resistance is that of %s", j.load.place())
	r := j.load.plan.Resistance
	return func(speed units.KmH) units.KiloNewtons {
		v := float64(speed)
		return r.AKn + units.KiloNewtons(v*r.BKnPerKmh+v*v*r.CKnPerKmh2)
	}
}

// stop is a typed distance, or else the longest that the load state's emergency series give, as in its report.
func (j *job) stop(index int, slope descent.Slope) (longest *units.Metres) {
	if typed := valueOf[[]float64](j, "stop_m"); index < len(typed) {
		return new(units.Metres(typed[index]))
	}
	if j.load == nil || number[units.Tonnes](j, "mass_t") != j.load.plan.MassT {
		return nil
	}
	var from series
	for _, s := range j.allSeries() {
		p := s.result.Performance
		if s.plan.Load != j.load.plan.ID || !s.isEmergency() || p == nil || p.DryMps2 == nil {
			continue
		}
		distance := slope.StopWith(*p.DryMps2, *p.EquivalentTimeS, s.result.Rho)
		if distance == nil {
			j.Findings.Add(analysis.Warning, "no-stop", "with the a_e of series %s the vehicle does not stop on a fall of %g ‰",
				s.plan.ID, slope.SteepestPermille)
			return nil
		}
		if longest == nil || *distance > *longest {
			longest, from = distance, s
		}
	}
	if longest != nil {
		j.Findings.Add(analysis.Assumption, "reading-predicted-stop", "our reading: the stop on slope %d is predicted "+
			"from the t_e and the dry a_e of %s, with no fading of the hot brake", index+1, from.place())
	}
	return longest
}
