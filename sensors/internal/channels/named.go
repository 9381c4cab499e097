package channels

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// StreamNamed is [Stream] for a format that names its channels: each header is one, and stays so
// unless a map says otherwise.
func StreamNamed(name string, columns stream.Columns, maps []table.Map) (stream.Recording, error) {
	if maps, wanted := WantsListing(maps); wanted {
		return stream.Recording{}, draftNamed(columns.Labels, maps).fill(columns)
	}
	if err := refuseTimeMap(name, maps); err != nil {
		return stream.Recording{}, err
	}
	assigned, notes, err := assignNamed(columns.Labels, maps)
	if err != nil {
		return stream.Recording{}, words.Errorf("%s: %w", name, err)
	}
	c := &conversion{name: name, channels: assigned, marks: make([]marks, len(assigned)), open: len(columns.Lanes)}
	named := stream.Recording{Summary: func() stream.Summary { return c.summary(columns.Summary(), notes) }}
	for _, lane := range columns.Lanes {
		named.Lanes = append(named.Lanes, func() ([]sensors.Signal, error) { return c.next(lane) })
	}
	return named, nil
}

func assignNamed(labels []table.Label, maps []table.Map) ([]Channel, []words.Message, error) {
	a := newAssignment(slices.Clone(labels), maps)
	for _, m := range maps {
		if err := a.follow(m); err != nil {
			return nil, nil, err
		}
	}
	if err := a.settleUnfit(); err != nil {
		return nil, nil, err
	}
	a.keepNames()
	a.notes = nil // a channel's name is no header to contradict
	err := a.applyScales()
	return a.channels, a.notes, err
}

func (a *assignment) keepNames() {
	for i, label := range a.labels {
		own := label.Header
		switch {
		case a.mapped[i]:
		case a.barred[own] || a.barred[sensors.Kind(own)] || a.isMapped(own):
			a.channels[i] = Channel{Name: "other_" + own, Factor: 1}
		default:
			a.channels[i] = Channel{Name: own, Factor: 1}
		}
	}
}
