package pipeline

import (
	"slices"

	"github.com/slipbrake/slipbrake/sensors"
)

// keepRaw notes a frame's readings for [Health].
func (f *feed) keepRaw(readings []sensors.Reading) {
	for i, reading := range readings {
		// Most loggers send the same readings in the same order every time.
		if i >= len(f.Raw) || f.Raw[i].Channel != reading.Channel {
			i = slices.IndexFunc(f.Raw, func(kept sensors.Reading) bool { return kept.Channel == reading.Channel })
		}
		if i < 0 {
			f.Raw = append(f.Raw, reading)
		} else {
			f.Raw[i].Value = reading.Value
		}
	}
}
