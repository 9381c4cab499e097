package journal

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	segmentBytes   = 16 << 20
	maxHeaderBytes = 256 << 10
	// maxUnwrittenBytes is how much is held in memory while the disk refuses it: hours of a usual rig.
	maxUnwrittenBytes = 256 << 20
)

// Writer adds a take to a journal. Append, Flush and Close belong to one goroutine. Sync may run
// in another, so that a slow disk never keeps bytes from the operating system.
type Writer struct {
	take   Take
	header Header
	// opening is what every segment begins with.
	opening []byte
	// unwritten always continues the open segment exactly; midRecord says that it begins inside a record.
	unwritten          []byte
	midRecord          bool
	written, rollBytes int64
	droppedBytes       int64

	mu    sync.Mutex
	file  *os.File
	dirty bool
	// retired segments are closed by Sync once they are safe.
	retired []*os.File
}

// Create starts a new take. Its times go on from the last take's, even if the wall clock has gone back.
func Create(dir string, header Header) (*Writer, error) {
	takes, err := Takes(dir)
	if err != nil {
		return nil, err
	}
	w := &Writer{take: Take{Dir: dir, Number: 1}, rollBytes: segmentBytes}
	header.Format, header.StartNs = Format, header.Wall.UnixNano()
	for i, lastNs := len(takes)-1, int64(0); i >= 0 && lastNs == 0; i-- {
		if lastNs, err = takes[i].LastNs(); err != nil {
			return nil, err
		}
		w.take.Number = max(w.take.Number, takes[i].Number+1)
		if header.StartNs <= lastNs {
			header.StartNs = lastNs + int64(time.Second)
		}
	}
	described, err := json.Marshal(header)
	if err != nil {
		return nil, err
	}
	if len(described) > maxHeaderBytes {
		// No take is refused for what its bytes can be read without.
		header.Settings = nil
		described, _ = json.Marshal(header)
	}
	if len(described) > maxHeaderBytes || len(header.Loggers) > MaxLoggers {
		return nil, words.Errorf("the loggers' settings pass the journal's limits of %d loggers and %d KiB", MaxLoggers, maxHeaderBytes>>10)
	}
	// Twice, since no record can be decoded without it.
	begin := Record{Kind: Begin, TimeNs: header.StartNs, Data: described}
	w.header, w.opening = header, begin.appendTo(begin.appendTo(firstLine()))
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	atomicfile.SyncDir(filepath.Dir(dir))
	if err := w.roll(); err != nil {
		return nil, err
	}
	if err := errors.Join(w.Flush(), w.Sync()); err != nil {
		_ = w.file.Close()
		return nil, err
	}
	return w, nil
}

// Header returns the take's header as stored.
func (w *Writer) Header() Header { return w.header }

// Number returns the take's number.
func (w *Writer) Number() int { return w.take.Number }

// Append adds a record in memory.
func (w *Writer) Append(r Record) {
	if len(w.unwritten) > maxUnwrittenBytes {
		w.droppedBytes += int64(len(r.Data))
		return
	}
	r.Data = r.Data[:min(len(r.Data), maxDataBytes)]
	w.unwritten = r.appendTo(w.unwritten)
}

// Flush hands the records to the operating system, where they outlive this process. What the disk
// refuses is kept for the next call.
func (w *Writer) Flush() error {
	if len(w.unwritten) == 0 {
		return nil
	}
	if w.written >= w.rollBytes && !w.midRecord {
		// If no new file can be made, the old one serves on.
		_ = w.roll()
	}
	n, err := w.file.Write(w.unwritten)
	w.written, w.midRecord = w.written+int64(n), err != nil
	if n > 0 {
		w.unwritten = w.unwritten[:copy(w.unwritten, w.unwritten[n:])]
		w.mu.Lock()
		w.dirty = true
		w.mu.Unlock()
	}
	switch {
	case err != nil && w.droppedBytes > 0:
		return words.Errorf("%w; memory is full too, and data is being lost", err)
	case err != nil:
		return words.Errorf("%w; the data waits in memory, so make room and do not stop the program", err)
	}
	return nil
}

func (w *Writer) roll() error {
	segment := len(w.take.Segments) + 1
	file, err := os.OpenFile(w.take.Path(segment), os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o644)
	if err != nil {
		return err
	}
	w.take.Segments, w.written = append(w.take.Segments, segment), 0
	w.unwritten = append(append([]byte{}, w.opening...), w.unwritten...)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.retired, w.file = append(w.retired, w.file), file
	return nil
}

// Sync makes what was flushed outlive a power cut.
func (w *Writer) Sync() (err error) {
	w.mu.Lock()
	file, dirty, retired := w.file, w.dirty, w.retired
	w.dirty, w.retired = false, nil
	w.mu.Unlock()
	for _, old := range retired {
		if old != nil {
			err = errors.Join(err, old.Sync(), old.Close())
		}
		atomicfile.SyncDir(w.take.Dir)
	}
	if dirty {
		err = errors.Join(err, file.Sync())
	}
	return err
}

// Close stores what is left. No Sync may be running.
func (w *Writer) Close() error {
	err := w.Flush()
	if lost := int64(len(w.unwritten)) + w.droppedBytes; lost > 0 {
		err = words.Errorf("%d bytes could not be written to %s, and are lost: %w", lost, w.take.Dir, errors.Join(errors.Unwrap(err), words.Errorf("the disk was full or failing")))
	}
	return errors.Join(err, w.Sync(), w.file.Close())
}
