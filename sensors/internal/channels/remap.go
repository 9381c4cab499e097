package channels

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Remap applies maps to a recording whose format names its channels. They stand for columns.
// It leaves out over-range marks.
func Remap(name string, recording sensors.Recording, maps []table.Map) (sensors.Recording, error) {
	if len(maps) == 0 {
		return dropMarks(name, recording)
	}
	if err := refuseTimeMap(name, maps); err != nil {
		return recording, err
	}
	a := assignment{channels: make([]Channel, len(recording.Signals)), settled: make([]bool, len(recording.Signals)), barred: map[string]bool{}}
	for _, s := range recording.Signals {
		a.labels = append(a.labels, table.ParseLabel(s.Channel, ""))
	}
	for _, m := range maps {
		if err := a.follow(m); err != nil {
			return recording, words.Errorf("%s: %w", name, err)
		}
	}
	if err := a.unitFaults(); err != nil {
		return recording, words.Errorf("%s: %w", name, err)
	}
	for i, s := range recording.Signals {
		if a.settled[i] {
			recording.Signals[i] = a.channels[i].Signal(name, s.TimeS, s.Values)
			recording.Signals[i].Logger = s.Logger
		} else if a.barred[s.Channel] || a.barred[sensors.Kind(s.Channel)] || a.holder(s.Channel) >= 0 {
			recording.Signals[i].Channel = "other_" + s.Channel
		}
	}
	return dropMarks(name, recording)
}

func refuseTimeMap(name string, maps []table.Map) error {
	if i := slices.IndexFunc(maps, func(m table.Map) bool { return sensors.Kind(m.Target) == sensors.Time }); i >= 0 {
		return words.Errorf("%s: %v: this format says itself what the time is; leave that map out", name, maps[i])
	}
	return nil
}
