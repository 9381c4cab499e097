package sim

import (
	"encoding/binary"
	"math"
	"strconv"
	"time"
)

var big, little = binary.BigEndian, binary.LittleEndian

// encodeUBX writes NAV-PVT, after TIM-TM2 if the trigger fired, and each second NMEA too, which
// carries the mark of a simulator.
func encodeUBX(l Logger, s sample) []byte {
	const gpsEpochS, leapS, weekS = 315964800, 18, 7 * 86400
	var out []byte
	if s.index%int(max(1, l.RateHz)) == 0 {
		out = encodeNMEA(l, s)
	}
	at := time.UnixMicro(int64(math.Round(s.clockS * 1e6))).UTC()
	gps := time.Duration(at.UnixNano()) + (leapS-gpsEpochS)*time.Second
	const week = weekS * time.Second

	pvt := make([]byte, 92)
	little.PutUint32(pvt, uint32((gps.Round(time.Millisecond) % week).Milliseconds()))
	little.PutUint16(pvt[4:], uint16(at.Year()))
	copy(pvt[6:], []byte{byte(at.Month()), byte(at.Day()), byte(at.Hour()), byte(at.Minute()), byte(at.Second()), 0x07})
	little.PutUint32(pvt[16:], uint32(at.Nanosecond()))
	copy(pvt[20:], []byte{3, 0x01, 0, 14})
	little.PutUint32(pvt[60:], uint32(math.Round(s.SpeedKmh/3.6*1000)))
	little.PutUint32(pvt[68:], 50)
	// The NMEA follows, as a receiver sends it.
	out = append(ubxMessage(0x01, 0x07, pvt), out...)
	if s.eventAgeS == 0 {
		return out
	}
	edge, mark := gps-time.Duration(s.eventAgeS*1e9), make([]byte, 28)
	flags, weekAt, timeAt := byte(0x80), 4, 8
	if l.Settings.TriggerEdge == "falling" {
		flags, weekAt, timeAt = 0x04, 6, 16
	}
	mark[1] = flags | 0x69 // running, on GNSS time, which is valid
	little.PutUint16(mark[weekAt:], uint16(edge/week))
	little.PutUint32(mark[timeAt:], uint32((edge % week).Milliseconds()))
	little.PutUint32(mark[timeAt+4:], uint32(edge%time.Millisecond))
	return append(ubxMessage(0x0D, 0x03, mark), out...)
}

func ubxMessage(class, id byte, payload []byte) []byte {
	out := append(little.AppendUint16([]byte{0xB5, 0x62, class, id}, uint16(len(payload))), payload...)
	var a, b byte
	for _, c := range out[2:] {
		a += c
		b += a
	}
	return append(out, a, b)
}

// encodeVBOX writes $VBOX3i with satellites, time, speed, distance, the analogue inputs that are in
// use, and the event time. The protocol has no mark for a simulator, so it sends its own.
func encodeVBOX(l Logger, s sample) []byte {
	ticks := uint32(math.Mod(math.Round(s.clockS*100), 8640000))
	mask, fields := uint32(0x10000813), big.AppendUint32(nil, 14<<24|ticks)
	fields = big.AppendUint16(fields, uint16(math.Round(s.SpeedKmh/1.852*100)))
	fields = big.AppendUint32(fields, uint32(int64(math.Round(s.DistanceM*12800))))
	for i := range 4 {
		if value := l.raw("analogue"+strconv.Itoa(i+1), s.State); !math.IsNaN(value) {
			mask, fields = mask|0x1000<<i, big.AppendUint32(fields, math.Float32bits(float32(value)))
		}
	}
	fields = big.AppendUint32(fields, math.Float32bits(float32(s.eventAgeS)))
	out := vboxMessage(append(big.AppendUint32([]byte("$VBOX3i,"), mask), 0, 0, 0, 0), fields)
	out = append(out, encodeNEWCAN(l, s)...)
	if s.index%int(max(1, l.RateHz)) == 0 {
		return append([]byte("$SIMUL$"), out...)
	}
	return out
}

// encodeNEWCAN writes the channels of input modules, if any is in use. Like all of this stream they are big-endian.
func encodeNEWCAN(l Logger, s sample) []byte {
	var mask uint32
	var fields []byte
	for i := range 32 {
		if value := l.raw("can"+strconv.Itoa(i+1), s.State); !math.IsNaN(value) {
			mask, fields = mask|1<<i, big.AppendUint32(fields, math.Float32bits(float32(value)))
		}
	}
	if mask == 0 {
		return nil
	}
	return vboxMessage(big.AppendUint32([]byte("$NEWCAN,"), mask), fields)
}

func vboxMessage(head, fields []byte) []byte {
	out := append(append(head, ','), fields...)
	var crc uint16
	for i := range 8 * len(out) {
		if top, bit := crc>>15, uint16(out[i/8]>>(7-i%8)&1); top != bit {
			crc = crc<<1 ^ 0x1021
		} else {
			crc <<= 1
		}
	}
	return big.AppendUint16(out, crc)
}
