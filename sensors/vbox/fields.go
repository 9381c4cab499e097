package vbox

import (
	"math"
	"math/bits"
	"strconv"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// The bits of the standard fields that are read.
const (
	satellitesBit    = 0x00000001
	timeBit          = 0x00000002
	latitudeBit      = 0x00000004
	longitudeBit     = 0x00000008
	speedBit         = 0x00000010
	brakeDistanceBit = 0x00000400
	distanceBit      = 0x00000800
	analogueBit      = 0x00001000
	solutionBit      = 0x00800000
	eventBit         = 0x10000000
)

const (
	countsPerMetre = 12800
	countsPerDeg   = 60 * 100000
	// brakeDistance restarts at each trigger, so it must not pass for the vehicle's odometer.
	brakeDistance = "brake_distance_m"
	// oldestEventS is a little over two samples at 20 Hz.
	oldestEventS = 0.12
)

// satellites adds their number, and notes whether they are too few for a speed. The top two bits
// are flags in a log file, and may be here.
func satellites(frame *sensors.Frame, field byte) {
	count := field & 0x3F
	add(frame, "satellites", float64(count))
	frame.NoFix = count < 3
}

func (d *decoder) standard(m message, frame *sensors.Frame) {
	if f := m.field(satellitesBit); f != nil {
		satellites(frame, f[0])
	}
	// Types 1 to 4 are satellite solutions. The others are none, a fixed position and coasting.
	if f := m.field(solutionBit); f != nil && (big.Uint16(f) < 1 || big.Uint16(f) > 4) {
		frame.NoFix = true
	}
	for i, name := range []string{"analogue1", "analogue2", "analogue3", "analogue4"} {
		if f := m.field(analogueBit << i); f != nil {
			add(frame, name, float(big, f))
		}
	}
	if f := m.field(eventBit); f != nil {
		ageS := float(big, f)
		if !d.newEvent(big.Uint32(f)) {
			ageS = 0
		}
		d.addEvent(frame, ageS, oldestEventS)
	}
	// With no fix the logger sends a speed of 0 and a distance that stands still.
	if frame.NoFix {
		return
	}
	if f := m.field(timeBit); f != nil {
		d.stamp(frame, f)
	}
	if f := m.field(speedBit); f != nil {
		add(frame, sensors.Speed, float64(big.Uint16(f))*1852/100000)
	}
	if north, west := m.field(latitudeBit), m.field(longitudeBit); north != nil && west != nil {
		add(frame, sensors.Latitude, float64(int32(big.Uint32(north)))/countsPerDeg)
		add(frame, sensors.Longitude, -float64(int32(big.Uint32(west)))/countsPerDeg)
	}
	if f := m.field(distanceBit); f != nil {
		add(frame, sensors.Distance, d.odometer.metres(big.Uint32(f)))
	}
	if f := m.field(brakeDistanceBit); f != nil {
		add(frame, brakeDistance, float64(big.Uint32(f))/countsPerMetre)
	}
}

func (d *decoder) addEvent(frame *sensors.Frame, ageS, oldestS float64) {
	if !(ageS >= 0 && ageS <= oldestS) {
		d.queue.Skipped.Count(4, words.Say("an event time puts the trigger %.4g s before its sample, "+
			"which cannot be, and was left out: record pipe_bar too", ageS))
		ageS = 0
	}
	add(frame, sensors.EventAge, ageS)
}

// odometer follows the 32-bit distance past its end, at 335 km. A reset stays a reset.
type odometer struct {
	last  uint32
	wraps float64
}

func (o *odometer) metres(counts uint32) float64 {
	const nearEnd = 1000 * countsPerMetre
	if o.last > math.MaxUint32-nearEnd && counts < nearEnd {
		o.wraps++
	}
	o.last = counts
	return (o.wraps*(1<<32) + float64(counts)) / countsPerMetre
}

// can reads the input modules' channels. They have no names or time of their own.
func (d *decoder) can(m message, frame *sensors.Frame) {
	if d.hasLatest {
		frame.ArrivedNs, frame.ClockS, frame.HasClock = d.latest.ArrivedNs, d.latest.ClockS, d.latest.HasClock
	}
	for mask, f := m.mask, m.fields; mask != 0; mask, f = mask&(mask-1), f[4:] {
		add(frame, "can"+strconv.Itoa(bits.TrailingZeros32(mask)+1), float(d.canFloats, f))
	}
}

// brakeTest reads a speed sensor's fixed message.
func (d *decoder) brakeTest(f []byte, frame *sensors.Frame) {
	const triggerActive, trustAfter = 0x02, 10
	satellites(frame, f[0])
	add(frame, sensors.Trigger, float64(f[26]&triggerActive/triggerActive))
	if frame.NoFix {
		return
	}
	d.stamp(frame, f[1:])
	// The CRC cannot tell the byte order. About one float in twenty looks like a speed when reversed.
	mps := float(d.testFloats, f[4:])
	if mps != 0 && !(mps > 1e-5 && mps < 150) {
		d.doubt = trustAfter
	}
	if d.doubt > 0 {
		d.doubt--
		frame.Impossible = append(frame.Impossible, sensors.Speed)
		d.queue.Skipped.Count(4, words.Say(`the speeds in $VBBTST are not plausible: `+
			`try the other float_order, "little" or "big"`))
		return
	}
	sinceM := math.Float64frombits(big.Uint64(f[14:]))
	add(frame, sensors.Speed, mps*3.6)
	add(frame, brakeDistance, sinceM)
	var ageS float64
	if d.newEvent(d.testFloats.Uint32(f[22:])) {
		coarseS := math.Remainder(frame.ClockS-float(d.testFloats, f[22:]), dayS)
		ageS = eventAgeS(coarseS, sinceM, (mps+float(d.testFloats, f[10:]))/2)
	}
	d.addEvent(frame, ageS, 1)
}

// eventAgeS refines an age taken from a 32-bit time of day, which by evening moves in steps of
// 8 ms, with the distance run since the event, where the two agree.
func eventAgeS(coarseS, sinceM, meanMps float64) float64 {
	const stepS, leastS = 1.0 / 128, 1e-9
	if fineS := sinceM / meanMps; fineS > 0 && math.Abs(fineS-coarseS) < stepS {
		return fineS
	}
	if coarseS > -stepS {
		return max(coarseS, leastS)
	}
	return coarseS
}
