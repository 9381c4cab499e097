package analysis

import (
	"math"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Coefficient is A of SAM F005 Annex 1, by which poor adhesion and humidity lengthen a dry distance.
type Coefficient struct {
	// Clause is "A1.2" for full service braking, and "A1.3" for an emergency.
	Clause string `json:"clause"`
	// At1Pct is the lengthening AE with 1 % of detergent. Only suburban and regional trains have At4Pct.
	At1Pct Lengthening  `json:"at_1_pct"`
	At4Pct *Lengthening `json:"at_4_pct"`
	// HumidityPct is the friction lost on the bench; if Shared, divided by √(braked axles / 2).
	HumidityPct Percent `json:"humidity_pct"`
	Shared      bool    `json:"humidity_shared"`
	A           float64 `json:"a"`
}

// Lengthening is how much longer a stop is on poor adhesion.
type Lengthening struct {
	// Series is the watered one that gives it, if one does.
	Series string  `json:"series,omitempty"`
	Pct    Percent `json:"pct"`
}

// degrade works out the humid and the degraded distance of a series on dry rail.
func (g *rating) degrade(c Campaign, all []*rating) {
	loss := c.Requirements.HumidityLossPct
	if loss == nil {
		g.lack(missing("humidity-missing", "the loss of friction in humidity is not known: under [requirements] give humidity_loss_pct, from bench tests (SAM F005 A1.3)"),
			HumidDistance, DegradedDistance, DegradedDeceleration, Overrun)
	} else {
		g.HumidM = new(*g.DryM * Metres(1+max(0, *loss)/100))
	}
	var found Findings
	a := g.coefficient(c, all, &found)
	if g.lack(found, DegradedDistance, DegradedDeceleration, Overrun); loss == nil || has(found, Missing) {
		return
	}
	// An improvement on the bench counts as nothing.
	if a.HumidityPct = max(0, *loss); a.Shared {
		a.HumidityPct /= Percent(math.Sqrt(float64(*c.Vehicle.BrakedAxles) / 2))
	}
	humidity, one := float64(a.HumidityPct)/100, float64(a.At1Pct.Pct)/100
	if a.A = 1 + math.Hypot(one, humidity); a.At4Pct != nil {
		a.A = max(1+math.Hypot(float64(a.At4Pct.Pct)/100, humidity), (1+one)*(1+humidity))
	}
	g.Coefficient, g.DegradedM, g.notes = &a, new(*g.DryM*Metres(a.A)), found
	g.DegradedMps2 = g.deceleration(*g.DegradedM)
}

// coefficient picks the formula, and gathers the lengthenings that it takes:
//
//	A1.2, service braking            A = 1 + √(AE1² + H²)                          H = loss / √(n/2)
//	A1.3, main line and freight      A = 1 + √(AE1² + H²)                          H = loss
//	A1.3, suburban and regional      A = max(1 + √(AE4² + H²), (1 + AE1)(1 + H))   H = loss / √(n/2)
func (g *rating) coefficient(c Campaign, all []*rating, found *Findings) Coefficient {
	a := Coefficient{Clause: "A1.3", At1Pct: g.lengthening(c, all, 1, found)}
	switch service := c.Requirements.Service; {
	case g.plan.braking() == FullService:
		a.Clause, a.Shared = "A1.2", true
	case service == "":
		found.Add(Missing, "service-missing", `the formula for A depends on the service: under [requirements] give service = "main-line", "freight", "suburban" or "regional" (SAM F005 A1.3)`)
	case service.local():
		a.At4Pct, a.Shared = new(g.lengthening(c, all, 4, found)), true
	}
	if a.Shared && c.Vehicle.BrakedAxles == nil {
		found.Add(Missing, "braked-axles-missing", "the formula for A depends on the braked axles: under [vehicle] give braked_axles")
	}
	return a
}

// lengthening is the longest of the watered series that repeat this one, and of a stated value.
func (g *rating) lengthening(c Campaign, all []*rating, detergent Percent, found *Findings) (longest Lengthening) {
	stated, known := g.plan.AdhesionLengtheningPct, false
	if stated != nil {
		longest.Pct, known = *stated, true
		found.Add(Assumption, "lengthening-stated", "the lengthening of %g %% on poor adhesion is stated for series %s, and not tested", *stated, g.plan.ID)
	}
	if unprotected := c.Vehicle.SlideProtection != nil && !*c.Vehicle.SlideProtection; unprotected && !known {
		g.exempt(c, all, found)
		return longest
	}
	for _, w := range all {
		switch s := w.result; {
		case w.plan.DetergentPct != detergent || !w.plan.brakesAlike(g.plan) || w.plan.SpeedKmh != g.plan.SpeedKmh || w.plan.IsolatedBrakes != g.plan.IsolatedBrakes:
		case s.Status != Accepted:
			found.Add(Missing, "series-not-accepted", "series %s is not accepted: %s", s.ID, s.Why())
			known = true
		default:
			pct := Percent(100 * (*s.MeanM / *g.result.MeanM - 1))
			if pct < 0 {
				found.Add(Warning, "watered-shorter", "series %s on watered rail is shorter than series %s on dry rail, so its lengthening is taken as 0", s.ID, g.plan.ID)
			}
			if !known || pct > longest.Pct {
				longest = Lengthening{s.ID, max(0, pct)}
			}
			known = true
		}
	}
	if !known {
		found.Add(Missing, "watered-series-missing", `A needs series %s repeated on watered rail: add a series like it with rail = "watered" and detergent_pct = %g (SAM F005 Annex 1)`, g.plan.ID, detergent)
	}
	return longest
}

// exempt says whether a train without slide protection demands so little adhesion at 120 km/h, or
// at a lower top speed, that it is taken not to slide (5.2.1 e, 5.2.2 b).
func (g *rating) exempt(c Campaign, all []*rating, found *Findings) {
	limit, speed := Percent(8), min(120, c.Vehicle.MaxSpeedKmh)
	if _, castIron := kCurves[c.Vehicle.Brake]; castIron {
		limit = 10
	}
	// The lightest load demands most, so every load state counts; this one must be among them.
	var demanded Percent
	var own bool
	for _, other := range all {
		if other.Performance == nil || other.plan.IsWatered() || other.plan.braking() != g.plan.braking() {
			continue
		}
		for _, b := range other.Bands {
			if b.AdhesionPct != nil && b.ToKmh <= speed && speed <= b.FromKmh {
				demanded, own = max(demanded, *b.AdhesionPct), own || other.plan.Load == g.plan.Load
			}
		}
	}
	switch {
	case !c.Requirements.Service.local() && c.Vehicle.Kind != MultipleUnit:
		found.Add(Missing, "lengthening-missing", "without slide protection, SAM F005 5.2.2 takes the distance with 8 %% of adhesion on the first two vehicles: calculate it, and give the series' adhesion_lengthening_pct")
	case !own:
		found.Add(Missing, "lengthening-missing", "without slide protection, SAM F005 5.2.2 goes by the adhesion demanded at %g km/h: record a series through that speed, and under [vehicle] give axles and braked_axles", speed)
	case !atMost(demanded, limit):
		found.Add(Missing, "lengthening-missing", "the train has no slide protection and demands %.1f %% of adhesion at "+
			"%g km/h, above the %g %% that SAM F005 5.2.2 provides for: "+
			"give the series' adhesion_lengthening_pct, from a study",
			words.Against(demanded, limit), speed, limit)
	default:
		found.Add(Assumption, "adhesion-exempt", "poor adhesion is not allowed for, as the train demands %.1f %% at "+
			"%g km/h, within the %g %% of SAM F005 5.2.2; its braked axles are taken to share that evenly",
			words.Against(demanded, limit), speed, limit)
	}
}
