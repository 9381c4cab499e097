package analysis

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis/descent"
	"github.com/slipbrake/slipbrake/internal/input"
)

// checkFurther checks the settings that only the further rules read.
func (c Campaign) checkFurther(k *checker) {
	const at = "requirements."
	c.checkMasses(k)
	inRange(k, "vehicle.discs", c.Vehicle.Discs)
	for _, category := range c.Requirements.DescentCategories {
		_, err := input.Choose("category", category, descent.Categories())
		k.require(err == nil, at+"descent_categories", "has %q; expected any of %s",
			category, strings.Join(descent.Categories(), ", "))
	}
	for _, share := range c.Requirements.RemainingShares {
		inRange(k, at+"remaining_shares", &share)
	}
	c.Requirements.Holding.check(k, at+"holding.", c.Vehicle)
	c.Requirements.Table7.check(k, at+"table7.", c.Vehicle)
}

func (c Campaign) checkMasses(k *checker) {
	const tare = "vehicle.tare_t"
	v := c.Vehicle
	inRange(k, "vehicle.changeover_mass_t", v.ChangeoverMassT)
	k.require(v.ChangeoverMassT == nil || v.LoadDevice == EmptyLoaded, "vehicle.changeover_mass_t",
		`is for a wagon with load_device = "empty-loaded"; give that, or remove it`)
	inRange(k, tare, v.TareT)
	if v.TareT == nil {
		return
	}
	for _, l := range c.Loads {
		k.require(l.State != Empty, tare, "is given, and load state %s is the empty vehicle already; remove it", l.ID)
		k.require(*v.TareT <= l.MassT, tare, "is more than the mass of load state %s; check the two", l.ID)
	}
}

func (h Holding) check(k *checker, at string, v Vehicle) {
	checkForces := func(key string, forces []KiloNewtons) {
		for _, force := range forces {
			inRange(k, key, &force)
		}
		if v.Axles != nil {
			k.require(len(forces) <= *v.Axles, key,
				"has %d forces for %d axles; give one for each axle, with a point for decimals", len(forces), *v.Axles)
		}
	}
	checkForces(at+"parking_forces_kn", h.ParkingForcesKn)
	checkForces(at+"line_forces_kn", h.LineForcesKn)
	inRange(k, at+"route_permille", h.RoutePermille)
	inRange(k, at+"siding_permille", h.SidingPermille)
	inRange(k, at+"wind_kn", h.WindKn)
	inRange(k, at+"scotches_kn", h.ScotchesKn)
	inRange(k, at+"adhesion", h.Adhesion)
}

func (t Table7) check(k *checker, at string, v Vehicle) {
	if v.Bogies != nil {
		inRangeUpTo(k, at+"track_brake_bogies", t.TrackBrakeBogies, *v.Bogies)
	}
	inRange(k, at+"track_brake_bogies", t.TrackBrakeBogies)
	for _, item := range t.Fitted {
		oneOf(k, at+"fitted", item, k.described(at+"fitted").ChoiceValues()...)
	}
	k.require(len(t.Fitted) == 1 || !slices.Contains(t.Fitted, "none"), at+"fitted",
		`has "none" beside something else; keep one`)
}
