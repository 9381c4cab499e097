package pipeline

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/align"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/sensors"
)

func TestASleepIsNotBlamedOnALoggersClock(t *testing.T) {
	const from, to = 20 * time.Second, 24 * time.Second
	box := sensors.Logger{ID: "box", Protocol: "lines", Columns: []string{sensors.Time, sensors.Pipe}}
	for _, misjudged := range []time.Duration{-200 * time.Millisecond, 0, 400 * time.Millisecond, 8 * time.Hour} {
		s, err := NewStream(journal.Header{}, []sensors.Logger{box}, func(Sample) {})
		if err != nil {
			t.Fatal(err)
		}
		for at := time.Duration(0); at < time.Minute; at += 50 * time.Millisecond {
			line := fmt.Appendf(nil, "%.2f,5\n", at.Seconds())
			record := journal.Record{Kind: journal.Received, TimeNs: int64(at), Data: line}
			switch {
			case at < from:
			case at < from+200*time.Millisecond: // an adapter gives these up on waking
				record.TimeNs = int64(to + misjudged)
			case at < to:
				continue
			default:
				record.TimeNs += int64(misjudged)
			}
			if at == from {
				s.Add(journal.Record{Kind: journal.Slept, TimeNs: record.TimeNs})
			}
			s.Add(record)
		}
		for _, incident := range s.Incidents(0, math.Inf(1)) {
			if incident.Code == string(align.Restarted) {
				t.Errorf("a sleep misjudged by %s gives %+v", misjudged, incident)
			}
		}
		if len(s.Sleeps) != 1 {
			t.Errorf("a sleep misjudged by %s is noted as %+v", misjudged, s.Sleeps)
		}
	}
}
