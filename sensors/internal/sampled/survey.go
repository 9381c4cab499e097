package sampled

import (
	"slices"

	"github.com/slipbrake/slipbrake/sensors/internal/onward"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// Pass is one reading of a file. All the readers of a pass are opened before any is read.
type Pass int

// The written times are surveyed before the samples are read.
const (
	Surveying Pass = iota
	Reading
	// Listing is for a look at the columns alone.
	Listing
)

// surveyed is a written time, of which so many samples are left to be seen.
type surveyed struct {
	onward.Survey
	read Reader
	left int64
}

// survey reads the written times once, and gives their lanes a clock.
func survey(lanes []*lane) error {
	alone := !slices.ContainsFunc(lanes, func(l *lane) bool { return l.time != lanes[0].time })
	var open []*surveyed
	byTime := map[*Time]*surveyed{}
	for _, l := range lanes {
		if !l.time.needsSurvey() {
			continue
		}
		if byTime[l.time] == nil {
			byTime[l.time] = &surveyed{Survey: onward.Survey{Alone: alone}, read: l.time.Open(Surveying)}
			open = append(open, byTime[l.time])
		}
		byTime[l.time].left = max(byTime[l.time].left, l.count)
	}
	// They take turns, since they may lie side by side in the file.
	buffer := make([]float64, stream.BlockSamples(len(open)))
	for len(open) > 0 {
		for _, s := range open {
			timeS := buffer[:min(int64(len(buffer)), s.left)]
			if err := s.read(timeS); err != nil {
				return err
			}
			s.Add(timeS)
			s.left -= int64(len(timeS))
		}
		open = slices.DeleteFunc(open, func(s *surveyed) bool { return s.left == 0 })
	}
	for _, l := range lanes {
		if s := byTime[l.time]; s != nil {
			l.clock, l.startS = s.Clock(), s.FirstS()
		} else if l.time.Open != nil {
			l.clock = &onward.Clock{}
		}
	}
	return nil
}
