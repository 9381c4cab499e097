// Package simtake gives tests the records of a simulated journey, as a recorder would journal them.
package simtake

import (
	"cmp"
	"slices"
	"testing"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

var start = time.Date(2026, 4, 14, 9, 0, 0, 0, time.UTC)

// Take is a satellite receiver's and a pressure logger's record of a journey.
type Take struct {
	Header  journal.Header
	Records []journal.Record
	// Truths have their times in Unix seconds.
	Truths []sim.Truth
}

// Drive records a laden wagon's stops.
func Drive(t testing.TB, stops ...sim.Stop) Take {
	t.Helper()
	loggers, err := sim.Rig("nmea", start)
	if err != nil {
		t.Fatal(err)
	}
	journey := sim.Laden(sim.CastIron).Drive(stops...)
	take := Take{Header: journal.Header{StartNs: start.UnixNano(), Wall: start, Simulated: true}}
	for i, logger := range loggers {
		take.Header.Loggers = append(take.Header.Loggers, logger.Settings)
		take.Records = append(take.Records, journal.Record{Kind: journal.Opened, Logger: i, TimeNs: start.UnixNano()})
		for _, chunk := range logger.Stream(journey) {
			timeNs := start.Add(chunk.At).Truncate(time.Microsecond).UnixNano()
			take.Records = append(take.Records,
				journal.Record{Kind: journal.Received, Logger: i, TimeNs: timeNs, Data: chunk.Data})
		}
	}
	slices.SortStableFunc(take.Records, func(a, b journal.Record) int { return cmp.Compare(a.TimeNs, b.TimeNs) })
	for _, truth := range journey.Truths {
		truth.TriggerS += float64(start.Unix())
		truth.StandstillS += float64(start.Unix())
		take.Truths = append(take.Truths, truth)
	}
	return take
}

// Index returns that of the first record at or after a time in Unix seconds.
func (t Take) Index(atS float64) int {
	return slices.IndexFunc(t.Records, func(r journal.Record) bool { return float64(r.TimeNs)/1e9 >= atS })
}
