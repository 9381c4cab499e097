package vbb

import (
	"encoding/binary"
	"math"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
)

var errCut = words.Errorf("the file ends in the middle of a record")

// cursor reads values. After the first failure it keeps err and gives zeros.
type cursor struct {
	data []byte
	at   int
	big  bool
	// version is that of the format, which decides how dates are written.
	version byte
	err     error
}

func (c *cursor) take(count int) []byte {
	if c.err == nil && count > len(c.data)-c.at {
		c.err = errCut
	}
	if c.err != nil {
		return nil
	}
	c.at += count
	return c.data[c.at-count : c.at]
}

func (c *cursor) unsigned(size int) uint64 {
	var padded [8]byte
	if c.big {
		copy(padded[8-size:], c.take(size))
		return binary.BigEndian.Uint64(padded[:])
	}
	copy(padded[:], c.take(size))
	return binary.LittleEndian.Uint64(padded[:])
}

// text reads bytes whose length comes first, in groups of seven bits.
func (c *cursor) text() []byte {
	length := 0
	for group := range 4 {
		b := int(c.unsigned(1))
		if c.big {
			length = length<<7 | b&0x7f
		} else {
			length |= b & 0x7f << (7 * group)
		}
		if b < 0x80 {
			return c.take(length)
		}
	}
	return c.take(math.MaxInt)
}

// The types of value.
const (
	typeU8 = 1 + iota
	typeU16
	typeI16
	typeU32
	typeI32
	typeU64
	typeI64
	typeF32
	typeF64
	_
	typeDate
	typeString
	typeBytes
)

// value reads a number. A date gives Unix seconds, and text gives NaN.
func (c *cursor) value(kind uint64) float64 {
	switch kind {
	case typeU8:
		return float64(c.unsigned(1))
	case typeU16:
		return float64(c.unsigned(2))
	case typeI16:
		return float64(int16(c.unsigned(2)))
	case typeU32:
		return float64(c.unsigned(4))
	case typeI32:
		return float64(int32(c.unsigned(4)))
	case typeU64:
		return float64(c.unsigned(8))
	case typeI64:
		return float64(int64(c.unsigned(8)))
	case typeF32:
		return float64(math.Float32frombits(uint32(c.unsigned(4))))
	case typeF64:
		return math.Float64frombits(c.unsigned(8))
	case typeDate:
		return c.dateS()
	case typeString, typeBytes:
		c.text()
	default:
		c.fail("%d is no type of value", kind)
	}
	return math.NaN()
}

// dateS returns Unix seconds.
func (c *cursor) dateS() float64 {
	if c.version == 1 {
		next := func() int { return int(c.unsigned(1)) }
		year := int(c.unsigned(2))
		return float64(time.Date(year, time.Month(next()), next(), next(), next(), next(), 0, time.UTC).Unix())
	}
	// As in .NET: ticks of 100 ns since the year 1, below two bits that name the zone.
	const yearOneToUnixS = 62135596800
	return float64(c.unsigned(8)&(1<<62-1)/1e7) - yearOneToUnixS
}

func (c *cursor) fail(format string, args ...any) {
	if c.err == nil {
		c.err = words.Errorf(format, args...)
	}
}
