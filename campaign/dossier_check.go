package campaign

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

func keyProblem(key, format string, args ...any) *analysis.InputError {
	said := words.Say(format, args...)
	return &analysis.InputError{Key: key, Problem: said.String(), Said: said}
}

// checkRange catches a value in the wrong unit.
func checkRange(key string, value *float64, least, most float64, example string) *analysis.InputError {
	if value != nil && (*value < least || *value > most) {
		return keyProblem(key, "is %g; expected %g to %g, such as %s", *value, least, most, example)
	}
	return nil
}

func checkOrder(table, firstKey, lastKey string, first, last *Date) *analysis.InputError {
	if before(last, first) {
		return keyProblem(table+"."+lastKey, "is %s, before %s = %s; check both dates", last, firstKey, first)
	}
	return nil
}

// check returns the first value that cannot be right. One that is absent is no error: the report lists it as missing.
func (d Declared) check() *analysis.InputError {
	p, c, a := d.Report, d.Conditions, d.Accuracy
	switch {
	case p.TestedFrom != nil && p.TestedTo == nil:
		return keyProblem("report.tested_from", "stands alone; give tested_to too, even if it is the same day")
	case p.TestedFrom == nil && p.TestedTo != nil:
		return keyProblem("report.tested_to", "stands alone; give tested_from too, even if it is the same day")
	case p.Replaces != "" && p.Replaces == p.Number:
		return keyProblem("report.replaces", "is this report's own number; give a new issue a number of its own")
	case c.Rail != "" && !slices.Contains(choices[FieldRail], c.Rail):
		return keyProblem("conditions.rail", "is %q; expected one of %s", c.Rail, strings.Join(choices[FieldRail], ", "))
	}
	problems := []*analysis.InputError{
		checkOrder("report", "tested_from", "tested_to", p.TestedFrom, p.TestedTo),
		checkRange("conditions.wind_mps", c.WindMps, 0, 80, "3"),
		checkRange("conditions.air_temperature_c", c.AirTemperatureC, -60, 60, "18"),
		checkRange("conditions.bedding_in_pct", c.BeddingInPct, 1, 100, "85"),
		checkRange("conditions.wheel_mileage_km", c.WheelMileageKm, 0, 1e7, "1500"),
		checkRange("conditions.wheel_temperature_c", c.WheelTemperatureC, -60, 800, "55"),
		checkRange("uncertainty.trigger_s", a.TriggerS, 0, 1, "0.02"),
		checkRange("uncertainty.gradient_permille", a.GradientPermille, 0, 5, "0.2"),
		checkRange("uncertainty.mass_pct", a.MassPct, 0, 10, "0.5"),
		checkRange("uncertainty.filling_time_s", a.FillingTimeS, 0, 2, "0.15"),
		checkRange("uncertainty.equivalent_time_s", a.EquivalentTimeS, 0, 2, "0.1"),
		checkRange("uncertainty.efficiency", a.Efficiency, 0, 0.2, "0.01"),
		checkRange("uncertainty.rho", a.Rho, 0, 0.2, "0.01"),
	}
	for n, instrument := range d.Instruments {
		problems = append(problems, instrument.check(fmt.Sprint("instrument.", n)))
	}
	return cmp.Or(problems...)
}

func (i Instrument) check(table string) *analysis.InputError {
	if strings.TrimSpace(i.Channel) == "" {
		return keyProblem(table+".channel", `is missing; say what the instrument measured, such as "speed_kmh"`)
	}
	offset := func(unit string, value *float64, most float64, example string) *analysis.InputError {
		key := table + ".accuracy_" + unit
		if value != nil && !strings.HasSuffix(sensors.Kind(i.Channel), "_"+unit) {
			return keyProblem(key, "is not in the unit of the channel %q; check the channel's name, or give accuracy_pct", i.Channel)
		}
		return checkRange(key, value, 0, most, example)
	}
	return cmp.Or(
		checkOrder(table, "calibrated", "due", i.Calibrated, i.Due), checkOrder(table, "used_from", "used_to", i.UsedFrom, i.UsedTo),
		checkRange(table+".accuracy_pct", i.AccuracyPct, 0, 10, "0.1"),
		offset("kmh", i.AccuracyKmh, 5, "0.1"), offset("m", i.AccuracyM, 20, "0.5"), offset("bar", i.AccuracyBar, 1, "0.02"),
	)
}
