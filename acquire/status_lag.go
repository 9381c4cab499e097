package acquire

import (
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// mostLagS is ten times the lag of a journal that keeps up.
const mostLagS = 3

// lagS is how far the take's status is behind the present. Bytes are decoded only once they are written,
// so a disk that hangs leaves the last values standing, with no error.
func (r *recorder) lagS(take campaign.RecorderStatus) float64 {
	if !r.inRealTime {
		return 0
	}
	return float64(r.stamper.now().UnixMilli())/1e3 - take.TimeS
}

// judgeLag keeps old values from passing for the present ones.
func (s *Status) judgeLag(lagS float64) {
	if lagS <= mostLagS {
		return
	}
	s.alarm(words.Say("THE RECORDER IS FALLING BEHIND: the disk or the computer is too slow; " +
		"the data waits in memory, so do not stop the program"))
	s.hinder(words.Say("the recorder is %.0f s behind", lagS))
	s.SpeedKmh = nil
	for _, logger := range s.Loggers {
		for i := range logger.Values {
			logger.Values[i].Stale = true
		}
	}
}
