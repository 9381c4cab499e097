package vbo

import (
	"strings"

	"github.com/slipbrake/slipbrake/internal/table"
)

// standards are the logger's own channels, with the symbols of the units that a list could give them.
var standards = []struct{ Names, Symbols string }{
	{Names: "satellites sats glonasssats gpssats solutiontype avifileindex imukfstatus imukalmanfilterstatus"},
	{
		Names:   "time sampleperiod avisynctime event1time event2time triggereventtime",
		Symbols: "s sec secs seconds ms utc hhmmss",
	},
	{Names: "latitude lat longitude long lng heading", Symbols: "° deg degrees min minutes"},
	{
		Names:   "velocity verticalvelocity vertvelocity vertvel velquality velocityquality",
		Symbols: "km/h kmh kph mph m/s knots kts",
	},
	{Names: "height", Symbols: "m metres meters ft feet"},
	{Names: "longaccel lataccel", Symbols: "g m/s2 m/s² m/s^2"},
}

// standardUnits lists the units that a standard channel can have.
func standardUnits(l table.Label) (units string, standard bool) {
	name := strings.Join(l.Words, "")
	for _, s := range standards {
		if table.Listed(s.Names, name) {
			return s.Symbols, true
		}
	}
	return "", false
}

func isStandard(l table.Label) bool {
	_, standard := standardUnits(l)
	return standard
}
