package analysis

import (
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/analysis/hold"
)

// Holding describes what keeps the vehicle at rest (TSI WAG 4.2.4.3.2.2; SAM F005 9).
type Holding struct {
	// The forces are at the rail, for each axle from the front. An axle beyond the list has none.
	ParkingForcesKn []KiloNewtons `toml:"parking_forces_kn" json:"parking_forces_kn,omitempty"`
	LineForcesKn    []KiloNewtons `toml:"line_forces_kn" json:"line_forces_kn,omitempty"`
	// RoutePermille and SidingPermille are the steepest that the vehicle stands on.
	RoutePermille  *Permille `toml:"route_permille" json:"route_permille,omitempty"`
	SidingPermille *Permille `toml:"siding_permille" json:"siding_permille,omitempty"`
	// WindKn is the force of a wind of 100 km/h. Without it, the running resistance gives it.
	WindKn     *KiloNewtons `toml:"wind_kn" json:"wind_kn,omitempty"`
	ScotchesKn *KiloNewtons `toml:"scotches_kn" json:"scotches_kn,omitempty"`
	Adhesion   *float64     `toml:"adhesion" json:"adhesion,omitempty"`
}

// Balance is the balance of forces on a vehicle at rest, in one case.
type Balance struct {
	Clause string `json:"clause"`
	// Load is empty where the mass is the stated tare.
	Load  string `json:"load"`
	MassT Tonnes `json:"mass_t"`
	// Parked says that the forces are those of the parking brake, and not those on the line.
	Parked   bool    `json:"parked"`
	Adhesion float64 `json:"adhesion"`
	// IsolatedAxles are those of the bogie that holds most, where one is isolated.
	IsolatedAxles int `json:"isolated_axles"`
	// GradientPermille and NeededKn are nil where no gradient is prescribed. HeldKn is then that on the level.
	GradientPermille *Permille `json:"gradient_permille"`
	// LeastPermille is the gradient of 9.2.2 where no siding is steeper.
	LeastPermille Permille `json:"least_permille,omitempty"`
	// WindLoad is the load state whose running resistance gives WindKn, if one does.
	WindKn     KiloNewtons  `json:"wind_kn"`
	WindLoad   string       `json:"wind_load,omitempty"`
	ScotchesKn KiloNewtons  `json:"scotches_kn"`
	HeldKn     KiloNewtons  `json:"held_kn"`
	NeededKn   *KiloNewtons `json:"needed_kn"`
	Ratio      *float64     `json:"ratio"`
	// SteepestPermille is held without scotches. It is nil if the wind moves the vehicle on the level.
	SteepestPermille *Permille `json:"steepest_permille"`
	// ByBrake and ByAdhesion say what limits the axles there. Each may limit some.
	ByBrake    bool `json:"by_brake"`
	ByAdhesion bool `json:"by_adhesion"`
}

// The gradients of SAM F005 9.2.2.
const parkingPermille, tramParkingPermille Permille = 5, 80

func (h Holding) lacksParkingForces() Findings {
	if len(h.ParkingForcesKn) > 0 {
		return nil
	}
	return missing("forces-missing", "the forces of the parking brake are not known: "+
		"under [requirements.holding] give parking_forces_kn, from tests of the static friction")
}

// wagonParking gives the steepest gradient in each load state, since TSI WAG prescribes none.
func (a *assessor) wagonParking() {
	a.informs = true
	v, l := a.c.Vehicle, limit{clause: "4.2.4.3.2.2", quantity: HeldForce}
	if a.unassessed(l, v.lacksWagon(), v.lacksAxles(), a.c.Requirements.Holding.lacksParkingForces()) {
		return
	}
	loads := a.c.Loads
	if v.TareT != nil {
		loads = slices.Concat([]Load{{MassT: *v.TareT}}, loads)
	}
	for _, load := range loads {
		a.balance(Balance{Clause: l.clause, Load: load.ID, MassT: load.MassT, Parked: true})
	}
	a.Findings.Add(Note, "no-gradient", "TSI WAG prescribes no gradient and no wind, so the steepest gradient is given")
}

// immobilisation is 9.1.2: for two hours at the greatest load, and for longer when empty.
func (a *assessor) immobilisation() {
	given := a.c.Requirements.Holding
	h := Balance{Clause: "9.1.2.1", GradientPermille: given.RoutePermille}
	lacking := slices.Concat(a.c.Vehicle.lacksAxles(), a.wind(&h), given.lacksLine())
	heaviest, lacksHeaviest := a.c.heaviest()
	a.holdWith(h, heaviest, lacking, lacksHeaviest)
	a.Findings.Add(Assumption, "line-conditions", "the forces on the line are taken to be those of the shortest "+
		"formation with every permitted isolation, and to last without an air supply, also beyond two hours")
	if given.isSoaped() {
		a.Findings.Add(Note, "soaped-rail",
			"above 60 ‰ the greatest load must be held on soaped rail, without scotches and with no limit of time (9.1.2.2)")
		return
	}
	h.Clause, h.ScotchesKn = "9.1.2.2", *cmp.Or(given.ScotchesKn, new(KiloNewtons))
	tare, lacksTare := a.c.tare()
	a.holdWith(h, tare, lacking, lacksTare)
}

func (h Holding) isSoaped() bool {
	return h.RoutePermille != nil && *h.RoutePermille > hold.SoapedAbovePermille
}

func (h Holding) lacksLine() (found Findings) {
	if len(h.LineForcesKn) == 0 {
		found.Add(Missing, "forces-missing", "the forces that hold the train on the line are not known: "+
			"under [requirements.holding] give line_forces_kn, from tests of the static friction")
	}
	if h.RoutePermille == nil {
		found.Add(Missing, "gradient-missing",
			"the steepest gradient of the route is not known: under [requirements.holding] give route_permille")
	}
	if h.isSoaped() && h.Adhesion == nil {
		found.Add(Missing, "adhesion-missing",
			"above 60 ‰ the rail is soaped: under [requirements.holding] give adhesion for that rail")
	}
	return found
}

// parking is 9.2.2, which judges powered vehicles only.
func (a *assessor) parking() {
	v, given := a.c.Vehicle, a.c.Requirements.Holding
	h := Balance{Clause: "9.2.2", Parked: true}
	lacking := slices.Concat(v.lacksAxles(), a.wind(&h), given.lacksParkingForces())
	h.LeastPermille = parkingPermille
	if a.c.applies(tramTrain) {
		h.LeastPermille = tramParkingPermille
		a.Findings.Add(Assumption, "reading-tram", "our reading: a tram-train parks on the 80 ‰ of a tram (4.3.5)")
	}
	if given.SidingPermille != nil {
		h.GradientPermille = new(max(h.LeastPermille, *given.SidingPermille))
	} else {
		lacking.Add(Missing, "gradient-missing",
			"the steepest siding is not known: under [requirements.holding] give siding_permille, if only as 0")
	}
	if a.informs = !v.isPowered(); a.informs {
		a.Findings.Add(Note, "hauled-parking", "9.2.2 leaves a hauled vehicle to UIC 544-1, which is not assessed: "+
			"these figures have no verdict, and no bogie is isolated")
	} else {
		lacking = append(lacking, a.isolateBogie(&h)...)
	}
	tare, lacksTare := a.c.tare()
	a.holdWith(h, tare, lacking, lacksTare)
}

func (a *assessor) isolateBogie(h *Balance) Findings {
	v := a.c.Vehicle
	switch {
	case v.Kind == Locomotive && v.Vehicles != nil && *v.Vehicles > 1:
		return lacksLoneEngine()
	case v.Bogies == nil || v.Axles == nil:
		return v.lacksBogies()
	case *v.Axles%*v.Bogies != 0:
		return missing("bogies-uneven",
			"%d axles do not share evenly among %d bogies, so the axles of the isolated bogie are not known",
			*v.Axles, *v.Bogies)
	}
	h.IsolatedAxles = *v.Axles / *v.Bogies
	a.Findings.Add(Assumption, "single-unit", "the vehicle that is described is taken to be a single unit")
	return nil
}

// wind takes the stated force, or else the greatest c·100² of the load states' running resistance.
func (a *assessor) wind(h *Balance) Findings {
	if stated := a.c.Requirements.Holding.WindKn; stated != nil {
		h.WindKn = *stated
		return nil
	}
	for _, load := range a.c.Loads {
		if r := load.Resistance; r != nil && KiloNewtons(r.CKnPerKmh2*hold.WindKmh*hold.WindKmh) > h.WindKn {
			h.WindKn, h.WindLoad = KiloNewtons(r.CKnPerKmh2*hold.WindKmh*hold.WindKmh), load.ID
		}
	}
	if h.WindLoad == "" {
		return missing("wind-missing",
			"the force of a wind of 100 km/h is not known: under [requirements.holding] give wind_kn")
	}
	a.Findings.Add(Assumption, "reading-wind",
		"our reading: a wind of 100 km/h pushes with c · 100², from the running resistance of load state %s", h.WindLoad)
	return nil
}

// holdWith works out a case of SAM F005 at one load, and judges it where there is a verdict.
func (a *assessor) holdWith(h Balance, load Load, lacking ...Findings) {
	l := limit{clause: h.Clause, quantity: HeldForce}
	if a.unassessed(l, lacking...) {
		return
	}
	h.Load, h.MassT = load.ID, load.MassT
	if b := a.balance(h); b != nil && !a.informs {
		a.open(load.ID, l.on(HeldForce, AtLeast, float64(*b.NeededKn)), nil).compare(new(float64(b.HeldKn)))
	}
}

func (a *assessor) balance(h Balance) *Balance {
	given, axles := a.c.Requirements.Holding, *a.c.Vehicle.Axles
	forces, listed := make([]KiloNewtons, axles), given.LineForcesKn
	if h.Parked {
		listed = given.ParkingForcesKn
	}
	copy(forces, listed)
	h.Adhesion = *cmp.Or(given.Adhesion, new(hold.MostAdhesion))
	vehicle := hold.Vehicle{
		MassT: h.MassT, Axles: axles, ForcesKn: forces, Adhesion: &h.Adhesion,
		WindKn: h.WindKn, IsolatedAxles: h.IsolatedAxles,
	}
	b, err := vehicle.On(*cmp.Or(h.GradientPermille, new(Permille)))
	if a.unassessed(limit{clause: h.Clause, quantity: HeldForce}, refused(err)) {
		return nil
	}
	h.HeldKn, h.SteepestPermille = b.HeldKn+h.ScotchesKn, b.SteepestPermille
	h.ByBrake, h.ByAdhesion = b.ByBrake, b.ByAdhesion
	if h.GradientPermille != nil {
		h.NeededKn = &b.NeededKn
	}
	if b.Ratio != nil {
		h.Ratio = new(float64(h.HeldKn / b.NeededKn))
	}
	a.Figures.Balances, a.Findings = append(a.Figures.Balances, h), append(a.Findings, b.Findings...)
	return &h
}
