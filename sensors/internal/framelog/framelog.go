// Package framelog turns the frames of a captured byte stream into a recording. A capture has no
// arrival times, so the logger's own clock is the time axis.
package framelog

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

const (
	dayS = 86400
	// maxChannels is the limit that tables have on their columns.
	maxChannels = 2000
)

// Log collects the frames of one file.
type Log struct {
	name      string
	recording sensors.Recording
	index     map[string]int
	// What could not be placed, for the notes.
	noFix, untimed, backwards int
	tooMany                   bool
}

// New starts the log of the named file.
func New(name string) *Log { return &Log{name: name, index: map[string]int{}} }

// Add takes the next frame.
func (l *Log) Add(frame sensors.Frame) {
	l.recording.Simulated = l.recording.Simulated || frame.Simulated
	if frame.NoFix {
		l.noFix++
	}
	if !frame.HasClock {
		l.untimed += len(frame.Readings)
		return
	}
	if frame.UTC && !l.recording.Dated {
		l.date(frame.ClockS)
	}
	for _, reading := range frame.Readings {
		signal := l.signal(reading.Channel)
		if signal == nil {
			l.tooMany = true
			continue
		}
		if n := len(signal.TimeS); n > 0 && frame.ClockS < signal.TimeS[n-1] {
			l.backwards++
			continue
		}
		signal.TimeS, signal.Values = extend(signal.TimeS, frame.ClockS), extend(signal.Values, reading.Value)
	}
}

// extend is append with fewer copies: for long slices, append grows by only a quarter at a time.
func extend(values []float64, value float64) []float64 {
	if len(values) == cap(values) {
		values = slices.Grow(values, len(values))
	}
	return append(values, value)
}

// date moves the samples that came before the first date, on seconds of the day, onto it.
func (l *Log) date(unixS float64) {
	l.recording.Dated = true
	for _, signal := range l.recording.Signals {
		shiftS := dayS * math.Round((unixS-signal.TimeS[len(signal.TimeS)-1])/dayS)
		for i := range signal.TimeS {
			signal.TimeS[i] += shiftS
		}
	}
}

// signal returns nil for a channel beyond the limit.
func (l *Log) signal(channel string) *sensors.Signal {
	i, known := l.index[channel]
	if !known && len(l.index) == maxChannels {
		return nil
	} else if !known {
		i = len(l.recording.Signals)
		l.index[channel] = i
		base := filepath.Base(l.name)
		l.recording.Signals = append(l.recording.Signals, sensors.Signal{Logger: strings.TrimSuffix(base, filepath.Ext(base)), Channel: channel})
	}
	return &l.recording.Signals[i]
}

// End returns the recording, with a note for everything that was left out.
func (l *Log) End(skipped sensors.Skipped) (sensors.Recording, error) {
	if l.tooMany {
		return sensors.Recording{}, words.Errorf("%s: there are more channels than the limit of %d; "+
			"keep only those of the brake test", l.name, maxChannels)
	}
	note := func(count int, format string, args ...any) {
		if count > 0 {
			said := words.Say("%s: %d %s", l.name, count, words.Say(format, args...))
			l.recording.Said = append(l.recording.Said, said)
		}
	}
	note(skipped.Frames, "damaged messages (%d bytes) were left out; the last: %s", skipped.Bytes, skipped.Said)
	note(l.noFix, "messages have no fix, and give no speed")
	note(l.untimed, "values came before the first valid time, and were left out")
	note(l.backwards, "values are older than the one before them, and were left out: "+
		"if logs were joined, join them in the order made")
	if skipped.Unread != "" {
		note := words.Say("%s: messages that hold a speed were passed over, since they are not read: %s",
			l.name, skipped.Unread)
		l.recording.Said = append(l.recording.Said, note)
		if len(l.recording.Signals) == 0 {
			return l.recording, words.Errorf("%s; record RMC, NAV-PVT or HNR-PVT, with a satellite fix", note)
		}
	}
	if len(l.recording.Signals) == 0 {
		return l.recording, words.Errorf("%s: no message has both a valid time and a value (%d have no fix, "+
			"%d are damaged); record with a satellite fix and a message that carries the time",
			l.name, l.noFix, skipped.Frames)
	}
	return l.recording, nil
}
