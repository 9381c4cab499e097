// Package decodetest holds the checks that every decoder must pass.
package decodetest

import (
	"encoding/hex"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/slipbrake/slipbrake/sensors"
)

// Hex reads bytes as manuals print them.
func Hex(text string) []byte {
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		panic(err)
	}
	return data
}

// Subject is a decoder with its settings.
type Subject struct {
	New    func(sensors.Logger) (sensors.Decoder, error)
	Logger sensors.Logger
	// Sent is what a logger that must be spoken to was told first.
	Sent []byte
}

// Start returns a fresh decoder.
func (s Subject) Start(t testing.TB) sensors.Decoder {
	t.Helper()
	d, err := s.New(s.Logger)
	if err != nil {
		t.Fatal(err)
	}
	if s.Sent != nil {
		d.(sensors.Overhearer).Sent(s.Sent, 0)
	}
	return d
}

// Feed gives a decoder one chunk.
func Feed(d sensors.Decoder, chunk []byte, arrivedNs int64) (frames []sensors.Frame) {
	d.Decode(chunk, arrivedNs, func(frame sensors.Frame) { frames = append(frames, frame) })
	return frames
}

func (s Subject) inPieces(t testing.TB, pieces [][]byte) (frames []sensors.Frame, skipped sensors.Skipped) {
	t.Helper()
	d := s.Start(t)
	for _, piece := range pieces {
		if len(piece) > 0 {
			frames = append(frames, Feed(d, piece, 0)...)
		}
	}
	return append(frames, Feed(d, nil, 0)...), d.Skipped()
}

// Decode decodes a stream to its end. It fails the test unless byte by byte, and cut in two at
// every place (or at some 200 places of a long stream), the result is the same.
func (s Subject) Decode(t testing.TB, parts ...[]byte) ([]sensors.Frame, sensors.Skipped) {
	t.Helper()
	data := slices.Concat(parts...)
	frames, skipped := s.inPieces(t, [][]byte{data})
	splits := [][][]byte{slices.Collect(slices.Chunk(data, 1))}
	for at := 1; at < len(data); at += 1 + len(data)/200 {
		splits = append(splits, [][]byte{data[:at], data[at:]})
	}
	for _, pieces := range splits {
		if again, skippedAgain := s.inPieces(t, pieces); !same(frames, again) || skipped != skippedAgain {
			t.Fatalf("in %d pieces, the first of %d bytes: %v and %+v; whole: %v and %+v", len(pieces), len(pieces[0]), again, skippedAgain, frames, skipped)
		}
	}
	return frames, skipped
}

func same(a, b []sensors.Frame) bool {
	return slices.EqualFunc(a, b, func(x, y sensors.Frame) bool {
		return x.ClockS == y.ClockS && x.HasClock == y.HasClock && x.UTC == y.UTC && x.NoFix == y.NoFix && slices.Equal(x.Readings, y.Readings)
	})
}

// Fuzz checks that any bytes give finite values and no speed without a fix. Where the decoder
// promises it for damaged input too, the way they are split must not matter.
func (s Subject) Fuzz(f *testing.F, splitFree bool, seeds ...[]byte) {
	for _, seed := range append(seeds, slices.Concat(seeds...)) {
		f.Add(seed, uint8(2))
	}
	f.Fuzz(func(t *testing.T, data []byte, size uint8) {
		frames, skipped := s.inPieces(t, slices.Collect(slices.Chunk(data, 1+int(size))))
		for _, frame := range frames {
			sum := frame.ClockS * 0
			for _, r := range frame.Readings {
				if sum += r.Value * 0; r.Channel == "" || r.Channel == sensors.Speed && frame.NoFix {
					t.Fatalf("%+v has a nameless reading, or a speed with no fix", frame)
				}
			}
			if math.IsNaN(sum) {
				t.Fatalf("%+v has a value that is not finite", frame)
			}
		}
		if whole, skippedWhole := s.inPieces(t, [][]byte{data}); splitFree && (!same(frames, whole) || skipped.Frames != skippedWhole.Frames) {
			t.Fatalf("split: %v and %+v; whole: %v and %+v", frames, skipped, whole, skippedWhole)
		}
	})
}

// Refuses checks that settings give an error that begins with the key and has the given words.
func (s Subject) Refuses(t testing.TB, logger sensors.Logger, key, words string) {
	t.Helper()
	if _, err := s.New(logger); err == nil || !strings.HasPrefix(err.Error(), key) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v; want an error that begins with %q and has %q", err, key, words)
	}
}

// Values collects one channel.
func Values(frames []sensors.Frame, channel string) (values []float64) {
	for _, frame := range frames {
		for _, r := range frame.Readings {
			if r.Channel == channel {
				values = append(values, r.Value)
			}
		}
	}
	return values
}

// Clocks collects the times of the frames that have one.
func Clocks(frames []sensors.Frame) (timesS []float64) {
	for _, frame := range frames {
		if frame.HasClock {
			timesS = append(timesS, frame.ClockS)
		}
	}
	return timesS
}

// Near compares values to within a millionth.
func Near(t testing.TB, got []float64, want ...float64) {
	t.Helper()
	if !cmp.Equal(got, want, cmpopts.EquateApprox(0, 1e-6), cmpopts.EquateEmpty()) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Skips checks how many frames were skipped, and words of the last cause.
func Skips(t testing.TB, got sensors.Skipped, frames int, words string) {
	t.Helper()
	if got.Frames != frames || !strings.Contains(got.Last, words) {
		t.Errorf("skipped %+v; want %d frames, the last with %q", got, frames, words)
	}
}

// Sentence wraps the body of an NMEA sentence.
func Sentence(body string) []byte {
	sum := []byte{0}
	for i := range len(body) {
		sum[0] ^= body[i]
	}
	return []byte("$" + body + "*" + strings.ToUpper(hex.EncodeToString(sum)) + "\r\n")
}
