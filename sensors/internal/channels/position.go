package channels

import (
	"math"
	"regexp"
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
)

// Position describes the columns in which a format keeps a satellite position.
type Position struct {
	latitude, longitude *regexp.Regexp
	// northDeg and eastDeg are the degrees in one unit of each.
	northDeg, eastDeg float64
}

var (
	bareLatitude  = regexp.MustCompile(`^lat(itude)?(_min|_minutes)?$`)
	bareLongitude = regexp.MustCompile(`^(lng|lon|long|longitude)(_min|_minutes)?$`)

	// MinutesWest is the position of a .vbo file.
	MinutesWest = Position{bareLatitude, bareLongitude, 1.0 / 60, -1.0 / 60}
	// MinutesEast is the position of a .vbb file.
	MinutesEast = Position{bareLatitude, bareLongitude, 1.0 / 60, 1.0 / 60}
	// Degrees is a position whose headers state that unit.
	Degrees = Position{
		regexp.MustCompile(`^(gps_|gnss_)?(lat|latitude|breite|breitengrad)_(deg|degrees?|degres?|grad)$`),
		regexp.MustCompile(`^(gps_|gnss_)?(lng|lon|long|longitude|lange|langengrad)_(deg|degrees?|degres?|grad)$`),
		1, 1,
	}
)

// AddTo gives a recording the position under the names that all formats share, unless it has them.
// The file's own columns stay as they are.
func (p Position) AddTo(r *sensors.Recording) {
	add := func(channel string, own *regexp.Regexp, unitDeg, mostDeg float64) {
		at := slices.IndexFunc(r.Signals, func(s sensors.Signal) bool { return own.MatchString(s.Channel) })
		if at < 0 || slices.ContainsFunc(r.Signals, func(s sensors.Signal) bool { return s.Channel == channel }) {
			return
		}
		from := r.Signals[at]
		valuesDeg := make([]float64, len(from.Values))
		for i, value := range from.Values {
			// A receiver with no fix writes 0.
			if valuesDeg[i] = value * unitDeg; value == 0 || math.Abs(valuesDeg[i]) > mostDeg {
				valuesDeg[i] = math.NaN()
			}
		}
		signal := Channel{Name: channel, Factor: 1}.Signal("", from.TimeS, valuesDeg)
		if len(signal.Values) > 0 {
			signal.Logger = from.Logger
			r.Signals = append(r.Signals, signal)
		}
	}
	add(sensors.Latitude, p.latitude, p.northDeg, 90)
	add(sensors.Longitude, p.longitude, p.eastDeg, 180)
}
