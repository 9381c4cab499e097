package acquire

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/acquire/internal/influx"
	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// Status is the recorder at one moment.
type Status struct {
	// TimeS is the journal's time, in Unix seconds.
	TimeS     float64        `json:"time_s"`
	Simulated bool           `json:"simulated"`
	Series    string         `json:"series"`
	Loggers   []LoggerStatus `json:"loggers"`
	// SpeedKmh is nil while there is no fresh speed.
	SpeedKmh *float64 `json:"speed_kmh"`
	// NotReady says what stands in the way of a run. Alarms say what threatens the data.
	NotReady []string `json:"not_ready"`
	Alarms   []string `json:"alarms"`
	// Warnings say what could come to threaten it.
	Warnings []string `json:"warnings"`
	// These are the three above for any language.
	SaidNotReady []analysis.Message `json:"-"`
	SaidAlarms   []analysis.Message `json:"-"`
	SaidWarnings []analysis.Message `json:"-"`
	// Uncheckable are the checks that the channels now arriving do not allow, each with its cure.
	Uncheckable []analysis.Check `json:"uncheckable"`
	// DiskFreeBytes is nil where the system does not tell.
	DiskFreeBytes *uint64 `json:"disk_free_bytes"`
	// Influx is nil where nothing is forwarded.
	Influx *InfluxStatus `json:"influx"`
}

func (s *Status) hinder(said words.Message) {
	s.NotReady, s.SaidNotReady = append(s.NotReady, said.String()), append(s.SaidNotReady, said)
}

func (s *Status) alarm(said words.Message) {
	s.Alarms, s.SaidAlarms = append(s.Alarms, said.String()), append(s.SaidAlarms, said)
}

func (s *Status) warn(said words.Message) {
	s.Warnings, s.SaidWarnings = append(s.Warnings, said.String()), append(s.SaidWarnings, said)
}

// InfluxStatus is how far forwarding has got.
type InfluxStatus = influx.Status

// LoggerStatus is one logger's health.
type LoggerStatus = campaign.LoggerStatus

// Value is a channel's latest sample.
type Value = campaign.Value

// measuredKinds are those of the channels that enter the measurement of a stop.
var measuredKinds = []string{
	sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe, sensors.Trigger, sensors.EventAge,
}

const (
	// A brake counts as released below releasedBar, and its pipe as charged above chargedBar.
	releasedBar, chargedBar = 0.4, 4.8
	// lowDiskBytes is many hours of a usual rig.
	lowDiskBytes = 1 << 30
)

func (r *recorder) watch(ctx context.Context) {
	var follower sync.WaitGroup
	defer follower.Wait()
	if r.OnStatus != nil || r.Listen != "" || r.begun != nil {
		follower.Go(func() { r.followProgramme(ctx) })
	}
	for r.OnStatus != nil && pause(ctx, time.Second) {
		r.OnStatus(r.status())
	}
}

func (r *recorder) status() Status {
	take := r.take.Status()
	s := Status{
		TimeS: take.TimeS, Simulated: take.Simulated, Series: take.Series,
		Loggers: take.Loggers, SpeedKmh: take.SpeedKmh,
		NotReady: []string{}, Alarms: []string{}, Warnings: []string{},
	}
	if err := take.Unwritten; err != nil {
		s.alarm(words.Say("THE JOURNAL CANNOT BE WRITTEN: %v", err))
		s.hinder(words.Say("the journal cannot be written"))
	}
	if free, known := diskFreeBytes(r.folder.Dir()); known {
		if s.DiskFreeBytes = &free; free < lowDiskBytes {
			s.alarm(words.Say("THE DISK IS NEARLY FULL: less than 1 GB is free; make room now"))
		}
	}
	if take.Unsaved != nil {
		s.alarm(words.Of(take.Unsaved))
	}
	lagS := r.lagS(take)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.forwarder != nil {
		s.Influx = new(r.forwarder.Status())
	}
	r.warnOfSleep(&s, take)
	s.judge()
	s.judgeSeries(r.presentProgramme())
	s.judgeSimulated(r.presentProgramme())
	s.Uncheckable = uncheckable(s.Loggers)
	s.judgeLag(lagS)
	return s
}

// uncheckable is empty while a logger is starting or nothing arrives, when it would name sensors that are there.
func uncheckable(loggers []LoggerStatus) []analysis.Check {
	var arriving []string
	for _, logger := range loggers {
		if logger.State == "starting" {
			return []analysis.Check{}
		}
		for _, v := range logger.Values {
			// An event comes only with an application.
			if !v.Stale || logger.State == "ok" && sensors.Kind(v.Channel) == sensors.EventAge {
				arriving = append(arriving, v.Channel)
			}
		}
	}
	if len(arriving) == 0 {
		return []analysis.Check{}
	}
	return append([]analysis.Check{}, analysis.Uncheckable(arriving)...)
}

// judge says what stands in the way of a run.
func (s *Status) judge() {
	add := func(format string, args ...any) { s.hinder(words.Say(format, args...)) }
	healthy, timesTrigger := true, false
	for _, logger := range s.Loggers {
		if logger.State != "ok" {
			add("%s: %s", logger.ID, logger.StateWords())
			healthy = false
			continue
		}
		for _, v := range logger.Values {
			kind := sensors.Kind(v.Channel)
			measured := slices.Contains(measuredKinds, kind)
			timesTrigger = timesTrigger || measured && kind != sensors.Speed && kind != sensors.Distance
			switch {
			case kind == sensors.BrokenLoop:
				add("the sensor of %s is outside its live range: check its cable", v.Channel[len(kind)+1:])
			case v.Stale && measured && kind != sensors.EventAge:
				add("%s has stopped coming", v.Channel)
			case kind == sensors.Cylinder && v.Value > releasedBar:
				add("the brake is not released: %s is %.1f bar", v.Channel, v.Value)
			case kind == sensors.Pipe && v.Value < chargedBar:
				add("the pipe is not charged: %s is %.1f bar", v.Channel, max(0, v.Value))
			}
		}
	}
	if healthy && s.SpeedKmh == nil {
		add("no logger gives speed_kmh or distance_m")
	}
	if healthy && !timesTrigger {
		add("no logger gives pipe_bar, cylinder_bar or a trigger")
	}
}
