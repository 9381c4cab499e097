package campaign

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/align"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/plausible"
)

// LoggerStatus is one logger's health.
type LoggerStatus struct {
	ID string `json:"id"`
	// State is "ok", "starting", "absent", "silent", "noise", "absurd", "no fix" or "clock",
	// and Detail its cause and cure.
	State  string `json:"state"`
	Detail string `json:"detail"`
	// Said is Detail for any language.
	Said   analysis.Message `json:"-"`
	RateHz float64          `json:"rate_hz"`
	// AgeS is that of the last good frame, and nil before the first.
	AgeS      *float64 `json:"age_s"`
	BadFrames int      `json:"bad_frames"`
	Values    []Value  `json:"values"`
	// Unread lists the kinds of message that hold a speed, and are passed over.
	Unread string `json:"unread,omitempty"`
}

// StateWords returns the State for any language.
func (l LoggerStatus) StateWords() analysis.Message {
	return cmp.Or(stateWords[l.State], words.Verbatim(l.State))
}

var stateWords = map[string]words.Message{
	"ok": words.Say("ok"), "starting": words.Say("starting"), "absent": words.Say("absent"),
	"silent": words.Say("silent"), "noise": words.Say("noise"), "absurd": words.Say("absurd"),
	"no fix": words.Say("no fix"), "clock": words.Say("clock"),
}

// Value is a channel's latest sample.
type Value struct {
	Channel string  `json:"channel"`
	Value   float64 `json:"value"`
	Stale   bool    `json:"stale"`
	// Raw is the reading before calibration, in RawUnit if that is known. It is nil for a channel that is worked out.
	Raw     *float64 `json:"raw,omitempty"`
	RawUnit string   `json:"raw_unit,omitempty"`
	// ZeroBar has been taken off the value. It is nil for a sensor that was not zeroed.
	ZeroBar *float64 `json:"zero_bar,omitempty"`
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
		for i := range logger.Values {
			logger.Values[i].addRaw(health)
		}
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
			l.Values = append(l.Values, Value{Channel: signal.Channel, Value: signal.Values[last], Stale: stale})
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
		l.State, l.Said = "absent", health.Problem
	case unheard && (!health.Open || since(health.OpenedNs) < staleS):
		l.State = "starting"
	case since(health.BytesNs) > staleS:
		l.State, l.Said = "silent", words.Say("the port is open, but nothing comes: check the logger's power and cable")
	case unheard:
		l.State, l.Said = "noise", words.Say("bytes come, but no good frame: check the baud rate and protocol")
		if last := health.Skipped; last.Last != "" {
			l.Said = words.Say("%s (%s)", l.Said, last.Said.Or(last.Last))
		}
	case len(health.Faults) > 0:
		l.State, l.Said = "absurd", describe(health.Faults[0], health.Protocol)
	case health.NoFix || since(health.NoFixNs) < staleS:
		l.State, l.Said = "no fix", words.Say("it gives no speed: check the antenna's view of the sky")
	case had(align.OffPace):
		l.State = "clock"
		l.Said = words.Say("its clock does not keep pace with this computer's: %s", paceCure(health.Protocol))
	case had(align.Restarted):
		l.State, l.Said = "clock", words.Say("its clock jumped, and was aligned anew: check its power supply")
	case l.RateHz == 0 && had(align.Stray):
		l.State, l.Said = "clock", words.Say("its times do not follow on, and its samples are left out: check time_s")
	case l.RateHz == 0 && health.Aligning, (l.RateHz == 0 || health.Aligning) && since(health.OpenedNs) < startingS:
		l.State = "starting"
	default:
		l.State = "ok"
	}
	l.Detail = l.Said.String()
}

func paceCure(protocol string) words.Message {
	switch protocol {
	case "dataq":
		return words.Say("it does not scan at rate_hz; unplug it and plug it in again")
	case "lines":
		return words.Say("check the unit of time_s, and the baud rate")
	}
	return words.Say("check that the baud rate carries all that it sends")
}

func describe(fault plausible.Fault, protocol string) words.Message {
	cure := words.Say("check the sensor")
	switch protocol {
	case "vbox":
		cure = words.Say("check float_order, and the sensor")
	case "modbus":
		cure = words.Say("check the register's order and type, and the sensor")
	}
	switch fault.Cause {
	case plausible.Garbled:
		return words.Say("%s read %.4g, which is no measurement, and is left out: %s", fault.Channel, fault.Value, cure)
	case plausible.Beyond:
		return words.Say("%s read %.4g, which cannot be: check its unit and scale, and the sensor",
			fault.Channel, fault.Value)
	}
	return words.Say("%s is out of range, and is left out: %s", fault.Channel, cure)
}
