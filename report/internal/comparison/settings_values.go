package comparison

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/analysis/compare"
	"github.com/slipbrake/slipbrake/internal/setting"
	"github.com/slipbrake/slipbrake/internal/units"
	"github.com/slipbrake/slipbrake/internal/words"
)

var notStated = words.Say("not stated")

// said words a setting's value, with all its digits.
func said(key setting.Key, value any) words.Message {
	if number, isNumber := setting.NumberOf(value); isNumber {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(number, 'f', -1, 64), ".")
		return quantity(number, len(fraction), key.Unit)
	}
	switch v := value.(type) {
	case nil:
		return notStated
	case bool:
		return map[bool]words.Message{true: words.Say("yes"), false: words.Say("no")}[v]
	case []any:
		var all []words.Message
		for _, one := range v {
			all = append(all, said(key, one))
		}
		return words.Join(all, "; ")
	}
	return key.ChoiceLabel(strings.Join(strings.Fields(fmt.Sprint(value)), " "))
}

func quantity(number float64, decimals int, unit string) words.Message {
	if unit == "" {
		return words.Say("%.*f", decimals, number)
	}
	return words.Say("%.*f %s", decimals, number, unit)
}

// measure is something that each run may have. No two means are ever equal, so one is named only if it
// differs by least.
type measure struct {
	name, unit string
	label      words.Message
	least      float64
	decimals   int
	of         func(analysis.Run) *float64
}

func plain[T ~float64](value *T) *float64 {
	if value == nil {
		return nil
	}
	return new(float64(*value))
}

var measures = []measure{
	{"filling_time_s", "s", words.Say("Mean filling time of the runs"), 0.1, 2,
		func(r analysis.Run) *float64 { return plain(r.FillingTimeS) }},
	{"cylinder_bar", "bar", words.Say("Mean cylinder pressure of the runs"), 0.05, 2,
		func(r analysis.Run) *float64 {
			if r.Stop == nil {
				return nil
			}
			return plain(r.Stop.CylinderBar)
		}},
	{"gradient_permille", "mm/m", words.Say("Mean gradient of the runs"), 1, 1,
		func(r analysis.Run) *float64 { return plain(r.GradientPermille) }},
	{"wheel_temperature_c", "°C", words.Say("Mean wheel temperature of the runs"), 5, 0,
		func(r analysis.Run) *float64 { return r.Conditions.WheelTemperatureC }},
	{"wind_mps", "m/s", words.Say("Mean wind of the runs"), 1, 1,
		func(r analysis.Run) *float64 { return r.Conditions.WindMps }},
}

func validRuns(s compare.Sample) []analysis.RunResult {
	return slices.DeleteFunc(slices.Clone(s.Result.Runs), func(r analysis.RunResult) bool {
		return r.Status != analysis.Valid
	})
}

func (m measure) mean(s compare.Sample) (mean float64, known bool) {
	var values []float64
	for _, run := range validRuns(s) {
		if value := m.of(run.Run); value != nil {
			values = append(values, *value)
		}
	}
	return units.Mean(values), len(values) > 0
}

// measured names what the runs themselves show to differ.
func (f finder) measured(reference, other compare.Sample) {
	series := spot{series: reference.Series}.below("measured."+reference.Series,
		words.Say("Series %s", reference.Series))
	for _, m := range measures {
		own, known := m.mean(reference)
		others, otherKnown := m.mean(other)
		if known && otherKnown && units.AtLeast(math.Abs(own-others), m.least) {
			f.add(series.below(m.name, m.label), own, others, func(value any) words.Message {
				number, _ := value.(float64)
				return quantity(number, m.decimals, m.unit)
			})
		}
	}
	noted := func(name string, label words.Message, of func(analysis.Run) string) {
		own, others := kinds(reference, of), kinds(other, of)
		if len(own) > 0 && len(others) > 0 {
			f.add(series.below(name, label), own, others, terms)
		}
	}
	noted("rail", words.Say("Rail noted for the runs"), func(r analysis.Run) string { return r.Conditions.Rail })
	noted("source", words.Say("Origin of the runs"), func(r analysis.Run) string { return r.Source })
}

func kinds(s compare.Sample, of func(analysis.Run) string) (all []string) {
	for _, run := range validRuns(s) {
		if kind := of(run.Run); kind != "" {
			all = append(all, kind)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func terms(value any) words.Message {
	codes, _ := value.([]string)
	all := make([]words.Message, len(codes))
	for i, code := range codes {
		all[i] = words.Code(code)
	}
	return words.Join(all, ", ")
}
