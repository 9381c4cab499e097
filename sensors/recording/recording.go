// Package recording reads the files that loggers and their programs write. It recognises the
// format by content, never by the file's name.
package recording

import (
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/tabular"
	"github.com/slipbrake/slipbrake/sensors/nmea"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = table.MaxFileBytes

// Read decodes a file's content. The name is for messages, and gives the logger's name. Each map
// is CHANNEL=COLUMN[:UNIT], and settles what the file leaves open.
func Read(name string, data []byte, maps []string) (sensors.Recording, error) {
	parsed, err := table.ParseMaps(maps)
	if err != nil {
		return sensors.Recording{}, err
	}
	if nmea.Matches(data) {
		r, err := nmea.Read(name, data)
		if err != nil {
			return r, err
		}
		return channels.Remap(name, r, parsed)
	}
	t, err := table.Read(name, data, tabular.Known(parsed))
	if err != nil {
		return sensors.Recording{}, err
	}
	return tabular.Read(t, parsed)
}
