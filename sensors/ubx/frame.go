package ubx

import "encoding/binary"

// kind is what a stream's next bytes are.
type kind int

const (
	partial kind = iota
	noise
	damaged
	message
	sentence
	corrections
)

const (
	headerBytes = 6
	// mostPayloadBytes holds the longest raw-measurement message, and bounds the wait that a
	// damaged length can cause.
	mostPayloadBytes  = 8192
	mostSentenceBytes = 1024
)

// classify says what data begins with and, if that is whole, its size.
func classify(data []byte) (kind, int) {
	switch data[0] {
	case 0xB5:
		return classifyMessage(data)
	case '$':
		return classifySentence(data)
	case 0xD3:
		return classifyRTCM(data)
	}
	return noise, 0
}

func classifyMessage(data []byte) (kind, int) {
	if len(data) > 1 && data[1] != 0x62 {
		return noise, 0
	}
	if len(data) < headerBytes {
		return partial, 0
	}
	length := int(binary.LittleEndian.Uint16(data[4:]))
	if length > mostPayloadBytes {
		return noise, 0
	}
	size := headerBytes + length + 2
	if len(data) < size {
		return partial, 0
	}
	var a, b byte
	for _, c := range data[2 : size-2] {
		a += c
		b += a
	}
	if a != data[size-2] || b != data[size-1] {
		return damaged, 0
	}
	return message, size
}

// classifySentence finds printable text up to a line feed. The NMEA decoder checks the rest.
func classifySentence(data []byte) (kind, int) {
	for i, c := range data {
		switch {
		case c == '\n':
			return sentence, i + 1
		case i == mostSentenceBytes, c > '~', c < ' ' && c != '\r':
			return noise, 0
		}
	}
	return partial, 0
}

// classifyRTCM finds six zero bits, a 10-bit length, the data and a CRC-24Q.
func classifyRTCM(data []byte) (kind, int) {
	if len(data) > 1 && data[1] > 3 {
		return noise, 0
	}
	if len(data) < 3 {
		return partial, 0
	}
	size := 3 + int(binary.BigEndian.Uint16(data[1:])) + 3
	if len(data) < size {
		return partial, 0
	}
	var crc uint32
	for _, c := range data[:size] {
		crc ^= uint32(c) << 16
		for range 8 {
			if crc <<= 1; crc&(1<<24) != 0 {
				crc ^= 0x1864CFB
			}
		}
	}
	if crc != 0 {
		return noise, 0
	}
	return corrections, size
}
