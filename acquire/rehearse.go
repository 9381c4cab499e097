package acquire

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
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
		return words.Errorf("the rehearsal needs one simulated logger for each [[logger]] of the campaign")
	}
	all := deliveries(rehearsal.Loggers, rehearsal.Journey)

	r := &recorder{Options: options, folder: folder, settings: settings}
	var elapsed atomic.Int64
	take := campaign.RecordOptions{Start: rehearsal.Start, Simulated: true}
	simulated := func() (time.Duration, int) { return time.Duration(elapsed.Load()), 0 }
	return r.run(ctx, take, simulated, func(ctx context.Context) {
		for _, feed := range r.feeds {
			r.stamper.stamp(feed.Opened)
		}
		began := time.Now()
		for _, d := range all {
			if rehearsal.Pace > 0 {
				if early := time.Duration(float64(d.At)/rehearsal.Pace) - time.Since(began); early > 5*time.Millisecond {
					pause(ctx, early)
				}
			}
			if ctx.Err() != nil {
				return
			}
			elapsed.Store(int64(d.At))
			r.stamper.received(r.feeds[d.logger], d.Data)
		}
	})
}

// delivery is what one logger sends at one moment.
type delivery struct {
	sim.Chunk
	logger int
}

// deliveries returns all that the loggers send on a journey, in order.
func deliveries(loggers []sim.Logger, journey *sim.Journey) (all []delivery) {
	for i, logger := range loggers {
		for _, chunk := range logger.Stream(journey) {
			all = append(all, delivery{chunk, i})
		}
	}
	slices.SortStableFunc(all, func(a, b delivery) int { return cmp.Compare(a.At, b.At) })
	return all
}
