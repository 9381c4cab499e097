package acquire

import (
	"context"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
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
	return workbench.Open(o.Listen, folder, workbench.Options{
		Recorder: r, WriteReport: o.WriteReport, OnNews: o.OnNews, Language: o.Language,
	})
}

// recentS holds the console's chart, and a whole stop.
const recentS = 120

// live is what the console shows of the present.
type live struct {
	Status
	Braking  *braking      `json:"braking"`
	Standing *standingTest `json:"standing"`
}

// braking is a stop that is under way. Its figures enter no result.
type braking struct {
	SinceS    analysis.Seconds `json:"since_s"`
	FromKmh   analysis.KmH     `json:"from_kmh"`
	DistanceM analysis.Metres  `json:"distance_m"`
}

// Live works on a copy of the samples, so that the search for stops does not wait for it.
func (r *recorder) Live() workbench.Live {
	l := live{Status: r.status()}
	signals := r.take.Signals(l.TimeS-recentS, measuredKinds...)
	r.mu.Lock()
	l.Standing = r.standing
	r.mu.Unlock()

	vehicle := r.settings.Vehicle
	// The only error is that there is no speed, and so no stop.
	stops, _ := analysis.Measure(signals, analysis.Options{CylinderDelayS: vehicle.CylinderDelayS, PipeDelayS: vehicle.PipeDelayS})
	if n := len(stops); n > 0 && stops[n-1].TriggerSource != analysis.FromSpeed && float64(stops[n-1].StandstillS()) > l.TimeS-3 {
		l.Braking = &braking{stops[n-1].DurationS, stops[n-1].SpeedKmh, stops[n-1].DistanceM}
	}
	return workbench.Live{State: l, Signals: signals, NowS: l.TimeS}
}
