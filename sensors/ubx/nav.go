package ubx

import (
	"encoding/binary"
	"math"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

const (
	satellites = "satellites"
	weekS      = 7 * 86400
	// sundayS is the Unix time of a start of week.
	sundayS = 3 * 86400
)

var little = binary.LittleEndian

// epoch is the instant of a speed on each time base that is known for it. Only the place in the
// week matters.
type epoch struct {
	gpsS, utcS     float64
	hasGPS, hasUTC bool
}

// aroundWeek moves a difference of times by whole weeks to within half a week of 0.
func aroundWeek(s float64) float64 { return math.Remainder(s, weekS) }

// clock turns GPS time of week into one running time: Unix time once a PVT message has given a date.
type clock struct {
	// gpsS is the latest epoch, in GPS seconds counted as Unix time is.
	gpsS       float64
	set, dated bool
	// leapS is GPS time less UTC, as the receiver has it. A receiver corrects it by whole seconds
	// some minutes after a cold start, so appliedLeapS follows it only while the vehicle stands.
	leapS, appliedLeapS float64
}

// read takes the time with which both PVT messages begin, and its nanoseconds.
func (c *clock) read(p, nano []byte, weekKnown bool, mmps int32) {
	const dateAndTime, standingMmps = 0x03, 500
	towS := float64(little.Uint32(p)) / 1000
	if !weekKnown || p[11]&dateAndTime != dateAndTime {
		c.advance(towS)
		return
	}
	year, month := int(little.Uint16(p[4:])), time.Month(p[6])
	second := time.Date(year, month, int(p[7]), int(p[8]), int(p[9]), int(p[10]), 0, time.UTC)
	c.date(float64(second.Unix())+float64(int32(little.Uint32(nano)))/1e9, towS, mmps < standingMmps)
}

func (c *clock) date(utcS, towS float64, standing bool) {
	c.leapS = math.Round(aroundWeek(towS + sundayS - utcS))
	if standing || !c.dated {
		c.appliedLeapS = c.leapS
	}
	c.gpsS, c.set, c.dated = utcS+c.leapS, true, true
}

func (c *clock) advance(towS float64) {
	weeks := 0.0
	if c.set {
		weeks = math.Round((c.gpsS - sundayS - towS) / weekS)
	}
	c.gpsS, c.set = sundayS+weeks*weekS+towS, true
}

// timed gives a UBX speed the clock's time.
func (d *decoder) timed(from solution, arrivedNs int64, readings []sensors.Reading, emit func(sensors.Frame)) {
	c := d.clock
	readings = d.merger.admit(from, c.gpsS, readings)
	if readings == nil {
		return
	}
	frame := sensors.Frame{ArrivedNs: arrivedNs, ClockS: c.gpsS - c.appliedLeapS, HasClock: true, UTC: c.dated, Readings: readings}
	if !c.dated {
		frame.ClockS -= sundayS
	}
	d.ubxSpeeds++
	d.speed(frame, epoch{gpsS: c.gpsS, hasGPS: true, utcS: c.gpsS - c.leapS, hasUTC: c.dated}, emit)
}

// hasFix takes the fix type and the flags of a PVT message.
func hasFix(fixType, flags byte) bool {
	const fix2D, fixCombined, fixOK = 2, 4, 0x01
	return fixType >= fix2D && fixType <= fixCombined && flags&fixOK != 0
}

func speedOf(mmps int32) []sensors.Reading {
	return []sensors.Reading{{Channel: sensors.Speed, Value: float64(mmps) * 36 / 10000}}
}

func (d *decoder) pvt(p []byte, arrivedNs int64, emit func(sensors.Frame)) {
	const positionInvalid = 0x01
	towMs, mmps := little.Uint32(p), int32(little.Uint32(p[60:]))
	d.pvtTowMs, d.hasPVT = towMs, true
	// Before a fix, the receiver's date can be months out, even when it is flagged valid.
	d.pvtNoFix = !hasFix(p[20], p[21]) || mmps < 0
	if d.pvtNoFix {
		emit(sensors.Frame{ArrivedNs: arrivedNs, NoFix: true})
		return
	}
	d.clock.read(p, p[16:], true, mmps)
	readings := append(speedOf(mmps), sensors.Reading{Channel: satellites, Value: float64(p[23])})
	if p[78]&positionInvalid == 0 {
		readings = append(readings, position(p[24:])...)
	}
	d.timed(navigation, arrivedNs, readings, emit)
}

// position reads a longitude and a latitude, unless both are 0.
func position(fields []byte) []sensors.Reading {
	const countsPerDeg = 1e7
	east, north := int32(little.Uint32(fields)), int32(little.Uint32(fields[4:]))
	if east == 0 && north == 0 {
		return nil
	}
	return []sensors.Reading{
		{Channel: sensors.Latitude, Value: float64(north) / countsPerDeg},
		{Channel: sensors.Longitude, Value: float64(east) / countsPerDeg},
	}
}

// velned has no validity flag. With no fix it gives a speed of 0 and an accuracy of about 20 m/s.
func (d *decoder) velned(p []byte, arrivedNs int64, emit func(sensors.Frame)) {
	const worstAccuracyCmps, verdictLastsS = 200, 2
	towMs := little.Uint32(p)
	if d.hasPVT && towMs == d.pvtTowMs {
		return
	}
	sincePVTS := math.Abs(aroundWeek((float64(towMs) - float64(d.pvtTowMs)) / 1000))
	if d.pvtNoFix && sincePVTS < verdictLastsS || little.Uint32(p[28:]) > worstAccuracyCmps {
		emit(sensors.Frame{ArrivedNs: arrivedNs, NoFix: true})
		return
	}
	d.clock.advance(float64(towMs) / 1000)
	kmh := float64(little.Uint32(p[20:])) * 36 / 1000
	d.timed(navigation, arrivedNs, []sensors.Reading{{Channel: sensors.Speed, Value: kmh}}, emit)
}
