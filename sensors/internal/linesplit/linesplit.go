// Package linesplit cuts a byte stream into lines, for the text protocols.
package linesplit

import (
	"bytes"

	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// maxLineBytes bounds the memory that a port at the wrong baud rate can take.
const maxLineBytes = 4096

// Splitter accepts CR, LF and CR LF as line ends, and passes over empty lines.
type Splitter struct {
	Skipped sensors.Skipped

	partial   []byte
	arrivedNs int64
	// overlong is set from the moment a line outgrows the limit until its end.
	overlong bool
}

// Split calls each for every line that chunk completes, with the arrival of its first byte.
// The line is valid only during the call. An empty chunk gives up the partial line.
func (s *Splitter) Split(chunk []byte, arrivedNs int64, each func(line []byte, arrivedNs int64)) {
	if len(chunk) == 0 {
		if len(s.partial) > 0 {
			s.Skipped.Count(len(s.partial), words.Say("a line was cut short"))
		}
		s.partial, s.overlong = s.partial[:0], false
	}
	for len(chunk) > 0 {
		end := lineEnd(chunk)
		if end < 0 {
			s.extend(chunk, arrivedNs)
			return
		}
		s.extend(chunk[:end], arrivedNs)
		if len(s.partial) > 0 {
			each(s.partial, s.arrivedNs)
		}
		s.partial, s.overlong, chunk = s.partial[:0], false, chunk[end+1:]
	}
}

// lineEnd is bytes.IndexAny for CR and LF, several times as fast. It looks a little way ahead at a
// time, so that a stream with only one of them is not searched to its end for the other.
func lineEnd(chunk []byte) int {
	const stride = 128
	for from := 0; from < len(chunk); from += stride {
		part := chunk[from:min(from+stride, len(chunk))]
		feed := bytes.IndexByte(part, '\n')
		if feed >= 0 {
			part = part[:feed]
		}
		if ret := bytes.IndexByte(part, '\r'); ret >= 0 {
			return from + ret
		} else if feed >= 0 {
			return from + feed
		}
	}
	return -1
}

func (s *Splitter) extend(part []byte, arrivedNs int64) {
	switch {
	case s.overlong:
		s.Skipped.Bytes += len(part)
	case len(s.partial)+len(part) > maxLineBytes:
		cause := words.Say("no line end in 4096 bytes: check the baud rate and the protocol")
		s.Skipped.Count(len(s.partial)+len(part), cause)
		s.partial, s.overlong = s.partial[:0], true
	default:
		if len(s.partial) == 0 {
			s.arrivedNs = arrivedNs
		}
		s.partial = append(s.partial, part...)
	}
}
