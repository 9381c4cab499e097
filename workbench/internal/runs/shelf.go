package runs

import (
	"sync"

	"github.com/slipbrake/slipbrake/workbench/internal/curves"
	"github.com/slipbrake/slipbrake/workbench/internal/desk"
)

// mostShelvedSamples is about 130 MB, or ten runs with eight lines at 1 kHz.
const mostShelvedSamples = 8e6

// shelf keeps the traces of a campaign as it stands, so that a zoom reads no file.
type shelf struct {
	mu      sync.Mutex
	state   string
	traces  map[string]*trace
	samples int
}

func (s *shelf) get(c *desk.Campaign, key string) (*trace, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if state := c.Dir + c.Revision(); state != s.state {
		s.state, s.traces, s.samples = state, map[string]*trace{}, 0
	}
	if known := s.traces[key]; known != nil {
		return known, nil
	}
	signals, stop, err := curves.OfRun(c, key)
	if err != nil {
		return nil, err
	}
	for other, t := range s.traces {
		if s.samples > mostShelvedSamples {
			s.samples -= t.samples()
			delete(s.traces, other)
		}
	}
	t := newTrace(signals, stop)
	s.traces[key] = t
	s.samples += t.samples()
	return t, nil
}

func (t *trace) samples() (n int) {
	for _, l := range t.lines {
		n += len(l.timeS)
	}
	return n
}
