package campaign

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/sensors"
)

// RecorderStatus is a take as far as it has been decoded, which is a moment behind its entries.
type RecorderStatus struct {
	// TimeS is the take's time, in Unix seconds, like that of its samples.
	TimeS float64
	// Simulated says that the take, or a frame in it, is labelled so.
	Simulated bool
	// Series is the one that was chosen, if any.
	Series  string
	Loggers []LoggerStatus
	// SpeedKmh is nil while there is no fresh speed.
	SpeedKmh *float64
	// The latest sleep lasted SleptS, and ended at WokeS. Both are 0 if there was none.
	SleptS, WokeS float64
	// Unwritten says why the bytes are not reaching the disk, and Unsaved why a run did not.
	Unwritten, Unsaved error
}

// Status returns the recorder's present state.
func (r *Recorder) Status() RecorderStatus {
	s := RecorderStatus{Unwritten: r.scribe.Trouble()}
	if unsaved := r.unsaved.Load(); unsaved != nil {
		s.Unsaved = *unsaved
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	f := r.finder
	s.TimeS, s.Simulated, s.Series, s.Loggers = pipeline.Seconds(f.NowNs), f.Simulated, f.Series, loggerStatuses(f)
	if kmh, atS := f.SpeedKmh(); s.TimeS-atS < staleS {
		s.SpeedKmh = &kmh
	}
	if n := len(f.Sleeps); n > 0 {
		s.SleptS, s.WokeS = f.Sleeps[n-1].SleptS, f.Sleeps[n-1].ToS
	}
	return s
}

// Signals copies the samples from a time on, of the channels of some kinds (see [sensors.Kind]) or else of
// all. The recorder keeps those of the last minute, and of the stop that is under way.
func (r *Recorder) Signals(fromS float64, kinds ...string) (copies []analysis.Signal) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, s := range r.finder.Buffer.View(fromS, math.Inf(1)) {
		if len(kinds) == 0 || slices.Contains(kinds, sensors.Kind(s.Channel)) {
			s.TimeS, s.Values = slices.Clone(s.TimeS), slices.Clone(s.Values)
			copies = append(copies, s)
		}
	}
	return copies
}

// Hold also keeps for Signals all samples from a time on, in place of any earlier hold. +Inf holds none.
func (r *Recorder) Hold(fromS float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.finder.HoldFromS = &fromS
}
