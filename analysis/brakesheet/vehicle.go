package brakesheet

import (
	"cmp"

	"github.com/slipbrake/slipbrake/internal/input"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

// Vehicle is one of a train, with its markings. A marking that it lacks is nil.
type Vehicle struct {
	Name  string
	MassT units.Tonnes
	// BrakedMassT is marked for position P. It is the loaded value of an empty/loaded device, and the most of a
	// variable one.
	BrakedMassT *units.Tonnes
	// EmptyBrakedT holds below ChangeoverT.
	EmptyBrakedT, ChangeoverT *units.Tonnes
	// VariableLoad says that the brake follows the load. HighPower says that such a coach is of category R.
	VariableLoad, HighPower bool
	// Isolated is also for a vehicle with a pipe only.
	Isolated bool
	// A locomotive has some of the markings V, V+E and M. One that is hauled dead is given as any other vehicle.
	BrakedVT, BrakedVET, BrakedMT *units.Tonnes
}

// IsLocomotive says whether the vehicle has a locomotive's markings.
func (v Vehicle) IsLocomotive() bool { return cmp.Or(v.BrakedVT, v.BrakedVET, v.BrakedMT) != nil }

// Entry is a vehicle's line on the sheet.
type Entry struct {
	Name        string       `json:"vehicle"`
	MassT       units.Tonnes `json:"mass_t"`
	BrakedMassT units.Tonnes `json:"braked_mass_t"`
	Locomotive  bool         `json:"locomotive"`
	// Basis says which marking counts.
	Basis words.Message `json:"-"`
}

func (e Entry) isBraked() bool { return e.BrakedMassT > 0 }

// VehicleError is the fault of one vehicle, by its index.
type VehicleError struct {
	Index int
	Cause error
}

func (e *VehicleError) Error() string { return e.Message().String() }

func (e *VehicleError) Unwrap() error { return e.Cause }

// Message is the error for any language.
func (e *VehicleError) Message() words.Message {
	return words.Say("vehicle %d: %s", e.Index+1, e.Cause)
}

// The handbook's factors.
const (
	goodsShare    = 0.75
	expressFactor = 1.3
	highFactor    = 1.5
)

// place is what the train makes of a vehicle.
type place struct {
	// inGoods says that it brakes in position M.
	inGoods bool
	// inExpress says that the train is an MV160.
	inExpress bool
}

func (v Vehicle) entry(p place) (e Entry, err error) {
	e = Entry{Name: v.Name, MassT: v.MassT, Locomotive: v.IsLocomotive()}
	switch {
	case v.Isolated:
		e.Basis = words.Say("isolated, or pipe only")
	case e.Locomotive:
		e.BrakedMassT, e.Basis, err = v.asLocomotive(p)
	default:
		e.BrakedMassT, e.Basis, err = v.asHauled(p)
		if p.inGoods && e.isBraked() {
			e.BrakedMassT *= goodsShare
			e.Basis = words.Say("%s, × 0.75 in the long locomotive", e.Basis)
		}
	}
	return e, err
}

func (v Vehicle) asLocomotive(p place) (mass units.Tonnes, basis words.Message, err error) {
	switch {
	case p.inGoods && v.BrakedMT != nil:
		return *v.BrakedMT, words.Say("locomotive, marking %s", "M"), nil
	case p.inGoods:
		return 0, basis, input.Refuse("braked_m_t", "is missing; in this train a locomotive counts with its marking %s", "M")
	case v.BrakedVET != nil:
		return *v.BrakedVET, words.Say("locomotive, marking %s", "V+E"), nil
	case v.BrakedVT != nil:
		return *v.BrakedVT, words.Say("locomotive, marking %s", "V"), nil
	}
	return 0, basis, input.Refuse("braked_v_t", "is missing; in this train a locomotive counts with its marking %s", "V")
}

func (v Vehicle) asHauled(p place) (mass units.Tonnes, basis words.Message, err error) {
	switch {
	case v.BrakedMassT != nil && *v.BrakedMassT == 0:
		return 0, words.Say("isolated, or pipe only"), nil
	case v.VariableLoad && p.inExpress:
		return expressFactor * v.MassT, words.Say("variable load: %g × its mass", expressFactor), nil
	case v.BrakedMassT == nil:
		return 0, basis, input.Refuse("braked_mass_t",
			"is missing; give it, or 0 for a brake that is isolated or a pipe only")
	case v.VariableLoad:
		factor := 1.0
		if v.HighPower {
			factor = highFactor
		}
		if units.Tonnes(factor)*v.MassT > *v.BrakedMassT {
			return *v.BrakedMassT, words.Say("variable load: the marked maximum"), nil
		}
		return units.Tonnes(factor) * v.MassT, words.Say("variable load: %g × its mass", factor), nil
	case v.ChangeoverT == nil:
		return *v.BrakedMassT, words.Say("as marked"), nil
	case units.AtLeast(v.MassT, *v.ChangeoverT):
		return *v.BrakedMassT, words.Say("loaded position"), nil
	}
	return *v.EmptyBrakedT, words.Say("empty position"), nil
}

func (v Vehicle) check() error {
	marked := func(example string) input.Range { return input.Range{Least: 1, Most: 5000, Example: example} }
	err := cmp.Or(
		input.Within("mass_t", v.MassT, marked("68")),
		input.Optional("braked_mass_t", v.BrakedMassT, input.Range{Most: 5000, Example: "48"}),
		input.Optional("empty_braked_t", v.EmptyBrakedT, marked("27")),
		input.Optional("changeover_t", v.ChangeoverT, marked("47")),
		input.Optional("braked_v_t", v.BrakedVT, marked("66")),
		input.Optional("braked_ve_t", v.BrakedVET, marked("107")),
		input.Optional("braked_m_t", v.BrakedMT, marked("65")),
	)
	switch {
	case err != nil:
		return err
	case v.EmptyBrakedT != nil && v.ChangeoverT == nil:
		return input.Refuse("changeover_t", "is missing; give it, such as %s", "47")
	case v.EmptyBrakedT == nil && v.ChangeoverT != nil:
		return input.Refuse("empty_braked_t", "is missing; give it, such as %s", "27")
	case v.VariableLoad && v.ChangeoverT != nil:
		return input.Refuse("changeover_t", "is given for a brake with a variable load; keep one of the two")
	}
	return nil
}
