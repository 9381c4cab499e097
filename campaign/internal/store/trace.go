package store

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/slipbrake/slipbrake/analysis"
	"github.com/slipbrake/slipbrake/campaign/internal/pipeline"
	"github.com/slipbrake/slipbrake/campaign/internal/samplecsv"
	"github.com/slipbrake/slipbrake/internal/atomicfile"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	traceFile = "trace.csv"
	// A trace's first line holds its checksum and how it was derived.
	tracePrefix = "# derived "
)

// Trace is a run's samples.
type Trace struct {
	Signals []analysis.Signal `json:"-"`
	// Derivation is the version of the code that made it.
	Derivation int `json:"derivation"`
	// Reading tells which it is of, if the run has been read anew.
	Reading string `json:"reading,omitempty"`
	// MovedToS is the time of the run's standstill, if that is no longer where run.json has it.
	MovedToS *float64 `json:"moved_to_s,omitempty"`
	// TestsS are the standstills of all the tests in its files, if an earlier method imported them.
	TestsS []float64 `json:"tests_s,omitempty"`
	// Notes are those of reading its files again, and replace the ones in run.json.
	Notes *[]words.Message `json:"notes,omitempty"`
	// Settings is the fingerprint of the loggers' settings, and Corrected says that they are not the recorded ones.
	Settings  string `json:"settings,omitempty"`
	Corrected bool   `json:"corrected,omitempty"`
	// LatencyUnset lists the loggers that have no latency_ms.
	LatencyUnset []string           `json:"latency_unset,omitempty"`
	Incidents    pipeline.Incidents `json:"incidents,omitempty"`
	// Unchecked says why the trace could not be held against its source, and Stale that it needed to be.
	Unchecked error `json:"-"`
	Stale     bool  `json:"-"`
}

// Outdated says that an earlier derivation made the trace, and that it could not be made again.
func (t Trace) Outdated() bool { return t.Unchecked != nil && t.Derivation < derivation }

func (s *Store) tracePath(run Run) string { return s.path(RunsDir, run.ID, traceFile) }

// Stamp changes with a run's saved trace and with its imported files, and when its take goes or comes back.
func (s *Store) Stamp(run Run) string {
	names := []string{s.tracePath(run)}
	for _, file := range run.Files {
		names = append(names, s.path(filepath.FromSlash(file.Path)))
	}
	var stamp []byte
	for _, name := range names {
		if info, err := os.Stat(name); err == nil {
			stamp = fmt.Appendln(stamp, name, info.Size(), info.ModTime())
		}
	}
	if run.Take != 0 {
		_, err := s.take(run.Take)
		stamp = fmt.Appendln(stamp, err)
	}
	return string(stamp)
}

func (s *Store) writeTrace(run Run, trace Trace) error {
	return writeTraceAt(s.tracePath(run), run, trace)
}

func writeTraceAt(path string, run Run, trace Trace) error {
	trace.Derivation, trace.Reading = derivation, run.readingSum()
	header, err := json.Marshal(trace)
	if err != nil {
		return err
	}
	return atomicfile.Fill(path, func(file *os.File) error {
		sum := crc32.NewIEEE()
		summed := io.MultiWriter(file, sum)
		_, errPrefix := file.WriteString(tracePrefix + "00000000")
		_, errLine := fmt.Fprintf(summed, " %s\n", header)
		w := samplecsv.NewWriter(summed, run.Simulated)
		w.Signals(trace.Signals)
		errRows := w.Flush()
		_, errSum := file.WriteAt(fmt.Appendf(nil, "%08x", sum.Sum32()), int64(len(tracePrefix)))
		return cmp.Or(errPrefix, errLine, errRows, errSum)
	})
}

func traceSum(data []byte) []byte {
	return fmt.Appendf(nil, "%08x", crc32.ChecksumIEEE(data[min(len(data), len(tracePrefix)+8):]))
}

// readTrace fails for a file that was changed in any way, as by saving it from a spreadsheet.
func (s *Store) readTrace(run Run) (trace Trace, err error) {
	data, err := atomicfile.Read(s.tracePath(run))
	if err != nil {
		return trace, err
	}
	first, _, _ := bytes.Cut(data, []byte("\n"))
	header, intact := bytes.CutPrefix(first, append([]byte(tracePrefix), traceSum(data)...))
	if !intact {
		return trace, words.Errorf("its checksum fails")
	}
	if err := json.Unmarshal(header, &trace); err != nil {
		return trace, err
	}
	trace.Signals, err = samplecsv.Parse(data)
	trace.Signals = sorted(trace.Signals)
	return trace, err
}

// sorted puts signals in the one order that makes a result independent of how they were come by.
func sorted(signals []analysis.Signal) []analysis.Signal {
	const ever = 1e300
	return pipeline.Between(signals, -ever, ever)
}

// Trace returns a run's samples under the current settings. The other runs are those to derive
// along with it, should the journal have to be read.
func (s *Store) Trace(run Run, others []Run) (Trace, error) {
	if trace, fresh := s.freshTrace(run); fresh {
		return trace, nil
	}
	s.deriving.Lock()
	defer s.deriving.Unlock()
	if trace, held := s.unsaved[run.ID]; held {
		return trace, nil
	}
	stale, fresh := s.freshTrace(run)
	if fresh {
		return stale, nil
	}
	along := slices.DeleteFunc(slices.Clone(others), func(other Run) bool {
		if other.ID == run.ID || !other.sameSource(run) {
			return true
		}
		_, fresh := s.freshTrace(other)
		return fresh
	})
	var wanted Trace
	err := s.Derive(append(along, run), func(derived Run, trace Trace) {
		if s.writeTrace(derived, trace) != nil {
			s.hold(derived, trace)
		}
		if derived.ID == run.ID {
			wanted = trace
		}
	})
	if errors.Is(err, ErrNoSource) && stale.Signals != nil {
		stale.Unchecked = err
		stale.Stale = run.Take != 0 && len(s.Loggers) > 0 && stale.Settings != pipeline.Fingerprint(s.Loggers)
		return stale, nil
	}
	return wanted, err
}

func (s *Store) hold(run Run, trace Trace) {
	if s.unsaved == nil {
		s.unsaved = map[string]Trace{}
	}
	s.unsaved[run.ID] = trace
}

// freshTrace returns an intact trace, if there is one, and whether its raw data would give the same now.
func (s *Store) freshTrace(run Run) (trace Trace, fresh bool) {
	trace, err := s.readTrace(run)
	if err != nil || trace.Reading != run.readingSum() {
		return Trace{}, false
	}
	if trace.Derivation != derivation {
		return trace, false
	}
	if run.Take == 0 {
		return trace, s.hasOriginals(run)
	}
	t, err := s.take(run.Take)
	return trace, err == nil && trace.Settings == t.trace().Settings
}
