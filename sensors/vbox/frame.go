package vbox

import (
	"encoding/binary"
	"math/bits"
	"regexp"
)

const (
	headerBytes     = 7
	sportHeader     = "$VBSPT$"
	canHeader       = "$NEWCAN"
	brakeTestHeader = "$VBBTST"
	// simulatedHeader is no VBOX message. The simulator sends it, so that a rehearsal is known as one.
	simulatedHeader = "$SIMUL$"
)

var big = binary.BigEndian

// otherHeader is that of another model's main message, such as $VBOXII, $VB2100 or $VBTse$. Each holds a speed.
var otherHeader = regexp.MustCompile(`^\$VB[0-9A-Za-z$]{4}$`)

// The sizes of the fields, by their bit in the standard mask and in the Sport's extended mask.
var (
	standardBytes = []int{1, 3, 4, 4, 2, 2, 3, 2, 2, 2, 4, 4, 4, 4, 4, 4, 1, 1, 2, 2, 2, 2, 2, 2, 4, 4, 2, 3, 4, 2, 2, 2}
	extendedBytes = []int{2, 2, 2, 2, 4, 4, 2}
)

type state int

const (
	noise state = iota
	partial
	damaged
	// other is a VBOX message of a kind that is not read.
	other
	whole
)

// message is what a stream's next bytes are.
type message struct {
	state  state
	header string
	size   int
	mask   uint32
	fields []byte
}

// delimit finds the message that data begins with. There is no length field: the size follows
// from the mask, and the CRC confirms it.
func delimit(data []byte) message {
	if data[0] != '$' {
		return message{state: noise}
	}
	if len(data) < headerBytes {
		return message{state: partial}
	}
	m := message{header: string(data[:headerBytes])}
	switch m.header {
	case "$VBOX3i", "$VBOX4$":
		return m.masked(data, headerBytes+1)
	case sportHeader:
		if found := m.masked(data, headerBytes+1); found.state != damaged {
			return found
		}
		return m.masked(data, headerBytes)
	case canHeader:
		const fieldsAt = 13
		if len(data) < fieldsAt {
			return message{state: partial}
		}
		m.mask = big.Uint32(data[headerBytes+1:])
		return m.checked(data, fieldsAt, 4*bits.OnesCount32(m.mask))
	case brakeTestHeader:
		return m.checked(data, headerBytes, 27)
	case simulatedHeader:
		m.state, m.size = whole, headerBytes
	default:
		if otherHeader.MatchString(m.header) {
			m.state = other
		}
	}
	return m
}

// masked reads a mask, four more bytes, a comma and the fields.
func (m message) masked(data []byte, maskAt int) message {
	fieldsAt := maskAt + 9
	if len(data) < fieldsAt {
		return message{state: partial}
	}
	m.mask = big.Uint32(data[maskAt:])
	var extended uint32
	if m.header == sportHeader {
		extended = big.Uint32(data[maskAt+4:])
	}
	if data[fieldsAt-1] != ',' || bits.Len32(extended) > len(extendedBytes) {
		m.state = damaged
		return m
	}
	return m.checked(data, fieldsAt, sizeOf(m.mask, standardBytes)+sizeOf(extended, extendedBytes))
}

func sizeOf(mask uint32, sizes []int) (bytes int) {
	for ; mask != 0; mask &= mask - 1 {
		bytes += sizes[bits.TrailingZeros32(mask)]
	}
	return bytes
}

func (m message) checked(data []byte, fieldsAt, fieldBytes int) message {
	end := fieldsAt + fieldBytes
	switch {
	case len(data) < end+2:
		m.state = partial
	case crc(data[:end]) != big.Uint16(data[end:]):
		m.state = damaged
	default:
		m.state, m.size, m.fields = whole, end+2, data[fieldsAt:end]
	}
	return m
}

// field returns the standard field with the given bit, or nil if it was not sent.
func (m message) field(bit uint32) []byte {
	if m.mask&bit == 0 {
		return nil
	}
	return m.fields[sizeOf(m.mask&(bit-1), standardBytes):]
}

// crc is CRC-16/XMODEM.
func crc(data []byte) (sum uint16) {
	for _, b := range data {
		sum ^= uint16(b) << 8
		for range 8 {
			sum = sum<<1 ^ sum>>15*0x1021
		}
	}
	return sum
}
