package store

import (
	"errors"
	"slices"

	"github.com/slipbrake/slipbrake/campaign/internal/journal"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/internal/words"
	"github.com/slipbrake/slipbrake/sensors"
)

// ErrNoSource is returned for a run whose journal or imported file is gone or changed.
var ErrNoSource = words.Errorf("its raw data is missing or damaged")

// ErrRefused is returned for a run whose file an earlier reader took, and the present one refuses.
// Its saved trace is no use then, since it may hold the very error that the reader now sees.
var ErrRefused = words.Errorf("its file is no longer read as it was imported")

// Take is a take of the journal, with the settings that it is read with.
type Take struct {
	journal.Take
	Header  journal.Header
	Loggers []sensors.Logger
}

// Takes returns the journal's takes, and a description of each one that cannot be read.
func (s *Store) Takes() (takes []Take, unreadable []words.Message, err error) {
	files, err := journal.Takes(s.path(JournalDir))
	if err != nil {
		return nil, nil, err
	}
	for _, take := range files {
		t, err := s.open(take)
		switch {
		case errors.Is(err, journal.ErrNoHeader):
			unreadable = append(unreadable,
				words.Say("take %d (%d bytes) has no intact header, and cannot be read", take.Number, take.Bytes))
		case err != nil:
			return nil, nil, err
		default:
			takes = append(takes, t)
		}
	}
	return takes, unreadable, nil
}

func (s *Store) open(take journal.Take) (Take, error) {
	header, err := take.Header()
	return Take{take, header, pipeline.Corrected(header.Loggers, s.Loggers)}, err
}

func (s *Store) take(number int) (Take, error) {
	files, err := journal.Takes(s.path(JournalDir))
	if err != nil {
		return Take{}, err
	}
	if i := slices.IndexFunc(files, func(t journal.Take) bool { return t.Number == number }); i >= 0 {
		if t, err := s.open(files[i]); !errors.Is(err, journal.ErrNoHeader) {
			return t, err
		}
	}
	return Take{}, words.Errorf("%w: restore %s/%04d-*.sbj from a copy", ErrNoSource, JournalDir, number)
}

// trace returns what all the take's traces have in common.
func (t Take) trace() Trace {
	trace := Trace{Settings: pipeline.Fingerprint(t.Loggers)}
	trace.Corrected = trace.Settings != pipeline.Fingerprint(t.Header.Loggers)
	for _, logger := range t.Loggers {
		if logger.LatencyMs == nil {
			trace.LatencyUnset = append(trace.LatencyUnset, logger.ID)
		}
	}
	return trace
}

// From says whether a run was imported from files of this content, read in this way.
func (r Run) From(files []File) bool { return slices.EqualFunc(r.Files, files, File.same) }

func (r Run) sameSource(other Run) bool { return r.Take == other.Take && r.From(other.Files) }

// Derive cuts the traces of runs from their raw data, reading each source once.
func (s *Store) Derive(runs []Run, each func(Run, Trace)) error {
	for len(runs) > 0 {
		var same, rest []Run
		for _, run := range runs {
			if run.sameSource(runs[0]) {
				same = append(same, run)
			} else {
				rest = append(rest, run)
			}
		}
		derive := s.deriveRecorded
		if runs[0].Take == 0 {
			derive = s.deriveImported
		}
		if err := derive(same, each); err != nil {
			return err
		}
		runs = rest
	}
	return nil
}

func (s *Store) deriveRecorded(runs []Run, each func(Run, Trace)) error {
	take, err := s.take(runs[0].Take)
	if err != nil {
		return err
	}
	buffers, fromS := make([]*pipeline.Buffer, len(runs)), make([]float64, len(runs))
	for i, run := range runs {
		buffers[i] = &pipeline.Buffer{}
		fromS[i], _ = run.spanS()
	}
	stream, err := pipeline.NewStream(take.Header, take.Loggers, func(sample pipeline.Sample) {
		timeS := pipeline.Seconds(sample.TimeNs)
		for i := range runs {
			if timeS >= fromS[i] && timeS <= runs[i].ToS && buffers[i] != nil {
				buffers[i].Add(sample)
			}
		}
	})
	if err != nil {
		return err
	}
	// No sample is held back for anything like this long.
	const overS = 30
	finish := func(all bool) {
		for i, run := range runs {
			if buffers[i] != nil && (all || pipeline.Seconds(stream.NowNs) > run.ToS+overS) {
				trace := take.trace()
				trace.Signals, trace.Incidents = buffers[i].View(fromS[i], run.ToS), stream.Incidents(fromS[i], run.ToS)
				buffers[i] = nil
				each(run, trace)
			}
		}
	}
	err = take.Replay(func(r journal.Record) {
		if stream.Add(r) {
			finish(false)
		}
	})
	if err != nil {
		return err
	}
	stream.Flush()
	finish(true)
	return nil
}
