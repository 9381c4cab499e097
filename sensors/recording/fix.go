package recording

import (
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// dropUnfixed leaves out the speed of 0 that a satellite logger writes when it has lost its fix,
// which would pass for a standstill.
func dropUnfixed(name string, r *sensors.Recording) {
	const leastSatellites = 3
	for _, sats := range r.Signals {
		if sats.Channel != "sats" && sats.Channel != "satellites" || slices.Max(sats.Values) < leastSatellites || slices.Min(sats.Values) >= leastSatellites {
			continue
		}
		at := slices.IndexFunc(r.Signals, func(s sensors.Signal) bool { return s.Channel == sensors.Speed && s.Logger == sats.Logger })
		if at < 0 {
			continue
		}
		speed := &r.Signals[at]
		var keptS, keptKmh []float64
		for i, timeS := range speed.TimeS {
			if speed.Values[i] == 0 {
				if k, found := slices.BinarySearch(sats.TimeS, timeS); found && sats.Values[k] < leastSatellites {
					continue
				}
			}
			keptS, keptKmh = append(keptS, timeS), append(keptKmh, speed.Values[i])
		}
		if dropped := len(speed.TimeS) - len(keptS); dropped > 0 && len(keptS) > 0 {
			speed.TimeS, speed.Values = keptS, keptKmh
			r.Said = append(r.Said, words.Say("%s: %d samples give a speed of 0 with fewer than %d satellites; "+
				"their speed counts as unknown", name, dropped, leastSatellites))
		}
	}
}
