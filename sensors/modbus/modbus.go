// Package modbus polls transmitters over Modbus RTU, several on one bus. It only ever reads.
//
// The timing and the "keller" preset follow Keller's communication protocol for Series 30 and 40,
// version 3.5, and were checked on its printed examples but on no transmitter. One of those, the
// reply for registers 0x0100 to 0x0103, is printed with a wrong CRC. Editions differ on the
// integer registers, so the preset reads the floats.
//
// No Modbus library is used, since a journal must be decoded again without a bus.
package modbus

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/bytequeue"
)

const (
	requestBytes   = 8
	exceptionBytes = 5
	exceptionFlag  = 0x80
)

// decoder pairs each reply with its request, since a reply does not say which register it holds.
type decoder struct {
	bus
	queue bytequeue.Queue
	// asked is the point whose reply is awaited, or nil.
	asked  *point
	sentNs int64
	// owing marks the addresses that left a request unanswered, and may yet answer it.
	owing [256]bool
}

// NewDecoder returns a decoder for the logger's [Settings]. It is a [sensors.Overhearer].
func NewDecoder(logger sensors.Logger) (sensors.Decoder, error) {
	b, err := newBus(logger)
	if err != nil {
		return nil, err
	}
	return &decoder{bus: b}, nil
}

func (d *decoder) Skipped() sensors.Skipped { return d.queue.Skipped }

func (d *decoder) Sent(data []byte, sentNs int64) {
	d.giveUp()
	if i := slices.IndexFunc(d.points, func(p point) bool { return bytes.Equal(p.request, data) }); i >= 0 {
		d.asked, d.sentNs = &d.points[i], sentNs
	}
}

// giveUp ends the wait for a reply.
func (d *decoder) giveUp() {
	if p := d.asked; p != nil {
		d.owing[p.address()] = true
		d.queue.Skipped.Count(0, words.Say("address %d gave no valid answer for %s: "+
			"check its power, address, baud and parity, and try A and B swapped", p.address(), p.channel))
	}
	d.asked = nil
	d.queue.Skip(len(d.queue.Bytes()), words.Say("a reply was cut short"))
}

func (d *decoder) Decode(chunk []byte, arrivedNs int64, emit func(sensors.Frame)) {
	if len(chunk) == 0 {
		d.giveUp()
		return
	}
	d.queue.Add(chunk, arrivedNs)
	for len(d.queue.Bytes()) > 0 {
		data := d.queue.Bytes()
		if d.asked == nil {
			d.queue.Skip(len(data), words.Say("bytes that answer no request: "+
				"check for a second master on the bus, or raise timeout_ms"))
			return
		}
		request := d.asked.request
		size, possible := replySize(request, data)
		switch {
		case possible && len(data) >= size && crc(data[:size]) == 0:
			d.reply(data[:size], d.queue.Take(size), emit)
		case bytes.HasPrefix(data, request): // a two-wire adapter may hear itself
			d.queue.Take(requestBytes)
		case possible && len(data) < size, bytes.HasPrefix(request, data):
			return
		default:
			d.queue.Skip(1, words.Say("a reply is damaged: check the cable, its termination, "+
				"and that no two transmitters share an address"))
		}
	}
}

// replySize says whether data may begin a reply to a request, and how long that would be.
func replySize(request, data []byte) (size int, possible bool) {
	if len(data) > 1 && data[0] == request[0] && data[1] == request[1]|exceptionFlag {
		return exceptionBytes, true
	}
	dataBytes := 2 * request[5]
	head := []byte{request[0], request[1], dataBytes}
	return len(head) + int(dataBytes) + 2, bytes.HasPrefix(head, data[:min(len(data), len(head))])
}

var exceptions = map[byte]words.Message{
	1: words.Say("it does not know the function: try the other table"),
	2: words.Say("it has no such register, or that channel is off: check register, which counts from 0"),
	3: words.Say("it refuses the length, or the value is out of range: check type"),
	4: words.Say("it reports a failure of its own"),
}

func (d *decoder) reply(data []byte, arrivedNs int64, emit func(sensors.Frame)) {
	p, late := d.asked, d.owing[data[0]]
	d.asked, d.owing[data[0]] = nil, false
	refuse := func(cause words.Message) {
		d.queue.Skipped.Count(len(data), words.Say("address %d gave no value for %s: %s",
			p.address(), p.channel, cause))
	}
	if data[1]&exceptionFlag != 0 {
		refuse(words.Say("exception %d, %s", data[2], cmp.Or(exceptions[data[2]], words.Say("see its manual"))))
		return
	}
	switch value, valid := p.value(data[3:]); {
	case late:
		refuse(words.Say("its first reply after a silence may answer the earlier request"))
	case !valid:
		refuse(words.Say("%g marks a sensor that is faulty, off or out of range", value))
		emit(sensors.Frame{ArrivedNs: d.takenNs(arrivedNs), Impossible: []string{p.channel}})
	default:
		emit(sensors.Frame{ArrivedNs: d.takenNs(arrivedNs), Readings: []sensors.Reading{{Channel: p.channel, Value: value}}})
	}
}

// takenNs is when a value was taken. A transmitter answers with what it holds as the request ends;
// the reply's arrival is later by an adapter's delay, which would make the trigger late. Where the
// request's end is not known, it is midway between request and reply.
func (d *decoder) takenNs(arrivedNs int64) int64 {
	if endNs := d.sentNs + requestBytes*d.character.Nanoseconds(); d.direct && endNs <= arrivedNs {
		return endNs
	}
	return d.sentNs + (arrivedNs-d.sentNs)/2
}

// crc is CRC-16/MODBUS. Over a whole good frame it is 0.
func crc(data []byte) uint16 {
	sum := uint16(0xFFFF)
	for _, b := range data {
		sum ^= uint16(b)
		for range 8 {
			sum = sum>>1 ^ sum&1*0xA001
		}
	}
	return sum
}
