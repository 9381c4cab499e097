package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// InputError names the value that makes a campaign ill formed.
type InputError struct {
	// Key is the value's path, with the index of a load or series, such as "load.0.mass_t".
	Key     string
	Problem string
	// Said is Problem for any language.
	Said Message
}

func (e *InputError) Error() string { return e.Message().String() }

// Message is the error for any language.
func (e *InputError) Message() Message {
	return words.Say("%s %s", e.Key[strings.LastIndex(e.Key, ".")+1:], e.Said.Or(e.Problem))
}

// checker keeps the first problem that it is told of.
type checker struct {
	first *InputError
	// root is where the keys would stand in campaign.toml, if that is not its top.
	root string
}

func (k *checker) require(ok bool, key, format string, args ...any) {
	if !ok && k.first == nil {
		said := words.Say(format, args...)
		k.first = &InputError{Key: key, Problem: said.String(), Said: said}
	}
}

func (k *checker) err() error {
	if k.first != nil {
		return k.first
	}
	return nil
}

// within checks an optional number. NaN is outside every range.
func within[T ~float64 | ~int](k *checker, key string, value *T, least, most T, example string) {
	if value != nil {
		k.require(*value >= least && *value <= most, key, "is %v; expected %v to %v, such as %s", *value, least, most, example)
	}
}

// present checks a number that must be given, and may be 0.
func present[T ~float64](k *checker, key string, value *T, least, most T, example string) {
	k.require(value != nil, key, "is missing; give it, such as %s", example)
	within(k, key, value, least, most, example)
}

// oneOf checks a choice that must be made.
func oneOf[T ~string](k *checker, key string, value T, choices ...T) {
	var quoted []string
	for _, choice := range choices {
		quoted = append(quoted, fmt.Sprintf("%q", choice))
	}
	isChosen, listed := slices.Contains(choices, value), strings.Join(quoted, ", ")
	k.require(isChosen || value != "", key, "is missing; expected one of %s", listed)
	k.require(isChosen, key, "is %q; expected one of %s", value, listed)
}

// Check returns an [*InputError] for the first value that is missing, impossible or in conflict.
func (c Campaign) Check() error {
	var k checker
	k.require(strings.TrimSpace(c.ID) != "", "id", `is missing; name the campaign, such as id = "sgns-2026"`)
	c.checkVehicle(&k)
	inRange(&k, "track.gradient_permille", c.Track.GradientPermille)
	k.require(c.Track.GradientPermille == nil || c.Track.Profile == "", "track.profile", "and gradient_permille are both given; keep one")
	loads := c.checkLoads(&k)
	c.checkSeries(&k, loads)
	c.checkRequirements(&k)
	return k.err()
}

func (c Campaign) checkVehicle(k *checker) {
	v, r := c.Vehicle, c.Rigging
	chosen(k, "vehicle.kind", v.Kind)
	needed(k, "vehicle.max_speed_kmh", v.MaxSpeedKmh)
	chosen(k, "vehicle.brake", v.Brake)
	chosen(k, "vehicle.load_device", v.LoadDevice)
	inRange(k, "vehicle.block_holders", v.BlockHolders)
	inRange(k, "vehicle.vehicles", v.Vehicles)
	inRange(k, "vehicle.cylinder_delay_s", v.CylinderDelayS)
	inRange(k, "vehicle.pipe_delay_s", v.PipeDelayS)
	inRange(k, "rigging.efficiency_test", r.EfficiencyTest)
	inRange(k, "rigging.efficiency_static", r.EfficiencyStatic)
	inRange(k, "rigging.efficiency_service", r.EfficiencyService)
	inRange(k, "wheels.diameter_test_mm", c.Wheels.DiameterTestMm)
	inRange(k, "wheels.diameter_half_worn_mm", c.Wheels.DiameterHalfWornMm)
	inRange(k, "wheels.diameter_new_mm", c.Wheels.DiameterNewMm)
	if w := c.Wheels; w.DiameterNewMm != nil {
		// A new wheel that is too small would shorten the distance.
		for _, worn := range []*Millimetres{w.DiameterTestMm, w.DiameterHalfWornMm} {
			k.require(worn == nil || *worn <= *w.DiameterNewMm, "wheels.diameter_new_mm", "is less than the tested or the half-worn diameter; check the three")
		}
	}
	inRange(k, "vehicle.axles", v.Axles)
	if v.Axles != nil {
		// Too few axles would loosen the limits that follow from a force on each.
		const heaviestAxleT = 30
		cure := words.Say("count the axles of all the vehicles tested together")
		least := map[VehicleKind]int{TwoAxleWagon: 2, ArticulatedWagon: 3, BogieWagon: 4}[v.Kind] * *cmp.Or(v.Vehicles, new(1))
		k.require(*v.Axles >= least, "vehicle.axles", "is %d, and such vehicles have at least %d; %s", *v.Axles, least, cure)
		for _, l := range c.Loads {
			k.require(l.MassT <= heaviestAxleT*Tonnes(*v.Axles), "vehicle.axles", "is %d, which puts over 30 t on each in load state %s; %s", *v.Axles, l.ID, cure)
		}
	}
	if v.Axles != nil {
		inRangeUpTo(k, "vehicle.braked_axles", v.BrakedAxles, *v.Axles)
	}
	inRange(k, "vehicle.braked_axles", v.BrakedAxles)
	inRange(k, "vehicle.bogies", v.Bogies)
	inRange(k, "vehicle.length_m", v.LengthM)
}

func (c Campaign) checkLoads(k *checker) (ids []string) {
	k.require(len(c.Loads) > 0, "load", "is missing; add a [[load]] with its id and mass_t")
	for i, l := range c.Loads {
		at := fmt.Sprintf("load.%d.", i)
		ids = checkID(k, at, l.ID, ids)
		l.checkMass(k, at)
		inRange(k, at+"max_speed_kmh", l.MaxSpeedKmh)
		chosen(k, at+"state", l.State)
		inRangeUpTo(k, at+"calculated_braked_mass_t", l.CalculatedBrakedMassT, 3*l.MassT)
		_, castIron := kCurves[c.Vehicle.Brake]
		k.require(l.CalculatedBrakedMassT == nil || castIron, at+"calculated_braked_mass_t", "is given, but S.1.2.1 calculates P10 blocks only; remove it")
		l.check(k, at, c.fastestStop(l))
	}
	return ids
}

func (l Load) checkMass(k *checker, at string) {
	needed(k, at+"mass_t", l.MassT)
	inRange(k, at+"rho", l.Rho)
	inRangeUpTo(k, at+"rotating_mass_t", l.RotatingMassT, l.MassT)
	k.require(l.Rho == nil || l.RotatingMassT == nil, at+"rho", "and rotating_mass_t are both given; keep one")
}

// fastestStop is the highest speed that a load state's stops are predicted from.
func (c Campaign) fastestStop(load Load) (top KmH) {
	if !c.testedAsTrain(load) {
		top = slices.Max(requiredSpeeds(c.topSpeed(load)))
	}
	for _, s := range c.Series {
		if s.Load == load.ID && s.describedStop() {
			top = max(top, s.SpeedKmh)
		}
	}
	return top
}

func (c Campaign) checkSeries(k *checker, loads []string) {
	var ids []string
	for i, s := range c.Series {
		at := fmt.Sprintf("series.%d.", i)
		ids = checkID(k, at, s.ID, ids)
		oneOf(k, at+"load", s.Load, loads...)
		needed(k, at+"speed_kmh", s.SpeedKmh)
		chosen(k, at+"position", s.Position)
		chosen(k, at+"test", s.Test)
		inRange(k, at+"filling_time_s", s.FillingTimeS)
		inRange(k, at+"equivalent_time_s", s.EquivalentTimeS)
		inRange(k, at+"braking_force_kn", s.BrakingForceKn)
		inRange(k, at+"resistance_kn", s.ResistanceKn)
		inRange(k, at+"start_m", s.StartM)
		chosen(k, at+"direction", s.Direction)
		s.checkTrain(k, at)
	}
}

func checkID(k *checker, at, id string, earlier []string) []string {
	k.require(strings.TrimSpace(id) != "", at+"id", "is missing; give a short name")
	k.require(!slices.Contains(earlier, id), at+"id", "%q is used twice; give each its own", id)
	return append(earlier, id)
}
