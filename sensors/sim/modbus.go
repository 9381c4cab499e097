package sim

import (
	"cmp"
	"context"
	"io"
	"math"
	"math/rand/v2"
	"time"

	"github.com/slipbrake/slipbrake/sensors"
)

// answerModbus plays the transmitters of the logger's Registers. A pseudo-terminal has no baud
// rate, so the time that a request takes on the wire is waited out here.
func (l Logger) answerModbus(ctx context.Context, rw io.ReadWriter, j *Journey, start time.Time) error {
	const requestBytes, turnaround = 8, time.Millisecond
	var onWire time.Duration
	if l.Settings.Baud > 0 {
		onWire = requestBytes * 10 * time.Second / time.Duration(l.Settings.Baud)
	}
	random := rand.New(rand.NewPCG(l.Seed, 2))
	request := make([]byte, requestBytes)
	for held := 0; ; {
		if _, err := io.ReadFull(rw, request[held:]); err != nil {
			return err
		}
		if held = 0; modbusCRC(request) != 0 {
			held = copy(request, request[1:])
			continue
		}
		heard := time.Now().Add(onWire)
		reply := l.modbusReply(request, l.Noise.sense(j.At(heard.Sub(start).Seconds()-l.latencyS()), random))
		if reply == nil {
			continue
		}
		if err := writeAt(ctx, rw, heard.Add(turnaround), little.AppendUint16(reply, modbusCRC(reply))); err != nil {
			return err
		}
	}
}

// modbusReply is nil for an address that nobody has.
func (l Logger) modbusReply(request []byte, s State) []byte {
	const noSuchRegister = 2
	address, function, first, words := request[0], request[1], int(big.Uint16(request[2:])), int(big.Uint16(request[4:]))
	var reply []byte
	for _, r := range l.Settings.Registers {
		if r.Address != int(address) {
			continue
		}
		data := registerBytes(r, l.raw(r.Channel, s))
		ownFunction := byte(3)
		if r.Table == "input" {
			ownFunction = 4
		}
		if function == ownFunction && first == *cmp.Or(r.Register, new(2)) && 2*words == len(data) {
			return append([]byte{address, function, byte(len(data))}, data...)
		}
		reply = []byte{address, function | 0x80, noSuchRegister}
	}
	return reply
}

func registerBytes(r sensors.Register, value float64) []byte {
	bits := math.Float32bits(float32(value))
	switch r.Type {
	case "int16":
		return big.AppendUint16(nil, uint16(int64(math.Round(value))))
	case "uint16":
		return big.AppendUint16(nil, uint16(int64(math.Round(max(0, value)))))
	case "int32":
		bits = uint32(int64(math.Round(value)))
	case "uint32":
		bits = uint32(int64(math.Round(max(0, value))))
	}
	b := big.AppendUint32(nil, bits)
	switch r.Order {
	case "CDAB":
		return []byte{b[2], b[3], b[0], b[1]}
	case "BADC":
		return []byte{b[1], b[0], b[3], b[2]}
	case "DCBA":
		return little.AppendUint32(nil, bits)
	}
	return b
}

// modbusCRC is written apart from the driver's, so that each checks the other.
func modbusCRC(data []byte) uint16 {
	crc := uint16(0xFFFF)
	for i := range 8 * len(data) {
		if bit := uint16(data[i/8] >> (i % 8) & 1); crc&1 != bit {
			crc = crc>>1 ^ 0xA001
		} else {
			crc >>= 1
		}
	}
	return crc
}
