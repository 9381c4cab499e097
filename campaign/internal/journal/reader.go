package journal

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/internal/words"
)

const readBytes = 256 << 10

// Reader reads a take in order, and can follow one that is still being written.
type Reader struct {
	take    Take
	segment int
	file    *os.File
	// window is the unread part of buffer, and begins at offset in the file.
	buffer, window []byte
	offset         int64
	// holeAt is where the damage began that is being passed over, or −1.
	holeAt int64
	lastNs int64
}

// Reader starts at the take's first record.
func (t Take) Reader() *Reader { return &Reader{take: t, holeAt: -1} }

// Close releases the open segment.
func (r *Reader) Close() {
	if r.file != nil {
		_ = r.file.Close()
		r.file = nil
	}
}

// Next returns the next record, whose Data is valid until the next call, or io.EOF. Damaged bytes
// and missing segments come as a Hole. Unless the take is finished, a part of a record at its very
// end is no damage: a later call will find the rest.
func (r *Reader) Next(finished bool) (Record, error) {
	for {
		if r.file == nil {
			if hole, err := r.openNext(); err != nil || hole.Data != nil {
				return hole, err
			}
		}
		record, size := parse(r.window)
		switch {
		case size > 0 && r.holeAt >= 0:
			return r.hole(), nil
		case size > 0:
			r.skip(size)
			r.lastNs = record.TimeNs
			return record, nil
		case size == damaged:
			r.resynchronise()
			continue
		}
		// Looking for a successor first makes sure that this segment has its last bytes.
		closed := finished || r.successor() > 0
		switch grew, err := r.fill(); {
		case err != nil:
			return Record{}, err
		case grew:
		case !closed:
			return Record{}, io.EOF
		case len(r.window) > 0:
			r.resynchronise()
		case r.holeAt >= 0:
			return r.hole(), nil
		default:
			r.Close()
		}
	}
}

// successor returns the number of the next segment, or 0.
func (r *Reader) successor() int {
	if i := slices.IndexFunc(r.take.Segments, func(n int) bool { return n > r.segment }); i >= 0 {
		return r.take.Segments[i]
	}
	if _, err := os.Stat(r.take.Path(r.segment + 1)); err == nil {
		return r.segment + 1
	}
	return 0
}

// openNext returns a Hole if segments are missing before the one that it opens.
func (r *Reader) openNext() (hole Record, err error) {
	next := r.successor()
	if next == 0 {
		return hole, io.EOF
	}
	if next > r.segment+1 {
		said := words.Say("%s is missing", filepath.Base(r.take.Path(r.segment+1)))
		hole = Record{Kind: Hole, TimeNs: r.lastNs, Data: []byte(said.Encoded())}
	}
	r.segment, r.window, r.offset = next, nil, 0
	r.file, err = os.Open(r.take.Path(next))
	return hole, err
}

func (r *Reader) fill() (grew bool, err error) {
	if len(r.buffer) < len(r.window)+readBytes/2 {
		r.buffer = make([]byte, len(r.window)+readBytes)
	}
	kept := copy(r.buffer, r.window)
	n, err := r.file.Read(r.buffer[kept:])
	r.window = r.buffer[:kept+n]
	if first := firstLine(); r.offset == 0 && bytes.HasPrefix(r.window, first) {
		r.skip(len(first))
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return n > 0, err
}

func firstLine() []byte { return fmt.Appendf(nil, "%s%d\n", magic, Format) }

func (r *Reader) skip(bytes int) { r.window, r.offset = r.window[bytes:], r.offset+int64(bytes) }

// resynchronise moves on to where the next record could begin.
func (r *Reader) resynchronise() {
	if r.holeAt < 0 {
		r.holeAt = r.offset
	}
	if next := bytes.IndexByte(r.window[1:], mark[0]); next >= 0 {
		r.skip(next + 1)
	} else {
		r.skip(len(r.window))
	}
}

func (r *Reader) hole() Record {
	said := words.Say("%s is damaged or cut short from byte %d, for %d bytes",
		filepath.Base(r.take.Path(r.segment)), r.holeAt, r.offset-r.holeAt)
	r.holeAt = -1
	return Record{Kind: Hole, TimeNs: r.lastNs, Data: []byte(said.Encoded())}
}
