package dossier

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
)

// Conditions holds what was declared, and the span of what the crew noted of the runs, against Annex S.
func (t Texts) Conditions() Table {
	table := t.newTable("Condition", "Declared", "Noted for the runs", "Annex S")
	c := t.e.Dossier.Conditions
	var winds, temperatures []float64
	var rails []string
	for _, run := range t.e.Runs() {
		if run.Status == analysis.Discarded {
			continue
		}
		if wind := run.Conditions.WindMps; wind != nil {
			winds = append(winds, *wind)
		}
		if temperature := run.Conditions.WheelTemperatureC; temperature != nil {
			temperatures = append(temperatures, *temperature)
		}
		if rail := t.Term(run.Conditions.Rail); rail != "" && !slices.Contains(rails, rail) {
			rails = append(rails, rail)
		}
	}
	row := func(label, key, declared, noted, asked string) {
		cell := plain(declared)
		if slices.Contains(t.e.Dossier.Missing, "[conditions] "+key) {
			cell = t.needed("")
		} else if declared == "" {
			cell.Text = "–"
		}
		table.add(plain(t.Text(label)), cell, plain(noted), plain(t.Text(asked)))
	}
	row("Wind", "wind_mps", t.amount(c.WindMps, "m/s"), t.span(winds, "m/s"), "As little as possible (S.3.1.1)")
	row("Rail", "rail", t.Term(c.Rail), strings.Join(rails, ", "), "Dry (S.3.1.1)")
	row("Air temperature", "air_temperature_c", t.amount(c.AirTemperatureC, "°C"), "", "")
	row("Bedding-in of the blocks or pads", "bedding_in_pct", t.amount(c.BeddingInPct, "%"), "", "At least 70 % (S.3.1.3)")
	row("Mileage of the wheels", "wheel_mileage_km", t.amount(c.WheelMileageKm, "km"), "", "With blocks, at least 1200 km is recommended (S.3.1.3)")
	row("Initial temperature of the wheels or discs", "wheel_temperature_c", t.amount(c.WheelTemperatureC, "°C"), t.span(temperatures, "°C"), "50–60 °C is recommended (S.3.1.3)")
	return table
}

func (t Texts) amount(value *float64, unit string) string {
	if value == nil {
		return ""
	}
	return t.Textf("%.10g %s", *value, unit)
}

func (t Texts) span(values []float64, unit string) string {
	if len(values) == 0 {
		return ""
	}
	least, most := slices.Min(values), slices.Max(values)
	if least == most {
		return t.Textf("%.10g %s", least, unit)
	}
	return t.Textf("%.10g to %.10g %s", least, most, unit)
}

// RunNotes says when a run was made, and what the crew noted of it.
func (t Texts) RunNotes(run analysis.Run) (notes []string) {
	if at, dated := campaign.RunTime(run); dated {
		notes = append(notes, t.Textf("Made: %s UTC", at.Format(timeLayout)))
	}
	c := run.Conditions
	if c.WindMps != nil {
		notes = append(notes, t.Textf("Wind: %.10g m/s", *c.WindMps))
	}
	if c.Rail != "" {
		notes = append(notes, t.Textf("Rail: %s", t.Term(c.Rail)))
	}
	if c.WheelTemperatureC != nil {
		notes = append(notes, t.Textf("Wheels: %.10g °C", *c.WheelTemperatureC))
	}
	if c.Note != "" {
		notes = append(notes, t.Textf("Crew's note: %s", c.Note))
	}
	return notes
}
