package campaign

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"time"

	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/store"
	"github.com/slipbrake/slipbrake/sensors"
)

// Take is what one [Recorder] put in the journal, as it stood when it was listed.
type Take struct {
	Number int
	// Start is the time that its entries count from. It is later than the one asked for if the take before
	// ended after that, so that runs stay in order.
	Start time.Time
	// Loggers are the settings that it was recorded with.
	Loggers []sensors.Logger
	// Paths are those of its files, as in [File], which hold Bytes in all. They only grow, until it is Finished.
	Paths    []string
	Bytes    int64
	Finished bool

	stored store.Take
}

// Takes lists the journal, oldest first. It leaves out a take too damaged to say what its loggers were,
// which an evaluation names.
func (f *Folder) Takes() ([]Take, error) {
	stored, _, err := f.storeWith(Settings{}).Takes()
	// Listing comes first, so that a take which is begun meanwhile is not mistaken for a finished one.
	live := store.IsRecording(f.dir)
	takes := make([]Take, len(stored))
	for i, take := range stored {
		takes[i] = takeOf(take, !live || i+1 < len(stored))
	}
	return takes, err
}

func takeOf(stored store.Take, finished bool) Take {
	t := Take{
		Number: stored.Number, Start: time.Unix(0, stored.Header.StartNs), Loggers: stored.Header.Loggers,
		Bytes: stored.Bytes, Finished: finished, stored: stored,
	}
	for _, segment := range stored.Segments {
		t.Paths = append(t.Paths, path.Join(JournalDir, filepath.Base(stored.Path(segment))))
	}
	return t
}

// Sample is one logger's calibrated readings at one time, in Unix nanoseconds.
type Sample struct {
	Logger   string
	TimeNs   int64
	Readings []sensors.Reading
}

// SampleReader gives a take's samples, always in the same order, and can follow a take that grows.
// Its memory does not grow with the take.
type SampleReader struct {
	records *journal.Reader
	stream  *pipeline.Stream
	// more is cleared once each has asked for a pause.
	more bool
}

// Samples prepares to hand each sample to a function, which must copy any readings that it keeps.
// The values have the calibrations of the current loggers. The times stay as they were recorded, so that
// a corrected sample can replace its copy elsewhere.
func (t Take) Samples(current []sensors.Logger, each func(Sample) (more bool)) (*SampleReader, error) {
	r := &SampleReader{records: t.stored.Reader()}
	give := func(sample pipeline.Sample) { r.more = each(Sample(sample)) && r.more }
	var err error
	r.stream, err = pipeline.NewStream(t.stored.Header, pipeline.Recalibrated(t.Loggers, current), give)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// Version differs between takes, and changes with any of the current settings that [Take.Samples] heeds.
func (t Take) Version(current []sensors.Logger) string {
	return fmt.Sprint(t.Start.UnixNano(), " ", pipeline.Fingerprint(pipeline.Recalibrated(t.Loggers, current)))
}

// Read gives samples until the function wants no more, after which some may still come that arrived with
// that one. It returns [io.EOF] once the take has none left. Unless finished, which is the take's latest
// [Take.Finished], a later call may find more, and a few are held back until then.
func (r *SampleReader) Read(ctx context.Context, finished bool) error {
	for r.more = true; r.more; {
		record, err := r.records.Next(finished)
		if errors.Is(err, io.EOF) && finished {
			r.stream.Flush()
		}
		if err != nil {
			return err
		}
		beat := r.stream.Add(record)
		if beat && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// Close releases the file that is being read.
func (r *SampleReader) Close() { r.records.Close() }
