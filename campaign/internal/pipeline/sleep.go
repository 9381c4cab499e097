package pipeline

import (
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/align"
)

// Slept is the code of the incident in which the computer slept, and recorded nothing.
const Slept = "computer-slept"

// wake deals with a sleep that lasted from the latest record until a time.
func (s *Stream) wake(timeNs int64) {
	sleep := Incident{Code: Slept, FromS: Seconds(s.NowNs), ToS: Seconds(timeNs), SleptS: Seconds(timeNs - s.NowNs)}
	s.Sleeps, s.incidents = append(s.Sleeps, sleep), append(s.incidents, sleep)
	for _, f := range s.feeds {
		// No frame has its halves on either side.
		f.decoder.Decode(nil, s.NowNs, f.onFrame)
		// A computer may know the length of its sleep only to a second. Easing the logger's clock over
		// such a step would distort the next stop, so it is found anew.
		f.aligner.Flush()
		f.aligner = align.New(f, timeNs, f.latencyS)
		// What waited in the port is as stale as after an opening.
		f.aligner.Opened(timeNs)
	}
}

// judgeSleeps refuses a stop that a sleep touches. One close by is named, since it may be why the stop has no
// beginning or no end.
func (all Incidents) judgeSleeps(stop *analysis.Stop) {
	// The initial speed is fitted just before the trigger.
	const fittedS = 2.0
	triggerS, restS := float64(stop.TriggerS), float64(stop.StandstillS())
	for _, sleep := range all {
		switch {
		case sleep.Code != Slept || sleep.ToS < triggerS-historyS || sleep.FromS > restS+confirmS:
		case sleep.ToS >= triggerS-fittedS && sleep.FromS <= restS:
			stop.Add(analysis.Fault, Slept, "the computer slept for %.1f s during this stop, and recorded nothing: "+
				"repeat the run, and keep the computer awake", sleep.SleptS)
		case sleep.FromS > restS:
			stop.Add(analysis.Warning, Slept, "the computer slept for %.1f s where this stop's record ends",
				sleep.SleptS)
		default:
			stop.Add(analysis.Warning, Slept, "the computer slept for %.1f s, until %.1f s before the trigger",
				sleep.SleptS, triggerS-sleep.ToS)
		}
	}
}
