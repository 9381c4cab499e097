package pipeline

import (
	"math"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/align"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// The codes of incidents, beside the aligner's troubles.
const (
	JournalHole  = "journal-hole"
	PortLost     = "port-lost"
	BadFrames    = "bad-frames"
	NoClock      = "no-clock"
	AbsurdValues = "absurd-values"
)

// Incident is a stretch of time in which something was wrong with the recording itself.
type Incident struct {
	// Logger is empty if it concerns them all.
	Logger string        `json:"logger,omitempty"`
	Code   string        `json:"code"`
	FromS  float64       `json:"from_s"`
	ToS    float64       `json:"to_s"`
	Detail words.Message `json:"detail,omitzero"`
	// SleptS is the whole length of a sleep, however its span is cut.
	SleptS float64 `json:"slept_s,omitempty"`
}

// Incidents are in the order in which they began.
type Incidents []Incident

const (
	// joinS is the pause after which the same trouble is a new incident.
	joinS = 2.0
	// mostIncidents is far more than fit in the longest stop.
	mostIncidents = 4096
)

func (all *Incidents) add(logger, code string, timeNs int64, detail words.Message) {
	atS := Seconds(timeNs)
	for i := range slices.Backward(*all) {
		if known := &(*all)[i]; known.Logger == logger && known.Code == code {
			if atS > known.ToS+joinS || known.Detail != detail {
				break
			}
			known.FromS, known.ToS = min(known.FromS, atS), max(known.ToS, atS)
			return
		}
	}
	if len(*all) == 2*mostIncidents {
		*all = slices.Delete(*all, 0, mostIncidents)
	}
	*all = append(*all, Incident{Logger: logger, Code: code, FromS: atS, ToS: atS, Detail: detail})
}

// Between returns the incidents that touch a span, cut to it.
func (all Incidents) Between(fromS, toS float64) (touching Incidents) {
	for _, incident := range all {
		if incident.ToS >= fromS && incident.FromS <= toS {
			incident.FromS, incident.ToS = max(incident.FromS, fromS), min(incident.ToS, toS)
			touching = append(touching, incident)
		}
	}
	return touching
}

// Judge adds to a stop a finding for each kind of incident that touches it.
func (all Incidents) Judge(stop *analysis.Stop, signals []analysis.Signal) {
	all.judgeSleeps(stop)
	type kind struct{ logger, code string }
	var told []kind
	for _, incident := range all.Between(float64(stop.TriggerS)-2, float64(stop.StandstillS())) {
		matters := incident.Logger == "" || slices.ContainsFunc(signals, func(s analysis.Signal) bool {
			return s.Logger == incident.Logger && Measured(s.Channel)
		})
		// These may be the very reason why the logger has no signal.
		silences := slices.Contains([]string{PortLost, AbsurdValues, string(align.OffPace)}, incident.Code)
		if k := (kind{incident.Logger, incident.Code}); (matters || silences) && !slices.Contains(told, k) {
			told = append(told, k)
			incident.judge(stop, matters)
		}
	}
}

// judge takes whether the stop was measured with any of the logger's signals.
func (i Incident) judge(stop *analysis.Stop, matters bool) {
	switch i.Code {
	case JournalHole:
		stop.Add(analysis.Warning, i.Code, "the journal has a hole during this stop: %s", i.Detail)
	case PortLost:
		stop.Add(analysis.Warning, i.Code, "logger %s was lost during this stop: %s", i.Logger, i.Detail)
	case BadFrames, string(align.Stray):
		stop.Add(analysis.Note, i.Code, "logger %s sent damaged frames during this stop, which were left out", i.Logger)
	case AbsurdValues:
		stop.Add(analysis.Warning, i.Code, "logger %s sent values that are no measurement during this stop, "+
			"which were left out: check its byte order (float_order, or a register's order) and its sensors", i.Logger)
	case string(align.Stale):
		stop.Add(analysis.Note, i.Code,
			"old samples of logger %s were waiting when its port was opened, and were left out", i.Logger)
	case NoClock:
		stop.Add(analysis.Warning, i.Code, "logger %s sends no time of its own, so its samples are timed by their arrival, which a USB adapter can delay by 16 ms (0.5 m at 120 km/h)", i.Logger)
	case string(align.Restarted):
		stop.Add(analysis.Warning, i.Code, "the clock of logger %s jumped during this stop, and was aligned anew: check its power supply", i.Logger)
	case string(align.Unsettled):
		stop.Add(analysis.Warning, i.Code, "the times of logger %s are in doubt by more than 20 ms (0.7 m at 120 km/h): its delay changed during this stop", i.Logger)
	case string(align.OffPace):
		severity := analysis.Warning
		if matters {
			severity = analysis.Fault
		}
		stop.Add(severity, i.Code, "the clock of logger %s and the computer's differ in pace by more than 2 %%: "+
			"check the unit of its time_s, and that the baud rate carries all that it sends", i.Logger)
	}
}

// Measured says whether a channel enters the measurement of a stop.
func Measured(channel string) bool {
	switch sensors.Kind(channel) {
	case sensors.Speed, sensors.Distance, sensors.Cylinder, sensors.Pipe, sensors.Trigger, sensors.EventAge:
		return true
	}
	return false
}

func roundMicro(value float64) float64 { return math.Round(value*1e6) / 1e6 }
