package acquire

import (
	"context"
	"path/filepath"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/workbench"
)

// DefaultListen is the console's usual address. If its port is taken, another is used.
const DefaultListen = "127.0.0.1:8544"

// Review serves the console on a campaign, with no loggers, until ctx ends.
func Review(ctx context.Context, folder *campaign.Folder, options Options) error {
	if options.Listen == "" {
		options.Listen = DefaultListen
	}
	page, err := options.openConsole(folder, nil)
	if err != nil {
		return err
	}
	defer page.Close()
	page.Start()
	<-ctx.Done()
	return nil
}

// openConsole returns nil, which does nothing, if none is wanted.
func (o Options) openConsole(folder *campaign.Folder, r workbench.Recorder) (*workbench.Server, error) {
	if o.Listen == "" {
		return nil, nil
	}
	options := o.forWorkbench(folder.Dir())
	options.Recorder = r
	return workbench.Open(o.Listen, folder, options)
}

func (o Options) forWorkbench(root string) workbench.Options {
	options := workbench.Options{WriteReport: o.WriteReportOf, OnNews: o.OnNews, Language: o.Language, Worker: o.Worker}
	if o.WriteReportOf == nil && o.WriteReport != nil {
		options.WriteReport = func(ctx context.Context, dir, out, language string) error {
			if filepath.Clean(dir) != filepath.Clean(root) {
				return words.Errorf("this program offers no report here; use slipbrake report")
			}
			return o.WriteReport(ctx, out, language)
		}
	}
	return options
}

// recentS holds the console's chart, and a whole stop.
const recentS = 120

// Live works on a copy of the samples, so that the search for stops does not wait for it.
func (r *recorder) Live() workbench.Live {
	s := r.status()
	l := workbench.Live{
		TimeS: s.TimeS, Simulated: s.Simulated, Series: s.Series, Loggers: s.Loggers, SpeedKmh: s.SpeedKmh,
		NotReady: s.SaidNotReady, Alarms: s.SaidAlarms, Warnings: s.SaidWarnings,
		Uncheckable: s.Uncheckable, DiskFreeBytes: s.DiskFreeBytes,
		Signals: r.take.Signals(s.TimeS-recentS, measuredKinds...),
	}
	if sent := s.Influx; sent != nil {
		l.Influx = &workbench.Forwarding{
			Samples: sent.Samples, BacklogBytes: sent.BacklogBytes, Problem: sent.SaidProblem, Refused: sent.SaidRefused,
		}
	}
	r.mu.Lock()
	if r.standing != nil {
		l.Standing = &r.standing.StandingTest
	}
	r.mu.Unlock()
	l.Braking = r.braking(l.Signals, l.TimeS)
	if r.driver != nil {
		r.driver.describe(&l)
	}
	return l
}

// braking returns the stop that is under way, if there is one.
func (r *recorder) braking(signals []analysis.Signal, nowS float64) *workbench.Braking {
	vehicle := r.settings.Vehicle
	options := analysis.Options{CylinderDelayS: vehicle.CylinderDelayS, PipeDelayS: vehicle.PipeDelayS}
	// The only error is that there is no speed, and so no stop.
	stops, _ := analysis.Measure(signals, options)
	if len(stops) == 0 {
		return nil
	}
	last := stops[len(stops)-1]
	if last.TriggerSource == analysis.FromSpeed || float64(last.StandstillS()) <= nowS-3 {
		return nil
	}
	return &workbench.Braking{SinceS: last.DurationS, FromKmh: last.SpeedKmh, DistanceM: last.DistanceM}
}
