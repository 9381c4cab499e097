// Package pipeline turns a journal's records into samples, and finds the stops in them. Live
// recording, the demo and every later replay run this same code, and get the same result.
package pipeline

import (
	"encoding/json"
	"reflect"
	"slices"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/align"
	"github.com/slipbrake/slipbrake/campaign/internal/calibrate"
	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/plausible"
	"github.com/slipbrake/slipbrake/sensors/protocols"
)

// beatNs is how often, in the journal's time, held frames are looked at.
const beatNs = int64(100 * time.Millisecond)

// Sample is one logger's calibrated readings at one time. Readings is valid only during the call.
type Sample struct {
	Logger   string
	TimeNs   int64
	Readings []sensors.Reading
}

// Seconds converts a time of the journal, which has whole microseconds, to Unix seconds.
func Seconds(timeNs int64) float64 { return float64(timeNs/1000) / 1e6 }

// Stream decodes, aligns and calibrates one take.
type Stream struct {
	// Simulated says that the take, or a frame so far, is labelled as simulated.
	Simulated bool
	// NowNs is the time of the latest record.
	NowNs int64
	// Sleeps are all those of the computer so far.
	Sleeps Incidents

	feeds     []*feed
	each      func(Sample)
	incidents Incidents
	beatenNs  int64
}

// feed is one logger's way through the stream.
type feed struct {
	Health
	stream     *Stream
	settings   sensors.Logger
	decoder    sensors.Decoder
	aligner    *align.Aligner
	latencyS   float64
	calibrator *calibrate.Calibrator
	watch      plausible.Watch
	readings   []sensors.Reading
	onFrame    func(sensors.Frame)
}

// Health is the state of a logger, as far as the journal shows it.
type Health struct {
	ID, Protocol string
	Open         bool
	// Problem says why the port is not open.
	Problem words.Message
	// These are when the port was last opened, bytes last came, and a good frame did; 0 for never.
	OpenedNs, BytesNs, FrameNs int64
	// NoFixNs is when the logger last said that it has no speed, and NoFix says that none has come since.
	NoFixNs int64
	NoFix   bool
	// Aligning says that frames are waiting for the logger's clock to be found.
	Aligning bool
	// Faults are the channels whose values cannot be true.
	Faults  []plausible.Fault
	Skipped sensors.Skipped
	// Raw has the latest of each reading before calibration, and ZerosBar each zero in force.
	// Both are valid until the next record.
	Raw      []sensors.Reading
	ZerosBar map[string]float64
	Channels map[string]sensors.Calibration
}

// Check returns what is wrong with a logger's protocol or calibration.
func Check(logger sensors.Logger) error {
	_, err := newFeed(logger)
	return err
}

func newFeed(logger sensors.Logger) (*feed, error) {
	protocol, err := protocols.Named(logger.Protocol)
	if err != nil {
		return nil, err
	}
	f := &feed{settings: logger}
	f.Health = Health{ID: logger.ID, Protocol: logger.Protocol, ZerosBar: map[string]float64{}, Channels: logger.Channels}
	if f.decoder, err = protocol.NewDecoder(logger); err != nil {
		return nil, err
	}
	f.onFrame = f.frame
	f.calibrator, err = calibrate.New(logger)
	return f, err
}

// NewStream prepares to read a take with the settings for each of its header's loggers.
func NewStream(header journal.Header, loggers []sensors.Logger, each func(Sample)) (*Stream, error) {
	s := &Stream{Simulated: header.Simulated, NowNs: header.StartNs, each: each}
	for _, logger := range loggers {
		f, err := newFeed(logger)
		if err != nil {
			return nil, words.Errorf("logger %s: %w", logger.ID, err)
		}
		if logger.LatencyMs != nil {
			f.latencyS = *logger.LatencyMs / 1000
		}
		f.stream, f.aligner = s, align.New(f, header.StartNs, f.latencyS)
		s.feeds = append(s.feeds, f)
	}
	return s, nil
}

// Add takes the next record, and says whether a beat of the journal's time has passed.
func (s *Stream) Add(r journal.Record) (beat bool) {
	if r.Kind == journal.Slept {
		s.wake(r.TimeNs)
	}
	s.NowNs = max(s.NowNs, r.TimeNs)
	if r.Kind == journal.Hole {
		s.incidents.add("", JournalHole, s.NowNs, r.Said())
		for _, f := range s.feeds {
			f.decoder.Decode(nil, s.NowNs, f.onFrame)
		}
	} else if r.Logger < len(s.feeds) {
		s.feeds[r.Logger].record(r)
	}
	if s.NowNs < s.beatenNs+beatNs {
		return false
	}
	s.beatenNs = s.NowNs
	for _, f := range s.feeds {
		f.aligner.Advance(s.NowNs)
	}
	return true
}

// Flush gives the samples that are still held, at the end of the take.
func (s *Stream) Flush() {
	for _, f := range s.feeds {
		f.aligner.Flush()
	}
}

// Health returns that of each logger.
func (s *Stream) Health() []Health {
	all := make([]Health, len(s.feeds))
	for i, f := range s.feeds {
		all[i] = f.Health
		all[i].Aligning, all[i].Faults = f.aligner.Holding(), f.watch.Faults(s.NowNs)
	}
	return all
}

// Incidents returns those that touch a span of time.
func (s *Stream) Incidents(fromS, toS float64) Incidents { return s.incidents.Between(fromS, toS) }

func (s *Stream) holding() bool {
	return slices.ContainsFunc(s.feeds, func(f *feed) bool { return f.aligner.Holding() })
}

func (f *feed) record(r journal.Record) {
	switch r.Kind {
	case journal.Received:
		f.BytesNs = r.TimeNs
		f.decoder.Decode(r.Data, r.TimeNs, f.onFrame)
		before := f.Skipped
		f.Skipped = f.decoder.Skipped()
		if f.Skipped.Bytes > before.Bytes || f.Skipped.Frames > before.Frames {
			f.stream.incidents.add(f.ID, BadFrames, r.TimeNs, words.Message{})
		}
	case journal.Sent:
		if overhearer, listens := f.decoder.(sensors.Overhearer); listens {
			overhearer.Sent(r.Data, r.TimeNs)
		}
	case journal.Opened:
		f.Open, f.Problem, f.OpenedNs = true, words.Message{}, r.TimeNs
		f.decoder.Decode(nil, r.TimeNs, f.onFrame)
		f.aligner.Opened(r.TimeNs)
	case journal.Lost:
		f.Open, f.Problem = false, r.Said()
		f.stream.incidents.add(f.ID, PortLost, r.TimeNs, f.Problem)
	case journal.Zeroed:
		var zero journal.Zero
		if json.Unmarshal(r.Data, &zero) == nil && reflect.DeepEqual(zero.Calibration, f.settings.Channels[zero.Channel]) {
			f.ZerosBar[zero.Channel] = zero.OffsetBar
		}
	}
}

func (f *feed) frame(frame sensors.Frame) {
	f.FrameNs, f.stream.Simulated = f.stream.NowNs, f.stream.Simulated || frame.Simulated
	if frame.NoFix {
		f.NoFixNs, f.NoFix = f.stream.NowNs, true
	} else if f.NoFix {
		// Without a fix, a receiver's other messages still come, but bear no time.
		isSpeed := func(r sensors.Reading) bool { return r.Channel == sensors.Speed }
		f.NoFix = !frame.HasClock && !slices.ContainsFunc(frame.Readings, isSpeed)
	}
	f.screen(&frame)
	if frame.HasClock {
		frame.ClockS = f.calibrator.ClockS(frame.ClockS)
	}
	f.aligner.Add(frame)
}

func (f *feed) screen(frame *sensors.Frame) {
	spoilt := f.watch.Screen(f.stream.NowNs, frame)
	if spoilt {
		f.stream.incidents.add(f.ID, AbsurdValues, f.stream.NowNs, words.Message{})
	}
}

// Place is the aligner's answer.
func (f *feed) Place(timeNs int64, frame sensors.Frame) {
	f.keepRaw(frame.Readings)
	f.readings = f.calibrator.Apply(f.readings[:0], timeNs, frame.Readings)
	for i, reading := range f.readings {
		if zeroBar, zeroed := f.ZerosBar[reading.Channel]; zeroed {
			f.readings[i].Value = roundMicro(reading.Value - zeroBar)
		}
		if !frame.HasClock && Measured(reading.Channel) {
			f.stream.incidents.add(f.ID, NoClock, timeNs, words.Message{})
		}
	}
	f.watch.Check(f.stream.NowNs, f.readings)
	if len(f.readings) > 0 {
		f.stream.each(Sample{Logger: f.ID, TimeNs: timeNs, Readings: f.readings})
	}
}

// Doubt is the aligner's warning.
func (f *feed) Doubt(timeNs int64, trouble align.Trouble) {
	f.stream.incidents.add(f.ID, string(trouble), timeNs, words.Message{})
}
