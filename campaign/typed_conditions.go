package campaign

import (
	"cmp"
	"strings"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
)

// findConditions adds the columns of the crew's remarks. They change no figure, so one whose unit
// is in doubt is left unused rather than refused.
func (t typedTable) findConditions() {
	for i, l := range t.Columns {
		target, factor := "", 1.0
		toKmh, noSpeed := l.Factor(sensors.Speed)
		switch name := strings.Join(l.Words, ""); {
		case name == "wheeltemperaturec" && l.Unit == "",
			table.Listed("wheeltemperature temperatureroue radtemperatur", name) && table.Listed("°c degc c", strings.ToLower(l.Unit)):
			target = "wheel_temperature_c"
		case table.Listed("wind windspeed vent windgeschwindigkeit", name) && noSpeed == nil:
			target, factor = "wind_mps", toKmh/3.6
		case table.Listed("rail schiene schienenzustand", name):
			target = "rail"
		case table.Listed("note notes remark remarks comment comments remarque remarques commentaire bemerkung bemerkungen", name):
			target = "note"
		}
		if target != "" && !t.has(target) {
			t.fields[target] = table.Field{Column: i, Factor: factor}
		}
	}
}

var typedRails = map[string]string{"dry": "dry sec trocken", "damp": "damp humide feucht", "wet": "wet mouille nass"}

// railOf returns the state that a cell names, or "".
func railOf(cell string) string {
	for state, names := range typedRails {
		if table.Listed(names, strings.Join(table.Words(cell), "")) {
			return state
		}
	}
	return ""
}

func (t typedTable) readConditions(row *table.Row, c *analysis.Conditions) error {
	c.Note = t.cell(row, "note")
	rail := t.cell(row, "rail")
	c.Rail = railOf(rail)
	if c.Rail == "" && !table.IsUnknown(rail) {
		return t.Errorf(row.Line, "rail is %s; expected dry, damp or wet", table.Quote(rail))
	}
	return cmp.Or(
		typedNumber(t, row, &c.WheelTemperatureC, "wheel_temperature_c"),
		typedNumber(t, row, &c.WindMps, "wind_mps"),
	)
}
