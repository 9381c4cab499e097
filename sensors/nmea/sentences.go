package nmea

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

const kmhPerKnot = 1.852

// fields is a sentence from its type on, so that the indices are the field numbers. It is reused.
type fields struct {
	body []byte
	// ends holds where each field ends.
	ends []int
}

func (f *fields) split(body []byte) {
	ends := f.ends[:0]
	for i, c := range body {
		if c == ',' {
			ends = append(ends, i)
		}
	}
	ends = append(ends, len(body))
	f.body, f.ends = body, ends
}

// at is small enough to be inlined, which keeps its result off the heap.
func (f *fields) at(i int) string {
	from, to := 0, 0
	if i < len(f.ends) {
		if to = f.ends[i]; i > 0 {
			from = f.ends[i-1] + 1
		}
	}
	return string(f.body[from:to])
}

// number reads a field. An empty one is unknown, never 0.
func (f *fields) number(i int) (float64, bool) {
	v, err := strconv.ParseFloat(f.at(i), 64)
	return v, err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

// measured says whether a mode letter stands for a measured speed: N is invalid, E is estimated
// by dead reckoning, and M was entered by hand.
func measured(mode string) bool { return mode != "N" && mode != "E" && mode != "M" }

func speedReading(kmh float64) []sensors.Reading {
	return []sensors.Reading{{Channel: sensors.Speed, Value: kmh}}
}

func (d *decoder) rmc(f *fields, arrivedNs int64, emit func(sensors.Frame)) error {
	// A receiver's time before its first fix can be months out, so a void sentence sets no clock.
	if f.at(2) != "A" || !measured(f.at(12)) {
		d.speed.sawRMC(true)
		emit(sensors.Frame{ArrivedNs: arrivedNs, NoFix: true})
		return nil
	}
	if !d.clock.advance(f.at(1), f.at(9), arrivedNs) {
		return words.Errorf("an RMC sentence has the time %q; expected hhmmss.ss", f.at(1))
	}
	if d.speed.hasRMC && d.speed.rmcS == d.clock.nowS {
		d.repeated++
		return nil
	}
	d.speed.hasRMC, d.speed.rmcS = true, d.clock.nowS
	knots, known := f.number(7)
	known = known && knots >= 0 && knots < math.MaxFloat32
	if !d.speed.sawRMC(known) {
		return nil
	}
	frame := sensors.Frame{
		ArrivedNs: d.clock.arrivedNs, ClockS: d.clock.nowS, HasClock: true, UTC: d.clock.dated,
		NoFix: !known, Simulated: f.at(12) == "S",
	}
	if known {
		frame.Readings = speedReading(knots * kmhPerKnot)
	}
	emit(frame)
	return nil
}

// vtg has no time, and receivers differ on whether it comes before or after its GGA. Giving it
// the wrong one would shift the speed by a whole epoch, so it is placed by its arrival.
func (d *decoder) vtg(f *fields, arrivedNs int64, emit func(sensors.Frame)) {
	knotsAt, kmhAt := 5, 7
	if len(f.ends) < 9 { // the old form has no unit letters
		knotsAt, kmhAt = 3, 4
	}
	kmh, known := f.number(kmhAt)
	if !known {
		kmh, known = f.number(knotsAt)
		kmh *= kmhPerKnot
	}
	frame := sensors.Frame{ArrivedNs: arrivedNs, NoFix: true, Simulated: f.at(9) == "S"}
	if known && kmh >= 0 && kmh < math.MaxFloat32 && measured(f.at(9)) && (f.at(9) != "" || !d.noFix) {
		frame.Readings, frame.NoFix = speedReading(kmh), false
	}
	d.speed.sawVTG(d.untimed(frame), emit)
}

func (d *decoder) gga(f *fields, arrivedNs int64, emit func(sensors.Frame)) {
	quality := f.at(6)
	d.noFix = quality == "" || quality == "0" || quality == "6" || quality == "7"
	if !d.noFix {
		d.clock.advance(f.at(1), "", arrivedNs)
	}
	if count, known := f.number(7); known {
		emit(d.untimed(sensors.Frame{
			ArrivedNs: arrivedNs, Simulated: quality == "8",
			Readings: []sensors.Reading{{Channel: "satellites", Value: count}},
		}))
	}
}

// transducerUnits maps an XDR group's type and unit letters to the end of its channel's name.
var transducerUnits = map[string]struct {
	suffix string
	factor float64
}{
	"PB": {"_bar", 1}, "PP": {"_bar", 1e-5}, "CC": {"_c", 1}, "AD": {"_deg", 1}, "DM": {"_m", 1},
	"UV": {"_v", 1}, "IA": {"_a", 1}, "FH": {"_hz", 1}, "NN": {"_n", 1}, "HP": {"_pct", 1}, "TR": {"_rpm", 1},
}

// transducers reads XDR's groups of type, value, unit and name. The pressure named PIPE becomes
// pipe_bar. A name that already ends in its unit, such as cylinder_bar.2, stays as it is.
func transducers(f *fields) []sensors.Reading {
	var readings []sensors.Reading
	for i := 1; i+2 < len(f.ends); i += 4 {
		value, known := f.number(i + 1)
		if !known {
			continue
		}
		name := strings.Map(nameRune, strings.ToLower(f.at(i+3)))
		if name == "" {
			name = fmt.Sprintf("xdr%d", i/4+1)
		}
		if unit, listed := transducerUnits[f.at(i)+f.at(i+2)]; listed {
			value *= unit.factor
			kind := sensors.Kind(name)
			name = strings.TrimSuffix(kind, unit.suffix) + unit.suffix + name[len(kind):]
		} else if f.at(i) != "S" { // only a switch has no unit: another value must not pass for a known channel
			name = strings.ReplaceAll(name, ".", "_") + "_raw"
		}
		readings = append(readings, sensors.Reading{Channel: name, Value: value})
	}
	return readings
}

func nameRune(r rune) rune {
	if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' || r == '.' {
		return r
	}
	return '_'
}
