package acquire

import (
	"context"
	"errors"
	"math"
	"net"
	"os"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// pipePort is a port in memory, so that a simulated clock can run.
type pipePort struct {
	net.Conn
	timeout time.Duration
}

func (p *pipePort) SetReadTimeout(timeout time.Duration) error {
	p.timeout = timeout
	return nil
}

func (p *pipePort) Read(data []byte) (int, error) {
	_ = p.SetReadDeadline(time.Now().Add(p.timeout))
	n, err := p.Conn.Read(data)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		return n, nil
	}
	return n, err
}

// A polled transmitter has no clock, so only a simulated one shows the accuracy apart from the computer's load.
func TestAPolledRunIsTrue(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir, start := t.TempDir(), time.Now()
		loggers, err := sim.Rig("modbus", start)
		must(t, err)
		must(t, demo.Create(dir, "test", loggers))
		folder, err := campaign.Open(dir)
		must(t, err)
		take, err := folder.Record(campaign.RecordOptions{Start: start})
		must(t, err)
		stop := demo.Stop(121, 0)
		stop.Flying, stop.CoastS = true, 6
		journey := sim.Laden(sim.Composite).Drive(stop)

		ctx, cancel := context.WithTimeout(t.Context(), seconds(journey.DurationS()))
		defer cancel()
		stamper := newStamper(take, func() (time.Duration, int) { return time.Since(start), 0 })
		var running sync.WaitGroup
		for _, logger := range loggers {
			feed, err := take.Feed(logger.Settings.ID)
			must(t, err)
			ours, theirs := net.Pipe()
			l := &line{ctx: ctx, port: &pipePort{Conn: ours}, stamper: stamper, feed: feed}
			running.Go(func() { _ = logger.Serve(ctx, theirs, journey, start) })
			running.Go(func() { _ = l.serve(logger.Settings) })
		}
		running.Wait()
		must(t, take.Close())

		e, err := folder.Evaluate()
		must(t, err)
		runs, wantM := e.Runs(), journey.Truths[0].DistanceM
		if len(runs) != 1 || runs[0].Status != analysis.Valid || runs[0].Stop.TriggerSource != analysis.FromPipe {
			t.Fatalf("got %+v; want one valid run, with its trigger from the pipe", runs)
		}
		if gotM := float64(*runs[0].DistanceM); math.Abs(gotM/wantM-1) > 0.001 {
			t.Errorf("got %.2f m; want %.2f m", gotM, wantM)
		}
	})
}
