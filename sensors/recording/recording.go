// Package recording reads the files that loggers and their programs write. It recognises the
// format by content, never by the file's name.
package recording

import (
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/catman"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/lvm"
	"github.com/slipbrake/slipbrake/sensors/internal/tabular"
	"github.com/slipbrake/slipbrake/sensors/internal/toa5"
	"github.com/slipbrake/slipbrake/sensors/internal/twincat"
	"github.com/slipbrake/slipbrake/sensors/internal/vbb"
	"github.com/slipbrake/slipbrake/sensors/internal/vbo"
	"github.com/slipbrake/slipbrake/sensors/nmea"
	"github.com/slipbrake/slipbrake/sensors/ubx"
)

// MaxBytes is the size of the largest file that Read accepts.
const MaxBytes = table.MaxFileBytes

type format[Content any] struct {
	matches func(Content) bool
	read    func(name string, content Content, maps []table.Map) (sensors.Recording, error)
}

// The first format that matches reads the file. A UBX log may hold NMEA, so it comes before.
var (
	rawFormats = []format[[]byte]{
		{vbb.Matches, vbb.Read},
		{table.IsWorkbook, readWorkbook},
		{ubx.Matches, remapped(ubx.Read)},
		{nmea.Matches, remapped(nmea.Read)},
	}
	textFormats = []format[string]{
		{vbo.Matches, vbo.Read},
		{catman.Matches, catman.Read},
		{toa5.Matches, toa5.Read},
		{lvm.Matches, lvm.Read},
		{twincat.Matches, twincat.Read},
		{isDecodedNMEA, readDecodedNMEA},
	}
)

// Read decodes a file's content. The name is for messages, and gives the logger's name. Each map
// is CHANNEL=COLUMN[:UNIT], and settles what the file leaves open. Signals may share their TimeS.
func Read(name string, data []byte, maps []string) (sensors.Recording, error) {
	parsed, err := table.ParseMaps(maps)
	if err == nil {
		err = table.CheckSize(name, int64(len(data)))
	}
	if err != nil {
		return sensors.Recording{}, err
	}
	recording, err := read(name, data, parsed)
	if err != nil {
		return sensors.Recording{}, err
	}
	channels.Degrees.AddTo(&recording)
	dropUnfixed(name, &recording)
	recording.Notes = words.Strings(recording.Said)
	return recording, nil
}

func read(name string, data []byte, maps []table.Map) (sensors.Recording, error) {
	for _, f := range rawFormats {
		if f.matches(data) {
			return f.read(name, data, maps)
		}
	}
	content, note, err := table.Text(name, data)
	if err != nil {
		return sensors.Recording{}, err
	}
	readText := readTable
	for _, f := range textFormats {
		if f.matches(content) {
			readText = f.read
			break
		}
	}
	recording, err := readText(name, content, maps)
	if !note.IsZero() {
		recording.Said = append(recording.Said, note)
	}
	return recording, err
}

func readTable(name, content string, maps []table.Map) (sensors.Recording, error) {
	t, err := table.FromText(name, content, tabular.Known(maps))
	if err != nil {
		return sensors.Recording{}, err
	}
	return tabular.Read(t, maps)
}

func readWorkbook(name string, data []byte, maps []table.Map) (sensors.Recording, error) {
	t, err := table.Read(name, data, tabular.Known(maps))
	if err != nil {
		return sensors.Recording{}, err
	}
	return tabular.Read(t, maps)
}

func remapped(read func(string, []byte) (sensors.Recording, error)) func(string, []byte, []table.Map) (sensors.Recording, error) {
	return func(name string, data []byte, maps []table.Map) (sensors.Recording, error) {
		recording, err := read(name, data)
		if err != nil {
			return recording, err
		}
		return channels.Remap(name, recording, maps)
	}
}

// isDecodedNMEA recognises a log that a terminal program saved as UTF-16.
func isDecodedNMEA(content string) bool {
	return nmea.Matches([]byte(content[:min(len(content), 8192)]))
}

func readDecodedNMEA(name, content string, maps []table.Map) (sensors.Recording, error) {
	return remapped(nmea.Read)(name, []byte(content), maps)
}
