package campaign

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/align"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/plausible"
)

// LoggerStatus is one logger's health.
type LoggerStatus struct {
	ID string `json:"id"`
	// State is "ok", "starting", "absent", "silent", "noise", "absurd", "no fix" or "clock",
	// and Detail its cause and cure.
	State  string  `json:"state"`
	Detail string  `json:"detail"`
	RateHz float64 `json:"rate_hz"`
	// AgeS is that of the last good frame, and nil before the first.
	AgeS      *float64 `json:"age_s"`
	BadFrames int      `json:"bad_frames"`
	Values    []Value  `json:"values"`
	// Unread lists the kinds of message that hold a speed, and are passed over.
	Unread string `json:"unread,omitempty"`
}

// Value is a channel's latest sample.
type Value struct {
	Channel string  `json:"channel"`
	Value   float64 `json:"value"`
	Stale   bool    `json:"stale"`
}

const (
	// staleS leaves room for a 1 Hz logger, and for the moment for which frames are held.
	staleS = 2.0
	// startingS is the time that finding a logger's clock takes.
	startingS = 3.5
)

func loggerStatuses(f *pipeline.Finder) (loggers []LoggerStatus) {
	nowS, signals := pipeline.Seconds(f.NowNs), f.Buffer.View(math.Inf(-1), math.Inf(1))
	for _, health := range f.Health() {
		logger := LoggerStatus{ID: health.ID, BadFrames: health.Skipped.Frames, Values: []Value{}}
		logger.Unread = health.Skipped.Unread
		logger.addValues(signals, nowS)
		logger.judge(health, f.Incidents(nowS-5, math.Inf(1)), nowS)
		loggers = append(loggers, logger)
	}
	return loggers
}

func (l *LoggerStatus) addValues(signals []analysis.Signal, nowS float64) {
	for _, signal := range signals {
		if signal.Logger != l.ID {
			continue
		}
		last := len(signal.TimeS) - 1
		stale := nowS-signal.TimeS[last] > staleS
		if !stale || sensors.Kind(signal.Channel) != sensors.BrokenLoop {
			l.Values = append(l.Values, Value{signal.Channel, signal.Values[last], stale})
		}
		if first := sort.SearchFloat64s(signal.TimeS, nowS-2*staleS); first < last && !stale && signal.TimeS[last] > signal.TimeS[first] {
			l.RateHz = max(l.RateHz, float64(last-first)/(signal.TimeS[last]-signal.TimeS[first]))
		}
	}
}

// judge gives a logger its state, from its health and the incidents of the last seconds.
func (l *LoggerStatus) judge(health pipeline.Health, incidents pipeline.Incidents, nowS float64) {
	since := func(timeNs int64) float64 { return nowS - pipeline.Seconds(timeNs) }
	had := func(trouble align.Trouble) bool {
		return slices.ContainsFunc(incidents, func(i pipeline.Incident) bool {
			return i.Logger == l.ID && i.Code == string(trouble)
		})
	}
	if health.FrameNs > 0 {
		l.AgeS = new(since(health.FrameNs))
	}
	// A frame from before the port was lost says nothing of it now.
	unheard := since(health.FrameNs) > staleS || health.FrameNs < health.OpenedNs
	switch {
	case !health.Open && !health.Problem.IsZero():
		l.State, l.Detail = "absent", health.Problem.String()
	case unheard && (!health.Open || since(health.OpenedNs) < staleS):
		l.State = "starting"
	case since(health.BytesNs) > staleS:
		l.State, l.Detail = "silent", "the port is open, but nothing comes: check the logger's power and cable"
	case unheard:
		l.State, l.Detail = "noise", "bytes come, but no good frame: check the baud rate and protocol"
		if health.Skipped.Last != "" {
			l.Detail += " (" + health.Skipped.Last + ")"
		}
	case len(health.Faults) > 0:
		l.State, l.Detail = "absurd", describe(health.Faults[0], health.Protocol)
	case health.NoFix || since(health.NoFixNs) < staleS:
		l.State, l.Detail = "no fix", "it gives no speed: check the antenna's view of the sky"
	case had(align.OffPace):
		l.State, l.Detail = "clock", "its clock does not keep pace with this computer's: "+paceCure(health.Protocol)
	case had(align.Restarted):
		l.State, l.Detail = "clock", "its clock jumped, and was aligned anew: check its power supply"
	case l.RateHz == 0 && had(align.Stray):
		l.State, l.Detail = "clock", "its times do not follow on, and its samples are left out: check time_s"
	case l.RateHz == 0 && health.Aligning, (l.RateHz == 0 || health.Aligning) && since(health.OpenedNs) < startingS:
		l.State = "starting"
	default:
		l.State = "ok"
	}
}

func paceCure(protocol string) string {
	switch protocol {
	case "dataq":
		return "it does not scan at rate_hz; unplug it and plug it in again"
	case "lines":
		return "check the unit of time_s, and the baud rate"
	}
	return "check that the baud rate carries all that it sends"
}

func describe(fault plausible.Fault, protocol string) string {
	cure := "check the sensor"
	switch protocol {
	case "vbox":
		cure = "check float_order, and the sensor"
	case "modbus":
		cure = "check the register's order and type, and the sensor"
	}
	read := fmt.Sprintf("%s read %.4g", fault.Channel, fault.Value)
	switch fault.Cause {
	case plausible.Garbled:
		return read + ", which is no measurement, and is left out: " + cure
	case plausible.Beyond:
		return read + ", which cannot be: check its unit and scale, and the sensor"
	}
	return fmt.Sprintf("%s is out of range, and is left out: %s", fault.Channel, cure)
}
