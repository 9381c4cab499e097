package stop

import (
	"maps"
	"slices"
	"strings"
)

// noteRepairs says what was left out of the signals during the stop.
func (r measurer) noteRepairs(stop *Stop) {
	fromS, toS := float64(stop.TriggerS)-2, float64(stop.StandstillS())
	repeats := 0
	for _, wf := range slices.Concat([]waveform{r.speed.waveform}, r.pipes, r.cylinders) {
		if n := countBetween(wf.spikesS, fromS, toS); n > 0 {
			stop.Add(Note, "spike", "lone spikes left out of %s: %d", wf.channel, n)
		}
		if wf.heldS > 0 && wf.channel != r.speed.channel {
			stop.Add(Note, "pressure-held",
				"%s is only renewed every %.2f s; the rows that repeat it were left out", wf.channel, wf.heldS)
		}
		if wf.beatBar > 0 {
			stop.Add(Note, "pressure-beat",
				"a slow beat of %.2f bar, as from mains hum, was taken out of %s", wf.beatBar, wf.channel)
		}
		repeats = max(repeats, countBetween(wf.repeatsS, fromS, toS))
	}
	for _, loop := range r.brokenLoops {
		if during := loop.between(fromS, toS); len(during.t) > 0 {
			stop.Add(Warning, "broken-loop",
				"the sensor of %s read %.2f, outside its live range, in %d samples, which were left out: "+
					"check its cable and supply",
				strings.TrimPrefix(loop.channel, "broken_loop."), during.v[0], len(during.t))
		}
	}
	if repeats > 0 {
		stop.Add(Note, "repeated-rows", "samples left out because they repeat the time of the one before: %d", repeats)
	}
	if n := countBetween(r.speed.dropoutsS, fromS, toS); n > 0 {
		stop.Add(Note, "speed-dropout", "speeds of 0 in mid-run taken as unknown, not as standstill: %d", n)
	}
	for _, logger := range slices.Sorted(maps.Keys(r.bunchedS)) {
		if n := countBetween(r.bunchedS[logger], fromS, toS); n > 0 {
			stop.Add(Note, "rows-bunched", "rows of %s that were stamped in a bunch, and spaced evenly again: %d", logger, n)
		}
	}
	if r.speed.pulsedM > 0 {
		stop.Add(Note, "speed-pulsed",
			"the speed is only renewed every %.2f m; each value was put midway between its two pulses", r.speed.pulsedM)
	}
	if r.speed.heldS > 0 {
		stop.Add(Note, "speed-held",
			"the speed is only renewed every %.2f s; the rows that repeat it were left out", r.speed.heldS)
	}
	if len(r.speed.rivals) > 0 {
		stop.Add(Warning, "several-speeds",
			"speed_kmh was taken from %s, not from %s: give the other a suffix, such as speed_kmh.2",
			r.speed.logger, strings.Join(r.speed.rivals, ", "))
	}
}
