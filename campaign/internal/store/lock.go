package store

import (
	"errors"
	"path/filepath"
	"time"

	"github.com/slipbrake/slipbrake/internal/filelock"
	"github.com/slipbrake/slipbrake/internal/words"
)

const (
	recordLock = "record.lock"
	writeLock  = "write.lock"
)

// ErrLocked is returned if another process keeps a lock for longer than the caller can wait.
var ErrLocked = filelock.ErrLocked

// Lock takes a named lock on a folder.
func Lock(dir, name string, wait time.Duration) (unlock func(), err error) {
	unlock, err = filelock.Take(filepath.Join(dir, StateDir, name), wait)
	if errors.Is(err, ErrLocked) {
		return nil, words.Errorf("%s: %w", dir, err)
	}
	return unlock, err
}

// LockRecording makes the caller the folder's only recorder.
func LockRecording(dir string) (unlock func(), err error) {
	// It waits a moment, because IsRecording takes the lock to test it.
	if unlock, err = Lock(dir, recordLock, time.Second); errors.Is(err, ErrLocked) {
		return nil, words.Errorf("%s is already being recorded into; stop that recorder first, or use another folder", dir)
	}
	return unlock, err
}

// LockWriting serialises changes to runs and amendments.
func LockWriting(dir string) (unlock func(), err error) { return Lock(dir, writeLock, 5*time.Minute) }

// IsRecording says whether a recorder is at work in a folder.
func IsRecording(dir string) bool { return filelock.IsTaken(filepath.Join(dir, StateDir, recordLock)) }
