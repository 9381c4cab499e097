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
func checkRange(key string, value *float64) *analysis.InputError {
	d := described().At(strings.Split(key, ".")...)
	if value != nil && (*value < d.Range[0] || *value > d.Range[1]) {
		return keyProblem(key, "is %g; expected %g to %g, such as %s", *value, d.Range[0], d.Range[1], d.Example)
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
		checkRange("conditions.wind_mps", c.WindMps),
		checkRange("conditions.air_temperature_c", c.AirTemperatureC),
		checkRange("conditions.bedding_in_pct", c.BeddingInPct),
		checkRange("conditions.wheel_mileage_km", c.WheelMileageKm),
		checkRange("conditions.wheel_temperature_c", c.WheelTemperatureC),
		checkRange("uncertainty.trigger_s", a.TriggerS),
		checkRange("uncertainty.gradient_permille", a.GradientPermille),
		checkRange("uncertainty.mass_pct", a.MassPct),
		checkRange("uncertainty.filling_time_s", a.FillingTimeS),
		checkRange("uncertainty.equivalent_time_s", a.EquivalentTimeS),
		checkRange("uncertainty.efficiency", a.Efficiency),
		checkRange("uncertainty.rho", a.Rho),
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
	offset := func(unit string, value *float64) *analysis.InputError {
		key := table + ".accuracy_" + unit
		if value != nil && !strings.HasSuffix(sensors.Kind(i.Channel), "_"+unit) {
			return keyProblem(key, "is not in the unit of the channel %q; check the channel's name, or give accuracy_pct", i.Channel)
		}
		return checkRange(key, value)
	}
	return cmp.Or(
		checkOrder(table, "calibrated", "due", i.Calibrated, i.Due), checkOrder(table, "used_from", "used_to", i.UsedFrom, i.UsedTo),
		checkRange(table+".accuracy_pct", i.AccuracyPct),
		offset("kmh", i.AccuracyKmh), offset("m", i.AccuracyM), offset("bar", i.AccuracyBar),
	)
}
