package store

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/slipbrake/slipbrake/internal/atomicfile"
)

// This file keeps an import from holding up a recorder in the same folder.

// addImported is [Store.add] with the measuring and the writing of the trace done before the lock is taken.
// Its caller holds the lock on importing.
func (s *Store) addImported(run Run, trace Trace) (Run, error) {
	s.describe(&run, trace.Signals)
	staged := s.path(StateDir, stagingDir, traceFile)
	if err := writeTraceAt(staged, run, trace); err != nil {
		return run, err
	}
	err := s.change(func(known *index) error {
		known.LastRun++
		run.ID = runID(known.LastRun)
		if err := os.MkdirAll(s.path(RunsDir, run.ID), 0o755); err != nil {
			return err
		}
		if err := atomicfile.Rename(staged, s.tracePath(run)); err != nil {
			return fmt.Errorf("%s: %w", s.tracePath(run), err)
		}
		return writeJSON(s.path(RunsDir, run.ID, RunFile), run)
	})
	return run, err
}

// vouchedDir, in [StateDir], has the size and date that each large file had when its checksum was taken.
const vouchedDir = "vouched"

// quickBytes are summed in a small part of a second.
const quickBytes = 16 << 20

// sizeAndDate is empty for a file that is small or gone.
func (s *Store) sizeAndDate(file File) string {
	info, err := os.Stat(s.path(filepath.FromSlash(file.Path)))
	if err != nil || info.Size() <= quickBytes {
		return ""
	}
	return fmt.Sprintln(file.Path, file.SHA256, info.Size(), info.ModTime().UnixNano())
}

func (s *Store) vouchPath(file File) string {
	return s.path(StateDir, vouchedDir, filepath.Base(file.SHA256))
}

// vouchFor notes a file that was summed as it was copied. If that fails, it is summed again.
func (s *Store) vouchFor(file File) {
	if state := s.sizeAndDate(file); state != "" {
		_ = atomicfile.Write(s.vouchPath(file), []byte(state))
	}
}

// isVouchedFor spares the next verdict from summing gigabytes. With no recorder at work, every byte is checked.
func (s *Store) isVouchedFor(file File) bool {
	state := s.sizeAndDate(file)
	if state == "" {
		return false
	}
	noted, _ := atomicfile.Read(s.vouchPath(file))
	return string(noted) == state && IsRecording(s.Dir)
}
