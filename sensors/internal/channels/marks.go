package channels

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/overrange"
)

// dropMarks leaves the over-range marks out of a recording whose format names its channels.
func dropMarks(name string, r sensors.Recording) (sensors.Recording, error) {
	for i, s := range r.Signals {
		channel := Channel{Name: s.Channel, Factor: 1}
		if note := channel.blankMarks(name, s.Values); !note.IsZero() {
			r.Signals[i] = channel.Signal(name, s.TimeS, s.Values)
			r.Signals[i].Logger = s.Logger
			r.Said = append(r.Said, note)
		}
	}
	r.Signals = slices.DeleteFunc(r.Signals, func(s sensors.Signal) bool { return len(s.Values) == 0 })
	if len(r.Signals) == 0 {
		return r, words.Errorf("%s: every value is marked as out of range; check the sensors and the logger's ranges",
			name)
	}
	return r, nil
}

// blankMarks makes the over-range marks among a column's values unknown, and returns a note if there are any.
func (c Channel) blankMarks(file string, values []float64) (note words.Message) {
	if c.Name == "" {
		return note
	}
	places := overrange.Blank(c.Name, c.Factor, values)
	if len(places) == 0 {
		return note
	}
	return words.Say("%s: %s is marked as out of range in %d of its %d samples, first in sample %d; "+
		"those count as unknown",
		file, c.Name, len(places), len(values), places[0]+1)
}
