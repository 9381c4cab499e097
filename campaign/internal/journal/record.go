package journal

import (
	"encoding/binary"
	"hash/crc32"
	"time"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Format is the version that this program writes, and the newest that it reads.
const Format = 1

// Kind says what a record holds.
type Kind byte

// The kinds of record. A reader passes over one that it does not know.
const (
	// Begin holds the take's Header as JSON.
	Begin Kind = 'B'
	// Received and Sent hold the bytes that came from a logger, and that went to it.
	Received Kind = 'R'
	Sent     Kind = 'S'
	// Opened and Lost say that a logger's port was opened, and why it was given up.
	Opened Kind = 'O'
	Lost   Kind = 'L'
	// Series holds the ID of the series that the crew chose, or nothing for none.
	Series Kind = 'C'
	// Zeroed holds a Zero as JSON.
	Zeroed Kind = 'Z'
	// Stepped holds, as text, by how many nanoseconds the wall clock now differs from the journal's.
	Stepped Kind = 'W'
	// Slept says that the computer slept, or froze the recorder, between the record before and this one.
	Slept Kind = 'P'
	// Tick marks the passing of time while nothing else does.
	Tick Kind = 'T'
	// End closes a take that was stopped in good order.
	End Kind = 'E'
	// Hole is never stored. A reader gives it in place of damaged bytes, with their description.
	Hole Kind = 0
)

// Record is one entry. Times never decrease within a take.
type Record struct {
	Kind Kind
	// Logger is an index into the header's Loggers.
	Logger int
	// TimeNs is Unix time at the start of the take, plus the steady time since, sleeps included.
	TimeNs int64
	Data   []byte
}

// Header describes a take. Every segment repeats it.
type Header struct {
	Format  int    `json:"format"`
	Program string `json:"program"`
	StartNs int64  `json:"start_ns"`
	// Wall is the computer's clock at the start. StartNs is later if that clock had gone back.
	Wall      time.Time        `json:"wall"`
	Simulated bool             `json:"simulated,omitempty"`
	Loggers   []sensors.Logger `json:"loggers"`
	// Settings are the campaign's others, as far as they bear on runs. The first release kept none.
	Settings map[string]any `json:"settings,omitempty"`
}

// Zero is the reading that a pressure sensor gave with no pressure on it.
type Zero struct {
	Logger    string  `json:"logger"`
	Channel   string  `json:"channel"`
	OffsetBar float64 `json:"offset_bar"`
	// Calibration is the one that the reading was made with. Under another, the zero does not hold.
	Calibration sensors.Calibration `json:"calibration"`
}

// MaxLoggers is what a record's one byte can count.
const MaxLoggers = 255

const (
	magic        = "slipbrake journal "
	mark         = "\xf5\xb7"
	headBytes    = 16
	sumBytes     = 4
	maxDataBytes = 1 << 20
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func (r Record) appendTo(out []byte) []byte {
	start := len(out)
	out = append(append(out, mark...), byte(r.Kind), byte(r.Logger))
	out = binary.LittleEndian.AppendUint32(out, uint32(len(r.Data)))
	out = binary.LittleEndian.AppendUint64(out, uint64(r.TimeNs))
	out = append(out, r.Data...)
	return binary.LittleEndian.AppendUint32(out, crc32.Checksum(out[start:], castagnoli))
}

// The sizes that parse gives where there is no record.
const (
	damaged    = -1
	incomplete = 0
)

// parse reads the record that data begins with. The record's Data is part of data.
func parse(data []byte) (r Record, size int) {
	if len(data) < headBytes {
		return r, incomplete
	}
	length := binary.LittleEndian.Uint32(data[4:])
	if string(data[:2]) != mark || length > maxDataBytes {
		return r, damaged
	}
	end := headBytes + int(length)
	if len(data) < end+sumBytes {
		return r, incomplete
	}
	if crc32.Checksum(data[:end], castagnoli) != binary.LittleEndian.Uint32(data[end:]) {
		return r, damaged
	}
	return Record{Kind(data[2]), int(data[3]), int64(binary.LittleEndian.Uint64(data[8:])), data[headBytes:end:end]}, end + sumBytes
}

// Said returns what a Hole or a Lost record says.
func (r Record) Said() words.Message { return words.Decoded(string(r.Data)) }
