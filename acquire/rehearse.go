package acquire

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/journal"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Rehearsal is a simulated journey, with a simulated counterpart for each of a campaign's loggers, in their order.
type Rehearsal struct {
	Journey *sim.Journey
	Loggers []sim.Logger
	// Start is the time that the journal gives to the start of the journey.
	Start time.Time
	// Pace is how many times faster than life it runs. At 0 it waits for nothing.
	Pace float64
}

// Rehearse is Record with no ports: the simulated loggers' bytes go straight to the journal, on a
// clock of their own. It returns when the journey or ctx ends.
func Rehearse(ctx context.Context, folder *campaign.Folder, rehearsal Rehearsal, options Options) error {
	settings, err := folder.Settings()
	if err != nil {
		return err
	}
	if len(rehearsal.Loggers) != len(settings.Loggers) {
		return errors.New("the rehearsal needs one simulated logger for each [[logger]] of the campaign")
	}
	type delivery struct {
		sim.Chunk
		logger int
	}
	var deliveries []delivery
	for i, logger := range rehearsal.Loggers {
		for _, chunk := range logger.Stream(rehearsal.Journey) {
			deliveries = append(deliveries, delivery{chunk, i})
		}
	}
	slices.SortStableFunc(deliveries, func(a, b delivery) int { return cmp.Compare(a.At, b.At) })

	r := &recorder{Options: options, folder: folder, settings: settings}
	var elapsed atomic.Int64
	header := journal.Header{Wall: rehearsal.Start, Simulated: true}
	return r.run(ctx, header, func() time.Duration { return time.Duration(elapsed.Load()) }, func(ctx context.Context) {
		for i := range rehearsal.Loggers {
			r.scribe.submit(journal.Opened, i, nil)
		}
		began := time.Now()
		for _, d := range deliveries {
			if rehearsal.Pace > 0 {
				if early := time.Duration(float64(d.At)/rehearsal.Pace) - time.Since(began); early > 5*time.Millisecond {
					pause(ctx, early)
				}
			}
			if ctx.Err() != nil {
				return
			}
			elapsed.Store(int64(d.At))
			r.scribe.submit(journal.Received, d.logger, d.Data)
		}
	})
}
