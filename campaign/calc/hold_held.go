package calc

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/hold"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

const parkingBrake, lineBrake = "parking", "line"

func fillHold(j *job) {
	l, c := j.pickLoad(), j.request.Campaign.Inputs
	if l == nil {
		return
	}
	j.offerMass(l)
	offerNumber(j, "axles", c.Vehicle.Axles, vehiclePlace())
	h := c.Requirements.Holding
	j.offerForces(h)
	offerNumber(j, "adhesion", h.Adhesion, words.Say("its requirements"))
	j.offerWind(h)
}

// offerWind takes the greatest of any load state, as the report does: a load without a resistance feels the wind too.
func (j *job) offerWind(h analysis.Holding) {
	if h.WindKn != nil {
		offerNumber(j, "wind_kn", h.WindKn, words.Say("its requirements"))
		return
	}
	windKn := func(l loadState) float64 {
		if l.plan.Resistance == nil {
			return 0
		}
		return l.plan.Resistance.CKnPerKmh2 * hold.WindKmh * hold.WindKmh
	}
	most := slices.MaxFunc(j.loads(), func(a, b loadState) int { return cmp.Compare(windKn(a), windKn(b)) })
	if windKn(most) > 0 {
		j.offer("wind_kn", windKn(most),
			words.Say("our reading: c · 100² for a wind of 100 km/h, from the running resistance of %s", most.place()))
	}
}

// offerForces gives those of the parking brake with the steepest siding, or those on the line with the route's
// gradient.
func (j *job) offerForces(h analysis.Holding) {
	if j.has("axle_force_kn") && !j.has("forces") {
		return
	}
	type brake struct {
		name     string
		forces   []units.KiloNewtons
		gradient *units.Permille
	}
	described := slices.DeleteFunc([]brake{
		{parkingBrake, h.ParkingForcesKn, h.SidingPermille}, {lineBrake, h.LineForcesKn, h.RoutePermille},
	}, func(b brake) bool { return len(b.forces) == 0 })
	b := pick(j, "forces", described, func(b brake) string { return b.name })
	if b == nil {
		return
	}
	forces := make([]float64, max(len(b.forces), *cmp.Or(j.request.Campaign.Inputs.Vehicle.Axles, new(0))))
	for i, force := range b.forces {
		forces[i] = float64(force)
	}
	stated, parked := words.Say("its requirements"), j.reportedParking()
	j.offer("axle_force_kn", forces, stated)
	if b.name == parkingBrake && parked != nil {
		b.gradient = parked.GradientPermille
		if parked.IsolatedAxles > 0 {
			offerNumber(j, "isolated_axles", &parked.IsolatedAxles, stated)
		}
	}
	offerNumber(j, "gradient_permille", b.gradient, stated)
}

// reportedParking is the campaign's case of SAM F005 9.2.2, if it has one. That has a least gradient and may isolate
// a bogie, so without it the answer would be more favourable than the report.
func (j *job) reportedParking() *analysis.Balance {
	var all []analysis.Balance
	if c := j.request.Campaign.Compliance; c != nil {
		for _, r := range c.Requirements {
			all = append(all, r.Figures.Balances...)
		}
	}
	for _, info := range j.request.Campaign.Information {
		all = append(all, info.Figures.Balances...)
	}
	for _, b := range all {
		if b.Parked && b.GradientPermille != nil {
			return &b
		}
	}
	return nil
}
