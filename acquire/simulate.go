package acquire

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/slipbrake/slipbrake/acquire/internal/demo"
	"github.com/slipbrake/slipbrake/acquire/internal/simport"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors/sim"
)

// Demo is a journey of a laden wagon that completes two series, seen by a satellite receiver and a pressure logger.
func Demo(start time.Time) Rehearsal {
	return Rehearsal{Journey: demo.Journey(), Loggers: demo.Loggers(start), Start: start}
}

// InitDemo starts the campaign of [Demo]'s wagon in a folder that is empty or new, with a [[logger]] for each logger.
func InitDemo(dir, id string, loggers []sim.Logger) error { return demo.Create(dir, id, loggers) }

// Simulation says which loggers [Simulate] offers.
type Simulation struct {
	// Protocol is one that the rig includes.
	Protocol string
	// TCP asks for loopback ports and not pseudo-terminals. Windows has no others.
	TCP bool
	// OnReady is called once the campaign can be recorded. Each logger's settings name its port. It may be nil.
	OnReady func(Rehearsal)
}

// Simulate plays [Demo]'s journey on ports of this computer, in real time, until ctx ends.
// It starts a campaign that reads those ports, in a folder that is empty or new.
func Simulate(ctx context.Context, dir string, simulation Simulation) error {
	start := time.Now()
	loggers, err := sim.Rig(simulation.Protocol, start)
	if err != nil {
		return err
	}
	if err := atomicfile.CheckEmpty(dir); err != nil {
		return err
	}
	links, err := os.MkdirTemp("", "slipbrake-")
	if err != nil {
		return err
	}
	defer atomicfile.Discard(links)
	// A failure closes the ports that are open by then.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	group, ctx := errgroup.WithContext(ctx)
	journey := demo.Journey()
	for i := range loggers {
		settings := &loggers[i].Settings
		p, err := simport.Open(filepath.Join(links, settings.ID), simulation.TCP || runtime.GOOS == "windows")
		if err != nil {
			return words.Errorf("cannot make a port for %s: %w; try --tcp", settings.ID, err)
		}
		settings.Port = p.Name
		group.Go(func() error { return p.Serve(ctx, loggers[i], journey, start) })
	}
	if err := demo.Create(dir, "rehearsal", loggers); err != nil {
		return err
	}
	if simulation.OnReady != nil {
		simulation.OnReady(Rehearsal{Journey: journey, Loggers: loggers, Start: start, Pace: 1})
	}
	return group.Wait()
}
