package sensors

import (
	"slices"
	"strings"

	"github.com/slipbrake/slipbrake/internal/words"
)

// Reading is one value of a frame.
type Reading struct {
	Channel string
	Value   float64
}

// Frame is one message from a logger, before calibration.
type Frame struct {
	// ArrivedNs is the arrival time of the chunk that held the frame's first byte. The first
	// byte, unlike the last, is not delayed by the frame's time on the wire.
	ArrivedNs int64
	// ClockS is the logger's own time of the readings, if HasClock.
	ClockS   float64
	HasClock bool
	// UTC says that ClockS is Unix time from a satellite fix.
	UTC bool
	// Readings holds finite values only. The receiver may keep the slice.
	Readings []Reading
	// Impossible names the channels whose value was out of range or not plausible, and was left out.
	Impossible []string
	// NoFix says that the logger reported that it has no valid speed.
	NoFix bool
	// Simulated says that the frame labels itself as simulated.
	Simulated bool
}

// Decoder turns a logger's bytes into frames.
type Decoder interface {
	// Decode takes the next bytes, split anywhere, and emits each frame that they complete.
	// An empty chunk marks a break in the stream: a partial frame is given up.
	Decode(chunk []byte, arrivedNs int64, emit func(Frame))
	// Skipped counts what could not be decoded so far.
	Skipped() Skipped
}

// Skipped is the input that was not decoded.
type Skipped struct {
	Frames int
	Bytes  int
	// Last says what was wrong with the latest damaged frame.
	Last string
	// Said is Last in no language yet.
	Said words.Message `json:"-"`
	// Unread lists the kinds of message that hold a speed, and were passed over whole, as in "NAV-SOL, PUBX,00".
	Unread string
}

// PassOver adds kinds of message, listed as in Unread, to those that it has.
func (s *Skipped) PassOver(kinds string) {
	// A damaged stream can spell many names.
	const separator, mostBytes = ", ", 200
	for kind := range strings.SplitSeq(kinds, separator) {
		switch {
		case s.Unread == "":
			s.Unread = kind
		case kind != "" && len(s.Unread) < mostBytes && !slices.Contains(strings.Split(s.Unread, separator), kind):
			s.Unread += separator + kind
		}
	}
}

// Add counts one damaged frame.
func (s *Skipped) Add(bytes int, cause string) { s.Count(bytes, words.Verbatim(cause)) }

// Count is Add with a cause that can be translated.
func (s *Skipped) Count(bytes int, cause words.Message) {
	s.Frames++
	s.Bytes += bytes
	s.Last, s.Said = cause.String(), cause
}
