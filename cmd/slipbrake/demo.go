package main

import (
	"fmt"
	"os"
	"time"

	"github.com/slipbrake/slipbrake/acquire"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
)

// newFolder returns dir, or if none is given, the first name from stem on that is free.
func newFolder(dir, stem string) string {
	for n := 1; dir == ""; n++ {
		name := stem
		if n > 1 {
			name = fmt.Sprintf("%s-%d", stem, n)
		}
		if _, err := os.Lstat(name); err != nil {
			dir = name
		}
	}
	return dir
}

type demoCommand struct {
	Dir  string  `arg:"" optional:"" help:"An empty or new folder; slipbrake-demo without it."`
	Live bool    `help:"Run slowly enough to watch, and serve the workbench."`
	Pace float64 `default:"4" placeholder:"TIMES" help:"How many times faster than life --live runs; 4 without it."`
	consoleFlags
}

func (c *demoCommand) Run(s streams) error {
	if !(c.Pace >= 0.1) {
		return words.Errorf("--pace is %g; expected 0.1 or more, such as 4", c.Pace)
	}
	dir, start := newFolder(c.Dir, "slipbrake-demo"), time.Now().Truncate(time.Second)
	rehearsal := acquire.Demo(start)
	if err := acquire.InitDemo(dir, "demo", rehearsal.Loggers); err != nil {
		return err
	}
	folder, err := campaign.Open(dir)
	if err != nil {
		return err
	}
	ctx, stop := untilStopped()
	defer stop()
	s.say("Recording %.0f minutes of a simulated wagon into %s, on a faster clock.\n", rehearsal.Journey.DurationS()/60, dir)
	d := newDisplay(streams{s.log, s.log, s.lang})
	options := d.options()
	if c.Live {
		c.addConsole(&options)
		rehearsal.Pace = c.Pace
	} else {
		options.OnStatus = nil
	}
	err = acquire.Rehearse(ctx, folder, rehearsal, options)
	if d.close(); err != nil {
		return err
	}
	e, err := folder.Evaluate()
	if err != nil {
		return err
	}
	if err := s.terminal().Evaluation(e); err != nil {
		return err
	}
	if err := new(reportCommand).write(folder, e, s); err != nil {
		return err
	}
	if c.Live {
		if ctx.Err() != nil {
			return nil
		}
		return (&reviewCommand{folderArgument{dir}, c.consoleFlags}).serve(ctx, s)
	}
	return answer(e.Complete)
}

type simulateCommand struct {
	Dir      string `arg:"" optional:"" help:"An empty or new folder for a campaign that reads them; slipbrake-rehearsal without it."`
	Protocol string `default:"nmea" placeholder:"NAME" help:"A protocol to include: nmea, lines, ubx, vbox, modbus or dataq."`
	TCP      bool   `name:"tcp" help:"Use loopback network ports, as on Windows, and not pseudo-terminals."`
}

func (c *simulateCommand) Run(s streams) error {
	dir := newFolder(c.Dir, "slipbrake-rehearsal")
	ready := func(r acquire.Rehearsal) {
		for _, logger := range r.Loggers {
			l := logger.Settings
			_ = s.result("simulated logger %s: %s on %s", l.ID, l.Protocol, l.Port)
		}
		s.say("\nIn another terminal:\n\n    slipbrake record %s\n\nThe first brake application comes in %.0f s, "+
			"and the last run ends in %.0f minutes. Ctrl-C stops the loggers.",
			dir, r.Journey.Truths[0].TriggerS, r.Journey.DurationS()/60)
	}
	ctx, stop := untilStopped()
	defer stop()
	return acquire.Simulate(ctx, dir, acquire.Simulation{Protocol: c.Protocol, TCP: c.TCP, OnReady: ready})
}
