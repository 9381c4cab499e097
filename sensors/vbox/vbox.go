// Package vbox decodes the serial output of Racelogic VBOX loggers: $VBOX3i, $VBOX4$, $VBSPT$,
// $NEWCAN and $VBBTST.
//
// It follows the serial protocol pages of Racelogic's support site, and was checked on no real
// capture. Those pages leave these points open:
//   - Their revisions swap the two accelerations, so neither is read.
//   - The table for $VBBTST has its floats big-endian and its note little-endian. The note is
//     followed, and $NEWCAN is big-endian like the rest of its stream. FloatOrder overrides both.
//   - $VBSPT$ is shown with and without its first comma. Both are accepted.
//   - The unit of the event time is not stated. It is seconds in a real log file, and a value too
//     large for that is refused.
package vbox

import (
	"encoding/binary"
	"math"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/bytequeue"
)

const dayS = 86400

type decoder struct {
	queue                 bytequeue.Queue
	canFloats, testFloats binary.ByteOrder

	clockS   float64
	hasClock bool
	// latest is the main message that a $NEWCAN belongs to, if nothing has come between them.
	latest    sensors.Frame
	hasLatest bool
	// understood is set by the first readable message. Other kinds count as skipped only until then.
	understood bool
	// foreign is set inside a message of another kind, whose length is not known.
	foreign   bool
	simulated bool

	odometer odometer
	// event is the bits of the latest event time, which a logger may repeat until the next event.
	event    uint32
	hasEvent bool
	// doubt counts the plausible $VBBTST speeds still wanted after an implausible one.
	doubt int
}

// Settings are the protocol's keys in a [[logger]] block.
type Settings struct {
	// FloatOrder is the byte order, "little" or "big", of the floats in $NEWCAN and $VBBTST. Left out,
	// they are big and little.
	FloatOrder string `toml:"float_order"`
}

// NewDecoder returns a decoder for the logger's [Settings].
func NewDecoder(logger sensors.Logger) (sensors.Decoder, error) {
	settings, err := sensors.SettingsOf[Settings](logger)
	if err != nil {
		return nil, err
	}
	switch settings.FloatOrder {
	case "":
		return &decoder{canFloats: big, testFloats: binary.LittleEndian}, nil
	case "little":
		return &decoder{canFloats: binary.LittleEndian, testFloats: binary.LittleEndian}, nil
	case "big":
		return &decoder{canFloats: big, testFloats: big}, nil
	}
	return nil, words.Errorf(`float_order is %q; expected "little" or "big"`, settings.FloatOrder)
}

func (d *decoder) Skipped() sensors.Skipped { return d.queue.Skipped }

func (d *decoder) Decode(chunk []byte, arrivedNs int64, emit func(sensors.Frame)) {
	d.queue.Add(chunk, arrivedNs)
	for len(d.queue.Bytes()) > 0 {
		data := d.queue.Bytes()
		m := delimit(data)
		if m.state == partial && len(chunk) > 0 {
			return
		}
		if m.state != whole {
			d.passOver(m, data)
			continue
		}
		d.foreign = false
		frame := sensors.Frame{ArrivedNs: d.queue.Take(m.size), Simulated: d.simulated}
		switch m.header {
		case simulatedHeader:
			d.simulated = true
			continue
		case canHeader:
			d.can(m, &frame)
		case brakeTestHeader:
			d.brakeTest(m.fields, &frame)
		default:
			d.standard(m, &frame)
		}
		d.latest, d.hasLatest = frame, m.header != canHeader
		d.understood = d.understood || d.hasLatest
		if len(frame.Readings)+len(frame.Impossible) > 0 || frame.NoFix {
			emit(frame)
		}
	}
	if len(chunk) == 0 {
		d.hasLatest, d.hasEvent, d.foreign = false, false, false
	}
}

// passOver moves on by one byte, since data may hold a $ and a damaged message may hide a good one.
func (d *decoder) passOver(m message, data []byte) {
	d.hasLatest = false
	if m.state == other {
		d.queue.Skipped.PassOver(m.header)
	}
	switch {
	case m.state == damaged:
		d.foreign = false
		d.queue.Reject(1, words.Say("a %s message is damaged: if many are, send fewer channels or lower the rate",
			m.header))
	case m.state == partial:
		d.queue.Skip(1, words.Say("a message was cut short"))
	case d.understood && (d.foreign || m.state == other):
		d.foreign = true
		d.queue.Take(1)
	case m.state == other:
		d.queue.Reject(1, words.Say("%q messages are not read: set the logger to send $VBOX3i, $VBOX4$, "+
			"$VBSPT$ or $VBBTST, or use its NMEA output",
			data[:headerBytes]))
	default:
		d.queue.Skip(1, words.Say("bytes outside any message: if there are many, check the baud rate"))
	}
}

// stamp gives a frame its time of day, which runs on past midnight. There is no date.
func (d *decoder) stamp(frame *sensors.Frame, field []byte) {
	s := float64(uint32(field[0])<<16|uint32(field[1])<<8|uint32(field[2])) / 100
	if d.hasClock {
		s += dayS * math.Round((d.clockS-s)/dayS)
	}
	d.clockS, d.hasClock = s, true
	frame.ClockS, frame.HasClock = s, true
}

// newEvent says whether an event time differs from the one before. The first may be an old one.
func (d *decoder) newEvent(bits uint32) bool {
	changed := d.hasEvent && bits != d.event && bits != 0
	d.event, d.hasEvent = bits, true
	return changed
}

// add appends a reading, unless the logger marked it as unknown.
func add(frame *sensors.Frame, channel string, value float64) {
	switch {
	case math.IsInf(value, 0):
		frame.Impossible = append(frame.Impossible, channel)
	case !math.IsNaN(value):
		frame.Readings = append(frame.Readings, sensors.Reading{Channel: channel, Value: value})
	}
}

func float(order binary.ByteOrder, field []byte) float64 {
	return float64(math.Float32frombits(order.Uint32(field)))
}
