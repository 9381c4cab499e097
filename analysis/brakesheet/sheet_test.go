package brakesheet

import (
	"errors"
	"strings"
	"testing"

	"github.com/slipbrake/slipbrake/internal/units"
)

func tonnes(t units.Tonnes) *units.Tonnes { return &t }

// goods is a BB 22200 with wagons of 68 t, each braked 48 t.
func goods(category string, length units.Metres, wagons int) Train {
	t := Train{Category: category, LengthM: length, Vehicles: []Vehicle{
		{Name: "BB 22200", MassT: 90, BrakedVT: tonnes(66), BrakedVET: tonnes(107), BrakedMT: tonnes(65)},
	}}
	for range wagons {
		t.Vehicles = append(t.Vehicles, Vehicle{Name: "wagon", MassT: 68, BrakedMassT: tonnes(48)})
	}
	return t
}

func (t Train) isolating(from, to int) Train {
	for i := from; i <= to; i++ {
		t.Vehicles[i].Isolated = true
	}
	return t
}

func sheet(t *testing.T, train Train) Sheet {
	t.Helper()
	s, err := train.Sheet()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func unmet(s Sheet) string {
	var codes []string
	for _, c := range s.Conditions {
		if !c.Met {
			codes = append(codes, c.Code)
		}
	}
	return strings.Join(codes, " ")
}

func TestTheExample(t *testing.T) {
	train := goods("ME100", 600, 15)
	check := func(braked units.Tonnes, met bool) {
		t.Helper()
		s := sheet(t, train)
		if s.MassT != 1110 || s.BrakedMassT != braked || *s.RequiredPct != 63 || *s.RequiredT != 700 || s.Met() != met {
			t.Errorf("%g t, braked %g t against %g t; unmet: %s", s.MassT, s.BrakedMassT, *s.RequiredT, unmet(s))
		}
	}
	check(785, true)
	train.LongLocomotive = true
	check(725, true)
	train.isolating(8, 8)
	check(677, false)
}

func TestTheFlatRatesEndOnTheirLengths(t *testing.T) {
	// Each percentage is followed by its length, and the last by what holds beyond: 0 is not admitted.
	for name, row := range map[string][]float64{
		"v120": {91, 450, 99, 550, 110, 650, 126}, "v 140": {97, 450, 105, 550, 117, 650, 135},
		"MV160": {125, 550, 0}, "ME-140": {97, 550, 102, 650, 108, 750, 0},
		"me120": {77, 550, 81, 650, 86, 750, 94}, "me100": {60, 550, 63, 650, 66, 750, 73},
		"ma100": {57, 800, 64, 900, 69, 1000, 0}, "ma90": {50, 800, 57, 900, 61, 1000, 0},
		"ma80": {47, 800, 55, 900, 59, 1000, 0},
	} {
		for i := 1; i < len(row); i += 2 {
			for length, want := range map[float64]float64{row[i]: row[i-1], row[i] + 0.1: row[i+1]} {
				s := sheet(t, goods(name, units.Metres(length), 4))
				if want == 0 && (s.RequiredPct != nil || unmet(s) != "length") || want > 0 && float64(*s.RequiredPct) != want {
					t.Errorf("%s at %g m does not need %g %%", name, length, want)
				}
			}
		}
	}
}

func TestME100NeedsMoreOnlyOver35Permille(t *testing.T) {
	for _, c := range []struct {
		length units.Metres
		fall   units.Permille
		want   units.Percent
	}{{550, 35, 60}, {550, 35.1, 63}, {550, -43, 63}, {700, 43, 66}} {
		train := goods("ME100", c.length, 4)
		train.FallPermille = &c.fall
		if got := *sheet(t, train).RequiredPct; got != c.want {
			t.Errorf("%+v: %g %%", c, got)
		}
	}
}

func TestALocomotivesMarking(t *testing.T) {
	for _, c := range []struct {
		category     string
		hauled, want units.Tonnes
	}{
		{"ME100", 800, 107}, {"ME100", 800.1, 65}, {"ME120", 800, 107}, {"ME120", 801, 65},
		{"ME140", 1200, 107}, {"ME140", 1201, 65}, {"MV160", 1200, 107}, {"MV160", 1201, 65},
		{"V140", 2000, 107}, {"MA100", 20, 65},
	} {
		train := goods(c.category, 400, 1)
		train.Vehicles[1].MassT = c.hauled
		if got := sheet(t, train).Entries[0].BrakedMassT; got != c.want {
			t.Errorf("%+v: %g t", c, got)
		}
	}
	train := goods("V120", 400, 2)
	train.Vehicles[0].BrakedVET = nil
	if got := sheet(t, train).Entries[0].BrakedMassT; got != 66 {
		t.Errorf("without V+E it has %g t", got)
	}
	train.Category, train.Vehicles[0].BrakedMT = "MA100", nil
	_, err := train.Sheet()
	fault, _ := errors.AsType[*VehicleError](err)
	if fault == nil || !strings.HasPrefix(err.Error(), "vehicle 1: braked_m_t") {
		t.Errorf("no other marking may stand for M: %v", err)
	}
}

func TestAHauledVehiclesMarking(t *testing.T) {
	device := func(mass units.Tonnes) Vehicle {
		return Vehicle{MassT: mass, BrakedMassT: tonnes(56), EmptyBrakedT: tonnes(27), ChangeoverT: tonnes(47)}
	}
	variable := func(mass units.Tonnes, high bool) Vehicle {
		return Vehicle{MassT: mass, BrakedMassT: tonnes(58), VariableLoad: true, HighPower: high}
	}
	for _, c := range []struct {
		category string
		vehicle  Vehicle
		want     units.Tonnes
	}{
		{"ME100", device(46.9), 27}, {"ME100", device(47), 56},
		{"ME100", variable(40, false), 40}, {"ME100", variable(80, false), 58}, {"MV160", variable(50, false), 65},
		{"V140", variable(30, true), 45}, {"V140", variable(40, true), 58},
		{"MV160", Vehicle{MassT: 50, BrakedMassT: tonnes(0), VariableLoad: true}, 0},
		{"ME100", Vehicle{MassT: 50, Isolated: true}, 0},
	} {
		train := goods(c.category, 400, 2)
		train.Vehicles[1] = c.vehicle
		if got := sheet(t, train).Entries[1].BrakedMassT; units.Abs(got-c.want) > 1e-9 {
			t.Errorf("%+v: %g t", c, got)
		}
	}
}

func TestAnIsolatedWagonCountsAmongTheFiveOfALongLocomotive(t *testing.T) {
	train := goods("ME100", 400, 6).isolating(2, 2)
	train.LongLocomotive = true
	if got := sheet(t, train).BrakedMassT; got != 65+4*36+48 {
		t.Errorf("got %g t", got)
	}
}

func TestWhereUnbrakedVehiclesMayStand(t *testing.T) {
	for i, c := range []struct {
		train Train
		want  string
	}{
		{goods("MA80", 750, 50).isolating(1, 1), "first-braked"},
		{goods("MA80", 750, 50).isolating(50, 50), "last-braked"},
		{goods("MA80", 750, 50).isolating(2, 11), ""},
		{goods("MA80", 750, 50).isolating(2, 12), "unbraked-in-a-row"},
		{goods("MA80", 751, 50).isolating(2, 6).isolating(8, 12), ""},
		{goods("MA80", 751, 50).isolating(2, 7), "unbraked-in-a-row"},
		{goods("ME100", 550, 100).isolating(2, 12), ""},
		{goods("V120", 400, 5).isolating(3, 3), "braked-mass all-braked"},
		{goods("MV160", 400, 5).isolating(3, 3), "braked-mass all-braked"},
	} {
		if got := unmet(sheet(t, c.train)); got != c.want {
			t.Errorf("case %d: %q is unmet; want %q", i, got, c.want)
		}
	}
}

func rising(train Train, rise units.Permille) Train {
	train.StopAndDrift, train.RisePermille = true, &rise
	return train
}

func TestDriftGoesToTheNextRowUp(t *testing.T) {
	for rise, want := range map[units.Permille]units.Percent{
		0: 13, 5: 13, 5.1: 17, 8: 17, 9: 20, 10: 20, 11: 25, 13: 25, 14: 27, 15: 27, 16: 32, 18: 32, 19: 38, 22: 38,
		23: 42, 25: 42, 26: 46, 28: 46, 29: 49, 30: 49, 31: 55, 34: 55, 34.5: 56, 35: 56, 36: 63, 40: 63, -40: 63,
	} {
		s := sheet(t, rising(goods("MA90", 600, 15), rise))
		if s.Drift.RequiredPct != want || *s.RequiredPct != max(50, want) {
			t.Errorf("%g ‰: %g %% against drifting, and %g %% in all", rise, s.Drift.RequiredPct, *s.RequiredPct)
		}
	}
}

func TestHalfTheDriftBrakingIsInTheRear(t *testing.T) {
	// 49 % of 1110 t is 544 t. Of the last seven wagons, six have 288 t and five 240 t.
	for last, want := range map[int]string{9: "", 10: "rear-half"} {
		s := sheet(t, rising(goods("MA90", 600, 15), 30).isolating(8, last))
		if s.Drift.RequiredT != 544 || s.Drift.RearVehicles != 7 || unmet(s) != want {
			t.Errorf("%+v; unmet: %q", s.Drift, unmet(s))
		}
	}
}

func TestRefusals(t *testing.T) {
	long := goods("V140", 400, 5)
	long.LongLocomotive = true
	for want, train := range map[string]Train{
		"footnotes":            goods("V160", 400, 5),
		"expected one of V120": goods("MA120", 400, 5),
		"length_m is 0":        goods("MA80", 0, 5),
		"no hauled vehicle":    goods("MA80", 20, 0),
		"rise_permille is 40.1; expected 0 to 40,": rising(goods("MA100", 400, 5), 40.1),
		"fall_permille is missing":                 rising(goods("MA80", 400, 5), 10),
		"is for ME and MA trains":                  long,
	} {
		if _, err := train.Sheet(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %s", err, want)
		}
	}
}

func TestACoachsLeastLambda(t *testing.T) {
	for top, want := range map[units.KmH]units.Percent{100: 0, 120: 105, 130: 0, 140: 110, 150: 150, 200: 150} {
		if got, isListed := CoachLeastPct(top); got != want || isListed != (want > 0) {
			t.Errorf("%g km/h: %g %%", top, got)
		}
	}
}
