package nmea

import (
	"bytes"
	"fmt"

	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/framelog"
)

// Matches says whether data looks like an NMEA log: a sentence near its start has a good checksum.
func Matches(data []byte) bool {
	for part := range bytes.SplitSeq(data[:min(len(data), 8192)], []byte("$")) {
		if len(part) > 8 && part[5] == ',' {
			if _, err := checked(append([]byte("$"), part...)); err == nil {
				return true
			}
		}
	}
	return false
}

// Read decodes a log. A sentence with no time of its own takes that of the latest one that had.
func Read(name string, data []byte) (sensors.Recording, error) {
	d := &decoder{stampAll: true}
	log := framelog.New(name)
	d.Decode(data, 0, log.Add)
	d.Decode([]byte("\n"), 0, log.Add)
	if !d.speed.hasRMC {
		d.speed.release(log.Add)
	}
	recording, err := log.Recording(d.Skipped())
	if d.repeated > 0 {
		recording.Notes = append(recording.Notes, fmt.Sprintf("%s: %d RMC sentences repeat the time of the one before, and were left out", name, d.repeated))
	}
	if d.prefixed > 0 {
		recording.Notes = append(recording.Notes, fmt.Sprintf("%s: %d lines have other text before their sentence; only the sentence was read", name, d.prefixed))
	}
	if d.speed.useVTG {
		recording.Notes = append(recording.Notes, name+": the speed is from VTG, which has no time: each takes that of the sentence before it, and may be one epoch early")
	}
	return recording, err
}
