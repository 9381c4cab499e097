package ubx

import (
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/framelog"
)

// Matches says whether data looks like a UBX log: a message near its start has a good checksum.
// Such a log may hold NMEA too, so ask this before asking whether it is an NMEA log.
func Matches(data []byte) bool {
	for i := range min(len(data), 1<<16) {
		if data[i] != 0xB5 {
			continue
		}
		if found, _ := classifyMessage(data[i:]); found == message {
			return true
		}
	}
	return false
}

// Read decodes a log. Times are Unix seconds, or GPS seconds of the week if it has only NAV-VELNED.
// A trigger is the first edge of each pulse on the time-mark pin.
func Read(name string, data []byte) (sensors.Recording, error) {
	scout, err := newDecoder(Settings{})
	if err != nil {
		return sensors.Recording{}, err
	}
	d, err := newDecoder(Settings{})
	if err != nil {
		return sensors.Recording{}, err
	}
	// A first pass finds the source of the speed and its date, so that the whole file is on one axis.
	const stride = 1 << 12
	for from := 0; from < len(data) && !scout.clock.dated; from += stride {
		scout.Decode(data[from:min(from+stride, len(data))], 0, func(sensors.Frame) {})
	}
	d.ubxOnly = scout.ubxSpeeds > 0
	if scout.clock.dated {
		d.clock = scout.clock
	}
	log := framelog.New(name)
	d.Decode(data, 0, log.Add)
	d.Decode(nil, 0, log.Add)
	recording, err := log.End(d.Skipped())
	recording.Notes = words.Strings(recording.Said)
	return recording, err
}
