// Package dataq drives the DATAQ DI-2108 and DI-1100 in their serial (CDC) mode.
//
// It follows DATAQ's "Data Acquisition Instrument Command Protocol" of 2019-08-01 and the maker's
// example programs, and was checked on no device. The manual contradicts itself on whether the
// DI-2108 has the command deca, so that is set to 1 and may be refused. The examples divide the
// frequency by 65535, and the manual, which is followed, by 65536.
//
// The stream has no sync mark, time or checksum. Its clock is the count of scans. Its only proof
// against a lost byte, which would scramble every later value, is that it comes in packets of 16
// bytes: scans are held back until a chunk ends where a packet does.
package dataq

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/bytequeue"
)

const (
	packetBytes = 16
	// The stream is out of step once unprovenChunks in a row, over unprovenS, have ended inside a packet.
	unprovenChunks, unprovenS = 4, 0.2
	// mostHeldBytes bounds the memory, should nobody restart a stream that is out of step.
	mostHeldBytes = 1 << 16
	overflowMark  = "stop 01"
)

var outOfStep = words.Say("the stream lost a byte, and what followed was left out until a restart: check the USB cable")

// decoder takes the scan list and the rate from the commands that it overhears, so that a journal
// decodes as it was recorded.
type decoder struct {
	plan
	queue    bytequeue.Queue
	scanning bool
	// received and scans count from the start command.
	received, scans int
	// unproven counts the chunks since one ended on a packet's end.
	unproven int
	// kept is the first scan of the current group.
	kept sensors.Frame
}

// NewDecoder returns a decoder for the logger's [Settings]. It is a [sensors.Overhearer].
func NewDecoder(logger sensors.Logger) (sensors.Decoder, error) {
	p, err := newPlan(logger)
	if err != nil {
		return nil, err
	}
	return &decoder{plan: p}, nil
}

func (d *decoder) Skipped() sensors.Skipped { return d.queue.Skipped }

func (d *decoder) Sent(data []byte, _ int64) {
	for command := range strings.SplitSeq(string(data), "\r") {
		var name string
		var a, b uint16
		count, _ := fmt.Sscan(command, &name, &a, &b) // the count says how many arguments there are
		switch {
		case name == "stop" && d.unproven >= unprovenChunks:
			d.halt(outOfStep)
		case name == "stop":
			d.halt(words.Say("the device was stopped in the middle of a scan"))
		case d.scanning:
		case name == "start":
			d.scanning, d.received, d.scans = true, 0, 0
		case name == "slist" && count == 3 && int(a) <= len(d.list):
			d.list = append(slices.Clone(d.list[:a]), int(b))
		case name == "srate" && a > 0:
			d.srate = int(a)
		case name == "dec" && a > 0:
			d.dec = int(a)
		}
	}
}

// halt gives up the scans that are not proven. Until the next start, bytes are echoes.
func (d *decoder) halt(cause words.Message) {
	d.queue.Reject(len(d.queue.Bytes()), cause)
	d.scanning, d.unproven = false, 0
}

func (d *decoder) Decode(chunk []byte, arrivedNs int64, emit func(sensors.Frame)) {
	if len(chunk) == 0 {
		d.halt(words.Say("a scan was cut short"))
	}
	if !d.scanning {
		return
	}
	d.queue.Add(chunk, arrivedNs)
	d.received += len(chunk)
	held := d.queue.Bytes()
	searchFrom := max(0, len(held)-len(chunk)-len(overflowMark))
	switch mark := bytes.Index(held[searchFrom:], []byte(overflowMark)); {
	case mark >= 0:
		if mark += searchFrom; (d.received-len(held)+mark)%packetBytes == 0 {
			d.release(mark, emit)
		}
		d.halt(words.Say("the device's buffer overflowed, and it stopped until a restart: " +
			"lower rate_hz, or relieve the computer"))
	case d.received%packetBytes == 0:
		d.unproven = 0
		d.release(len(held), emit)
	case len(held) > mostHeldBytes:
		d.halt(outOfStep)
	default:
		d.unproven++
	}
}

func (d *decoder) scanS() float64 { return float64(d.srate) * float64(d.dec) / ticksPerS }

// needsRestart says that the device has stopped, or that the stream is out of step.
func (d *decoder) needsRestart() bool {
	heldS := float64(len(d.queue.Bytes())/(2*len(d.list))) * d.scanS()
	return !d.scanning || d.unproven >= unprovenChunks && heldS >= unprovenS
}

// release decodes the whole scans among the next n bytes.
func (d *decoder) release(n int, emit func(sensors.Frame)) {
	size, group := 2*len(d.list), max(1, int(math.Round(1/d.rateHz/d.scanS())))
	for ; n >= size; n, d.scans = n-size, d.scans+1 {
		scan, place := d.queue.Bytes()[:size], d.scans%group
		// A scan waits for its packet to fill. A later one of the group may have waited less, and
		// then tells better when the first was taken.
		arrivedNs := d.queue.Take(size) - int64(float64(place)*d.scanS()*1e9)
		if place == 0 {
			d.kept = sensors.Frame{ArrivedNs: arrivedNs, ClockS: float64(d.scans) * d.scanS(), HasClock: true, Readings: d.readings(scan)}
		}
		if d.kept.ArrivedNs = min(d.kept.ArrivedNs, arrivedNs); place == group-1 {
			emit(d.kept)
		}
	}
}

func (d *decoder) readings(scan []byte) []sensors.Reading {
	readings := make([]sensors.Reading, 0, len(d.list)+len(d.pins))
	add := func(channel string, value float64) {
		readings = append(readings, sensors.Reading{Channel: channel, Value: value})
	}
	addPins := func(levels byte) {
		for _, pin := range d.pins {
			add("digital"+strconv.Itoa(pin), float64(levels>>pin&1))
		}
	}
	for i, entry := range d.list {
		word := int16(binary.LittleEndian.Uint16(scan[2*i:]))
		switch input, code := entry&0xFF, entry>>8; {
		case input < digitalEntry:
			if d.basic {
				word &^= 0x0F
			}
			add("analogue"+strconv.Itoa(input), 10*float64(word)/32768)
		case input == digitalEntry:
			addPins(scan[2*i+1])
		case input == frequencyEntry && code >= 1 && code <= len(frequencyRangesHz):
			add("frequency", float64(frequencyRangesHz[code-1])*(float64(word)+32768)/65536)
		case input == counterEntry:
			add("counter", float64(word)+32768)
		}
	}
	if d.basic {
		addPins(scan[0])
	}
	return readings
}
