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
	if maps, wanted := WantsListing(maps); wanted {
		return recording, listSignals(recording.Signals, maps)
	}
	if len(maps) == 0 {
		return dropMarks(name, recording)
	}
	if err := refuseTimeMap(name, maps); err != nil {
		return recording, err
	}
	var labels []table.Label
	for _, s := range recording.Signals {
		labels = append(labels, table.ParseLabel(s.Channel, ""))
	}
	assigned, notes, err := assignNamed(labels, maps)
	if err != nil {
		return recording, words.Errorf("%s: %w", name, err)
	}
	for _, note := range notes {
		recording.Said = append(recording.Said, words.Say("%s: %s", name, note))
	}
	for i, s := range recording.Signals {
		if c := assigned[i]; c.scale != nil {
			if note := c.blankMarks(name, s.Values); !note.IsZero() {
				recording.Said = append(recording.Said, note)
			}
		}
		recording.Signals[i] = assigned[i].Signal(name, s.TimeS, s.Values)
		recording.Signals[i].Logger = s.Logger
	}
	return dropMarks(name, recording)
}

func (a *assignment) isMapped(channel string) bool {
	return slices.ContainsFunc(a.maps, func(m table.Map) bool { return m.Target == channel })
}

func refuseTimeMap(name string, maps []table.Map) error {
	if i := slices.IndexFunc(maps, func(m table.Map) bool { return sensors.Kind(m.Target) == sensors.Time }); i >= 0 {
		return words.Errorf("%s: %v: this format says itself what the time is; leave that map out", name, maps[i])
	}
	return nil
}
