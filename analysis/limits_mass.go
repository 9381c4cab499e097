package analysis

import (
	"slices"

	"github.com/slipbrake/slipbrake/analysis/brakesheet"
	"github.com/slipbrake/slipbrake/analysis/changeover"
	"github.com/slipbrake/slipbrake/internal/words"
)

// ChangeoverWindow holds the changeover masses that TSI WAG Table C.3 admits. Masses are those of one wagon.
type ChangeoverWindow struct {
	// TareLoad is empty where the tare is stated.
	TareLoad     string `json:"tare_load"`
	TareT        Tonnes `json:"tare_t"`
	HeaviestLoad string `json:"heaviest_load"`
	MaxMassT     Tonnes `json:"max_mass_t"`
	// EmptyBrakedT is B_e, the least marked mass of the transition loads. LoadedBrakedT is B_l, the greatest of
	// the loaded ones.
	EmptyBrakedT  Tonnes `json:"empty_braked_t"`
	LoadedBrakedT Tonnes `json:"loaded_braked_t"`
	LeastT        Tonnes `json:"least_t"`
	MostT         Tonnes `json:"most_t"`
	// FromT and ToT are the first and the last whole tonne, and nil if there is none.
	FromT *Tonnes `json:"from_t"`
	ToT   *Tonnes `json:"to_t"`
}

// changeover wants a whole tonne in the window, and the wagon's own changeover mass within it.
func (a *assessor) changeover() {
	v := a.c.Vehicle
	l := limit{clause: c3Clause}.on(ChangeoverChoices, AtLeast, 1)
	if v.LoadDevice != EmptyLoaded {
		a.open("", l, missing("no-changeover", `only a wagon with load_device = "empty-loaded" has a changeover mass`))
		return
	}
	tare, lacksTare := a.c.tare()
	heaviest, _ := a.c.heaviest()
	empty, lacksEmpty := a.markedMasses(Transition)
	loaded, lacksLoaded := a.markedMasses(Loaded)
	if a.unassessed(l, v.lacksWagon(), lacksTare, lacksEmpty, lacksLoaded) {
		return
	}
	wagons := Tonnes(*v.markedWagons())
	wagon := changeover.Wagon{
		TareT: tare.MassT / wagons, MaxMassT: heaviest.MassT / wagons,
		EmptyBrakedT: slices.Min(empty), LoadedBrakedT: slices.Max(loaded),
	}
	w, err := wagon.Window()
	if a.unassessed(l, refused(err)) {
		return
	}
	a.Figures.Changeover = &ChangeoverWindow{
		TareLoad: tare.ID, TareT: wagon.TareT, HeaviestLoad: heaviest.ID, MaxMassT: wagon.MaxMassT,
		EmptyBrakedT: wagon.EmptyBrakedT, LoadedBrakedT: wagon.LoadedBrakedT,
		LeastT: w.LeastT, MostT: w.MostT, FromT: w.FromT, ToT: w.ToT,
	}
	a.judgeWindow(w, l)
	a.judgeChangeoverMass(w, l, wagons)
	a.Findings = append(a.Findings, w.Findings...)
}

// markedMasses returns the mass to mark on one wagon for each load of a state.
func (a *assessor) markedMasses(state LoadState) (masses []Tonnes, lacking Findings) {
	loads := a.c.loadsIn(state)
	if len(loads) == 0 {
		return nil, stateNeeded(state)
	}
	for _, load := range loads {
		if marked := a.loads[a.c.loadIndex(load.ID)].MarkedMassT; marked != nil {
			masses = append(masses, *marked)
		} else {
			lacking.Add(Missing, "load-without-result", "load state %s has no mass to mark yet", load.ID)
		}
	}
	return masses, lacking
}

func (a *assessor) judgeWindow(w changeover.Window, l limit) {
	if w.FromT != nil {
		a.open("", l, nil).compare(new(float64(*w.ToT - *w.FromT + 1)))
		a.Findings.Add(Note, "changeover-window", "the changeover mass of one wagon may be from %g to %g t", *w.FromT, *w.ToT)
		return
	}
	a.open("", l, nil).compare(new(0.0))
	a.Findings.Add(Warning, "changeover-none",
		"no whole tonne can be the changeover mass: it must be at least %.2f t and at most %.2f t",
		words.Against(w.LeastT, floorOf(w.LeastT), w.MostT), words.Against(w.MostT, floorOf(w.MostT)+1, w.LeastT))
}

func floorOf(mass Tonnes) Tonnes { return Tonnes(int(mass)) }

func (a *assessor) judgeChangeoverMass(w changeover.Window, l limit, wagons Tonnes) {
	mass := a.c.Vehicle.ChangeoverMassT
	if mass == nil {
		a.Findings.Add(Warning, "changeover-unstated",
			"the wagon's own changeover mass is not judged: under [vehicle] give changeover_mass_t")
		return
	}
	a.open("", l.on(ChangeoverMass, AtLeast, float64(w.LeastT)), nil).compare(new(float64(*mass)))
	a.open("", l.on(ChangeoverMass, AtMost, float64(w.MostT)), nil).compare(new(float64(*mass)))
	for _, load := range a.c.loadsIn(Transition) {
		if atLeast(load.MassT/wagons, *mass) {
			a.Findings.Add(Warning, "transition-above-changeover",
				"load state %s is not below the changeover mass: check that it was tested in the empty position", load.ID)
		}
	}
}

// axleLoads judges the notes to Table C.3.
func (a *assessor) axleLoads() {
	v := a.c.Vehicle
	blocks, regimeSS := v.Brake != Disc, a.c.applies(c3Prefix+"ss")
	l := limit{clause: c3Clause}.on(AxleLoad, AtMost, float64(changeover.MostAxleLoadT(blocks, regimeSS)))
	if a.unassessed(l, v.lacksWagon()) {
		return
	}
	heaviest, lacksHeaviest := a.c.heaviest()
	if !a.unassessed(l, lacksHeaviest, v.lacksAxles()) {
		a.axleLoad(heaviest, l)
	}
	a.Findings.Add(Assumption, "reading-even-axles",
		"our reading: the mass is spread evenly over the axles, and the braked mass over the braked ones")
	if !blocks {
		return
	}
	l = l.on(AxleBrakedMass, AtMost, changeover.MostBrakedOnAxleT)
	for _, load := range a.loads {
		switch j := a.open(load.ID, l, v.lacksBrakedAxles()); {
		case load.BrakedMassT == nil:
			j.Findings.Add(Missing, "load-without-result", "the load state has no λ and no braked mass under Annex S")
		case v.BrakedAxles != nil:
			j.compare(new(float64(*load.BrakedMassT) / float64(*v.BrakedAxles)))
		}
	}
}

func (a *assessor) axleLoad(heaviest Load, l limit) {
	v := a.c.Vehicle
	onAxle := heaviest.MassT / Tonnes(*v.Axles)
	var found Findings
	maybeSS := v.LoadDevice != EmptyLoaded && v.LoadDevice != NoLoadDevice && !a.c.appliesTableC3()
	if maybeSS && atMost(float64(onAxle), l.value) && !atMost(onAxle, changeover.MostAxleLoadT(v.Brake != Disc, true)) {
		found = missing("unit-missing", "an SS wagon with blocks may have only 20 t on an axle: "+
			"under [requirements] add the wagon's unit of Table C.3 to apply")
	}
	a.open(heaviest.ID, l, found).compare(new(float64(onAxle)))
}

// coachLambda judges a coach's least λ on its tare, by its top speed.
func (a *assessor) coachLambda() {
	const clause = "Handbook"
	v, l := a.c.Vehicle, limit{clause: clause, quantity: Lambda}
	a.Findings.Add(Note, "second-hand",
		"the least λ of a coach is second-hand, from an undated braking handbook, and not for operating a train")
	least, tabled := brakesheet.CoachLeastPct(v.MaxSpeedKmh)
	switch {
	case v.Kind != Coach:
		a.open("", l, missing("not-a-coach", "this limit is for coaches, and this vehicle is a %s", v.Kind))
		return
	case !tabled:
		a.open("", l, missing("no-row",
			"the handbook has a limit for 120 km/h, 140 km/h and from 150 km/h on, and none for %g km/h", v.MaxSpeedKmh))
		return
	}
	l = l.on(Lambda, AtLeast, float64(least))
	empty := a.c.loadsIn(Empty)
	if len(empty) == 0 {
		a.open("", l, stateNeeded(Empty))
	}
	for _, load := range empty {
		if a.c.topSpeed(load) >= v.MaxSpeedKmh {
			a.ofLoad(load.ID, l)
			continue
		}
		a.open(load.ID, l, missing("top-speed-lower",
			"this load state is tested for %g km/h, and the limit is for %g km/h: raise max_speed_kmh, and test up to it",
			a.c.topSpeed(load), v.MaxSpeedKmh))
	}
}
