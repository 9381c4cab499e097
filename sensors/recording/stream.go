package recording

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/internal/merge"
	"github.com/slipbrake/slipbrake/internal/table"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
	"github.com/slipbrake/slipbrake/sensors/internal/channels"
	"github.com/slipbrake/slipbrake/sensors/internal/stream"
)

// ErrAgain is returned by [Stream.Next] when the rest of a file shows that the parts so far were
// wrong, as where its first rows belong at its end. They are void, and Next starts anew.
var ErrAgain = stream.ErrAgain

// Options settle what a file leaves open.
type Options struct {
	// Maps are each CHANNEL=COLUMN[:UNIT].
	Maps []string
	// Scales are each CHANNEL=RAW..RAW:VALUE..VALUE: two points, in the unit of the column and of the channel.
	Scales []string
}

func (o Options) parse() ([]table.Map, error) {
	maps, err := table.ParseMaps(o.Maps)
	if err != nil {
		return nil, err
	}
	scales, err := table.ParseScales(o.Scales)
	return append(maps, scales...), err
}

// Stream reads a file a part at a time, in little memory whatever its size.
type Stream struct {
	in      *stream.Input
	release func() error
	// open reads the file from its start, with all that has been learnt of it.
	open      func() (stream.Recording, error)
	recording stream.Recording
	next      func() ([]sensors.Signal, error)
	unfixed   unfixed
}

// CheckSize refuses a file that is too large for [Open], as before it is copied or uploaded.
func CheckSize(name string, sizeBytes int64) error { return stream.CheckSize(name, sizeBytes) }

// Logger returns the name that a file's signals bear, unless it names its loggers itself.
func Logger(path string) string { return stream.Logger(path) }

// Open reads the header of a file of up to 64 GiB, which may be packed with gzip.
func Open(path string, options Options) (*Stream, error) {
	maps, err := options.parse()
	if err != nil {
		return nil, err
	}
	return openWith(path, maps)
}

func openWith(path string, maps []table.Map) (*Stream, error) {
	file, info, err := table.OpenFile(path)
	if err != nil {
		return nil, err
	}
	name, sizeBytes, release := filepath.Base(path), info.Size(), file.Close
	if !info.Mode().IsRegular() {
		var spooled *os.File
		spooled, sizeBytes, err = stream.Spool(name, file)
		_ = file.Close()
		if err != nil {
			return nil, err
		}
		file, release = spooled, func() error { return stream.Discard(spooled) }
	}
	in, err := stream.NewInput(name, file, sizeBytes)
	if err != nil {
		_ = release()
		return nil, err
	}
	return newStream(in, maps, release)
}

func newStream(in *stream.Input, maps []table.Map, release func() error) (*Stream, error) {
	s := &Stream{in: in, release: release}
	s.open = func() (stream.Recording, error) { return open(in, maps) }
	if err := s.Rewind(); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Rewind goes back to the start. Once the end has been reached, no later reading gives [ErrAgain].
func (s *Stream) Rewind() error {
	recording, err := s.open()
	if err != nil {
		return err
	}
	lanes := make([]func() ([]sensors.Signal, error), len(recording.Lanes))
	for i, lane := range recording.Lanes {
		lanes[i] = lane
	}
	s.recording, s.next, s.unfixed = recording, merge.Lanes(lanes...), unfixed{}
	return nil
}

// Next returns the samples of the next stretch of time, and after the last one io.EOF. A part has
// one signal for each channel that has samples in it. They are the caller's, and may share their TimeS.
func (s *Stream) Next() ([]sensors.Signal, error) {
	signals, err := s.next()
	if again, is := errors.AsType[*stream.Again](err); is {
		s.open = again.Open
		err = s.Rewind()
		if err == nil {
			err = ErrAgain
		}
	}
	if err != nil {
		return nil, err
	}
	part := sensors.Recording{Signals: signals}
	channels.Degrees.AddTo(&part)
	return s.unfixed.drop(part.Signals), nil
}

// Summary returns all that the file says but its samples. It is complete once [Stream.Next] has ended.
func (s *Stream) Summary() sensors.Recording {
	own := s.recording.Summary()
	said := slices.Concat(own.Notes, s.unfixed.notes(s.in.Name), s.in.Notes())
	return sensors.Recording{Dated: own.Dated, Simulated: own.Simulated, Notes: words.Strings(said), Said: said}
}

// Clock is empty, or the same for the files that one device wrote in one recording.
// Their times need no offset.
func (s *Stream) Clock() string { return s.recording.Summary().Clock }

// Tentative says that the file must be read to its end before its parts, or its label as simulated, are certain.
func (s *Stream) Tentative() bool { return s.recording.Tentative }

// Share returns about how much of the file has been read, from 0 to 1. Any goroutine may ask.
func (s *Stream) Share() float64 { return s.in.Share() }

// Close lets go of the file. Nothing was written to it, so nothing can be lost.
func (s *Stream) Close() {
	_ = s.in.Close()
	_ = s.release()
}
